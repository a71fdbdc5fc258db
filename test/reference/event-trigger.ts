import type { Write } from '../../src/sim/stimulus';
import type { CounterEvent } from './fields';
import { strobes } from './registers';
import type { Registers } from './registers';

/** By the code in ETSEL. Codes 0 and 3 are reserved. */
const SELECTED_EVENTS: Record<number, CounterEvent> = {
  1: 'ZRO',
  2: 'PRD',
  4: 'CAU',
  5: 'CAD',
  6: 'CBU',
  7: 'CBD',
};

/** One of the event trigger's three channels. */
export class TriggerChannel {
  count = 0;
  flag = false;

  constructor(
    private readonly registers: Registers,
    readonly name: 'INT' | 'SOCA' | 'SOCB',
  ) {}

  write(write: Write): void {
    if (strobes(write, `ETCLR_${this.name}`)) this.flag = false;
    if (strobes(write, `ETFRC_${this.name}`)) this.countOne();
  }

  countEvents(events: readonly CounterEvent[]): void {
    const selected = SELECTED_EVENTS[this.registers.get(`${this.name}SEL`)];
    if (selected && events.includes(selected)) this.countOne();
  }

  /** Returns whether the channel pulses. */
  test(): boolean {
    const period = this.registers.get(`${this.name}PRD`);
    if (!this.registers.get(`${this.name}EN`) || period === 0 || this.count < period) return false;
    if (this.name === 'INT' && this.flag) return false;
    this.flag = true;
    this.count = 0;
    return true;
  }

  private countOne(): void {
    if (this.count < this.registers.get(`${this.name}PRD`)) this.count++;
  }
}

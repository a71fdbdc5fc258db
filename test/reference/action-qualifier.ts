import type { Write } from '../../src/sim/stimulus';
import { CLEAR, DOWN, NOTHING, SET, TOGGLE, UP } from './fields';
import type { CounterEvent, Output } from './fields';
import { strobes } from './registers';
import type { Registers } from './registers';

/** Highest first. */
function priorities(mode: number, countingUp: boolean): CounterEvent[] {
  if (mode === UP) return ['PRD', 'CBU', 'CAU', 'ZRO'];
  if (mode === DOWN) return ['ZRO', 'CBD', 'CAD', 'PRD'];
  if (countingUp) return ['CBU', 'CAU', 'ZRO', 'PRD', 'CBD', 'CAD'];
  return ['CBD', 'CAD', 'PRD', 'CBU', 'CAU'];
}

/** One output of the action qualifier. */
export class ActionQualifier {
  high = false;
  private eventAction = NOTHING;
  private oneTimeForce?: { action: number; cycle: number };
  private decision = NOTHING;

  constructor(
    private readonly registers: Registers,
    private readonly output: Output,
  ) {}

  write(write: Write, cycle: number): void {
    const action = this.registers.get(`ACTSF${this.output}`);
    if (strobes(write, `OTSF${this.output}`) && action !== NOTHING) {
      this.oneTimeForce = { action, cycle };
    }
  }

  /** At a TBCLK edge, acts on what was decided by the end of the cycle before. */
  act(cycle: number): void {
    if (this.decision === CLEAR) this.high = false;
    if (this.decision === SET) this.high = true;
    if (this.decision === TOGGLE) this.high = !this.high;
    if (this.oneTimeForce?.cycle !== cycle) this.oneTimeForce = undefined;
  }

  pick(events: readonly CounterEvent[], countingUp: boolean): void {
    this.eventAction =
      priorities(this.registers.get('CTRMODE'), countingUp)
        .filter((event) => events.includes(event))
        .map((event) => this.registers.get(`${this.output}_${event}`))
        .find((action) => action !== NOTHING) ?? NOTHING;
  }

  /** At the end of every cycle. CSFx codes "low" and "high" as the actions do. */
  decide(): void {
    const continuous = this.registers.get(`CSF${this.output}`);
    if (continuous === CLEAR || continuous === SET) this.decision = continuous;
    else this.decision = this.oneTimeForce?.action ?? this.eventAction;
  }
}

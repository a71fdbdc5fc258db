import type { Write } from '../../src/sim/stimulus';
import type { Output } from './fields';
import { strobes } from './registers';
import type { Registers } from './registers';

export type PinLevel = 0 | 1 | 'z';

/** By the code in TZCTL. Code 3 leaves the pin alone. */
const TRIPPED_LEVELS: readonly PinLevel[] = ['z', 1, 0];

export class TripZone {
  private oneShot = false;
  private cycleByCycle = false;
  private cycleByCycleFlag = false;
  private interruptFlag = false;

  constructor(private readonly registers: Registers) {}

  /** TZFLG. */
  get flags(): number {
    return +this.interruptFlag | (+this.cycleByCycleFlag << 1) | (+this.oneShot << 2);
  }

  write(write: Write): void {
    if (strobes(write, 'TZFRC_OST')) this.oneShot = true;
    if (strobes(write, 'TZFRC_CBC')) this.cycleByCycle = this.cycleByCycleFlag = true;
    if (strobes(write, 'TZCLR_OST')) this.oneShot = false;
    if (strobes(write, 'TZCLR_CBC')) this.cycleByCycleFlag = false;
    if (strobes(write, 'TZCLR_INT')) this.interruptFlag = false;
  }

  releaseAtZero(): void {
    this.cycleByCycle = false;
  }

  /** Latches the active inputs, of which TZ1 is bit 0. Returns whether TZINT pulses. */
  test(activeInputs: number): boolean {
    const { registers } = this;
    if (activeInputs & registers.get('TZSEL_OSHT')) this.oneShot = true;
    if (activeInputs & registers.get('TZSEL_CBC')) this.cycleByCycle = this.cycleByCycleFlag = true;
    const wanted =
      (this.oneShot && registers.get('TZEINT_OST')) ||
      (this.cycleByCycleFlag && registers.get('TZEINT_CBC'));
    if (!wanted || this.interruptFlag) return false;
    this.interruptFlag = true;
    return true;
  }

  pin(output: Output, high: boolean): PinLevel {
    const tripped = this.oneShot || this.cycleByCycle;
    const forced = tripped ? TRIPPED_LEVELS[this.registers.get(`TZ${output}`)] : undefined;
    return forced ?? (high ? 1 : 0);
  }
}

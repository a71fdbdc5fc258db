import type { Registers } from './registers';

/** The chopper of one output. */
export class Chopper {
  private input = false;
  private lastRise = 0;

  constructor(
    private readonly registers: Registers,
    private readonly clockDivider: number,
  ) {}

  step(input: boolean, cycle: number): boolean {
    const { registers } = this;
    if (input && !this.input) this.lastRise = cycle;
    this.input = input;
    if (!registers.get('CHPEN')) return input;

    const eighth = (registers.get('CHPFREQ') + 1) * this.clockDivider;
    const carrier = cycle % (8 * eighth) < (registers.get('CHPDUTY') + 1) * eighth;
    const firstPulse =
      cycle - this.lastRise < 8 * (registers.get('OSHTWTH') + 1) * this.clockDivider;
    return input && (firstPulse || carrier);
  }
}

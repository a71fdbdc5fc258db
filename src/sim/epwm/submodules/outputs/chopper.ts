/** The PWM-chopper submodule for one output (SPRUG04A section 2.6). */
import { CHOPPER_STEP } from '../../../../chip/registers/chopper';
import { Stage } from '../../../record/stage';
import type { Bits } from '../../registers';
import type { Context } from '../context';

export class Chopper {
  readonly output: Stage;
  /** When the output may next change by itself. */
  nextCycle = Infinity;
  /** It was enabled while its input was high. */
  hasChopped = false;
  private readonly enabled: Bits;
  private readonly firstPulseWidth: Bits;
  private readonly frequency: Bits;
  private readonly duty: Bits;

  constructor(
    private readonly context: Context,
    private readonly input: Stage,
  ) {
    const control = context.registers.get('PCCTL');
    this.output = new Stage(context.tally, input);
    this.enabled = control.field('CHPEN');
    this.firstPulseWidth = control.field('OSHTWTH');
    this.frequency = control.field('CHPFREQ');
    this.duty = control.field('CHPDUTY');
  }

  /** The period of its carrier, or 1 if that does not show. */
  get carrierCycles(): number {
    const shows = this.enabled.value === 1 && this.context.detail !== 'envelopes';
    return shows ? CHOPPER_STEP * (this.frequency.value + 1) * this.context.epwmClockDivider : 1;
  }

  update(cycle: number): void {
    const { input, output } = this;
    this.nextCycle = Infinity;
    const chopping = input.level === 1 && this.enabled.value === 1;
    if (chopping) this.hasChopped = true;
    const level = chopping && this.context.detail !== 'envelopes' ? this.chop(cycle) : input.level;
    if (level === output.level) return;
    if (input.since === cycle) {
      output.set(cycle, level, input.reason, input.offset);
      return;
    }
    const firstPulse = cycle === this.firstPulseEnd;
    const { cause } = firstPulse ? this.firstPulseWidth : this.frequency;
    output.set(
      cycle,
      level,
      this.context.reasons.chopper(firstPulse, this.enabled.cause, cause),
      0,
    );
  }

  private get firstPulseEnd(): number {
    const width = CHOPPER_STEP * (this.firstPulseWidth.value + 1) * this.context.epwmClockDivider;
    return this.input.since + width;
  }

  /** The level while the input is high. Also finds when that level ends. */
  private chop(cycle: number): number {
    if (cycle < this.firstPulseEnd) {
      this.nextCycle = this.firstPulseEnd;
      return 1;
    }
    const eighth = (this.frequency.value + 1) * this.context.epwmClockDivider;
    const phase = cycle % (CHOPPER_STEP * eighth);
    const highTime = (this.duty.value + 1) * eighth;
    const high = phase < highTime;
    this.nextCycle = cycle - phase + (high ? highTime : CHOPPER_STEP * eighth);
    return Number(high);
  }
}

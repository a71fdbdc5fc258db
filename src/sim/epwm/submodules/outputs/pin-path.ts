/** One output from the dead band to its pin: chopper, trip zone and HRPWM. */
import { Stage } from '../../../record/stage';
import type { Output, PinTrace } from '../../../trace';
import { Chopper } from './chopper';
import type { Context } from '../context';
import type { HighResolution } from './high-resolution';
import { INVERTED, UNAFFECTED, type TripAction } from '../trip-action';

export class PinPath {
  readonly chopper: Chopper;
  readonly pin: Stage;
  readonly envelope: Stage;
  private wasTripped = false;
  /** Until the chopper is first turned on, the pin follows the dead band, and is its own envelope. */
  private usesChopper = false;

  constructor(
    context: Context,
    private readonly output: Output,
    private readonly actionQualifier: Stage,
    private readonly deadBand: Stage,
    private readonly tripAction: TripAction,
    private readonly highResolution: HighResolution,
  ) {
    this.chopper = new Chopper(context, deadBand);
    this.pin = new Stage(context.tally, deadBand);
    this.envelope = new Stage(context.tally, this.pin);
    context.registers.get('PCCTL').onStrobe('CHPEN', () => this.insertChopper());
    // Type 5's output logic reads the envelope, which must then be kept up to date.
    if (context.registers.get('MINDBCFG').exists) this.insertChopper();
  }

  /** `forced` says that more than the dead band and the passing of time may have changed. */
  update(cycle: number, forced: boolean): void {
    const { deadBand, chopper, pin } = this;
    if (deadBand.since === cycle || this.actionQualifier.since === cycle) deadBand.record(cycle);
    const mayBeTripped = forced || this.wasTripped;
    if (!mayBeTripped && deadBand.since !== cycle && chopper.nextCycle > cycle) return;

    const effect = mayBeTripped ? this.tripAction.effect() : UNAFFECTED;
    if (this.usesChopper) this.updateWithChopper(cycle, effect);
    else {
      this.drive(cycle, pin, deadBand, effect);
      pin.record(cycle);
    }
    this.wasTripped = effect !== UNAFFECTED;
  }

  trace(): PinTrace {
    const actionQualifier = this.actionQualifier.signal();
    const deadBand = this.deadBand.signal(actionQualifier);
    const chopper = this.chopper.output.signal(deadBand);
    const pin = this.pin.signal(chopper);
    const envelope = this.envelope.signal(pin);
    return { actionQualifier, deadBand, chopper, pin, envelope, chopped: this.chopper.hasChopped };
  }

  private insertChopper(): void {
    if (this.usesChopper) return;
    this.usesChopper = true;
    this.pin.source = this.chopper.output;
    this.chopper.output.copy(this.deadBand);
    this.envelope.copy(this.pin);
  }

  private updateWithChopper(cycle: number, effect: number): void {
    this.chopper.update(cycle);
    this.drive(cycle, this.pin, this.chopper.output, effect);
    this.drive(cycle, this.envelope, this.deadBand, effect);
    this.chopper.output.record(cycle);
    this.pin.record(cycle);
    this.envelope.record(cycle);
  }

  private drive(cycle: number, pin: Stage, input: Stage, effect: number): void {
    const tripped = effect !== UNAFFECTED;
    const level = !tripped ? input.level : effect === INVERTED ? 1 - input.level : effect;
    if (level === pin.level) return;
    if (tripped || this.wasTripped) {
      pin.set(cycle, level, this.tripAction.reason(!tripped), 0);
      return;
    }
    const { since, origin } = this.deadBand;
    const ofCarrier = since !== cycle;
    const moved = ofCarrier ? 0 : this.highResolution.offset(cycle, this.output, level, origin);
    pin.set(cycle, level, input.reason, input.offset + moved);
  }
}

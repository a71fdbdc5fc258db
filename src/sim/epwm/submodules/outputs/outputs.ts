/** A module's two outputs, from the action qualifier to the pins. */
import type { Output, PinTrace } from '../../../trace';
import type { Context } from '../context';
import type { TimeBase } from '../time-base';
import type { TripAction } from '../trip-action';
import type { ActionQualifier } from './action-qualifier';
import { DeadBand } from './dead-band';
import type { HighResolution } from './high-resolution';
import { OutputLogic } from './output-logic';
import { PinPath } from './pin-path';

export class Outputs {
  /** The next cycle in which the dead band or a chopper changes by itself. */
  nextCycle = 0;
  /** On type 5: for the pins, and again for their envelopes. The simulator runs both. */
  readonly logic: Readonly<Record<'pin' | 'envelope', OutputLogic>> | undefined;
  readonly deadBand: DeadBand;
  readonly A: PinPath;
  readonly B: PinPath;

  constructor(
    context: Context,
    timeBase: TimeBase,
    actionQualifier: ActionQualifier,
    highResolution: HighResolution,
    tripActionOf: (output: Output) => TripAction,
  ) {
    this.deadBand = new DeadBand(
      context,
      timeBase,
      actionQualifier.A.stage,
      actionQualifier.B.stage,
    );
    const path = (output: Output): PinPath =>
      new PinPath(
        context,
        output,
        actionQualifier[output].stage,
        this.deadBand[output],
        tripActionOf(output),
        highResolution,
      );
    this.A = path('A');
    this.B = path('B');
    const logic = (stage: 'pin' | 'envelope'): OutputLogic =>
      new OutputLogic(context, { A: this.A[stage], B: this.B[stage] });
    this.logic = context.registers.get('MINDBCFG').exists
      ? { pin: logic('pin'), envelope: logic('envelope') }
      : undefined;
  }

  /** `forced` says that more than the action qualifier and the time may have changed. */
  update(cycle: number, forced: boolean): void {
    const { deadBand, A, B } = this;
    if (forced) deadBand.setSwitches();
    const delayEnd = deadBand.update(cycle);
    A.update(cycle, forced);
    B.update(cycle, forced);
    this.nextCycle = Math.min(delayEnd, A.chopper.nextCycle, B.chopper.nextCycle);
  }

  trace(output: Output): PinTrace {
    const trace = this[output].trace();
    if (!this.logic) return trace;
    const pin = this.logic.pin.outputs[output].signal(trace.pin);
    const envelope =
      trace.envelope === trace.pin
        ? pin
        : this.logic.envelope.outputs[output].signal(trace.envelope);
    return { ...trace, pin, envelope };
  }
}

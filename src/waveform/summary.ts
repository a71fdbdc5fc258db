/** A waveform's measurements, pin by pin. */
import type { PinMeasurement } from '../sim/measure';
import { measureLeg, modulePhase, type LegMeasurement } from '../sim/pair';
import { gapAfter, pulsesOf } from '../sim/pulses';
import type { ModuleTrace, PinTrace } from '../sim/trace';
import type { Leg } from '../analysis/legs';
import { OUTPUTS, samePin, hasPin, type Pin } from '../analysis/pins';
import type { Waveform } from './types';

export interface PinSummary extends Pin {
  readonly trace: PinTrace;
  /** Absent where the pin is unknown. */
  readonly measurement?: PinMeasurement;
  /** How far its counter lags that of the first module with the same period. */
  readonly phaseDegrees?: number;
}

/** What a module's phase is measured against: the first module with the same period, if another. */
export function referenceOf(
  { trace, measurements }: Waveform,
  own: ModuleTrace,
): ModuleTrace | undefined {
  const period = measurements[trace.modules.indexOf(own)]?.counter?.periodCycles;
  // A modulated period is a mean, and so only nearly the same.
  const index = measurements.findIndex(
    ({ counter }) => counter && period && Math.abs(counter.periodCycles - period) < 0.5,
  );
  return trace.modules[index] === own ? undefined : trace.modules[index];
}

export function summarisePins(waveform: Waveform): PinSummary[] {
  return waveform.trace.modules.flatMap((moduleTrace, index) =>
    OUTPUTS.map((output) => {
      const pin = { module: moduleTrace.module, output, trace: moduleTrace[output] };
      if (hasPin(waveform.unknownPins, pin)) return pin;
      const measurement = waveform.measurements[index]?.[output];
      const reference = referenceOf(waveform, moduleTrace);
      const phaseDegrees = reference && modulePhase(reference, moduleTrace)?.degrees;
      return { ...pin, measurement, phaseDegrees };
    }),
  );
}

/** A smaller change of the duty does not show in a drawing. */
const VISIBLE_DUTY_CHANGE = 0.02;

/** The duty of the first whole period, if the pin settles at another one, as after a soft start. */
export function firstDutyOf(
  { trace }: Waveform,
  pin: PinTrace,
  { steady, frequencyHz, duty }: PinMeasurement,
): number | undefined {
  if (!steady || frequencyHz === undefined) return undefined;
  const { rises, widths } = pulsesOf(pin.envelope, trace.sysclkHz, 3);
  // The run may begin in the middle of the very first pulse.
  const first = (widths[1] ?? NaN) / gapAfter(rises, 1);
  return rises.length > 2 && Math.abs(first - duty) > VISIBLE_DUTY_CHANGE ? first : undefined;
}

export type LegSummary = Leg & LegMeasurement;

/** The legs of which both pins are known. */
export function summariseLegs(waveform: Waveform): LegSummary[] {
  const known = summarisePins(waveform).filter(({ measurement }) => measurement);
  return waveform.legs.flatMap((leg) => {
    const [first, second] = [leg.first, leg.second].map((it) =>
      known.find((pin) => samePin(pin, it)),
    );
    if (!first || !second) return [];
    return [{ ...leg, ...measureLeg(waveform.trace, first.trace, second.trace, leg.activeLevel) }];
  });
}

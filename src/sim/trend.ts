/** How a long run changes from one counter cycle to the next. */
import { gapAfter, periodStarts, pulsesOf, type Pulses } from './pulses';
import { highTime, lastAtOrBefore } from './signal';
import type { ModuleTrace, Output, Signal, Trace } from './trace';

/** One entry for each complete counter cycle. */
export interface Trend {
  /** Where each begins. */
  readonly cycles: Float64Array;
  /** In SYSCLK cycles. */
  readonly periods: Float64Array;
  readonly dutyA: Float64Array;
  readonly dutyB: Float64Array;
  /** Degrees behind the reference module; NaN before that has completed a period. */
  readonly phases?: Float64Array;
}

export interface OddPulse {
  readonly kind: 'runt' | 'missing' | 'stretched';
  /** The pulse itself, or the gap in which one is missing. */
  readonly start: number;
  readonly end: number;
}

/** A pulse or a gap stands out if it differs from all its neighbours by this factor, */
const ODD_FACTOR = 1.5;
/** and a pulse also by this share of the period, so that the trough of a sine is no runt. */
const ODD_SHARE = 0.1;
/** Two on each side, so that two unlike pulses in each period are no oddity. */
const NEIGHBOURS = [-2, -1, 1, 2];

function phaseAt(cycle: number, reference: Float64Array): number {
  const index = lastAtOrBefore(reference, cycle);
  const period = gapAfter(reference, Math.min(index, reference.length - 2));
  return ((360 * (cycle - (reference[index] ?? NaN))) / period) % 360;
}

export function trend(trace: Trace, module: ModuleTrace, reference?: ModuleTrace): Trend {
  const starts = periodStarts(module);
  const cycles = starts.slice(0, -1);
  const periods = cycles.map((_, index) => gapAfter(starts, index));
  const duties = ({ envelope }: ModuleTrace[Output]): Float64Array =>
    periods.map((period, index) => {
      const start = cycles[index] ?? 0;
      return highTime(envelope, start, start + period, trace.sysclkHz) / period;
    });
  const result = { cycles, periods, dutyA: duties(module.A), dutyB: duties(module.B) };
  if (reference === undefined) return result;
  const referenceStarts = periodStarts(reference);
  return { ...result, phases: cycles.map((cycle) => phaseAt(cycle, referenceStarts)) };
}

/** The share of the time for which the signal is high, in equal parts of `from` to `to`. */
export function averaged(signal: Signal, from: number, to: number, buckets: number): Float64Array {
  const width = (to - from) / buckets;
  return new Float64Array(buckets).map(
    (_, index) => highTime(signal, from + index * width, from + (index + 1) * width) / width,
  );
}

/** The least and the greatest of the values around `index`. The start-up pulse is left out. */
function around(valueOf: (index: number) => number, index: number): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const step of NEIGHBOURS) {
    const value = index + step > 0 ? valueOf(index + step) : NaN;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The next pulse from `from` on that is unlike the one before it. No other can stand out. */
function nextUnlike({ starts, widths }: Pulses, from: number): number {
  for (let index = from; index < widths.length; index++) {
    if (index + 1 === starts.length) return index;
    const width = widths[index] ?? 0;
    const before = widths[index - 1] ?? 0;
    const isUnlike = width > ODD_FACTOR * before || width * ODD_FACTOR < before;
    if (isUnlike || gapAfter(starts, index) > ODD_FACTOR * gapAfter(starts, index - 1))
      return index;
  }
  return widths.length;
}

/** The pulses that stand out from their neighbours, as a glitch does and a modulation does not. */
export function oddPulses(trace: Trace, module: ModuleTrace, output: Output): OddPulse[] {
  const pulses = pulsesOf(module[output].envelope, trace.sysclkHz);
  const { starts, widths } = pulses;
  const widthOf = (index: number): number => widths[index] ?? NaN;
  const spacingOf = (index: number): number => gapAfter(starts, index);
  const found: OddPulse[] = [];
  for (let index = 1; index < widths.length; index = nextUnlike(pulses, index + 1)) {
    const start = starts[index] ?? 0;
    const width = widthOf(index);
    const [narrowest, widest] = around(widthOf, index);
    const [closest, farthest] = around(spacingOf, index);
    const margin = ODD_SHARE * closest;
    // The last pulse may be the first of a new duty, unless the pin then falls silent.
    const undecided = index === widths.length - 1 && trace.cycles - start <= 2 * farthest;
    if (closest === Infinity || undecided) continue;
    if (width > ODD_FACTOR * widest && width - widest > margin) {
      found.push({ kind: 'stretched', start, end: start + width });
    } else if (width * ODD_FACTOR < narrowest && narrowest - width > margin) {
      found.push({ kind: 'runt', start, end: start + width });
    } else if (spacingOf(index) > ODD_FACTOR * farthest) {
      found.push({ kind: 'missing', start: start + width, end: start + spacingOf(index) });
    }
  }
  return found;
}

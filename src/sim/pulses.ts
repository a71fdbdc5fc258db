/** Turns signals into pulses and periods, and finds where those have settled. */
import { SYNC_JUMP } from './record/counter-log';
import { edgeTime, firstAtOrAfter } from './signal';
import type { ModuleTrace, Signal } from './trace';

/** The times at which a signal is high, each from a rising edge. In cycles. */
export interface Pulses {
  readonly starts: Float64Array;
  /** The starts with HRPWM's offsets. */
  readonly rises: Float64Array;
  /** With HRPWM's offsets. One short of `starts` if the run ends in a pulse. */
  readonly widths: Float64Array;
}

/** A stretch of whole periods: from the start numbered `first` to the one numbered `last`. */
export interface Window {
  readonly first: number;
  readonly last: number;
  /** All its periods are alike. */
  readonly steady: boolean;
}

/** In cycles: more than what rounding offsets to picoseconds leaves, and less than a micro-step. */
export const ROUNDING = 0.002;

/** With `most`, only so many of the first. */
export function pulsesOf(signal: Signal, sysclkHz: number, most = Infinity): Pulses {
  const { cycles, levels, offsets } = signal;
  // Each entry changes the level, so at most every second one is a rise.
  const starts = new Float64Array(Math.min(most, cycles.length >> 1));
  const rises = offsets ? new Float64Array(starts.length) : starts;
  const widths = new Float64Array(starts.length);
  let count = 0;
  let ended = 0;
  for (let index = 1; index < cycles.length && count < starts.length; index++) {
    if (levels[index] !== 1) continue;
    const start = cycles[index] ?? 0;
    starts[count] = start;
    if (offsets) rises[count] = edgeTime(signal, index, sysclkHz);
    if (index + 1 < cycles.length) {
      const picoseconds = offsets === undefined ? 0 : gapAfter(offsets, index);
      widths[ended++] = (cycles[index + 1] ?? 0) - start + picoseconds * 1e-12 * sysclkHz;
    }
    count++;
  }
  return {
    starts: starts.subarray(0, count),
    rises: rises.subarray(0, count),
    widths: widths.subarray(0, ended),
  };
}

export function gapAfter(times: ArrayLike<number>, index: number): number {
  return (times[index + 1] ?? NaN) - (times[index] ?? NaN);
}

/** Where the counter's periods begin: at zero, or at each sync if that keeps it from zero. */
export function periodStarts({ zeros, counter }: ModuleTrace): Float64Array {
  const lastZero = zeros.at(-1) ?? -1;
  // The usual case, which needs no list of all jumps: none has come since the last zero.
  if (!counter.jumps.includes(SYNC_JUMP, firstAtOrAfter(counter.cycles, lastZero + 1)))
    return zeros;
  const jumps = counter.cycles.filter((_, index) => counter.jumps[index] === SYNC_JUMP);
  const jumpsSinceZero = jumps.length - firstAtOrAfter(jumps, lastZero + 1);
  return jumpsSinceZero > 1 && jumps.length > zeros.length ? jumps : zeros;
}

/** The same, with what a high-resolution period or phase adds. */
export function finePeriodStarts(module: ModuleTrace): Float64Array {
  const starts = periodStarts(module);
  return starts === module.zeros ? (module.fineZeros ?? starts) : starts;
}

/** The length of the shortest pattern that the periods from `first` to before `last` repeat. */
function patternLength(
  starts: Float64Array,
  widths: Float64Array | undefined,
  first: number,
  last: number,
): number {
  const same = (a: number, b: number): boolean =>
    Math.abs(gapAfter(starts, a) - gapAfter(starts, b)) < ROUNDING &&
    (widths === undefined || Math.abs((widths[a] ?? 0) - (widths[b] ?? 0)) < ROUNDING);
  // The prefix function of Knuth, Morris and Pratt.
  const borders = new Int32Array(last - first);
  let border = 0;
  for (let index = 1; index < borders.length; index++) {
    let fits = same(first + index, first + border);
    while (!fits && border > 0) {
      border = borders[border - 1] ?? 0;
      fits = same(first + index, first + border);
    }
    if (fits) border++;
    borders[index] = border;
  }
  return borders.length - border;
}

/** Whether the last start is followed by a silence of over twice each period from `earliest` on. */
function hasCeased(starts: Float64Array, earliest: number, end: number): boolean {
  const silence = end - (starts.at(-1) ?? 0);
  for (let index = starts.length - 2; index >= earliest; index--)
    if (silence <= 2 * gapAfter(starts, index)) return false;
  return true;
}

/**
 * The periods to measure in a run that ends at `end`. If those of the run's second half repeat a
 * pattern, they are whole patterns from there; otherwise they are all but the first. There are
 * none if no period is complete, or if the periods have ceased.
 */
export function settledWindow(
  starts: Float64Array,
  end: number,
  widths?: Float64Array,
): Window | undefined {
  const last = starts.length - 1;
  if (last < 1) return undefined;
  const earliest = Math.min(1, last - 1);
  if (hasCeased(starts, earliest, end)) return undefined;

  const first = Math.max(earliest, Math.min(firstAtOrAfter(starts, end / 2), last - 2));
  const length = patternLength(starts, widths, first, last);
  const repeats = Math.floor((last - first) / length);
  if (length > 1 && repeats < 2) return { first: earliest, last, steady: false };
  return { first: last - repeats * length, last, steady: length === 1 };
}

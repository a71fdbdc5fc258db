/** Frequency and duty of the pins, and the counter's period, once the start-up has passed. */
import { finePeriodStarts, gapAfter, pulsesOf, settledWindow, type Window } from './pulses';
import { highTime } from './signal';
import type { Level, ModuleTrace, PinTrace, Signal, Trace } from './trace';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A pin that neither is `stuck` nor has a period was not run for long enough to tell. */
export interface PinMeasurement {
  /** The level of a pin that has stopped switching. */
  readonly stuck?: Level;
  /** The figures are those of the envelope. */
  readonly chopped: boolean;
  /** Every pulse is alike. If not, the figures are means, and `ranges` has their spread. */
  readonly steady: boolean;
  /** The share of the time for which the pin is high. */
  readonly duty: number;
  readonly frequencyHz?: number;
  readonly periodCycles?: number;
  readonly highCycles?: number;
  readonly ranges?: {
    readonly duty: Range;
    readonly periodCycles: Range;
    readonly highCycles: Range;
  };
}

export interface CounterMeasurement {
  readonly periodCycles: number;
  readonly frequencyHz: number;
  readonly steady: boolean;
}

export interface ModuleMeasurement {
  readonly module: number;
  /** Absent for a counter that stands still. */
  readonly counter?: CounterMeasurement;
  readonly A: PinMeasurement;
  readonly B: PinMeasurement;
}

interface Span {
  readonly periods: number;
  readonly periodCycles: number;
}

function rangeOf(values: Float64Array): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    min = Math.min(min, values[index] ?? 0);
    max = Math.max(max, values[index] ?? 0);
  }
  return { min, max };
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] ?? 0;
  return sum;
}

function periodsIn(starts: Float64Array, { first, last }: Window): Float64Array {
  const periods = new Float64Array(last - first);
  for (let index = first; index < last; index++) periods[index - first] = gapAfter(starts, index);
  return periods;
}

/** Whether the median of the gaps rounds to one period. Counting is quicker than sorting. */
function isMostlyOne(gaps: Float64Array, periodCycles: number): boolean {
  let shorter = 0;
  let longer = 0;
  for (let index = 0; index < gaps.length; index++) {
    const periods = Math.round((gaps[index] ?? 0) / periodCycles);
    if (periods < 1) shorter++;
    if (periods > 1) longer++;
  }
  const middle = gaps.length >> 1;
  return shorter <= middle && middle < gaps.length - longer;
}

function meanPeriod(starts: ArrayLike<number>, { first, last }: Window): number {
  return ((starts[last] ?? 0) - (starts[first] ?? 0)) / (last - first);
}

function measureWithoutPeriod(
  signal: Signal,
  end: number,
  ceased: boolean,
): Omit<PinMeasurement, 'chopped'> {
  const level = (signal.levels.at(-1) ?? 0) as Level;
  const stuck = ceased || (signal.cycles.at(-1) ?? 0) <= end / 2;
  if (stuck) return { stuck: level, steady: true, duty: level === 1 ? 1 : 0 };
  return { steady: false, duty: highTime(signal, 0, end) / end };
}

/**
 * The whole counter periods that a modulated pin's window stands for, if the pin pulses once in a
 * period. Its rises move with the duty, so the distances between them are not its period.
 */
function carrierOf(
  counter: CounterMeasurement | undefined,
  gaps: Float64Array,
  meanGap: number,
): Span | undefined {
  if (counter?.steady !== true) return undefined;
  const periods = Math.round((meanGap * gaps.length) / counter.periodCycles);
  const oncePerPeriod = periods >= gaps.length && isMostlyOne(gaps, counter.periodCycles);
  return oncePerPeriod ? { periods, periodCycles: counter.periodCycles } : undefined;
}

export function measurePin(trace: Trace, pin: PinTrace): PinMeasurement {
  const module = trace.modules.find(({ A, B }) => A === pin || B === pin);
  return measurePinOf(trace, pin, module, module && measureCounter(trace, module));
}

function measurePinOf(
  trace: Trace,
  pin: PinTrace,
  module: ModuleTrace | undefined,
  counter: CounterMeasurement | undefined,
): PinMeasurement {
  const { envelope, chopped } = pin;
  const { rises: starts, widths } = pulsesOf(envelope, trace.sysclkHz);
  const window = settledWindow(starts, trace.cycles, widths);
  if (window === undefined) {
    return { chopped, ...measureWithoutPeriod(envelope, trace.cycles, starts.length > 1) };
  }
  const { first, last, steady } = window;
  // Under a high-resolution period, a pin without HRPWM may gain its next cycle after the run.
  const isExact = steady && module?.fineZeros === undefined;
  const highs = widths.subarray(first, isExact ? first + 1 : last);
  const gaps = periodsIn(starts, { ...window, last: first + highs.length });
  const ownSpan = { periods: highs.length, periodCycles: meanPeriod(starts, window) };
  const { periods, periodCycles } =
    (isExact ? undefined : carrierOf(counter, gaps, ownSpan.periodCycles)) ?? ownSpan;
  const highCycles = sumOf(highs) / periods;
  const frequencyHz = trace.sysclkHz / periodCycles;
  const means = { duty: highCycles / periodCycles, frequencyHz, periodCycles, highCycles };
  if (steady) return { chopped, steady, ...means };

  const duties = new Float64Array(highs.length);
  for (let index = 0; index < duties.length; index++)
    duties[index] = (highs[index] ?? 0) / (gaps[index] ?? 0);
  const ranges = {
    duty: rangeOf(duties),
    periodCycles: rangeOf(gaps),
    highCycles: rangeOf(highs),
  };
  return { chopped, steady, ...means, ranges };
}

/** A counter with a high-resolution period also stands still, but for two ticks at the most. */
function standsStill({ cycles }: Trace, { counter }: ModuleTrace): boolean {
  const elapsed = cycles - (counter.cycles.at(-1) ?? 0);
  return counter.slopes.at(-1) === 0 && elapsed > 2 * (counter.tickCycles.at(-1) ?? 1);
}

function measureCounter(trace: Trace, module: ModuleTrace): CounterMeasurement | undefined {
  const starts = finePeriodStarts(module);
  const window = settledWindow(starts, trace.cycles);
  if (window === undefined || standsStill(trace, module)) return undefined;
  const periodCycles = meanPeriod(starts, window);
  return { periodCycles, frequencyHz: trace.sysclkHz / periodCycles, steady: window.steady };
}

export function measure(trace: Trace): ModuleMeasurement[] {
  return trace.modules.map((module) => {
    const counter = measureCounter(trace, module);
    return {
      module: module.module,
      counter,
      A: measurePinOf(trace, module.A, module, counter),
      B: measurePinOf(trace, module.B, module, counter),
    };
  });
}

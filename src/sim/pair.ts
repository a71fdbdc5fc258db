/** Measurements between two pins or two modules: dead time, overlap and phase. */
import type { Range } from './measure';
import { pulsesOf, ROUNDING } from './pulses';
import { edgeTime, lastAtOrBefore } from './signal';
import type { ModuleTrace, PinTrace, Signal, Trace } from './trace';

type Side = 'first' | 'second';

export interface LegInterval {
  /** A dead time runs from one pin's turning off to the other's turning on, and may be empty. */
  readonly kind: 'deadTime' | 'overlap';
  readonly start: number;
  readonly end: number;
  /** The pin whose turning on ends the dead time or starts the overlap. */
  readonly incoming: Side;
}

/** In cycles. A dead time is absent if the leg never hands over in that direction. */
export interface LegMeasurement {
  readonly deadTimeBeforeFirst?: Range;
  readonly deadTimeBeforeSecond?: Range;
  /** The start and the length of the longest overlap. */
  readonly overlap?: { readonly cycle: number; readonly cycles: number };
}

/** How far something trails its reference, within one period. */
export interface Phase {
  readonly lagCycles: number;
  /** From 0 to below 360. */
  readonly degrees: number;
}

/** Walks one pin of a leg, edge by edge. High impedance counts as off. */
class Switch {
  on = false;
  turnedOn = -Infinity;
  turnedOff = -Infinity;
  nextTime: number;
  private next: number;

  constructor(
    private readonly signal: Signal,
    private readonly activeLevel: number,
    private readonly sysclkHz: number,
    from: number,
  ) {
    // One edge further back tells a pin that was turned off from one that never was on.
    this.next = Math.max(0, lastAtOrBefore(signal.cycles, from) - 2);
    this.nextTime = edgeTime(signal, this.next, sysclkHz);
  }

  advance(): void {
    const time = this.nextTime;
    const on = this.signal.levels[this.next++] === this.activeLevel;
    if (on && !this.on) this.turnedOn = time;
    if (!on && this.on) this.turnedOff = time;
    this.on = on;
    this.nextTime = edgeTime(this.signal, this.next, this.sysclkHz);
  }
}

function handsOver(outgoing: Switch, incoming: Switch, time: number): boolean {
  return incoming.turnedOn === time && !outgoing.on && outgoing.turnedOff > incoming.turnedOff;
}

type IntervalListener = (
  kind: LegInterval['kind'],
  start: number,
  end: number,
  incoming: Side,
) => void;

/**
 * The dead times that end between `from` and `to`, and the overlaps cut to that span. With
 * `sysclkHz`, the edges' picosecond offsets count.
 */
export function legIntervals(
  first: Signal,
  second: Signal,
  activeLevel: 0 | 1,
  from: number,
  to: number,
  sysclkHz = 0,
): LegInterval[] {
  const one = new Switch(first, activeLevel, sysclkHz, from);
  const two = new Switch(second, activeLevel, sysclkHz, from);
  const intervals: LegInterval[] = [];
  walkLeg(one, two, from, to, (kind, start, end, incoming) =>
    intervals.push({ kind, start, end, incoming }),
  );
  return intervals;
}

function walkLeg(
  one: Switch,
  two: Switch,
  from: number,
  to: number,
  found: IntervalListener,
): void {
  for (let time = Math.min(one.nextTime, two.nextTime); time < to;) {
    if (one.nextTime === time) one.advance();
    if (two.nextTime === time) two.advance();
    const next = Math.min(one.nextTime, two.nextTime, to);
    if (one.on && two.on && next > from) {
      found(
        'overlap',
        Math.max(time, from),
        next,
        one.turnedOn > two.turnedOn ? 'first' : 'second',
      );
    } else if (time >= from && handsOver(two, one, time)) {
      found('deadTime', two.turnedOff, time, 'first');
    } else if (time >= from && handsOver(one, two, time)) {
      found('deadTime', one.turnedOff, time, 'second');
    }
    time = next;
  }
}

function widened(range: Range | undefined, value: number): Range {
  if (range && value >= range.min && value <= range.max) return range;
  return { min: Math.min(value, range?.min ?? value), max: Math.max(value, range?.max ?? value) };
}

/** Of the envelopes, over the second half of the run. */
export function measureLeg(
  { cycles, sysclkHz }: Trace,
  first: PinTrace,
  second: PinTrace,
  activeLevel: 0 | 1,
): LegMeasurement {
  const from = Math.floor(cycles / 2);
  const one = new Switch(first.envelope, activeLevel, sysclkHz, from);
  const two = new Switch(second.envelope, activeLevel, sysclkHz, from);
  let deadTimeBeforeFirst: Range | undefined;
  let deadTimeBeforeSecond: Range | undefined;
  let overlap: LegMeasurement['overlap'];
  walkLeg(one, two, from, cycles, (kind, start, end, incoming) => {
    // Rounding drops the noise that a picosecond offset leaves on a large cycle number.
    const length = Math.round((end - start) * 1e4) / 1e4;
    if (kind === 'overlap') {
      if (!overlap || length > overlap.cycles) overlap = { cycle: start, cycles: length };
    } else if (incoming === 'first') deadTimeBeforeFirst = widened(deadTimeBeforeFirst, length);
    else deadTimeBeforeSecond = widened(deadTimeBeforeSecond, length);
  });
  return { deadTimeBeforeFirst, deadTimeBeforeSecond, overlap };
}

/** The mean of the last `count` periods. */
function lastPeriod(times: ArrayLike<number>, count: number): number {
  return (fromEnd(times, 0) - fromEnd(times, count)) / count;
}

function fromEnd(times: ArrayLike<number>, back: number): number {
  return times[times.length - 1 - back] ?? NaN;
}

/**
 * At the end of the run. There is a phase only if one period is a multiple of the other. Where the
 * times may be off by up to `jitter` cycles, it is the mean over the later half of the periods.
 */
function phaseBetween(
  reference: ArrayLike<number>,
  other: ArrayLike<number>,
  jitter: number,
): Phase | undefined {
  const half = Math.min(reference.length, other.length) >> 1;
  const count = jitter === 0 ? 1 : Math.max(1, half - 1);
  const periods = [lastPeriod(reference, count), lastPeriod(other, count)];
  const shorter = Math.min(...periods);
  const longer = Math.max(...periods);
  const ratio = Math.round(longer / shorter);
  const isMultiple = Math.abs(longer - ratio * shorter) < ratio * (jitter / count) + ROUNDING;
  let distance = fromEnd(other, 0) - fromEnd(reference, 0);
  if (!isMultiple || Math.abs(distance) > longer + jitter) return undefined;
  const period = ratio === 1 ? (periods[0] ?? shorter) : shorter;
  const pairs = ratio === 1 ? count : 1;
  for (let back = 1; back < pairs; back++)
    distance += fromEnd(other, back) - fromEnd(reference, back);
  const lag = (((distance / pairs) % period) + period) % period;
  const lagCycles = period - lag < ROUNDING ? 0 : lag;
  return { lagCycles, degrees: (360 * lagCycles) / period };
}

/** What follows a high-resolution period without HRPWM, or by sync, is up to one TBCLK early. */
function jitterOf(modules: readonly ModuleTrace[]): number {
  const fine = modules.filter(({ fineZeros }) => fineZeros);
  return Math.max(0, ...fine.map(({ counter }) => counter.tickCycles.at(-1) ?? 1));
}

/** Between the counters' zeros. */
export function modulePhase(reference: ModuleTrace, other: ModuleTrace): Phase | undefined {
  const zerosOf = ({ zeros, fineZeros }: ModuleTrace): Float64Array => fineZeros ?? zeros;
  return phaseBetween(zerosOf(reference), zerosOf(other), jitterOf([reference, other]));
}

/** Between the envelopes' rising edges. */
export function pinPhase(trace: Trace, reference: PinTrace, other: PinTrace): Phase | undefined {
  const rises = (pin: PinTrace): Float64Array => pulsesOf(pin.envelope, trace.sysclkHz).rises;
  const hasOffsets = [reference, other].some(({ envelope }) => envelope.offsets);
  const jitter = Math.max(Number(hasOffsets), jitterOf(trace.modules));
  return phaseBetween(rises(reference), rises(other), jitter);
}

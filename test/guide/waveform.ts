/** Reads figures off a list of edges, without the product's own measurements. */
import type { Edge } from '../reference/module';

export const STAYS_LOW = [[0, 0]];

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

function levelAt(edges: Edge[], cycle: number) {
  return edges.filter(([at]) => at <= cycle).at(-1)![1];
}

/** The level in each cycle from `from` up to, but not including, `to`. */
export function levels(edges: Edge[], from: number, to: number) {
  return range(from, to).map((cycle) => levelAt(edges, cycle));
}

function changesTo(edges: Edge[], wanted: number): number[] {
  return edges.filter(([cycle, level]) => cycle > 0 && level === wanted).map(([cycle]) => cycle);
}

export const rises = (edges: Edge[]) => changesTo(edges, 1);
export const falls = (edges: Edge[]) => changesTo(edges, 0);

/** The cycles spent high in each of `count` periods in a row. */
export function highTimes(edges: Edge[], from: number, period: number, count: number): number[] {
  return range(0, count).map((index) => {
    const start = from + index * period;
    return levels(edges, start, start + period).filter((level) => level === 1).length;
  });
}

/** The width of each whole high pulse. */
export function pulseWidths(edges: Edge[]): number[] {
  return rises(edges).flatMap((rise) => {
    const fall = falls(edges).find((cycle) => cycle > rise);
    return fall === undefined ? [] : [fall - rise];
  });
}

/** The last whole period, from one rise to the next, in ticks of `tick` cycles. */
export function lastPeriod(edges: Edge[], tick = 1) {
  const [start, end] = rises(edges).slice(-2) as [number, number];
  const fall = falls(edges).find((cycle) => cycle > start)!;
  return { period: (end - start) / tick, high: (fall - start) / tick };
}

/** How long after the latest of `earlier` that precedes it, or meets it, the last of `later` is. */
export function lastDelay(earlier: number[], later: number[]): number {
  const cycle = later.at(-1)!;
  return cycle - earlier.filter((other) => other <= cycle).at(-1)!;
}

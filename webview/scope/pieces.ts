/** Walks a series at the screen's resolution, so that drawing costs per pixel and not per edge. */
import { lastAtOrBefore } from '../../src/sim/signal';
import type { Viewport } from './viewport';

/** Periods shorter than this many pixels cannot be told apart. A longer stretch is always drawn. */
const VISIBLE_PIXELS = 7;

/** It takes this many short periods in a row to make a band. */
const CROWD_PERIODS = 4;

/** A single glitch goes there and back, which is twice its height. */
const RESTLESS_TRAVEL = 2.5;

/** Whether a value that travels so far within a few pixels oscillates, and visibly so. */
export function isRestless(
  travel: number,
  low: number,
  high: number,
  y: (value: number) => number,
): boolean {
  return travel > RESTLESS_TRAVEL * (high - low) && y(low) - y(high) > 2;
}

/** From one entry until the next piece begins. */
export interface Piece {
  readonly index: number;
  /** It stands for several entries, too close together to draw. */
  readonly dense: boolean;
  readonly start: number;
  readonly end: number;
}

/**
 * The pieces that cover the view: fewer than one for each pixel. Whether one is dense depends on
 * the distances between entries and not on the pixel grid, so a band neither aliases nor shimmers.
 */
export function visiblePieces(
  cycles: ArrayLike<number>,
  viewport: Viewport,
  entriesPerPeriod: 1 | 2 = 1,
): Piece[] {
  const visible = VISIBLE_PIXELS * viewport.cyclesPerPixel;
  const crowd = CROWD_PERIODS * entriesPerPeriod;
  const startsCrowd = (first: number): boolean =>
    (cycles[first + crowd] ?? Infinity) - (cycles[first] ?? -Infinity) <= CROWD_PERIODS * visible;
  const pieces: Piece[] = [];
  let index = Math.max(0, lastAtOrBefore(cycles, viewport.start));
  let start = cycles[index];
  while (start !== undefined && start <= viewport.end) {
    const dense =
      (cycles[index + 1] ?? viewport.end) - start <= visible &&
      [index, index - crowd / 2, index - crowd + 1, index - crowd].some(startsCrowd);
    const next = Math.max(index + 1, dense ? lastAtOrBefore(cycles, start + visible) : 0);
    pieces.push({ index, dense, start, end: cycles[next] ?? Infinity });
    index = next;
    start = cycles[next];
  }
  return pieces;
}

/** Joins neighbouring dense pieces into one. */
export function withBandsJoined(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (piece.dense && last?.dense) joined[joined.length - 1] = { ...last, end: piece.end };
    else joined.push(piece);
  }
  return joined;
}

/** The index of the entry nearest to `cycle`, if one lies within `reach`. */
export function nearestEntry(
  cycles: ArrayLike<number>,
  cycle: number,
  reach: number,
  first = 0,
): number | undefined {
  const before = lastAtOrBefore(cycles, cycle);
  const distance = (index: number): number =>
    index < first ? Infinity : Math.abs((cycles[index] ?? Infinity) - cycle);
  const nearest = distance(before) <= distance(before + 1) ? before : before + 1;
  return distance(nearest) <= reach ? nearest : undefined;
}

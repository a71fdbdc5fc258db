/** Walks a series at the screen's resolution, so that drawing costs per pixel and not per edge. */
import { lastAtOrBefore } from '../../src/sim/signal';
import type { Viewport } from './viewport';

/**
 * This many entries within this many pixels cannot be told apart. The test looks at the distance
 * between entries and not at the pixel grid, so a band does not shimmer while it is panned.
 */
const CROWD = 4;
const CROWD_PIXELS = 8;

/** From one entry until the next piece begins. */
export interface Piece {
  readonly index: number;
  /** It stands for several entries, too close together to draw. */
  readonly dense: boolean;
  readonly start: number;
  readonly end: number;
}

/** The pieces that cover the view, at most `CROWD` for every `CROWD_PIXELS` of its width. */
export function visiblePieces(cycles: ArrayLike<number>, viewport: Viewport): Piece[] {
  const reach = CROWD_PIXELS * viewport.cyclesPerPixel;
  const pieces: Piece[] = [];
  let index = Math.max(0, lastAtOrBefore(cycles, viewport.start));
  for (let start = cycles[index]; start !== undefined && start <= viewport.end;) {
    const crowded = (cycles[index + CROWD] ?? Infinity) - start <= reach;
    // The last few entries of a burst join its band.
    const trailing = !!pieces.at(-1)?.dense && (cycles[index + 1] ?? Infinity) - start <= reach / 2;
    const dense = crowded || trailing;
    const next = crowded ? lastAtOrBefore(cycles, start + reach) : index + 1;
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

/** The line of a register's value over time, at a cost that follows pixels and not changes. */
import { lastAtOrBefore } from '../../src/sim/signal';
import type { Steps } from '../../src/sim/trace';
import { type Piece, isRestless, visiblePieces } from '../scope/pieces';
import { boxOutline, crisp, short } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';
import type { CountScale } from './ramp';

const BLOCK = 256;

type Extent = readonly [low: number, high: number];

/** The extent of each whole block, worked out when it is first needed. */
const blockExtents = new WeakMap<Uint16Array, Extent[]>();

function scan(values: Uint16Array, from: number, to: number): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values.subarray(from, to)) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

function extentOf(values: Uint16Array, from: number, to: number): Extent {
  const blocks = blockExtents.get(values) ?? [];
  blockExtents.set(values, blocks);
  let [low, high] = [Infinity, -Infinity];
  for (let block = Math.floor(from / BLOCK); block * BLOCK < to; block++) {
    const [start, end] = [Math.max(from, block * BLOCK), Math.min(to, (block + 1) * BLOCK)];
    const [least, most] =
      end - start === BLOCK
        ? (blocks[block] ??= scan(values, start, end))
        : scan(values, start, end);
    [low, high] = [Math.min(low, least), Math.max(high, most)];
  }
  return [low, high];
}

/** The values that the register takes within one pixel. */
interface Column {
  readonly x: number;
  readonly first: number;
  readonly low: number;
  readonly high: number;
}

function columnsOf({ cycles, values }: Steps, { start, end }: Piece, viewport: Viewport): Column[] {
  const count = Math.ceil((end - start) / viewport.cyclesPerPixel);
  const cycleOf = (column: number): number => start + ((end - start) * column) / count;
  return Array.from({ length: count }, (_, column) => {
    const from = lastAtOrBefore(cycles, cycleOf(column));
    const [low, high] = extentOf(values, from, lastAtOrBefore(cycles, cycleOf(column + 1)) + 1);
    return { x: short(viewport.clampedX(cycleOf(column))), first: values[from] ?? 0, low, high };
  });
}

/** Each column's extremes, the one nearer to its first value first. */
function pointsOf(columns: readonly Column[], y: CountScale): string[] {
  return columns.flatMap(({ x, first, low, high }) => {
    const levels = high - first < first - low ? [high, low] : [low, high];
    return [...new Set(levels.map((value) => `${x} ${short(y(value))}`))];
  });
}

/** Keeps each pixel's extremes, so nothing aliases. What swings too fast to draw is a band. */
export function stepOutlines(
  steps: Steps,
  viewport: Viewport,
  y: CountScale,
): { line: string; band: string } {
  let [line, band, penDown] = ['', '', false];
  for (const piece of visiblePieces(steps.cycles, viewport)) {
    const [left, right] = [viewport.clampedX(piece.start), viewport.clampedX(piece.end)];
    const isChanging = piece.dense && piece.end < Infinity;
    const columns = isChanging ? columnsOf(steps, piece, viewport) : [];
    const low = Math.min(...columns.map((column) => column.low));
    const high = Math.max(...columns.map((column) => column.high));
    const travel = columns.reduce((sum, column) => sum + column.high - column.low, 0);
    const swings = isChanging && isRestless(travel, low, high, y);
    const pen = penDown ? 'L' : 'M';
    if (swings) band += boxOutline(left, right, short(y(high)), short(y(low)));
    else if (isChanging) line += pen + pointsOf(columns, y).join('L');
    else line += `${pen}${short(left)} ${crisp(y(steps.values[piece.index] ?? 0))}H${short(right)}`;
    penDown = !swings;
  }
  return { line, band };
}

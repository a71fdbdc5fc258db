/** The counter's own line. */
import { countAt, lastAtOrBefore } from '../../src/sim/signal';
import { type CounterTrace, JUMPS } from '../../src/sim/trace';
import type { Piece } from '../scope/pieces';
import { type Shape, label, path, short, textWidth } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';

export type CountScale = (count: number) => number;

/** From this many pixels for each TBCLK, the counter is drawn as the stairs that it is. */
const STAIR_PIXELS = 5;

export function tickCyclesAt(counter: CounterTrace, cycle: number): number {
  return counter.tickCycles[Math.max(0, lastAtOrBefore(counter.cycles, cycle))] ?? 1;
}

/** The highest count of a piece; for a dense one, of its first two segments. */
export function peakOf(counter: CounterTrace, piece: Piece, runCycles: number): number {
  let peak = 0;
  for (let index = piece.index; index <= piece.index + (piece.dense ? 1 : 0); index++) {
    const last = (counter.cycles[index + 1] ?? runCycles) - 1;
    peak = Math.max(peak, counter.counts[index] ?? 0, countAt(counter, last));
  }
  return peak;
}

/** Where each TBCLK in view begins, if they are far enough apart to draw. */
function visibleTicks(counter: CounterTrace, piece: Piece, viewport: Viewport): number[] {
  const tick = counter.tickCycles[piece.index] ?? 1;
  if (tick < STAIR_PIXELS * viewport.cyclesPerPixel || !counter.slopes[piece.index]) return [];
  const skipped = Math.max(0, Math.floor((viewport.start - piece.start) / tick));
  const ticks = [];
  const end = Math.min(piece.end, viewport.end);
  for (let cycle = piece.start + skipped * tick; cycle < end; cycle += tick) ticks.push(cycle);
  return ticks;
}

/** The corners of one segment, as far as it is in view. */
function cornersOf(
  counter: CounterTrace,
  piece: Piece,
  viewport: Viewport,
  y: CountScale,
): string[] {
  const point = (cycle: number, count: number): string =>
    `${short(viewport.clampedX(cycle))} ${short(y(count))}`;
  const tick = counter.tickCycles[piece.index] ?? 1;
  const stairs = visibleTicks(counter, piece, viewport).flatMap((cycle) =>
    [cycle, Math.min(cycle + tick, piece.end)].map((at) => point(at, countAt(counter, cycle))),
  );
  if (stairs.length > 0) return stairs;
  const slope = (counter.slopes[piece.index] ?? 0) / tick;
  const first = counter.counts[piece.index] ?? 0;
  // The line to the end of the last tick would overshoot TBPRD by one count.
  const next = counter.counts[piece.index + 1];
  const highest =
    next === undefined ? Infinity : Math.max(first, next, countAt(counter, piece.end - 1));
  return [Math.max(piece.start, viewport.start), Math.min(piece.end, viewport.end)].map((cycle) =>
    point(cycle, Math.min(first + slope * (cycle - piece.start), highest)),
  );
}

function countLabels(
  counter: CounterTrace,
  piece: Piece,
  viewport: Viewport,
  y: CountScale,
): Shape[] {
  const width = (counter.tickCycles[piece.index] ?? 1) / viewport.cyclesPerPixel;
  if (width < textWidth('65535') + 4) return [];
  return visibleTicks(counter, piece, viewport).flatMap((cycle) => {
    const count = countAt(counter, cycle);
    const centre = viewport.x(cycle) + width / 2;
    if (centre < 16 || centre > viewport.width - 16) return [];
    return label('note', String(count), centre, y(count) + (y(count) < 16 ? 8 : -8), 'middle');
  });
}

export function drawRamp(
  counter: CounterTrace,
  pieces: readonly Piece[],
  viewport: Viewport,
  y: CountScale,
  runCycles: number,
): { outline: string; shapes: Shape[]; jumps: Shape[] } {
  const outlines = { line: '', band: '', jumps: '' };
  const labels: Shape[] = [];
  const roomy = pieces.length * 24 < viewport.width;
  let penDown = false;
  for (const piece of pieces) {
    const [left, right] = [piece.start, piece.end].map((cycle) => short(viewport.clampedX(cycle)));
    if (piece.dense) {
      const top = short(y(peakOf(counter, piece, runCycles)));
      outlines.band += `M${left} ${y(0)}V${top}H${right}V${y(0)}Z`;
    } else {
      outlines.line += (penDown ? 'L' : 'M') + cornersOf(counter, piece, viewport, y).join('L');
      labels.push(...countLabels(counter, piece, viewport, y));
      if (
        roomy &&
        piece.start >= viewport.start &&
        JUMPS[counter.jumps[piece.index] ?? 0] !== 'none'
      ) {
        outlines.jumps += `M${left} ${short(y(counter.counts[piece.index] ?? 0) - 4)}l4 4l-4 4l-4-4Z`;
      }
    }
    penDown = !piece.dense;
  }
  return {
    outline: outlines.line,
    shapes: [
      ...path('ramp-band', outlines.band),
      ...path(roomy ? 'ramp' : 'ramp crowded', outlines.line),
      ...labels,
    ],
    jumps: path('jump', outlines.jumps),
  };
}

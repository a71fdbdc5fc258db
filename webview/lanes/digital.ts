/** Draws a signal that is high, low or at high impedance. */
import { edgeTime } from '../../src/sim/signal';
import { HIGH_IMPEDANCE, type Signal } from '../../src/sim/trace';
import { type Piece, visiblePieces, withBandsJoined } from '../scope/pieces';
import { type Shape, boxOutline, crisp, hatch, label, path, textWidth } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';

/** The heights of the high and the low level. */
export interface Rails {
  readonly top: number;
  readonly bottom: number;
}

export interface PlacedPiece extends Piece {
  readonly left: number;
  readonly right: number;
}

export function railsWithin(height: number): Rails {
  const margin = height > 24 ? 5 : height > 17 ? 3 : 2;
  return { top: crisp(margin), bottom: crisp(height - margin - 1) };
}

export function placePieces(signal: Signal, viewport: Viewport, sysclkHz: number): PlacedPiece[] {
  const pieces = withBandsJoined(visiblePieces(signal.cycles, viewport, 2));
  const lefts = pieces.map(({ index }) =>
    crisp(viewport.clampedX(edgeTime(signal, index, sysclkHz))),
  );
  return pieces.map((piece, at) => ({
    ...piece,
    left: lefts[at] ?? 0,
    right: lefts[at + 1] ?? crisp(viewport.clampedX(piece.end)),
  }));
}

export function drawSignal(
  signal: Signal,
  pieces: readonly PlacedPiece[],
  { top, bottom }: Rails,
  style: string,
): Shape[] {
  const middle = crisp((top + bottom) / 2);
  const outlines = { line: '', high: '', band: '', floating: '' };
  const labels: Shape[] = [];
  let penDown = false;
  for (const { index, dense, left, right } of pieces) {
    const level = signal.levels[index];
    const floats = !dense && level === HIGH_IMPEDANCE;
    const y = floats ? middle : level ? top : bottom;
    if (dense) outlines.band += boxOutline(left, right, top, bottom);
    else
      outlines.line += (penDown ? `V${y}` : `M${left} ${y}`) + `${floats ? 'M' : 'L'}${right} ${y}`;
    penDown = !dense;
    if (!dense && level === 1) outlines.high += boxOutline(left, right, top, bottom);
    if (!floats) continue;
    const gap = right - left > 60 && bottom - top > 9 ? textWidth('Hi-Z') / 2 + 4 : 0;
    const centre = (left + right) / 2;
    outlines.floating += `M${left} ${y}H${centre - gap}M${centre + gap} ${y}H${right}`;
    if (gap > 0) labels.push(label('note', 'Hi-Z', centre, y, 'middle'));
  }
  return [
    ...path(`high ${style}`, outlines.high),
    ...path(`band ${style}`, outlines.band),
    ...path(`signal ${style}`, outlines.line),
    ...path(`floating ${style}`, outlines.floating),
    ...labels,
  ];
}

export function drawUnknown(width: number, { top, bottom }: Rails): Shape[] {
  const gap = bottom - top > 9 ? textWidth('unknown') / 2 + 6 : 0;
  const stripes =
    hatch(0, width / 2 - gap, top, bottom) + hatch(width / 2 + gap, width, top, bottom);
  return [
    ...path('unknown', `M0 ${top}H${width}M0 ${bottom}H${width}${stripes}`),
    ...(gap > 0 ? [label('note', 'unknown', width / 2, (top + bottom) / 2, 'middle')] : []),
  ];
}

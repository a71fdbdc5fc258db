/** Shades the dead times and overlaps of a leg, on the lane of each of its pins. */
import { formatTime } from '../../src/chip/units';
import type { Intervals, LegModel } from '../../src/panel/model';
import { lastAtOrBefore } from '../../src/sim/signal';
import { visiblePieces, withBandsJoined } from '../scope/pieces';
import { type Shape, boxOutline, crisp, hatch, label, path, textWidth } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';
import type { PlacedPiece } from './digital';
import type { Explanation, Frame } from './lane';

/** Dead times closer together than this many pixels would only stripe the lane. */
const LEAST_DEAD_TIME_SPACING = 12;

interface Stretch {
  readonly left: number;
  readonly right: number;
  readonly start: number;
  readonly cycles: number;
  readonly dense: boolean;
}

function stretchesOf({ starts, ends }: Intervals, viewport: Viewport, least: number): Stretch[] {
  return withBandsJoined(visiblePieces(starts, viewport)).flatMap(
    ({ index, dense, start, end }) => {
      const last = dense ? end : (ends[index] ?? start);
      if (last < viewport.start) return [];
      const left = crisp(viewport.clampedX(start));
      const right = Math.max(crisp(viewport.clampedX(last)), left + least);
      return { left, right, start, cycles: last - start, dense };
    },
  );
}

/** Labels each stretch inside it or after it, wherever no edge of the pin runs through the text. */
function labelsFor(
  stretches: readonly Stretch[],
  pieces: readonly PlacedPiece[],
  frame: Frame,
  style: string,
  textOf: (stretch: Stretch) => string,
): Shape[] {
  return stretches.flatMap((stretch, index) => {
    const text = textOf(stretch);
    const width = textWidth(text) + 8;
    const inside = style === 'dead-time-label' && stretch.right - stretch.left >= width;
    const left = inside ? (stretch.left + stretch.right - width) / 2 : stretch.right;
    const limit = Math.min(stretches[index + 1]?.left ?? Infinity, frame.viewport.width);
    const clear = pieces.some(
      (piece) =>
        !piece.dense && piece.left <= left + 1 && left + width <= Math.min(piece.right, limit),
    );
    return clear ? [label(style, text, left + 4, frame.height / 2)] : [];
  });
}

export function drawLeg(
  leg: LegModel,
  pieces: readonly PlacedPiece[],
  frame: Frame,
  sysclkHz: number,
): { under: Shape[]; over: Shape[] } {
  const { viewport, height } = frame;
  const time = (stretch: Stretch): string => formatTime(stretch.cycles / sysclkHz);
  const fill = (stretches: readonly Stretch[]): string =>
    stretches.map(({ left, right }) => boxOutline(left, right, 0, height)).join('');

  const inView = stretchesOf(leg.deadTimes, viewport, 1).filter(({ dense }) => !dense);
  const deadTimes = inView.length * LEAST_DEAD_TIME_SPACING > viewport.width ? [] : inView;
  // Each dead time is labelled once, on the pin that has just turned off.
  const own = deadTimes.filter(({ start, left }) =>
    pieces.some((piece) => piece.start === start && piece.index > 0 && left > 0),
  );
  const overlaps = stretchesOf(leg.overlaps, viewport, 3);
  const overlapText = (stretch: Stretch): string =>
    stretch.dense ? 'overlaps' : `overlap ${time(stretch)}`;
  return {
    under: path('dead-time', fill(deadTimes)),
    over: [
      ...path('overlap', fill(overlaps)),
      ...path('overlap-stripes', overlaps.map((o) => hatch(o.left, o.right, 0, height)).join('')),
      ...labelsFor(own, pieces, frame, 'dead-time-label', time),
      ...labelsFor(overlaps, pieces, frame, 'overlap-label', overlapText).slice(0, 1),
    ],
  };
}

export function explainOverlap(
  leg: LegModel,
  cycle: number,
  reach: number,
  sysclkHz: number,
): Omit<Explanation, 'place'> | undefined {
  const index = lastAtOrBefore(leg.overlaps.starts, cycle + reach);
  const [start, end] = [leg.overlaps.starts[index], leg.overlaps.ends[index]];
  if (start === undefined || end === undefined || end < cycle - reach) return undefined;
  const text = `Overlap: both switches are on for ${formatTime((end - start) / sysclkHz)}.`;
  return { text: leg.finding ? `${text} ${leg.finding.message}` : text };
}

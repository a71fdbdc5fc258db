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
const LEAST_LABELLED_WIDTH = 1.5;

interface Stretch {
  readonly left: number;
  readonly right: number;
  readonly start: number;
  readonly cycles: number;
  readonly dense: boolean;
}

interface Spot {
  readonly text: string;
  readonly x: number;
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

/** Where a label fits: in the stretch or after it, with no edge of the pin through the text. */
function spotFor(
  text: string,
  stretch: Stretch,
  pieces: readonly PlacedPiece[],
  width: number,
): Spot | undefined {
  const inside = stretch.right - stretch.left >= textWidth(text) + 16;
  const shown = inside ? text : `◂ ${text}`;
  const x = inside ? (stretch.left + stretch.right - textWidth(text)) / 2 : stretch.right + 3;
  const end = x + textWidth(shown) + 6;
  const isClear = ({ dense, left, right }: PlacedPiece): boolean =>
    !dense && left <= x && end <= Math.min(right, width);
  return pieces.some(isClear) ? { text: shown, x } : undefined;
}

function collide(first: Spot, second: Spot): boolean {
  return (
    first.x <= second.x + textWidth(second.text) && second.x <= first.x + textWidth(first.text)
  );
}

/** For the first stretch of each length that has room: the longest text that fits. */
function spotsFor(
  stretches: readonly Stretch[],
  pieces: readonly PlacedPiece[],
  width: number,
  textsOf: (stretch: Stretch) => string[],
  taken: readonly Spot[] = [],
): Spot[] {
  const spots = new Map<number, Spot>();
  const isFree = (spot: Spot): boolean =>
    ![...taken, ...spots.values()].some((other) => collide(spot, other));
  for (const stretch of stretches) {
    if (spots.has(stretch.cycles)) continue;
    const spot = textsOf(stretch)
      .map((text) => spotFor(text, stretch, pieces, width))
      .find((found) => found && isFree(found));
    if (spot) spots.set(stretch.cycles, spot);
  }
  return [...spots.values()];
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
  // A dead time that is wide enough to see is labelled on the pin that has just turned off.
  const own = deadTimes.filter(
    ({ start, left, cycles }) =>
      left > 0 &&
      cycles >= LEAST_LABELLED_WIDTH * viewport.cyclesPerPixel &&
      pieces.some((piece) => piece.start === start && piece.index > 0),
  );
  const overlaps = stretchesOf(leg.overlaps, viewport, 3);
  const deadTimeTexts = (stretch: Stretch): string[] => [
    `${time(stretch)} dead time`,
    time(stretch),
  ];
  const overlapTexts = (stretch: Stretch): string[] =>
    stretch.dense ? ['overlaps'] : [`${time(stretch)} overlap`, 'overlap'];
  // Where there is room for one label only, the overlap gets it.
  const overlapSpots = spotsFor(overlaps, pieces, viewport.width, overlapTexts);
  const deadTimeSpots = spotsFor(own, pieces, viewport.width, deadTimeTexts, overlapSpots);
  const labels = (style: string, spots: readonly Spot[]): Shape[] =>
    spots.map(({ text, x }) => label(style, text, x, (height - 1) / 2));
  return {
    under: path('dead-time', fill(deadTimes)),
    over: [
      ...path('overlap', fill(overlaps)),
      ...path('overlap-stripes', overlaps.map((o) => hatch(o.left, o.right, 0, height)).join('')),
      ...labels('dead-time-label', deadTimeSpots),
      ...labels('overlap-label', overlapSpots),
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
  const length = formatTime((end - start) / sysclkHz);
  return { text: `Overlap of ${length}. ${leg.finding?.message ?? 'Both switches are on.'}` };
}

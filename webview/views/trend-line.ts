/** The line of one trend series, at the screen's resolution. */
import type { TrendSeries } from '../../src/panel/model';
import { isRestless } from '../scope/pieces';
import { type Shape, boxOutline, path, short } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';

/** A value that holds for this many pixels is drawn as the step that it is. */
const STEP_PIXELS = 4;
/** The width of the column in which an oscillation is sought. */
const SWING_PIXELS = 6;

/** The values within a column of pixels, which ends before the index `next`. */
interface Column {
  readonly next: number;
  readonly low: number;
  readonly high: number;
  readonly travel: number;
}

function columnAt(
  { cycles, values }: TrendSeries,
  first: number,
  run: Viewport,
  pixels: number,
): Column {
  const right = Math.floor(run.x(cycles[first] ?? 0)) + pixels;
  let [next, low, high, travel] = [first, Infinity, -Infinity, 0];
  do {
    const value = values[next] ?? NaN;
    if (value < low) low = value;
    if (value > high) high = value;
    if (next > first) travel += Math.abs(value - (values[next - 1] ?? NaN)) || 0;
    next++;
  } while (run.x(cycles[next] ?? Infinity) < right);
  return { next, low, high, travel };
}

/** Keeps each pixel's extremes, so no glitch is lost. What swings too fast to draw is a band. */
export function drawSeries(
  series: TrendSeries,
  run: Viewport,
  y: (value: number) => number,
  style: string,
): Shape[] {
  const { cycles, values, end } = series;
  const x = (index: number): number => run.x(cycles[index] ?? end);
  let [line, band, penDown, swings] = ['', '', false, false];
  for (let index = 0; index < values.length;) {
    const wide = columnAt(series, index, run, SWING_PIXELS);
    // The last column may be too narrow to tell, and goes with the one before it.
    swings =
      (swings && wide.next === values.length) || isRestless(wide.travel, wide.low, wide.high, y);
    const { next, low, high } = swings ? wide : columnAt(series, index, run, 1);
    if (swings) band += boxOutline(x(index), x(next), short(y(high)), short(y(low)));
    else if (low <= high) {
      const levels = [...new Set(values[index] === high ? [high, low] : [low, high])];
      const points = levels.map((value) => `${short(x(index))} ${short(y(value))}`);
      line += (penDown ? 'L' : 'M') + points.join('L');
      if (x(next) - x(index) >= STEP_PIXELS) line += `H${short(x(next))}`;
    }
    penDown = !swings && low <= high;
    index = next;
  }
  return [...path(`${style} restless`, band), ...path(style, line)];
}

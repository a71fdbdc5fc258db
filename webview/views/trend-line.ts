/** The line of one trend series, at the screen's resolution. */
import type { TrendSeries } from '../../src/panel/model';
import { type Shape, crisp, path, short } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';

/** A value that holds for this many pixels is drawn as the step that it is. */
const STEP_PIXELS = 4;
/** A single glitch goes there and back. A column that travels further holds a whole oscillation. */
const RESTLESS_TRAVEL = 2.5;

/** The values within one pixel column, which ends before the index `next`. */
interface Column {
  readonly next: number;
  readonly low: number;
  readonly high: number;
  readonly travel: number;
}

function columnAt({ cycles, values }: TrendSeries, first: number, run: Viewport): Column {
  const right = Math.floor(run.x(cycles[first] ?? 0)) + 1;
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

/** Keeps each column's extremes, so no glitch is lost. What swings too fast to draw is a band. */
export function drawSeries(
  series: TrendSeries,
  run: Viewport,
  y: (value: number) => number,
  style: string,
): Shape[] {
  const { cycles, values, end } = series;
  let [line, band, penDown] = ['', '', false];
  for (let index = 0; index < values.length;) {
    const { next, low, high, travel } = columnAt(series, index, run);
    const [left, right] = [run.x(cycles[index] ?? 0), run.x(cycles[next] ?? end)];
    const isRestless = travel > RESTLESS_TRAVEL * (high - low) && y(low) - y(high) > 2;
    if (isRestless) band += `M${crisp(left)} ${short(y(low))}V${short(y(high))}`;
    else if (low <= high) {
      const levels = [...new Set(values[index] === high ? [high, low] : [low, high])];
      const points = levels.map((value) => `${short(left)} ${short(y(value))}`);
      line += (penDown ? 'L' : 'M') + points.join('L');
      if (right - left >= STEP_PIXELS) line += `H${short(right)}`;
    }
    penDown = !isRestless && low <= high;
    index = next;
  }
  return [...path(`${style} restless`, band), ...path(style, line)];
}

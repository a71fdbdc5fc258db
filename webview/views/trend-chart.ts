/** Draws one quantity over the whole run. */
import { scaleLinear } from 'd3-scale';
import { formatDuty, formatTime } from '../../src/chip/units';
import type { OddPulse, TrendChart, TrendSeries } from '../../src/panel/model';
import { type Shape, crisp, label, path, short } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';

export const CHART_HEIGHT = 68;
const MARGIN = 7;

/** Lines differ in colour and in dashes (views.css). */
const SERIES_STYLES = 6;

const ODD_PULSE_SIGNS = {
  runt: 'm-4 0h8l-4 7Z',
  missing: 'm-3 0l6 7m0-7l-6 7',
  stretched: 'm-3.5 0h7v7h-7Z',
} as const;

export function seriesStyle(index: number): string {
  return `series series-${index % SERIES_STYLES}`;
}

export function formatValue({ unit }: TrendChart, value: number, sysclkHz: number): string {
  if (unit === 'fraction') return formatDuty(value);
  return unit === 'cycles' ? formatTime(value / sysclkHz, 5) : `${Number(value.toFixed(1))}°`;
}

/** Keeps the least and the greatest value of each pixel column, so that no glitch is lost. */
function outlineOf(
  { cycles, values }: TrendSeries,
  run: Viewport,
  y: (value: number) => number,
): string {
  const points: string[] = [];
  for (let index = 0; index < values.length;) {
    const x = run.x(cycles[index] ?? 0);
    let [low, high] = [Infinity, -Infinity];
    const first = values[index] ?? 0;
    do {
      const value = values[index++] ?? NaN;
      if (value < low) low = value;
      if (value > high) high = value;
    } while (run.x(cycles[index] ?? Infinity) < Math.floor(x) + 1);
    if (low > high) continue;
    const levels = new Set(first === high ? [high, low] : [low, high]);
    for (const value of levels) points.push(`${short(x)} ${short(y(value))}`);
  }
  return points.length > 0 ? `M${points.join('L')}` : '';
}

export function oddPulseSign(kind: OddPulse['kind'], xs: readonly number[], top: number): Shape[] {
  return path('odd-pulse', xs.map((x) => `M${crisp(x)} ${top}${ODD_PULSE_SIGNS[kind]}`).join(''));
}

export function drawChart(
  chart: TrendChart,
  run: Viewport,
  sysclkHz: number,
  styleOf: (series: TrendSeries) => string,
): Shape[] {
  const bounds = chart.unit === 'fraction' ? [0, 1] : [chart.minimum, chart.maximum];
  const y = scaleLinear(bounds, [CHART_HEIGHT - MARGIN, MARGIN]);
  return [
    ...path('baseline', bounds.map((value) => `M0 ${crisp(y(value))}H${run.width}`).join('')),
    ...bounds.map((value) =>
      label('tick-label', formatValue(chart, value, sysclkHz), -6, y(value), 'end'),
    ),
    ...chart.series.flatMap((series) => path(styleOf(series), outlineOf(series, run, y))),
  ];
}

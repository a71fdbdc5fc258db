/** Draws one quantity over the whole run. */
import { scaleLinear } from 'd3-scale';
import { formatDuty, formatTime } from '../../src/chip/units';
import type { OddPulse, TrendChart, TrendSeries } from '../../src/panel/model';
import { svgElement } from '../dom';
import { axisOf, secondsUnit } from '../scope/axis';
import { type Shape, crisp, label, paint, path, textWidth } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';
import { drawSeries } from './trend-line';

const MARGIN = 7;

/** Lines differ in colour and in dashes (views.css). */
const SERIES_STYLES = 6;

const ODD_PULSE_SIGNS = {
  runt: 'm-4 0h8l-4 7Z',
  missing: 'm-3 0l6 7m0-7l-6 7',
  stretched: 'm-3.5 0h7v7h-7Z',
} as const;

/** What the charts of one trend view share. */
export interface Plot {
  readonly run: Viewport;
  /** Pixels before the run starts, for the title and the scale. */
  readonly left: number;
  readonly height: number;
  readonly sysclkHz: number;
  readonly styleOf: (series: TrendSeries) => string;
}

export function seriesStyle(index: number): string {
  return `series series-${index % SERIES_STYLES}`;
}

export function formatValue({ unit }: TrendChart, value: number, sysclkHz: number): string {
  if (Number.isNaN(value)) return '–';
  if (unit === 'fraction') return formatDuty(value);
  return unit === 'cycles' ? formatTime(value / sysclkHz, 5) : `${Number(value.toFixed(1))}°`;
}

export function oddPulseSign(kind: OddPulse['kind'], x: number): Shape[] {
  return path('odd-pulse', `M${crisp(x)} 1.5${ODD_PULSE_SIGNS[kind]}`);
}

export function drawOddPulses(pulses: readonly OddPulse[], run: Viewport): Shape[] {
  return pulses.flatMap(({ kind, start }) => oddPulseSign(kind, run.x(start)));
}

export function drawTimeLabels({ run, sysclkHz }: Plot): Shape[] {
  return axisOf(run, secondsUnit(sysclkHz))
    .ticks.filter((tick) => tick.x + textWidth(tick.label) / 2 < run.width)
    .map((tick) => label('tick-label', tick.label, tick.x, 6, 'middle'));
}

/** Fits the lines, so that a small sweep shows. A fraction gets round bounds. */
function boundsOf({ unit, varies, series }: TrendChart): number[] {
  const least = Math.min(...series.map(({ minimum }) => minimum));
  const most = Math.max(...series.map(({ maximum }) => maximum));
  if (unit !== 'fraction') return [least, most];
  if (!varies || most - least > 0.5 || most - least < 1e-9) return [0, 1];
  return scaleLinear([least, most], [0, 1]).nice(4).domain();
}

export function drawChart(chart: TrendChart, { run, height, sysclkHz, styleOf }: Plot): Shape[] {
  if (chart.series.length === 0) return [];
  const bounds = boundsOf(chart);
  const y = scaleLinear(bounds, [height - MARGIN, MARGIN]);
  return [
    ...path('baseline', bounds.map((value) => `M0 ${crisp(y(value))}H${run.width}`).join('')),
    ...[...new Set(bounds)].map((value) =>
      label('tick-label', formatValue(chart, value, sysclkHz), -6, y(value), 'end'),
    ),
    ...chart.series.flatMap((series) => drawSeries(series, run, y, styleOf(series))),
  ];
}

/** The shapes as an element, with `left` pixels of margin before their x of 0. */
export function picture(
  shapes: readonly Shape[],
  left: number,
  width: number,
  height: number,
): SVGElement {
  const group = svgElement('g', { transform: `translate(${left})` });
  paint(group, shapes);
  return svgElement('svg', { width: left + width, height, 'aria-hidden': 'true' }, group);
}

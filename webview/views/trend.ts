/** Duty, averaged output, period and phase over the whole run. A click zooms the lanes there. */
import { formatTime } from '../../src/chip/units';
import type { OddPulse, PanelModel, TrendChart, TrendSeries } from '../../src/panel/model';
import { lastAtOrBefore } from '../../src/sim/signal';
import { type Child, element, link, setAttributes, svgElement } from '../dom';
import { axisOf, secondsUnit } from '../scope/axis';
import { columnsFor } from '../scope/layout';
import { focusOn } from '../scope/navigation';
import { type Shape, label, paint, path, textWidth } from '../scope/shapes';
import { Viewport, middle } from '../scope/viewport';
import type { Store } from '../store';
import { CHART_HEIGHT, drawChart, formatValue, oddPulseSign, seriesStyle } from './trend-chart';
import { type View, type ViewContext, hint } from './view';

const ODD_KINDS = ['runt', 'missing', 'stretched'] as const;
const SNAP_PIXELS = 5;
/** The drawer's padding on both sides, and its scroll bar. */
const INSET = 22;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -20,
  PageDown: 20,
};

function periodOf({ modules }: PanelModel): number {
  return modules.find(({ periodCycles }) => periodCycles)?.periodCycles ?? 100;
}

function zoomTo(store: Store, model: PanelModel, cycle: number): void {
  focusOn(store, cycle, periodOf(model) * 3);
}

function drawing(
  shapes: readonly Shape[],
  left: number,
  width: number,
  height: number,
): SVGSVGElement {
  const group = svgElement('g', { transform: `translate(${left})` });
  paint(group, shapes);
  return svgElement('svg', { width: left + width, height, 'aria-hidden': 'true' }, group);
}

function legend(series: readonly TrendSeries[], styleOf: (series: TrendSeries) => string): Child[] {
  return series.map((one) =>
    element('span', {}, drawing(path(styleOf(one), 'M0 5H22'), 0, 22, 10), one.name),
  );
}

function oddPulseKey({ store, model }: ViewContext): Child[] {
  const { oddPulses, oddPulseCount } = model.trend;
  const keys = ODD_KINDS.map((kind) => {
    const pulses = oddPulses.filter((pulse) => pulse.kind === kind);
    const next = (): void => {
      const pulse = pulses.find(({ start }) => start > (store.view.cursor ?? -1)) ?? pulses[0];
      if (pulse) zoomTo(store, model, pulse.start);
    };
    const text = `${pulses.length} ${kind} ${pulses.length === 1 ? 'pulse' : 'pulses'}`;
    return (
      pulses.length > 0 &&
      element('span', {}, drawing(oddPulseSign(kind, [5], 1.5), 0, 11, 10), link(text, next))
    );
  });
  const unmarked = oddPulseCount - oddPulses.length;
  return [...keys, unmarked > 0 && element('span', {}, `and ${unmarked} later ones`)];
}

function timeLabels(run: Viewport, sysclkHz: number): Shape[] {
  return axisOf(run, secondsUnit(sysclkHz))
    .ticks.filter(({ x, label: text }) => x + textWidth(text) / 2 < run.width)
    .map(({ x, label: text }) => label('tick-label', text, x, 6, 'middle'));
}

/** The start of the counter period at `x`, or of an odd pulse near it. */
function cycleAt(model: PanelModel, chart: TrendChart, run: Viewport, x: number): number {
  const near = ({ start }: OddPulse): boolean => Math.abs(run.x(start) - x) <= SNAP_PIXELS;
  const cycles = chart.series[0]?.cycles ?? [];
  return (
    model.trend.oddPulses.find(near)?.start ?? cycles[lastAtOrBefore(cycles, run.cycleAt(x))] ?? 0
  );
}

function chartRow(
  context: ViewContext,
  chart: TrendChart,
  shapes: readonly Shape[],
  run: Viewport,
  left: number,
): HTMLElement {
  const { store, model } = context;
  const row = element(
    'div',
    {
      class: 'chart',
      role: 'slider',
      tabindex: 0,
      'aria-label': `${chart.title} over the run`,
      'data-key': chart.title,
    },
    element('span', { class: 'title' }, chart.title),
    drawing(shapes, left, run.width, CHART_HEIGHT),
  );
  row.addEventListener('click', ({ clientX }) => {
    const x = clientX - row.getBoundingClientRect().left - left;
    if (x >= 0) zoomTo(store, model, cycleAt(model, chart, run, x));
  });
  row.addEventListener('keydown', (event) => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const cycle = (store.view.cursor ?? 0) + step * periodOf(model);
    zoomTo(store, model, Math.round(Math.max(0, Math.min(cycle, run.end))));
  });
  return row;
}

/** Charts in which nothing changes take one line each. */
function steadyLine(chart: TrendChart, sysclkHz: number): HTMLElement {
  const values = chart.series.map(({ name, values: all }) => ({
    name,
    text: formatValue(chart, all.at(-1) ?? 0, sysclkHz),
  }));
  const alike = values.every(({ text }) => text === values[0]?.text);
  const text = alike
    ? values[0]?.text
    : values.map(({ name, text }) => `${name} ${text}`).join(', ');
  return hint(`${chart.title} is steady: ${text}.`);
}

export const trendView: View = {
  title: 'Trend',
  dependsOn: ({ model, width }) => [model, width],
  render(context) {
    const { store, model, width } = context;
    const { charts, oddPulses } = model.trend;
    const { cycles, sysclkHz } = model.trace;
    if (charts.length === 0) return [hint('No counter finishes a period in this run.')];
    const left = columnsFor(width).gutter - 10;
    const run = new Viewport({ start: 0, end: cycles }, Math.max(40, width - left - INSET));
    const drawn = charts.filter(({ varies }, index) => varies || index === 0);
    const named = [
      ...new Map(drawn.flatMap(({ series }) => series).map((one) => [one.name, one])).values(),
    ];
    const styleOf = (one: TrendSeries): string =>
      seriesStyle(named.findIndex(({ name }) => name === one.name));
    const marks = ODD_KINDS.flatMap((kind) => {
      const xs = oddPulses.filter((pulse) => pulse.kind === kind).map(({ start }) => run.x(start));
      return oddPulseSign(kind, xs, 0.5);
    });
    const rows = drawn.map((chart, index) => {
      const shapes = [...drawChart(chart, run, sysclkHz, styleOf), ...(index === 0 ? marks : [])];
      return chartRow(context, chart, shapes, run, left);
    });
    const inView = element('div', { class: 'in-view' });
    context.onFrame(() => {
      const { range } = store;
      inView.style.left = `${left + run.x(range.start)}px`;
      inView.style.width = `${run.x(range.end) - run.x(range.start)}px`;
      const now = Math.round(store.view.cursor ?? middle(range));
      const position = {
        'aria-valuemax': cycles,
        'aria-valuenow': now,
        'aria-valuetext': formatTime(now / sysclkHz),
      };
      for (const row of rows) setAttributes(row, position);
    });
    return [
      element('div', { class: 'chart-key' }, ...legend(named, styleOf), ...oddPulseKey(context)),
      element('div', { class: 'charts' }, ...rows, inView),
      drawing(timeLabels(run, sysclkHz), left, run.width, 13),
      ...charts
        .filter((chart) => !drawn.includes(chart))
        .map((chart) => steadyLine(chart, sysclkHz)),
    ];
  },
};

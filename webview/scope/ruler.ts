/** The head of the scope: where the view lies in the run, the time axis, and what is injected. */
import { type D3DragEvent, drag } from 'd3-drag';
import { select } from 'd3-selection';
import type { Injection } from '../../src/analysis/scenario';
import { element, setAttributes, svgElement } from '../dom';
import { injectionName, movedTo, withInjection } from '../scenario';
import type { Store } from '../store';
import type { DocumentView } from '../view-state';
import type { Axis } from './axis';
import type { Columns } from './layout';
import {
  type Shape,
  boxOutline,
  crisp,
  label,
  paint,
  path,
  rectangle,
  spread,
  textWidth,
} from './shapes';
import { type Viewport, shifted } from './viewport';

const OVERVIEW_HEIGHT = 9;
const AXIS_HEIGHT = 29;
const INJECTION_HEIGHT = 18;
const CURSOR_FLAG = 13;

/** What a drag does with the distance that it has gone, in pixels. */
type Mover = (distance: number) => void;

function drawOverview(viewport: Viewport, cycles: number): Shape[] {
  const { width, start, end } = viewport;
  const length = Math.max(8, ((end - start) / cycles) * width);
  const x = Math.min((start / cycles) * width, width - length);
  return [
    rectangle('overview-run', { x: 0, y: 3, width, height: 4 }, 2),
    rectangle('overview-view', { x, y: 3, width: length, height: 4 }, 2),
  ];
}

/** A label gives way to a cursor's flag, and to the ends of the plot. */
function drawTicks(axis: Axis, width: number, flags: readonly Flag[]): Shape[] {
  const labels = axis.ticks.flatMap(({ x, label: text }) => {
    const half = textWidth(text) / 2;
    const centre = text === '0' ? Math.max(x, half) : x;
    const covered = flags.some(
      (flag) => Math.abs(flag.centre - centre) < half + CURSOR_FLAG / 2 + 2,
    );
    const fits = centre >= half && centre + half <= width;
    return fits && !covered ? [label('tick-label', text, centre, 17, 'middle')] : [];
  });
  const marks = axis.ticks.map(({ x }) => `M${crisp(x)} ${AXIS_HEIGHT - 5}V${AXIS_HEIGHT}`);
  return [...path('tick', marks.join('')), ...labels];
}

/** A cursor in view: its own x, and that of its flag, which gives way to the other's. */
interface Flag {
  readonly number: number;
  readonly x: number;
  readonly centre: number;
}

function flagsOf({ cursor, secondCursor }: DocumentView, viewport: Viewport): Flag[] {
  const inView = [cursor, secondCursor]
    .map((cycle, index) => ({ number: index + 1, x: crisp(viewport.x(cycle ?? -Infinity)) }))
    .filter(({ x }) => x >= 0 && x <= viewport.width + 1)
    .sort((left, right) => left.x - right.x);
  const wanted = inView.map(({ x }) => ({ centre: x, size: CURSOR_FLAG + 1 }));
  const centres = spread(wanted, 0, viewport.width);
  return inView.map((flag, index) => ({ ...flag, centre: centres[index] ?? flag.x }));
}

function drawFlag({ number, x, centre }: Flag, height: number): Shape[] {
  const box = { x: centre - CURSOR_FLAG / 2, y: 10, width: CURSOR_FLAG, height: CURSOR_FLAG };
  return [
    ...path(`cursor cursor-${number}`, `M${centre} 23L${x} ${AXIS_HEIGHT}V${height}`),
    rectangle('cursor-flag', box, 3),
    label('cursor-number', String(number), centre, 16.5, 'middle'),
  ];
}

function injectionExtent(injection: Injection, viewport: Viewport): [number, number] {
  const left = crisp(viewport.x(injection.cycle));
  const end = injection.kind === 'trip' ? injection.endCycle : injection.cycle;
  return [Math.max(left, -9), Math.min(Math.max(viewport.x(end), left + 3), viewport.width + 9)];
}

function drawInjections(injections: readonly Injection[], viewport: Viewport): Shape[] {
  const extents = injections.map((injection) => injectionExtent(injection, viewport));
  const [top, bottom] = [AXIS_HEIGHT + 2.5, AXIS_HEIGHT + INJECTION_HEIGHT - 2.5];
  return injections.flatMap((injection, index) => {
    const [left, right] = extents[index] ?? [0, 0];
    if (right < 0 || left > viewport.width) return [];
    const text = injectionName(injection);
    const length = textWidth(text) + 8;
    const isFree = (from: number): boolean =>
      from >= 0 &&
      from + length <= viewport.width &&
      extents.every(([l, r], other) => other === index || r <= from || l >= from + length);
    const inside = right - left > length ? [(left + right - length) / 2] : [];
    const at = [...inside, right, left - length].find(isFree);
    return [
      ...path('tripped', boxOutline(left, right, top, bottom)),
      ...(at === undefined ? [] : [label('state-label', text, at + 4, (top + bottom) / 2)]),
    ];
  });
}

export class Ruler {
  readonly element = element('div', { class: 'ruler' });
  readonly drawing = svgElement('svg', {
    class: 'drawing',
    role: 'img',
    'aria-label': 'Time axis',
  });
  private readonly unitButton = element('button', { class: 'plain unit' });
  private readonly margin = svgElement('g');
  private readonly plot = svgElement('svg', { class: 'plot' });

  constructor(
    private readonly store: Store,
    private readonly viewport: () => Viewport,
  ) {
    this.drawing.append(this.margin, this.plot);
    this.element.append(this.unitButton, this.drawing);
    this.unitButton.addEventListener('click', () =>
      store.update({ axis: store.view.axis === 'time' ? 'tbclk' : 'time' }),
    );
    const dragging = drag<SVGSVGElement, unknown>()
      .container(this.plot)
      .on('start', (start: D3DragEvent<SVGSVGElement, unknown, unknown>) => {
        const move = this.moverAt(start.x, start.y);
        start.on('drag', ({ x }: { x: number }) => move?.(x - start.x));
      });
    select(this.drawing).call(dragging);
  }

  static heightOf(store: Store): number {
    return AXIS_HEIGHT + (store.view.scenario.injections?.length ? INJECTION_HEIGHT : 0);
  }

  draw(axis: Axis, { gutter, plot }: Columns, cycles: number): void {
    const { view } = this.store;
    const viewport = this.viewport();
    const height = Ruler.heightOf(this.store);
    const injections = view.scenario.injections ?? [];
    const [unit, other] = view.axis === 'time' ? ['Time', 'TBCLK'] : ['TBCLK', 'time'];
    const hint = `${unit} axis. Switch to ${other}`;
    this.unitButton.textContent = unit;
    setAttributes(this.unitButton, { 'aria-label': hint, title: hint });
    setAttributes(this.drawing, { width: gutter + plot, height });
    setAttributes(this.margin, { transform: `translate(${gutter})` });
    setAttributes(this.plot, { x: gutter, width: plot, height });

    const flags = flagsOf(view, viewport);
    paint(this.plot, [
      ...drawOverview(viewport, cycles),
      ...drawTicks(axis, plot, flags),
      ...drawInjections(injections, viewport),
      ...flags.flatMap((flag) => drawFlag(flag, height)),
    ]);
    const injectedAt = AXIS_HEIGHT + INJECTION_HEIGHT / 2;
    paint(this.margin, [
      ...(axis.origin ? [label('tick-label origin', axis.origin, -4, 17, 'end')] : []),
      ...(injections.length > 0 ? [label('note', 'Injected', -8, injectedAt, 'end')] : []),
    ]);
  }

  /** The overview scrolls, an injection moves, and anywhere else the axis is pulled along. */
  private moverAt(x: number, y: number): Mover | undefined {
    const { store } = this;
    const viewport = this.viewport();
    const { cyclesPerPixel, width, start, end } = viewport;
    if (x < 0 || !store.model) return undefined;
    if (y < OVERVIEW_HEIGHT) {
      const scale = store.model.trace.cycles / width;
      const onThumb = start / scale - 4 <= x && x <= end / scale + 4;
      const jump = onThumb ? 0 : x * scale - (start + end) / 2;
      const scroll: Mover = (distance) =>
        store.setRange(shifted(viewport, jump + distance * scale));
      scroll(0);
      return scroll;
    }
    const injections = y > AXIS_HEIGHT ? (store.view.scenario.injections ?? []) : [];
    const index = injections.findIndex((injection) => {
      const [left, right] = injectionExtent(injection, viewport);
      return left - 6 <= x && x <= right + 6;
    });
    const injection = injections[index];
    if (!injection)
      return (distance) => store.setRange(shifted(viewport, -distance * cyclesPerPixel));
    return (distance) => {
      const cycle = Math.max(0, Math.round(injection.cycle + distance * cyclesPerPixel));
      store.changeScenario(withInjection(store.view.scenario, index, movedTo(injection, cycle)));
    };
  }
}

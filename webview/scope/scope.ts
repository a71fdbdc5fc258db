import { type PanelModel, placeLabel } from '../../src/panel/model';
import { element, link, refill } from '../dom';
import type { Explanation, Lane } from '../lanes/lane';
import { lanesOf } from '../lanes/registry';
import { type Store, Watch } from '../store';
import { toggled } from '../view-state';
import { axisOf, secondsUnit, tbclkUnit } from './axis';
import { type Columns, columnsFor, laneHeights } from './layout';
import { Row } from './row';
import { Ruler } from './ruler';
import { type Shape, boxOutline, crisp, path } from './shapes';
import { Tooltip } from './tooltip';
import { Viewport } from './viewport';

const FOOTER_HEIGHT = 26;

/** SYSCLK cycles per TBCLK of the first module on show, which the TBCLK axis counts in. */
export function axisTickCycles({ model, view }: Store): number {
  const first = model?.trace.modules.find(({ module }) => !view.hidden.includes(module));
  return first?.counter.tickCycles[0] ?? 1;
}

/** The time axis, and the lanes under it. */
export class Scope {
  readonly element = element('section', { class: 'scope', 'aria-label': 'Waveforms' });
  readonly lanesElement = element('div', { class: 'lanes' });
  readonly tooltip = new Tooltip();
  readonly ruler: Ruler;
  rows: Row[] = [];
  columns: Columns = columnsFor(0);
  private selectedLane?: string;
  private readonly footer = element('div', { class: 'hidden-modules' });
  private readonly layoutWatch = new Watch();
  private readonly drawingWatch = new Watch();
  /** Kept up by an observer: to measure in each frame would force a layout. */
  private size = { width: 0, height: 0 };

  constructor(readonly store: Store) {
    this.ruler = new Ruler(store, () => this.viewport);
    const scroller = element('div', { class: 'scroller' }, this.lanesElement, this.footer);
    this.element.append(this.ruler.element, scroller, this.tooltip.element);
    new ResizeObserver(() => {
      this.size = { width: this.element.clientWidth, height: this.element.clientHeight };
      store.invalidate();
    }).observe(this.element);
  }

  get viewport(): Viewport {
    return new Viewport(this.store.range, this.columns.plot);
  }

  /** The lane whose edges the keys and the toolbar step through. */
  get selected(): Row | undefined {
    const { rows } = this;
    return (
      rows.find(({ lane }) => lane.name === this.selectedLane) ??
      rows.find(({ lane }) => lane.kind === 'pin') ??
      rows[0]
    );
  }

  select(row: Row): void {
    this.selectedLane = row.lane.name;
    this.markSelected();
  }

  rowAt(target: EventTarget | null): Row | undefined {
    return target instanceof Node
      ? this.rows.find((row) => row.drawing.contains(target))
      : undefined;
  }

  /** From the window's x to the plots'. */
  plotX(clientX: number): number {
    return clientX - this.lanesElement.getBoundingClientRect().left - this.columns.gutter;
  }

  /** `action` says how to follow the link: "Click". */
  explain(x: number, y: number, { text, place }: Explanation, action: string): void {
    const target = this.store.outdated ? undefined : this.store.model?.places[place];
    this.tooltip.show(x, y, text, target && `${action} to go to ${placeLabel(target)}`);
  }

  render(model: PanelModel): void {
    const { view, lit, range } = this.store;
    if (this.size.width === 0) return;
    const room = this.size.height - Ruler.heightOf(this.store) - 2;
    const { folded, hidden, expanded } = view;
    const rearranged = this.layoutWatch.changed(model, folded, hidden, expanded, this.size, room);
    if (rearranged) this.arrange(model, room);
    const moved = this.drawingWatch.changed(
      ...[range.start, range.end, view.cursor, view.secondCursor, view.axis],
      ...[view.scenario.injections, lit],
    );
    if (rearranged || moved) this.draw(model);
  }

  private arrange(model: PanelModel, room: number): void {
    const { store } = this;
    const hidden = model.modules.filter(({ module }) => store.view.hidden.includes(module));
    const lanes = lanesOf(model, store.view);
    const heights = laneHeights(lanes, room - (hidden.length > 0 ? FOOTER_HEIGHT : 0));
    this.columns = columnsFor(this.size.width);
    this.element.style.setProperty('--gutter', `${this.columns.gutter}px`);
    this.placeRows(lanes, heights);
    this.markSelected();
    const buttons = hidden.map(({ module, name }) =>
      link(`Show ${name}`, () => store.update({ hidden: toggled(store.view.hidden, module) })),
    );
    refill(this.footer, ...buttons);
  }

  /** A row that stays is not moved, so that it keeps the keyboard focus. */
  private placeRows(lanes: readonly Lane[], heights: readonly number[]): void {
    const old = new Map(this.rows.map((row) => [row.lane.name, row]));
    this.rows = lanes.map((lane, index) => {
      const row = old.get(lane.name) ?? new Row(lane, (change) => this.store.update(change));
      old.delete(lane.name);
      row.arrange(lane, heights[index] ?? 0, this.columns);
      return row;
    });
    for (const row of old.values()) row.element.remove();
    this.rows.forEach((row, index) => {
      const present = this.lanesElement.children[index] ?? null;
      if (present !== row.element) this.lanesElement.insertBefore(row.element, present);
    });
  }

  private markSelected(): void {
    const { selected } = this;
    for (const row of this.rows)
      row.drawing.setAttribute('tabindex', row === selected ? '0' : '-1');
  }

  private draw(model: PanelModel): void {
    const { store, viewport } = this;
    const unit =
      store.view.axis === 'time'
        ? secondsUnit(model.trace.sysclkHz)
        : tbclkUnit(axisTickCycles(store));
    const axis = axisOf(viewport, unit);
    this.ruler.draw(axis, this.columns, model.trace.cycles);
    for (const row of this.rows) {
      const { height } = row;
      const grid = axis.ticks.map(({ x }) => `M${crisp(x)} 0V${height}`).join('');
      const under = [...path('grid', grid), ...this.drawInjected(height)];
      const frame = { viewport, height, lit: store.lit };
      // The cursors pass behind the event marks, and in front of all else.
      if (row.lane.kind === 'heading') row.draw(frame, [...under, ...this.drawCursors(height)], []);
      else row.draw(frame, under, this.drawCursors(height));
    }
  }

  private drawInjected(height: number): Shape[] {
    const { viewport } = this;
    const boxes = (this.store.view.scenario.injections ?? []).map((injection) => {
      const left = viewport.clampedX(injection.cycle);
      const right = injection.kind === 'trip' ? viewport.clampedX(injection.endCycle) : left;
      return boxOutline(left, Math.max(right, left + 1), 0, height);
    });
    return path('injected', boxes.join(''));
  }

  private drawCursors(height: number): Shape[] {
    const { cursor, secondCursor } = this.store.view;
    return [cursor, secondCursor].flatMap((cycle, index) =>
      cycle === undefined
        ? []
        : path(
            `cursor cursor-${index + 1}`,
            `M${crisp(this.viewport.clampedX(cycle))} 0V${height}`,
          ),
    );
  }
}

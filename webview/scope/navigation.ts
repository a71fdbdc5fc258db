/** Moves of the view and the cursors, shared by the toolbar and the keys. */
import { firstAtOrAfter, lastAtOrBefore } from '../../src/sim/signal';
import type { Explanation } from '../lanes/lane';
import type { Store } from '../store';
import { nearestEntry } from './pieces';
import type { Scope } from './scope';
import { contains, middle, shifted, showing, zoomed } from './viewport';

export type CursorName = 'cursor' | 'secondCursor';

/** Zooms around the cursor if it is in view. */
export function zoom(store: Store, factor: number): void {
  const { range, view } = store;
  const onCursor = view.cursor !== undefined && contains(range, view.cursor);
  store.setRange(zoomed(range, factor, onCursor ? view.cursor : middle(range)));
}

export function fit(store: Store): void {
  if (store.model) store.setRange({ start: 0, end: store.model.trace.cycles });
}

export function pan(store: Store, widths: number): void {
  const { range } = store;
  store.setRange(shifted(range, (range.end - range.start) * widths));
}

/** Shows `cycles` around a moment, with the cursor on it. */
export function focusOn(store: Store, cycle: number, cycles: number): void {
  store.update({
    cursor: cycle,
    range: { start: cycle - cycles * 0.4, end: cycle + cycles * 0.6 },
  });
}

/** Why the selected lane has an edge at that cycle, if it has one. */
export function explanationAt(scope: Scope, cycle: number | undefined): Explanation | undefined {
  const lane = scope.selected?.lane;
  if (!lane?.edges || cycle === undefined) return undefined;
  const index = nearestEntry(lane.edges.cycles, cycle, 0, lane.edges.first);
  return index === undefined
    ? undefined
    : (lane.explainAt?.(cycle, 0) ?? lane.edges.explain(index));
}

/** Moves a cursor to the selected lane's next or previous edge, and explains that edge. */
export function stepToEdge(scope: Scope, direction: 1 | -1, name: CursorName = 'cursor'): void {
  const { store, selected: row } = scope;
  const edges = row?.lane.edges;
  if (!edges) return;
  const { range, view } = store;
  const from = view[name] ?? view.cursor ?? (direction > 0 ? range.start - 1 : range.end);
  const index =
    direction > 0
      ? Math.max(lastAtOrBefore(edges.cycles, from) + 1, edges.first)
      : firstAtOrAfter(edges.cycles, from) - 1;
  const cycle = index < edges.first ? undefined : edges.cycles[index];
  if (cycle === undefined) return;
  store.update({ [name]: cycle });
  if (!contains(range, cycle)) store.setRange(showing(range, cycle));
  const box = row.drawing.getBoundingClientRect();
  const x = box.left + scope.columns.gutter + scope.viewport.x(cycle);
  const explanation = explanationAt(scope, cycle);
  if (explanation) scope.explain(x, box.bottom - 8, explanation, 'Press Enter');
}

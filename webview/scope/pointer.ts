/** The mouse on the lanes: point to explain, click for a cursor, drag to zoom or to adjust. */
import { type D3DragEvent, drag } from 'd3-drag';
import { select } from 'd3-selection';
import { element } from '../dom';
import type { Explanation, Handle } from '../lanes/lane';
import { Adjusting } from './adjusting';
import { nearestEntry } from './pieces';
import { type Row, handleAt } from './row';
import type { Scope } from './scope';
import { shifted, zoomed } from './viewport';

const SNAP_PIXELS = 6;
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 3;
const ZOOM_PER_WHEEL_PIXEL = 1.004;
const PIXELS_PER_WHEEL_LINE = 16;

/** Takes the pointer's distance from the press. */
interface Gesture {
  move(dx: number, dy: number, event: MouseEvent): void;
  end?(): void;
}

function pointAt(scope: Scope, { lane }: Row, x: number): { cycle: number; why?: Explanation } {
  const { viewport } = scope;
  const cycle = viewport.cycleAt(x);
  const reach = SNAP_PIXELS * viewport.cyclesPerPixel;
  const { edges } = lane;
  const index = edges && nearestEntry(edges.cycles, cycle, reach, edges.first);
  const edge = index === undefined ? undefined : edges?.explain(index);
  return {
    cycle: edges?.cycles[index ?? -1] ?? Math.round(cycle),
    why: lane.explainAt?.(cycle, reach / 2) ?? edge,
  };
}

function outcomeOf({ adjustable }: Handle): string {
  return adjustable.editable ? 'change the number in the source' : 'try a what-if';
}

function hover(scope: Scope, event: MouseEvent): void {
  const row = scope.rowAt(event.target);
  const x = scope.plotX(event.clientX);
  const why = row && x >= 0 ? pointAt(scope, row, x).why : undefined;
  const handle = handleAt(event.target);
  const { clientX, clientY } = event;
  if (why) scope.explain(clientX, clientY, why, 'Click');
  else if (handle) {
    const text = `${handle.adjustable.register} = ${handle.value}`;
    scope.tooltip.show(clientX, clientY, text, `Drag to ${outcomeOf(handle)}`);
  } else scope.tooltip.hide();
}

function click(scope: Scope, row: Row, event: MouseEvent): void {
  const { cycle, why } = pointAt(scope, row, scope.plotX(event.clientX));
  const second = event.altKey || event.button === 1;
  scope.store.update(second ? { secondCursor: cycle } : { cursor: cycle });
  if (why && !second) scope.store.reveal(why.place);
}

function adjustGesture(scope: Scope, handle: Handle): Gesture {
  const adjusting = new Adjusting(scope.store, handle);
  return {
    move(dx, dy, { clientX, clientY }) {
      adjusting.dragBy(handle.direction === 'horizontal' ? dx : dy);
      scope.tooltip.show(clientX, clientY, adjusting.text, `Release to ${outcomeOf(handle)}`);
    },
    end: () => adjusting.commit(),
  };
}

function panGesture({ store, viewport }: Scope): Gesture {
  return { move: (dx) => store.setRange(shifted(viewport, -dx * viewport.cyclesPerPixel)) };
}

function zoomGesture(scope: Scope, from: number): Gesture {
  const { viewport } = scope;
  const box = element('div', { class: 'selection' });
  let [left, right] = [from, from];
  return {
    move(dx) {
      const to = Math.max(0, Math.min(from + dx, viewport.width));
      [left, right] = [Math.min(from, to), Math.max(from, to)];
      box.style.left = `${scope.columns.gutter + left}px`;
      box.style.width = `${right - left}px`;
      scope.element.append(box);
    },
    end() {
      box.remove();
      if (right - left <= CLICK_PIXELS) return;
      scope.store.setRange({ start: viewport.cycleAt(left), end: viewport.cycleAt(right) });
    },
  };
}

function gestureFor(scope: Scope, press: MouseEvent): Gesture {
  if (press.shiftKey || press.button === 1) return panGesture(scope);
  const handle = handleAt(press.target);
  return handle ? adjustGesture(scope, handle) : zoomGesture(scope, scope.plotX(press.clientX));
}

function press(scope: Scope, start: D3DragEvent<HTMLDivElement, unknown, unknown>): void {
  const pressed = start.sourceEvent as MouseEvent;
  const row = scope.rowAt(pressed.target);
  if (!row) return;
  scope.select(row);
  row.drawing.focus({ preventScroll: true });
  scope.tooltip.hide();
  const gesture = gestureFor(scope, pressed);
  let moved = false;
  start.on('drag', ({ sourceEvent: event }: { sourceEvent: MouseEvent }) => {
    const [dx, dy] = [event.clientX - pressed.clientX, event.clientY - pressed.clientY];
    moved ||= Math.hypot(dx, dy) >= CLICK_PIXELS;
    if (moved) gesture.move(dx, dy, event);
  });
  start.on('end', () => {
    scope.tooltip.hide();
    if (moved) gesture.end?.();
    else click(scope, row, pressed);
  });
}

function wheel(scope: Scope, event: WheelEvent): void {
  const { store, viewport } = scope;
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
  if (event.ctrlKey || event.metaKey) {
    const anchor = viewport.cycleAt(Math.max(0, scope.plotX(event.clientX)));
    store.setRange(zoomed(viewport, ZOOM_PER_WHEEL_PIXEL ** (-event.deltaY * unit), anchor));
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    store.setRange(
      shifted(viewport, (event.deltaX || event.deltaY) * unit * viewport.cyclesPerPixel),
    );
  } else return;
  event.preventDefault();
  scope.tooltip.hide();
}

export function listenToPointer(scope: Scope): void {
  const dragging = drag<HTMLDivElement, unknown>()
    .touchable(false)
    .filter((event: MouseEvent) => event.button < 2 && scope.plotX(event.clientX) >= 0)
    .on('start', (start: D3DragEvent<HTMLDivElement, unknown, unknown>) => press(scope, start));
  select(scope.lanesElement)
    .call(dragging)
    .on('mousemove.hover', (event: MouseEvent) => hover(scope, event))
    .on('mouseleave', () => scope.tooltip.hide());
  scope.element.addEventListener('wheel', (event) => wheel(scope, event), { passive: false });
}

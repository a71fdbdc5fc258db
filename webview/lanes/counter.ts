/** The counter, with its period and compare lines. */
import { scaleLinear } from 'd3-scale';
import type { Adjustable } from '../../src/panel/model';
import { countAt, lastAtOrBefore, valueAt } from '../../src/sim/signal';
import { JUMPS, type Steps, type TrackedRegister } from '../../src/sim/trace';
import { nearestEntry, visiblePieces } from '../scope/pieces';
import { type Shape, crisp, label, path, short, spread } from '../scope/shapes';
import type { Viewport } from '../scope/viewport';
import { eventEdges, isCancelled, visibleMarks } from './events';
import type { Drawing, Explanation, Frame, Handle, Lane, LaneContext } from './lane';
import { anyLit, firstPlace, placesOf } from './places';
import { type CountScale, drawRamp, peakOf } from './ramp';
import { stepOutlines } from './step-line';

const MARGIN = 5;
const LABEL_HEIGHT = 10;
const HANDLE_HEIGHT = 8;
const SHAPES_THE_RAMP = ['TBCTL', 'TBPHS', 'TBCTR'];

/** The period or a compare, as a line across the counter. */
interface Threshold {
  readonly register: TrackedRegister;
  readonly steps: Steps;
  /** At the left of the view. */
  readonly value: number;
  readonly supposed: boolean;
  readonly adjustable?: Adjustable;
}

/** The highest first. */
function thresholdsOf({ module, trace }: LaneContext, viewport: Viewport): Threshold[] {
  const compares = module.adjustables.filter(({ register }) => register.startsWith('CMP'));
  return [undefined, ...compares]
    .flatMap((adjustable) => {
      const register: TrackedRegister = adjustable?.register ?? 'TBPRD';
      const steps = trace.active[register];
      const supposed = module.supposed.includes(register);
      if (!steps) return [];
      return { register, steps, value: valueAt(steps, viewport.start), supposed, adjustable };
    })
    .sort((left, right) => right.value - left.value);
}

function thresholdStyle({ register, supposed }: Threshold): string {
  return `register-${register}${supposed ? ' supposed' : ''}`;
}

/** Names the lines in the gutter, like the ticks of an axis. "?" marks a value that is supposed. */
function drawLegend(thresholds: readonly Threshold[], y: CountScale, height: number): Shape[] {
  const wanted = thresholds.map(({ value }) => ({ centre: y(value), size: LABEL_HEIGHT }));
  const centres = spread(wanted, 0, height);
  return thresholds.flatMap((threshold, index) => {
    const { register, value, supposed } = threshold;
    const centre = centres[index] ?? 0;
    const text = `${register} ${value}${supposed ? '?' : ''}`;
    return [
      label(`legend ${thresholdStyle(threshold)}`, text, -8, centre, 'end'),
      ...path(`legend-tick register-${register}`, `M-6 ${crisp(centre)}L0 ${crisp(y(value))}`),
    ];
  });
}

function drawEventDots({ trace }: LaneContext, viewport: Viewport, y: CountScale): Shape[] {
  const outlines = { leaders: '', acting: '', cancelled: '' };
  for (const { event } of visibleMarks(trace.events, viewport)) {
    const x = crisp(viewport.x(event.cycle));
    const level = short(y(countAt(trace.counter, event.cycle)));
    outlines.leaders += `M${x} 0V${level}`;
    outlines[isCancelled(event) ? 'cancelled' : 'acting'] +=
      `M${x - 2.5} ${level}a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0`;
  }
  return [
    ...path('leader', outlines.leaders),
    ...path('dot cancelled', outlines.cancelled),
    ...path('dot', outlines.acting),
  ];
}

/** A compare is dragged by the first stretch of its line, which has the value in the gutter. */
function handleOf(
  { module }: LaneContext,
  { adjustable, steps, value }: Threshold,
  viewport: Viewport,
  y: CountScale,
  top: number,
): Handle[] {
  if (!adjustable) return [];
  const end = steps.cycles[lastAtOrBefore(steps.cycles, viewport.start) + 1] ?? Infinity;
  return [
    {
      x: 0,
      y: y(value) - HANDLE_HEIGHT / 2,
      width: Math.max(HANDLE_HEIGHT, Math.min(viewport.x(end), viewport.width)),
      height: HANDLE_HEIGHT,
      adjustable,
      module,
      value,
      direction: 'vertical',
      perPixel: top / (y(top) - y(0)),
      reach: Math.min(Math.max(top, value), adjustable.maximum),
    },
  ];
}

function drawCounter(context: LaneContext, { viewport, height, lit }: Frame): Drawing {
  const { model, module, trace } = context;
  const pieces = visiblePieces(trace.counter.cycles, viewport);
  const thresholds = thresholdsOf(context, viewport);
  const period = thresholds.find(({ register }) => register === 'TBPRD')?.steps;
  const top = Math.max(
    1,
    ...pieces.map((piece) => peakOf(trace.counter, piece, model.trace.cycles)),
    ...(period ? [viewport.start, viewport.end].map((cycle) => valueAt(period, cycle)) : []),
  );
  const scale = scaleLinear([0, top], [crisp(height - MARGIN), crisp(MARGIN)]);
  // A compare beyond the period shows just above it.
  const y: CountScale = (count) => Math.max(scale(Math.max(count, 0)), 1);
  const ramp = drawRamp(trace.counter, pieces, viewport, y, model.trace.cycles);
  const glow = (names: readonly string[], outline: string): Shape[] =>
    anyLit(lit, placesOf(module, names)) ? path('lit', outline) : [];

  const lines = thresholds.flatMap((threshold) => {
    const { line, band } = stepOutlines(threshold.steps, viewport, y);
    return [
      ...glow([threshold.register], line + band),
      ...path(`swing register-${threshold.register}`, band),
      ...path(`threshold ${thresholdStyle(threshold)}`, line),
    ];
  });
  return {
    shapes: [...glow(SHAPES_THE_RAMP, ramp.outline), ...ramp.shapes, ...lines],
    unclipped: [
      ...drawLegend(thresholds, y, height),
      ...ramp.jumps,
      ...drawEventDots(context, viewport, y),
    ],
    handles: thresholds.flatMap((threshold) => handleOf(context, threshold, viewport, y, top)),
  };
}

function explainJump(
  { module, trace: { counter } }: LaneContext,
  cycle: number,
  reach: number,
): Explanation | undefined {
  const index = nearestEntry(counter.cycles, cycle, reach, 1);
  const jump = index === undefined ? 'none' : JUMPS[counter.jumps[index] ?? 0];
  if (index === undefined || jump === 'none') return undefined;
  const move = `from ${countAt(counter, (counter.cycles[index] ?? 0) - 1)} to ${counter.counts[index]}`;
  return jump === 'sync'
    ? {
        text: `Sync loads TBPHS: the counter goes ${move}`,
        place: firstPlace(module, ['TBPHS', 'TBCTL.PHSEN']),
      }
    : { text: `A write to TBCTR: the counter goes ${move}`, place: firstPlace(module, ['TBCTR']) };
}

export function counterLanes(context: LaneContext): Lane[] {
  const { module } = context;
  return [
    {
      name: `${module.name} counter`,
      kind: 'counter',
      title: module.countMode,
      detail: module.phase?.brief,
      detailHint: module.phase?.sentence,
      height: 'flexible',
      edges: eventEdges(context),
      explainAt: (cycle, reach) => explainJump(context, cycle, reach),
      draw: (frame) => drawCounter(context, frame),
    },
  ];
}

/** Which trips hold a module's outputs, and the flags that they leave in TZFLG. */
import { type Steps, TRIP_CYCLE_BY_CYCLE, TRIP_ONE_SHOT } from '../../src/sim/trace';
import { visiblePieces, withBandsJoined } from '../scope/pieces';
import { type Shape, boxOutline, crisp, label, path, textWidth } from '../scope/shapes';
import type { Drawing, Frame, Lane, LaneContext } from './lane';
import { anyLit, firstPlace, placesOf } from './places';

type Names = readonly (readonly [bit: number, name: string])[];

const HOLDS: Names = [
  [TRIP_ONE_SHOT, 'one-shot'],
  [TRIP_CYCLE_BY_CYCLE, 'cycle-by-cycle'],
];
const FLAGS: Names = [
  [TRIP_ONE_SHOT, 'OST'],
  [TRIP_CYCLE_BY_CYCLE, 'CBC'],
  [1, 'INT'],
  [8, 'DCAEVT1'],
  [16, 'DCAEVT2'],
  [32, 'DCBEVT1'],
  [64, 'DCBEVT2'],
];

function namesIn(value: number, names: Names): string {
  return names.flatMap(([bit, name]) => (value & bit ? [name] : [])).join(', ');
}

function drawStates(steps: Steps, names: Names, frame: Frame, isLit: boolean): Drawing {
  const { viewport, height } = frame;
  const [top, bottom] = [crisp(1), crisp(height - 2)];
  const baseline = `M0 ${bottom}H${viewport.width}`;
  const labels: Shape[] = [];
  let boxes = '';
  for (const { index, dense, start, end } of withBandsJoined(
    visiblePieces(steps.cycles, viewport, 2),
  )) {
    const value = steps.values[index] ?? 0;
    if (value === 0 && !dense) continue;
    const [left, right] = [crisp(viewport.clampedX(start)), crisp(viewport.clampedX(end))];
    boxes += boxOutline(left, right, top, bottom);
    const text = [names, FLAGS]
      .map((wording) => namesIn(value, wording))
      .find((words) => right - left > textWidth(words) + 12);
    if (!dense && text) {
      labels.push(label('state-label', text, (left + right) / 2, (top + bottom) / 2, 'middle'));
    }
  }
  return {
    shapes: [
      ...path('baseline', baseline),
      ...path('lit', isLit ? boxes || baseline : ''),
      ...path('tripped', boxes),
      ...labels,
    ],
  };
}

export function tripLanes({ module, trace }: LaneContext): Lane[] {
  const lane = (
    title: string,
    steps: Steps,
    names: Names,
    describe: (active: string) => [text: string, registers: string[]],
  ): Lane => ({
    name: `${module.name} ${title}`,
    kind: 'minor',
    title,
    height: 16,
    edges: {
      cycles: steps.cycles,
      first: 1,
      explain(index) {
        const [text, registers] = describe(namesIn(steps.values[index] ?? 0, names));
        return { text, place: firstPlace(module, registers) };
      },
    },
    draw: (frame) =>
      drawStates(steps, names, frame, anyLit(frame.lit, placesOf(module, ['TZSEL', 'TZFRC']))),
  });
  const holds = lane('Trip', trace.tripState, HOLDS, (active) =>
    active ? [`Tripped: ${active}`, ['TZSEL', 'TZFRC']] : ['The trip is over', ['TZCLR', 'TZSEL']],
  );
  const flags = lane('TZFLG', trace.tripFlags, FLAGS, (active) =>
    active ? [`Flags set: ${active}`, ['TZSEL', 'TZFRC']] : ['All flags are clear', ['TZCLR']],
  );
  const isArmed = module.registers.some(
    ({ name, fields }) => name === 'TZSEL' && fields.some(({ value }) => value !== 0),
  );
  if (trace.tripFlags.values.some((value) => value !== 0)) return [holds, flags];
  return isArmed ? [holds] : [];
}

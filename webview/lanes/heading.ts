/** A module's first row: its name, and its event marks or, when folded, both pins in small. */
import type { ModuleModel } from '../../src/panel/model';
import type { Output } from '../../src/sim/trace';
import type { Shape } from '../scope/shapes';
import { toggled } from '../view-state';
import { type Rails, drawSignal, drawUnknown, placePieces } from './digital';
import { drawEventMarks, eventEdges } from './events';
import type { Frame, Lane, LaneContext } from './lane';
import { drawLeg } from './legs';

const FOLDED_RAILS: Readonly<Record<Output, Rails>> = {
  A: { top: 3.5, bottom: 11.5 },
  B: { top: 15.5, bottom: 23.5 },
};

function drawFolded({ model, module, trace }: LaneContext, frame: Frame): Shape[] {
  const { viewport } = frame;
  const signals = (['A', 'B'] as const).flatMap((output) => {
    const rails = FOLDED_RAILS[output];
    if (module.pins[output].unknown !== undefined) return drawUnknown(viewport.width, rails);
    const { pin } = trace[output];
    const pieces = placePieces(pin, viewport, model.trace.sysclkHz);
    return drawSignal(pin, pieces, rails, `output-${output}`);
  });
  // Folding must not hide a short circuit.
  const overlaps = model.legs
    .filter(({ pins }) => pins.some((pin) => pin.module === module.module))
    .flatMap((leg) => drawLeg(leg, [], frame, model.trace.sysclkHz).over);
  return [...signals, ...overlaps];
}

function frequencyOf({ frequency, supposed }: ModuleModel): string {
  const isSupposed = supposed.includes('TBPRD') || supposed.includes('TBCTL');
  return frequency !== '' && isSupposed ? `${frequency}?` : frequency;
}

export function headingLanes(context: LaneContext): Lane[] {
  const { module, view } = context;
  const open = !view.folded.includes(module.module);
  return [
    {
      name: open ? `${module.name} events` : `${module.name} pins`,
      kind: 'heading',
      title: module.name,
      // A module with a phase shares its frequency, and a folded one has no other place for it.
      detail: open ? frequencyOf(module) : (module.phase?.brief ?? frequencyOf(module)),
      detailHint: module.phase?.sentence,
      height: open ? 20 : 27,
      toggle: {
        label: `Lanes of ${module.name}`,
        open,
        change: { folded: toggled(view.folded, module.module) },
      },
      hide: { label: `Hide ${module.name}`, change: { hidden: [...view.hidden, module.module] } },
      edges: open ? eventEdges(context) : undefined,
      draw: (frame) => ({ shapes: (open ? drawEventMarks : drawFolded)(context, frame) }),
    },
  ];
}

/** Sync, interrupt and start-of-conversion pulses, each on a lane where the module uses it. */
import type { PulseName } from '../../src/sim/trace';
import { visiblePieces, withBandsJoined } from '../scope/pieces';
import { boxOutline, crisp, path } from '../scope/shapes';
import type { Drawing, Frame, Lane, LaneContext } from './lane';
import { anyLit, firstPlace, placesOf } from './places';

interface Line {
  readonly pulse: PulseName;
  readonly title: string;
  readonly meaning: string;
  /** The field that says when it fires, then the others that govern it. */
  readonly fields: readonly [string, ...string[]];
}

function trigger(pulse: PulseName, meaning: string): Line {
  const fields = [`ETSEL.${pulse}SEL`, `ETSEL.${pulse}EN`, `ETPS.${pulse}PRD`] as const;
  return { pulse, title: pulse, meaning, fields };
}

const LINES: readonly Line[] = [
  { pulse: 'SYNCI', title: 'SYNC in', meaning: 'Sync pulse in', fields: ['TBCTL.PHSEN', 'TBPHS'] },
  { pulse: 'SYNCO', title: 'SYNC out', meaning: 'Sync pulse out', fields: ['TBCTL.SYNCOSEL'] },
  trigger('INT', 'Interrupt'),
  { pulse: 'TZINT', title: 'TZINT', meaning: 'Trip interrupt', fields: ['TZEINT'] },
  trigger('SOCA', 'ADC start of conversion A'),
  trigger('SOCB', 'ADC start of conversion B'),
];

function isUsed({ module, trace }: LaneContext, { pulse }: Line): boolean {
  if (pulse === 'SYNCO') return module.leadsSync;
  return trace.pulses[pulse].length > 0 && (pulse !== 'SYNCI' || module.followsSync);
}

function drawPulses(cycles: Float64Array, { viewport, height }: Frame, isLit: boolean): Drawing {
  const [top, bottom] = [crisp(2), crisp(height - 3)];
  let [marks, band] = ['', ''];
  for (const { dense, start, end } of withBandsJoined(visiblePieces(cycles, viewport))) {
    const x = crisp(viewport.clampedX(start));
    if (dense) band += boxOutline(x, viewport.clampedX(end), top, bottom);
    else if (x >= 0) marks += `M${x} ${bottom}V${top}m-2.5 3l2.5-3l2.5 3`;
  }
  return {
    shapes: [
      ...path('baseline', `M0 ${bottom}H${viewport.width}`),
      ...path('lit', isLit ? marks : ''),
      ...path('band trigger', band),
    ],
    unclipped: path('signal trigger', marks),
  };
}

export function pulseLanes(context: LaneContext): Lane[] {
  const { module, trace } = context;
  return LINES.filter((line) => isUsed(context, line)).map(({ pulse, title, meaning, fields }) => {
    const cycles = trace.pulses[pulse];
    const [register, field] = fields[0].split('.');
    const selection = module.registers
      .find(({ name }) => name === register)
      ?.fields.find(({ name }) => name === field);
    const text = selection ? `${meaning}. ${field}: ${selection.meaning}` : meaning;
    return {
      name: `${module.name} ${title}`,
      kind: 'minor',
      title,
      height: 13,
      edges: { cycles, first: 0, explain: () => ({ text, place: firstPlace(module, fields) }) },
      draw: (frame) => drawPulses(cycles, frame, anyLit(frame.lit, placesOf(module, fields))),
    };
  });
}

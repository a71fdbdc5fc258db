import {
  choice,
  enable,
  flag,
  numeric,
  plainRegister,
  PROTECTED,
  register,
  strobe,
  type Choice,
  type Definition,
} from './build';
import { COUNTER_POINTS, ON_DIGITAL_EVENTS } from './choices';

const TRIGGERS: readonly Choice[] = [
  ['software', 'A write of VCAPSTART.'],
  ...COUNTER_POINTS,
  ...ON_DIGITAL_EVENTS,
];
const DELAYS: readonly Choice[] = [
  ['software only', 'SWVDELVAL alone.'],
  ['plus the count', 'SWVDELVAL plus VCNTVAL.'],
  ...[2, 4, 16].map<Choice>((divisor) => [
    `plus count ÷${divisor}`,
    `SWVDELVAL plus VCNTVAL divided by ${divisor}.`,
  ]),
];

export function valleyRegisters(): Definition[] {
  const notSimulated = 'valley switching';
  return [
    register(
      'VCAPCTL',
      'Valley capture control',
      'Times the ringing of a switch node, to switch at its lowest point.',
      [
        enable('VCAPE', 0, 'Turns the valley capture on.', { notSimulated }),
        strobe('VCAPSTART', 1, 'start', 'Starts a capture, if TRIGSEL is 0.'),
        choice('TRIGSEL', [4, 2], 'What starts a capture.', TRIGGERS),
        choice('VDELAYDIV', [9, 7], 'How the delay in HWVDELVAL is made up.', DELAYS),
        enable('EDGEFILTDLYSEL', 10, "Delays the edge filter's output by HWVDELVAL.", {
          notSimulated,
        }),
      ],
      PROTECTED,
    ),
    register(
      'VCNTCFG',
      'Valley counter set-up',
      'Chooses the two edges between which the valley counter runs.',
      [
        numeric(
          'STARTEDGE',
          [3, 0],
          'The number of the edge that starts the count. With 0 it never starts.',
        ),
        flag('STARTEDGESTS', 7, 'The start edge has come.'),
        numeric(
          'STOPEDGE',
          [11, 8],
          'The number of the edge that stops the count. With 0 it never stops.',
        ),
        flag('STOPEDGESTS', 15, 'The stop edge has come.'),
      ],
      PROTECTED,
    ),
    plainRegister(
      'SWVDELVAL',
      'Software valley delay',
      'The part of the valley delay that software sets.',
    ),
    plainRegister(
      'HWVDELVAL',
      'Valley delay',
      'The whole valley delay, as VCAPCTL.VDELAYDIV makes it up.',
      { access: 'read-only' },
    ),
    plainRegister('VCNTVAL', 'Valley count', 'The time from the start edge to the stop edge.', {
      access: 'read-only',
    }),
  ];
}

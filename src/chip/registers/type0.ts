// The type 0 module, after SPRU791D and SPRUG04A chapter 4, and SPRUG02B for HRPWM.
import { timeBaseDivider } from '../clocks';
import type { Field, Register } from '../types';
import {
  choice,
  enable,
  flag,
  numeric,
  plainRegister,
  PROTECTED,
  register,
  strobe,
  times,
  type Choice,
} from './build';
import {
  ACTIONS,
  AT_PERIOD,
  AT_ZERO,
  AT_ZERO_OR_PERIOD,
  EDGE_MODES,
  LOAD_POINTS,
  SHADOW_MODES,
  TRIGGER_EVENTS,
  TRIP_ACTIONS,
} from './choices';

const COUNT_MODES: readonly Choice[] = [
  ['up', 'Counts from 0 to TBPRD, then starts again. A period is TBPRD + 1 ticks.'],
  ['down', 'Counts from TBPRD to 0, then starts again. A period is TBPRD + 1 ticks.'],
  ['up-down', 'Counts from 0 to TBPRD and back. A period is 2 × TBPRD ticks.'],
  ['frozen', 'The counter stands still.'],
];
const SYNC_OUTPUTS: readonly Choice[] = [
  ['sync in', 'Passes on the sync input and SWFSYNC.'],
  AT_ZERO,
  ['at CMPB', 'When the counter equals CMPB.'],
  ['off', 'Sends no sync pulse.'],
];
const DIRECTIONS: readonly Choice[] = [
  ['down', 'Counts down.'],
  ['up', 'Counts up.'],
];
const FREE_RUN: Choice = ['free run', 'Keeps counting.'];
const HALT_MODES: readonly Choice[] = [
  ['stop at once', 'Stops after its next step.'],
  ['stop at cycle end', 'Finishes the period, then stops.'],
  FREE_RUN,
  FREE_RUN,
];

function dividers(divider: (value: number) => number): Choice[] {
  return times(8, (value) => [`÷${divider(value)}`, `Divides the clock by ${divider(value)}.`]);
}

function timeBase(): Register[] {
  const latched = { access: 'write-1-to-clear' } as const;
  return [
    register(
      'TBCTL',
      0x00,
      'Time-base control',
      'Sets how the counter runs, its clock and its synchronisation.',
      [
        choice('CTRMODE', [1, 0], 'How the counter runs.', COUNT_MODES, {
          reset: 3,
          constantGroup: 'countMode',
        }),
        enable('PHSEN', 2, 'Lets a sync pulse copy TBPHS into the counter.', {
          constantGroup: 'phaseLoad',
        }),
        choice('PRDLD', 3, 'Whether TBPRD is shadowed.', SHADOW_MODES, {
          constantGroup: 'periodShadow',
        }),
        choice('SYNCOSEL', [5, 4], 'When this module sends a sync pulse.', SYNC_OUTPUTS, {
          constantGroup: 'syncOut',
        }),
        strobe(
          'SWFSYNC',
          6,
          'sync now',
          'Makes one sync pulse, as if it came from the sync input.',
        ),
        choice(
          'HSPCLKDIV',
          [9, 7],
          'One of the two dividers that make TBCLK. It divides by 2 after reset.',
          dividers((value) => timeBaseDivider(value, 0)),
          { reset: 1, constantGroup: 'prescaler' },
        ),
        choice(
          'CLKDIV',
          [12, 10],
          'One of the two dividers that make TBCLK.',
          dividers((value) => timeBaseDivider(0, value)),
          { constantGroup: 'prescaler' },
        ),
        choice(
          'PHSDIR',
          13,
          'Which way the counter goes after a sync, in up-down mode.',
          DIRECTIONS,
          { constantGroup: 'phaseDirection' },
        ),
        choice(
          'FREE_SOFT',
          [15, 14],
          'What the counter does when the debugger halts the CPU.',
          HALT_MODES,
        ),
      ],
    ),
    register(
      'TBSTS',
      0x01,
      'Time-base status',
      'Shows the direction of the counter and what it has met.',
      [
        choice('CTRDIR', 0, 'Which way the counter is going.', DIRECTIONS, {
          reset: 1,
          access: 'read-only',
        }),
        flag('SYNCI', 1, 'A sync pulse has arrived. Write 1 to clear.', latched),
        flag('CTRMAX', 2, 'The counter has reached 0xFFFF. Write 1 to clear.', latched),
      ],
    ),
    plainRegister(
      'TBPHS',
      0x03,
      'Time-base phase',
      'The count that a sync pulse puts in the counter when PHSEN is 1.',
      { lowerHalf: 'TBPHSHR' },
    ),
    plainRegister(
      'TBCTR',
      0x04,
      'Time-base counter',
      'The present count. A write changes it at once.',
      { aliases: ['TBCNT'] },
    ),
    plainRegister(
      'TBPRD',
      0x05,
      'Time-base period',
      'The top of the count, which sets the PWM frequency.',
      {
        shadowing: 'Loads when the counter is 0, unless TBCTL.PRDLD makes writes immediate.',
      },
    ),
  ];
}

export function compareControl(letter: string, index: number): Field[] {
  const load = 2 * index;
  return [
    choice(
      `LOAD${letter}MODE`,
      [load + 1, load],
      `When a shadowed CMP${letter} becomes active.`,
      LOAD_POINTS,
      { constantGroup: 'loadPoint' },
    ),
    choice(`SHDW${letter}MODE`, 4 + 2 * index, `Whether CMP${letter} is shadowed.`, SHADOW_MODES, {
      constantGroup: 'compareShadow',
    }),
  ];
}

export function compareShadowing(letter: string, control = 'CMPCTL'): string {
  return `Loads as ${control}.LOAD${letter}MODE says, unless ${control}.SHDW${letter}MODE makes writes immediate.`;
}

function counterCompare(): Register[] {
  return [
    register(
      'CMPCTL',
      0x07,
      'Counter-compare control',
      'Sets when new values of CMPA and CMPB take effect.',
      ['A', 'B'].flatMap((letter, index) => [
        ...compareControl(letter, index),
        flag(
          `SHDW${letter}FULL`,
          8 + index,
          `A new CMP${letter} is waiting in the shadow register.`,
        ),
      ]),
    ),
    plainRegister('CMPA', 0x09, 'Compare A', 'The count at which the CAU and CAD events happen.', {
      shadowing: compareShadowing('A'),
      lowerHalf: 'CMPAHR',
    }),
    plainRegister('CMPB', 0x0a, 'Compare B', 'The count at which the CBU and CBD events happen.', {
      shadowing: compareShadowing('B'),
    }),
  ];
}

const ACTION_EVENTS = [
  ['ZRO', 'is 0'],
  ['PRD', 'equals TBPRD'],
  ['CAU', 'reaches CMPA on its way up'],
  ['CAD', 'reaches CMPA on its way down'],
  ['CBU', 'reaches CMPB on its way up'],
  ['CBD', 'reaches CMPB on its way down'],
] as const;
const NO_FORCE: Choice = ['no action', 'Does not force the output.'];
const CONTINUOUS_FORCES: readonly Choice[] = [
  NO_FORCE,
  ['low', 'Holds the output low.'],
  ['high', 'Holds the output high.'],
  NO_FORCE,
];
const FORCE_LOAD_POINTS: readonly Choice[] = [
  AT_ZERO,
  AT_PERIOD,
  AT_ZERO_OR_PERIOD,
  ['immediate', 'At once, with no shadow.'],
];

function actionQualifier(): Register[] {
  const action = { constantGroup: 'action' };
  const outputs = ['A', 'B'];
  return [
    ...outputs.map((output, index) =>
      register(
        `AQCTL${output}`,
        0x0b + index,
        `Actions of output ${output}`,
        `Sets what each counter event does to output ${output}.`,
        ACTION_EVENTS.map(([name, when], at) =>
          choice(
            name,
            [2 * at + 1, 2 * at],
            `What output ${output} does when the counter ${when}.`,
            ACTIONS,
            action,
          ),
        ),
      ),
    ),
    register(
      'AQSFRC',
      0x0d,
      'One-time software force',
      'Applies one action to an output from software, and sets when AQCSFRC loads.',
      [
        ...outputs.flatMap((output, index) => [
          choice(
            `ACTSF${output}`,
            [3 * index + 1, 3 * index],
            `What OTSF${output} does to output ${output}.`,
            ACTIONS,
            action,
          ),
          strobe(
            `OTSF${output}`,
            3 * index + 2,
            'force once',
            `Applies ACTSF${output} once. The next event can undo it.`,
          ),
        ]),
        choice('RLDCSF', [7, 6], 'When a write to AQCSFRC takes effect.', FORCE_LOAD_POINTS),
      ],
    ),
    register(
      'AQCSFRC',
      0x0e,
      'Continuous software force',
      'Holds an output at one level, ahead of the dead band.',
      outputs.map((output, index) =>
        choice(
          `CSF${output}`,
          [2 * index + 1, 2 * index],
          `The level at which to hold output ${output}, ahead of the dead band.`,
          CONTINUOUS_FORCES,
        ),
      ),
      { shadowing: 'Loads as AQSFRC.RLDCSF says: after reset, when the counter is 0.' },
    ),
  ];
}

const DEAD_BAND_OUTPUTS: readonly Choice[] = [
  ['bypassed', 'Both outputs go around the dead band.'],
  ['falling delay on B', 'A goes around the dead band. B comes from the falling-edge delay.'],
  ['rising delay on A', 'A comes from the rising-edge delay. B goes around the dead band.'],
  ['both delays', 'A comes from the rising-edge delay, and B from the falling-edge delay.'],
];
const DEAD_BAND_POLARITIES: readonly Choice[] = [
  ['active high', 'Inverts neither output.'],
  ['active low complementary', 'Inverts A.'],
  ['active high complementary', 'Inverts B.'],
  ['active low', 'Inverts both outputs.'],
];
const DEAD_BAND_INPUTS: readonly Choice[] = [
  ['both from A', 'A feeds both delays.'],
  ['rising from B, falling from A', 'B feeds the rising-edge delay, and A the falling-edge delay.'],
  ['rising from A, falling from B', 'A feeds the rising-edge delay, and B the falling-edge delay.'],
  ['both from B', 'B feeds both delays.'],
];

function deadBand(): Register[] {
  return [
    register(
      'DBCTL',
      0x0f,
      'Dead-band control',
      'Routes the two outputs through the edge delays and inverters.',
      [
        choice('OUT_MODE', [1, 0], 'Which outputs come from the delays.', DEAD_BAND_OUTPUTS, {
          aliases: ['MODE'],
          constantGroup: 'deadBandOutput',
        }),
        choice(
          'POLSEL',
          [3, 2],
          'Which outputs are inverted after their delay. One that goes around the dead band never is.',
          DEAD_BAND_POLARITIES,
          { constantGroup: 'deadBandPolarity' },
        ),
        choice(
          'IN_MODE',
          [5, 4],
          'Which action-qualifier output feeds each delay.',
          DEAD_BAND_INPUTS,
          { constantGroup: 'deadBandInput' },
        ),
      ],
    ),
    register(
      'DBRED',
      0x10,
      'Rising-edge delay',
      'How long the dead band holds back a rising edge.',
      [numeric('DEL', [9, 0], 'The delay of a rising edge, in TBCLK ticks.')],
    ),
    register(
      'DBFED',
      0x11,
      'Falling-edge delay',
      'How long the dead band holds back a falling edge.',
      [numeric('DEL', [9, 0], 'The delay of a falling edge, in TBCLK ticks.')],
    ),
  ];
}

function tripZone(): Register[] {
  const source = { constantGroup: 'tripSource' };
  return [
    register(
      'TZSEL',
      0x12,
      'Trip-zone select',
      'Chooses which inputs trip this module, and for how long.',
      [
        ...times(6, (at) =>
          enable(
            `CBC${at + 1}`,
            at,
            `Lets a low TZ${at + 1} trip the outputs cycle by cycle.`,
            source,
          ),
        ),
        ...times(6, (at) =>
          enable(
            `OSHT${at + 1}`,
            8 + at,
            `Lets a low TZ${at + 1} trip the outputs until software clears the trip.`,
            source,
          ),
        ),
      ],
      PROTECTED,
    ),
    register(
      'TZCTL',
      0x14,
      'Trip-zone control',
      'Sets what the pins do during a trip.',
      [
        choice('TZA', [1, 0], 'What a trip does to pin A.', TRIP_ACTIONS, {
          constantGroup: 'tripAction',
        }),
        choice('TZB', [3, 2], 'What a trip does to pin B.', TRIP_ACTIONS, {
          constantGroup: 'tripAction',
        }),
      ],
      PROTECTED,
    ),
    register(
      'TZEINT',
      0x15,
      'Trip-zone interrupt enable',
      'Chooses which trips raise the trip interrupt.',
      [
        enable('CBC', 1, 'Lets a cycle-by-cycle trip raise the trip interrupt.', source),
        enable('OST', 2, 'Lets a one-shot trip raise the trip interrupt.', source),
      ],
      PROTECTED,
    ),
    register(
      'TZFLG',
      0x16,
      'Trip-zone flags',
      'Shows which trips have happened. TZCLR clears them.',
      [
        flag('INT', 0, 'The trip interrupt was raised. No other comes until this is cleared.'),
        flag('CBC', 1, 'A cycle-by-cycle trip has happened.'),
        flag('OST', 2, 'A one-shot trip holds the outputs.'),
      ],
    ),
    register(
      'TZCLR',
      0x17,
      'Trip-zone clear',
      'Clears the flags in TZFLG.',
      [
        strobe(
          'INT',
          0,
          'clear',
          'Clears the trip interrupt flag. It comes back if an enabled trip flag is still set.',
        ),
        strobe(
          'CBC',
          1,
          'clear',
          'Clears the cycle-by-cycle flag. This does not release the outputs.',
        ),
        strobe('OST', 2, 'clear', 'Clears the one-shot flag and releases the outputs.'),
      ],
      PROTECTED,
    ),
    register(
      'TZFRC',
      0x18,
      'Trip-zone force',
      'Trips the module from software.',
      [
        strobe('CBC', 1, 'trip now', 'Starts a cycle-by-cycle trip.'),
        strobe('OST', 2, 'trip now', 'Starts a one-shot trip, which lasts until TZCLR.OST.'),
      ],
      PROTECTED,
    ),
  ];
}

export interface TriggerChannel {
  readonly name: string;
  /** What it sends, for a sentence. */
  readonly signal: string;
  /** Where its fields start in ETSEL and ETPS. */
  readonly lsb: number;
  /** Its bit in ETFLG, ETCLR and ETFRC. */
  readonly flagBit: number;
}

export const TRIGGER_CHANNELS: readonly TriggerChannel[] = [
  { name: 'INT', signal: 'the interrupt', lsb: 0, flagBit: 0 },
  { name: 'SOCA', signal: 'ADC start A', lsb: 8, flagBit: 2 },
  { name: 'SOCB', signal: 'ADC start B', lsb: 12, flagBit: 3 },
];

export function triggerSelect(
  { name, signal, lsb }: TriggerChannel,
  events: readonly Choice[],
): Field {
  return choice(`${name}SEL`, [lsb + 2, lsb], `The event that leads to ${signal}.`, events, {
    constantGroup: 'triggerEvent',
  });
}

const TRIGGER_PERIODS: readonly Choice[] = [
  ['off', 'Counts no event and sends nothing.'],
  ['every event', 'On each event.'],
  ['every 2nd', 'On each second event.'],
  ['every 3rd', 'On each third event.'],
];

function eventTrigger(): Register[] {
  return [
    register(
      'ETSEL',
      0x19,
      'Event-trigger select',
      'Chooses the events that raise the interrupt and start the ADC.',
      TRIGGER_CHANNELS.flatMap((channel) => [
        triggerSelect(channel, TRIGGER_EVENTS),
        enable(`${channel.name}EN`, channel.lsb + 3, `Lets the module send ${channel.signal}.`),
      ]),
    ),
    register(
      'ETPS',
      0x1a,
      'Event-trigger prescale',
      'Sets how many events make one interrupt or ADC start.',
      TRIGGER_CHANNELS.flatMap(({ name, signal, lsb }) => [
        choice(
          `${name}PRD`,
          [lsb + 1, lsb],
          `How often the chosen event sends ${signal}.`,
          TRIGGER_PERIODS,
          { constantGroup: 'triggerPeriod' },
        ),
        numeric(`${name}CNT`, [lsb + 3, lsb + 2], `Events counted so far towards ${signal}.`, {
          access: 'read-only',
        }),
      ]),
    ),
    register(
      'ETFLG',
      0x1b,
      'Event-trigger flags',
      'Shows what was sent. A set INT blocks the next interrupt; the SOC flags block nothing.',
      TRIGGER_CHANNELS.map(({ name, signal, flagBit }) =>
        flag(name, flagBit, `The module has sent ${signal}.`),
      ),
    ),
    register(
      'ETCLR',
      0x1c,
      'Event-trigger clear',
      'Clears the flags in ETFLG. A handler must clear INT to run again.',
      TRIGGER_CHANNELS.map(({ name, signal, flagBit }) =>
        strobe(name, flagBit, 'clear', `Clears the flag of ${signal}.`),
      ),
    ),
    register(
      'ETFRC',
      0x1d,
      'Event-trigger force',
      'Makes a trigger event from software.',
      TRIGGER_CHANNELS.map(({ name, signal, flagBit }) =>
        strobe(name, flagBit, 'force', `Makes one event for ${signal}.`),
      ),
    ),
  ];
}

function chopper(): Register {
  const widths = times<Choice>(16, (at) => [
    `${8 * (at + 1)} clocks`,
    `Lasts ${8 * (at + 1)} cycles of the module's clock.`,
  ]);
  const rates = times<Choice>(8, (at) => [
    `clock ÷${8 * (at + 1)}`,
    `Repeats every ${8 * (at + 1)} cycles of the module's clock.`,
  ]);
  const duties = times<Choice>(7, (at) => [
    `${at + 1}/8`,
    `High for ${12.5 * (at + 1)} % of the time.`,
  ]);
  return register(
    'PCCTL',
    0x1e,
    'Chopper control',
    'Cuts each pulse into a burst, for gate drivers with a pulse transformer.',
    [
      enable('CHPEN', 0, 'Chops both outputs.', { constantGroup: 'chopperEnable' }),
      choice('OSHTWTH', [4, 1], 'The width of the first pulse of a burst.', widths),
      choice(
        'CHPFREQ',
        [7, 5],
        'The frequency of the carrier. The TBCLK dividers do not affect it.',
        rates,
        { constantGroup: 'chopperFrequency' },
      ),
      choice('CHPDUTY', [10, 8], 'The duty of the carrier.', duties, {
        constantGroup: 'chopperDuty',
      }),
    ],
  );
}

export const EDGE_CONTROLS: readonly Choice[] = [
  ['duty', "The compare's high-resolution half moves the edge."],
  ['phase', 'TBPHSHR moves the edge.'],
];

function highResolution(): Register[] {
  return [
    register(
      'TBPHSHR',
      0x02,
      'High-resolution phase',
      'The part of the phase that is finer than one tick.',
      [numeric('TBPHSHR', [15, 8], 'Micro-steps added to the phase.')],
      { highResolution: true },
    ),
    register(
      'CMPAHR',
      0x08,
      'High-resolution compare A',
      'The part of CMPA that is finer than one tick.',
      [numeric('CMPAHR', [15, 8], 'Micro-steps by which the edge of output A moves.')],
      {
        highResolution: true,
        shadowing: 'Loads as HRCNFG.HRLOAD says, unless CMPCTL.SHDWAMODE makes writes immediate.',
      },
    ),
    register(
      'HRCNFG',
      0x20,
      'HRPWM configuration',
      'Sets which edges are placed finer than one clock cycle.',
      [
        choice('EDGMODE', [1, 0], 'Which edges of output A move by micro-steps.', EDGE_MODES, {
          constantGroup: 'edgeMode',
        }),
        choice('CTLMODE', 2, 'Which register holds the micro-steps of output A.', EDGE_CONTROLS, {
          constantGroup: 'edgeControl',
        }),
        choice(
          'HRLOAD',
          3,
          'When a shadowed CMPAHR becomes active. Keep it the same as LOADAMODE.',
          [AT_ZERO, AT_PERIOD],
          { constantGroup: 'edgeLoad' },
        ),
      ],
      { eallow: true, highResolution: true },
    ),
  ];
}

export function type0Registers(): Register[] {
  return [
    ...timeBase(),
    ...counterCompare(),
    ...actionQualifier(),
    ...deadBand(),
    ...tripZone(),
    ...eventTrigger(),
    chopper(),
    ...highResolution(),
  ];
}

import { RESERVED, type Choice } from './build';

/*
 * Codings that several fields share. Values that mean the same have the same brief everywhere:
 * that is how a constant is seen to fit a field outside its own group.
 */

export const SHADOW_MODES: readonly Choice[] = [
  ['shadowed', 'A write goes to the shadow register and takes effect at the next load.'],
  ['immediate', 'A write takes effect at once.'],
];

export const AT_ZERO: Choice = ['at zero', 'When the counter is 0.'];
export const AT_PERIOD: Choice = ['at period', 'When the counter equals TBPRD.'];
export const AT_ZERO_OR_PERIOD: Choice = [
  'at zero or period',
  'When the counter is 0, and when it equals TBPRD.',
];

export const LOAD_POINTS: readonly Choice[] = [
  AT_ZERO,
  AT_PERIOD,
  AT_ZERO_OR_PERIOD,
  ['never', 'Never: the active value stays as it is.'],
];

export const ACTIONS: readonly Choice[] = [
  ['no action', 'Leaves the output as it is.'],
  ['low', 'Drives the output low.'],
  ['high', 'Drives the output high.'],
  ['toggle', 'Flips the output.'],
];

export const TRIP_ACTIONS: readonly Choice[] = [
  ['high impedance', 'Stops driving the pin.'],
  ['high', 'Holds the pin high.'],
  ['low', 'Holds the pin low.'],
  ['no action', 'Lets the pin go on switching.'],
];

export function compareEvents(compare: string): Choice[] {
  return [
    [`at ${compare} up`, `When the counter reaches ${compare} on its way up.`],
    [`at ${compare} down`, `When the counter reaches ${compare} on its way down.`],
  ];
}

export const TRIGGER_EVENTS: readonly Choice[] = [
  RESERVED,
  AT_ZERO,
  AT_PERIOD,
  RESERVED,
  ...compareEvents('CMPA'),
  ...compareEvents('CMPB'),
];

export const EDGE_MODES: readonly Choice[] = [
  ['off', 'No edge is moved.'],
  ['rising edge', 'The rising edge is moved.'],
  ['falling edge', 'The falling edge is moved.'],
  ['both edges', 'Both edges are moved.'],
];

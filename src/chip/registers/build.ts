import { fieldMask } from '../fields';
import type { EpwmType, Field, FieldOption, Register } from '../types';

/** A type, and what only the later families of type 4 add to it. */
export interface Variant {
  readonly type: EpwmType;
  /** Any module can sync any other, and digital-compare events have latches. */
  readonly freeSync?: boolean;
  /** Any mix of counter events can start the blanking window. */
  readonly blankingMix?: boolean;
}

/** A register before a layout gives it an offset. */
export type Definition = Omit<Register, 'offset'>;

/** One value of a field: a word or two for a hint, then what it does. */
export type Choice = readonly [brief: string, meaning: string];

export const RESERVED: Choice = ['reserved', 'Has no defined use.'];

/** One bit, or the highest and lowest bits, as the guide prints them. */
export type Bits = number | readonly [msb: number, lsb: number];

export type FieldExtras = Partial<
  Pick<
    Field,
    'aliases' | 'reset' | 'access' | 'constantGroup' | 'notSimulated' | 'resetsToOwnModule'
  >
>;

export function span(bits: Bits): { lsb: number; width: number } {
  const [msb, lsb] = typeof bits === 'number' ? [bits, bits] : bits;
  return { lsb, width: msb - lsb + 1 };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const made: T[] = [];
  for (let index = 0; index < Math.floor(count); index++) made.push(make(index));
  return made;
}

/** The entries, to be spread into a list, where the condition holds. */
export function when<T>(condition: boolean | undefined, ...entries: T[]): T[] {
  return condition ? entries : [];
}

export function numeric(name: string, bits: Bits, summary: string, extras?: FieldExtras): Field {
  return { name, ...span(bits), reset: 0, access: 'read-write', summary, ...extras };
}

function toOption(entry: Choice, value: number): FieldOption {
  const [brief, meaning] = entry;
  return entry === RESERVED ? { value, brief, meaning, reserved: true } : { value, brief, meaning };
}

/** `choices` go by rising value, and the values past their end are reserved. */
export function choice(
  name: string,
  bits: Bits,
  summary: string,
  choices: readonly Choice[],
  extras?: FieldExtras,
): Field {
  const field = numeric(name, bits, summary, extras);
  const options = times(2 ** field.width, (value) => toOption(choices[value] ?? RESERVED, value));
  return { options, ...field };
}

const OFF_ON: readonly Choice[] = [
  ['off', 'Disabled.'],
  ['on', 'Enabled.'],
];

export function enable(name: string, bit: number, summary: string, extras?: FieldExtras): Field {
  return choice(name, bit, summary, OFF_ON, extras);
}

const NO_YES: readonly Choice[] = [
  ['clear', 'No.'],
  ['set', 'Yes.'],
];

export function flag(name: string, bit: number, summary: string, extras?: FieldExtras): Field {
  return choice(name, bit, summary, NO_YES, { access: 'read-only', ...extras });
}

export function strobe(name: string, bit: number, brief: string, summary: string): Field {
  const choices: Choice[] = [
    ['no effect', 'Writing 0 does nothing.'],
    [brief, summary],
  ];
  return choice(name, bit, summary, choices, { access: 'strobe' });
}

export const READ_ONLY: FieldExtras = { access: 'read-only' };

export type RegisterExtras = Partial<
  Pick<Register, 'aliases' | 'words' | 'eallow' | 'shadowing' | 'highResolution'>
>;

export const PROTECTED: RegisterExtras = { eallow: true };

function unionOf(fields: readonly Field[], bitsOf: (field: Field) => number): number {
  return fields.reduce((bits, field) => bits | bitsOf(field), 0) >>> 0;
}

export function register(
  name: string,
  title: string,
  summary: string,
  fields: readonly Field[],
  extras?: RegisterExtras,
): Definition {
  return {
    name,
    title,
    summary,
    words: 1,
    eallow: false,
    fields: [...fields].sort((a, b) => a.lsb - b.lsb),
    reset: unionOf(fields, (field) => field.reset << field.lsb),
    writableMask: unionOf(fields, (field) => (field.access === 'read-only' ? 0 : fieldMask(field))),
    ...extras,
  };
}

/** A register that holds one number, in all 16 bits unless `bits` says otherwise. */
export function plainRegister(
  name: string,
  title: string,
  summary: string,
  {
    bits = [15, 0],
    access = 'read-write',
    ...extras
  }: RegisterExtras & { bits?: Bits; access?: Field['access'] } = {},
): Definition {
  return register(name, title, summary, [numeric(name, bits, summary, { access })], extras);
}

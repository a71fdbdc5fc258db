import { fieldMask } from '../fields';
import type { EpwmType, Field, FieldOption, Register, RegisterMap } from '../types';

/** One value of a field: a word or two for a hint, then what it does. */
export type Choice = readonly [brief: string, meaning: string];

export const RESERVED: Choice = ['reserved', 'Has no defined use.'];

/** One bit, or the highest and lowest bits, as the guide prints them. */
export type Bits = number | readonly [msb: number, lsb: number];

export type FieldExtras = Partial<
  Pick<Field, 'aliases' | 'reset' | 'access' | 'constantGroup' | 'notSimulated'>
>;

export function span(bits: Bits): { lsb: number; width: number } {
  const [msb, lsb] = typeof bits === 'number' ? [bits, bits] : bits;
  return { lsb, width: msb - lsb + 1 };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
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
  return { ...field, options };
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

export function strobe(
  name: string,
  bit: number,
  brief: string,
  summary: string,
  extras?: FieldExtras,
): Field {
  const choices: Choice[] = [
    ['no effect', 'Writing 0 does nothing.'],
    [brief, summary],
  ];
  return choice(name, bit, summary, choices, { access: 'strobe', ...extras });
}

export type RegisterExtras = Partial<
  Pick<
    Register,
    'aliases' | 'words' | 'eallow' | 'shadowing' | 'highResolution' | 'lowerHalf' | 'mirrorOf'
  >
>;

export const PROTECTED: RegisterExtras = { eallow: true };

function unionOf(fields: readonly Field[], bitsOf: (field: Field) => number): number {
  return fields.reduce((bits, field) => bits | bitsOf(field), 0) >>> 0;
}

function layOut(fields: readonly Field[]): Pick<Register, 'fields' | 'reset' | 'writableMask'> {
  return {
    fields: [...fields].sort((a, b) => a.lsb - b.lsb),
    reset: unionOf(fields, (field) => field.reset << field.lsb),
    writableMask: unionOf(fields, (field) => (field.access === 'read-only' ? 0 : fieldMask(field))),
  };
}

export function register(
  name: string,
  offset: number,
  title: string,
  summary: string,
  fields: readonly Field[],
  extras?: RegisterExtras,
): Register {
  return { name, offset, title, summary, words: 1, eallow: false, ...layOut(fields), ...extras };
}

/** A register that holds one 16-bit number. */
export function plainRegister(
  name: string,
  offset: number,
  title: string,
  summary: string,
  extras?: RegisterExtras,
): Register {
  return register(name, offset, title, summary, [numeric(name, [15, 0], summary)], extras);
}

export function registerMap(type: EpwmType, unordered: readonly Register[]): RegisterMap {
  const registers = [...unordered].sort((a, b) => a.offset - b.offset);
  const byName = new Map<string, Register>();
  const byOffset = new Map<number, Register>();
  for (const entry of registers) {
    for (const name of [entry.name, ...(entry.aliases ?? [])]) byName.set(name, entry);
    for (let word = 0; word < entry.words; word++) byOffset.set(entry.offset + word, entry);
  }
  return { type, registers, byName, byOffset, size: Math.max(...byOffset.keys()) + 1 };
}

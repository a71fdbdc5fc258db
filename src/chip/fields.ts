import type { Field, Register } from './types';

type BitSpan = Pick<Field, 'lsb' | 'width'>;

export function fieldMask({ lsb, width }: BitSpan): number {
  return ((-1 >>> (32 - width)) << lsb) >>> 0;
}

export function fieldValue(field: BitSpan, registerValue: number): number {
  return (registerValue & fieldMask(field)) >>> field.lsb;
}

export function findField(register: Register, name: string): Field | undefined {
  return (
    register.fields.find((field) => field.name === name) ??
    register.fields.find((field) => field.aliases?.includes(name))
  );
}

/** The fields that have at least one bit in `mask`. */
export function fieldsUnder(register: Register, mask: number): Field[] {
  return register.fields.filter((field) => (fieldMask(field) & mask) !== 0);
}

/** `Register.reset`, with the link fields naming the module itself, which means "not linked". */
export function resetOf(register: Register, module: number): number {
  return register.fields
    .filter((field) => field.resetsToOwnModule)
    .reduce((value, field) => value + (module - 1) * 2 ** field.lsb, register.reset);
}

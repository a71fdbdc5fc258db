import { memo } from '../util/memo';
import type { Field, Register, RegisterMap } from './types';

type BitSpan = Pick<Field, 'lsb' | 'width'>;

export function fieldMask({ lsb, width }: BitSpan): number {
  return ((-1 >>> (32 - width)) << lsb) >>> 0;
}

export function fieldValue(field: BitSpan, registerValue: number): number {
  return (registerValue & fieldMask(field)) >>> field.lsb;
}

/** A field's value, if all its bits are known. */
export function knownField(
  bits: { value: number; known: number },
  field: BitSpan,
): number | undefined {
  return (fieldMask(field) & ~bits.known) === 0 ? fieldValue(field, bits.value) : undefined;
}

export function findField(register: Register, name: string): Field | undefined {
  return (
    register.fields.find((field) => field.name === name) ??
    register.fields.find((field) => field.aliases?.includes(name))
  );
}

type Found = readonly [Register, Field] | readonly [];

/** The rules ask for the same few hundred paths in each module, after each edit. */
const knownPaths = memo<RegisterMap, Map<string, Found>>(() => new Map());

/** By a path such as "TBCTL.CTRMODE". A register's own name stands for its first field. */
export function fieldAt(map: RegisterMap, path: string): Found {
  const known = knownPaths(map).get(path);
  if (known) return known;
  const [registerName = '', name] = path.split('.');
  const register = map.byName.get(registerName);
  const field = register && (name ? findField(register, name) : register.fields[0]);
  if (!field) return [];
  const found = [register, field] as const;
  knownPaths(map).set(path, found);
  return found;
}

/** The one field of a register that holds a number, such as TBPRD. */
export function numberField({ fields }: Register): Field | undefined {
  const [only, second] = fields;
  return second || only?.options ? undefined : only;
}

/** "TBCTL.CTRMODE", or "TBPRD" for a number. */
export function fieldLabel(register: Register, field: Field | undefined): string {
  return !field || numberField(register) ? register.name : `${register.name}.${field.name}`;
}

/** "2 (up-down)", or just the number. */
export function valueText(field: Field | undefined, value: number): string {
  const brief = field?.options?.[value]?.brief;
  return brief ? `${value} (${brief})` : String(value);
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

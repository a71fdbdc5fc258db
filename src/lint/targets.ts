/** What a write aims at, as its source names it. */
import type { Analysis, RegisterWrite } from '../analysis/types';
import { constantsOfField } from '../chip/constants';
import { fieldMask, findField } from '../chip/fields';
import { halvesMember } from '../chip/spelling';
import type { Field } from '../chip/types';

/** The field of `.bit.NAME`, or the one field of a plain number. None for `.all`. */
export function targetField({
  assignment,
  register,
  mask,
  paired,
}: RegisterWrite): Field | undefined {
  const name = assignment.members.at(-1)?.name ?? '';
  const named = findField(register, name);
  if (named && (fieldMask(named) & mask) !== 0) return named;
  const [only, second] = register.fields;
  return second || paired || only?.options ? undefined : only;
}

/** "TBCTL.CTRMODE" or "TBPRD". */
export function targetName(write: RegisterWrite): string {
  const { name, fields } = write.register;
  const field = targetField(write);
  return field && (fields.length > 1 || field.options) ? `${name}.${field.name}` : name;
}

/** `2 (up-down)`, or just the number. */
export function valueText(field: Field | undefined, value: number): string {
  const brief = field?.options?.find((option) => option.value === value)?.brief;
  return brief ? `${value} (${brief})` : String(value);
}

/** TI's name for this value of the field, unless the project's headers give it another value. */
export function constantFor(analysis: Analysis, field: Field, value: number): string | undefined {
  return constantsOfField(analysis.device.value.epwmType, field).find(
    (constant) => constant.value === value && analysis.constants.get(constant.name) === value,
  )?.name;
}

/** How the main half of a 32-bit pair is spelt: `half.CMPA`, or `bit.CMPA` on type 4. */
export function mainHalf(analysis: Analysis, register: string): string {
  return `${halvesMember(analysis.device.value.epwmType)}.${register}`;
}

/** Writing all ones is a common way to clear every flag, and means no bit in particular. */
export function isAllOnes({ bits, mask }: RegisterWrite): boolean {
  return (mask & 0xffff) === 0xffff && [0xff, 0xffff, 0xffffffff].includes(bits.value);
}

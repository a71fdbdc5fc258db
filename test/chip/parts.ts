import { devices, findDevice } from '../../src/chip/devices';
import { findField } from '../../src/chip/fields';
import type { FieldReader } from '../../src/chip/types';

export const device = (name: string) => findDevice(name)!;

export const registerOf = (part: string, name: string) =>
  device(part).registerMap.byName.get(name)!;

/** `path` is "TBCTL.CTRMODE". */
export function fieldOf(part: string, path: string) {
  const [register, field] = path.split('.');
  return findField(registerOf(part, register!), field!)!;
}

/** The largest part of each family. */
export const families = devices.filter((part, at) => part.family !== devices[at - 1]?.family);

/** A reader that knows these values, keyed "REGISTER.FIELD" or "Instance.REGISTER.FIELD". */
export function written(values: Record<string, number> = {}): FieldReader {
  return (register, field, instance) =>
    values[`${instance}.${register}.${field}`] ?? values[`${register}.${field}`];
}

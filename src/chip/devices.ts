import { devicesOf } from './families/build';
import { TYPE_0_FAMILIES } from './families/type0';
import type { Device } from './types';

/** By family, each with its largest part first. */
export const devices: readonly Device[] = TYPE_0_FAMILIES.flatMap(devicesOf);

/** "TMS320F28335PGFA" and "f28335pgfa" both give "28335PGFA". */
function partNumber(name: string): string {
  return name
    .trim()
    .toUpperCase()
    .replace(/^(TM[SXP]320|SM320|DSP)?[FC]?/, '');
}

/** Letters may follow a name, for the package and the grade; a digit would make it another part. */
function isNamedBy(text: string, name: string): boolean {
  const number = partNumber(name);
  return text.startsWith(number) && !/^[\dX]/.test(text.slice(number.length));
}

/** Takes a part's name or order code in any case. A family's name gives its largest part. */
export function findDevice(name: string): Device | undefined {
  const text = partNumber(name);
  return (
    devices.find((device) => isNamedBy(text, device.name)) ??
    devices.find((device) => isNamedBy(text, device.family))
  );
}

function requireDevice(name: string): Device {
  const device = findDevice(name);
  if (!device) throw new Error(`There is no data for ${name}.`);
  return device;
}

export const DEFAULT_DEVICE: Device = requireDevice('F28335');

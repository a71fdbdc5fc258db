// Finds the name of a C2000 in a header's name, a folder's or a project file's value.
import { DEFAULT_DEVICE, findDevice } from '../chip/devices';
import type { Device } from '../chip/types';

export interface NamedPart {
  /** For a part that is not supported, the nearest one that is. */
  readonly device: Device;
  readonly unsupported?: string;
}

const PART_NUMBER =
  /(?:^|[^A-Z\d]|TMS320[FC]|DSP|F|C)(28(?:[MPE]\d{2,3}|\d{1,5})(?:X[DS0]?|[A-Z]*)|29[HP]\d\d)(?!\d)/g;

/** Families that are not supported, each with the part that is most like it. */
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^281[0-2X](?!\d)/, 'F2808'],
  [/^(?:28001[35][\dX]|28E1)/, 'F28002x'],
  [/^28P55/, 'F28003x'],
  [/^(?:28P|29[HP])/, 'F2838x'],
];

/** Names that TI's files use for a family besides its own. */
const FAMILY_SPELLINGS: Readonly<Record<string, string>> = {
  '2802X0': 'F2802x',
  '2837X': 'F2837xD',
  '28M35X': 'F28M35',
  '28M36X': 'F28M36',
};

function partNumbered(number: string): NamedPart | undefined {
  const nearest = UNSUPPORTED.find(([pattern]) => pattern.test(number))?.[1];
  if (nearest !== undefined) {
    const device = findDevice(nearest) ?? DEFAULT_DEVICE;
    return { device, unsupported: `F${number.replace('X', 'x')}` };
  }
  const family = FAMILY_SPELLINGS[number] ?? number.replace(/\d(?=[A-Z]*$)/, 'X');
  const device = findDevice(number) ?? findDevice(family);
  return device && { device };
}

/** "DSP2833x_Device.h", "TMS320C28XX.TMS320F28069" and "_LAUNCHXL_F28379D" each name one. */
export function partNamedIn(text: string): NamedPart | undefined {
  if (!/2[89]/.test(text)) return undefined;
  for (const [, number = ''] of text.toUpperCase().matchAll(PART_NUMBER)) {
    const part = partNumbered(number);
    if (part) return part;
  }
  return undefined;
}

/** What two parts have in common if one set of TI's headers serves both. */
export function headerFamilyOf({ device, unsupported }: NamedPart): string {
  if (unsupported !== undefined)
    return unsupported.slice(0, unsupported.startsWith('F280') ? 7 : 6);
  return device.family.replace('F2823x', 'F2833x').replace('F2801x', 'F280x');
}

export function headerFamilyIn(text: string): string | undefined {
  const part = partNamedIn(text);
  return part && headerFamilyOf(part);
}

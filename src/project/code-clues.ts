// The ePWM type that code was written for, where nothing names its device.
import { findConstant } from '../chip/constants';
import { DEFAULT_DEVICE, findDevice } from '../chip/devices';
import { findField } from '../chip/fields';
import { spellingOf } from '../chip/spelling';
import type { Device } from '../chip/types';

export interface CodeClue {
  readonly device: Device;
  /** What the code has that type 0 lacks. */
  readonly sign: string;
}

/** A much-used part of each later type. Where several fit the code, the first is taken. */
const TYPICAL_PARTS = ['F28069', 'F28379D', 'F28M36'];

const LIBRARY_SIGNS: readonly (readonly [RegExp, string])[] = [
  [/\bEPWM_(?:set(?:TimeBase|CounterCompare|ActionQualifier|DeadBand)\w+|O_\w+)/, 'F28379D'],
  [
    /\b(?:CpuSysRegs|ClkCfgRegs|SyncSocRegs|Adc[a-d](?:Result)?Regs|InitSysPll|[Ff]28x_[Pp]roject)\b/,
    'F28379D',
  ],
  [/\bPWM_(?:Handle|setCounterMode|setCmp[AB])\b/, 'F28027'],
];

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const REGISTER_USE =
  /(?:EPwm\d+Regs\.|ePWM\[\w+\]\)\.|->)([A-Z][A-Z\d]+)\b(?:\.(bit|half)\.(\w+))?/g;
const DEFINED_NAME = /\bdefine[ \t]+(\w+)/g;
const ASSIGNED_CONSTANT = /\.bit\.\w+\s*=\s*([A-Z]+_\w+)/g;

/** One thing that the code does, with a test of whether a device's headers allow it. */
type Use = readonly [text: string, fits: (device: Device) => boolean];

function registerUse([, name = '', view, field = '']: RegExpMatchArray): Use {
  const fits = ({ registerMap, epwmType }: Device): boolean => {
    const register = registerMap.byName.get(name);
    if (!register || view === undefined) return register !== undefined;
    const spelling = spellingOf(register, epwmType);
    if (spelling === 'pair') return view === 'half' || epwmType === 4;
    return spelling === 'union' && view === 'bit' && findField(register, field) !== undefined;
  };
  return [view === undefined ? name : `${name}.${view}.${field}`, fits];
}

function usesIn(code: string): Use[] {
  const namesIn = (pattern: RegExp): Set<string> =>
    new Set(Array.from(code.matchAll(pattern), ([, name = '']) => name));
  const own = namesIn(DEFINED_NAME);
  const constants = [...namesIn(ASSIGNED_CONSTANT)]
    .filter((name) => !own.has(name))
    .map((name): Use => [name, ({ epwmType }) => findConstant(epwmType, name) !== undefined]);
  return [...new Map([...Array.from(code.matchAll(REGISTER_USE), registerUse), ...constants])];
}

export function laterTypeIn(text: string): CodeClue | undefined {
  const code = text.replace(COMMENT, ' ');
  for (const [pattern, part] of LIBRARY_SIGNS) {
    const sign = pattern.exec(code)?.[0];
    const device = sign && findDevice(part);
    if (device) return { device, sign };
  }
  const uses = usesIn(code);
  const misfits = uses.filter(([, fits]) => !fits(DEFAULT_DEVICE));
  if (misfits.length === 0) return undefined;
  const score = (device: Device): number => uses.filter(([, fits]) => fits(device)).length;
  const device = TYPICAL_PARTS.flatMap((part) => findDevice(part) ?? []).reduce(
    (best, next) => (score(next) > score(best) ? next : best),
    DEFAULT_DEVICE,
  );
  const sign = misfits.find(([, fits]) => fits(device))?.[0];
  return sign === undefined ? undefined : { device, sign };
}

import { convert, type Constant } from './arithmetic';
import {
  doubleType,
  FLOAT,
  INT,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  type IntegerType,
} from './types';

const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,3})$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const DECIMAL_FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fl]?)$/;
const LONGEST_NUMBER = 400;
const INTEGER_TYPES = [INT, UNSIGNED_INT, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG];

/** Nothing if the text is not a number of C. */
export function numberValue(text: string, eabi: boolean): Constant | undefined {
  if (SMALL_DECIMAL.test(text)) return { type: INT, value: Number(text) };
  if (text.length > LONGEST_NUMBER) return undefined;
  const lower = text.toLowerCase();
  const integer = INTEGER.exec(lower);
  if (integer) return integerValue(integer[1] ?? '', integer[2] ?? '');
  const decimal = DECIMAL_FLOAT.exec(lower);
  if (decimal) return floatValue(Number(decimal[1]), decimal[2], eabi);
  const hex = HEX_FLOAT.exec(lower);
  if (!hex) return undefined;
  const [, whole = '', fraction = '', exponent, suffix] = hex;
  const scale = 2 ** (Number(exponent) - 4 * fraction.length);
  return floatValue(parseInt(`0${whole}${fraction}`, 16) * scale, suffix, eabi);
}

/** The first type that holds the value. Only `u` makes a decimal number unsigned. */
function integerValue(digits: string, suffix: string): Constant {
  const spelled = /^0\d/.test(digits) ? `0o${digits}` : digits;
  const size = Number(spelled);
  const unsigned = suffix.includes('u');
  const leastBits = 16 << (suffix.length - Number(unsigned));
  const fits = ({ bits, signed }: IntegerType): boolean =>
    bits >= leastBits &&
    (signed ? !unsigned : unsigned || digits.startsWith('0')) &&
    size < 2 ** (signed ? bits - 1 : bits);
  const type = INTEGER_TYPES.find(fits);
  if (type && type.bits < 64) return { type, value: size };
  const value = BigInt.asUintN(64, BigInt(spelled));
  return { type: unsigned || value >> 63n ? UNSIGNED_LONG_LONG : LONG_LONG, value };
}

function floatValue(value: number, suffix: string | undefined, eabi: boolean): Constant {
  const type = suffix === 'f' ? FLOAT : suffix === 'l' ? LONG_DOUBLE : doubleType(eabi);
  return { type, value: convert(value, type) };
}

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|(.))/g;
const CONTROLS: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The contents of a string or character literal. */
export function quotedValue(text: string): string {
  const inside = text.slice(text.search(/["']/) + 1, -1);
  return inside.replace(
    ESCAPE,
    (_, octal?: string, hex?: string, unicode?: string, other: string = '') => {
      if (other) return CONTROLS[other] ?? other;
      return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex ?? unicode ?? '', 16));
    },
  );
}

/** Of several characters, the last counts. */
export function characterValue(text: string): Constant {
  const contents = quotedValue(text);
  return { type: INT, value: convert(contents.charCodeAt(contents.length - 1), INT) };
}

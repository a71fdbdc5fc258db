// The short cut for what nearly all code does: known numbers of up to 32 bits, with no history.
// Each function gives nothing where the general way must be taken.
import {
  COMPARISONS,
  ON_FLOATS,
  ON_INTEGERS,
  isComparison,
  type BinaryOperator,
  type Formulas,
} from '../../c/arithmetic';
import type { CType } from '../../c/types';
import type { Value } from './value';

export type PlainType = 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32';

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

export function plainTypeOf(type: CType): PlainType | undefined {
  if (type.kind === 'pointer') return 'uint32';
  if (type.kind === 'float') return type.bits === 32 ? 'float32' : undefined;
  if (type.kind !== 'integer' || type.boolean || type.bits === 64) return undefined;
  if (type.bits === 16) return type.signed ? 'int16' : 'uint16';
  return type.signed ? 'int32' : 'uint32';
}

function wrap(value: number, type: PlainType): number {
  switch (type) {
    case 'int16':
      return (value << 16) >> 16;
    case 'uint16':
      return value & 0xffff;
    case 'int32':
      return value | 0;
    case 'uint32':
      return value >>> 0;
    case 'float32':
      return Math.fround(value);
  }
}

export interface Words {
  read(address: number): unknown;
  write(address: number, word: Value): void;
}

export function readPlain(memory: Words, address: number, type: PlainType): number | undefined {
  const low = memory.read(address);
  if (typeof low !== 'number') return undefined;
  if (type === 'int16' || type === 'uint16') return wrap(low, type);
  const high = memory.read(address + 1);
  if (typeof high !== 'number') return undefined;
  const bits = (high << 16) | (low & 0xffff);
  if (type !== 'float32') return wrap(bits, type);
  floatBits[0] = bits;
  return float[0];
}

/** Returns the number as it is stored. */
export function writePlain(memory: Words, address: number, type: PlainType, value: number): number {
  const stored = wrap(value, type);
  let bits = stored;
  if (type === 'float32') {
    float[0] = stored;
    bits = floatBits[0] ?? 0;
  }
  memory.write(address, bits & 0xffff);
  if (type !== 'int16' && type !== 'uint16') memory.write(address + 1, bits >>> 16);
  return stored;
}

const FLOAT_FORMULAS: Formulas<number> = { ...ON_FLOATS, ...COMPARISONS };

/** These do not wrap, so that an overflow shows. */
const INTEGER_FORMULAS: Formulas<number> = {
  ...ON_INTEGERS,
  ...FLOAT_FORMULAS,
  '<<': (left, right) => left * (POWERS_OF_TWO[right] ?? NaN),
  '>>': (left, right) => Math.floor(left / (POWERS_OF_TWO[right] ?? NaN)),
};

const POWERS_OF_TWO = Array.from({ length: 32 }, (_, exponent) => 2 ** exponent);

export class PlainOperation {
  private readonly formula: Formulas<number>[BinaryOperator];
  private readonly isShift: boolean;
  private readonly resultType: PlainType;

  /** With `mustFit`, a result that wraps is left to the general way, which records that. */
  constructor(
    operator: BinaryOperator,
    private readonly type: PlainType,
    private readonly mustFit: boolean,
  ) {
    this.formula = (type === 'float32' ? FLOAT_FORMULAS : INTEGER_FORMULAS)[operator];
    this.isShift = operator === '<<' || operator === '>>';
    this.resultType = isComparison(operator) ? 'int16' : type;
  }

  apply(left: number, right: number): number | undefined {
    const { type } = this;
    const exact = this.formula?.(wrap(left, type), this.isShift ? right : wrap(right, type)) ?? NaN;
    if (!(Math.abs(exact) <= Number.MAX_SAFE_INTEGER)) return undefined;
    const result = wrap(exact, this.resultType);
    return this.mustFit && result !== exact ? undefined : result;
  }
}

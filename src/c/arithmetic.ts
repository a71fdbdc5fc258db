// Arithmetic on known values, as the C28x does it. The parser and the interpreter share it.
import { INT, type ArithmeticType, type IntegerType } from './types';

/** A `bigint` for the 64-bit integer types, and a `number` for all others. */
export type Scalar = number | bigint;

export interface Constant {
  readonly type: ArithmeticType;
  readonly value: Scalar;
}

export type UnaryOperator = '+' | '-' | '~' | '!';
export type Comparison = '<' | '>' | '<=' | '>=' | '==' | '!=';
export type BinaryOperator =
  '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | Comparison;

/** Nothing where C gives no result. The result is not yet cut to its type. */
export type Formulas<Operand> = {
  readonly [Operator in BinaryOperator]?: (left: Operand, right: Operand) => Operand | undefined;
};

export const COMPARISONS: Readonly<Record<Comparison, (left: Scalar, right: Scalar) => number>> = {
  '<': (left, right) => Number(left < right),
  '>': (left, right) => Number(left > right),
  '<=': (left, right) => Number(left <= right),
  '>=': (left, right) => Number(left >= right),
  '==': (left, right) => Number(left === right),
  '!=': (left, right) => Number(left !== right),
};

export const ON_FLOATS: Formulas<number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

export const ON_INTEGERS: Formulas<number> = {
  ...ON_FLOATS,
  '*': Math.imul,
  '/': (left, right) => (right === 0 ? undefined : left / right),
  '%': (left, right) => (right === 0 ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

const ON_BIG_INTEGERS: Formulas<bigint> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return (
    operator === '<' ||
    operator === '>' ||
    operator === '<=' ||
    operator === '>=' ||
    operator === '==' ||
    operator === '!='
  );
}

export function isTrue(value: Scalar): boolean {
  return value !== 0 && value !== 0n;
}

/** No type is narrower than `int`, so only `_Bool` changes. */
export function promote(type: ArithmeticType): ArithmeticType {
  return type.kind === 'integer' && type.boolean ? INT : type;
}

/** The usual arithmetic conversions. */
export function commonType(left: ArithmeticType, right: ArithmeticType): ArithmeticType {
  if (left.kind !== right.kind) return left.kind === 'float' ? left : right;
  if (left.bits !== right.bits) return left.bits > right.bits ? left : right;
  const promoted = promote(left);
  return promoted.kind === 'integer' && promoted.signed ? promote(right) : promoted;
}

/** The type that the operation is carried out in. A comparison then yields an `int`. */
export function operandType(
  operator: BinaryOperator,
  left: ArithmeticType,
  right: ArithmeticType,
): ArithmeticType {
  return operator === '<<' || operator === '>>' ? promote(left) : commonType(left, right);
}

/** Floats are cut towards zero, and integers wrap. */
export function convert(value: Scalar, type: ArithmeticType): Scalar {
  if (type.kind === 'float') return type.bits === 32 ? Math.fround(Number(value)) : Number(value);
  if (type.boolean) return isTrue(value) ? 1 : 0;
  if (type.bits === 64) {
    return type.signed ? BigInt.asIntN(64, toBigInt(value)) : BigInt.asUintN(64, toBigInt(value));
  }
  const low = typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value;
  if (type.bits === 32) return type.signed ? low | 0 : low >>> 0;
  return type.signed ? (low << 16) >> 16 : low & 0xffff;
}

function toBigInt(value: Scalar): bigint {
  if (typeof value === 'bigint') return value;
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
}

export function truthValue(holds: boolean): Constant {
  return { type: INT, value: holds ? 1 : 0 };
}

/** Nothing for `~` on a float. */
export function applyUnary(operator: UnaryOperator, operand: Constant): Constant | undefined {
  const type = promote(operand.type);
  switch (operator) {
    case '!':
      return truthValue(!isTrue(operand.value));
    case '+':
      return { type, value: operand.value };
    case '-':
      return { type, value: convert(-operand.value, type) };
    case '~':
      return type.kind === 'float' ? undefined : { type, value: convert(~operand.value, type) };
  }
}

/** Nothing where C gives no result: a division by zero, a negative shift, `%` on floats. */
export function applyBinary(
  operator: BinaryOperator,
  left: Constant,
  right: Constant,
): Constant | undefined {
  const type = operandType(operator, left.type, right.type);
  const first = convert(left.value, type);
  let result: Scalar | undefined;
  if (operator === '<<' || operator === '>>') {
    if (type.kind === 'float' || right.type.kind === 'float') return undefined;
    result = shift(operator, first, Number(right.value), type);
  } else {
    const second = convert(right.value, type);
    if (isComparison(operator)) return { type: INT, value: COMPARISONS[operator](first, second) };
    if (type.kind === 'float') result = ON_FLOATS[operator]?.(Number(first), Number(second));
    else if (type.bits === 64) result = ON_BIG_INTEGERS[operator]?.(BigInt(first), BigInt(second));
    else result = ON_INTEGERS[operator]?.(Number(first), Number(second));
  }
  return result === undefined ? undefined : { type, value: convert(result, type) };
}

function shift(
  operator: '<<' | '>>',
  value: Scalar,
  count: number,
  type: IntegerType,
): Scalar | undefined {
  if (count < 0) return undefined;
  if (count >= type.bits) return operator === '>>' && value < 0 ? -1 : 0;
  if (typeof value === 'bigint')
    return operator === '<<' ? value << BigInt(count) : value >> BigInt(count);
  if (operator === '<<') return value << count;
  return type.signed ? value >> count : value >>> count;
}

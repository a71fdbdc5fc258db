// C's conversions and operators, on values that may be unknown or have a history.
import {
  applyBinary,
  convert,
  isComparison,
  operandType,
  type BinaryOperator,
  type Scalar,
} from '../../c/arithmetic';
import type { Span } from '../../c/source';
import {
  INT,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  UNSIGNED_LONG,
  isArithmetic,
  type ArithmeticType,
  type CType,
  type UnknownType,
} from '../../c/types';
import type { Overflow } from '../bus';
import { combine, combineEchoes, extend, maskEcho, patternOf } from './known-bits';
import { PlainOperation, plainTypeOf } from './plain';
import { binaryTerm, convertTerm, numberTerm } from './term';
import {
  ALL,
  hasTerm,
  termOf,
  withTerm,
  NO_NAMES,
  lowMask,
  namesOf,
  overflowOf,
  scalarOf,
  traced,
  truthOf,
  uniteNames,
  unknown,
  unknownTruth,
  type Traced,
  type Value,
} from './value';

/** Of an undeclared name. Its value is taken as a `long` if it is whole, and else as a float. */
export const UNTYPED: UnknownType = { kind: 'unknown', name: '' };

export interface Operation {
  readonly type: CType;
  readonly apply: (left: Value, right: Value) => Value;
}

/** Pointers compute as the numbers that they are. */
function numericType(type: CType): ArithmeticType | undefined {
  if (isArithmetic(type)) return type;
  return type.kind === 'pointer' ? UNSIGNED_LONG : undefined;
}

export function convertValue(value: Value, to: CType): Value {
  const type = numericType(to);
  if (!type) return value;
  if (typeof value === 'object') {
    const converted = convertTraced(value, type);
    const isTruth = type.kind === 'integer' && type.boolean;
    return value.term && !isTruth ? withTerm(converted, convertTerm(value.term, type)) : converted;
  }
  if (type.kind === 'integer' && typeof value === 'number' && !Number.isFinite(value)) {
    return unknown(NO_NAMES);
  }
  return convert(value, type);
}

function convertTraced(value: Traced, type: ArithmeticType): Value {
  if (type.kind === 'integer' && type.boolean) return toTruth(value);
  if (value.known === 0 && !value.echo && !value.term && type.kind === 'float') return value;
  const isNarrow = type.kind === 'integer' && type.bits <= 32;
  const echo = isNarrow ? maskEcho(value.echo, lowMask(type.bits)) : undefined;
  if (value.known === ALL) {
    const result = convert(value.value, type);
    // 200 * 200 wraps as an `int`, and is right again as an unsigned one.
    const overflow = result === value.overflow?.exact ? undefined : value.overflow;
    return traced(result, ALL, NO_NAMES, overflow, echo);
  }
  if (!isNarrow) return unknown(value.names, value.overflow);
  const { bits, known } = extend(patternOf(value), type.bits, type.signed);
  return traced(convert(bits, type), known, value.names, value.overflow, echo);
}

export function toTruth(value: Value, negated = false): Value {
  const truth = truthOf(value);
  if (truth !== undefined) return Number(truth !== negated);
  const result = unknownTruth(namesOf(value));
  if (!hasTerm(value)) return result;
  return withTerm(
    result,
    binaryTerm(negated ? '==' : '!=', termOf(value), numberTerm(0), LONG_DOUBLE),
  );
}

/** With `watched`, a 16-bit result that wraps is marked as an overflow at that span. */
export function operation(
  operator: BinaryOperator,
  leftType: CType,
  rightType: CType,
  watched?: Span,
): Operation {
  const left = numericType(leftType);
  const right = numericType(rightType);
  if (left && right) {
    const type = operandType(operator, left, right);
    const span = type.bits === 16 && WRAPPING.has(operator) ? watched : undefined;
    const plainType = plainTypeOf(type);
    const plain = plainType && new PlainOperation(operator, plainType, span !== undefined);
    return {
      type: isComparison(operator) ? INT : type,
      apply: (first, second) =>
        (typeof first === 'number' && typeof second === 'number'
          ? plain?.apply(first, second)
          : undefined) ?? calculate(operator, first, left, second, right, span),
    };
  }
  const float = [left, right].find((type) => type?.kind === 'float');
  const standIn = (value: Value): ArithmeticType => float ?? typeOfValue(value);
  return {
    type: isComparison(operator) ? INT : (float ?? UNTYPED),
    apply: (first, second) =>
      calculate(operator, first, left ?? standIn(first), second, right ?? standIn(second)),
  };
}

function typeOfValue(value: Value): ArithmeticType {
  const scalar = scalarOf(value) ?? 0;
  if (typeof scalar === 'bigint') return LONG_LONG;
  if (scalar === (scalar | 0)) return LONG;
  return scalar === scalar >>> 0 ? UNSIGNED_LONG : LONG_DOUBLE;
}

function calculate(
  operator: BinaryOperator,
  left: Value,
  leftType: ArithmeticType,
  right: Value,
  rightType: ArithmeticType,
  watched?: Span,
): Value {
  const first = scalarOf(left);
  const second = scalarOf(right);
  if (first === undefined || second === undefined) {
    const type = operandType(operator, leftType, rightType);
    const result = calculateUnknown(operator, left, right, type);
    if (!hasTerm(left) && !hasTerm(right)) return result;
    return withTerm(result, binaryTerm(operator, termOf(left), termOf(right), type));
  }
  const result = applyBinary(
    operator,
    { type: leftType, value: first },
    { type: rightType, value: second },
  )?.value;
  if (result === undefined || (operator === '/' && second === 0)) return unknown(NO_NAMES);
  const overflow = watched && findOverflow(operator, first, second, result, watched);
  if (!overflow && first === left && second === right) return result;
  const earlier = inheritedOverflow(operator, left, right);
  return traced(result, ALL, NO_NAMES, earlier ?? overflow, combineEchoes(operator, left, right));
}

function calculateUnknown(
  operator: BinaryOperator,
  left: Value,
  right: Value,
  type: ArithmeticType,
): Value {
  const names = uniteNames(namesOf(left), namesOf(right));
  const overflow = inheritedOverflow(operator, left, right);
  if (type.kind === 'float' || type.bits === 64) {
    if (isComparison(operator)) return unknownTruth(names);
    const isZero = truthOf(left) === false || truthOf(right) === false;
    const absorbs = operator === '*' || operator === '&';
    return isZero && absorbs ? convert(0, type) : unknown(names, overflow);
  }
  const first = convertValue(left, type);
  const second = operator === '<<' || operator === '>>' ? right : convertValue(right, type);
  const { bits, known } = combine(operator, patternOf(first), patternOf(second), type);
  const result = traced(bits, known, names, overflow, combineEchoes(operator, first, second));
  return convertValue(result, type);
}

const WRAPPING: ReadonlySet<BinaryOperator> = new Set(['*', '+', '<<']);

/** A mask says that only the low bits are wanted, and a comparison yields a new value. */
function inheritedOverflow(
  operator: BinaryOperator,
  left: Value,
  right: Value,
): Overflow | undefined {
  if (operator === '&' || isComparison(operator)) return undefined;
  return overflowOf(left) ?? overflowOf(right);
}

function findOverflow(
  operator: BinaryOperator,
  first: Scalar,
  second: Scalar,
  result: Scalar,
  span: Span,
): Overflow | undefined {
  const left = Number(first);
  const right = Number(second);
  const wrapped = Number(result);
  const exact = operator === '+' ? left + right : left * (operator === '*' ? right : 2 ** right);
  if (exact === wrapped || !Number.isFinite(exact)) return undefined;
  // A shift into the sign bit, or of a value whose top bit is set, builds a mask.
  if (operator === '<<' && (exact <= 0xffff || left & 0x8000)) return undefined;
  // A small negative result in an unsigned type has lost nothing.
  if (exact < 0 && exact >= -0x8000) return undefined;
  return { span, exact, wrapped };
}

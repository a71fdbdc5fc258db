import {
  applyBinary,
  applyUnary,
  commonType,
  convert,
  isTrue,
  truthValue,
  type Constant,
} from './arithmetic';
import { recordOf, typeOf } from './static-type';
import type { Conditional, Expression } from './syntax';
import { findMember, hasKnownSize, isArithmetic, sizeOf, UNSIGNED_LONG } from './types';

/** The value of a constant expression. Nothing if it is not one, or rests on something unknown. */
export function fold(node: Expression): Constant | undefined {
  switch (node.kind) {
    case 'number':
    case 'constant':
      return { type: node.type, value: node.value };
    case 'identifier':
      return node.declaration?.constant;
    case 'sizeof':
      return node.size === undefined ? undefined : { type: UNSIGNED_LONG, value: node.size };
    case 'unary': {
      const operand = fold(node.operand);
      return operand && applyUnary(node.operator, operand);
    }
    case 'binary': {
      const left = fold(node.left);
      const right = left && fold(node.right);
      return left && right && applyBinary(node.operator, left, right);
    }
    case 'logical': {
      const left = fold(node.left);
      const decisive =
        left && isTrue(left.value) === (node.operator === '||') ? left : left && fold(node.right);
      return decisive && truthValue(isTrue(decisive.value));
    }
    case 'conditional':
      return foldConditional(node);
    case 'cast': {
      const { type, operand } = node;
      const value =
        operand.kind === 'addressOf' ? constantAddress(operand.operand) : fold(operand)?.value;
      return value !== undefined && isArithmetic(type)
        ? { type, value: convert(value, type) }
        : undefined;
    }
    default:
      return undefined;
  }
}

export function foldInteger(node: Expression): number | undefined {
  const constant = fold(node);
  return constant?.type.kind === 'integer' ? Number(constant.value) : undefined;
}

function foldConditional({ condition, whenTrue, whenFalse }: Conditional): Constant | undefined {
  const test = fold(condition);
  if (!test) return undefined;
  const [taken, other] = isTrue(test.value) ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const result = fold(taken);
  const otherType = typeOf(other);
  if (!result || !otherType || !isArithmetic(otherType)) return result;
  const type = commonType(result.type, otherType);
  return { type, value: convert(result.value, type) };
}

/** For `offsetof`, which is `&((T *)0)->member`. */
function constantAddress(node: Expression): number | undefined {
  if (node.kind === 'index') {
    const [base, index, type] = [
      constantAddress(node.object),
      foldInteger(node.index),
      typeOf(node),
    ];
    return base === undefined || index === undefined || !type || !hasKnownSize(type)
      ? undefined
      : base + index * sizeOf(type);
  }
  if (node.kind !== 'member') return undefined;
  const { object, arrow } = node;
  const record = recordOf(node);
  const member = record?.layout.exact ? findMember(record, node.name) : undefined;
  const base = arrow
    ? object.kind === 'cast'
      ? foldInteger(object.operand)
      : undefined
    : constantAddress(object);
  return member && base !== undefined ? base + member.offset : undefined;
}

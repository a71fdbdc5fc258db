// C++ references, default arguments and method calls are spelled out here, so that the tree is plain C.
import { typeOf } from '../static-type';
import type { Call, Expression, VariableDeclaration } from '../syntax';
import type { CType, PointerType } from '../types';
import type { Parser } from './parser';
import { memberName } from './scope';

export function isReference(type: CType | undefined): type is PointerType {
  return type?.kind === 'pointer' && type.reference === true;
}

export function isAssignable({ kind }: Expression): boolean {
  return (
    kind === 'identifier' ||
    kind === 'member' ||
    kind === 'index' ||
    kind === 'dereference' ||
    kind === 'compoundLiteral' ||
    kind === 'opaque'
  );
}

/** What `node` stands for, given its type. */
export function referent(node: Expression, type: CType | undefined): Expression {
  return isReference(type) ? { kind: 'dereference', span: node.span, operand: node } : node;
}

/** What to store in something of this type. A reference to a mere value gets a temporary. */
export function bind(value: Expression, type: CType | undefined): Expression {
  if (!isReference(type)) return value;
  const { span } = value;
  if (isAssignable(value)) return { kind: 'addressOf', span, operand: value };
  const entries = [{ offset: 0, type: type.target, value }];
  const initializer = { kind: 'initializerList', span, entries } as const;
  return {
    kind: 'addressOf',
    span,
    operand: { kind: 'compoundLiteral', span, type: type.target, initializer },
  };
}

function bindArguments(
  given: readonly Expression[],
  parameters: readonly VariableDeclaration[],
): Expression[] {
  const defaults = parameters
    .slice(given.length)
    .flatMap(({ initializer }) =>
      initializer && initializer.kind !== 'initializerList' ? [initializer] : [],
    );
  return [...given, ...defaults].map((value, at) => bind(value, parameters[at]?.type));
}

/** `motor.start()` becomes `Motor::start()`. Which overload a call means is not worked out. */
export function resolveCall(call: Call, parser: Parser): Expression {
  const { span } = call.callee;
  const name = calleeName(call.callee, parser);
  const binding = name === undefined ? undefined : parser.scope.get(name);
  if (name === undefined || binding?.kind !== 'function') return call;
  if (binding.overloaded) return { ...call, callee: { kind: 'opaque', span, name } };
  const callee: Expression = { kind: 'identifier', span, name, functionType: binding.type };
  return referent(
    { ...call, callee, arguments: bindArguments(call.arguments, binding.parameters) },
    binding.type.returns,
  );
}

function calleeName(callee: Expression, parser: Parser): string | undefined {
  if (callee.kind === 'identifier') return callee.name;
  if (callee.kind !== 'member') return undefined;
  const { object, arrow, name } = callee;
  const given = typeOf(object);
  const type = arrow && given?.kind === 'pointer' ? given.target : given;
  const isThis = object.kind === 'identifier' && object.name === 'this';
  const owner =
    type?.kind === 'record'
      ? type.layout.tag
      : type?.kind === 'unknown'
        ? type.name
        : isThis
          ? parser.className
          : undefined;
  return owner === undefined ? undefined : memberName(owner, name);
}

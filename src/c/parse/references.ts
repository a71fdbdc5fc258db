// C++ references and default arguments are spelled out here, so that the tree is plain C.
import type { Expression, VariableDeclaration } from '../syntax';
import type { CType, PointerType } from '../types';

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

export function bindArguments(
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

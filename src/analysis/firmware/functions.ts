/** Sorts the functions of a file into handlers, roots and the rest. */
import { outermost } from '../../c/source';
import type { FunctionDefinition, TranslationUnit, VariableDeclaration } from '../../c/syntax';
import type { Device } from '../../chip/types';
import type { Callable } from '../../run/machine-api';

export function functionsIn(unit: TranslationUnit, file = unit.file): Callable[] {
  return [...unit.functions.values()]
    .filter((node) => outermost(node.span).file === file)
    .map((node) => ({ unit, node }));
}

export function isHandler(node: FunctionDefinition, device: Device): boolean {
  return (
    node.interrupt || device.vectors.some((vector) => vector.defaultHandlers.includes(node.name))
  );
}

/** Handlers that run under an operating system or a dispatcher have no `interrupt` keyword. */
function isNamedAsHandler(node: FunctionDefinition): boolean {
  return node.parameters.length === 0 && /(_isr|Isr|ISR)\d*$|^isr_/.test(node.name);
}

export interface Roots {
  readonly functions: readonly Callable[];
  readonly handlers: readonly Callable[];
}

/** Those of `callables` that no other of them names, and every handler. */
export function rootsOf(callables: readonly Callable[], device: Device): Roots {
  const mentioned = new Set<string>();
  for (const { node } of callables) {
    for (const name of node.mentions) if (name !== node.name) mentioned.add(name);
  }
  const handlers = callables.filter(
    ({ node }) => isHandler(node, device) || (isNamedAsHandler(node) && !mentioned.has(node.name)),
  );
  const functions = callables.filter(
    (callable) => !mentioned.has(callable.node.name) && !handlers.includes(callable),
  );
  return { functions, handlers };
}

/** The parameters that say which module to work on: a pointer to its registers, or its base. */
export function moduleParameters(node: FunctionDefinition): VariableDeclaration[] {
  const callsDriverlib = (): boolean => [...node.mentions].some((name) => /^EPWM_[a-z]/.test(name));
  return node.parameters.filter(({ name, type }) => {
    if (type.kind === 'integer') return type.bits === 32 && /base/i.test(name) && callsDriverlib();
    if (type.kind !== 'pointer' || type.target.kind !== 'record') return false;
    return type.target.layout.members[0]?.name === 'TBCTL';
  });
}

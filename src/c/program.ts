import { signaturesFit, type Signature } from './signature';
import type { FunctionDefinition, TranslationUnit, VariableDeclaration } from './syntax';

export interface Linked<Node> {
  readonly unit: TranslationUnit;
  readonly node: Node;
}

/**
 * What a linker knows: where each name is defined. `from` is the unit that uses the name, whose
 * own definitions win. An implementation may read and parse further files to answer.
 */
export interface Program {
  findFunction(
    name: string,
    from: TranslationUnit,
    signature?: Signature,
  ): Linked<FunctionDefinition> | undefined;
  /** The declaration that gives the variable storage; none if only `extern` ones are found. */
  findVariable(name: string, from: TranslationUnit): Linked<VariableDeclaration> | undefined;
}

/** The unit's function of that name. Among overloads, the one with the signature. */
export function functionIn(
  { functions }: TranslationUnit,
  name: string,
  signature?: Signature,
): FunctionDefinition | undefined {
  let fitting: FunctionDefinition | undefined;
  for (
    let count = 1, node = functions.get(name);
    node;
    node = functions.get(`${name}#${++count}`)
  ) {
    if (!signature || node.signature?.join() === signature.join()) return node;
    if (signaturesFit(node.signature, signature)) fitting ??= node;
  }
  return fitting;
}

/** The word by which code mentions a function: `start` for `Pwm<1>::start`. */
export function shortNameOf({ name }: FunctionDefinition): string {
  if (!name.endsWith('>') && !name.includes('::')) return name;
  return name.replace(/<.*>$/, '').replace(/.*::~?/, '');
}

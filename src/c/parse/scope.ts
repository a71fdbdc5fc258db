import type { LayeredMap } from '../layered-map';
import { BUILT_IN } from '../source';
import type { Enumerator, VariableDeclaration } from '../syntax';
import type { CType, FunctionType } from '../types';

export const PRELUDE_FILE = `${BUILT_IN}prelude.h`;

/** What pragmas and attributes say about a name. */
export interface Marks {
  section?: string;
  location?: number;
  interrupt?: boolean;
}

export interface FunctionBinding {
  readonly kind: 'function';
  readonly type: FunctionType;
  readonly parameters: readonly VariableDeclaration[];
  /** From the prelude. */
  readonly weak: boolean;
  readonly overloaded: boolean;
  readonly static: boolean;
  readonly interrupt: boolean;
}

export type Binding =
  | { readonly kind: 'variable'; readonly declaration: VariableDeclaration }
  | FunctionBinding
  | { readonly kind: 'typedef'; readonly type: CType }
  | { readonly kind: 'enumerator'; readonly enumerator: Enumerator }
  | { readonly kind: 'tag'; readonly type: CType; readonly defined: boolean }
  | { readonly kind: 'marks'; readonly marks: Marks }
  | { readonly kind: 'namespace' }
  /** A data member of a C++ class. */
  | { readonly kind: 'field'; readonly type: CType };

/** Tags, marks and namespaces share the table with ordinary names, under keys that no name can have. */
export type Scope = LayeredMap<Binding>;

export function tagKey(name: string): string {
  return `tag ${name}`;
}

export function marksKey(name: string): string {
  return `marks ${name}`;
}

export function namespaceKey(name: string): string {
  return `namespace ${name}`;
}

export function memberName(owner: string, name: string): string {
  return `${owner}::${name}`;
}

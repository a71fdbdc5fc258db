import type { LayeredMap } from '../layered-map';
import type { Enumerator, VariableDeclaration } from '../syntax';
import type { CType, FunctionType } from '../types';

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
  | { readonly kind: 'namespace' };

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

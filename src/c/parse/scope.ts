import { LayeredMap, type Lookup } from '../../util/layered-map';
import type { Constant } from '../arithmetic';
import { BUILT_IN } from '../source';
import type { Signature } from '../signature';
import type { Expression, FunctionDefinition, VariableDeclaration } from '../syntax';
import type { Token } from '../token';
import type { CType, FunctionType, PointerType, RecordType } from '../types';

export const PRELUDE_FILE = `${BUILT_IN}prelude.h`;

export type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/** What pragmas and attributes say about a name. */
export interface Marks {
  section?: string;
  location?: number;
  interrupt?: boolean;
}

export interface FunctionBinding {
  readonly kind: 'function';
  /** With its namespace and class. */
  readonly name: string;
  readonly type: FunctionType;
  readonly parameters: readonly VariableDeclaration[];
  /** From the prelude. */
  readonly weak: boolean;
  readonly static: boolean;
  readonly interrupt: boolean;
  /** This and the rest are for C++. */
  readonly signature?: Signature;
  /** The type of `this`, which `type` and `parameters` leave out. */
  readonly self?: PointerType;
  /** A virtual function's place in the table, and what its overrides have in common with it. */
  readonly slot?: number;
  readonly role?: string;
  readonly explicit?: boolean;
  /** A constructor or destructor that the compiler writes. */
  readonly implicit?: boolean;
  readonly fromTemplate?: boolean;
  readonly instance?: Instance;
}

/** Holds a function that is made on demand, and that no source file lists. */
export interface Instance {
  definition?: FunctionDefinition;
  readonly find: () => FunctionDefinition | undefined;
}

/** Tokens that are parsed later, or more than once. */
export interface Excerpt {
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
}

export interface Template {
  readonly name: string;
  readonly outer: Enclosure | undefined;
  readonly parameters: readonly Excerpt[];
  readonly declaration: Excerpt;
  /** A kind of specialisation that is not read, and that any use might mean. */
  readonly isUnsupported?: boolean;
}

export interface TemplateArgument {
  readonly text: string;
  readonly type?: CType;
  readonly value?: Expression;
}

interface Named {
  /** With the names of those around it. */
  readonly name: string;
  readonly outer: Enclosure | undefined;
}

/** The arguments of a template, or the members of an enumeration. */
export interface NameList extends Named {
  readonly kind: 'list';
  readonly members: Map<string, Binding>;
}

export interface Class extends Named {
  readonly kind: 'class';
  readonly shortName: string;
  readonly type: RecordType;
  /** All but the data members, which are in the layout. */
  readonly members: Map<string, Binding>;
  /** The data members that it does not inherit, which lie from `ownOffset` on. */
  readonly fields: Set<string>;
  ownOffset: number;
  /** The initialisers in the declarations of data members. */
  readonly defaults: Map<string, Excerpt>;
  readonly bases: readonly { readonly class: Class; offset: number }[];
  readonly hasUnknownBase: boolean;
  readonly virtuals: FunctionBinding[];
  /** The template that it is an instance of, with all the arguments. */
  origin?: { readonly name: string; readonly given: readonly (TemplateArgument | undefined)[] };
  /** For an instance of a template: reads the members that are defined outside the class. */
  readLaterMembers?: () => void;
}

/** What C++ names can be members of. */
export type Enclosure = (Named & { readonly kind: 'namespace' }) | NameList | Class;

export type Binding =
  | { readonly kind: 'variable'; readonly declaration: VariableDeclaration }
  | FunctionBinding
  | { readonly kind: 'typedef'; readonly type: CType }
  /** It has no constant if it depends on a name that is not found. */
  | { readonly kind: 'enumerator'; readonly constant?: Constant }
  | { readonly kind: 'tag'; readonly type: CType; readonly defined: boolean }
  | { readonly kind: 'marks'; readonly marks: Marks }
  | { readonly kind: 'namespace'; readonly enclosure: Enclosure }
  | { readonly kind: 'using'; readonly namespaces: readonly Enclosure[] }
  | { readonly kind: 'field'; readonly owner: Class; readonly type: CType }
  | {
      readonly kind: 'overloads';
      readonly functions: readonly FunctionBinding[];
      readonly templates: readonly Template[];
    }
  | { readonly kind: 'template'; readonly template: Template }
  /** A template's parameter that is no type. */
  | { readonly kind: 'value'; readonly value: Expression };

/** Tags, marks and namespaces share the table with ordinary names, under keys that no name can have. */
export class Scope implements Lookup<Binding> {
  constructor(
    /** What the code itself declares, here and further out. */
    readonly declared: LayeredMap<Binding> = new LayeredMap(),
    /** The prelude, for other names. It works a declaration out when it is asked for it. */
    readonly weak?: Lookup<Binding>,
  ) {}

  get(name: string): Binding | undefined {
    return this.declared.get(name) ?? this.weak?.get(name);
  }

  /** Looks neither further out nor in the prelude. */
  getOwn(name: string): Binding | undefined {
    return this.declared.getOwn(name);
  }

  set(name: string, binding: Binding): void {
    this.declared.set(name, binding);
  }

  inner(): Scope {
    return new Scope(new LayeredMap(this.declared), this.weak);
  }
}

export function tagKey(name: string): string {
  return `tag ${name}`;
}

export function marksKey(name: string): string {
  return `marks ${name}`;
}

export function namespaceKey(name: string): string {
  return `namespace ${name}`;
}

export function templateKey(name: string): string {
  return `template ${name}`;
}

export const USING_KEY = 'using namespace';
export const CONSTRUCTOR = '(constructor)';
export const DESTRUCTOR = '(destructor)';
export const CONVERSION = '(conversion)';
/** The data member that points at an object's virtual functions. */
export const VTABLE = '(vtable)';

export function memberName(owner: string, name: string): string {
  return `${owner}::${name}`;
}

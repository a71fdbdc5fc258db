// Finds names in namespaces and classes.
import { LayeredMap } from '../../../util/layered-map';
import { findMember, type CType, type RecordLayout } from '../../types';
import type { Parser } from '../parser';
import {
  memberName,
  Scope,
  USING_KEY,
  type Binding,
  type Class,
  type Enclosure,
  type FunctionBinding,
} from '../scope';

const classes = new WeakMap<RecordLayout, Class>();

export function registerClass(owner: Class): void {
  classes.set(owner.type.layout, owner);
}

export function classOf(type: CType | undefined): Class | undefined {
  return type?.kind === 'record' ? classes.get(type.layout) : undefined;
}

/** A namespace may be opened again in a later header, so its members lie in the file's scope. */
export function ownMember(file: Scope, owner: Enclosure, key: string): Binding | undefined {
  return owner.kind === 'namespace'
    ? file.declared.get(memberName(owner.name, key))
    : owner.members.get(key);
}

/** With what a class inherits. */
export function findIn(file: Scope, owner: Enclosure, key: string): Binding | undefined {
  const own = ownMember(file, owner, key);
  if (own || owner.kind !== 'class') return own;
  for (const base of owner.fields.has(key) ? [] : owner.bases) {
    const inherited = findIn(file, base.class, key);
    if (inherited) return inherited;
  }
  const field = findMember(owner.type, key);
  return field && { kind: 'field', owner, type: field.type };
}

/** With what `using namespace` has brought in. */
export function lookUp({ scope, fileScope }: Parser, key: string): Binding | undefined {
  const found = scope.get(key);
  if (found && !(found.kind === 'function' && found.weak)) return found;
  const using = scope.get(USING_KEY);
  const used = (using?.kind === 'using' ? using.namespaces : []).flatMap(
    (namespace) => findIn(fileScope, namespace, key) ?? [],
  );
  return used[0] ?? found;
}

/** The names within a namespace or a class: what is declared in it becomes a member. */
class MemberTable extends LayeredMap<Binding> {
  constructor(
    private readonly file: Scope,
    private readonly owner: Enclosure,
    private readonly outer: Scope,
  ) {
    super();
  }

  override get(key: string): Binding | undefined {
    return findIn(this.file, this.owner, key) ?? this.outer.declared.get(key);
  }

  override getOwn(key: string): Binding | undefined {
    return ownMember(this.file, this.owner, key);
  }

  override set(key: string, binding: Binding): void {
    if (this.owner.kind === 'namespace') this.file.set(memberName(this.owner.name, key), binding);
    else this.owner.members.set(key, binding);
  }
}

function memberScope(file: Scope, owner: Enclosure, outer: Scope): Scope {
  return new Scope(new MemberTable(file, owner, outer), outer.weak);
}

export function enter(parser: Parser, owner: Enclosure): void {
  parser.scope = memberScope(parser.fileScope, owner, parser.scope);
  parser.enclosure = owner;
}

/** The scope within `owner`, reached from anywhere. */
export function scopeWithin(file: Scope, owner: Enclosure | undefined): Scope {
  return owner ? memberScope(file, owner, scopeWithin(file, owner.outer)) : file;
}

/** The namespace or class that a declaration here is a member of. */
export function namedEnclosure(from: Enclosure | undefined): Enclosure | undefined {
  return from?.kind === 'list' ? namedEnclosure(from.outer) : from;
}

export function namespaceAround(from: Enclosure | undefined): Enclosure | undefined {
  return from && from.kind !== 'namespace' ? namespaceAround(from.outer) : from;
}

export function qualify(within: Enclosure | undefined, name: string): string {
  const owner = namedEnclosure(within);
  return owner ? memberName(owner.name, name) : name;
}

/** Where `base` lies in `derived`. Classes go by name, as each file makes its own instances. */
export function baseOffset(derived: Class, base: Class): number | undefined {
  if (derived.name === base.name) return 0;
  for (const direct of derived.bases) {
    const offset = baseOffset(direct.class, base);
    if (offset !== undefined) return direct.offset + offset;
  }
  return undefined;
}

export function overloadsOf(binding: Binding | undefined): FunctionBinding[] {
  if (binding?.kind === 'function') return [binding];
  return binding?.kind === 'overloads' ? [...binding.functions] : [];
}

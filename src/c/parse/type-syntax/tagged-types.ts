// struct, union, enum and class.
import { convert, type Constant } from '../../arithmetic';
import { foldInteger } from '../../fold';
import { completeLayout, incompleteLayout, type Field } from '../../layout';
import {
  INT,
  LONG,
  LONG_LONG,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  type CType,
  type IntegerType,
  type RecordType,
} from '../../types';
import { readAttributes } from './attributes';
import { readPlainMember } from './plain-members';
import { startsFunction } from '../recovery/function-extent';
import { namespaceAround, qualify, scopeWithin } from '../cplusplus/enclosures';
import { nameAt } from '../names';
import type { Parser } from '../parser';
import { recovering } from '../recovery/recovery';
import { namespaceKey, tagKey, type Binding } from '../scope';
import { isName } from '../words';

export function readTaggedType(parser: Parser): CType {
  const keyword = parser.advance().text;
  const scoped =
    keyword === 'enum' &&
    parser.dialect.cplusplus &&
    (parser.accept('class') || parser.accept('struct'));
  readAttributes(parser, {});
  const named = readQualifiedTag(parser);
  if (named && !startsBody(parser)) return named;
  if (named?.kind === 'record' && !named.layout.complete)
    return readBody(parser, named, /(\w+)(<.*>)?$/.exec(named.layout.tag ?? '')?.[1]);
  const tag = isName(parser.token) ? parser.advance().text : undefined;
  if (keyword === 'enum') return readEnumeration(parser, tag, scoped);
  if (startsBody(parser)) return readRecord(parser, keyword === 'union', tag);
  if (tag === undefined) throw parser.expected('a name or "{"');
  return referTo(parser, keyword, tag);
}

/** The name of `struct a::B` or `class B<1>`. */
function readQualifiedTag(parser: Parser): CType | undefined {
  const next = parser.peek().text;
  if (!parser.dialect.cplusplus || (next !== '::' && next !== '<')) return undefined;
  const name = nameAt(parser, parser.position);
  if (name?.type) parser.moveTo(name.end);
  return name?.type;
}

function startsBody(parser: Parser): boolean {
  return parser.at('{') || (parser.dialect.cplusplus && (parser.at(':') || parser.at('final')));
}

function findTag(binding: Binding | undefined): Extract<Binding, { kind: 'tag' }> | undefined {
  return binding?.kind === 'tag' ? binding : undefined;
}

function referTo(parser: Parser, keyword: string, tag: string): CType {
  const known = findTag(parser.scope.get(tagKey(tag)));
  if (known) return known.type;
  // Only `struct B;` declares a class within a class.
  const isNested = parser.enclosure?.kind === 'class' && !parser.function && !parser.at(';');
  const home = isNested ? namespaceAround(parser.enclosure) : parser.enclosure;
  const layout = incompleteLayout(keyword === 'union', qualify(home, tag));
  const type: CType = { kind: 'record', layout };
  const scope = isNested ? scopeWithin(parser.fileScope, home) : parser.scope;
  scope.set(tagKey(tag), { kind: 'tag', type, defined: false });
  return type;
}

function readRecord(parser: Parser, union: boolean, tag: string | undefined): RecordType {
  const key = tagKey(tag ?? '');
  // An earlier `struct Tag` is completed in place, so that pointers to it see the members.
  const earlier = findTag(
    parser.function || parser.enclosure ? parser.scope.getOwn(key) : parser.scope.declared.get(key),
  );
  const prefix = parser.function && parser.dialect.cplusplus ? `${parser.function.name}::` : '';
  const fullName = tag && (prefix ? prefix + tag : qualify(parser.enclosure, tag));
  const type: RecordType =
    earlier?.defined === false &&
    earlier.type.kind === 'record' &&
    earlier.type.layout.union === union
      ? earlier.type
      : { kind: 'record', layout: incompleteLayout(union, fullName) };
  type.layout.complete = false;
  if (tag !== undefined) parser.scope.set(key, { kind: 'tag', type, defined: true });
  // A C++ class hides what has its name further out, or among the built-in declarations.
  const hides =
    tag && parser.dialect.cplusplus && parser.scope.get(tag) && !parser.scope.getOwn(tag);
  if (hides) parser.scope.set(tag, { kind: 'typedef', type });
  return readBody(parser, type, tag);
}

function readBody(parser: Parser, type: RecordType, name = ''): RecordType {
  const problems = parser.skipped.length;
  if (parser.dialect.cplusplus)
    parser.grammar.classBody(parser, type, name, () => readFields(parser));
  else completeLayout(type.layout, readFields(parser));
  if (parser.skipped.length > problems) type.layout.exact = false;
  return type;
}

function readFields(parser: Parser): Field[] {
  const fields: Field[] = [];
  parser.enter();
  parser.advance();
  while (!parser.accept('}')) {
    const plain = readPlainMember(parser);
    if (plain) {
      fields.push(plain);
      continue;
    }
    if (parser.atEnd || (!parser.dialect.cplusplus && startsFunction(parser, parser.position))) {
      parser.resumeAt = parser.position;
      throw parser.expected('"}"');
    }
    const members = recovering(parser, parser.grammar.members) ?? [];
    for (const { name, type, width } of members)
      fields.push({ name, type: orUnknown(type), width });
  }
  return parser.leave(fields);
}

/** A member whose struct is not found. */
function orUnknown(type: CType): CType {
  if (type.kind === 'array') return { ...type, element: orUnknown(type.element) };
  return type.kind === 'record' && !type.layout.complete
    ? { kind: 'unknown', name: type.layout.tag ?? '' }
    : type;
}

function readEnumeration(parser: Parser, tag: string | undefined, scoped: boolean): CType {
  const based =
    parser.dialect.cplusplus &&
    parser.at(':') &&
    parser.peek().kind === 'word' &&
    parser.accept(':');
  const base = based ? parser.grammar.typeName(parser) : undefined;
  if (!parser.accept('{')) return findTag(parser.scope.get(tagKey(tag ?? '')))?.type ?? base ?? INT;
  const values = [0];
  const members = new Map<string, Binding>();
  const home = parser.scope;
  if (scoped) parser.openScope();
  let next: number | undefined = 0;
  while (!parser.accept('}')) {
    if (!isName(parser.token)) throw parser.expected('a name or "}"');
    const name = parser.advance().text;
    readAttributes(parser, {});
    const value: number | undefined = parser.accept('=')
      ? foldInteger(parser.grammar.conditional(parser))
      : next;
    const constant = value === undefined ? undefined : enumeratorValue(value);
    const binding: Binding = { kind: 'enumerator', constant };
    parser.scope.set(name, binding);
    members.set(name, binding);
    if (value !== undefined) values.push(value);
    next = value === undefined ? undefined : value + 1;
    if (!parser.at('}')) parser.expect(',');
  }
  parser.scope = home;
  const plain = base ?? (parser.dialect.cla ? LONG : typeToHold(values));
  const type = parser.dialect.cplusplus
    ? nameEnumeration(parser, plain, tag, members, scoped)
    : plain;
  if (tag !== undefined) parser.scope.set(tagKey(tag), { kind: 'tag', type, defined: true });
  return type;
}

/** In C++ an enumeration is a type of its own, which its enumerators have, and a scope. */
function nameEnumeration(
  parser: Parser,
  plain: CType,
  tag: string | undefined,
  members: Map<string, Binding>,
  scoped: boolean,
): CType {
  const name = qualify(parser.enclosure, tag ?? [...members.keys()][0] ?? '');
  const type = plain.kind === 'integer' ? { ...plain, spelling: `enum ${name}` } : plain;
  for (const [key, binding] of members) {
    if (binding.kind !== 'enumerator' || type.kind !== 'integer') continue;
    const constant = binding.constant && { type, value: convert(binding.constant.value, type) };
    const typed: Binding = { kind: 'enumerator', constant };
    members.set(key, typed);
    if (!scoped) parser.scope.set(key, typed);
  }
  const enclosure = { kind: 'list', name, outer: parser.enclosure, members } as const;
  if (tag !== undefined) parser.scope.set(namespaceKey(tag), { kind: 'namespace', enclosure });
  return type;
}

function enumeratorValue(value: number): Constant {
  const type = typeToHold([value]);
  return { type, value: convert(value, type) };
}

function typeToHold(values: readonly number[]): IntegerType {
  const holds = (type: IntegerType): boolean =>
    values.every((value) => convert(value, type) === value);
  return [INT, UNSIGNED_INT, LONG, UNSIGNED_LONG].find(holds) ?? LONG_LONG;
}

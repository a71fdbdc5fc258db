// The head and the layout of a class. Its bases are anonymous members at its start.
import { completeLayout, type Field } from '../../layout';
import { pointerTo, VOID, type RecordType } from '../../types';
import { nameAt } from '../names';
import type { Parser } from '../parser';
import { VTABLE, type Class } from '../scope';
import { classOf, enter, qualify, registerClass } from './enclosures';
import { addImplicitMembers } from './special-members';

const BASE_WORDS = new Set(['public', 'protected', 'private', 'virtual']);

/** Nothing for a base that is not found, or not supported. */
function readBase(parser: Parser): Class | undefined {
  const start = parser.position;
  let isVirtual = false;
  while (BASE_WORDS.has(parser.token.text)) {
    if (parser.advance().text === 'virtual') isVirtual = true;
  }
  const name = nameAt(parser, parser.position);
  if (!name) throw parser.expected('a class');
  parser.moveTo(name.end);
  if (parser.at('<')) parser.skipBrackets();
  const base = classOf(name.type);
  let problem: string | undefined;
  if (!base?.type.layout.complete) problem = 'is not found';
  else if (isVirtual) problem = 'is virtual';
  if (problem === undefined) return base;
  const reason = `The base class ${name.text} ${problem}, so its part of the object is unknown.`;
  parser.report({ span: parser.spanFrom(start), reason });
  return undefined;
}

function readBases(parser: Parser): (Class | undefined)[] {
  const bases: (Class | undefined)[] = [];
  parser.accept('final');
  if (!parser.accept(':')) return bases;
  do bases.push(readBase(parser));
  while (parser.accept(','));
  return bases;
}

function namesIn({ name, type }: Field): string[] {
  if (name !== '' || type.kind !== 'record') return [name];
  return type.layout.members.map((each) => each.name);
}

/** From after its name to its `}`. `readFields` reads the braces. */
export function readClass(
  parser: Parser,
  type: RecordType,
  shortName: string,
  readFields: () => Field[],
): void {
  const { scope, enclosure } = parser;
  const { span } = parser.peek(-1);
  const listed = readBases(parser);
  const bases = listed.flatMap((base) => (base ? [{ class: base, offset: 0 }] : []));
  const primary = bases.find((base) => base.class.virtuals.length > 0);
  const owner: Class = {
    kind: 'class',
    name: type.layout.tag ?? qualify(enclosure, `(unnamed at ${span.start})`),
    shortName,
    outer: enclosure,
    type,
    members: new Map([[shortName, { kind: 'typedef', type }]]),
    fields: new Set(),
    defaults: new Map(),
    bases,
    hasUnknownBase: listed.some((base) => !base || base.hasUnknownBase),
    virtuals: [...(primary?.class.virtuals ?? [])],
    ownOffset: 0,
  };
  registerClass(owner);
  if (!parser.at('{')) throw parser.expected('"{"');
  enter(parser, owner);
  const fields = readFields();
  for (const name of fields.flatMap(namesIn)) owner.fields.add(name);
  layOut(owner, fields, primary);
  addImplicitMembers(parser, owner, span);
  parser.returnTo(scope, enclosure);
}

/** The base with virtual functions comes first, so that an override has the same `this`. */
function layOut(
  owner: Class,
  fields: readonly Field[],
  primary: Class['bases'][number] | undefined,
): void {
  const { layout } = owner.type;
  const others = owner.bases.filter(
    (base) => base !== primary && base.class.type.layout.slots.length > 0,
  );
  const stored = primary ? [primary, ...others] : others;
  const table =
    owner.virtuals.length > 0 && !primary ? [{ name: VTABLE, type: pointerTo(VOID) }] : [];
  const before = [...table, ...stored.map((base) => ({ name: '', type: base.class.type }))];
  completeLayout(layout, [...before, ...fields]);
  stored.forEach((base, at) => (base.offset = layout.slots[table.length + at]?.offset ?? 0));
  owner.ownOffset = layout.slots[before.length]?.offset ?? layout.size;
  layout.size = Math.max(layout.size, 1);
  if (owner.hasUnknownBase) layout.exact = false;
}

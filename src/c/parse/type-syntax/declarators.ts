// The part of a declaration around one name: `*table[4]`, `(*isr)(int)`.
import { foldInteger } from '../../fold';
import { LIMITS, pastLimit } from '../../limits';
import type { VariableDeclaration } from '../../syntax';
import { MID_LINE, type Token } from '../../token';
import { decay, INT, type CType } from '../../types';
import { readAttributes } from './attributes';
import { scopeWithin } from '../cplusplus/enclosures';
import { shortNameAt } from '../cplusplus/qualified-names';
import {
  modifierAt,
  nameAt,
  startsDeclaration,
  startsFunctionalCast,
  startsKnownType,
} from '../names';
import type { Parser } from '../parser';
import type { Enclosure, Marks } from '../scope';
import { qualified, readSpecifiers } from './specifiers';
import { ASSEMBLY_WORDS, CAST_WORDS, MACRO_LIKE, TYPE_LIKE, WORD_LITERALS, isName } from '../words';

export interface Declarator {
  /** Empty where there is none, as in a cast. */
  name: string;
  nameToken: Token | undefined;
  type: CType;
  /** Set where the name is a function's. */
  parameters: VariableDeclaration[] | undefined;
  /** The parameters are bare names, whose types follow the list. */
  oldStyle: boolean | undefined;
  /** A C++ method that does not change its object. */
  isConst: boolean;
  readonly marks: Marks;
}

/** Makes a pointer, array or function type out of a type. */
type Derivation = (type: CType) => CType;

export function readDeclarator(parser: Parser, base: CType): Declarator {
  const declarator: Declarator = {
    name: '',
    nameToken: undefined,
    type: base,
    parameters: undefined,
    oldStyle: undefined,
    isConst: false,
    marks: {},
  };
  const derivations = readDerivations(parser, declarator);
  if (derivations.length > LIMITS.nesting.most) throw pastLimit('nesting', parser.token.span);
  for (const derive of derivations) declarator.type = derive(declarator.type);
  if (declarator.nameToken) skipTrailers(parser, declarator);
  return declarator;
}

export function readTypeName(parser: Parser): CType {
  const { type, nameToken } = readDeclarator(parser, readSpecifiers(parser, true).type);
  if (nameToken) throw parser.expected('a type without a name');
  return type;
}

/** In the order in which they apply to the base type. */
function readDerivations(parser: Parser, declarator: Declarator): Derivation[] {
  const pointers: Derivation[] = [];
  while (parser.at('*') || (parser.dialect.cplusplus && (parser.at('&') || parser.at('&&')))) {
    pointers.push(readPointer(parser, declarator.marks));
  }
  if (skipMemberPointer(parser))
    pointers.push(() => ({ kind: 'unknown', name: 'a pointer to a member' }));
  let inner: Derivation[] = [];
  parser.enter();
  if (parser.at('(') && startsNestedDeclarator(parser)) {
    parser.advance();
    if (modifierAt(parser, parser.position)) parser.advance();
    inner = readDerivations(parser, declarator);
    parser.expect(')');
  } else if (isName(parser.token) || parser.at('~')) readName(parser, declarator);
  const suffixes: Derivation[] = [];
  for (;;) {
    if (parser.at('[')) suffixes.push(readArray(parser));
    else if (parser.at('(') && !startsArguments(parser))
      suffixes.push(readFunction(parser, declarator));
    else break;
  }
  if (suffixes.length + inner.length === 0) return parser.leave(pointers);
  return parser.leave([...pointers, ...suffixes.reverse(), ...inner]);
}

function readPointer(parser: Parser, marks: Marks): Derivation {
  const reference = parser.advance().text !== '*';
  const qualifiers = { const: false, volatile: false };
  for (;;) {
    readAttributes(parser, marks);
    const modifier = modifierAt(parser, parser.position);
    if (!modifier) break;
    if (modifier === 'const' || modifier === 'volatile') qualifiers[modifier] = true;
    parser.advance();
  }
  return (target) =>
    qualified(
      reference ? { kind: 'pointer', target, reference } : { kind: 'pointer', target },
      qualifiers,
    );
}

function startsNestedDeclarator(parser: Parser): boolean {
  const next = parser.peek();
  if (next.text === '*' || next.text === '&' || next.text === '(') return true;
  if (parser.peek(2).text === '::' && parser.peek(3).text === '*') return true;
  if (modifierAt(parser, parser.position + 1) === 'interrupt') return true;
  return isName(next) && !startsDeclaration(parser, parser.position + 1);
}

function skipMemberPointer(parser: Parser): boolean {
  const found = parser.peek().text === '::' && parser.peek(2).text === '*';
  if (found) parser.moveTo(parser.position + 3);
  return found;
}

/**
 * After `A::f`, the parser is within `A` until the caller takes it out. A class that is not found
 * stays in the name.
 */
function readName(parser: Parser, declarator: Declarator): void {
  const { cplusplus } = parser.dialect;
  const next = parser.peek().text;
  const name =
    next === '::' || (cplusplus && next === '<') ? nameAt(parser, parser.position) : undefined;
  const { text, end } =
    name ??
    (cplusplus
      ? shortNameAt(parser, parser.position)
      : { text: parser.token.text, end: parser.position + 1 });
  declarator.name = name?.owner ? name.shortName : text;
  declarator.nameToken = parser.tokenAt(end - 1);
  if (name?.owner) enterOwner(parser, name.owner);
  if (/^operator (?!new|delete)/.test(declarator.name)) {
    let start = end;
    while (parser.tokenAt(start - 1).text !== 'operator') start--;
    declarator.type = readTypeName(parser.fork({ tokens: parser.tokens, start, end }));
  }
  parser.moveTo(end);
}

function enterOwner(parser: Parser, owner: Enclosure): void {
  const { enclosure, fileScope, isInstance } = parser;
  parser.scope = scopeWithin(fileScope, owner);
  parser.enclosure = owner;
  if (owner.kind !== 'class') return;
  // The class may be from a header that other files share, so nothing is added to it.
  parser.openScope();
  // A member of a template may have its own names for the template's parameters.
  if (isInstance && enclosure?.kind === 'list')
    for (const [key, binding] of enclosure.members) parser.scope.set(key, binding);
}

function readArray(parser: Parser): Derivation {
  parser.advance();
  while (modifierAt(parser, parser.position)) parser.advance();
  const length = parser.at(']') ? undefined : foldInteger(parser.grammar.assignment(parser));
  parser.expect(']');
  return (element) =>
    length === undefined || length < 0
      ? { kind: 'array', element }
      : { kind: 'array', element, length };
}

/** The parenthesis of C++'s `Motor left(1, 2);`. */
function startsArguments(parser: Parser): boolean {
  const next = parser.peek();
  if (!parser.dialect.cplusplus || next.text === ')' || next.text === '...') return false;
  if (next.kind !== 'word' && next.text !== '::') return true;
  const name = nameAt(parser, parser.position + 1);
  if (startsKnownType(parser, parser.position + 1))
    return startsFunctionalCast(parser, parser.position + 1);
  if (!name) return next.text === 'sizeof';
  const isKeyword =
    WORD_LITERALS.has(name.text) || CAST_WORDS.has(name.text) || name.text === 'new';
  if (name.binding || isKeyword) return true;
  return parser.function !== undefined || /^[.(+/-]/.test(parser.tokenAt(name.end).text);
}

function readFunction(parser: Parser, declarator: Declarator): Derivation {
  parser.advance();
  if (parser.at('void') && parser.peek().text === ')') parser.advance();
  const unspecified = parser.peek(-1).text === '(' && parser.at(')') && !parser.dialect.cplusplus;
  const oldStyle = startsBareNames(parser);
  const parameters: VariableDeclaration[] = [];
  let variadic = false;
  while (!parser.at(')')) {
    if (parameters.length >= LIMITS.parameters.most)
      throw pastLimit('parameters', parser.token.span);
    if (parser.accept('...')) variadic = true;
    else parameters.push(oldStyle ? bareParameter(parser.advance()) : readParameter(parser));
    if (!parser.accept(',')) break;
  }
  parser.expect(')');
  declarator.parameters ??= parameters;
  declarator.oldStyle ??= oldStyle;
  const types = unspecified || oldStyle ? undefined : parameters.map(({ type }) => type);
  return (returns) => ({ kind: 'function', returns, parameters: types, variadic });
}

function startsBareNames(parser: Parser): boolean {
  if (parser.dialect.cplusplus) return false;
  for (let at = parser.position; ; at += 2) {
    const token = parser.tokenAt(at);
    if (!isName(token) || startsKnownType(parser, at) || TYPE_LIKE.test(token.text)) return false;
    if (parser.tokenAt(at + 1).text !== ',') return parser.tokenAt(at + 1).text === ')';
  }
}

function bareParameter({ text: name, span }: Token): VariableDeclaration {
  return { kind: 'variable', span, name, nameSpan: span, type: INT, scope: 'parameter' };
}

function readParameter(parser: Parser): VariableDeclaration {
  const start = parser.position;
  if (parser.token.kind !== 'word') throw parser.expected('a parameter');
  const { name, nameToken, type } = readDeclarator(parser, readSpecifiers(parser, true).type);
  const span = parser.spanFrom(start);
  const parameter: VariableDeclaration = {
    kind: 'variable',
    span,
    name,
    nameSpan: nameToken?.span ?? span,
    type: decay(type),
    scope: 'parameter',
  };
  return parser.accept('=')
    ? { ...parameter, initializer: parser.grammar.assignment(parser) }
    : parameter;
}

const METHOD_TRAILERS = new Set(['const', 'volatile', 'override', 'final', 'noexcept', 'throw']);

/** Attributes, assembler names, what follows a method's parameters, and macros of missing headers. */
function skipTrailers(parser: Parser, declarator: Declarator): void {
  while (parser.token.kind === 'word') {
    if (readAttributes(parser, declarator.marks)) continue;
    const { text, indent } = parser.token;
    const sameLine = indent === MID_LINE;
    const missingMacro =
      sameLine && MACRO_LIKE.test(text) && !parser.scope.get(text) && parser.peek().kind !== 'word';
    const trailer =
      sameLine &&
      (ASSEMBLY_WORDS.has(text) || (parser.dialect.cplusplus && METHOD_TRAILERS.has(text)));
    if (!missingMacro && !trailer) return;
    if (text === 'const') declarator.isConst = true;
    parser.advance();
    if (parser.at('(')) parser.skipBrackets();
  }
}

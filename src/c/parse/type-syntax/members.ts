// The declarations within a struct, union or class.
import { foldInteger } from '../../fold';
import type { Field } from '../../layout';
import { Unreadable } from '../../limits';
import { VOID } from '../../types';
import { readAttributes } from './attributes';
import { namedEnclosure } from '../cplusplus/enclosures';
import { readDeclaration, readVariable } from '../declarations';
import { readDeclarator, type Declarator } from './declarators';
import { readConditional } from '../expressions';
import {
  declareFunction,
  defineEmptyFunction,
  defineFunction,
  startsDefinition,
} from '../functions';
import { isTagWord, modifierAt } from '../names';
import { readOtherDeclaration } from '../other-declarations';
import type { Parser } from '../parser';
import { endStatement } from '../recovery/recovery';
import { readSpecifiers, type Specifiers } from './specifiers';
import { type Modifier } from '../words';

const ACCESS_WORDS = new Set(['public', 'protected', 'private']);
const WIDEST_BIT_FIELD = 64;

export function readMembers(parser: Parser): Field[] {
  const { cplusplus } = parser.dialect;
  if (parser.accept(';') || readOtherDeclaration(parser)) return [];
  const start = parser.position;
  if (cplusplus && readClassExtra(parser)) return [];
  const specifiers = readConstructorSpecifiers(parser) ?? readSpecifiers(parser, !cplusplus);
  if (parser.accept(';')) {
    const anonymous = specifiers.type.kind === 'record' && specifiers.type.layout.tag === undefined;
    return anonymous ? [{ name: '', type: specifiers.type }] : [];
  }
  const members: Field[] = [];
  do {
    const { scope, enclosure } = parser;
    const declarator = readDeclarator(parser, specifiers.type);
    const { nameToken: name, type } = declarator;
    if (!name && !parser.at(':')) throw parser.expected("a member's name");
    // A friend may be a member of another class, which has declared it.
    if (parser.enclosure !== enclosure) parser.returnTo(scope, enclosure);
    else if (cplusplus) {
      const declared = declareInClass(parser, start, specifiers, declarator);
      if (declared === 'definition') return members;
      if (declared === 'static') continue;
    }
    const width = parser.accept(':') ? readWidth(parser) : undefined;
    if (cplusplus) readDefaultValue(parser, declarator);
    if (type.kind !== 'function') members.push({ name: name?.text ?? '', type, width });
  } while (parser.accept(','));
  endStatement(parser);
  return members;
}

/** An access label, or a typedef. */
function readClassExtra(parser: Parser): boolean {
  if (ACCESS_WORDS.has(parser.token.text) && parser.peek().text === ':') {
    parser.moveTo(parser.position + 2);
    return true;
  }
  if (!parser.at('typedef')) return false;
  readDeclaration(parser, 'block');
  return true;
}

/** What comes before a constructor, a destructor or a conversion, which have no type. */
function readConstructorSpecifiers(parser: Parser): Specifiers | undefined {
  const owner = namedEnclosure(parser.enclosure);
  if (owner?.kind !== 'class') return undefined;
  const modifiers: Modifier[] = [];
  let at = parser.position;
  for (let modifier; (modifier = modifierAt(parser, at)); at++) modifiers.push(modifier);
  const [text, next, third] = [0, 1, 2].map((ahead) => parser.tokenAt(at + ahead).text);
  const isConstructor = text === owner.shortName && next === '(' && third !== '*';
  if (!isConstructor && text !== '~' && text !== 'operator') return undefined;
  parser.moveTo(at);
  return { type: VOID, implicit: true, modifiers, marks: {} };
}

/** What follows `template <...>`, within a class or outside. */
export function readTemplated(parser: Parser): void {
  const isMember = namedEnclosure(parser.enclosure)?.kind === 'class';
  if (isMember && !isTagWord(parser, parser.token.text)) readMembers(parser);
  else readDeclaration(parser, 'file');
}

/** Makes the member known to the class's methods. A static variable is a global like any other. */
function declareInClass(
  parser: Parser,
  start: number,
  specifiers: Specifiers,
  declarator: Declarator,
): 'definition' | 'static' | 'member' {
  const { type } = declarator;
  if (type.kind === 'function') {
    if (startsDefinition(parser, declarator)) {
      defineFunction(parser, start, { specifiers, declarator, type });
      return 'definition';
    }
    const isDefaulted = parser.at('=') && /^(default|delete)$/.test(parser.peek().text);
    // A copy that is left to the compiler is a copy of the words.
    if (!isDefaulted) declareFunction(parser, { specifiers, declarator, type });
    else if (parser.peek().text === 'default' && type.parameters?.length === 0)
      defineEmptyFunction(parser, start, { specifiers, declarator, type });
    return 'member';
  }
  if (!specifiers.modifiers.includes('static')) return 'member';
  const modifiers = specifiers.modifiers.map((each) => (each === 'static' ? 'extern' : each));
  readVariable(parser, start, { ...specifiers, modifiers }, declarator, 'file');
  return 'static';
}

function readWidth(parser: Parser): number {
  const expression = readConditional(parser);
  const width = foldInteger(expression);
  if (width === undefined || width < 0 || width > WIDEST_BIT_FIELD) {
    throw new Unreadable(
      expression.span,
      `The width is not a known constant from 0 to ${WIDEST_BIT_FIELD}.`,
    );
  }
  readAttributes(parser, {});
  return width;
}

/** It is kept for the constructors, as it may use members that come later. */
function readDefaultValue(parser: Parser, { name, type }: Declarator): void {
  if (!parser.accept('=') && !parser.at('{')) return;
  const { tokens, position: start, enclosure } = parser;
  while (!parser.atEnd && !';,}'.includes(parser.token.text)) {
    if ('({['.includes(parser.token.text)) parser.skipBrackets();
    else parser.advance();
  }
  if (type.kind !== 'function' && enclosure?.kind === 'class')
    enclosure.defaults.set(name, { tokens, start, end: parser.position });
}

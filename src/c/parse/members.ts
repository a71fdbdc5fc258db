// The declarations within a struct, union or class.
import { foldInteger } from '../fold';
import { Unreadable } from '../limits';
import { readAttributes } from './attributes';
import { readDeclaration } from './declarations';
import { readDeclarator, type Declarator } from './declarators';
import { readAssignment, readConditional } from './expressions';
import { defineFunction, startsDefinition } from './functions';
import { readOtherDeclaration } from './other-declarations';
import type { MemberDeclaration, Parser } from './parser';
import { endStatement } from './recovery';
import { readSpecifiers, type Specifiers } from './specifiers';
import { VOID } from '../types';

const ACCESS_WORDS = new Set(['public', 'protected', 'private']);
const WIDEST_BIT_FIELD = 64;
const NO_SPECIFIERS: Specifiers = { type: VOID, implicit: true, modifiers: [], marks: {} };

export function readMembers(parser: Parser, tag: string | undefined): MemberDeclaration[] {
  if (parser.accept(';') || readOtherDeclaration(parser)) return [];
  const { cplusplus } = parser.dialect;
  const start = parser.position;
  if (cplusplus && readClassExtra(parser)) return [];
  const specifiers =
    cplusplus && skipToConstructor(parser, tag)
      ? NO_SPECIFIERS
      : readSpecifiers(parser, !cplusplus);
  if (parser.accept(';')) {
    const anonymous = specifiers.type.kind === 'record' && specifiers.type.layout.tag === undefined;
    return anonymous ? [{ name: undefined, type: specifiers.type }] : [];
  }
  const members: MemberDeclaration[] = [];
  do {
    const declarator = readDeclarator(parser, specifiers.type);
    const { nameToken: name, type } = declarator;
    if (!name && !parser.at(':')) throw parser.expected("a member's name");
    if (cplusplus && type.kind === 'function' && startsDefinition(parser, declarator)) {
      defineFunction(parser, start, specifiers, asMethod(declarator, tag), type);
      return members;
    }
    const width = parser.accept(':') ? readWidth(parser) : undefined;
    if (cplusplus) skipDefaultValue(parser);
    if (type.kind !== 'function' && !specifiers.modifiers.includes('static'))
      members.push({ name, type, width });
  } while (parser.accept(','));
  endStatement(parser);
  return members;
}

/** An access label, or a typedef, which joins the enclosing scope. */
function readClassExtra(parser: Parser): boolean {
  if (ACCESS_WORDS.has(parser.token.text) && parser.peek().text === ':') {
    parser.moveTo(parser.position + 2);
    return true;
  }
  if (!parser.at('typedef')) return false;
  readDeclaration(parser, 'block');
  return true;
}

function skipToConstructor(parser: Parser, tag: string | undefined): boolean {
  while (['explicit', 'inline', 'virtual'].includes(parser.token.text)) parser.advance();
  return parser.at('~') || (parser.token.text === tag && parser.peek().text === '(');
}

function asMethod(declarator: Declarator, tag: string | undefined): Declarator {
  return { ...declarator, name: `${tag ?? ''}::${declarator.name}` };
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

function skipDefaultValue(parser: Parser): void {
  const assigned = parser.accept('=');
  if (parser.at('{')) parser.skipBrackets();
  else if (assigned && !parser.accept('default')) readAssignment(parser);
}

// The ways into the parser.
import type { Constant } from '../arithmetic';
import { fold } from '../fold';
import type { Token } from '../token';
import { readClass } from './cplusplus/classes';
import { makeTemporary } from './cplusplus/objects';
import { readTemplateArguments } from './cplusplus/templates/template-arguments';
import { instantiateClass } from './cplusplus/templates/templates';
import { readTypeName } from './type-syntax/declarators';
import { readAssignment, readConditional, readExpression } from './expressions';
import { readInitializerList } from './initializers';
import { readMembers, readTemplated } from './type-syntax/members';
import { Parser, type Dialect, type Grammar } from './parser';
import type { TokenStream } from './pragmas';
import { recovering } from './recovery/recovery';
import { Scope } from './scope';
import { readBody } from './statements';
import { readTopLevel, type Declarations } from './top-level';

const GRAMMAR: Grammar = {
  assignment: readAssignment,
  conditional: readConditional,
  typeName: readTypeName,
  initializerList: readInitializerList,
  members: readMembers,
  body: readBody,
  declaration: readTemplated,
  instance: (parser, template, open) => {
    const { given, end } = readTemplateArguments(parser, open);
    return { type: instantiateClass(parser, template, given), end };
  },
  temporary: makeTemporary,
  classBody: readClass,
};

/** Adds what the stream declares to `scope`. */
export function parseDeclarations(
  { tokens, pragmas }: TokenStream,
  scope: Scope,
  dialect: Dialect,
): Declarations {
  return readTopLevel(new Parser(GRAMMAR, dialect, scope, tokens), pragmas);
}

/** The value of tokens that make up one constant expression. */
export function evaluateTokens(
  tokens: readonly Token[],
  scope = new Scope(),
  dialect: Dialect = { eabi: false, cplusplus: false },
): Constant | undefined {
  const parser = new Parser(GRAMMAR, dialect, scope.inner(), tokens);
  const constant = recovering(parser, () => fold(readExpression(parser)));
  return parser.atEnd ? constant : undefined;
}

import { convert, type Constant } from '../arithmetic';
import { fold } from '../fold';

import { typeOf } from '../static-type';
import type { Expression, Initializer, VariableDeclaration } from '../syntax';
import { decay, isArithmetic, type CType } from '../types';
import { readDeclarator, type Declarator } from './type-syntax/declarators';
import { readArguments, readAssignment } from './expressions';
import { declareFunction, defineFunction, startsDefinition } from './functions';
import { unfinished, valueIsNextStatement } from './recovery/half-typed';
import { readInitializerList } from './initializers';
import { startsKnownType } from './names';
import type { Parser } from './parser';
import { atStatementEnd, endStatement } from './recovery/recovery';
import { convert as convertTo } from './cplusplus/calls';
import { declaredHere } from './cplusplus/declare';
import { isReference } from './cplusplus/nodes';
import { linkName, readObjectInitializer, settleStorage } from './cplusplus/variables';
import { marksKey, type Marks, type Writable } from './scope';
import { qualified, readSpecifiers, type Specifiers } from './type-syntax/specifiers';

const AFTER_DECLARATOR = new Set(['=', ',', '(', '{']);

/** `pending` is what pragmas that name nothing have said about the next declaration. */
export function readDeclaration(
  parser: Parser,
  scope: 'file' | 'block',
  pending?: Marks,
): VariableDeclaration[] {
  const start = parser.position;
  const specifiers = readSpecifiers(parser);
  if (pending) Object.assign(specifiers.marks, pending);
  const variables: VariableDeclaration[] = [];
  const declaresOnlyTag =
    parser.at(';') ||
    (parser.position > start &&
      parser.peek(-1).text === '}' &&
      atStatementEnd(parser) &&
      startsKnownType(parser, parser.position));
  const { scope: around, enclosure } = parser;
  while (!declaresOnlyTag) {
    const declarator = readDeclarator(parser, specifiers.type);
    const { name, type } = declarator;
    if (name === '') throw parser.expected('a name');
    if (type.kind === 'function' && scope === 'file' && startsDefinition(parser, declarator)) {
      defineFunction(parser, start, { specifiers, declarator, type });
      parser.returnTo(around, enclosure);
      return variables;
    }
    if (!atStatementEnd(parser) && !AFTER_DECLARATOR.has(parser.token.text))
      throw parser.expected('";"');
    if (specifiers.modifiers.includes('typedef')) declareType(parser, name, type);
    else if (type.kind === 'function') declareFunction(parser, { specifiers, declarator, type });
    else variables.push(readVariable(parser, start, specifiers, declarator, scope));
    parser.returnTo(around, enclosure);
    if (!parser.accept(',')) break;
  }
  endStatement(parser);
  return variables;
}

/** `typedef uint16_t Uint16;` with its header missing says less than the prelude does. */
export function declareType(parser: Parser, name: string, type: CType): void {
  if (type.kind === 'unknown' && parser.scope.get(name)?.kind === 'typedef') return;
  parser.scope.set(name, { kind: 'typedef', type });
}

export function readVariable(
  parser: Parser,
  start: number,
  specifiers: Specifiers,
  declarator: Declarator,
  scope: 'file' | 'block',
): VariableDeclaration {
  const { name, type, nameToken } = declarator;
  const { modifiers } = specifiers;
  const { cplusplus } = parser.dialect;
  const span = parser.spanFrom(start);
  const variable: Writable<VariableDeclaration> = {
    kind: 'variable',
    span,
    name: cplusplus ? linkName(parser, name, scope, modifiers) : name,
    nameSpan: nameToken?.span ?? span,
    type,
    scope,
  };
  const found = cplusplus ? declaredHere(parser, name) : parser.scope.declared.get(name);
  // The name is in scope in its own initialiser.
  parser.scope.set(name, { kind: 'variable', declaration: variable });
  const deduced = specifiers.implicit && modifiers.includes('auto') && cplusplus;
  const isObject = cplusplus && readObjectInitializer(parser, variable, modifiers);
  if (!isObject && !parser.at(';') && !parser.at(',')) readInitializer(parser, variable, deduced);
  if (modifiers.includes('static')) variable.storage = 'static';
  else if (modifiers.includes('extern') && !variable.initializer && !variable.construction)
    variable.storage = 'extern';
  if (modifiers.includes('cregister')) variable.cregister = true;
  const pragma = parser.scope.declared.get(marksKey(name));
  for (const marks of [
    specifiers.marks,
    declarator.marks,
    pragma?.kind === 'marks' ? pragma.marks : {},
  ])
    place(variable, marks);
  const earlier = found?.kind === 'variable' ? found.declaration : undefined;
  if (cplusplus) settleStorage(parser, variable, modifiers, earlier);
  if (scope === 'block') return variable;
  return addGlobal(parser, earlier ? merge(earlier, variable) : variable, name);
}

export function addGlobal(
  parser: Parser,
  declaration: VariableDeclaration,
  name: string,
): VariableDeclaration {
  parser.scope.set(name, { kind: 'variable', declaration });
  parser.variables.push(declaration);
  return declaration;
}

export function place(
  variable: Writable<VariableDeclaration>,
  { section, location }: Marks,
): VariableDeclaration {
  if (section !== undefined) variable.section = section;
  if (location !== undefined) variable.location = location;
  return variable;
}

/** Of two declarations of one global, the definition counts. */
function merge(
  earlier: VariableDeclaration,
  later: Writable<VariableDeclaration>,
): VariableDeclaration {
  const saysLess =
    !later.initializer &&
    !later.construction &&
    (earlier.initializer !== undefined ||
      (later.storage === 'extern' && earlier.storage !== 'extern'));
  if (saysLess) return later.section === undefined ? earlier : place({ ...earlier }, later);
  if (earlier.storage === 'static') later.storage = 'static';
  return place(later, {
    section: later.section ?? earlier.section,
    location: later.location ?? earlier.location,
  });
}

function readInitializer(
  parser: Parser,
  variable: Writable<VariableDeclaration>,
  deduced: boolean,
): void {
  const { cplusplus } = parser.dialect;
  const assigned = parser.accept('=');
  if (parser.at('{') && (assigned || cplusplus))
    Object.assign(variable, readInitializerList(parser, variable.type));
  else {
    const value = assigned
      ? readValue(parser)
      : cplusplus && parser.at('(')
        ? readConstruction(parser, variable)
        : undefined;
    if (!value) return;
    if (deduced) variable.type = deduce(variable.type, value);
    const { type } = variable;
    if (type.kind === 'array' && value.kind === 'string')
      variable.type = { ...type, length: type.length ?? value.value.length + 1 };
    variable.initializer = convertTo(parser, value, type);
  }
  const constant = constantOf(variable.type, variable.initializer);
  if (constant) variable.constant = constant;
}

function readValue(parser: Parser): Expression {
  const start = parser.position;
  const ownLine = parser.looksLikeNextStatement();
  const value = readAssignment(parser);
  if (ownLine && (value.kind === 'assign' || valueIsNextStatement(value, value)))
    throw unfinished(parser, start);
  return value;
}

/** `Type name(value)`, of a type that has no constructor in sight. */
function readConstruction(parser: Parser, { type, span, name }: VariableDeclaration): Expression {
  const [value] = readArguments(parser);
  return value && type.kind !== 'unknown' ? value : { kind: 'opaque', span, name };
}

function deduce(declared: CType, value: Expression): CType {
  const type = typeOf(value) ?? { kind: 'unknown', name: 'auto' };
  if (isReference(declared)) return { ...declared, target: type };
  return qualified({ ...decay(type), const: false, volatile: false }, declared);
}

function constantOf(type: CType, initializer: Initializer | undefined): Constant | undefined {
  if (!type.const || type.volatile || !isArithmetic(type)) return undefined;
  const value =
    initializer?.kind === 'initializerList' ? initializer.entries[0]?.value : initializer;
  const constant = value && fold(value);
  return constant && { type, value: convert(constant.value, type) };
}

import type { Span, Skipped } from '../source';
import type { Block, FunctionDefinition, VariableDeclaration } from '../syntax';
import { decay, type FunctionType } from '../types';
import { readDeclarator, type Declarator } from './type-syntax/declarators';
import { bodyExtent, unopenedBodyExtent, type Extent } from './recovery/function-extent';
import { startsDeclaration } from './names';
import type { Parser } from './parser';
import { marksKey, PRELUDE_FILE, type Enclosure, type FunctionBinding, type Scope } from './scope';
import { readSpecifiers, type Specifiers } from './type-syntax/specifiers';
import type { Signature } from '../signature';
import { readMethodBody } from './cplusplus/bodies';
import { loweredType } from './cplusplus/calls';
import { declareOverload, thisParameter } from './cplusplus/declare';

type Head = Omit<FunctionDefinition, 'kind' | 'body' | 'skipped' | 'mentions'>;

/** What stands before a function's body. `type` is that of the declarator. */
interface Heading {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
  readonly type: FunctionType;
}

/** Where a definition lies among the tokens. */
interface Place {
  /** At a constructor's member initialisers, or else at `open`. */
  readonly start: number;
  readonly open: number;
  readonly extent: Extent;
  readonly shortName: string;
}

/** Headers hold thousands of inline functions, of which a run needs a few. */
class LazyFunction implements FunctionDefinition {
  readonly kind = 'function';
  readonly span: Span;
  readonly name: string;
  readonly nameSpan: Span;
  readonly signature: Signature | undefined;
  readonly type: FunctionType;
  readonly parameters: readonly VariableDeclaration[];
  readonly static: boolean;
  readonly inline: boolean;
  readonly interrupt: boolean;
  readonly #outer: Parser;
  readonly #scope: Scope;
  readonly #enclosure: Enclosure | undefined;
  readonly #place: Place;
  #parsed: { body: Block; skipped: readonly Skipped[] } | undefined;
  #mentions: ReadonlySet<string> | undefined;

  constructor(head: Head, outer: Parser, place: Place) {
    this.signature = head.signature;
    this.span = head.span;
    this.name = head.name;
    this.nameSpan = head.nameSpan;
    this.type = head.type;
    this.parameters = head.parameters;
    this.static = head.static;
    this.inline = head.inline;
    this.interrupt = head.interrupt;
    this.#outer = outer;
    this.#scope = outer.scope;
    this.#enclosure = outer.enclosure;
    this.#place = place;
  }

  get body(): Block {
    return (this.#parsed ??= this.#parse()).body;
  }

  get skipped(): readonly Skipped[] {
    return (this.#parsed ??= this.#parse()).skipped;
  }

  get mentions(): ReadonlySet<string> {
    if (this.#mentions) return this.#mentions;
    const names = new Set<string>();
    for (let at = this.#place.start; at < this.#place.extent.end; at++) {
      const { kind, text } = this.#outer.tokenAt(at);
      if (kind === 'word') names.add(text);
    }
    return (this.#mentions = names);
  }

  #parse(): { body: Block; skipped: readonly Skipped[] } {
    const { grammar, dialect, tokens } = this.#outer;
    const { start, open, extent, shortName } = this.#place;
    const excerpt = { tokens, start, end: extent.end };
    const parser = this.#outer.fork(excerpt, this.#scope.inner(), []);
    parser.depth = 0;
    for (const declaration of this.parameters)
      parser.scope.set(declaration.name, { kind: 'variable', declaration });
    parser.function = this;
    parser.enclosure = this.#enclosure;
    parser.braceBalance = extent.balance;
    const body = dialect.cplusplus
      ? readMethodBody(parser, this, shortName, open)
      : grammar.body(parser);
    return { body, skipped: parser.skipped };
  }
}

/** What earlier declarations said of the function still holds. */
export function declareFunction(parser: Parser, heading: Heading): FunctionBinding {
  const { specifiers, declarator, type } = heading;
  const { name, parameters = [] } = declarator;
  const found = parser.scope.declared.get(name);
  const { cplusplus } = parser.dialect;
  const earlier = found?.kind === 'function' && !cplusplus ? found : undefined;
  const pragma = parser.scope.declared.get(marksKey(name));
  const marked = [
    specifiers.marks,
    declarator.marks,
    pragma?.kind === 'marks' ? pragma.marks : undefined,
    earlier,
  ];
  const binding: FunctionBinding = {
    kind: 'function',
    name,
    weak: declarator.nameToken?.file === PRELUDE_FILE,
    type: type.parameters || !earlier ? type : { ...earlier.type, returns: type.returns },
    parameters,
    static: specifiers.modifiers.includes('static') || earlier?.static === true,
    interrupt:
      specifiers.modifiers.includes('interrupt') || marked.some((marks) => marks?.interrupt),
  };
  if (cplusplus) return declareOverload(parser, binding, specifiers.modifiers, declarator.isConst);
  parser.scope.set(name, binding);
  return binding;
}

/** Within `extern "C" {` or a namespace, a `}` at the margin says nothing. */
function lacksOpeningBrace(parser: Parser): boolean {
  if (parser.at(';') || parser.braceBalance > 0 || parser.enclosure?.kind === 'class') return false;
  return unopenedBodyExtent(parser, parser.indentAt(parser.statementStart)) !== undefined;
}

/** After a function's declarator: whether its body follows. */
export function startsDefinition(parser: Parser, { oldStyle, parameters }: Declarator): boolean {
  if (parser.at('{') || (parser.dialect.cplusplus && parser.at(':'))) return true;
  if (!oldStyle) return lacksOpeningBrace(parser);
  if (!startsDeclaration(parser)) return false;
  for (
    let ahead = 1;
    parser.peek(ahead).kind !== 'end' && parser.peek(ahead).text !== ';';
    ahead++
  ) {
    if (parameters?.some(({ name }) => name === parser.peek(ahead).text)) return true;
  }
  return false;
}

export function defineFunction(parser: Parser, start: number, heading: Heading): void {
  const { declarator } = heading;
  const parameters = declarator.parameters ?? [];
  const initializers = parser.at(':') ? parser.position : undefined;
  if (parser.accept(':')) skipMemberInitializers(parser);
  while (!parser.at('{') && declarator.oldStyle) readParameterTypes(parser, parameters);
  const open = parser.position;
  const indent = parser.indentAt(start);
  const extent = parser.at('{')
    ? bodyExtent(parser, open, indent)
    : unopenedBodyExtent(parser, indent);
  if (!extent) throw parser.expected('"{"');
  parser.moveTo(extent.end);
  const place = { start: initializers ?? open, open, extent, shortName: declarator.name };
  addFunction(parser, start, { ...heading, declarator: { ...declarator, parameters } }, place);
}

/** C++'s `= default`. */
export function defineEmptyFunction(parser: Parser, start: number, heading: Heading): void {
  const open = parser.position;
  const extent = { end: open, balance: 0 };
  const place = { start: open, open, extent, shortName: heading.declarator.name };
  addFunction(parser, start, heading, place);
}

function addFunction(parser: Parser, start: number, heading: Heading, place: Place): void {
  const { specifiers, declarator, type } = heading;
  const { parameters = [] } = declarator;
  const binding = declareFunction(parser, heading);
  const span = parser.spanFrom(start);
  const nameSpan = declarator.nameToken?.span ?? span;
  const head: Head = {
    span,
    name: binding.name,
    nameSpan,
    signature: binding.signature,
    type: loweredType({ ...binding, type }),
    parameters: binding.self ? [thisParameter(binding.self, nameSpan), ...parameters] : parameters,
    static: binding.static,
    inline: specifiers.modifiers.includes('inline'),
    interrupt: binding.interrupt,
  };
  const definition = new LazyFunction(head, parser, place);
  if (parser.isInstance && binding.instance) binding.instance.definition = definition;
  else parser.functions.push(definition);
}

/** A constructor's `: first(1), second{2}`. */
function skipMemberInitializers(parser: Parser): void {
  do {
    while (!parser.atEnd && !parser.at('(') && !parser.at('{') && !parser.at(';')) parser.advance();
    parser.skipBrackets();
  } while (parser.accept(','));
}

/** One declaration between the parameter names and the body, in the style of K&R. */
function readParameterTypes(parser: Parser, parameters: VariableDeclaration[]): void {
  const { type: base } = readSpecifiers(parser);
  do {
    const { name, type } = readDeclarator(parser, base);
    const at = parameters.findIndex((parameter) => parameter.name === name);
    const parameter = parameters[at];
    if (!parameter) throw parser.expected('a parameter');
    parameters[at] = { ...parameter, type: decay(type) };
  } while (parser.accept(','));
  parser.expect(';');
}

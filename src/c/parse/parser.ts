import { asUnreadable, LIMITS, pastLimit, Unreadable } from '../limits';
import type { Skipped, Span } from '../source';
import type {
  Block,
  Expression,
  FunctionDefinition,
  InitializerList,
  Statement,
  VariableDeclaration,
} from '../syntax';
import { MID_LINE, spanBetween, Token } from '../token';
import type { Field } from '../layout';
import type { CType, RecordType } from '../types';
import type { Binding, Enclosure, Excerpt, Scope, Template } from './scope';

/** The rules that earlier rules refer back to. Going through here keeps imports one-way. */
export interface Grammar {
  assignment(parser: Parser): Expression;
  conditional(parser: Parser): Expression;
  typeName(parser: Parser): CType;
  initializerList(parser: Parser, type: CType): { type: CType; initializer: InitializerList };
  /** One declaration in the body of a struct, union or class. */
  readonly members: (parser: Parser) => Field[];
  body(parser: Parser): Block;
  /** The rest are for C++. This one reads what follows `template <...>`. */
  declaration(parser: Parser): void;
  /** The class that a template comes to, with the arguments whose `<` is at `open`. */
  instance(parser: Parser, template: Template, open: number): ClassInstance;
  temporary(parser: Parser, type: CType, given: readonly Expression[], span: Span): Expression;
  classBody(parser: Parser, type: RecordType, name: string, readFields: () => Field[]): void;
}

interface ClassInstance {
  readonly type: CType;
  readonly end: number;
}

export interface Name {
  /** With what qualifies it. */
  readonly text: string;
  readonly shortName: string;
  /** The position after it. */
  readonly end: number;
  readonly binding: Binding | undefined;
  /** Set if it names a type. */
  readonly type: CType | undefined;
  /** What stands before its last `::`, if that is found. */
  readonly owner?: Enclosure;
  /** A constructor, destructor or conversion with its class, which no type comes before. */
  readonly isSpecial?: boolean;
}

export interface Dialect {
  readonly eabi: boolean;
  readonly cplusplus: boolean;
  readonly cla?: boolean;
}

const NOWHERE = new Token('end', '', '', 0, 0, 0, false);

/**
 * A cursor over preprocessed tokens, with the names in scope and what has been found. Each field has
 * a value from the start: one that is added later makes V8 discard the optimised parser.
 */
export class Parser {
  token = NOWHERE;
  position = 0;
  readonly functions: FunctionDefinition[] = [];
  readonly variables: VariableDeclaration[] = [];
  /** Set while a function's body is read. */
  function: FunctionDefinition | undefined = undefined;
  /** What C++ runs before `main`. */
  readonly constructions: Statement[] = [];
  /** The scope outside all functions, namespaces and classes. */
  fileScope: Scope;
  /** The C++ namespace or class that the code lies in. */
  enclosure: Enclosure | undefined = undefined;
  /** Within `extern "C"`, or a namespace with no name. */
  linkage: 'C' | 'internal' | undefined = undefined;
  /** It reads a template for one set of arguments. */
  isInstance = false;
  /** It reads a template's own parameters, in which `A<T>` stays a name. */
  isPattern = false;
  /** The function has a variable with a constructor or a destructor. */
  hasLifetimes = false;
  /** By the position of their `<`. */
  readonly instances = new Map<number, ClassInstance>();
  /** The body's `{` less its `}`: not 0 in half-typed code. */
  braceBalance = 0;
  statementStart = 0;
  /** Where the next statement begins, if an error already knows. */
  resumeAt: number | undefined = undefined;
  depth = 0;
  private readonly endToken: Token;
  /** The part of a line that `indentAt` last searched. Macros can make one line very long. */
  private lineStart = 0;
  private lineSearchedTo = 0;

  constructor(
    readonly grammar: Grammar,
    readonly dialect: Dialect,
    public scope: Scope,
    readonly tokens: readonly Token[],
    readonly end = tokens.length,
    readonly skipped: Skipped[] = [],
  ) {
    this.fileScope = scope;
    this.endToken = (tokens[end - 1] ?? NOWHERE).respelled('end', '');
    this.endToken.indent = 0;
    this.moveTo(0);
  }

  /** A parser for other tokens, that stands where this one does and reports to it. */
  fork({ tokens, start, end }: Excerpt, scope = this.scope, skipped = this.skipped): Parser {
    const fork = new Parser(this.grammar, this.dialect, scope, tokens, end, skipped);
    fork.fileScope = this.fileScope;
    fork.enclosure = this.enclosure;
    fork.isInstance = this.isInstance;
    fork.isPattern = this.isPattern;
    fork.depth = this.depth;
    fork.function = this.function;
    fork.moveTo(start);
    fork.statementStart = start;
    return fork;
  }

  get atEnd(): boolean {
    return this.position >= this.end;
  }

  tokenAt(position: number): Token {
    return (position >= 0 && position < this.end && this.tokens[position]) || this.endToken;
  }

  peek(ahead = 1): Token {
    return this.tokenAt(this.position + ahead);
  }

  moveTo(position: number): void {
    this.position = Math.min(position, this.end);
    this.token = this.tokenAt(position);
  }

  advance(): Token {
    const { token } = this;
    this.moveTo(this.position + 1);
    return token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  expected(what: string): Unreadable {
    const found = this.atEnd ? 'the end' : `"${this.token.text.slice(0, 40)}"`;
    return new Unreadable(this.token.span, `Expected ${what} before ${found}.`);
  }

  /** From the token at `start` to the last one taken. */
  spanFrom(start: number): Span {
    return spanBetween(this.tokenAt(start), this.tokenAt(Math.max(start, this.position - 1)));
  }

  report(skipped: Skipped): void {
    this.skipped.push(skipped);
  }

  withdraw(skipped: Skipped): void {
    const at = this.skipped.lastIndexOf(skipped);
    if (at >= 0) this.skipped.splice(at, 1);
  }

  /** For work that takes no tokens. If it fails, that is reported. */
  attempt<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.report(asUnreadable(error, span).skipped);
      return undefined;
    }
  }

  /** Pair with `leave`. After an error, recovery sets the depth back. */
  enter(): void {
    if (++this.depth > LIMITS.nesting.most) throw pastLimit('nesting', this.token.span);
  }

  leave<Result>(result: Result): Result {
    this.depth--;
    return result;
  }

  /** Returns the scope to go back to. */
  openScope(): Scope {
    const outer = this.scope;
    this.scope = outer.inner();
    return outer;
  }

  returnTo(scope: Scope, enclosure: Enclosure | undefined): void {
    this.scope = scope;
    this.enclosure = enclosure;
  }

  /** The indentation of the line that a token is on. */
  indentAt(position: number): number {
    let at = position;
    while (at > 0 && this.tokenAt(at).indent === MID_LINE) {
      if (at > this.lineStart && at <= this.lineSearchedTo) at = this.lineStart;
      else at--;
    }
    this.lineSearchedTo =
      at === this.lineStart ? Math.max(this.lineSearchedTo, position) : position;
    this.lineStart = at;
    return this.tokenAt(at).indent;
  }

  /** Whether the token begins a line, and is indented no further than the present statement. */
  looksLikeNextStatement(token = this.token): boolean {
    return token.indent !== MID_LINE && token.indent <= this.indentAt(this.statementStart);
  }

  /** The position after the bracket that closes the one at `open`; the end if none does. */
  afterBrackets(open: number): number {
    const opening = this.tokenAt(open).text;
    const closing = CLOSING[opening];
    let depth = 0;
    for (let at = open; at < this.end; at++) {
      const { text } = this.tokenAt(at);
      if (text === opening) depth++;
      else if (text === closing && --depth === 0) return at + 1;
      else if (text === ';' && opening !== '{') return at;
    }
    return this.end;
  }

  skipBrackets(): void {
    this.moveTo(this.afterBrackets(this.position));
  }
}

const CLOSING: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

import type { LexedFile } from '../lexer';
import type { Skipped, Span } from '../source';
import { MID_LINE, spanBetween, type Token } from '../token';
import type { TokenSource } from './expander';

export interface Directive {
  readonly name: string;
  readonly operands: readonly Token[];
  readonly span: Span;
}

export interface DirectiveHost {
  isDefined(name: string): boolean;
  holds(condition: Directive): boolean;
  /** Any directive but a conditional or an include. */
  obey(directive: Directive): void;
  leaveOut(range: Span): void;
  report(skipped: Skipped): void;
}

/** How far a reader has come. */
export interface ReaderPlace {
  readonly position: number;
  readonly open: readonly Directive[];
  readonly include: Directive | undefined;
}

const OPENING = new Set(['if', 'ifdef', 'ifndef']);
const ALTERNATIVE = new Set(['elif', 'elifdef', 'elifndef', 'else']);
const INCLUDE = new Set(['include', 'include_next']);

/** Gives the active tokens of one file. It pauses at each `#include` until that is taken. */
export class FileReader implements TokenSource {
  private readonly tokens: readonly Token[];
  private position = 0;
  /** The conditionals that are open, each in a branch that was chosen. */
  private open: Directive[] = [];
  private include: Directive | undefined = undefined;

  constructor(
    file: LexedFile,
    private readonly host: DirectiveHost,
  ) {
    this.tokens = file.tokens;
  }

  get place(): ReaderPlace {
    return { position: this.position, open: [...this.open], include: this.include };
  }

  set place({ position, open, include }: ReaderPlace) {
    this.position = position;
    this.open = [...open];
    this.include = include;
  }

  next(): Token | undefined {
    while (!this.include && this.position < this.tokens.length) {
      if (!startsDirective(this.tokens[this.position])) return this.tokens[this.position++];
      this.follow(this.readDirective());
    }
    return undefined;
  }

  /** Nothing at the end of the file. */
  takeInclude(): Directive | undefined {
    const { include } = this;
    this.include = undefined;
    if (!include) this.open.splice(0).forEach((directive) => this.reportUnclosed(directive));
    return include;
  }

  private readDirective(): Directive {
    const { tokens } = this;
    const start = this.position++;
    while (tokens[this.position]?.indent === MID_LINE) this.position++;
    const [hash, last] = [tokens[start], tokens[this.position - 1]];
    if (!hash || !last) throw new Error('A directive was read past the end of the file.');
    const name = last === hash ? '' : (tokens[start + 1]?.text ?? '');
    return {
      name,
      operands: tokens.slice(start + 2, this.position),
      span: spanBetween(hash, last),
    };
  }

  private follow(directive: Directive): void {
    const { name, span } = directive;
    if (OPENING.has(name)) {
      if (this.chooses(directive)) this.open.push(directive);
      else this.skipBranches(directive, true);
    } else if (name === 'endif' || ALTERNATIVE.has(name)) {
      if (!this.open.pop()) this.host.report({ span, reason: `#${name} has no #if.` });
      else if (name !== 'endif') this.skipBranches(directive, false);
    } else if (INCLUDE.has(name)) this.include = directive;
    else this.host.obey(directive);
  }

  private chooses(directive: Directive): boolean {
    const { name, operands } = directive;
    if (name === 'else') return true;
    if (name.endsWith('if')) return this.host.holds(directive);
    return this.host.isDefined(operands[0]?.text ?? '') !== name.endsWith('ndef');
  }

  /** Skips to the `#endif`, or, if `choosing`, to the first branch that holds. */
  private skipBranches(from: Directive, choosing: boolean): void {
    const { tokens } = this;
    let depth = 0;
    while (this.position < tokens.length) {
      const name = startsDirective(tokens[this.position])
        ? tokens[this.position + 1]?.text
        : undefined;
      if (
        name !== undefined &&
        depth === 0 &&
        (name === 'endif' || (choosing && ALTERNATIVE.has(name)))
      ) {
        const directive = this.readDirective();
        if (name !== 'endif' && !this.chooses(directive)) continue;
        if (name !== 'endif') this.open.push(directive);
        this.host.leaveOut({ ...from.span, start: from.span.end, end: directive.span.start });
        return;
      }
      if (name === 'endif') depth--;
      else if (name !== undefined && OPENING.has(name)) depth++;
      this.position++;
    }
    this.host.leaveOut({ ...from.span, start: from.span.end, end: tokens.at(-1)?.end ?? 0 });
    this.reportUnclosed(from);
  }

  private reportUnclosed({ name, span }: Directive): void {
    this.host.report({ span, reason: `#${name} has no #endif.` });
  }
}

function startsDirective(token: Token | undefined): boolean {
  return token !== undefined && token.indent !== MID_LINE && token.text === '#';
}

const guards = new WeakMap<LexedFile, string | undefined>();

/** The macro of an `#ifndef` that encloses the whole file. */
export function includeGuard(file: LexedFile): string | undefined {
  if (!guards.has(file)) guards.set(file, findGuard(file.tokens));
  return guards.get(file);
}

function findGuard(tokens: readonly Token[]): string | undefined {
  if (!startsDirective(tokens[0]) || tokens[1]?.text !== 'ifndef') return undefined;
  let depth = 0;
  for (let at = 0; at < tokens.length; at++) {
    if (!startsDirective(tokens[at])) continue;
    const name = tokens[at + 1]?.text ?? '';
    if (OPENING.has(name)) depth++;
    else if (depth === 1 && ALTERNATIVE.has(name)) return undefined;
    else if (name === 'endif' && --depth === 0)
      return at + 2 === tokens.length ? tokens[2]?.text : undefined;
  }
  return undefined;
}

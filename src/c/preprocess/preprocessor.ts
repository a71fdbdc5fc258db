import type { Scalar } from '../arithmetic';
import { LayeredMap, type Lookup } from '../../util/layered-map';
import { lex, type LexedFile } from '../lexer';
import { LIMITS, pastLimit, type LimitName } from '../limits';
import { quotedValue } from '../literals';
import type { IncludeResolver, SourceFile } from '../options';
import type { Pragma, TokenStream } from '../parse/pragmas';
import { outermost, type Skipped, type Span } from '../source';
import type { Include } from '../syntax';
import { spell, type Token } from '../token';
import { evaluateCondition, type ConditionEnvironment } from './condition';
import { Expander } from './expander';
import { FileReader, includeGuard, type Directive, type DirectiveHost } from './file-reader';
import { readMacro, type Macro } from './macro';

/** One answer of the resolver. Work that rests on it holds for as long as the answer is the same. */
export interface Dependency {
  readonly name: string;
  readonly angled: boolean;
  readonly fromFile: string;
  readonly found: SourceFile | undefined;
}

/** The files, includes and problems that the preprocessor has met. */
export class ReadLog {
  readonly files: LexedFile[] = [];
  /** By path: a file's tokens before or after its macros are expanded, whichever are more. */
  readonly tokenCounts = new Map<string, number>();
  readonly includes: Include[] = [];
  readonly dependencies: Dependency[] = [];
  readonly inactive: Span[] = [];
  readonly skipped: Skipped[] = [];
}

export interface MacroTables {
  readonly macros: LayeredMap<Macro>;
  readonly hiddenMacros: LayeredMap<true>;
  /** The paths of files with `#pragma once`. */
  readonly readOnce: LayeredMap<true>;
}

export function layerTables(below?: MacroTables): MacroTables {
  return {
    macros: new LayeredMap(below?.macros),
    hiddenMacros: new LayeredMap(below?.hiddenMacros),
    readOnce: new LayeredMap(below?.readOnce),
  };
}

export interface PreprocessorHost {
  readonly resolveInclude?: IncludeResolver;
  readonly weakMacros?: Lookup<Macro>;
  weakValue?(name: string): Scalar | undefined;
  lex(file: SourceFile): LexedFile;
}

/** Called in place of reading a header, with the `#include` that names it. */
type HeaderReader = (header: SourceFile, directive: Span) => void;

/** Stands in for `expand`, which reads on to the next `#include`. Both give the count of tokens made. */
export interface PassageReader {
  read(file: LexedFile, reader: FileReader, expand: () => number): number;
}

const IGNORED = new Set(['', 'error', 'warning', 'warn', 'line', 'ident']);

export class Preprocessor implements DirectiveHost, ConditionEnvironment {
  reading = new ReadLog();
  stream: TokenStream = { tokens: [], pragmas: [] };
  macroWork = 0;
  /** Counts the directives that had an effect. */
  changes = 0;
  passages: PassageReader | undefined = undefined;
  readonly weakMacros: Lookup<Macro> | undefined;
  private readonly nest: string[] = [];
  private readonly limitsHit = new Set<LimitName>();
  private includeCount = 0;
  private tokenCount = 0;

  constructor(
    private readonly host: PreprocessorHost,
    public tables: MacroTables,
  ) {
    this.weakMacros = host.weakMacros;
  }

  get macros(): LayeredMap<Macro> {
    return this.tables.macros;
  }

  get hiddenMacros(): LayeredMap<true> {
    return this.tables.hiddenMacros;
  }

  /** Whether all was read without meeting a limit on the unit as a whole. */
  get withinLimits(): boolean {
    return this.limitsHit.size === 0 && this.macroWork <= LIMITS.macroWork.most;
  }

  /** Adds the file's tokens to the stream. */
  readFile(
    file: LexedFile,
    onHeader: HeaderReader = (header, at) => this.readHeader(header, at),
  ): void {
    this.tokenCount += file.tokens.length;
    this.reading.files.push(file);
    file.skipped.forEach((skipped) => this.report(skipped));
    this.nest.push(file.path);
    const reader = new FileReader(file, this);
    let made = 0;
    const expand = (): number => this.expandPassage(file, reader, LIMITS.fileTokens.most - made);
    for (;;) {
      made += this.passages ? this.passages.read(file, reader, expand) : expand();
      const directive = made > LIMITS.fileTokens.most ? undefined : reader.takeInclude();
      if (!directive) break;
      const header = this.findHeader(directive);
      if (header) onHeader(header, directive.span);
    }
    const count = Math.max(Math.min(made, LIMITS.fileTokens.most), file.tokens.length);
    this.reading.tokenCounts.set(file.path, count);
    this.nest.pop();
  }

  /** Gives how many tokens it made. Those past `most` are left out of the stream. */
  private expandPassage(file: LexedFile, reader: FileReader, most: number): number {
    const { tokens } = this.stream;
    const before = tokens.length;
    new Expander(this).run(reader, tokens, before + most);
    const made = tokens.length - before;
    const [excess] = tokens.splice(before + most);
    // The lexer has said so already where the text alone is too long.
    if (excess && !file.skipped.some(({ limit }) => limit === 'fileTokens'))
      this.report(pastLimit('fileTokens', outermost(excess.span)).skipped);
    return made;
  }

  /** Counts tokens that were read before, if they fit the limit. */
  takeOver(tokenCount: number): boolean {
    const fits = this.tokenCount + tokenCount <= LIMITS.tokens.most;
    if (fits) this.tokenCount += tokenCount;
    return fits;
  }

  readHeader(header: SourceFile, directive: Span): void {
    if (this.exceeds('includeDepth', this.nest.length, directive)) return;
    const file = this.host.lex(header);
    if (!this.exceeds('tokens', this.tokenCount + file.tokens.length, directive))
      this.readFile(file);
  }

  /** Nothing if the header is missing, or would add nothing. */
  private findHeader({ operands, span }: Directive): SourceFile | undefined {
    if (this.exceeds('includes', ++this.includeCount, span)) return undefined;
    const named = this.headerName(operands);
    if (!named) {
      this.report({ span, reason: '#include names no file.' });
      return undefined;
    }
    const header = this.resolve(named);
    this.reading.includes.push(header ? { span, path: header.path, ...named } : { span, ...named });
    if (!header || this.tables.readOnce.get(header.path)) return undefined;
    const guard = includeGuard(this.host.lex(header));
    return guard !== undefined && this.isDefined(guard) ? undefined : header;
  }

  private headerName(operands: readonly Token[]): Pick<Include, 'name' | 'angled'> | undefined {
    const tokens = operands[0]?.kind === 'word' ? new Expander(this).expandAll(operands) : operands;
    if (tokens[0]?.kind === 'string') return { name: tokens[0].text.slice(1, -1), angled: false };
    const close = tokens.findIndex((token) => token.text === '>');
    if (tokens[0]?.text !== '<' || close < 0) return undefined;
    return { name: spell(tokens.slice(1, close)), angled: true };
  }

  private resolve({ name, angled }: Pick<Include, 'name' | 'angled'>): SourceFile | undefined {
    const fromFile = this.nest.at(-1) ?? '';
    const found = this.host.resolveInclude?.(name, angled, fromFile);
    this.reading.dependencies.push({ name, angled, fromFile, found });
    return found;
  }

  private exceeds(limit: LimitName, count: number, span: Span): boolean {
    if (count <= LIMITS[limit].most) return false;
    if (!this.limitsHit.has(limit)) this.reading.skipped.push(pastLimit(limit, span).skipped);
    this.limitsHit.add(limit);
    return true;
  }

  obey({ name, operands, span }: Directive): void {
    if (name === 'define') {
      const macro = readMacro(operands);
      if (macro) this.macros.set(macro.name, macro);
      else this.report({ span, reason: 'The #define is not complete.' });
      this.changes++;
    } else if (name === 'undef') {
      this.macros.delete(operands[0]?.text ?? '');
      this.changes++;
    } else if (name === 'pragma') this.pragma(operands);
    else if (!IGNORED.has(name) && !/^\d/.test(name)) {
      this.report({ span, reason: `#${name} is not a directive.` });
    }
  }

  pragmaOperator(literal: Token): void {
    this.pragma(lex({ path: literal.file, text: quotedValue(literal.text) }).tokens);
  }

  private pragma([name, ...operands]: readonly Token[]): void {
    if (name?.text === 'once') this.tables.readOnce.set(this.nest.at(-1) ?? '', true);
    else if (
      name?.text === 'DATA_SECTION' ||
      name?.text === 'INTERRUPT' ||
      name?.text === 'LOCATION'
    ) {
      const pragma: Pragma = {
        name: name.text,
        operands: new Expander(this).expandAll(operands).slice(1, -1),
        position: this.stream.tokens.length,
      };
      this.stream.pragmas.push(pragma);
    } else return;
    this.changes++;
  }

  isDefined(name: string): boolean {
    return this.macros.get(name) !== undefined;
  }

  holds({ name, operands, span }: Directive): boolean {
    const holds = evaluateCondition(operands, this);
    if (holds === undefined)
      this.report({ span, reason: `The #${name} cannot be worked out, and is taken as false.` });
    return holds ?? false;
  }

  hasInclude(operand: readonly Token[]): boolean {
    const named = this.headerName(operand);
    return named !== undefined && this.resolve(named) !== undefined;
  }

  weakValue(name: string): Scalar | undefined {
    return this.host.weakValue?.(name);
  }

  leaveOut(range: Span): void {
    this.reading.inactive.push(range);
  }

  report(skipped: Skipped): void {
    const { skipped: all } = this.reading;
    if (skipped.span && !skipped.limit && this.exceeds('syntaxErrors', all.length, skipped.span))
      return;
    all.push(skipped);
  }
}

import { commentsOf, type LexedFile } from '../lexer';
import { LIMITS, pastLimit } from '../limits';
import { generatedFunction } from '../parse/cplusplus/nodes';
import { evaluateTokens } from '../parse/grammar';
import type { Dialect } from '../parse/parser';
import { Expander } from '../preprocess/expander';
import type { ReadLog } from '../preprocess/preprocessor';
import { outermost, type Comment, type Span, type Skipped } from '../source';
import type {
  FunctionDefinition,
  Include,
  MacroDefinition,
  Statement,
  TranslationUnit,
  VariableDeclaration,
} from '../syntax';
import { VOID } from '../types';
import { stagesUpTo, type Stage } from './stage';

/** The stages of one parse, seen as a whole. Each part is put together when it is first read. */
export class Unit implements TranslationUnit {
  readonly file: string;
  readonly eabi: boolean;
  readonly stages: readonly Stage[];
  #functions: Map<string, FunctionDefinition> | undefined;
  #variables: Map<string, VariableDeclaration> | undefined;
  #statements: Statement[] | undefined;
  #constructors: FunctionDefinition | undefined;
  #files: Map<string, LexedFile> | undefined;
  #paths: string[] | undefined;
  #includes: Include[] | undefined;
  #skipped: Skipped[] | undefined;
  #tokenCounts: Map<string, number> | undefined;
  readonly #comments = new Map<string, readonly Comment[]>();

  constructor(
    readonly source: LexedFile,
    private readonly last: Stage,
    private readonly dialect: Dialect,
  ) {
    this.file = source.path;
    this.eabi = dialect.eabi;
    this.stages = stagesUpTo(last);
  }

  get functions(): ReadonlyMap<string, FunctionDefinition> {
    return (this.#functions ??= byName(this.stages));
  }

  get variables(): ReadonlyMap<string, VariableDeclaration> {
    return (this.#variables ??= new Map(
      this.stages
        .flatMap(({ declarations }) => declarations.variables)
        .map((variable) => [variable.name, variable]),
    ));
  }

  /** In a header, what looks like a statement is rather a macro whose definition is missing. */
  get statements(): readonly Statement[] {
    return (this.#statements ??= this.stages
      .flatMap(({ declarations }) => declarations.statements)
      .filter((node) => this.owns(node)));
  }

  get constructors(): FunctionDefinition | undefined {
    return (this.#constructors ??= functionOf(
      this.stages.flatMap(({ declarations }) => declarations.constructions),
    ));
  }

  get files(): readonly string[] {
    return (this.#paths ??= [...this.lexedFiles().keys()]);
  }

  get includes(): readonly Include[] {
    return (this.#includes ??= this.readings().flatMap(({ includes }) => includes));
  }

  get skipped(): readonly Skipped[] {
    return (this.#skipped ??= this.listSkipped());
  }

  variable(name: string): VariableDeclaration | undefined {
    const binding = this.last.scope.get(name);
    return binding?.kind === 'variable' ? binding.declaration : undefined;
  }

  macro(name: string): MacroDefinition | undefined {
    return this.last.tables.macros.get(name);
  }

  constantValue(name: string): number | undefined {
    const { tables, scope } = this.last;
    const macro = tables.macros.get(name);
    if (!macro) {
      const binding = scope.get(name);
      const own =
        binding?.kind === 'enumerator' && this.stages.some((stage) => stage.scope.getOwn(name));
      return own && binding.constant ? Number(binding.constant.value) : undefined;
    }
    if (macro.parameters) return undefined;
    const expander = new Expander({ ...tables, macroWork: 0, report: () => undefined });
    const constant = evaluateTokens(expander.expandAll(macro.body), scope, this.dialect);
    return constant && Number(constant.value);
  }

  lexed(file: string): LexedFile | undefined {
    return this.lexedFiles().get(file);
  }

  tokenCounts(): ReadonlyMap<string, number> {
    return (this.#tokenCounts ??= new Map(
      this.readings().flatMap(({ tokenCounts }) => [...tokenCounts]),
    ));
  }

  comments(file: string): readonly Comment[] {
    const comments = this.#comments.get(file) ?? this.listComments(file);
    this.#comments.set(file, comments);
    return comments;
  }

  /** Of a file that was read more than once, what was left out each time. */
  inactiveRanges(file: string): readonly Span[] {
    const readings = this.readings();
    const times = readings.flatMap(({ files }) => files).filter(({ path }) => path === file).length;
    const ranges = readings
      .flatMap(({ inactive }) => inactive)
      .filter((range) => range.file === file);
    const counts = new Map<string, number>();
    const always = ranges.filter(({ start, end }) => {
      const count = (counts.get(`${start} ${end}`) ?? 0) + 1;
      counts.set(`${start} ${end}`, count);
      return count === times;
    });
    return always.sort((left, right) => left.start - right.start);
  }

  private listComments(file: string): Comment[] {
    const lexed = this.lexed(file);
    // Both lie in the order of the text, so each range is passed once.
    const inactive = this.inactiveRanges(file);
    let next = 0;
    const isActive = ({ span }: Comment): boolean => {
      while ((inactive[next]?.end ?? Infinity) <= span.start) next++;
      return span.start < (inactive[next]?.start ?? Infinity);
    };
    return lexed ? commentsOf(lexed).filter(isActive) : [];
  }

  private listSkipped(): Skipped[] {
    const all = this.stages.flatMap(({ reading, declarations }) => [
      ...reading.skipped,
      ...declarations.skipped,
    ]);
    const most = all.length + LIMITS.syntaxErrors.most;
    for (const definition of this.functions.values()) {
      if (!this.owns(definition)) continue;
      if (all.length > most) return [...all, pastLimit('syntaxErrors', definition.span).skipped];
      all.push(...definition.skipped);
    }
    return all;
  }

  private owns({ span }: { span: Span }): boolean {
    return outermost(span).file === this.file;
  }

  /** The file's own comes first. */
  private readings(): ReadLog[] {
    return [this.last, ...this.stages.slice(0, -1)].map(({ reading }) => reading);
  }

  private lexedFiles(): Map<string, LexedFile> {
    return (this.#files ??= new Map(
      this.readings().flatMap(({ files }) => files.map((file) => [file.path, file])),
    ));
  }
}

function functionOf(statements: readonly Statement[]): FunctionDefinition | undefined {
  const span = statements[0]?.span;
  if (!span) return undefined;
  const type = { kind: 'function', returns: VOID, parameters: [], variadic: false } as const;
  const body = { kind: 'block', span, statements } as const;
  return { ...generatedFunction('static constructors', type, [], span), body };
}

function byName(stages: readonly Stage[]): Map<string, FunctionDefinition> {
  const functions = new Map<string, FunctionDefinition>();
  const overloads = new Map<string, number>();
  for (const definition of stages.flatMap(({ declarations }) => declarations.functions)) {
    const { name } = definition;
    if (!functions.has(name)) functions.set(name, definition);
    else {
      const count = (overloads.get(name) ?? 1) + 1;
      overloads.set(name, count);
      functions.set(`${name}#${count}`, definition);
    }
  }
  return functions;
}

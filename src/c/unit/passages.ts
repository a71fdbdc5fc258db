// A passage is the text of a header up to its next #include or its end. Sources include the same
// headers in different orders, so the work on a passage is kept with the macros and names that it
// asked for, and is used again wherever those are the same.
import type { BoundedCache } from '../../util/bounded-cache';
import { LayeredMap, type Lookup } from '../../util/layered-map';
import type { LexedFile } from '../lexer';
import { parseDeclarations } from '../parse/grammar';
import type { Dialect } from '../parse/parser';
import { Scope, tagKey, type Binding } from '../parse/scope';
import type { Declarations } from '../parse/top-level';
import { TAG_WORDS } from '../parse/words';
import type { FileReader, ReaderPlace } from '../preprocess/file-reader';
import type { Macro } from '../preprocess/macro';
import {
  ReadLog,
  type MacroTables,
  type PassageReader,
  type Preprocessor,
} from '../preprocess/preprocessor';
import type { Token } from '../token';

/** Notes what a table is asked, and keeps to its first answers. */
class Questions<Value> implements Lookup<Value> {
  private readonly answers = new Map<string, Value | null>();

  constructor(private readonly table: Lookup<Value>) {}

  get(name: string): Value | undefined {
    let answer = this.answers.get(name);
    if (answer === undefined) this.answers.set(name, (answer = this.table.get(name) ?? null));
    return answer ?? undefined;
  }

  haveSameAnswers(table: Lookup<Value>, areAlike?: (then: Value, now: Value) => boolean): boolean {
    let areSame = true;
    this.answers.forEach((then, name) => {
      const now = areSame ? (table.get(name) ?? null) : then;
      if (now !== then) areSame = then !== null && now !== null && areAlike?.(then, now) === true;
    });
    return areSame;
  }
}

/** A passage that is read again declares `Uint16` anew. Those that use it need not be read again. */
function nameSameType(then: Binding, now: Binding): boolean {
  return then.kind === 'typedef' && now.kind === 'typedef' && then.type === now.type;
}

export interface Passage {
  readonly file: LexedFile;
  readonly asked: {
    readonly macros: Questions<Macro>;
    readonly hiddenMacros: Questions<true>;
    readonly names: Questions<Binding>;
  };
  /** What it defines. */
  readonly tables: MacroTables;
  readonly scope: Scope;
  /** Absent if it ends within a declaration. Its tokens then wait for those that follow. */
  readonly declarations: Declarations | undefined;
  readonly reading: ReadLog;
  readonly tokenCount: number;
  readonly end: ReaderPlace;
}

/** Where the passages of one set of compiler options are kept. */
export interface PassageStore {
  readonly passages: BoundedCache<readonly Passage[]>;
  readonly setting: string;
}

/** How many readings of one passage are kept, each for other macros or names before it. */
const MOST_READINGS = 4;

/** Reads the headers of one stage into its scope. */
export class Passages implements PassageReader {
  private readonly parts: Declarations[] = [];

  constructor(
    private readonly preprocessor: Preprocessor,
    private readonly scope: Scope,
    private readonly dialect: Dialect,
    private readonly store: PassageStore,
  ) {}

  read(file: LexedFile, reader: FileReader, expand: () => number): number {
    const { preprocessor, store } = this;
    const { tokens, pragmas } = preprocessor.stream;
    if (tokens.length + pragmas.length > 0) return expand();
    const key = `${store.setting}\n${file.path}\n${reader.place.position}`;
    const known = store.passages.get(key)?.filter((it) => it.file === file) ?? [];
    const found = known.find((it) => this.fits(it));
    const passage = found ?? this.record(file, reader, expand);
    if (!found && this.mayKeep(passage))
      store.passages.set(key, [passage, ...known].slice(0, MOST_READINGS));
    reader.place = passage.end;
    this.take(passage);
    return passage.tokenCount;
  }

  /** Parses the tokens that no passage has taken. */
  parseRest(): void {
    const { preprocessor } = this;
    this.parts.push(parseDeclarations(preprocessor.stream, this.scope, this.dialect));
    preprocessor.stream = { tokens: [], pragmas: [] };
  }

  get declarations(): Declarations {
    const { parts } = this;
    return {
      functions: parts.flatMap((part) => part.functions),
      variables: parts.flatMap((part) => part.variables),
      statements: parts.flatMap((part) => part.statements),
      constructions: parts.flatMap((part) => part.constructions),
      skipped: parts.flatMap((part) => part.skipped),
    };
  }

  private fits({ asked }: Passage): boolean {
    const { macros, hiddenMacros } = this.preprocessor.tables;
    return (
      asked.macros.haveSameAnswers(macros, (then, now) => then.isSameAs(now)) &&
      asked.hiddenMacros.haveSameAnswers(hiddenMacros) &&
      asked.names.haveSameAnswers(this.scope.declared, nameSameType)
    );
  }

  /** One that asks `__has_include` rests on the disk as well. */
  private mayKeep({ declarations, reading }: Passage): boolean {
    const isWhole = this.preprocessor.withinLimits && !reading.skipped.some(({ limit }) => limit);
    return declarations !== undefined && isWhole && reading.dependencies.length === 0;
  }

  private record(file: LexedFile, reader: FileReader, expand: () => number): Passage {
    const { preprocessor } = this;
    const outer = { tables: preprocessor.tables, reading: preprocessor.reading };
    const asked = {
      macros: new Questions(outer.tables.macros),
      hiddenMacros: new Questions(outer.tables.hiddenMacros),
      names: new Questions(this.scope.declared),
    };
    const tables: MacroTables = {
      macros: new LayeredMap(asked.macros),
      hiddenMacros: new LayeredMap(asked.hiddenMacros),
      readOnce: new LayeredMap(),
    };
    const reading = new ReadLog();
    preprocessor.tables = tables;
    preprocessor.reading = reading;
    const tokenCount = expand();
    preprocessor.tables = outer.tables;
    preprocessor.reading = outer.reading;
    const scope = new Scope(new LayeredMap(asked.names), this.scope.weak);
    const declarations = this.parse(scope);
    return { file, asked, tables, scope, declarations, reading, tokenCount, end: reader.place };
  }

  private parse(scope: Scope): Declarations | undefined {
    const { preprocessor } = this;
    const { stream } = preprocessor;
    if (!endsBetweenDeclarations(stream.tokens)) return undefined;
    preprocessor.stream = { tokens: [], pragmas: [] };
    const declarations = parseDeclarations(stream, scope, this.dialect);
    if (declarations.functions.length > 0) askForNames(stream.tokens, scope);
    return declarations;
  }

  private take({ tables, scope, declarations, reading }: Passage): void {
    const { preprocessor } = this;
    preprocessor.tables.macros.copyOwn(tables.macros);
    preprocessor.tables.hiddenMacros.copyOwn(tables.hiddenMacros);
    preprocessor.tables.readOnce.copyOwn(tables.readOnce);
    this.scope.declared.copyOwn(scope.declared);
    if (declarations) this.parts.push(declarations);
    for (const dependency of reading.dependencies)
      preprocessor.reading.dependencies.push(dependency);
    for (const range of reading.inactive) preprocessor.leaveOut(range);
    for (const skipped of reading.skipped) preprocessor.report(skipped);
  }
}

/** A function's body is parsed later, but what its names mean is part of the passage now. */
function askForNames(tokens: readonly Token[], scope: Scope): void {
  let isTag = false;
  for (const { kind, text } of tokens) {
    if (kind === 'word') scope.declared.get(isTag ? tagKey(text) : text);
    isTag = kind === 'word' && TAG_WORDS.has(text);
  }
}

/** An open `extern "C" {` does not count. */
export function endsBetweenDeclarations(tokens: readonly Token[]): boolean {
  let depth = 0;
  let between = true;
  let afterString = false;
  for (const { kind, text } of tokens) {
    between = false;
    if (kind === 'punctuator') {
      const linkage = text === '{' && afterString;
      if (text === '{' && !linkage) depth++;
      else if (text === '}' && depth > 0) depth--;
      between = depth === 0 && (linkage || text === ';' || text === '}');
    }
    afterString = kind === 'string';
  }
  return between;
}

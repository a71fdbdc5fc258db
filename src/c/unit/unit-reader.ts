import type { BoundedCache } from '../../util/bounded-cache';
import { lex, type LexedFile } from '../lexer';
import type { SourceFile } from '../options';
import { parseDeclarations } from '../parse/grammar';
import type { Dialect } from '../parse/parser';
import type { Scope } from '../parse/scope';
import type { Declarations } from '../parse/top-level';
import {
  layerTables,
  Preprocessor,
  ReadLog,
  type PreprocessorHost,
} from '../preprocess/preprocessor';
import { BUILT_IN, type Span } from '../source';
import { endsBetweenDeclarations, Passages, type PassageStore } from './passages';
import { stillHolds, type Stage } from './stage';

interface StageStore extends PassageStore {
  readonly stages: BoundedCache<Stage>;
  newId(): number;
}

/** Past these, an include is read with the rest of the file, and so again after each edit. */
const MOST_STAGES = 100;
const LONGEST_PREAMBLE = 50_000;
/** To look for a name in so few costs less than to remember the answer. */
const FEW_STAGES = 2;

/** Reads one source file, taking over whichever stages of earlier parses still hold. */
export class UnitReader {
  private readonly preprocessor: Preprocessor;
  private stageCount = 0;
  /** The preprocessor's count of changes when the present stage began. */
  private changesBefore = 0;

  constructor(
    private readonly file: LexedFile,
    private stage: Stage,
    private readonly dialect: Dialect,
    private readonly host: PreprocessorHost,
    private readonly store: StageStore,
  ) {
    this.preprocessor = new Preprocessor(host, layerTables(stage.tables));
    this.goOnFrom(stage);
  }

  /** Returns the last stage. */
  read(preincludes: readonly string[] = []): Stage {
    const text = preincludes.map((name) => `#include "${name}"\n`).join('');
    const before = text ? [lex({ path: `${BUILT_IN}preincludes.h`, text })] : [];
    for (const file of [...before, this.file]) {
      this.preprocessor.readFile(file, (header, directive) => this.include(header, directive));
    }
    const scope = this.stage.scope.inner();
    scope.declared.rememberLookups();
    return this.finishStage(
      scope,
      parseDeclarations(this.preprocessor.stream, scope, this.dialect),
    );
  }

  private include(header: SourceFile, directive: Span): void {
    const { preprocessor, store } = this;
    const early = directive.start < LONGEST_PREAMBLE && this.stageCount < MOST_STAGES;
    if (!early || !endsBetweenDeclarations(preprocessor.stream.tokens)) {
      preprocessor.readHeader(header, directive);
      return;
    }
    // A stage that holds any of the file's own code is of use only while that text is the same.
    const shared =
      preprocessor.stream.tokens.length === 0 && preprocessor.changes === this.changesBefore;
    const ownText = shared ? '' : `${this.file.path}\n${this.file.text.slice(0, directive.start)}`;
    const key = `${this.stage.id}\n${header.path}\n${ownText}`;
    const cached = store.stages.get(key);
    const holds =
      cached?.reading.files[0]?.text === header.text &&
      stillHolds(cached, this.host.resolveInclude) &&
      preprocessor.takeOver(cached.tokenCount);
    const stage = holds ? cached : this.readStage(header, directive);
    if (!holds && preprocessor.withinLimits) store.stages.set(key, stage);
    this.stageCount++;
    this.goOnFrom(stage);
  }

  private readStage(header: SourceFile, directive: Span): Stage {
    const { preprocessor } = this;
    const { reading } = preprocessor;
    preprocessor.reading = new ReadLog();
    const scope = this.stage.scope.inner();
    const passages = new Passages(preprocessor, scope, this.dialect, this.store);
    // In C++, a namespace or an overload joins what different headers declare.
    if (!this.dialect.cplusplus) {
      passages.parseRest();
      preprocessor.passages = passages;
    }
    preprocessor.readHeader(header, directive);
    preprocessor.passages = undefined;
    passages.parseRest();
    const stage = this.finishStage(scope, passages.declarations);
    stage.tables.macros.forgetLookups();
    preprocessor.reading = reading;
    return stage;
  }

  private finishStage(scope: Scope, declarations: Declarations): Stage {
    const { tables, reading } = this.preprocessor;
    const tokenCount = reading.files.reduce((sum, file) => sum + file.tokens.length, 0);
    return {
      id: this.store.newId(),
      previous: this.stage,
      tables,
      scope,
      reading,
      declarations,
      tokenCount,
    };
  }

  private goOnFrom(stage: Stage): void {
    const { preprocessor } = this;
    this.stage = stage;
    this.changesBefore = preprocessor.changes;
    preprocessor.tables = layerTables(stage.tables);
    if (this.stageCount > FEW_STAGES) preprocessor.tables.macros.rememberLookups();
    preprocessor.stream = { tokens: [], pragmas: [] };
  }
}

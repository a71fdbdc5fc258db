import { isClaFile, isCplusplusFile, type SourceFile } from '../c/options';
import { functionIn, type Linked } from '../c/program';
import type { Signature } from '../c/signature';
import { BUILT_IN, type Skipped } from '../c/source';
import type { FunctionDefinition, TranslationUnit, VariableDeclaration } from '../c/syntax';
import type { Device } from '../chip/types';
import { lazy } from '../util/lazy';
import { memo } from '../util/memo';
import { functionSource, isBitMaskStandIn, libraryOf } from './built-in/library-stand-ins';
import type { LibraryModel } from './built-in/model/library-model';
import type { CutSearches } from './search/cut-searches';
import type { DeviceChoice } from './detect/device';
import type { Files } from './files';
import type { Layout } from './search/layout';
import { hasStandIn, isGeneratedHeader, isLibraryFile } from './library';
import { LIMITS } from './limits';
import type { NameKind } from './search/outline';
import { basename, stem } from './paths';
import { ProgramSize } from './program-size';
import type { SourceIndex } from './search/source-index';
import { isFromScript, type SysConfig } from './syscfg/sysconfig';
import type {
  Configuration,
  Detected,
  Project,
  ScriptInfo,
  StandIn,
  UnresolvedInclude,
} from './types';

export interface ProjectParts {
  readonly files: Files;
  readonly layout: Layout;
  readonly index: SourceIndex;
  readonly cutSearches: CutSearches;
  readonly device: DeviceChoice;
  readonly defines: readonly string[];
  /** Absent where no .syscfg is to be read. */
  readonly sysConfig?: SysConfig;
  readonly unit: TranslationUnit;
  /** A file by its path, or a text that is no file. */
  readonly parse: (source: string | SourceFile) => TranslationUnit;
  /** What went wrong outside the code. Parsing further files may add to it. */
  readonly problems: ReadonlyMap<string, Skipped>;
}

/** A source with no text, in which only the built-in declarations are seen. */
const BUILT_IN_SOURCE = `${BUILT_IN}declarations.c`;

function definitionIn(unit: TranslationUnit, name: string): VariableDeclaration | undefined {
  const variable = unit.variables.get(name);
  return variable?.storage === 'extern' ? undefined : variable;
}

const unresolvedIn = memo((unit: TranslationUnit): readonly UnresolvedInclude[] =>
  unit.includes
    .filter(({ path }) => path === undefined || (path.startsWith(BUILT_IN) && !isFromScript(path)))
    .map(({ name, span, path }) => ({
      name,
      span,
      builtIn: path !== undefined || hasStandIn(name),
    })),
);

const unresolvedInAll = memo((units: readonly TranslationUnit[]): UnresolvedInclude[] => {
  const missing = units.flatMap(unresolvedIn);
  return [...new Map(missing.map((at) => [`${at.span.file}|${at.name}`, at])).values()];
});

const filesOf = memo((units: readonly TranslationUnit[]): string[] => {
  const read = new Set<string>();
  for (const { files } of units) for (const file of files) read.add(file);
  return [...read].filter((path) => !path.startsWith(BUILT_IN));
});

/** Links names to their definitions, and parses a source when a name first leads to it. */
export class LinkedProject implements Project {
  readonly file: string;
  readonly root: string;
  readonly unit: TranslationUnit;
  readonly device: Detected<Device>;
  readonly unsupportedDevice: string | undefined;
  readonly configuration: Configuration | undefined;
  readonly defines: readonly string[];
  /** A new list with each further unit, so that what is worked out from one can be kept. */
  units: readonly TranslationUnit[];
  private readonly parsed = new Map<string, TranslationUnit>();
  private readonly modelledCalls = new Map<LibraryModel, Set<string>>();
  /** A run asks at each write and each call. */
  private readonly libraryFiles = new Map<string, boolean>();
  private readonly size = new ProgramSize((file) => this.isLibraryFile(file));
  private readonly cplusplusSources = lazy(() => this.listCplusplusSources());
  private readonly claSources = lazy(() => this.parts.layout.foreignSources.filter(isClaFile));

  constructor(private readonly parts: ProjectParts) {
    const { value, basis, reason, unsupported } = parts.device;
    this.file = parts.layout.file;
    this.root = parts.layout.root;
    this.unit = parts.unit;
    this.device = { value, basis, reason };
    this.unsupportedDevice = unsupported;
    this.configuration = parts.layout.build?.configuration;
    this.defines = parts.defines;
    this.parsed.set(this.unit.file, this.unit);
    this.units = [this.unit];
    this.size.add(this.unit);
  }

  get script(): ScriptInfo | undefined {
    const { sysConfig } = this.parts;
    if (!sysConfig) return undefined;
    const { path, skipped, board } = sysConfig;
    return { path, skipped, clockDoubt: board.clockDoubt };
  }

  get filesRead(): string[] {
    // An edit of a .syscfg counts even while the board.c that it made is read in its place.
    const scripts = this.parts.layout.scripts.slice(0, 1);
    return [...new Set([...filesOf(this.units), ...scripts])];
  }

  get unresolvedIncludes(): readonly UnresolvedInclude[] {
    return unresolvedInAll(this.units);
  }

  get skipped(): Skipped[] {
    const inCode = [...(this.script?.skipped ?? []), ...this.units.flatMap((unit) => unit.skipped)];
    const distinct = new Map(
      inCode.map((at) => [`${at.span?.file}|${at.span?.start}|${at.reason}`, at]),
    );
    return [...this.parts.problems.values(), ...this.size.skipped, ...distinct.values()];
  }

  findFunction(
    name: string,
    from: TranslationUnit,
    signature?: Signature,
  ): Linked<FunctionDefinition> | undefined {
    const own = functionIn(from, name, signature);
    if (own) return { unit: from, node: own };
    const linked = this.link(name, 'functions', from, (unit) => {
      const node = functionIn(unit, name, signature);
      return node?.static ? undefined : node;
    });
    return linked ?? this.modelled(name, from);
  }

  get library(): LibraryModel | undefined {
    return this.libraryFor(this.unit);
  }

  get standIns(): StandIn[] {
    const masks = this.units.map(({ files }) => files.find(isBitMaskStandIn)).find(Boolean);
    return [
      ...[...this.modelledCalls].map(([library, names]) => ({
        library: library.title,
        names: [...names],
      })),
      ...(masks ? [{ library: 'controlSUITE', names: [basename(masks)] }] : []),
    ];
  }

  findVariable(name: string, from: TranslationUnit): Linked<VariableDeclaration> | undefined {
    const own = definitionIn(from, name);
    if (own) return { unit: from, node: own };
    const linked = this.link(name, 'variables', from, (unit) => {
      const node = definitionIn(unit, name);
      return node?.storage === 'static' ? undefined : node;
    });
    if (linked || name !== 'ePWM') return linked;
    const unit = this.parts.parse(BUILT_IN_SOURCE);
    const node = unit.variable(name);
    return node && { unit, node };
  }

  findMain(): Linked<FunctionDefinition> | undefined {
    const { mainSource } = this.parts.layout;
    const isOwn = this.unit.functions.has('main') || mainSource === undefined;
    const unit = isOwn ? this.unit : this.unitOf(mainSource);
    const node = unit?.functions.get('main');
    return unit && node && { unit, node };
  }

  constructors(): Linked<FunctionDefinition>[] {
    return this.cplusplusSources().flatMap((source) => {
      const unit = this.unitOf(source);
      return unit?.constructors ? { unit, node: unit.constructors } : [];
    });
  }

  epwmUnits(): TranslationUnit[] {
    const sources = this.withScript(this.parts.index.epwmSources, true);
    return this.apart(sources).flatMap((source) => this.unitOf(source) ?? []);
  }

  mentionedElsewhere(word: string): boolean {
    return this.apart(this.parts.index.holdersOf(word)).length > 0;
  }

  claUnits(): TranslationUnit[] {
    return this.claSources().flatMap((source) => this.unitOf(source) ?? []);
  }

  assemblySources(): readonly string[] {
    return this.parts.layout.foreignSources.filter((source) => !isClaFile(source));
  }

  isLibraryFile(file: string): boolean {
    const isLibrary = this.libraryFiles.get(file) ?? isLibraryFile(this.parts.files, file);
    this.libraryFiles.set(file, isLibrary);
    return isLibrary;
  }

  textOf(file: string): string | undefined {
    return file.startsWith(BUILT_IN) ? undefined : this.parts.files.textOf(file);
  }

  derive<Result>(file: string, read: (text: string) => Result): Result {
    return this.parts.files.derive(file, read);
  }

  searchLimits(missingFunction: string | undefined): Skipped[] {
    const { cutSearches, layout } = this.parts;
    // A file with no header of its own is a sketch, which needs no `main`.
    const isPart = this.unit.files.filter((file) => !this.isLibraryFile(file)).length > 1;
    const lacksMain = layout.mainSource === undefined && isPart;
    return cutSearches.explain(this.root, {
      header: this.unresolvedIncludes.find(
        ({ builtIn, name }) => !builtIn && !isGeneratedHeader(name),
      )?.name,
      main: lacksMain ? 'main()' : undefined,
      definition: missingFunction && `${missingFunction}()`,
    });
  }

  /** In the order in which the linker takes them. */
  private listCplusplusSources(): string[] {
    const { members, mainSource } = this.parts.layout;
    const others = this.apart(members.filter(isCplusplusFile));
    const sources = new Set([this.unit.file, mainSource ?? this.unit.file, ...others]);
    return [...sources].filter(isCplusplusFile).sort();
  }

  private libraryFor(unit: TranslationUnit): LibraryModel | undefined {
    if (this.unsupportedDevice !== undefined) return undefined;
    return libraryOf(unit, this.device.value, (file) => this.isLibraryFile(file));
  }

  /** From the built-in model of a library. Each function is a unit, so only those in use are parsed. */
  private modelled(name: string, from: TranslationUnit): Linked<FunctionDefinition> | undefined {
    const library = this.libraryFor(from);
    const source = library && functionSource(library, name, from);
    if (!library || !source) return undefined;
    const unit = this.parts.parse(source);
    const node = unit.functions.get(stem(source.path));
    this.modelledCalls.set(
      library,
      (this.modelledCalls.get(library) ?? new Set<string>()).add(name),
    );
    return node && { unit, node };
  }

  /** Without the sources that the file takes in with `#include`. */
  private apart(sources: readonly string[]): string[] {
    return sources.filter((source) => !this.unit.files.includes(source));
  }

  /** Without the generated files that are out of date. The .syscfg comes last, if it is wanted. */
  private withScript(sources: readonly string[], isWanted: boolean): readonly string[] {
    const { sysConfig } = this.parts;
    if (!sysConfig) return sources;
    const current = sources.filter((source) => !sysConfig.replaces(source));
    return isWanted ? [...current, sysConfig.path] : current;
  }

  /** Nothing for a source that would make the program too large, or that comes after one. */
  private unitOf(source: string): TranslationUnit | undefined {
    if (this.parsed.has(source) || this.size.skipped.length > 0) return this.parsed.get(source);
    const unit = this.parts.parse(source);
    if (!this.size.admits(unit)) return undefined;
    this.parsed.set(source, unit);
    this.units = [...this.units, unit];
    return unit;
  }

  private link<Node>(
    name: string,
    kind: NameKind,
    from: TranslationUnit,
    pick: (unit: TranslationUnit) => Node | undefined,
  ): Linked<Node> | undefined {
    const { index, layout, sysConfig } = this.parts;
    const suspects = this.withScript(
      index.definersOf(name, kind, from).slice(0, LIMITS.parsesPerName),
      sysConfig?.board.functions.has(name) === true,
    );
    // The open file is known to be in the program, and `main` may define by macro what no scan sees.
    const likely = [this.unit.file, ...suspects, layout.mainSource ?? this.unit.file];
    // No scan is needed for the sources in C++ and for the CLA, which are all parsed anyway.
    for (const source of [...likely, ...this.cplusplusSources(), ...this.claSources()]) {
      const unit = this.unitOf(source);
      const node = unit && pick(unit);
      if (node) return { unit, node };
    }
    return undefined;
  }
}

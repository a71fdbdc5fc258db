import type { TranslationUnit } from '../../c/syntax';
import { memo } from '../../util/memo';
import type { Files } from '../files';
import type { Layout } from './layout';
import { isExcluded } from '../builds/build';
import { isDeviceSupport, isLibraryFile } from '../library';
import type { NameKind } from './outline';
import { basename, dirname, isSourceFile, stem } from '../paths';
import { mentionsEpwm } from './relevance';

const HEADER_FOLDER = /^(?:inc|includes?)$/i;
const SOURCE_FOLDER = /^(?:src|sources?)$/i;

/** Answers questions about a program's other sources from their texts, and keeps the answers. */
export class SourceIndex {
  private readonly byWord = new Map<string, readonly string[]>();
  private usingEpwm: readonly string[] | undefined;
  private readonly byName = new Map<string, readonly string[]>();
  private readonly companionsByHeader = new Map<string, readonly string[]>();
  /** The sources beside a unit's headers, and those in the folders that the user chose. */
  private readonly unlistedFor = memo((unit: TranslationUnit): readonly string[] => [
    ...new Set([
      ...unit.files.slice(1).flatMap((header) => this.companionsOf(header)),
      ...this.layout.chosenFolders.flatMap((folder) => this.sourcesAt(folder)),
    ]),
  ]);

  constructor(
    private readonly files: Files,
    private readonly layout: Layout,
  ) {}

  /** The members that seem to use the ePWM, TI's library aside. */
  get epwmSources(): readonly string[] {
    const { files } = this;
    return (this.usingEpwm ??= this.otherMembers().filter(
      (source) => files.derive(source, mentionsEpwm) && !isLibraryFile(files, source),
    ));
  }

  holdersOf(word: string): readonly string[] {
    const holders =
      this.byWord.get(word) ?? this.otherMembers().filter((at) => this.files.holdsWord(at, word));
    this.byWord.set(word, holders);
    return holders;
  }

  /** Best first: the user's own before TI's, and then the one whose header `from` includes. */
  definersOf(name: string, kind: NameKind, from: TranslationUnit): readonly string[] {
    const key = `${from.file}|${kind}|${name}`;
    const definers = this.byName.get(key) ?? this.search(name, kind, from);
    this.byName.set(key, definers);
    return definers;
  }

  private otherMembers(): string[] {
    return this.layout.members.filter((source) => source !== this.layout.source);
  }

  private search(name: string, kind: NameKind, from: TranslationUnit): string[] {
    const { files, layout } = this;
    // An outline knows a C++ member by its last name alone.
    const lastName = name.replace(/.*::/, '');
    const defines = (path: string): boolean =>
      path !== from.file && files.defines(path, kind, lastName);
    const rank = (source: string): number =>
      (this.isTis(source) ? 2 : 0) + (from.files.some((at) => isHeaderOf(at, source)) ? 0 : 1);
    const own = layout.sources.filter(defines).sort((a, b) => rank(a) - rank(b));
    if (own.length > 0) return own;
    const found = this.unlistedFor(from).filter((at) => defines(at) && !files.definesMain(at));
    if (found.length > 0 || kind === 'functions') return found;
    const headers = from.files.slice(1);
    return headers.filter(defines).flatMap((header) => this.includersOf(header));
  }

  private isTis(source: string): boolean {
    return isDeviceSupport(source) || isLibraryFile(this.files, source);
  }

  /**
   * Sources that lie with a header and that the project does not list, as when a library is linked
   * ready-built. For TI's headers these are all of TI's there; else only the one of the same name.
   */
  private companionsOf(header: string): readonly string[] {
    const known = this.companionsByHeader.get(header);
    if (known) return known;
    const { files, layout } = this;
    const isTis = isDeviceSupport(header);
    const isWanted = (source: string): boolean =>
      (isTis && isDeviceSupport(source)) || isHeaderOf(header, source);
    const isLeftOut = (source: string): boolean =>
      layout.build !== undefined &&
      isExcluded(layout.build, source) &&
      !isLibraryFile(files, source);
    const companions = this.sourcesAt(dirname(header)).filter(
      (source) => isWanted(source) && !isLeftOut(source),
    );
    this.companionsByHeader.set(header, companions);
    return companions;
  }

  /** The sources in a folder of headers, and in the `source` folder beside an `include` one. */
  private sourcesAt(folder: string): string[] {
    const { files } = this;
    const beside = HEADER_FOLDER.test(basename(folder))
      ? files.foldersIn(dirname(folder), (name) => SOURCE_FOLDER.test(name))
      : [];
    return [folder, ...beside].flatMap((at) => files.filesIn(at, isSourceFile));
  }

  /** A header may define its variables for the one source that sets a macro above the include. */
  private includersOf(header: string): string[] {
    const { files, layout } = this;
    const includers = layout.sources.filter((at) => layout.headers.includedBy(at).has(header));
    const setsMacro = includers.filter((source) => files.outlineOf(source).definesBeforeInclude);
    return [...new Set([...setsMacro, ...includers])];
  }
}

function isHeaderOf(header: string, source: string): boolean {
  return header !== source && stem(header).toLowerCase() === stem(source).toLowerCase();
}

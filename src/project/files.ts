import { BoundedCache } from '../util/bounded-cache';
import { groupBy } from '../util/group-by';
import { CutSearches } from './search/cut-searches';
import { decodeText, repairText } from './decode';
import { CACHE_SIZES, LIMITS } from './limits';
import { type NameKind, type Outline, outlineOf, wordsOf } from './search/outline';
import { basename, child, dirname, isWithin } from './paths';
import type { DirectoryEntry, FileSystem } from './types';

/** Why a file has no text. */
export type Unreadable = 'missing' | 'binary' | 'too-large';

/** One version of a file, with what has been worked out from it. */
interface Content {
  readonly text?: string;
  readonly unreadable?: Unreadable;
  derived?: Map<unknown, unknown>;
}

interface Listing {
  readonly entries: readonly DirectoryEntry[];
  byLowerName?: Map<string, DirectoryEntry[]>;
}

/** What an entry costs besides its text, in characters. */
const ENTRY_WEIGHT = 256;

function mayDefineMain(text: string): boolean {
  return /\bmain\s*\(/.test(text);
}

/** The disk with the editor's unsaved texts laid over it. Remembers what it has read. */
export class Files {
  /** Where searches note their limits: the list of the file whose project was last opened. */
  cutSearches = new CutSearches();
  private watched: { readonly path: string; wasUsed: boolean } | undefined = undefined;
  private readonly unsaved = new Map<string, Content>();
  private readonly listings = new BoundedCache<Listing>(CACHE_SIZES.folders);
  private readonly saved = new BoundedCache<Content>(
    CACHE_SIZES.textCharacters,
    (content) => ENTRY_WEIGHT + (content.text?.length ?? 0),
  );

  constructor(private readonly fileSystem: FileSystem) {}

  get installPlaces(): readonly string[] {
    return this.fileSystem.installPlaces ?? [];
  }

  /** Tells whether that changed anything. */
  setText(path: string, text: string | undefined): boolean {
    if (text !== undefined && this.unsaved.get(path)?.text === text) return false;
    if (this.unsaved.has(path) !== (text !== undefined)) {
      this.forgetListingsAbove(path);
      this.saved.delete(path);
    }
    if (text === undefined) this.unsaved.delete(path);
    else if (text.length > LIMITS.fileSize) this.unsaved.set(path, { unreadable: 'too-large' });
    else this.unsaved.set(path, { text: repairText(text) });
    return true;
  }

  /** Forgets a file, or a folder with all that is below it. */
  invalidate(path: string): void {
    this.saved.deleteWhere((key) => isWithin(path, key));
    this.listings.deleteWhere((key) => isWithin(path, key));
    this.forgetListingsAbove(path);
  }

  textOf(path: string): string | undefined {
    return this.contentOf(path).text;
  }

  /** Does the work, and tells whether that used the file's text in any way. */
  watching<Result>(path: string, work: () => Result): { result: Result; wasUsed: boolean } {
    const watched = (this.watched = { path, wasUsed: false });
    const result = work();
    this.watched = undefined;
    return { result, wasUsed: watched.wasUsed };
  }

  /** In bytes, or in characters for an unsaved text. */
  sizeOf(path: string): number {
    return this.unsaved.get(path)?.text?.length ?? this.fileSystem.sizeOf(path) ?? 0;
  }

  whyUnreadable(path: string): Unreadable | undefined {
    return this.contentOf(path).unreadable;
  }

  /** What `read` makes of the file's text, worked out once for each version of it. */
  derive<Result>(path: string, read: (text: string) => Result): Result {
    const content = this.contentOf(path);
    const derived = (content.derived ??= new Map());
    if (!derived.has(read)) derived.set(read, read(content.text ?? ''));
    return derived.get(read) as Result;
  }

  outlineOf(path: string): Outline {
    return this.derive(path, outlineOf);
  }

  wordsOf(path: string): ReadonlySet<string> {
    return this.derive(path, wordsOf);
  }

  /** Whether the code holds the word. Most files fail on the bare text, and are never scanned. */
  holdsWord(path: string, word: string): boolean {
    return this.mayHold(path, word, wordsOf) && this.wordsOf(path).has(word);
  }

  /** A file too long to scan is suspected of any name in it, so that its limit gets named. */
  defines(path: string, kind: NameKind, name: string): boolean {
    if (!this.mayHold(path, name, outlineOf)) return false;
    const outline = this.outlineOf(path);
    return outline[kind].has(name) || (outline.isCut && this.textOf(path)?.includes(name) === true);
  }

  definesMain(path: string): boolean {
    return this.derive(path, mayDefineMain) && this.outlineOf(path).functions.has('main');
  }

  /** By name; empty for what is not a readable folder. */
  entriesOf(folder: string): readonly DirectoryEntry[] {
    return this.listingOf(folder).entries;
  }

  /** The paths of the folder's own files whose names pass the test. */
  filesIn(folder: string, test: (name: string) => boolean): string[] {
    return this.pathsIn(folder, 'file', test);
  }

  foldersIn(folder: string, test: (name: string) => boolean): string[] {
    return this.pathsIn(folder, 'directory', test);
  }

  /** The path as the disk spells it, whatever its letter case, if there is such a thing. */
  locate(path: string, kind: DirectoryEntry['kind']): string | undefined {
    if (path.length > LIMITS.pathLength) return undefined;
    const parent = dirname(path);
    if (parent === path) return kind === 'directory' ? path : undefined;
    // A folder that lists anything is spelt well enough, and those above it need not be readable.
    const folder = this.entriesOf(parent).length > 0 ? parent : this.locate(parent, 'directory');
    if (folder === undefined) return undefined;
    const name = basename(path);
    const matches = this.entriesNamed(folder, name).filter((entry) => entry.kind === kind);
    const entry = matches.find((match) => match.name === name) ?? matches[0];
    return entry && child(folder, entry.name);
  }

  has(folder: string, name: string): boolean {
    return this.entriesNamed(folder, name).length > 0;
  }

  realPath(path: string): string | undefined {
    return this.fileSystem.realPath(path);
  }

  private mayHold(path: string, word: string, scan: unknown): boolean {
    const { text = '', derived } = this.contentOf(path);
    return derived?.has(scan) === true || text.includes(word);
  }

  private pathsIn(folder: string, kind: string, test: (name: string) => boolean): string[] {
    return this.entriesOf(folder)
      .filter((entry) => entry.kind === kind && test(entry.name))
      .map((entry) => child(folder, entry.name));
  }

  private entriesNamed(folder: string, name: string): readonly DirectoryEntry[] {
    const listing = this.listingOf(folder);
    listing.byLowerName ??= groupBy(listing.entries, (entry) => entry.name.toLowerCase());
    return listing.byLowerName.get(name.toLowerCase()) ?? [];
  }

  private listingOf(folder: string): Listing {
    return this.listings.get(folder) ?? this.listings.set(folder, this.list(folder));
  }

  private list(folder: string): Listing {
    const entries = [...(this.fileSystem.readDirectory(folder) ?? [])];
    for (const path of this.unsaved.keys()) {
      const name = basename(path);
      if (dirname(path) === folder && !entries.some((entry) => entry.name === name)) {
        entries.push({ name, kind: 'file' });
      }
    }
    return { entries: entries.sort((a, b) => (a.name < b.name ? -1 : 1)) };
  }

  private contentOf(path: string): Content {
    if (this.watched?.path === path) this.watched.wasUsed = true;
    return this.unsaved.get(path) ?? this.saved.get(path) ?? this.saved.set(path, this.read(path));
  }

  private read(path: string): Content {
    const bytes = this.fileSystem.readFile(path);
    if (!bytes) return { unreadable: 'missing' };
    if (bytes.length > LIMITS.fileSize) return { unreadable: 'too-large' };
    const text = decodeText(bytes);
    return text === undefined ? { unreadable: 'binary' } : { text };
  }

  /** A new file may have come with new folders. */
  private forgetListingsAbove(path: string): void {
    for (let at = path; dirname(at) !== at; at = dirname(at)) this.listings.delete(dirname(at));
  }
}

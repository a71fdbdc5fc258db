import type { SourceFile } from '../c/options';
import type { Skipped } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import type { Files } from './files';

export interface Parsed {
  readonly unit: TranslationUnit;
  /** The files that it could not read, by their paths. */
  readonly problems: ReadonlyMap<string, Skipped>;
}

/**
 * A program's units that do not rest on the open file. They hold for as long as no other file
 * changes, which spares each edit the check of all their headers.
 */
export class KeptUnits {
  private readonly kept = new Map<string, { text: string | undefined; parsed: Parsed }>();

  constructor(
    private readonly files: Files,
    readonly openFile: string,
    /** All else that a parse rests on. */
    private readonly basis: readonly unknown[],
  ) {}

  restsOn(basis: readonly unknown[]): boolean {
    return basis.every((part, at) => part === this.basis[at]);
  }

  get(source: string | SourceFile, parse: () => Parsed): Parsed {
    const { path, text } = typeof source === 'string' ? { path: source, text: undefined } : source;
    const known = this.kept.get(path);
    if (known && known.text === text) return known.parsed;
    const { result: parsed, wasUsed } = this.files.watching(this.openFile, parse);
    if (!wasUsed) this.kept.set(path, { text, parsed });
    return parsed;
  }
}

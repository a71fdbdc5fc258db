import type { Skipped } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import { formatCount } from '../util/format-count';
import { LIMITS } from './limits';
import { basename } from './paths';

/** Counts the user's own code that one analysis takes in. A shared header counts once. */
export class ProgramSize {
  /** Holds the message once a source has been refused. */
  readonly skipped: Skipped[] = [];
  private readonly counted = new Set<string>();
  private tokens = 0;

  constructor(private readonly isLibraryFile: (file: string) => boolean) {}

  add(unit: TranslationUnit): void {
    unit.tokenCounts().forEach((tokens, file) => {
      if (this.counted.has(file)) return;
      this.counted.add(file);
      if (!this.isLibraryFile(file)) this.tokens += tokens;
    });
  }

  /** Adds the unit, and tells whether the program is still within the limit. */
  admits(unit: TranslationUnit): boolean {
    this.add(unit);
    if (this.tokens <= LIMITS.programTokens) return true;
    const most = formatCount(LIMITS.programTokens);
    const reason = `Past the limit of ${most} tokens in one program, ${basename(unit.file)} and further sources are not read.`;
    this.skipped.push({ reason, limit: 'programTokens' });
    return false;
  }
}

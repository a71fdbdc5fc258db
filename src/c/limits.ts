import { formatCount } from '../util/format-count';
import type { Skipped, Span } from './source';

/**
 * Among 1,422 files of public firmware, the largest had 104,000 tokens (a table of data), and a
 * source had up to 266,000 with its headers and 134,000 from macros.
 */
export const LIMITS = {
  fileSize: { most: 8 * 2 ** 20, of: 'characters in a file' },
  fileTokens: { most: 300_000, of: 'tokens in one file' },
  tokens: { most: 600_000, of: 'tokens in a source file and its headers' },
  includeDepth: { most: 64, of: 'nested includes' },
  includes: { most: 10_000, of: 'includes in a source file and its headers' },
  macroDepth: { most: 200, of: 'nested macro calls' },
  macroExpansion: { most: 200_000, of: 'tokens from one macro call' },
  macroWork: { most: 600_000, of: 'tokens from macros in a source file and its headers' },
  nesting: { most: 400, of: 'nested brackets, statements or operators' },
  operators: { most: 1_000, of: 'operators in a row' },
  parameters: { most: 1_000, of: 'parameters of a function' },
  instances: { most: 5_000, of: 'instances of C++ templates in a file' },
  objects: { most: 4_096, of: 'C++ objects in an array' },
  syntaxErrors: { most: 500, of: 'syntax errors in a file or function' },
} as const;

export type LimitName = keyof typeof LIMITS;

/** What the front end keeps between parses. All but preludes and conditions are counted in tokens. */
export const CACHE_SIZES = {
  files: 600_000,
  stages: 600_000,
  passages: 600_000,
  units: 1_000_000,
  preludes: 8,
  conditions: 2_000,
} as const;

/**
 * Thrown to end the construct being read. It never leaves the front end: it becomes a `Skipped`.
 * It is no `Error`, as taking a stack trace would make broken code slow to read.
 */
export class Unreadable {
  readonly skipped: Skipped;

  constructor(span: Span, reason: string, limit?: LimitName) {
    this.skipped = limit ? { span, reason, limit } : { span, reason };
  }
}

export function pastLimit(limit: LimitName, span: Span): Unreadable {
  const { most, of } = LIMITS[limit];
  return new Unreadable(span, `Past the limit of ${formatCount(most)} ${of}.`, limit);
}

/** For `catch`. A full stack counts as too much nesting; any other error is a fault of ours. */
export function asUnreadable(error: unknown, span: Span): Unreadable {
  if (error instanceof Unreadable) return error;
  if (error instanceof RangeError) return pastLimit('nesting', span);
  throw error;
}

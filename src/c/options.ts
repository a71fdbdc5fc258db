export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** For C that is generated: the file that its place marks point into. */
  readonly madeFrom?: string;
}

/**
 * Finds a header. It is asked again on each parse, to see whether cached work still holds, so it
 * should be quick and give the same string for an unchanged file.
 */
export type IncludeResolver = (
  name: string,
  angled: boolean,
  fromFile: string,
) => SourceFile | undefined;

export type Declarer = (name: string) => string | undefined;

export interface ParseOptions {
  /** `NAME` or `NAME=VALUE`. The compiler's own (`__TMS320C28XX__` and so on) are added. */
  readonly defines?: readonly string[];
  /** Headers that are read before the file's first line. */
  readonly preincludes?: readonly string[];
  readonly eabi?: boolean;
  /** By default, whether the file's name ends in .cpp, .cc, .cxx or .hpp. */
  readonly cplusplus?: boolean;
  /**
   * Weak declarations, as C text with no `#include`. Its macros, typedefs, tags, enumerators,
   * prototypes and variables count only where a name has no other meaning, and `#ifdef` does not
   * see them. It is read once for each distinct text.
   */
  readonly prelude?: string;
  /**
   * More of the prelude, for what is too large to read for a few names: the text that declares one
   * name or `tagKey`. That is the `#define` of a number, or C that uses no macro. It must be the
   * same function for the same `prelude`.
   */
  readonly declarationOf?: Declarer;
  readonly resolveInclude?: IncludeResolver;
}

export function isCplusplusFile(path: string): boolean {
  return /\.(?:cpp|cc|cxx|hpp)$/i.test(path);
}

export function isClaFile(path: string): boolean {
  return /\.cla$/i.test(path);
}

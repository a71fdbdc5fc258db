export interface CompilerFlags {
  readonly includePaths: string[];
  readonly defines: string[];
  readonly eabi?: boolean;
}

/** Splits at the spaces outside quotes, and drops the quotes. */
export function splitCommand(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|[^\s"])+/g) ?? [];
  return words.map((word) => word.replaceAll('"', ''));
}

/** The values of one option, whether they are joined to it or follow it. */
function valuesOf(words: readonly string[], option: RegExp): string[] {
  return words.flatMap((word, index) => {
    if (!option.test(word)) return [];
    return word.replace(option, '') || (words[index + 1] ?? []);
  });
}

/** Reads the spellings of TI's compiler, and those of GCC and Clang. */
export function readFlags(words: readonly string[]): CompilerFlags {
  const abi = valuesOf(words, /^--abi=?/).at(-1);
  return {
    includePaths: valuesOf(words, /^(?:--include_path=?|-isystem|-iquote|-I|-i(?!nclude$))/),
    defines: valuesOf(words, /^(?:--define=?|-[Dd])/),
    eabi: abi === undefined ? undefined : abi === 'eabi',
  };
}

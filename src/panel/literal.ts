const INTEGER = /^(0[xX]|0[bB]|0(?=\d))?([\da-fA-F]+?)([uUlL]*)$/;
const WHOLE_FLOAT = /^\d+(\.0*[fFlL]?)$/;

interface Spelling {
  readonly prefix: string;
  readonly digits: string;
  readonly suffix: string;
  readonly radix: number;
}

function radixOf(prefix: string): number {
  return { '0x': 16, '0b': 2, '0': 8 }[prefix.toLowerCase()] ?? 10;
}

function spellingOf(literal: string): Spelling | undefined {
  const fraction = WHOLE_FLOAT.exec(literal)?.[1];
  if (fraction !== undefined) {
    return { prefix: '', digits: literal.slice(0, -fraction.length), suffix: fraction, radix: 10 };
  }
  const [, prefix = '', digits, suffix = ''] = INTEGER.exec(literal) ?? [];
  if (digits === undefined) return undefined;
  const radix = radixOf(prefix);
  const valid = [...digits].every((digit) => parseInt(digit, 16) < radix);
  return valid ? { prefix, digits, suffix, radix } : undefined;
}

/** The value of a C literal that is a whole number. */
export function literalValue(literal: string): number | undefined {
  const spelling = spellingOf(literal);
  return spelling && parseInt(spelling.digits, spelling.radix);
}

/** `value`, spelt as `literal` is: the same base, letter case, padding and suffix. */
export function respell(literal: string, value: number): string | undefined {
  const spelling = spellingOf(literal);
  if (!spelling) return undefined;
  const { prefix, digits, suffix, radix } = spelling;
  // A leading zero would turn a decimal number into an octal one.
  const padded = value.toString(radix).padStart(radix === 10 ? 0 : digits.length, '0');
  return prefix + (/[a-f]/.test(digits) ? padded : padded.toUpperCase()) + suffix;
}

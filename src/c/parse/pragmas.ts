import { quotedValue } from '../literals';
import { foldInteger } from '../fold';
import type { Token } from '../token';
import { addGlobal, place } from './declarations';
import { readConditional } from './expressions';
import { Parser } from './parser';
import { recovering } from './recovery/recovery';
import { marksKey, type Marks } from './scope';

export interface Pragma {
  readonly name: 'DATA_SECTION' | 'INTERRUPT' | 'LOCATION';
  /** What stands between its parentheses. */
  readonly operands: readonly Token[];
  /** How many tokens of the stream come before it. */
  readonly position: number;
}

/** What the preprocessor hands to the parser. */
export interface TokenStream {
  readonly tokens: Token[];
  readonly pragmas: Pragma[];
}

/** In C a pragma names what it applies to. In C++ it applies to the next declaration: `pending`. */
export function applyPragma(parser: Parser, { name, operands }: Pragma, pending: Marks): void {
  const [first, second] = operands;
  const named = first?.kind === 'word' && (second?.text === ',' || name === 'INTERRUPT');
  const value = named ? operands.slice(2) : operands;
  const marks: Marks =
    name === 'INTERRUPT'
      ? { interrupt: true }
      : name === 'LOCATION'
        ? { location: addressIn(parser, value) }
        : { section: sectionIn(value) };
  if (!named) {
    Object.assign(pending, marks);
    return;
  }
  const earlier = parser.scope.declared.get(marksKey(first.text));
  parser.scope.set(marksKey(first.text), {
    kind: 'marks',
    marks: { ...(earlier?.kind === 'marks' && earlier.marks), ...marks },
  });
  const declared = parser.scope.declared.get(first.text);
  if (declared?.kind === 'variable') {
    addGlobal(parser, place({ ...declared.declaration }, marks), first.text);
  }
}

function sectionIn(tokens: readonly Token[]): string | undefined {
  const strings = tokens.filter(({ kind }) => kind === 'string');
  return strings.length > 0 ? strings.map(({ text }) => quotedValue(text)).join('') : undefined;
}

function addressIn(
  { grammar, dialect, scope }: Parser,
  tokens: readonly Token[],
): number | undefined {
  return recovering(new Parser(grammar, dialect, scope, tokens), (parser) =>
    foldInteger(readConditional(parser)),
  );
}

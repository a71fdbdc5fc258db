// Tokens, and how the place of a run of tokens is found through macros.
import type { Expansion, Span } from './source';

/** Keywords are words. `stray` is whatever C has no token for, such as an unclosed string. */
export type TokenKind = 'word' | 'number' | 'string' | 'character' | 'punctuator' | 'stray' | 'end';

/** The `indent` of a token that is not the first on its line. */
export const MID_LINE = -1;

/**
 * Tokens that together replace something: a macro call, or a parameter in a macro's body.
 * `span` is what they replace, which itself lies in `parent`.
 */
export interface Frame {
  readonly span: Span;
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly objectMacro: string | undefined;
}

export class Token {
  /** The macro in whose body the token was typed. */
  expansion: Expansion | undefined = undefined;
  frame: Frame | undefined = undefined;
  /** Met inside its own macro's expansion, so never to be expanded. */
  final = false;

  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    readonly file: string,
    readonly start: number,
    readonly end: number,
    /** The column, for the first token of a line. */
    public indent: number,
    /** White space comes before it. */
    public spaced: boolean,
  ) {}

  get span(): Span {
    return makeSpan(this, this.end);
  }

  /** A mid-line token with other text in the same place. */
  respelled(kind: TokenKind, text: string, end = this.end): Token {
    const token = new Token(kind, text, this.file, this.start, end, MID_LINE, this.spaced);
    token.expansion = this.expansion;
    token.frame = this.frame;
    return token;
  }

  movedTo(frame: Frame | undefined, expansion = this.expansion): Token {
    const token = this.respelled(this.kind, this.text);
    token.expansion = expansion;
    token.frame = frame;
    token.final = this.final;
    return token;
  }
}

function makeSpan({ file, start, expansion }: Span | Token, end: number): Span {
  return expansion ? { file, start, end, expansion } : { file, start, end };
}

export function makeFrame(span: Span, parent: Frame | undefined, objectMacro?: string): Frame {
  return { span, parent, depth: (parent?.depth ?? 0) + 1, objectMacro };
}

/** The deepest frame that holds both tokens. */
export function commonFrame(first: Token, last: Token): Frame | undefined {
  let left = first.frame;
  let right = last.frame;
  while (left && right && left !== right) {
    if (left.depth >= right.depth) left = left.parent;
    else right = right.parent;
  }
  return left === right ? left : undefined;
}

/** What stands for the token among the direct contents of a frame that holds it. */
function placeIn(frame: Frame | undefined, token: Token): Span | Token {
  let place: Span | Token = token;
  for (let at = token.frame; at && at !== frame; at = at.parent) place = at.span;
  return place;
}

export function spanBetween(first: Token, last: Token): Span {
  const frame = commonFrame(first, last);
  const from = placeIn(frame, first);
  const to = placeIn(frame, last);
  return makeSpan(from, from.file === to.file && to.end > from.end ? to.end : from.end);
}

export function liesIn(token: Token | undefined, frame: Frame): boolean {
  let at = token?.frame;
  while (at && at.depth > frame.depth) at = at.parent;
  return at === frame;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, at) => (at > 0 && token.spaced ? ' ' : '') + token.text).join('');
}

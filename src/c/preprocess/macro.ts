import { lex } from '../lexer';
import type { Expansion, Span } from '../source';
import type { MacroDefinition } from '../syntax';
import { commonFrame, makeFrame, spanBetween, spell, type Frame, type Token } from '../token';

export class Macro implements MacroDefinition {
  readonly name: string;

  constructor(
    private readonly nameToken: Token,
    readonly body: readonly Token[],
    readonly parameters?: readonly string[],
    /** The last parameter takes all remaining arguments. */
    readonly variadic = false,
  ) {
    this.name = nameToken.text;
  }

  get span(): Span {
    return this.nameToken.span;
  }

  /** Whether both come from one `#define`, which was read twice. */
  isSameAs(other: Macro): boolean {
    return this.nameToken === other.nameToken;
  }

  get text(): string {
    return spell(this.body);
  }
}

/** Reads what follows `#define`. Nothing if it is malformed. */
export function readMacro(line: readonly Token[]): Macro | undefined {
  const name = line[0];
  if (name?.kind !== 'word') return undefined;
  if (line[1]?.text !== '(' || line[1].spaced) return new Macro(name, line.slice(1));
  const close = line.findIndex((token) => token.text === ')');
  if (close < 0) return undefined;
  const parameters = line
    .slice(2, close)
    .filter((token) => token.kind === 'word')
    .map((token) => token.text);
  const variadic = line[close - 1]?.text === '...';
  if (variadic && line[close - 2]?.kind !== 'word') parameters.push('__VA_ARGS__');
  return new Macro(name, line.slice(close + 1), parameters, variadic);
}

export interface MacroCall {
  readonly macro: Macro;
  readonly name: Token;
  /** The closing parenthesis; for an object macro, the name. */
  readonly last: Token;
  readonly arguments: readonly (readonly Token[])[];
}

export interface SubstitutionHost {
  expandArgument(tokens: readonly Token[]): readonly Token[];
  /** Counts work towards the limits. */
  spend(tokens: number): void;
}

/** The body of a macro for one call, with the arguments put in and `#` and `##` carried out. */
export class Substitution {
  private readonly expansion: Expansion;
  private readonly frame: Frame;
  private readonly expandedArguments: (readonly Token[] | undefined)[] = [];

  constructor(
    private readonly call: MacroCall,
    private readonly host: SubstitutionHost,
  ) {
    const { macro, name, last } = call;
    this.expansion = { macro: macro.name, call: spanBetween(name, last) };
    const objectMacro = macro.parameters ? undefined : macro.name;
    this.frame = makeFrame(this.expansion.call, commonFrame(name, last), objectMacro);
  }

  tokens(): Token[] {
    const { body } = this.call.macro;
    const result: Token[] = [];
    /** Where the operand before a `##` begins, in the body and in the result. */
    let operand: Token | undefined;
    let operandStart = 0;
    this.host.spend(body.length + 1);
    for (let at = 0; at < body.length; at++) {
      const token = body[at];
      if (!token || token.text === '##') continue;
      const pasted = at > 0 && body[at - 1]?.text === '##';
      const before = result.length;
      if (!pasted) {
        operand = token;
        operandStart = before;
      }
      const stringized = token.text === '#' ? this.argumentFor(body[at + 1]) : undefined;
      if (stringized) {
        result.push(this.stringize(token, stringized));
        at++;
      } else this.append(token, pasted || body[at + 1]?.text === '##', result);
      if (pasted && operand && before > operandStart) this.paste(result, before, operand, token);
    }
    const first = result[0];
    if (first) {
      first.indent = this.call.name.indent;
      first.spaced = this.call.name.spaced;
    }
    return result;
  }

  private parameterIndex(token: Token | undefined): number {
    return token?.kind === 'word' ? (this.call.macro.parameters?.indexOf(token.text) ?? -1) : -1;
  }

  private argumentFor(token: Token | undefined): readonly Token[] | undefined {
    const index = this.parameterIndex(token);
    return index < 0 ? undefined : (this.call.arguments[index] ?? []);
  }

  private place(bodyToken: Token): Token {
    return bodyToken.movedTo(this.frame, this.expansion);
  }

  private append(token: Token, unexpanded: boolean, result: Token[]): void {
    const placed = this.place(token);
    const given = this.argumentFor(token);
    if (!given) {
      result.push(placed);
      return;
    }
    const tokens = unexpanded
      ? given
      : (this.expandedArguments[this.parameterIndex(token)] ??= this.host.expandArgument(given));
    // The argument's tokens keep their place, and their frames move under this use of the parameter.
    const use = makeFrame(placed.span, this.frame);
    const moved = new Map<Frame, Frame>();
    const move = (frame: Frame | undefined): Frame => {
      if (!frame || frame === this.frame.parent) return use;
      const copy = moved.get(frame) ?? makeFrame(frame.span, move(frame.parent), frame.objectMacro);
      moved.set(frame, copy);
      return copy;
    };
    const start = result.length;
    for (const part of tokens) result.push(part.movedTo(move(part.frame)));
    const first = result[start];
    if (first) first.spaced = token.spaced;
    this.host.spend(tokens.length + moved.size);
  }

  private stringize(hash: Token, argument: readonly Token[]): Token {
    const text = spell(argument);
    this.host.spend(text.length);
    return this.place(hash).respelled('string', `"${text.replace(/["\\]/g, '\\$&')}"`);
  }

  /** Joins the tokens on either side of `seam`, if they make one token. */
  private paste(result: Token[], seam: number, from: Token, to: Token): void {
    const left = result[seam - 1];
    const right = result[seam];
    if (!left) return;
    if (!right) {
      // `, ## __VA_ARGS__` drops the comma when there are no further arguments.
      if (left.text === ',' && this.call.macro.variadic) result.pop();
      return;
    }
    const text = left.text + right.text;
    this.host.spend(text.length >> 3);
    const [joined, extra] = lex({ path: '', text }).tokens;
    if (!joined || extra) return;
    result.splice(seam - 1, 2, this.place(from).respelled(joined.kind, text, to.end));
  }
}

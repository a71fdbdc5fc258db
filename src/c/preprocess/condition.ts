import { BoundedCache } from '../../util/bounded-cache';
import { convert, isTrue } from '../arithmetic';
import { CACHE_SIZES } from '../limits';
import { characterValue } from '../literals';
import { evaluateTokens } from '../parse/grammar';
import type { Token } from '../token';
import { LONG_LONG } from '../types';
import { Expander, type MacroEnvironment } from './expander';

export interface ConditionEnvironment extends MacroEnvironment {
  /** The value of a name that is no macro, if it is not 0. */
  weakValue(name: string): number | bigint | undefined;
  hasInclude(operand: readonly Token[]): boolean;
}

/** By the text with its names replaced. IQmathLib.h alone has `GLOBAL_Q == n` hundreds of times. */
const outcomes = new BoundedCache<boolean>(CACHE_SIZES.conditions);
const LONGEST_KEPT = 200;

/** Whether the expression of an `#if` holds. Nothing if it cannot be worked out. */
export function evaluateCondition(
  line: readonly Token[],
  environment: ConditionEnvironment,
): boolean | undefined {
  const expanded = new Expander(environment).expandAll(answerQueries(line, environment));
  const tokens: Token[] = [];
  for (let at = 0; at < expanded.length; at++) {
    const token = expanded[at];
    if (!token) break;
    if (token.text === 'defined') at = answerDefined(expanded, at, environment, tokens);
    else if (token.kind === 'word' && expanded[at + 1]?.text === '(') {
      // `__has_feature(x)` and its like are 0.
      tokens.push(token.respelled('number', '0LL'));
      at = closingParenthesis(expanded, at + 1);
    } else tokens.push(widen(token, environment));
  }
  const text = tokens.map((token) => token.text).join(' ');
  const known = outcomes.get(text);
  if (known !== undefined) return known;
  const constant = evaluateTokens(tokens);
  if (!constant) return undefined;
  const holds = isTrue(constant.value);
  return text.length > LONGEST_KEPT ? holds : outcomes.set(text, holds);
}

/** The operands of `defined` and `__has_include` are read before macros are expanded. */
function answerQueries(line: readonly Token[], environment: ConditionEnvironment): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < line.length; at++) {
    const token = line[at];
    if (token?.text === 'defined') at = answerDefined(line, at, environment, tokens);
    else if (token?.text === '__has_include') {
      const close = closingParenthesis(line, at + 1);
      tokens.push(answer(token, environment.hasInclude(line.slice(at + 2, close))));
      at = close;
    } else if (token) tokens.push(token);
  }
  return tokens;
}

/** Returns the position of the operand's last token. */
function answerDefined(
  line: readonly Token[],
  at: number,
  environment: MacroEnvironment,
  output: Token[],
): number {
  const bracketed = line[at + 1]?.text === '(';
  const name = line[at + (bracketed ? 2 : 1)];
  if (name) output.push(answer(name, environment.macros.get(name.text) !== undefined));
  return at + (bracketed ? 3 : 1);
}

function answer(token: Token, holds: boolean): Token {
  return token.respelled('number', holds ? '1LL' : '0LL');
}

function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    if (tokens[at]?.text === '(') depth++;
    else if (tokens[at]?.text === ')' && --depth === 0) return at;
  }
  return tokens.length;
}

/** The preprocessor calculates in 64 bits. A name that is no macro counts as 0. */
function widen(token: Token, environment: ConditionEnvironment): Token {
  const { kind, text } = token;
  if (kind === 'word' || kind === 'character') {
    const value =
      kind === 'word'
        ? (environment.weakValue(text) ?? Number(text === 'true'))
        : characterValue(text).value;
    return token.respelled(
      'number',
      `0x${BigInt.asUintN(64, BigInt(convert(value, LONG_LONG))).toString(16)}LL`,
    );
  }
  if (kind !== 'number' || text.includes('.')) return token;
  return token.respelled(kind, `${text.replace(/l/gi, '')}LL`);
}

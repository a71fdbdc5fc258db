// Gets going again after broken or half-typed code. Indentation tells where statements begin.
import { asUnreadable, LIMITS, pastLimit } from '../../limits';
import type { Expression } from '../../syntax';
import { MID_LINE } from '../../token';
import { bodyExtent } from './function-extent';
import type { Parser } from '../parser';

/** Reads a statement, declaration or member. If that fails, records it and moves on to the next. */
export function recovering<Result>(
  parser: Parser,
  read: (parser: Parser) => Result,
): Result | undefined {
  const { position, depth, scope, enclosure, statementStart } = parser;
  parser.statementStart = position;
  try {
    const result = read(parser);
    if (parser.position === position) throw parser.expected('a statement');
    return result;
  } catch (error) {
    const { skipped } = asUnreadable(error, parser.token.span);
    parser.depth = depth;
    parser.returnTo(scope, enclosure);
    parser.statementStart = position;
    parser.moveTo(Math.max(parser.resumeAt ?? nextStatement(parser, position), position + 1));
    parser.resumeAt = undefined;
    parser.report({ ...skipped, span: parser.spanFrom(position) });
    return undefined;
  } finally {
    giveUpIfHopeless(parser);
    parser.statementStart = statementStart;
  }
}

export function giveUpIfHopeless(parser: Parser): void {
  if (parser.skipped.length < LIMITS.syntaxErrors.most || parser.atEnd) return;
  const start = parser.position;
  parser.moveTo(parser.end);
  parser.report(pastLimit('syntaxErrors', parser.spanFrom(start)).skipped);
}

function nextStatement(parser: Parser, start: number): number {
  const indent = parser.indentAt(start);
  /** The `;` in the head of a `for` do not end it. */
  let semicolons = parser.tokenAt(start).text === 'for' ? 3 : 1;
  /** Of initialisers, which may well be unclosed. */
  let openBraces = 0;
  for (let at = start; at < parser.end; at++) {
    const token = parser.tokenAt(at);
    const { text } = token;
    const fresh = at > start && token.indent !== MID_LINE && token.indent <= indent;
    const begins =
      token.kind === 'word' || text === '(' || text === '*' || text === '++' || text === '--';
    if (fresh && begins && (openBraces === 0 || at >= parser.position)) return at;
    if (text === ';' && --semicolons === 0) return at + 1;
    if (text === '}' && openBraces-- === 0) return at;
    if (text !== '{') continue;
    if (openBraces > 0 || parser.tokenAt(at - 1).text === '=') openBraces++;
    else {
      const after = bodyExtent(parser, at, 0).end;
      const next = parser.tokenAt(after);
      if (next.text !== ';' && next.text !== 'else' && next.indent !== MID_LINE) return after;
      at = after - 1;
      semicolons = 1;
    }
  }
  return parser.end;
}

/** Whether a statement may end here: at a `;`, or where one has plainly been left out. */
export function atStatementEnd(parser: Parser): boolean {
  return parser.at(';') || parser.at('}') || parser.token.indent !== MID_LINE;
}

export function endStatement(parser: Parser): void {
  if (parser.accept(';')) return;
  if (!atStatementEnd(parser)) throw parser.expected('";"');
  parser.report({ span: parser.tokenAt(parser.position - 1).span, reason: 'A ";" is missing.' });
}

/** Reads `(condition)`. One that is broken counts as unknown, so that what it guards is kept. */
export function readCondition(parser: Parser, read: (parser: Parser) => Expression): Expression {
  const { position: open, depth } = parser;
  parser.expect('(');
  try {
    const condition = read(parser);
    parser.expect(')');
    return condition;
  } catch (error) {
    const { skipped } = asUnreadable(error, parser.token.span);
    parser.depth = depth;
    parser.resumeAt = undefined;
    parser.moveTo(conditionEnd(parser, open));
    const span = parser.spanFrom(open);
    parser.report({ ...skipped, span });
    giveUpIfHopeless(parser);
    return { kind: 'opaque', span, name: 'an unreadable condition' };
  }
}

function conditionEnd(parser: Parser, open: number): number {
  const close = parser.afterBrackets(open);
  const closed = parser.tokenAt(close - 1).text === ')' && parser.tokenAt(close).text !== ';';
  for (let at = open + 1; at < close; at++) {
    const { text, indent } = parser.tokenAt(at);
    if (text === '{' || text === '}' || (!closed && indent !== MID_LINE)) return at;
  }
  return close;
}

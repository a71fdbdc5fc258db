/** The comment on a write, and the figures in it. */
import type { Analysis, RegisterWrite } from '../analysis/types';
import type { Comment } from '../c/source';
import { parseFrequency, parseTime } from '../chip/units';
import { bisect } from '../util/bisect';
import { groupBy } from '../util/group-by';
import { memo } from '../util/memo';
import { textAt } from './source-text';

/** A longer comment describes the code, and is not a note on the value. */
export const LONGEST_COMMENT = 300;
const FIGURE = /(?<![\w.,])(\d+(?:\.\d+)?) ?([km]?hz|[mnu\u00b5\u03bc]?s)(?![a-z\d])/gi;
const CLOCK = '(sys|tb|cpu|epwm|hsp)_?(clk|clock)\\w*';
const AFTER_CLOCK = new RegExp(`(${CLOCK}\\W*(is|of|at)?|@)\\s*$`, 'i');
const BEFORE_CLOCK = new RegExp(`^\\s*(${CLOCK}|clock|cpu|per (count|tick))`, 'i');

export interface Figure {
  readonly text: string;
  readonly seconds: number;
  readonly isFrequency: boolean;
}

/** The times and frequencies in a comment, as times. Those that describe a clock are left out. */
export function figuresIn(comment: string): Figure[] {
  return [...comment.matchAll(FIGURE)].flatMap(({ 0: text, index }) => {
    const before = comment.slice(Math.max(0, index - 40), index);
    if (AFTER_CLOCK.test(before) || BEFORE_CLOCK.test(comment.slice(index + text.length)))
      return [];
    const hertz = parseFrequency(text);
    const seconds = hertz ? 1 / hertz : parseTime(text);
    return seconds ? [{ text, seconds, isFrequency: hertz !== undefined }] : [];
  });
}

/** Each file's are in the order of its text. */
const commentsByFile = memo(({ comments }: Analysis) => groupBy(comments, ({ span }) => span.file));

/** The comment that ends the write's line, or else one that has the line above it to itself. */
export function commentOn({ site }: RegisterWrite, analysis: Analysis): Comment | undefined {
  const { file } = site;
  const between = (start: number, end: number): string => textAt(analysis, { file, start, end });
  const inFile = commentsByFile(analysis).get(file) ?? [];
  const next = inFile[bisect(inFile, ({ span }) => span.start < site.end)];
  if (next && /^[ \t]*;[ \t]*$/.test(between(site.end, next.span.start))) return next;
  const last = inFile[bisect(inFile, ({ span }) => span.end <= site.start) - 1];
  const isAbove =
    last &&
    /^[ \t]*\r?\n[ \t]*$/.test(between(last.span.end, site.start)) &&
    /(^|\n)[ \t]*$/.test(between(Math.max(0, last.span.start - 200), last.span.start));
  // A line of code that is commented out says nothing about the line that replaced it.
  return isAbove && !last.text.includes(';') ? last : undefined;
}

/** Markdown in which the user's text stays text. */
import { MAX_QUOTED_LENGTH } from './limits';

export function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
}

/** A code span, inside which Markdown, HTML and links have no effect. Not for a table's cell. */
export function code(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  const shown = line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH)}…` : line;
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${shown} ${fence}` : `${fence}${shown}${fence}`;
}

export function bold(markdown: string): string {
  return markdown && `**${markdown}**`;
}

type Part = string | undefined | false;

/** One paragraph, with a line break after each part. */
export function lines(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join('  \n');
}

export function paragraphs(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A hover gives its tables no padding. */
const PADDING = '&ensp;';

/** With no heading: a hover has no height to spare. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = Math.max(0, ...rows.map((row) => row.length));
  const line = (cell: (column: number) => string): string =>
    `|${Array.from({ length: width }, (_, column) => cell(column)).join('|')}|`;
  const body = rows.map((row) => line((column) => ` ${row[column] ?? ''}${PADDING} `));
  return width === 0 ? '' : [line(() => ' '), line(() => ':-'), ...body].join('\n');
}

/** Entries of equal length, side by side in `count` columns that are read downwards. */
export function columns(entries: readonly (readonly string[])[], count: number): string {
  const height = Math.ceil(entries.length / count);
  const rows = Array.from({ length: height }, (_, row) =>
    entries
      .filter((_entry, index) => index % height === row)
      .flatMap((entry, column) => (column === 0 ? entry : ['', ...entry])),
  );
  return table(rows);
}

import assert from 'node:assert/strict';
import { LineIndex } from '../../src/c/source';
import type { Range } from '../../src/service/types';
import { serviceFor } from '../service/ask';

/** What a wrong value or a fault of ours leaves in words that the user reads. */
const LEAK = /\bNaN\b|\[object |internal error|could not be run to its end|\bInfinity\b/i;

function assertClean(words: string | undefined) {
  assert.doesNotMatch(words ?? '', LEAK);
}

/** Asks the service all that the editor and the panel would, and checks that the answers are sound. */
export function askEverything(text: string, offsets: readonly number[]) {
  const { ask } = serviceFor(text);
  const lines = new LineIndex(text);
  const whole = { start: lines.positionAt(0), end: lines.positionAt(text.length) };
  const assertInside = ({ start, end }: Range) => {
    assert.ok(lines.offsetAt(start) <= lines.offsetAt(end), 'A range runs backwards.');
    assert.ok(end.line <= whole.end.line, 'A range ends after the file.');
  };

  const { diagnostics } = ask('summary');
  for (const { range, message } of diagnostics) {
    assertInside(range);
    assertClean(message);
  }
  for (const { title, edits } of ask('codeActions', whole)) {
    assertClean(title);
    for (const edit of edits) assertClean(edit.text);
  }
  for (const { label } of ask('inlayHints', whole)) assertClean(label);
  for (const { title } of ask('codeLenses')) assertClean(title);
  for (const offset of offsets) {
    const position = lines.positionAt(offset % (text.length + 1));
    const hover = ask('hover', position);
    if (hover) assertInside(hover.range);
    assertClean(hover?.markdown.replace(/\(data:[^)]*\)/g, ''));
    for (const { range } of ask('completions', { text, position })) assertInside(range);
  }
  const scenario = { cycles: 20_000 };
  assert.ok(ask('panelModel', scenario));
  assertClean(ask('waveformText', { scenario, format: 'vcd' }).replace(/^[01xz]\w+$/gm, ''));
  for (const line of ask('report')) assertClean(line.text);
}

import { describe, expect, it } from 'vitest';
import { code, escape } from '../../src/explain/markdown';
import { markdownAt, upDown } from './cursor';

describe("the user's text in Markdown", () => {
  it('is fenced by more backticks than it holds', () => {
    expect(code('a``[x](command:quit)')).toBe('``` a``[x](command:quit) ```');
  });

  it('stays on one line, and is cut short', () => {
    expect(code('a\n\n# b')).toBe('`a # b`');
    expect(code('x'.repeat(500))).toBe(`\`${'x'.repeat(60)}…\``);
  });

  it('has links, HTML and bars escaped', () => {
    expect(escape('[a](b) <i>|')).toBe('\\[a\\](b) \\<i\\>\\|');
  });

  it('is a code span where a hover names a variable', () => {
    expect(markdownAt(upDown('EPwm1Regs.CMP¦B = __gain__;'))).toContain('`__gain__`');
  });
});

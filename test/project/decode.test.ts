import { describe, expect, it } from 'vitest';
import { decodeText, repairText } from '../../src/project/decode';

/** Each character of the text is one byte. */
const bytes = (text: string) => Uint8Array.from(Buffer.from(text, 'latin1'));
const SAMPLE = '/* période 周期 */ int x;\r\n';

describe('decoding', () => {
  it.each([
    ['UTF-8', Buffer.from(SAMPLE)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${SAMPLE}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(SAMPLE, 'utf16le')],
    ['UTF-16BE', Buffer.from(SAMPLE, 'utf16le').swap16()],
    ['a closing Ctrl-Z', Buffer.from(`${SAMPLE}\x1a`)],
  ])('reads %s', (_, content) => {
    expect(decodeText(content)).toBe(SAMPLE);
  });

  it.each([
    ['GBK', '\xd6\xdc\xc6\xda', '周期'],
    ['CP949', '\xc1\xd6\xb1\xe2', '주기'],
    ['Shift-JIS', '\x8e\xfc\x8a\xfa\x82\xcc', '周期の'],
    ['Latin-1', 'p\xe9riode \xe0 5 \xb5s', 'période à 5 µs'],
    ['Latin-1 with two accents in a row', 'Gr\xf6\xdfe', 'Größe'],
    ['no-break spaces', 'a\xa0\xa0b', 'a\u00a0\u00a0b'],
  ])('reads %s', (_, encoded, text) => {
    expect(decodeText(bytes(`/* ${encoded} */ int x;`))).toBe(`/* ${text} */ int x;`);
  });

  it('does not end a comment in the backslash that is half of a character', () => {
    expect(decodeText(bytes('// \x95\x5c\nint x;'))).toBe('// 表\nint x;');
  });

  it('mends that backslash in text that an editor read as UTF-8, and moves nothing', () => {
    expect(repairText('// \uFFFD\\\r\nint x;')).toBe('// \uFFFD\uFFFD\r\nint x;');
    expect(repairText('#define A /* \uFFFD */ \\\n 1')).toBe('#define A /* \uFFFD */ \\\n 1');
  });

  it('keeps to UTF-8 where only one character is damaged', () => {
    const content = Buffer.concat([Buffer.from('// 周期の設定 '), bytes('\xff')]);
    expect(decodeText(content)).toBe('// 周期の設定 \uFFFD');
  });

  it('finds no text in a binary file, and an empty one in an empty file', () => {
    expect(decodeText(Uint8Array.from({ length: 512 }, (_, index) => index * 7))).toBeUndefined();
    expect(decodeText(new Uint8Array())).toBe('');
  });
});

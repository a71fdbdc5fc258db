import { describe, expect, it } from 'vitest';
import { epwmJson, folderOf } from '../cli/run';

/** The write without EALLOW is on line 6, after a comment of `words`. */
const sourceWith = (words: string) => `#include "period.h"
// ${words}
void main(void) {
    EPwm1Regs.TBPRD = PERIOD; // ${words}
    EPwm1Regs.CMPB = 300;
    /*${words}*/ EPwm1Regs.TZCTL.all = 5;
}
`;

function expectSameResult(words: string, save: (text: string) => Uint8Array | string) {
  const path = folderOf({
    'mon projet é/pwm à.c': save(sourceWith(words)),
    'mon projet é/period.h': save(`// ${words}\n#define PERIOD 600\n`),
  })('mon projet é/pwm à.c');
  expect(epwmJson('regs', path).modules.EPwm1).toMatchObject({ TBPRD: 600, CMPB: 300 });
  expect(epwmJson('lint', path)).toContainEqual(
    expect.objectContaining({
      file: path,
      rule: 'missing-eallow',
      line: 6,
      column: 10 + words.length,
    }),
  );
}

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a file gives the same registers, lines and columns', () => {
  // The Shift-JIS and the second GBK words end in the byte of a backslash.
  it.each([
    ['GBK', '设置周期', 'c9e8d6c3d6dcc6da'],
    ['GBK', '周期診', 'd6dcc6dad45c'],
    ['CP949', '주기설정', 'c1d6b1e2bcb3c1a4'],
    ['Shift-JIS', '周期の表', '8efc8afa82cc955c'],
    ['Latin-1', 'période 5µs', '70e972696f64652035b573'],
  ])('in %s, with %s', (_, words, hex) => {
    const bytes = Buffer.from(hex, 'hex').toString('latin1');
    expectSameResult(words, (text) => Buffer.from(text.replaceAll(words, bytes), 'latin1'));
  });

  it.each<[string, (text: string) => Uint8Array | string]>([
    ['UTF-8 with a mark', (text) => `\uFEFF${text}`],
    ['UTF-16 LE', utf16],
    ['UTF-16 LE with a mark', (text) => utf16(`\uFEFF${text}`)],
    ['UTF-16 BE', (text) => utf16(text).swap16()],
    ['UTF-16 BE with a mark', (text) => utf16(`\uFEFF${text}`).swap16()],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['CRLF and Ctrl-Z', (text) => `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ])('as %s', (_, save) => expectSameResult('周期😀', save));
});

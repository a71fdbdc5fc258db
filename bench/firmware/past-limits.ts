// Inputs that pass a limit, each made as costly as the other limits allow.
import type { Files } from './headers';
import { generateSource } from './source';

export interface PastLimit {
  readonly what: string;
  /** The file that the command gets is `main.c`. */
  readonly files: () => Files;
  /** The verb and its flags. By default `lint`. */
  readonly command?: readonly string[];
  /** What the message must say. */
  readonly names: RegExp;
}

function repeat(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

const SET_UP = `EPwm1Regs.TBCTL.all = 0; EPwm1Regs.TBPRD = 600;
  EPwm1Regs.CMPA.half.CMPA = 300; EPwm1Regs.AQCTLA.all = 0x12;`;

function program(above: string, statements = '', below = ''): Files {
  return { 'main.c': `${above}\nvoid main(void) {\n${SET_UP}\n${statements}\n}\n${below}\n` };
}

function withHandler(statements: string): Files {
  const handler = `long sum, count; float level;
interrupt void handler(void) {
  long i; ${statements}
  EPwm1Regs.ETCLR.bit.INT = 1; PieCtrlRegs.PIEACK.all = 4;
}`;
  const enable = `EALLOW; PieVectTable.EPWM1_INT = &handler; EDIS;
  EPwm1Regs.ETPS.all = 1; EPwm1Regs.ETSEL.all = 9;`;
  return program(handler, enable);
}

const DOUBLING = `int x;\n#define A0 x++;\n${repeat(40, (n) => `#define A${n + 1} A${n} A${n}`)}`;
const DOUBLING_WRITES = DOUBLING.replace('x++', 'EPwm1Regs.CMPB = x++');
const FIBONACCI = 'long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }';
const TOKENS = /tokens in a source file/;
const STEPS = /limit of [\d,]+ steps/;
const WRITES = /register writes/;
const SIMULATION = /simulation .*limit/;

const READING: readonly PastLimit[] = [
  { what: 'A 9 MiB file', files: () => program(' '.repeat(9 * 2 ** 20)), names: /8 MiB/ },
  {
    what: 'A header that includes itself twice',
    files: () => ({ ...program('#include "a.h"'), 'a.h': '#include "a.h"\n#include "a.h"\n' }),
    names: /nested includes/,
  },
  {
    what: 'A header of 5,000 functions that includes itself',
    files: () => ({
      ...program('#include "a.h"'),
      'a.h': `${repeat(5000, (n) => `static void f${n}(void) {}`)}\n#include "a.h"\n`,
    }),
    names: TOKENS,
  },
  {
    what: 'Doubling macros, called 100 times',
    files: () => program(DOUBLING, 'A40;'.repeat(100)),
    names: /tokens from one macro call/,
  },
  {
    what: '1,000 macro calls of 1,024 writes each',
    files: () => program(DOUBLING_WRITES, 'A10;'.repeat(1000)),
    names: /tokens from macros/,
  },
  {
    what: '100,000 nested brackets',
    files: () => program('int x;', `x = ${'('.repeat(1e5)}1${')'.repeat(1e5)};`),
    names: /nested brackets/,
  },
  {
    what: '200,000 syntax errors',
    files: () => program('', '', 'int = ;\n'.repeat(200_000)),
    names: /syntax errors/,
  },
  {
    what: '230,000 empty functions',
    files: () =>
      program(
        '',
        '',
        repeat(230_000, (n) => `void f${n}(void){}`),
      ),
    names: TOKENS,
  },
  {
    what: '230,000 functions that each write a register, and no `main`',
    files: () => ({ 'main.c': repeat(230_000, (n) => `void f${n}(){EPwm1Regs.CMPB=1;}`) }),
    names: TOKENS,
  },
  {
    what: '200,000 lines that each write a register',
    files: () =>
      program(
        '',
        repeat(200_000, (n) => `EPwm1Regs.TBPRD = ${n % 60_000};`),
      ),
    names: TOKENS,
  },
  {
    what: '150,000 faulty writes',
    files: () =>
      program(
        '',
        repeat(150_000, (n) => `EPwm1Regs.TBCTL.bit.CLKDIV = ${9 + (n % 50)};`),
      ),
    names: TOKENS,
  },
  {
    what: '100,000 unknown branches',
    files: () =>
      program(
        '',
        repeat(100_000, (n) => `if (flag${n}) EPwm1Regs.CMPB = ${n % 600};`),
      ),
    names: TOKENS,
  },
  {
    what: 'A table of a million numbers',
    files: () => program('extern int table[];', 'EPwm1Regs.CMPB = table[5];', bigTable()),
    names: TOKENS,
  },
];

function bigTable(): string {
  return `int table[] = {${repeat(1e6, (n) => `${n % 999},`)}};`;
}

const RUNNING: readonly PastLimit[] = [
  {
    what: 'Endless recursion',
    files: () => program('int f(int n) { return f(n + 1) + f(n + 2); }', 'f(1);'),
    names: /limit of 256/,
  },
  {
    what: '300 functions that each call `fib(60)`',
    files: () => program(`${FIBONACCI}\n${repeat(300, (n) => `void f${n}(void) { fib(60); }`)}`),
    names: STEPS,
  },
  {
    what: '100 loops of two billion writes each',
    files: () =>
      program('long i;', 'for (i = 0; i < 2000000000; i++) EPwm1Regs.CMPB = i;\n'.repeat(100)),
    names: WRITES,
  },
  {
    what: '100 arrays of two billion numbers',
    files: () =>
      program(
        repeat(100, (n) => `long big${n}[2000000000];`),
        repeat(100, (n) => `big${n}[5] = 1;`),
      ),
    names: /words/,
  },
  {
    what: '1,000 arrays of four million words, each filled',
    files: () =>
      program(
        repeat(1000, (n) => `int big${n}[4000000];`),
        repeat(1000, (n) => `memset(big${n}, 1, 4000000);`),
      ),
    names: /limit/,
  },
];

const LONG_RUN = ['wave', '--duration', '100s'];

const SIMULATING: readonly PastLimit[] = [
  { what: '100 s of one module', files: () => program(''), command: LONG_RUN, names: SIMULATION },
  {
    what: '100 s of one module, as JSON',
    files: () => program(''),
    command: [...LONG_RUN, '--format', 'json'],
    names: SIMULATION,
  },
  {
    what: '100 s of a chopped output, as VCD',
    files: () => program('', 'EPwm1Regs.PCCTL.all = 0x301;'),
    command: [...LONG_RUN, '--format', 'vcd'],
    names: SIMULATION,
  },
  {
    what: '100 s of six legs with a sine-table handler',
    files: () => ({ 'main.c': generateSource() }),
    command: LONG_RUN,
    names: SIMULATION,
  },
  {
    what: '100 s of a handler that is as busy as a chip can be',
    files: () => withHandler('for (i = 0; i < 40; i++) sum += i; EPwm1Regs.CMPB = sum & 255;'),
    command: LONG_RUN,
    names: /handler calls/,
  },
  {
    what: 'A handler that no chip could keep up with',
    files: () => withHandler('for (i = 0; i < 50000; i++) sum += i; EPwm1Regs.CMPB = sum;'),
    command: ['wave'],
    names: /steps for each SYSCLK cycle/,
  },
  {
    what: 'A day of a stopped counter',
    files: () => program('', 'EPwm1Regs.TBCTL.all = 3;'),
    command: ['wave', '--duration', '86400s'],
    names: /SYSCLK cycles/,
  },
];

export const PAST_LIMITS: readonly PastLimit[] = [...READING, ...RUNNING, ...SIMULATING];

import { describe, expect, it } from 'vitest';
import { expansionChain } from '../../src/c/source';
import { assignments, outline, read, resolverOf, textAt } from './read';

describe('macros', () => {
  it.each([
    [
      'expands within arguments',
      '#define N 2\n#define TWICE(x) (x + x)\na = TWICE(TWICE(N));',
      'a=((2+2)+(2+2));',
    ],
    ['pastes names', '#define REGS(n) EPwm##n##Regs\nREGS(3).TBPRD = 1;', 'EPwm3Regs.TBPRD=1;'],
    [
      'pastes an argument unexpanded, unless it is passed on',
      '#define N 2\n#define A(n) r##n\n#define B(n) A(n)\nA(N) = B(N);',
      'rN=r2;',
    ],
    [
      'pastes empty arguments',
      '#define J(a, b, c) a ## b ## c\nJ(x, , y) = J(, , 1) + J(2, , );',
      'xy=(1+2);',
    ],
    [
      'pastes suffixes and operators',
      '#define U(n) n##UL\n#define OP(o) o##=\na OP(|) U(5);',
      'a|=5UL;',
    ],
    ['makes strings', '#define S(x) #x\nf(S(a  + "b"));', 'f("a + \\"b\\"");'],
    [
      'takes any number of arguments',
      '#define L(s, ...) f(s, ##__VA_ARGS__)\nL(1); L(1, 2, 3);',
      'f(1); f(1,2,3);',
    ],
    ['does not expand a macro within itself', '#define a a + b\n#define b a\nx = a;', 'x=(a+a);'],
    [
      'finds arguments after the replacement',
      '#define F(x) x + 1\n#define G F\ny = G(2) * F;',
      'y=(2+(1*F));',
    ],
    ['tells an object macro in parentheses from a function macro', '#define A (x)\ny = A;', 'y=x;'],
    ['joins spliced lines', '#define A 1 + \\  \r\n 2\nlo\\\nng_name = A;', 'long_name=(1+2);'],
    [
      'obeys conditionals among arguments',
      '#define F(x) x\ny = F(\n#if 0\n1\n#else\n2\n#endif\n);',
      'y=2;',
    ],
    ['forgets what is undefined', '#define A 1\n#undef A\nx = A;', 'x=A;'],
    ['drops _Pragma and #error', '#error don\'t\n_Pragma("diag_push") x = 1;', 'x=1;'],
  ])('%s', (_, text, expected) => {
    const unit = read(text);
    expect(outline(unit)).toBe(expected);
    expect(unit.skipped).toEqual([]);
  });

  it('evaluates object macros and enumerators', () => {
    const unit = read(
      '#define RATE 6.667L\n#define HZ (150E6 / 4)\n#define WRAPS (300 * 300)\n#define F(x) 1\n#define V v\nenum { A = 3, B };',
    );
    const values = ['RATE', 'HZ', 'WRAPS', 'B', 'F', 'V'].map((name) => unit.constantValue(name));
    expect(values).toEqual([6.667, 37_500_000, 90_000 - 65_536, 4, undefined, undefined]);
    expect(unit.macro('HZ')?.text).toBe('(150E6 / 4)');
  });
});

describe('conditionals', () => {
  it.each([
    ['300 * 300 == 90000', true],
    ['-1 < 0u', false],
    ['defined A && !defined(B) && A == 2', true],
    ['MISSING', false],
    ['0 && 1 / 0', false],
    ["'a' == 97 ? 1 << 40 : 0", true],
    ['__has_feature(x)', false],
    ['__TMS320C28XX__ && !__TI_EABI__', true],
  ])('works out %s', (condition, holds) => {
    const unit = read(`#if ${condition}\nx = 1;\n#else\nx = 0;\n#endif`, { defines: ['A=2'] });
    expect(outline(unit)).toBe(`x=${Number(holds)};`);
    expect(unit.skipped).toEqual([]);
  });

  it('takes one branch, and lists the others and the active comments', () => {
    const text =
      '#if 0\n// off\n#if 1\na;\n#endif\n#elif 1\nb; /* on */\n#elif 1\nc;\n#else\nd;\n#endif\n';
    const unit = read(text);
    expect(outline(unit)).toBe('b;');
    expect(unit.comments('/main.c').map((comment) => comment.text)).toEqual([' on ']);
    expect(unit.inactiveRanges('/main.c').map((span) => textAt(text, span))).toEqual([
      '\n// off\n#if 1\na;\n#endif\n',
      '\nc;\n#else\nd;\n',
    ]);
  });
});

describe('includes', () => {
  it('reads guarded, computed and angled includes, and lists the missing', () => {
    const headers = {
      'a.h': '#ifndef A\n#define A\nvoid a(void) {}\n#endif',
      'sys/b.h': '#pragma once\nvoid b(void) {}',
      'x\\new.h': 'int c;',
    };
    const text =
      '#define NAME "a.h"\n#include NAME\n#include "a.h"\n#include <sys/b.h>\n#include <sys/b.h>\n#include "x\\new.h"\n#include "gone.h"';
    const unit = read(text, { resolveInclude: resolverOf(headers) });
    expect([...unit.functions.keys()]).toEqual(['a', 'b']);
    expect(unit.files).toEqual(['/main.c', '/a.h', '/sys/b.h', '/x\\new.h']);
    expect(unit.includes.filter(({ path }) => !path).map(({ name }) => name)).toEqual(['gone.h']);
  });

  it('reads an include in the middle of a declaration', () => {
    const unit = read('int t[] = {\n#include "t.h"\n};', {
      resolveInclude: resolverOf({ 't.h': '1, 2, 3' }),
    });
    expect(unit.variables.get('t')?.type).toMatchObject({ length: 3 });
  });
});

describe('spans through macros', () => {
  const first = (text: string) => assignments(read(text).statements)[0]!;

  it('names the macro that a value is, and keeps the literal in its body', () => {
    const text = '#define UP (0x0)\n#define MODE UP\nr.bit.M = MODE;';
    const { value, target, span } = first(text);
    expect(value.macro?.name).toBe('MODE');
    expect(expansionChain(value.span).map((part) => textAt(text, part))).toEqual([
      '0x0',
      'UP',
      'MODE',
    ]);
    expect(textAt(text, span)).toBe('r.bit.M = MODE');
    expect(target.kind === 'member' && textAt(text, target.nameSpan)).toBe('M');
  });

  it('keeps an argument where the user typed it, through two macros', () => {
    const text = '#define UP 0\n#define SET(v) r.M = (v)\n#define OUTER(w) SET(w)\nOUTER(UP);';
    const { value, span } = first(text);
    expect(value.macro).toEqual({
      name: 'UP',
      span: { file: '/main.c', start: text.length - 4, end: text.length - 2 },
    });
    expect(expansionChain(span).map((part) => textAt(text, part))).toEqual([
      'r.M = (v)',
      'SET(w)',
      'OUTER(UP)',
    ]);
  });

  it('puts a node made of two arguments in the body, and one within an argument at the call', () => {
    const text = '#define ADD(a, b) a + b\nx = ADD(p * q, r);';
    const { value } = first(text);
    expect(textAt(text, value.span)).toBe('a + b');
    expect(value.kind === 'binary' && value.left.span).toEqual({
      file: '/main.c',
      start: text.indexOf('p * q'),
      end: text.indexOf(', r'),
    });
  });

  it('names no macro for a value that is more, or less, than one', () => {
    expect(first('#define A 1\nx = A + 1;').value.macro).toBeUndefined();
    expect(first('#define SET x = 1\nSET;').value.macro).toBeUndefined();
  });
});

describe('files as people save them', () => {
  it.each([
    ['a byte-order mark and Ctrl-Z', '\uFEFF#define A 1\nx = A;\n\x1a'],
    ['bare carriage returns', '#define A 1 // one\rx = A;\r'],
    ['Unicode spaces', '#define\u00A0A\u30001\nx\u2009=\u00A0A;'],
    ['stray bytes', '#define A 1\uFFFD\n\u00C2x\u00C2\u00A0= A;'],
  ])('reads %s', (_, text) => {
    const unit = read(text);
    expect([outline(unit), unit.skipped]).toEqual(['x=1;', []]);
  });

  it('reads a typeset dash as a minus', () => {
    expect(outline(read('x = \u20135;'))).toBe('x=(-5);');
  });
});

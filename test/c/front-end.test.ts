import { describe, expect, it } from 'vitest';
import { BoundedCache } from '../../src/util/bounded-cache';
import { FrontEnd } from '../../src/c/front-end';
import { outline, read, resolverOf, showType } from './read';

describe('the prelude', () => {
  const prelude = `
#define UP 0x2
#define EALLOW asm(" EALLOW")
#define DELAY(n) wait(n)
typedef unsigned Uint16;
enum { FIRST = UP, SECOND };
struct REGS { Uint16 P; };
extern volatile struct REGS Regs;`;

  it('stands in for what is missing', () => {
    const unit = read('EALLOW; Regs.P = (Uint16)UP + SECOND; DELAY(1);', { prelude });
    expect(outline(unit)).toBe('asm EALLOW; Regs.P=(<u16>UP:2+SECOND:3); wait(1);');
    expect(showType(unit.variable('Regs')!.type)).toBe('REGS');
    expect([unit.variables.size, unit.constantValue('UP')]).toEqual([0, undefined]);
  });

  it.each([
    ['#define UP 1\nx = UP;', 'x=1;'],
    ['#ifndef UP\n#define UP 1\n#endif\nx = UP;', 'x=1;'],
    ['#if defined(EALLOW)\nx = 0;\n#endif\nx = 1;', 'x=1;'],
    ['enum { UP = 7 }; x = UP;', 'x=UP:7;'],
    ['int UP; struct { int UP; int EALLOW; } s; s.UP = UP;', 's.UP=UP;'],
    ['typedef long Uint16; x = (Uint16)1;', 'x=<i32>1;'],
    ['void DELAY(int n); DELAY(1);', 'DELAY(1);'],
    ['struct REGS { long a, b; }; extern struct REGS Regs; x = sizeof Regs;', 'x=sizeof:4;'],
  ])('gives way in %j', (text, expected) => {
    const unit = read(text, { prelude });
    expect([outline(unit), unit.skipped]).toEqual([expected, []]);
  });

  it('is not asked for what the code declares itself', () => {
    const asked: string[] = [];
    const text = 'struct REGS { int P; }; extern struct REGS Regs; void start(void);';
    read(text, { declarationOf: (name) => void asked.push(name) });
    expect(asked.filter((name) => /REGS$|^Regs$|^start$/.test(name))).toEqual([]);
  });

  it('declares a name in the same way whichever names were asked for before', () => {
    const texts: Record<string, string> = {
      UP: '#define UP 2',
      'tag MODES': 'struct MODES { long DOWN, UP; };',
    };
    const unit = read('x = UP; y = sizeof(struct MODES);', {
      declarationOf: (name) => texts[name],
    });
    expect(outline(unit)).toBe('x=UP:2; y=sizeof:4;');
  });

  it('is not changed by a unit that overrides it', () => {
    const frontEnd = new FrontEnd();
    frontEnd.parse(
      { path: '/a.c', text: 'struct REGS { long a, b; }; void DELAY(int n);' },
      { prelude },
    );
    const unit = frontEnd.parse({ path: '/b.c', text: 'DELAY(sizeof Regs);' }, { prelude });
    expect(outline(unit)).toBe('wait(sizeof:1);');
  });
});

describe('caching', () => {
  it('works an #if out anew where its macro has another value', () => {
    const choose = (name: string) => `#if Q == 24\n${name} = 1;\n#else\n${name} = 0;\n#endif\n`;
    const text = `#define Q 24\n${choose('a')}${choose('b')}#undef Q\n#define Q 15\n${choose('c')}`;
    expect(outline(read(text))).toBe('a=1; b=1; c=0;');
  });

  function project() {
    const headers: Record<string, string> = {
      'a.h': '#include "b.h"\nvoid shared(void) {}',
      'b.h': '#ifndef N\n#define N 1\n#endif\n#include "late.h"',
    };
    const frontEnd = new FrontEnd();
    const parse = (text: string, path = '/main.c', defines: string[] = []) =>
      frontEnd.parse({ path, text }, { resolveInclude: resolverOf(headers), defines });
    return { headers, parse };
  }
  const text = '#include "a.h"\nx = N;';

  it('gives the same unit while nothing has changed', () => {
    const { parse } = project();
    expect(parse(text)).toBe(parse(text));
  });

  it('shares what the headers declare across edits and files', () => {
    const { parse } = project();
    const shared = parse(text).functions.get('shared');
    expect(parse(`// edited\n${text} y = 2;`).functions.get('shared')).toBe(shared);
    expect(parse(text, '/other.c').functions.get('shared')).toBe(shared);
  });

  it('sees a nested header change or appear', () => {
    const { parse, headers } = project();
    parse(text);
    headers['late.h'] = '#undef N\n#define N 2';
    expect(outline(parse(text))).toBe('x=2;');
    headers['b.h'] = '#define N 3';
    expect(outline(parse(text))).toBe('x=3;');
  });

  it('lets nothing leak from one parse into the next', () => {
    const { parse } = project();
    expect(outline(parse(`#define N 5\n${text}`))).toBe('x=5;');
    expect(outline(parse(`#define N 6\n${text}`))).toBe('x=6;');
    expect(outline(parse(text, '/main.c', ['N=7']))).toBe('x=7;');
    parse(`${text}\n#undef N\nint leaked;`);
    expect([outline(parse(text)), parse(text).variable('leaked')]).toEqual(['x=1;', undefined]);
  });

  it('keeps the code above an include when the code below is edited', () => {
    const { parse } = project();
    parse(`int above; y = 1;\n${text}`);
    const unit = parse(`int above; y = 1;\n${text} z = 2;`);
    expect([outline(unit), [...unit.variables.keys()]]).toEqual(['y=1; x=1; z=2;', ['above']]);
  });

  it('drops the entry that was used longest ago', () => {
    const cache = new BoundedCache<number>(5, (weight) => weight);
    cache.set('a', 2);
    cache.set('b', 2);
    cache.get('a');
    cache.set('c', 2);
    expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual([2, undefined, 2]);
  });
});

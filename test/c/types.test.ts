import { describe, expect, it } from 'vitest';
import { numberValue } from '../../src/c/literals';
import { sizeOf, type RecordType } from '../../src/c/types';
import { read, show, showType } from './read';

function layoutOf(members: string, keyword = 'struct') {
  const text = `typedef unsigned U; typedef unsigned long L; ${keyword} S { ${members} } s;`;
  const { layout } = read(text).variable('s')!.type as RecordType;
  const places = layout.members.map(
    ({ name, offset, bitField }) => `${name}@${offset}${bitField ? `.${bitField.shift}` : ''}`,
  );
  return `${places.join(' ')} size ${layout.size}`;
}

describe('layout', () => {
  it.each([
    ['char a; long b; int c;', 'a@0 b@2 c@4 size 6'],
    ['int a; long long b; void *c;', 'a@0 b@2 c@6 size 8'],
    ['unsigned a:2, b:1, :3, c:10, d:1;', 'a@0.0 b@0.2 c@0.6 d@1.0 size 2'],
    ['unsigned a:10, b:10;', 'a@0.0 b@1.0 size 2'],
    ['unsigned long a:10, b:10, c:20;', 'a@0.0 b@0.10 c@2.0 size 4'],
    ['unsigned a:1, :0, b:1; int c;', 'a@0.0 b@1.0 c@2 size 3'],
    ['int a; union { long b; struct { int c, d; }; }; int e[3];', 'a@0 b@2 c@2 d@3 e@4 size 8'],
    ['Missing a:8; Missing b:8;', 'a@0.0 b@0.8 size 1'],
  ])('places %s', (members, expected) => expect(layoutOf(members)).toBe(expected));

  it.each([
    ['U a:2; U b:14; U c:1;', 'a@0.0 b@0.2 c@1.0 size 2'],
    ['L a:20; L b:12; L c:1;', 'a@0.0 b@0.20 c@2.0 size 4'],
    ['U a:010; U b:0x3; U c:(2); U d:1;', 'a@0.0 b@0.8 c@0.11 d@0.13 size 1'],
    ['U a:1; U :0; U b:1; U :3; U c:1;', 'a@0.0 b@1.0 c@1.4 size 2'],
  ])('places bit-fields of a typedef: %s', (members, expected) =>
    expect(layoutOf(members)).toBe(expected),
  );

  it('places members that are named by a typedef or a tag', () => {
    const unit = read(`typedef unsigned U;
      union R { long all; };
      struct S { U a; union R b; U c; struct Missing d; U e, f; } s;`);
    const { type } = unit.variable('s')!;
    const members = type.kind === 'record' ? type.layout.members : [];
    expect(members.map((it) => `${showType(it.type)} ${it.name}@${it.offset}`).join(', ')).toBe(
      'u16 a@0, R b@2, u16 c@4, ?Missing d@6, u16 e@8, u16 f@9',
    );
  });

  it('overlays the members of a union', () => {
    expect(layoutOf('int a[3]; long b;', 'union')).toBe('a@0 b@0 size 4');
  });

  it('widens double under EABI', () => {
    const sizes = [false, true].map((eabi) =>
      sizeOf(read('double d;', { eabi }).variable('d')!.type),
    );
    expect(sizes).toEqual([2, 4]);
  });
});

describe('declarations', () => {
  it.each([
    ['unsigned long int x;', 'u32'],
    ['int *x[2][3];', '[2][3]*i16'],
    ['interrupt void (*x[4])(int, char[]);', '[4]*(i16,*i16)void'],
    ['typedef float F; enum { N = 2 }; F x[N * sizeof(long)];', '[4]f32'],
    ['char x[] = "ab" "c";', '[4]i16'],
    ['long x[] = { [4] = 1, 2 };', '[6]i32'],
    ['enum E { BIG = 70000 } x;', 'i32'],
    ['static x = 1;', 'i16'],
    ['Foo *x = 0;', '*?Foo'],
    ['MISSING_MACRO unsigned x;', 'u16'],
    ['typedef struct T { int a; } PACKED Name; Name x;', 'T'],
    ['int x[3]; extern int x[];', '[3]i16'],
    ['int far *near x;', '*i16'],
  ])('gives x its type in %s', (text, expected) => {
    const unit = read(text);
    expect([showType(unit.variable('x')!.type), unit.skipped]).toEqual([expected, []]);
  });

  it('completes a struct that a pointer has already named', () => {
    const unit = read('typedef struct N Node; struct N { Node *next; int v; }; Node n;');
    expect(sizeOf(unit.variable('n')!.type)).toBe(4);
  });

  it.each([
    ['#pragma DATA_SECTION(x, "Regs");\nvolatile int x;'],
    ['extern int x;\n#define S "Regs"\n#pragma DATA_SECTION(x, S)\nint x;'],
    ['int x;\n#pragma DATA_SECTION(x, "Regs")'],
    ['int y;\n#pragma DATA_SECTION("Regs")\nint x; int z;'],
    ['int x __attribute__((aligned(2), section("Regs")));'],
  ])('finds the section in %j', (text) => {
    const placed = [...read(text).variables.values()].filter(({ section }) => section === 'Regs');
    expect(placed.map(({ name }) => name)).toEqual(['x']);
  });

  it.each([
    'interrupt void f(void) {}',
    'void __interrupt f(void) {}',
    '__interrupt void f(void); void f(void) {}',
    '#pragma INTERRUPT(f, HPI)\nvoid f(void) {}',
    '__attribute__((interrupt)) void f(void) {}',
  ])('marks the ISR in %j', (text) => {
    const { functions } = read(`${text}\nvoid g(int interrupt) { interrupt = 1; }`);
    expect([...functions.values()].map(({ interrupt }) => interrupt)).toEqual([true, false]);
  });

  it('reads old-style definitions and implicit int', () => {
    const { functions, skipped } = read(
      'long f(a, b, c) float b; char *a; { }\ng(n) long n; { }\nmain() { }',
    );
    const parameters = [...functions.values()].map((found) =>
      found.parameters.map(({ type }) => showType(type)),
    );
    expect([parameters, skipped]).toEqual([[['*i16', 'f32', 'i16'], ['i32'], []], []]);
  });
});

describe('initialisers', () => {
  const types =
    'struct P { int a; long b; }; struct Q { struct P p[2]; union { int u; long w; }; unsigned f:4, g:4; };';
  it.each([
    ['struct Q x = { 1, 2, 3, 4, 5, 6, 7 };', '0=1 2=2 4=3 6=4 8=5 10.0=6 10.4=7'],
    ['struct Q x = { { { 1 }, { 3 } }, 5 };', '0=1 4=3 8=5'],
    ['struct Q x = { .p[1].b = 1, 2, .g = 3, .w = 4, 5 };', '6=1 8=2 10.4=3 8=4 10.0=5'],
    ['struct P p; struct P x[] = { p, 1, 2, };', '0=p 4=1 6=2'],
    ['char x[2][3] = { "ab", "c" };', '0="ab" 3="c"'],
    ['int x[1] = { 1, 2 };', '0=1'],
    ['Foo x = { .a.b = 1, { 2 } };', '0=?'],
  ])('resolves %s', (text, expected) => {
    const { initializer } = read(types + text).variable('x')!;
    const entries = initializer?.kind === 'initializerList' ? initializer.entries : [];
    expect(
      entries
        .map(
          ({ offset, bitField, value }) =>
            `${offset}${bitField ? `.${bitField.shift}` : ''}=${show(value)}`,
        )
        .join(' '),
    ).toBe(expected);
  });
});

describe('constants', () => {
  it.each([
    ['32767', 'i16', 32767],
    ['32768', 'i32', 32768],
    ['0x8000', 'u16', 32768],
    ['0b101', 'i16', 5],
    ['010', 'i16', 8],
    ['70000u', 'u32', 70000],
    ['1LU', 'u32', 1],
    ['4294967296', 'i64', 4294967296n],
    ['.5e1', 'f32', 5],
    ['0x1.8p1L', 'f64', 3],
  ])('types %s', (text, type, value) => {
    const constant = numberValue(text, false)!;
    expect([showType(constant.type), constant.value]).toEqual([type, value]);
  });

  it.each([
    ['-1 < 1u', 0],
    ['-1L < 1u', 1],
    ['1 << 15', -32768],
    ['0xFFFFu * 2', 65534],
    ['-7 / 2 + -7 % 2', -4],
    ['(unsigned)-1 >> 4', 4095],
    ['(int)2.9', 2],
    ['(1 ? 1 : 2.0) / 2', 0.5],
    ['(long)(5000000000LL / 2) < 0', 1],
    ["'\\n' + '\\x10'", 26],
    ['(long)&((struct S *)0)->b[1]', 4],
    ['1 / 0', undefined],
    ['sizeof(Missing)', undefined],
  ])('folds %s', (expression, value) => {
    expect(
      read(`struct S { int a; long b[2]; };\n#define X ${expression}`).constantValue('X'),
    ).toBe(value);
  });
});

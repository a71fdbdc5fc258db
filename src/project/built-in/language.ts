// The names that the standard headers and TI's device headers give every C28x program.
import { defineAll } from './c-text';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: 'int16 int16_t int_least8_t int_least16_t int_fast16_t',
  'unsigned int': 'Uint16 uint16 uint16_t uint_least8_t uint_least16_t uint_fast16_t',
  long: 'int32 int32_t int_least32_t int_fast32_t intptr_t ptrdiff_t',
  'unsigned long': 'Uint32 uint32 uint32_t uint_least32_t uint_fast32_t uintptr_t size_t',
  'long long': 'int64 int64_t intmax_t',
  'unsigned long long': 'Uint64 uint64_t uintmax_t',
  // No type is narrower than a word; driverlib has these two all the same.
  char: 'int8_t',
  'unsigned char': 'uint8_t Uint8',
  float: 'float32 float32_t float_t',
  'long double': 'float64 float64_t',
  _Bool: 'bool bool_t',
};

const MACROS: Readonly<Record<string, string | number>> = {
  NULL: 0,
  TRUE: 1,
  FALSE: 0,
  INT16_MAX: '32767',
  INT16_MIN: '(-32767 - 1)',
  UINT16_MAX: '65535U',
  INT32_MAX: '2147483647L',
  INT32_MIN: '(-2147483647L - 1)',
  UINT32_MAX: '4294967295UL',
  INT_MAX: 'INT16_MAX',
  INT_MIN: 'INT16_MIN',
  UINT_MAX: 'UINT16_MAX',
  USHRT_MAX: 'UINT16_MAX',
  LONG_MAX: 'INT32_MAX',
  LONG_MIN: 'INT32_MIN',
  ULONG_MAX: 'UINT32_MAX',
  CHAR_BIT: 16,
  'UINT16_C(value)': 'value##U',
  'INT32_C(value)': 'value##L',
  'UINT32_C(value)': 'value##UL',
  'assert(condition)': '((void)0)',
  M_PI: Math.PI,
  M_PI_2: Math.PI / 2,
  M_PI_4: Math.PI / 4,
  M_1_PI: 1 / Math.PI,
  M_2_PI: 2 / Math.PI,
  M_E: Math.E,
  M_LN2: Math.LN2,
  M_SQRT2: Math.SQRT2,
  M_SQRT1_2: Math.SQRT1_2,
  EALLOW: 'asm(" EALLOW")',
  EDIS: 'asm(" EDIS")',
  EINT: 'asm(" clrc INTM")',
  DINT: 'asm(" setc INTM")',
  ERTM: 'asm(" clrc DBGM")',
  DRTM: 'asm(" setc DBGM")',
  ESTOP0: 'asm(" ESTOP0")',
  NOP: 'asm(" NOP")',
  'HWREG(address)': '(*(volatile Uint32 *)(address))',
  'HWREGH(address)': '(*(volatile Uint16 *)(address))',
};

/** One macro for each bit, with the bits numbered from `first`. */
function bitMasks(prefix: string, first: number, count: number): [string, string][] {
  return Array.from({ length: count }, (_, bit) => [
    `${prefix}${first + bit}`,
    `0x${(1 << bit).toString(16)}`,
  ]);
}

export function languageDeclarations(): string {
  const fixedPoint = Array.from({ length: 30 }, (_, index) => `_iq${index + 1}`);
  return [
    ...Object.entries(TYPE_NAMES).flatMap(([type, names]) =>
      names.split(' ').map((name) => `typedef ${type} ${name};`),
    ),
    `typedef long _iq, ${fixedPoint.join(', ')};`,
    'extern cregister volatile unsigned int IER, IFR;',
    defineAll([
      ...Object.entries(MACROS),
      ...bitMasks('M_INT', 1, 14),
      ...bitMasks('PIEACK_GROUP', 1, 12),
      ...bitMasks('BIT', 0, 16),
    ]),
  ].join('\n');
}

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { literalValue, respell } from '../../src/panel/literal';

describe('respelling a literal', () => {
  it.each([
    ['350', 1200, '1200'],
    ['0', 7, '7'],
    ['1500UL', 20, '20UL'],
    ['0x015E', 255, '0x00FF'],
    ['0x15eu', 2748, '0xabcu'],
    ['0X10', 4096, '0X1000'],
    ['0x1F', 0, '0x00'],
    ['0b0101', 3, '0b0011'],
    ['0644', 8, '0010'],
    ['500.0f', 12, '12.0f'],
  ])('keeps the format of %s', (literal, value, expected) => {
    expect(respell(literal, value)).toBe(expected);
  });

  it.each(['0.5', '1e3', "'a'", 'PERIOD', '089', '12f', ''])('leaves %j alone', (literal) => {
    expect(respell(literal, 5)).toBeUndefined();
  });

  it('always spells the value that was asked for', () => {
    const literals = fc.constantFrom('7', '0x00ff', '0xABCDu', '017', '0b1', '10L', '3.');
    fc.assert(
      fc.property(literals, fc.nat(0xffff), (literal, value) => {
        expect(literalValue(respell(literal, value)!)).toBe(value);
      }),
      { seed: 1 },
    );
  });
});

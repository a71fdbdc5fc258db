import { expect, it } from 'vitest';
import { CLEAR, SET } from '../reference/fields';
import { describeBothModels, writeAt } from './bench';
import { complementary, HIGH_UNTIL_CMPA, up } from './settings';
import { falls, levels, pulseWidths, range, rises, STAYS_LOW } from './waveform';

/** The levels over a period of 100 cycles of a pulse that rises and falls in these cycles. */
function pulse(rise: number, fall: number): number[] {
  return range(0, 100).map((cycle) => +((cycle - rise + 100) % 100 < fall - rise));
}

const not = (wave: number[]) => wave.map((level) => 1 - level);

const SOURCES = {
  ...up(99),
  ...HIGH_UNTIL_CMPA,
  CMPA: 40,
  CMPB: 60,
  B_CBU: SET,
  B_PRD: CLEAR,
  DBRED: 5,
  DBFED: 8,
};
const A = { plain: pulse(1, 41), lateRise: pulse(6, 41), lateFall: pulse(1, 49) };
const B = { plain: pulse(61, 100), lateRise: pulse(66, 100), lateFall: pulse(61, 108) };

describeBothModels('dead-band modes', (run) => {
  function outputs(IN_MODE: number, POLSEL: number, OUT_MODE: number) {
    const [pwm] = run([{ ...SOURCES, IN_MODE, POLSEL, OUT_MODE }], 200);
    return [levels(pwm.A, 100, 200), levels(pwm.B, 100, 200)];
  }

  for (const [IN_MODE, { lateRise }, { lateFall }] of [
    [0, A, A],
    [1, B, A],
    [2, A, B],
    [3, B, B],
  ] as const) {
    it.each([
      ['bypass', [0, 1, 2, 3], 0, A.plain, B.plain],
      ['active-high complementary', [2], 3, lateRise, not(lateFall)],
      ['active-low complementary', [1], 3, not(lateRise), lateFall],
      ['active high', [0], 3, lateRise, lateFall],
      ['active low', [3], 3, not(lateRise), not(lateFall)],
      ['a falling delay alone', [0, 1], 1, A.plain, lateFall],
      ['an inverted falling delay alone', [2, 3], 1, A.plain, not(lateFall)],
      ['a rising delay alone', [0, 2], 2, lateRise, B.plain],
      ['an inverted rising delay alone', [1, 3], 2, not(lateRise), B.plain],
    ])(`gives %s with IN_MODE = ${IN_MODE}`, (_, polarities, OUT_MODE, a, b) => {
      for (const POLSEL of polarities) expect(outputs(IN_MODE, POLSEL, OUT_MODE)).toEqual([a, b]);
    });
  }
});

describeBothModels('dead-band delays', (run) => {
  const COUNTS = [1, 5, 10, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000];
  const NANOSECONDS_PER_CYCLE = 10;

  it.each([
    { HSPCLKDIV: 0, nanoseconds: 10 },
    { HSPCLKDIV: 1, nanoseconds: 20 },
    { HSPCLKDIV: 2, nanoseconds: 40 },
  ])('last $nanoseconds ns a count at 100 MHz with HSPCLKDIV = $HSPCLKDIV', (row) => {
    const { HSPCLKDIV, nanoseconds } = row;
    for (const count of COUNTS) {
      const source = { ...up(2099), HSPCLKDIV, ...HIGH_UNTIL_CMPA, CMPA: 1050 };
      const cycles = (2100 * nanoseconds) / NANOSECONDS_PER_CYCLE;
      const [pwm] = run([{ ...source, ...complementary(count, count) }], cycles);
      const rising = rises(pwm.A)[0]! - falls(pwm.B)[0]!;
      const falling = rises(pwm.B)[0]! - falls(pwm.A)[0]!;
      expect(rising * NANOSECONDS_PER_CYCLE).toBe(count * nanoseconds);
      expect(falling * NANOSECONDS_PER_CYCLE).toBe(count * nanoseconds);
    }
  });

  it('keep only 10 bits of the value', () => {
    const [pwm] = run([{ ...SOURCES, OUT_MODE: 3 }], 100, [
      {
        kind: 'write',
        cycle: 0,
        module: 1,
        register: 'DBRED',
        mask: 0xffff,
        value: 1031,
        cause: 0,
      },
    ]);
    expect(rises(pwm.A)).toEqual([1 + 7]);
  });

  it('take a new value within the period, as they have no shadow', () => {
    const [pwm] = run([{ ...SOURCES, OUT_MODE: 3 }], 100, writeAt(20, { DBFED: 30 }));
    expect(falls(pwm.B)).toEqual([41 + 30]);
  });

  it('swallow a pulse that is no longer than the rising delay', () => {
    const [shorter, equal] = run(
      [
        { ...SOURCES, OUT_MODE: 3, DBRED: 39 },
        { ...SOURCES, OUT_MODE: 3, DBRED: 40 },
      ],
      200,
    );
    expect([pulseWidths(shorter.A), equal.A]).toEqual([[1, 1], STAYS_LOW]);
  });

  it('swallow a gap that is no longer than the falling delay', () => {
    const [shorter, equal] = run(
      [
        { ...SOURCES, OUT_MODE: 3, DBFED: 59 },
        { ...SOURCES, OUT_MODE: 3, DBFED: 60 },
      ],
      250,
    );
    expect([falls(shorter.B), falls(equal.B)]).toEqual([[100, 200], []]);
  });
});

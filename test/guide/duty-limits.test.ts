import { expect, it } from 'vitest';
import { AT_BOTH, AT_PERIOD, AT_ZERO, CLEAR, NOTHING, SET } from '../reference/fields';
import { describeBothModels, writeAt } from './bench';
import type { Fields } from './bench';
import { down, HIGH_ABOVE_CMPA, HIGH_FROM_CMPA, HIGH_UNTIL_CMPA, up, upDown } from './settings';
import { highTimes, range } from './waveform';

const UP_COUNT = { fields: { ...up(8), ...HIGH_UNTIL_CMPA }, period: 9 };
const SYMMETRIC = { fields: { ...upDown(8), ...HIGH_ABOVE_CMPA }, period: 16 };

describeBothModels('high time with a period of 8, for CMPA = 0, 3, 8 and 9', (run) => {
  it.each([
    { name: 'up, high until CMPA', ...UP_COUNT, highs: [0, 3, 8, 9] },
    {
      name: 'up, high from CMPA',
      fields: { ...up(8), ...HIGH_FROM_CMPA },
      period: 9,
      highs: [8, 5, 0, 0],
    },
    {
      name: 'down, high until CMPA',
      fields: { ...down(8), A_PRD: SET, A_CAD: CLEAR },
      period: 9,
      highs: [8, 5, 0, 0],
    },
    { name: 'up-down, high above CMPA', ...SYMMETRIC, highs: [16, 10, 0, 0] },
    {
      name: 'up-down, high below CMPA',
      fields: { ...upDown(8), A_CAU: CLEAR, A_CAD: SET },
      period: 16,
      highs: [0, 6, 16, 16],
    },
  ])('is $highs for $name', ({ fields, period, highs }) => {
    const modules = run(
      [0, 3, 8, 9].map((CMPA) => ({ ...fields, CMPA })),
      3 * period,
    );
    expect(modules.flatMap(({ A }) => highTimes(A, 2 * period, period, 1))).toEqual(highs);
  });
});

describeBothModels('the safe recipes', (run) => {
  // `start` is the first cycle of an output period, one tick after the event that begins it.
  it.each([
    {
      name: 'symmetric, loaded at zero, from 1 up',
      fields: { ...SYMMETRIC.fields, LOADAMODE: AT_ZERO },
      period: 16,
      start: 17,
      compares: range(1, 9),
      high: (compare: number) => 2 * (8 - compare),
    },
    {
      name: 'symmetric, loaded at period, below the period',
      fields: { ...SYMMETRIC.fields, LOADAMODE: AT_PERIOD },
      period: 16,
      start: 9,
      compares: range(0, 8),
      high: (compare: number) => 2 * (8 - compare),
    },
    {
      name: 'up-down asymmetric, from 50 % to 0 %',
      fields: { ...upDown(8), ...HIGH_FROM_CMPA, LOADAMODE: AT_PERIOD },
      period: 16,
      start: 9,
      compares: range(0, 9),
      high: (compare: number) => 8 - compare,
    },
    {
      name: 'up count, from 0 % to 100 %',
      fields: { ...UP_COUNT.fields, LOADAMODE: AT_PERIOD },
      period: 9,
      start: 10,
      compares: range(0, 10),
      high: (compare: number) => compare,
    },
  ])('step cleanly between any two compares: $name', (recipe) => {
    const { fields, period, start, compares, high } = recipe;
    for (const from of compares) {
      for (const to of compares) {
        const [pwm] = run([{ ...fields, CMPA: from }], 70, writeAt(start + 1, { CMPA: to }));
        const expected = [high(from), high(to), high(to)];
        expect(highTimes(pwm.A, start, period, 3), `${from} to ${to}`).toEqual(expected);
      }
    }
  });
});

describeBothModels('entering and leaving the limits with load at zero', (run) => {
  /**
   * The high times of the last old period and two new ones. As a handler would, this writes the
   * compare and the fix just after one zero, and undoes the fix just after the next.
   */
  function step(setting: { fields: Fields; period: number }, from: number, to: number, fix = {}) {
    const { fields, period } = setting;
    const undo = { A_ZRO: fields.A_ZRO ?? NOTHING, A_CAD: fields.A_CAD ?? NOTHING };
    const [pwm] = run(
      [{ ...fields, CMPA: from }],
      5 * period,
      writeAt(period + 2, { CMPA: to, ...fix }),
      writeAt(2 * period + 2, { ...undo, LOADAMODE: AT_ZERO }),
    );
    return highTimes(pwm.A, period + 1, period, 3);
  }

  it('gives 0 % in place of 100 % when a symmetric compare goes to 0', () => {
    expect(step(SYMMETRIC, 4, 0)).toEqual([8, 0, 16]);
  });

  it('mends that by setting the output at zero', () => {
    expect(step(SYMMETRIC, 4, 0, { A_ZRO: SET })).toEqual([8, 16, 16]);
  });

  it('stays high until the down event when a symmetric compare leaves 0', () => {
    expect(step(SYMMETRIC, 0, 4)).toEqual([16, 12, 8]);
  });

  it('mends that by clearing at zero, skipping the down event and loading early', () => {
    const fix = { A_ZRO: CLEAR, A_CAD: NOTHING, LOADAMODE: AT_BOTH };
    expect(step(SYMMETRIC, 0, 4, fix)).toEqual([16, 8, 8]);
  });

  it('gives 100 % in place of 0 % when an up-count compare goes to 0', () => {
    expect(step(UP_COUNT, 4, 0)).toEqual([4, 9, 0]);
  });

  it('mends that by clearing the output at zero', () => {
    expect(step(UP_COUNT, 4, 0, { A_ZRO: CLEAR })).toEqual([4, 0, 0]);
  });

  it('misses a pulse when an up-count compare leaves 0', () => {
    expect(step(UP_COUNT, 0, 4)).toEqual([0, 0, 4]);
  });

  it('mends that by setting at zero and loading early', () => {
    expect(step(UP_COUNT, 0, 4, { A_ZRO: SET, LOADAMODE: AT_BOTH })).toEqual([0, 4, 4]);
  });

  it('needs no fix to enter or leave the period', () => {
    expect(step(SYMMETRIC, 4, 8)).toEqual([8, 0, 0]);
    expect(step(SYMMETRIC, 8, 4)).toEqual([0, 8, 8]);
    expect(step(UP_COUNT, 4, 8)).toEqual([4, 8, 8]);
    expect(step(UP_COUNT, 8, 4)).toEqual([8, 4, 4]);
  });
});

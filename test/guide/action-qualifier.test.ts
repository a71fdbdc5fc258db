import { expect, it } from 'vitest';
import { CLEAR, NOTHING, SET, TOGGLE } from '../reference/fields';
import { describeBothModels, writeAt } from './bench';
import { complementary, down, HIGH_ABOVE_CMPA, HIGH_UNTIL_CMPA, up, upDown } from './settings';
import { falls, levels, rises, STAYS_LOW } from './waveform';

const MODES = { up, down, 'up-down': upDown };

describeBothModels('event priority', (run) => {
  // Each row puts both compares on one count, and ranks the events that meet there.
  const meetings = [
    { mode: 'up', period: 8, count: 0, ranking: ['CBU', 'CAU', 'ZRO'] },
    { mode: 'up', period: 8, count: 3, ranking: ['CBU', 'CAU'] },
    { mode: 'up', period: 8, count: 8, ranking: ['PRD', 'CBU', 'CAU'] },
    { mode: 'up', period: 0, count: 0, ranking: ['PRD', 'CBU', 'CAU', 'ZRO'] },
    { mode: 'down', period: 8, count: 0, ranking: ['ZRO', 'CBD', 'CAD'] },
    { mode: 'down', period: 8, count: 3, ranking: ['CBD', 'CAD'] },
    { mode: 'down', period: 8, count: 8, ranking: ['CBD', 'CAD', 'PRD'] },
    { mode: 'down', period: 0, count: 0, ranking: ['ZRO', 'CBD', 'CAD', 'PRD'] },
    { mode: 'up-down', period: 8, count: 0, ranking: ['CBU', 'CAU', 'ZRO'] },
    { mode: 'up-down', period: 8, count: 3, ranking: ['CBU', 'CAU'] },
    { mode: 'up-down', period: 8, count: 3, ranking: ['CBD', 'CAD'] },
    { mode: 'up-down', period: 8, count: 8, ranking: ['CBD', 'CAD', 'PRD', 'CBU', 'CAU'] },
  ] as const;

  it.each(meetings)('ranks $ranking at count $count of $period in $mode mode', (meeting) => {
    const { mode, period, count, ranking } = meeting;
    ranking.forEach((winner, rank) => {
      for (const loser of ranking.slice(rank + 1)) {
        const actions = {
          [`A_${winner}`]: SET,
          [`A_${loser}`]: CLEAR,
          [`B_${winner}`]: CLEAR,
          [`B_${loser}`]: SET,
        };
        const [pwm] = run([{ ...MODES[mode](period), CMPA: count, CMPB: count, ...actions }], 40);
        expect(levels(pwm.A, 20, 40), `${winner} over ${loser}`).toEqual(Array(20).fill(1));
        expect(pwm.B, `${winner} over ${loser}`).toEqual(STAYS_LOW);
      }
    });
  });

  it('raises no down event at count 0 in up-down mode', () => {
    const [pwm] = run([{ ...upDown(8), CMPA: 0, CMPB: 0, A_CAD: SET, B_CBD: SET }], 40);
    expect([pwm.A, pwm.B]).toEqual([STAYS_LOW, STAYS_LOW]);
  });

  it('lets an event through when a higher one does nothing', () => {
    const [pwm] = run([{ ...up(8), CMPB: 0, A_CBU: NOTHING, A_ZRO: SET }], 9);
    expect(rises(pwm.A)).toEqual([1]);
  });

  it.each([
    { mode: 'up', event: 'PRD', cycle: 8 },
    { mode: 'down', event: 'ZRO', cycle: 0 },
    { mode: 'up-down', event: 'CBU', cycle: 3 },
    { mode: 'up-down', event: 'CBD', cycle: 13 },
  ] as const)('puts software above $event in $mode mode', ({ mode, event, cycle }) => {
    const [pwm] = run(
      [{ ...MODES[mode](8), CMPB: 3, [`A_${event}`]: SET, [`B_${event}`]: SET }],
      cycle + 4,
      writeAt(cycle, { ACTSFA: CLEAR, OTSFA: 1 }),
    );
    expect(pwm.A).toEqual(STAYS_LOW);
    expect(rises(pwm.B)).toEqual([cycle + 1]);
  });
});

describeBothModels('a compare at or beyond a period of 8', (run) => {
  // The cycles in which the matching count begins. A down-counter is at 8 in cycle 1.
  it.each([
    { mode: 'up', value: 3, upEvents: [3, 12], downEvents: [] },
    { mode: 'up', value: 8, upEvents: [8], downEvents: [] },
    { mode: 'up', value: 9, upEvents: [], downEvents: [] },
    { mode: 'down', value: 3, upEvents: [], downEvents: [6] },
    { mode: 'down', value: 8, upEvents: [], downEvents: [1, 10] },
    { mode: 'down', value: 9, upEvents: [], downEvents: [1, 10] },
    { mode: 'down', value: 0xffff, upEvents: [], downEvents: [1, 10] },
    { mode: 'up-down', value: 3, upEvents: [3], downEvents: [13] },
    { mode: 'up-down', value: 8, upEvents: [8], downEvents: [8] },
    { mode: 'up-down', value: 9, upEvents: [8], downEvents: [8] },
    { mode: 'up-down', value: 0xffff, upEvents: [8], downEvents: [8] },
  ] as const)('gives the events of $value in $mode mode', ({ mode, value, ...expected }) => {
    const modules = run(
      [
        { ...MODES[mode](8), CMPA: value, A_CAU: TOGGLE, B_CAD: TOGGLE },
        { ...MODES[mode](8), CMPB: value, A_CBU: TOGGLE, B_CBD: TOGGLE },
      ],
      16,
    );
    for (const { A, B } of modules) {
      const [upEvents, downEvents] = [A, B].map((pin) => pin.slice(1).map(([cycle]) => cycle - 1));
      expect({ upEvents, downEvents }).toEqual(expected);
    }
  });
});

describeBothModels('the one-TBCLK output delay', (run) => {
  // One level for each count: 0, 1, 2, 3, 4, 3, 2, 1.
  it.each([
    [4, '00000000'],
    [3, '00001100'],
    [2, '00011110'],
    [1, '00111111'],
    [0, '11111111'],
  ])('gives CMPA = %i the levels %s', (CMPA, expected) => {
    const [pwm] = run([{ ...upDown(4), ...HIGH_ABOVE_CMPA, CMPA }], 16);
    expect(levels(pwm.A, 8, 16).join('')).toBe(expected);
  });

  it('is a whole TBCLK under a prescaler', () => {
    const [pwm] = run([{ ...upDown(4), HSPCLKDIV: 3, CLKDIV: 1, ...HIGH_ABOVE_CMPA, CMPA: 2 }], 96);
    expect([rises(pwm.A), falls(pwm.A)]).toEqual([[3 * 12], [7 * 12]]);
  });
});

describeBothModels('software forces', (run) => {
  const pwm40 = { ...up(99), ...HIGH_UNTIL_CMPA, CMPA: 40 };

  it('applies a one-time force once, and lets the next event override it', () => {
    const [pwm] = run([pwm40], 250, writeAt(20, { ACTSFA: CLEAR, OTSFA: 1 }));
    expect(rises(pwm.A)).toEqual([1, 101, 201]);
    expect(falls(pwm.A)).toEqual([21, 141, 241]);
  });

  it('applies a one-time force in either direction', () => {
    const [pwm] = run(
      [{ ...upDown(50), ACTSFB: TOGGLE }],
      200,
      writeAt(20, { OTSFB: 1 }),
      writeAt(70, { OTSFB: 1 }),
    );
    expect([rises(pwm.B), falls(pwm.B), pwm.A]).toEqual([[21], [71], STAYS_LOW]);
  });

  it.each([
    { RLDCSF: 0, cycle: 20, rise: 101 },
    { RLDCSF: 1, cycle: 70, rise: 151 },
    { RLDCSF: 2, cycle: 20, rise: 51 },
    { RLDCSF: 2, cycle: 70, rise: 101 },
    { RLDCSF: 3, cycle: 20, rise: 21 },
  ])('starts a continuous force of cycle $cycle at $rise with RLDCSF = $RLDCSF', (row) => {
    const { RLDCSF, cycle, rise } = row;
    const [pwm] = run([{ ...upDown(50), RLDCSF }], 200, writeAt(cycle, { CSFA: SET }));
    expect(rises(pwm.A)).toEqual([rise]);
  });

  it('holds a continuous force against events, and keeps its level until the next one', () => {
    const [pwm] = run([{ ...pwm40, RLDCSF: 3, CSFA: SET }], 300, writeAt(150, { CSFA: 0 }));
    expect([rises(pwm.A), falls(pwm.A)]).toEqual([[1], [241]]);
  });

  it('takes CSFA = 3 as no force', () => {
    const [pwm] = run([{ ...pwm40, CSFA: 3 }], 100);
    expect([rises(pwm.A), falls(pwm.A)]).toEqual([[1], [41]]);
  });

  it('drives B high when both outputs are forced low ahead of a complementary dead band', () => {
    const [pwm] = run([{ ...pwm40, ...complementary(5, 5), CSFA: CLEAR, CSFB: CLEAR }], 300);
    expect([pwm.A, pwm.B]).toEqual([STAYS_LOW, [[0, 1]]]);
  });

  it('cannot force an output while TBCLK is stopped', () => {
    const [pwm] = run(
      [{ ...up(99), RLDCSF: 3 }],
      100,
      [{ kind: 'clock', cycle: 10, running: false }],
      writeAt(20, { CSFA: SET }),
      [{ kind: 'clock', cycle: 60, running: true }],
    );
    expect(rises(pwm.A)).toEqual([60]);
  });
});

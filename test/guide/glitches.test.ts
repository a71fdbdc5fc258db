/** Faults that follow from the guide's rules, and that are hard to catch on a bench. */
import { expect, it } from 'vitest';
import { CLEAR, SET, TOGGLE } from '../reference/fields';
import { describeBothModels, trip, writeAt } from './bench';
import { HIGH_UNTIL_CMPA, MASTER, SLAVE, TRIP_LOW, up } from './settings';
import { highTimes, pulseWidths, rises } from './waveform';

const CTRMAX = 1 << 2;
const SHDWAFULL = 1 << 8;

describeBothModels('known glitches', (run) => {
  const pwm60 = { ...up(99), ...HIGH_UNTIL_CMPA, CMPA: 60 };

  it("loses one edge when a slave's phase steps across its compare", () => {
    const leg = { ...up(2000), ...HIGH_UNTIL_CMPA, CMPA: 1000 };
    const [, slave] = run(
      [
        { ...leg, ...MASTER },
        { ...leg, ...SLAVE, TBPHS: 990 },
      ],
      11_000,
      writeAt(4100, { TBPHS: 1010 }, 2),
    );
    expect(pulseWidths(slave.A).slice(1)).toEqual([1000, 1000, 1000 + 2001 - 20, 1000]);
  });

  it('runs on to 0xFFFF when an immediate period drops below the counter', () => {
    const [pwm] = run(
      [{ ...up(1000), PRDLD: 1, A_ZRO: TOGGLE }],
      66_000,
      writeAt(500, { TBPRD: 300 }),
    );
    expect(pwm.A.map(([cycle]) => cycle)).toEqual([0, 1, 0x10001, 0x10001 + 301]);
    expect(pwm.final.TBSTS & CTRMAX).toBe(CTRMAX);
  });

  it('gives one full period when an immediate compare drops below the counter', () => {
    const [pwm] = run([{ ...pwm60, SHDWAMODE: 1 }], 401, writeAt(140, { CMPA: 20 }));
    expect(highTimes(pwm.A, 1, 100, 4)).toEqual([60, 100, 20, 20]);
  });

  it('gives one full period when a compare that loads at zero goes to 0', () => {
    const [pwm] = run([pwm60], 401, writeAt(140, { CMPA: 0 }));
    expect(highTimes(pwm.A, 1, 100, 4)).toEqual([60, 60, 100, 0]);
  });

  it('never loads the shadows of a slave that sync keeps from zero', () => {
    const window = { CMPA: 200, CMPB: 500, A_CAU: SET, A_CBU: CLEAR };
    const [, slave] = run(
      [
        { ...up(499), ...MASTER },
        { ...up(1000), ...SLAVE, TBPHS: 100, ...window },
      ],
      2500,
      writeAt(700, { CMPA: 400 }, 2),
    );
    expect(pulseWidths(slave.A)).toEqual([300, 300, 300, 300, 300]);
    expect(slave.final.CMPCTL & SHDWAFULL).toBe(SHDWAFULL);
  });

  it('brings a stale continuous force back when shadowing resumes', () => {
    const [pwm] = run(
      [{ ...pwm60, CSFA: SET }],
      601,
      writeAt(180, { RLDCSF: 3, CSFA: 0 }),
      writeAt(380, { RLDCSF: 0 }),
    );
    expect(highTimes(pwm.A, 1, 100, 6)).toEqual([100, 100, 60, 60, 100, 100]);
  });

  it('releases two skewed modules a period apart when a trip ends between their zeros', () => {
    const limited = { ...pwm60, TZSEL_CBC: 1, TZA: TRIP_LOW };
    const modules = run(
      [
        { ...limited, ...MASTER },
        { ...limited, ...SLAVE },
      ],
      400,
      trip('TZ1', 150, 201),
    );
    expect(modules.map(({ A }) => rises(A).find((cycle) => cycle > 150))).toEqual([301, 203]);
  });
});

import { describe, expect, it } from 'vitest';
import { measure } from '../../src/sim/measure';
import { legIntervals, measureLeg, modulePhase, pinPhase } from '../../src/sim/pair';
import { simulate } from '../../src/sim/simulator';
import { simulateSteadyState, steadyStateGroups } from '../../src/sim/steady-state';
import type { Stimulus } from '../../src/sim/stimulus';
import { HIGH_IMPEDANCE } from '../../src/sim/trace';
import { setupOf, writeAt } from '../guide/bench';
import type { Fields } from '../guide/bench';
import {
  complementary,
  HIGH_ABOVE_CMPA,
  HIGH_UNTIL_CMPA,
  INDEPENDENT,
  MASTER,
  SLAVE,
  up,
  upDown,
} from '../guide/settings';
import { range } from '../guide/waveform';
import { CLEAR, SET, TOGGLE } from '../reference/fields';

const PWM = { ...up(99), CMPA: 40, ...HIGH_UNTIL_CMPA };
const CENTRED = { ...upDown(50), CMPA: 20, ...HIGH_ABOVE_CMPA };

const settled = (...modules: Fields[]) => simulateSteadyState(setupOf(modules)).traces[0]!;
const steady = (fields: Fields) => measure(settled(fields))[0]!;
const after = (fields: Fields, cycles: number, stimuli: Stimulus[]) =>
  measure(simulate(setupOf([fields]), stimuli, cycles))[0]!;

describe('a pin', () => {
  it('has the frequency and duty of its pulses', () => {
    expect(steady(PWM).A).toEqual({
      frequencyHz: 1.5e6,
      duty: 0.4,
      periodCycles: 100,
      highCycles: 40,
      steady: true,
      chopped: false,
    });
  });

  it('that toggles has twice the period of its counter', () => {
    const { A, counter } = steady({ ...up(99), A_ZRO: TOGGLE });
    expect([A.periodCycles, A.duty, counter?.periodCycles]).toEqual([200, 0.5, 100]);
  });

  it.each([
    [{ ...PWM, CMPA: 0 }, 0, 0],
    [{ ...PWM, CMPA: 100 }, 1, 1],
    [{ ...PWM, TZFRC_OST: 1 }, HIGH_IMPEDANCE, 0],
  ])('that never switches is stuck', (fields, stuck, duty) => {
    expect(steady(fields).A).toEqual({ stuck, duty, steady: true, chopped: false });
  });

  it('that has stopped switching is stuck', () => {
    expect(after(PWM, 2000, writeAt(1650, { CMPA: 200 })).A.stuck).toBe(1);
  });

  it('is neither stuck nor periodic when the run is shorter than its period', () => {
    expect(after(PWM, 50, []).A).toEqual({ duty: 40 / 50, steady: false, chopped: false });
  });

  it('is measured by its envelope when chopped', () => {
    expect(steady({ ...PWM, CHPEN: 1 }).A).toMatchObject({
      chopped: true,
      duty: 0.4,
      periodCycles: 100,
    });
  });

  it('is measured after the counter has come round from above its period', () => {
    expect(steady({ ...PWM, TBCTR: 500 }).A).toMatchObject({ steady: true, duty: 0.4 });
  });

  it('is measured after an early step', () => {
    expect(after(PWM, 2000, writeAt(250, { CMPA: 70 })).A).toMatchObject({
      steady: true,
      duty: 0.7,
    });
  });

  it('with two unlike pulses in a period has their mean and their spread', () => {
    const twice = {
      ...upDown(50),
      CMPA: 10,
      CMPB: 30,
      A_ZRO: SET,
      A_CAU: CLEAR,
      A_CBU: SET,
      A_CBD: CLEAR,
    };
    expect(steady(twice).A).toMatchObject({
      steady: false,
      duty: 0.5,
      periodCycles: 50,
      ranges: { highCycles: { min: 10, max: 40 } },
    });
  });

  it('keeps the frequency of its counter while its duty moves', () => {
    const ramp = range(0, 30).flatMap((n) => writeAt(100 * n + 10, { CMPA: 11 + n }));
    const { A } = after({ ...CENTRED, CMPA: 10 }, 3000, ramp);
    // The first pulse is left out, and the last has no rise after it.
    expect(A).toMatchObject({
      steady: false,
      frequencyHz: 1.5e6,
      ranges: { highCycles: { min: 24, max: 78 } },
    });
    expect(A.duty).toBeCloseTo((24 + 78) / 2 / 100, 9);
  });
});

describe('a counter', () => {
  it('has no period while frozen, or with a period of 0', () => {
    expect([steady({}).counter, steady(up(0)).counter]).toEqual([undefined, undefined]);
  });

  it('that sync keeps from zero has the period of its master', () => {
    const trace = settled({ ...PWM, ...MASTER }, { ...up(500), ...SLAVE, TBPHS: 10 });
    expect(measure(trace)[1]!.counter?.periodCycles).toBe(100);
  });
});

describe('a leg', () => {
  const leg = (fields: Fields, activeLevel: 0 | 1) => {
    const trace = settled(fields);
    return measureLeg(trace, trace.modules[0]!.A, trace.modules[0]!.B, activeLevel);
  };

  it('has a dead time before each pin turns on', () => {
    expect(leg({ ...PWM, ...complementary(5, 7) }, 1)).toEqual({
      deadTimeBeforeFirst: { min: 5, max: 5 },
      deadTimeBeforeSecond: { min: 7, max: 7 },
    });
  });

  it('overlaps instead if its drivers are active low', () => {
    expect(leg({ ...PWM, ...complementary(5, 7) }, 0)).toEqual({
      overlap: { cycle: expect.any(Number), cycles: 7 },
    });
  });

  it('has a dead time of 0 where one pin turns on as the other turns off', () => {
    expect(leg({ ...PWM, ...complementary(0, 0) }, 1).deadTimeBeforeFirst).toEqual({
      min: 0,
      max: 0,
    });
  });

  it('has no dead time where one pin never turns on', () => {
    expect(leg({ ...PWM, ...complementary(45, 7) }, 1)).toEqual({});
  });

  it('lists the intervals of any stretch', () => {
    const { A, B } = settled({ ...PWM, ...complementary(5, 7) }).modules[0]!;
    expect(legIntervals(A.pin, B.pin, 1, 303, 400)).toEqual([
      { kind: 'deadTime', start: 301, end: 306, incoming: 'first' },
      { kind: 'deadTime', start: 341, end: 348, incoming: 'second' },
    ]);
  });
});

describe('the phase', () => {
  it('of a slave that counts down from TBPHS is that plus the sync delay', () => {
    const trace = settled({ ...CENTRED, ...MASTER }, { ...CENTRED, ...SLAVE, TBPHS: 23, CMPA: 30 });
    const [master, slave] = trace.modules;
    expect(modulePhase(master!, slave!)).toEqual({ lagCycles: 25, degrees: 90 });
    expect(modulePhase(slave!, master!)).toEqual({ lagCycles: 75, degrees: 270 });
    expect(pinPhase(trace, master!.A, slave!.A)?.lagCycles).toBe(25 + 30 - 20);
  });

  it('does not exist between unrelated periods', () => {
    const [first, second] = simulate(setupOf([PWM, up(69)]), [], 1000).modules;
    expect(modulePhase(first!, second!)).toBeUndefined();
  });
});

describe('the steady state', () => {
  const TIMER = { ...up(59_999), HSPCLKDIV: 5, CLKDIV: 7, ...INDEPENDENT };

  it('groups modules that are synchronised or share a period', () => {
    const setup = setupOf([
      { ...PWM, ...MASTER },
      { ...up(49), ...SLAVE },
      TIMER,
      { ...PWM, ...INDEPENDENT },
    ]);
    expect(steadyStateGroups(setup)).toMatchObject([
      { modules: [1, 2, 4], periodCycles: 100 },
      { modules: [3], periodCycles: 60_000 * 1280 },
    ]);
  });

  it('of a fast module is not run for as long as a slow timer beside it', () => {
    const { traces } = simulateSteadyState(setupOf([TIMER, { ...PWM, ...INDEPENDENT }]), {
      maxSteps: 200,
    });
    expect(traces.map((trace) => measure(trace)[0]!.counter?.periodCycles)).toEqual([
      60_000 * 1280,
      100,
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { simulate } from '../../src/sim/simulator';
import type { Stimulus } from '../../src/sim/stimulus';
import { averaged, oddPulses, trend } from '../../src/sim/trend';
import { setupOf, writeAt } from '../guide/bench';
import type { Fields } from '../guide/bench';
import { HIGH_UNTIL_CMPA, MASTER, SLAVE, up } from '../guide/settings';
import { range } from '../guide/waveform';

const PWM = { ...up(99), CMPA: 40, ...HIGH_UNTIL_CMPA };

function odd(fields: Fields, cycles: number, ...stimuli: Stimulus[][]) {
  const trace = simulate(setupOf([fields]), stimuli.flat(), cycles);
  return oddPulses(trace, trace.modules[0]!, 'A');
}

describe('the trend', () => {
  it('has the period and duty of each counter cycle', () => {
    const trace = simulate(setupOf([PWM]), writeAt(110, { TBPRD: 199, CMPA: 50 }), 450);
    const { cycles, periods, dutyA } = trend(trace, trace.modules[0]!);
    expect([[...cycles], [...periods], [...dutyA]]).toEqual([
      [0, 100, 200],
      [100, 100, 200],
      [0.4, 0.4, 0.25],
    ]);
  });

  it('follows a step in phase', () => {
    const setup = setupOf([
      { ...PWM, ...MASTER },
      { ...PWM, ...SLAVE, TBPHS: 77 },
    ]);
    const trace = simulate(setup, writeAt(150, { TBPHS: 52 }, 2), 400);
    const [master, slave] = trace.modules;
    expect([...trend(trace, slave!, master).phases!]).toEqual([0, 90, 90, 180]);
  });

  it('averages the output over equal spans', () => {
    const { A } = simulate(setupOf([PWM]), writeAt(110, { CMPA: 80 }), 400).modules[0]!;
    expect([...averaged(A.pin, 0, 400, 2)]).toEqual([0.4, 0.8]);
  });
});

describe('odd pulses', () => {
  it('include the long one after an immediate compare drops below the counter', () => {
    expect(odd({ ...PWM, SHDWAMODE: 1 }, 1200, writeAt(530, { CMPA: 20 }))).toEqual([
      { kind: 'stretched', start: 501, end: 621 },
    ]);
  });

  it('include the full period as the compare goes to 0', () => {
    expect(odd(PWM, 1200, writeAt(450, { CMPA: 0 }))).toEqual([
      { kind: 'stretched', start: 501, end: 601 },
    ]);
  });

  it('include a runt', () => {
    expect(odd(PWM, 1200, writeAt(450, { CMPA: 3 }), writeAt(550, { CMPA: 40 }))).toEqual([
      { kind: 'runt', start: 501, end: 504 },
    ]);
  });

  it('include a missing one', () => {
    expect(odd(PWM, 1200, writeAt(450, { A_ZRO: 0 }), writeAt(550, HIGH_UNTIL_CMPA))).toEqual([
      { kind: 'missing', start: 441, end: 601 },
    ]);
  });

  it('leave out a sine, and a clean step', () => {
    const compare = (n: number) => Math.round(50 + 49 * Math.sin((2 * Math.PI * n) / 40));
    const sine = range(0, 80).map((n) => writeAt(100 * n + 10, { CMPA: compare(n) }));
    expect(odd(PWM, 8000, ...sine)).toEqual([]);
    expect(odd(PWM, 1200, writeAt(450, { CMPA: 90 }))).toEqual([]);
    expect(odd(PWM, 600, writeAt(450, { CMPA: 90 }))).toEqual([]);
  });
});

/** Examples 3-1 to 3-6, with the settings as the guide prints them. */
import { expect, it } from 'vitest';
import { CLEAR, SET, UP, UP_DOWN } from '../reference/fields';
import type { Edge, ModuleResult } from '../reference/module';
import { describeBothModels, writeAt } from './bench';
import {
  complementary,
  HIGH_ABOVE_CMPA,
  HIGH_ABOVE_CMPB,
  HIGH_FROM_CMPA,
  HIGH_UNTIL_CMPA,
  INDEPENDENT,
  MASTER,
  SLAVE,
  up,
} from './settings';
import { falls, lastDelay, lastPeriod, pulseWidths, rises } from './waveform';

/** None of the examples sets HSPCLKDIV, so a tick is two SYSCLK cycles. */
const TICK = 2;
const CYCLES = 13_000;

const period = ({ A }: ModuleResult) => lastPeriod(A, TICK).period;
const highs = ({ A, B }: ModuleResult) => [lastPeriod(A, TICK).high, lastPeriod(B, TICK).high];
const lag = (first: Edge[], second: Edge[]) => lastDelay(rises(first), rises(second)) / TICK;

/** The tick of the period on which the last whole pulse is centred, less the output delay. */
function centre(edges: Edge[]): number {
  const { period, high } = lastPeriod(edges, TICK);
  return (rises(edges).at(-1)! / TICK - 1 + high / 2) % period;
}

describeBothModels('3-1, independent bucks', (run) => {
  const buck = { CTRMODE: UP, ...INDEPENDENT, ...HIGH_FROM_CMPA };

  it.each([
    { TBPRD: 1200, CMPA: 700, period: 1201, high: 500, middle: 950 },
    { TBPRD: 1400, CMPA: 700, period: 1401, high: 700, middle: 1050 },
    { TBPRD: 800, CMPA: 500, period: 801, high: 300, middle: 650 },
  ])('is high for $high of $period, centred on $middle', ({ TBPRD, CMPA, middle, ...expected }) => {
    const [pwm] = run([{ ...buck, TBPRD, CMPA }], CYCLES);
    expect(lastPeriod(pwm.A, TICK)).toEqual(expected);
    expect(centre(pwm.A)).toBe(middle);
  });

  it('raises no interrupt and starts no conversion, as it sets up no trigger', () => {
    const [{ pulses }] = run([{ ...buck, TBPRD: 1200, CMPA: 700 }], CYCLES);
    expect([pulses.INT, pulses.SOCA, pulses.SOCB]).toEqual([[], [], []]);
  });
});

describeBothModels('3-2, synchronised bucks', (run) => {
  it('has the slave one tick late, counting up from 0 although PHSDIR says down', () => {
    const bucks = { CTRMODE: UP_DOWN, TBPRD: 600, ...HIGH_ABOVE_CMPA, ...HIGH_ABOVE_CMPB };
    const modules = run(
      [
        { ...bucks, ...MASTER, CMPA: 400, CMPB: 200 },
        { ...bucks, ...SLAVE, CMPA: 500, CMPB: 300 },
      ],
      CYCLES,
    );
    expect(modules.map(period)).toEqual([1200, 1200]);
    expect(modules.flatMap(highs)).toEqual([400, 800, 200, 600]);
    expect(modules.map(({ A }) => centre(A))).toEqual([600, 601]);
  });
});

describeBothModels('3-3, half bridges', (run) => {
  const bridge = { CTRMODE: UP_DOWN, TBPRD: 600, ...HIGH_UNTIL_CMPA, B_ZRO: CLEAR, B_CAD: SET };
  const bridges = [
    { ...bridge, ...MASTER, CMPA: 400, CMPB: 200 },
    { ...bridge, ...SLAVE, CMPA: 500, CMPB: 250 },
  ] as const;

  it('gives both switches the same width, with the slave one tick late', () => {
    const modules = run(bridges, CYCLES);
    expect(modules.map(period)).toEqual([1200, 1200]);
    expect(modules.flatMap(highs)).toEqual([400, 400, 500, 500]);
    expect(lag(modules[0].A, modules[1].A)).toBe(1);
  });

  it('has no dead time where B hands over to A', () => {
    const modules = run(bridges, CYCLES);
    expect(modules.map(({ A, B }) => lastDelay(falls(B), rises(A)))).toEqual([0, 0]);
  });
});

describeBothModels('3-4, a three-phase inverter', (run) => {
  it('takes 50 ticks from each pulse, with both slaves one tick late', () => {
    const leg = { CTRMODE: UP_DOWN, TBPRD: 800, ...HIGH_ABOVE_CMPA, ...complementary(50, 50) };
    const modules = run(
      [
        { ...leg, ...MASTER, CMPA: 500 },
        { ...leg, ...SLAVE, CMPA: 600 },
        { ...leg, ...SLAVE, CMPA: 700 },
      ],
      CYCLES,
    );
    expect(modules.map(period)).toEqual([1600, 1600, 1600]);
    expect(modules.flatMap(highs)).toEqual([550, 950, 350, 1150, 150, 1350]);
    expect(modules.map(({ A }) => centre(A))).toEqual([825, 826, 826]);
  });
});

describeBothModels('3-5, an interleaved converter', (run) => {
  const leg = {
    CTRMODE: UP_DOWN,
    TBPRD: 450,
    CMPA: 285,
    ...HIGH_ABOVE_CMPA,
    ...complementary(20, 20),
  };

  it.each([
    { name: 'as intended', directions: [0, 1], lags: [301, 601] },
    { name: "with ePWM3's PHSDIR written to ePWM2", directions: [1, 0], lags: [601, 301] },
  ])('lags by $lags of 900 $name', ({ directions, lags }) => {
    const slaves = directions.map((PHSDIR) => ({ ...leg, ...SLAVE, TBPHS: 300, PHSDIR }));
    const modules = run([{ ...leg, ...MASTER }, ...slaves], CYCLES);
    expect(modules.map(period)).toEqual([900, 900, 900]);
    expect(modules.flatMap(highs)).toEqual([310, 550, 310, 550, 310, 550]);
    expect(modules.map(({ A }) => lag(modules[0].A, A))).toEqual([0, ...lags]);
  });

  it('leads by TBPHS, less the sync delay of 2, under the rule for up-counters', () => {
    const phase = { ...up(600), ...HIGH_UNTIL_CMPA, CMPA: 100 };
    const [master, ...slaves] = run(
      [
        { ...phase, ...MASTER },
        { ...phase, ...SLAVE, TBPHS: 200 },
        { ...phase, ...SLAVE, TBPHS: 400 },
      ],
      3000,
    );
    expect(slaves.map(({ A }) => lastDelay(rises(A), rises(master.A)))).toEqual([198, 398]);
  });
});

describeBothModels('3-6, a phase-shifted full bridge', (run) => {
  const leg = { CTRMODE: UP, TBPRD: 1200, CMPA: 600, ...HIGH_UNTIL_CMPA };
  const first = { ...leg, ...MASTER, CMPB: 200, ...complementary(70, 50) };
  const second = { ...leg, ...SLAVE, ...complementary(40, 30) };

  it.each([
    { TBPHS: 0, ticks: 1 },
    { TBPHS: 900, ticks: 302 },
  ])('lags by $ticks of 1201 once TBPHS is $TBPHS', ({ TBPHS, ticks }) => {
    const modules = run([first, second], CYCLES, writeAt(100, { TBPHS }, 2));
    expect(modules.map(period)).toEqual([1201, 1201]);
    expect(modules.flatMap(highs)).toEqual([530, 551, 560, 571]);
    expect(lastDelay(falls(modules[0].A), falls(modules[1].A)) / TICK).toBe(ticks);
  });

  it('skips the clear when TBPHS rises across 600', () => {
    const step = writeAt(5000, { TBPHS: 610 }, 2);
    const [, slave] = run([first, { ...second, TBPHS: 590 }], CYCLES, step);
    const longest = Math.max(...pulseWidths(slave.A)) / TICK;
    expect(longest).toBe(560 + 1201 - 20);
  });
});

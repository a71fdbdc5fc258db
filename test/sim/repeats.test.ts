import { isDeepStrictEqual } from 'node:util';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { pulsesOf } from '../../src/sim/pulses';
import { Simulator } from '../../src/sim/simulator';
import { Nap } from '../../src/sim/skipping/nap';
import { edgesOf, setupOf, trip, writeAt } from '../guide/bench';
import { complementary, HIGH_UNTIL_CMPA, MASTER, SLAVE, up } from '../guide/settings';
import { pulseWidths } from '../guide/waveform';
import { randomScenario } from './random-scenario';

const PERIOD = 5000;
const PWM = { ...up(PERIOD - 1), CMPA: 2000, ...HIGH_UNTIL_CMPA };

/** A run with a CPU does not skip the periods of all modules at once. */
const CPU = () => undefined;

function run(
  setup,
  stimuli,
  cycles,
  { options = {}, skips = true, cpu = skips ? undefined : CPU } = {},
) {
  const simulator = new Simulator(setup, options);
  if (!skips) for (const { nap } of simulator.epwm.modules) nap.forbid();
  for (const stimulus of stimuli) simulator.schedule(stimulus);
  simulator.runUntil(cycles, cpu);
  return simulator;
}

describe('a run that repeats itself', () => {
  it('has each of its pulses, before and after a late write', () => {
    const write = writeAt(3000 * PERIOD - 10, { CMPA: 1000 });
    const simulator = run(setupOf([PWM]), write, 5000 * PERIOD);
    expect(simulator.repeatCycles).toBeGreaterThan(0);
    expect(pulseWidths(edgesOf(simulator.trace().modules[0]!.A.pin))).toEqual([
      ...Array(3000).fill(2000),
      ...Array(2000).fill(1000),
    ]);
  });

  it.each([
    { every: 3, skips: true },
    { every: 7, skips: true },
    { every: 13, skips: false },
  ])('starts the ADC in one period of $every', ({ every, skips }) => {
    const trigger = { SOCAEN: 1, SOCASEL: 1, SOCPSSEL: 1, SOCAPRD2: every };
    const setup = setupOf([{ ...PWM, ...trigger }], 'F28379D');
    const simulator = run(setup, [], 6000 * PERIOD);
    expect(simulator.repeatCycles > 0).toBe(skips);
    expect([...simulator.trace().modules[0]!.pulses.SOCA]).toEqual(
      Array.from({ length: Math.floor(6000 / every) }, (_, n) => ((n + 1) * every - 1) * PERIOD),
    );
  });

  it('keeps the phase of a carrier that does not divide the period', () => {
    const setup = setupOf([{ ...PWM, CMPA: 200, CHPEN: 1, CHPFREQ: 6, CHPDUTY: 6 }]);
    const [quick, full] = [true, false].map((skips) => run(setup, [], 3000 * PERIOD, { skips }));
    expect(quick.repeatCycles).toBeGreaterThan(0);
    expect(isDeepStrictEqual(quick.trace(), full.trace())).toBe(true);
  });

  it.each([{ maxSteps: 9000 }, { maxRecords: 9000 }])('stops at the same limit: %o', (options) => {
    const [quick, full] = [true, false].map((skips) =>
      run(setupOf([PWM]), [], 1e9, { options, skips }),
    );
    expect(quick.repeatCycles).toBeGreaterThan(0);
    expect(quick.stopped).toMatch(/limit of 9,000/);
    expect(quick.trace()).toEqual(full.trace());
  });

  it.each(['F28335', 'F28379D', 'F28P650'])('leaves the trace of a full run on the %s', (name) => {
    const options = { maxSteps: 600_000 };
    for (const seed of [0, 2]) {
      const { setup, stimuli } = randomScenario(seed, name);
      const [quick, full] = [true, false].map((skips) =>
        run(setup, stimuli, 8e6, { options, skips }),
      );
      expect(quick.repeatCycles, `seed ${seed}`).toBeGreaterThan(0);
      expect(isDeepStrictEqual(quick.trace(), full.trace()), `seed ${seed}`).toBe(true);
    }
  });
});

describe('a fast module beside a slow one', () => {
  const CLOCK = { ...up(9), CMPA: 4, ...HIGH_UNTIL_CMPA };
  const SLOW = { ...up(19_999), CMPA: 2000, ...HIGH_UNTIL_CMPA, ...MASTER };
  afterEach(() => vi.restoreAllMocks());

  /** Also gives the share of the steps that were really taken. */
  function runBoth(setup, stimuli, cycles, options = {}) {
    const full = run(setup, stimuli, cycles, { options, skips: false });
    const steps = vi.spyOn(Nap.prototype, 'countStep');
    const quick = run(setup, stimuli, cycles, { options, cpu: CPU });
    const share = steps.mock.calls.length / quick.steps;
    steps.mockRestore();
    expect(quick.steps).toBe(full.steps);
    expect(isDeepStrictEqual(quick.trace(), full.trace())).toBe(true);
    return { quick, share };
  }

  it('sleeps through its periods, and has each of its pulses', () => {
    const { quick, share } = runBoth(setupOf([SLOW, CLOCK]), writeAt(60_005, { CMPA: 7 }, 2), 1e5);
    expect(share).toBeLessThan(0.1);
    expect([...pulsesOf(quick.trace().modules[1]!.A.pin, 1).widths]).toEqual([
      ...Array(6001).fill(4),
      ...Array(3999).fill(7),
    ]);
  });

  it.each([
    ['a sync pulse', { ...SLAVE, TBPHS: 5 }, []],
    ['a trip', { CBC1: 1 }, trip('TZ1', 50_003, 50_047)],
    ['the end of a long delay', { ...complementary(1000, 0), A_CAU: 0 }, []],
  ])('wakes for %s', (_, fields, stimuli) => {
    expect(runBoth(setupOf([SLOW, { ...CLOCK, ...fields }]), stimuli, 1e5).share).toBeLessThan(0.2);
  });

  it('shows the CPU its count', () => {
    const simulator = new Simulator(
      setupOf([{ ...SLOW, SOCAEN: 1, SOCASEL: 4, SOCAPRD: 1, CMPA: 9007 }, CLOCK]),
    );
    const counts: number[] = [];
    let raised = -1;
    simulator.signals.on('EPWM1_SOCA', (cycle) => (raised = cycle));
    simulator.runUntil(60_000, (cycle) => {
      if (cycle === raised) counts.push(simulator.read(2, 'TBCTR'));
    });
    expect(counts).toEqual([7, 7, 7]);
  });

  it.each([{ maxSteps: 30_000 }, { maxRecords: 30_000 }])('stops at the same limit: %o', (most) => {
    const { quick, share } = runBoth(setupOf([SLOW, CLOCK, CLOCK]), [], 1e9, most);
    expect(quick.stopped).toMatch(/limit of 30,000/);
    expect(share).toBeLessThan(0.5);
  });

  it.each(['F28335', 'F28388D'])(
    'leaves the trace of a full run on the %s',
    (name) => {
      const shares = Array.from({ length: 24 }, (_, seed) => {
        const { setup, stimuli, cycles } = randomScenario(seed, name);
        const spread = stimuli.map((it) => ({ ...it, cycle: 60 * it.cycle }));
        return runBoth(setup, spread, 100 * cycles).share;
      });
      expect(shares.filter((share) => share < 0.9).length).toBeGreaterThan(2);
    },
    60_000,
  );
});

import { describe, expect, it } from 'vitest';
import { MAX_CYCLES } from '../../src/sim/limits';
import { simulate, Simulator } from '../../src/sim/simulator';
import { edgesOf, setupOf, writeAt } from '../guide/bench';
import { complementary, HIGH_UNTIL_CMPA, MASTER, SLAVE, up } from '../guide/settings';
import { pulseWidths } from '../guide/waveform';
import { TOGGLE } from '../reference/fields';
import { randomScenario } from './random-scenario';

const PWM = { ...up(99), CMPA: 40, ...HIGH_UNTIL_CMPA };
const INTERRUPT_AT_ZERO = { INTSEL: 1, INTPRD: 1, INTEN: 1 };

/** Calls the listener at the end of each cycle in which ePWM1 interrupts. */
function runWithIsr(simulator: Simulator, end: number, isr: (cycle: number) => void) {
  let raised = -1;
  simulator.signals.on('EPWM1_INT', (cycle) => (raised = cycle));
  simulator.runUntil(end, (cycle) => cycle === raised && isr(cycle));
}

describe('a listener', () => {
  it('reads the state at the end of the cycle of its trigger', () => {
    const simulator = new Simulator(setupOf([{ ...PWM, ...INTERRUPT_AT_ZERO, INTSEL: 4 }, up(29)]));
    const seen: unknown[] = [];
    runWithIsr(simulator, 300, (cycle) => {
      seen.push(cycle, simulator.read(1, 'ETFLG'), simulator.read(2, 'TBCTR'));
    });
    expect(seen).toEqual([40, 1, 40 % 30]);
  });

  it('steers the next period through the shadow, and adds no reasons by it', () => {
    const simulator = new Simulator(setupOf([{ ...PWM, ...INTERRUPT_AT_ZERO }]));
    runWithIsr(simulator, 5000, (cycle) => {
      const writes = writeAt(cycle + 16, { CMPA: simulator.read(1, 'CMPA') + 1, ETCLR_INT: 1 });
      for (const write of writes) simulator.schedule(write);
    });
    const { modules, reasons } = simulator.trace();
    expect(pulseWidths(edgesOf(modules[0]!.A.pin))).toEqual(
      Array.from({ length: 50 }, (_, n) => 40 + n),
    );
    expect(reasons).toHaveLength(3);
  });
});

describe('the scheduler', () => {
  it('moves a stimulus for the past to the next cycle', () => {
    const simulator = new Simulator(setupOf([PWM]));
    simulator.runUntil(20);
    for (const write of writeAt(5, { TZFRC_OST: 1 })) simulator.schedule(write);
    simulator.runUntil(30);
    expect(edgesOf(simulator.trace().modules[0]!.A.pin).at(-1)).toEqual([20, 'z']);
  });

  it('gives the same trace however the run is cut up, read and copied', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { setup, stimuli, cycles } = randomScenario(seed, 'F28379D');
      const simulator = new Simulator(setup);
      for (const stimulus of stimuli) simulator.schedule(stimulus);
      for (let end = 0; end < cycles; end += 37) {
        simulator.runUntil(end);
        simulator.read(setup.modules[0]!, 'TBCTR');
        simulator.trace();
      }
      simulator.runUntil(cycles);
      expect(simulator.trace()).toEqual(simulate(setup, stimuli, cycles));
    }
  }, 60_000);

  it('passes sync through a module that is not simulated', () => {
    const setup = {
      ...setupOf([{ ...PWM, ...MASTER }, {}, { ...PWM, ...SLAVE }]),
      modules: [1, 3],
    };
    expect([...simulate(setup, [], 200).modules[1]!.pulses.SYNCI]).toEqual([0, 100]);
  });

  it('counts edges in SYSCLK cycles when EPWMCLK is half of it', () => {
    const setup = {
      ...setupOf([{ ...PWM, ...complementary(5, 5) }], 'F28379D'),
      epwmClockDivider: 2,
    };
    expect(edgesOf(simulate(setup, [], 200).modules[0]!.A.pin)).toEqual([
      [0, 0],
      [2 * (2 + 5), 1],
      [2 * 42, 0],
    ]);
  });

  it('needs no more steps for 1792 times the ticks of 600 times the period', () => {
    const slow = { ...up(59_999), HSPCLKDIV: 7, CLKDIV: 7, CMPA: 30_000, ...HIGH_UNTIL_CMPA };
    const period = 60_000 * 1792;
    const trace = simulate(setupOf([slow]), [], 100 * period, { maxSteps: 100 * 6 });
    expect(trace.stopped).toBeUndefined();
    expect(trace.modules[0]!.A.pin.cycles.at(-1)).toBe(99 * period + 30_001 * 1792);
  });

  it('takes no step for a write to a shadow', () => {
    const stepsWith = (stimuli) => {
      const simulator = new Simulator(setupOf([PWM]));
      for (const stimulus of stimuli) simulator.schedule(stimulus);
      simulator.runUntil(300);
      return simulator.steps;
    };
    expect(stepsWith(writeAt(120, { CMPA: 60 }))).toBe(stepsWith([]));
    expect(stepsWith(writeAt(120, { TBPHS: 60 }))).toBe(stepsWith([]) + 1);
  });

  it('lets a write give a use to a sync pulse that is on its way', () => {
    const follower = { ...up(999), A_T1U: TOGGLE };
    const edgesAfter = (cycle: number) => {
      const setup = setupOf([{ ...up(99), ...MASTER }, follower], 'F28379D');
      return edgesOf(simulate(setup, writeAt(cycle, { T1SEL: 7 }, 2), 190).modules[1]!.A.pin);
    };
    // The pulse of cycle 100 is due in cycle 102, and the pin follows two TBCLK later.
    expect(edgesAfter(102).slice(1)).toEqual([[104, 1]]);
    expect(edgesAfter(103).slice(1)).toEqual([]);
  });

  it('gives a busy CPU a turn after each step, and an idle one only at the ends of the run', () => {
    const turnsOf = (isBusy: boolean) => {
      const turns: number[] = [];
      new Simulator(setupOf([PWM])).runUntil(100, (cycle) => turns.push(cycle) > 0 && isBusy);
      return turns;
    };
    expect(turnsOf(true)).toEqual([0, 1, 40, 41, 99]);
    expect(turnsOf(false)).toEqual([0, 99]);
  });

  it('rests while a period of 0 changes nothing, and wakes for a new period', () => {
    const trace = simulate(
      setupOf([{ ...PWM, TBPRD: 0 }]),
      writeAt(1e9, { TBPRD: 99 }),
      1e9 + 100,
      { maxSteps: 20 },
    );
    expect(edgesOf(trace.modules[0]!.A.pin)).toEqual([
      [0, 0],
      [1, 1],
      [1e9 + 41, 0],
    ]);
  });
});

describe('a limit', () => {
  const FAST = setupOf([{ ...up(9), A_ZRO: TOGGLE }]);

  it.each([
    [{ maxRecords: 1000 }, '1,000 edges and events'],
    [{ maxSteps: 1000 }, '1,000 steps'],
  ])('%o ends the run with a true trace so far', (options, named) => {
    const { stopped, ...partial } = simulate(FAST, [], 1e9, options);
    expect(stopped).toContain(named);
    expect(partial.cycles).toBeGreaterThan(1000);
    expect(partial).toEqual(simulate(FAST, [], partial.cycles));
  });

  it('on time ends an endless run', () => {
    const { cycles, stopped } = simulate(setupOf([{}]), [], Infinity);
    expect(cycles).toBe(MAX_CYCLES);
    expect(stopped).toContain('SYSCLK cycles');
  });

  it.each([0, -5, NaN])('is not needed for a run of %d cycles', (cycles) => {
    expect(edgesOf(simulate(FAST, [], cycles).modules[0]!.A.pin)).toEqual([[0, 0]]);
  });
});

/** Each example, from its C text to its pins. Every figure is worked out from that text. */
import { describe, expect, it } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { measureLeg, modulePhase } from '../../src/sim/pair';
import { simulate } from '../../src/sim/simulator';
import type { Output } from '../../src/sim/trace';
import { edgesOf, trip } from '../guide/bench';
import { falls, pulseWidths, rises } from '../guide/waveform';
import { analyseSource, example } from '../helpers/analyse';

const SYSCLK_HZ = 150e6;

const analyseExample = (name: string) => analyseSource(example(name));

/** In SYSCLK cycles. The dead times are those before A and before B; the lag is behind ePWM1. */
interface Figures {
  period: number;
  high: Partial<Record<Output, number>>;
  deadTimes?: [number, number];
  lag?: number;
}

/** A centre-aligned leg whose dead band delays both pins alike. */
function leg(peak: number, compare: number, delay: number, lag = 0): Figures {
  const high = { A: 2 * (peak - compare) - delay, B: 2 * compare - delay };
  return { period: 2 * peak, high, deadTimes: [delay, delay], lag };
}

const EXAMPLES: Record<string, Figures[]> = {
  'buck.c': [{ period: 1500, high: { A: 600 - 30, B: 900 - 30 }, deadTimes: [30, 30] }],
  'up-count-active-high.c': [{ period: 601, high: { A: 350, B: 200 } }],
  'up-count-active-low.c': [{ period: 601, high: { A: 250, B: 400 } }],
  'up-count-pulse-placement.c': [{ period: 601, high: { A: 200 } }],
  'up-down-symmetric.c': [{ period: 1200, high: { A: 400, B: 200 } }],
  'up-down-complementary.c': [{ period: 1200, high: { A: 400, B: 700 }, deadTimes: [50, 50] }],
  'up-down-asymmetric.c': [{ period: 1200, high: { A: 500, B: 600 } }],
  'trip-zones.c': Array(4).fill({ period: 1200, high: { A: 600, B: 800 } }),
  'independent-bucks.c': [
    { period: 1201, high: { A: 500 } },
    { period: 1401, high: { A: 700 } },
    { period: 801, high: { A: 300 } },
  ],
  'synchronised-bucks.c': [
    { period: 1200, high: { A: 400, B: 800 } },
    { period: 1200, high: { A: 200, B: 600 }, lag: 0 },
  ],
  'half-bridges.c': [
    { period: 1200, high: { A: 400, B: 400 }, deadTimes: [200, 200] },
    { period: 1200, high: { A: 500, B: 500 }, deadTimes: [100, 100], lag: 0 },
  ],
  'dual-inverter.c': [500, 600, 700, 400, 300, 200].map((compare) => leg(800, compare, 50)),
  'interleaved-dc-dc.c': [0, 300, 600].map((lag) => leg(450, 285, 20, lag)),
  'phase-shifted-full-bridge.c': [
    { period: 1200, high: { A: 530, B: 550 }, deadTimes: [70, 50] },
    { period: 1200, high: { A: 560, B: 570 }, deadTimes: [40, 30], lag: 300 },
  ],
  'chopper.c': [{ period: 1500, high: { A: 750 } }],
  'high-resolution.c': [{ period: 150, high: { A: 60 + 33 * 150e-12 * SYSCLK_HZ, B: 60 } }],
  // These two as set-up leaves them, before any handler runs.
  'sine-inverter.c': Array(3).fill(leg(3750, 1875, 150)),
  'over-current-trip.c': [leg(750, 450, 30)],
};

function expectFigures({ steady, sysclkHz }: Analysis, modules: Figures[]) {
  expect(steady.map(({ module }) => module)).toEqual(modules.map((_, index) => index + 1));
  modules.forEach(({ period, high, deadTimes, lag }, index) => {
    const { trace, moduleTrace, measurement, module } = steady[index]!;
    for (const [output, cycles] of Object.entries(high)) {
      const { frequencyHz, duty } = measurement[output as Output];
      expect(frequencyHz, `EPWM${module}${output}`).toBeCloseTo(sysclkHz.value / period, 3);
      expect(duty, `EPWM${module}${output}`).toBeCloseTo(cycles / period, 6);
    }
    if (deadTimes) {
      const [beforeA, beforeB] = deadTimes.map((cycles) => ({ min: cycles, max: cycles }));
      expect(measureLeg(trace, moduleTrace.A, moduleTrace.B, 1), `ePWM${module}`).toEqual({
        deadTimeBeforeFirst: beforeA,
        deadTimeBeforeSecond: beforeB,
      });
    }
    if (lag !== undefined) {
      const phase = modulePhase(steady[0]!.moduleTrace, moduleTrace);
      expect(phase?.degrees, `ePWM${module}`).toBeCloseTo((360 * lag) / period, 6);
    }
  });
}

describe('the examples', () => {
  it.each(Object.keys(EXAMPLES))('%s has its frequency, duty, dead time and phase', (name) => {
    const analysis = analyseExample(name);
    expect([analysis.device.value.name, analysis.sysclkHz.value]).toEqual(['F28335', SYSCLK_HZ]);
    expectFigures(analysis, EXAMPLES[name]!);
  });

  it('up-count-pulse-placement.c has a square wave at half the frequency on B', () => {
    const { measurement } = analyseExample('up-count-pulse-placement.c').steady[0]!;
    expect(measurement.B).toMatchObject({ periodCycles: 1202, duty: 0.5 });
  });

  it('chopper.c follows a wide first pulse with a carrier of 64 cycles', () => {
    const pin = edgesOf(simulate(analyseExample('chopper.c').setup, [], 700).modules[0]!.A.pin);
    // The first pulse covers cycles 376 to 503. The carrier rises at multiples of 64.
    expect(rises(pin)).toEqual([376, 512, 576, 640]);
    expect(pulseWidths(pin)).toEqual([128, 32, 32, 32]);
  });

  it('trip-zones.c gives each module its own reaction', () => {
    const faults = [...trip('TZ5', 450, 600), ...trip('TZ1', 3000, 3150)];
    const { modules } = simulate(analyseExample('trip-zones.c').setup, faults, 4800);
    const [first, second, third, fourth] = modules.map(({ A, B }) => ({
      A: edgesOf(A.pin),
      B: edgesOf(B.pin),
    }));
    // Left alone, A is high from 301 to 901 of each 1200 cycles, and B from 201 to 1001.
    expect([first!.A.at(-1), first!.B.at(-1)].flat()).toEqual([3000, 0, 3000, 0]);
    expect([second!.A.at(-1), second!.B.at(-1)].flat()).toEqual([2701, 1, 2601, 1]);
    expect(falls(third!.A)).toEqual([450, 2101, 3301, 4501]);
    expect([fourth!.A.at(-1), fourth!.B.at(-1)].flat()).toEqual([3000, 'z', 4601, 0]);
  });
});

describe('one inverter on three devices', () => {
  it.each([
    { name: 'f28335', type: 0, megahertz: 150 },
    { name: 'f28069', type: 1, megahertz: 90 },
    { name: 'f28379d', type: 4, megahertz: 200 },
  ])('runs at 20 kHz with 1 µs of dead time on the $name', ({ name, type, megahertz }) => {
    const analysis = analyseExample(`devices/inverter-${name}.c`);
    expect(analysis.device.value.epwmType).toBe(type);
    expect(analysis.sysclkHz.value).toBe(megahertz * 1e6);
    const peak = 25 * megahertz;
    const legs = [30, 50, 70].map((duty) => leg(peak, (peak * (100 - duty)) / 100, megahertz));
    expectFigures(analysis, legs);
  });
});

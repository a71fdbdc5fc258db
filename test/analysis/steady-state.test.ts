import { describe, expect, it } from 'vitest';
import { simulateModules } from '../../src/analysis/steady-state';
import { setupOf } from '../guide/bench';
import { HIGH_UNTIL_CMPA, up } from '../guide/settings';

const PWM = { ...up(99), CMPA: 40, ...HIGH_UNTIL_CMPA };

describe('a steady state at another SYSCLK', () => {
  it('keeps its trace, and gets its own frequency', () => {
    const [slow, fast] = [100e6, 150e6].map((hertz) => simulateModules(setupOf([PWM]), hertz)[0]!);
    expect(fast!.moduleTrace).toBe(slow!.moduleTrace);
    expect([slow, fast].map((it) => it!.measurement.A.frequencyHz)).toEqual([1e6, 1.5e6]);
  });

  it('is simulated again where a fraction of a cycle moves an edge', () => {
    const setup = setupOf([{ ...PWM, EDGMODE: 2, AUTOCONV: 1, CMPAHR: 128 }], 'F28379D');
    const offsets = [100e6, 200e6].map((hertz) =>
      Math.max(...simulateModules(setup, hertz)[0]!.moduleTrace.A.pin.offsets!),
    );
    expect(offsets).toEqual([5000, 2500]);
  });
});

import { expect, it } from 'vitest';
import { SET } from '../reference/fields';
import { describeBothModels, trip } from './bench';
import { complementary, HIGH_UNTIL_CMPA, TRIP_HIGH, up } from './settings';
import { falls, lastPeriod, levels, pulseWidths, range, rises } from './waveform';

/** A goes high in cycle 4 and stays there. The carrier is low then, so it adds to no first pulse. */
const CHOPPED = { ...up(999), CMPA: 3, A_CAU: SET, CHPEN: 1 };

describeBothModels('the chopper at 100 MHz', (run) => {
  it.each([12.5, 6.25, 4.17, 3.125, 2.5, 2.08, 1.79, 1.56].map((value, code) => [code, value]))(
    'has, for CHPFREQ = %i, a carrier of %f MHz',
    (CHPFREQ, megahertz) => {
      const [pwm] = run([{ ...CHOPPED, CHPFREQ }], 400);
      expect(100 / lastPeriod(pwm.A).period).toBeCloseTo(megahertz, 2);
    },
  );

  it.each(range(0, 7))('has, for CHPDUTY = %i, one eighth more duty than that', (CHPDUTY) => {
    for (const CHPFREQ of range(0, 8)) {
      const { high, period } = lastPeriod(run([{ ...CHOPPED, CHPFREQ, CHPDUTY }], 400)[0].A);
      expect(high / period).toBe((CHPDUTY + 1) / 8);
    }
  });

  it.each(range(0, 16).map((code) => [code, 80 * (code + 1)]))(
    'has, for OSHTWTH = %i, a first pulse of %i ns',
    (OSHTWTH, nanoseconds) => {
      const [pwm] = run([{ ...CHOPPED, OSHTWTH }], 200);
      expect(pulseWidths(pwm.A)[0]! * 10).toBe(nanoseconds);
    },
  );

  it('counts SYSCLK, whatever TBCLK is', () => {
    const [pwm] = run([{ ...CHOPPED, CMPA: 0, HSPCLKDIV: 2, OSHTWTH: 2 }], 200);
    expect([pulseWidths(pwm.A)[0], lastPeriod(pwm.A).period]).toEqual([24, 8]);
  });

  it('gives each output its own first pulse, and both the same carrier', () => {
    const [pwm] = run([{ ...CHOPPED, CMPB: 42, B_CBU: SET, OSHTWTH: 1 }], 200);
    expect([rises(pwm.A)[0], falls(pwm.A)[0]]).toEqual([4, 20]);
    expect([rises(pwm.B)[0], falls(pwm.B)[0]]).toEqual([43, 59]);
    expect(levels(pwm.B, 60, 200)).toEqual(levels(pwm.A, 60, 200));
  });

  it('is low while its input is, even in the first pulse', () => {
    const [pwm] = run([{ ...up(99), ...HIGH_UNTIL_CMPA, CMPA: 20, CHPEN: 1, OSHTWTH: 15 }], 200);
    expect(pulseWidths(pwm.A)).toEqual([20, 20]);
  });

  it('comes after the dead band and before the trip zone', () => {
    const [pwm] = run(
      [{ ...CHOPPED, ...complementary(16, 16), TZSEL_OSHT: 1, TZA: TRIP_HIGH }],
      200,
      trip('TZ1', 100, 101),
    );
    expect([rises(pwm.A)[0], falls(pwm.A)[0]]).toEqual([20, 28]);
    expect(pwm.A.at(-1)).toEqual([100, 1]);
  });
});

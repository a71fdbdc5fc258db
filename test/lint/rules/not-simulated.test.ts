import { describe, expect, it } from 'vitest';
import { check } from '../check';

describe('not-simulated', () => {
  it('names a feature that the waveform leaves out', () => {
    const { message } = check(
      `
      EALLOW;
      EPwm1Regs.VCAPCTL.bit.VCAPE = 1;
    //^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ info: not-simulated
      EDIS;
    `,
      { device: 'F280049' },
    );
    expect(message).toContain('Not simulated');
  });

  it('is silent while the feature is off', () => {
    check(
      `
      EALLOW;
      EPwm1Regs.VCAPCTL.bit.VCAPE = 0;
      EDIS;
    `,
      { device: 'F280049' },
    );
  });
});

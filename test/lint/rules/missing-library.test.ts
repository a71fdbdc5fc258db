import { describe, expect, it } from 'vitest';
import { check } from '../check';
import { DRIVERLIB, DRIVERLIB_TIMER } from '../set-ups';

describe('missing-library', () => {
  it('says once where driverlib is needed', () => {
    const { message } = check(`
      void setUp(void) {
        EPWM_setTimeBasePeriod(EPWM1_BASE, 600);
    //  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ info: missing-library
        EPWM_setTimeBaseCounter(EPWM1_BASE, 0);
      }
    `);
    expect(message).toContain('epwm.includePaths');
  });

  it('is silent where the library is found', () => {
    check(
      `
      #include "epwm.h"
      ${DRIVERLIB_TIMER}
    `,
      DRIVERLIB,
    );
  });
});

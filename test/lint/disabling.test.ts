import { describe, it } from 'vitest';
import { check } from './check';
import { upCount } from './set-ups';

describe('the comments and the setting that turn rules off', () => {
  it('covers only the next line', () => {
    check(`
      // epwm-disable-next-line value-overflow
      EPwm1Regs.DBRED = 2000;
      EPwm1Regs.DBFED = 2000;
    //^^^^^^^^^^^^^^^^^^^^^^ error: value-overflow
    `);
  });

  it('covers only its own line', () => {
    check(`
      EPwm1Regs.DBRED = 2000; // epwm-disable-line value-overflow
      EPwm1Regs.DBFED = 2000;
    //^^^^^^^^^^^^^^^^^^^^^^ error: value-overflow
    `);
  });

  it('covers only the rules that it names', () => {
    check(`
      // epwm-disable-next-line missing-eallow, int-overflow
      EPwm1Regs.DBRED = 2000;
    //^^^^^^^^^^^^^^^^^^^^^^ error: value-overflow
    `);
  });

  it('covers every rule where it names none', () => {
    check(`
      /* epwm-disable-next-line -- on purpose */
      EPwm1Regs.DBRED = 2000;
    `);
  });

  it('covers the whole file', () => {
    check(`
      EPwm1Regs.DBRED = 2000;
      // epwm-disable value-overflow
      EPwm1Regs.CMPA = 600;
    //^^^^^^^^^^^^^^^^^^^^ error: union-assignment
    `);
  });

  it('does nothing in an inactive branch', () => {
    check(`
      #if 0
      // epwm-disable
      #endif
      EPwm1Regs.DBRED = 2000;
    //^^^^^^^^^^^^^^^^^^^^^^ error: value-overflow
    `);
  });

  it('does not bring up the effects of a cause that is turned off', () => {
    check(`
      ${upCount(1)}
      EPwm1Regs.CMPA.half.CMPA = 700; // epwm-disable-line compare-out-of-range
    `);
  });

  it('takes a level, or off, from the setting', () => {
    check(
      `
      EPwm1Regs.DBRED = 2000;
    //^^^^^^^^^^^^^^^^^^^^^^ hint: value-overflow
      EPwm1Regs.CMPA = 600;
    `,
      { rules: { 'value-overflow': 'hint', 'union-assignment': 'off' } },
    );
  });
});

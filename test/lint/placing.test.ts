import { describe, expect, it } from 'vitest';
import { check } from './check';
import { upCount } from './set-ups';

describe('where a finding is placed', () => {
  it('is once in a helper that several modules share, with each call', () => {
    const { message, related } = check(`
      static void setDelay(volatile struct EPWM_REGS *pwm) { pwm->DBRED = 2000; }
    //                                                       ^^^^^^^^^^^^^^^^^ error: value-overflow
      void main(void) { setDelay(&EPwm1Regs); setDelay(&EPwm2Regs); }
    `);
    expect(message).toContain('The same holds for EPwm2');
    expect(related).toContain('setDelay(&EPwm1Regs)');
    expect(related).toContain('setDelay(&EPwm2Regs)');
  });

  it('is once in the body of a macro that several modules share', () => {
    const { related } = check(`
      #define PROTECT(n) EPwm##n##Regs.TZSEL.bit.OSHT1 = 1
    //                   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning: missing-eallow
      PROTECT(1);
      PROTECT(2);
    `);
    expect(related).toContain('PROTECT(2)');
  });

  it("is at the use of a header's macro, with its body", () => {
    const { related } = check(
      `
      #include "trip.h"
      PROTECT();
    //^^^^^^^^^ warning: missing-eallow
    `,
      { files: { '/firmware/trip.h': '#define PROTECT() EPwm1Regs.TZSEL.all = 0x100' } },
    );
    expect(related).toContain('EPwm1Regs.TZSEL.all = 0x100');
  });

  it('is on the write of a shared helper for a rule about the set-up', () => {
    const { related } = check(`
      static void setDuty(volatile struct EPWM_REGS *pwm, Uint16 count) {
        pwm->CMPA.half.CMPA = count;
    //  ^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning: compare-out-of-range
      }
      void main(void) {
        ${upCount(1)}
        ${upCount(2)}
        setDuty(&EPwm1Regs, 300);
        setDuty(&EPwm2Regs, 700);
      }
    `);
    expect(related).toContain('setDuty(&EPwm2Regs, 700)');
  });

  it('is also in a function that main never calls', () => {
    check(`
      void unused(void) { EPwm1Regs.DBRED = 2000; }
    //                    ^^^^^^^^^^^^^^^^^^^^^^ error: value-overflow
      void main(void) {}
    `);
  });

  it('is never in an inactive branch or a comment', () => {
    check(`
      #if 0
      EPwm1Regs.DBRED = 2000;
      #endif
      // EPwm1Regs.DBRED = 2000;
    `);
  });
});

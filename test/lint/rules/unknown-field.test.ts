import { describe, expect, it } from 'vitest';
import { check } from '../check';

describe('unknown-field', () => {
  it('names the nearest field', () => {
    const { fixed } = check(`
      EPwm1Regs.TBCTL.bit.CTRMOD = 0;
    //                    ^^^^^^ error: unknown-field
    `);
    expect(fixed()).toContain('TBCTL.bit.CTRMODE = 0;');
  });

  it('names the nearest register', () => {
    const { fixed } = check(`
      EPwm1Regs.TBPERD = 600;
    //          ^^^^^^ error: unknown-field
    `);
    expect(fixed()).toContain('EPwm1Regs.TBPRD = 600;');
  });

  it('adds a missing .bit', () => {
    const { fixed } = check(`
      EPwm1Regs.TBCTL.PHSDIR = 1;
    //                ^^^^^^ error: unknown-field
    `);
    expect(fixed()).toContain('TBCTL.bit.PHSDIR = 1;');
  });

  it("is an error for a later type's field only where the part is known", () => {
    check(
      `
      EPwm1Regs.DBCTL.bit.HALFCYCLE = 1;
    //                    ^^^^^^^^^ error: unknown-field
    `,
      { device: 'F28335' },
    );
  });

  it('accepts it where nothing names the part', () => {
    check(`
      EPwm1Regs.DBCTL.bit.HALFCYCLE = 1;
    `);
  });

  it('is the one finding for the counter that the lost write leaves frozen', () => {
    check(`
      EPwm1Regs.TBPRD = 600;
      EPwm1Regs.AQCTLA.bit.ZRO = AQ_TOGGLE;
      EPwm1Regs.TBCTL.bit.CTRMOD = 0;
    //                    ^^^^^^ error: unknown-field
    `);
  });
});

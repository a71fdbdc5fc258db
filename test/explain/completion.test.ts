import { describe, expect, it } from 'vitest';
import { completions } from '../../src/explain/completion';
import { analyseSource, FILE } from '../helpers/analyse';
import { atCursor, type Options } from './cursor';

/** The analysis is of an older text, as it is while the user types. */
function itemsAt(marked: string, { files, ...options }: Options = {}, older = '') {
  const { text, offset } = atCursor(marked);
  return completions(analyseSource({ [FILE]: older, ...files }, options), text, offset);
}

function labelsAt(...where: Parameters<typeof itemsAt>) {
  return itemsAt(...where).map(({ label }) => label);
}

describe('completion', () => {
  it("offers the device's instances", () => {
    expect(labelsAt('EPw¦', { device: 'F2801' })).toEqual(['EPwm1Regs', 'EPwm2Regs', 'EPwm3Regs']);
  });

  it.each([
    'EPwm1Regs.¦',
    'EPwm1Regs.TB¦\nEPwm1Regs.TBPRD = 1;',
    'EPwm1Regs.TBCTL.bit.\nEPwm2Regs.¦',
    '(*ePWM[n + 1]).¦',
    'ePWM[n]->¦',
    'void f(int n, volatile struct EPWM_REGS *p) { p->¦',
    'volatile struct EPWM_REGS *p, *q; void f(void) { q->¦',
    'typedef volatile struct EPWM_REGS *Pwm; void f(Pwm p) { p->¦',
    'struct M { volatile struct EPWM_REGS *legs[3]; }; void f(void) { motor.legs[1]->¦',
    '#define Leg EPwm2Regs\nLeg.¦',
    '((volatile struct EPWM_REGS *)base)->¦',
  ])('offers registers after %j', (source) => {
    expect(labelsAt(source)).toEqual(expect.arrayContaining(['TBCTL', 'CMPA', 'DBRED']));
  });

  it('knows a pointer that a header declares', () => {
    const files = { '/firmware/motor.h': 'extern volatile struct EPWM_REGS *leg;' };
    expect(labelsAt('leg->¦', { files }, '#include "motor.h"\nEPwm1Regs.TBPRD = 1;')).toContain(
      'TBCTL',
    );
  });

  it.each([
    ['F28335', 'TBCTL.¦', ['bit', 'all']],
    ['F28335', 'CMPA.¦', ['half', 'all']],
    ['F28335', 'CMPA.half.¦', ['CMPA', 'CMPAHR']],
    ['F28335', 'DBRED.¦', []],
    ['F28335', 'TZCTL.bit.¦', ['TZA', 'TZB']],
    ['F28379D', 'CMPB.¦', ['bit', 'all']],
    ['F28379D', 'DBRED.bit.¦', ['DBRED']],
    ['F28335', 'TZCTL.bit.TZA = ¦', ['TZ_HIZ', 'TZ_FORCE_HI', 'TZ_FORCE_LO', 'TZ_NO_CHANGE']],
    ['F28335', 'TBCTL.bit.PHSDIR == TB¦', ['TB_DOWN', 'TB_UP']],
    ['F28335', 'TBCTL.bit.CLKDIV = ¦', ['TB_DIV1', 'TB_DIV2', 'TB_DIV4', '3', '4', '5', '6', '7']],
    ['F28335', 'TBPRD = ¦', []],
    ['F28335', 'TBCTL.all = ¦', []],
  ])('on the %s follows %s with %j', (device, typed, labels) => {
    expect(labelsAt(`EPwm1Regs.${typed}`, { device })).toEqual(labels);
  });

  it('says what a numbered option means', () => {
    expect(itemsAt('EPwm1Regs.AQSFRC.bit.RLDCSF = ¦')[3]).toMatchObject({
      label: '3',
      detail: 'immediate',
    });
  });

  it('tells fields apart within the width of the list', () => {
    expect(itemsAt('EPwm1Regs.AQCTLA.bit.¦')[2]?.detail).toBe('… reaches CMPA on its way up.');
  });

  it('replaces the whole word that is being typed', () => {
    expect(itemsAt('EPwm1Regs.TB¦CTX')[0]?.span).toMatchObject({ start: 10, end: 15 });
  });

  it('puts a space after an equals sign that has one before it', () => {
    expect(itemsAt('EPwm1Regs.TBCTL.bit.PHSDIR =¦')[0]?.insertText).toBe(' TB_DOWN');
  });

  it.each([
    '// EPwm1Regs.¦',
    '/* EPwm1Regs.¦ */',
    'puts("EPwm1Regs.¦");',
    'GpioCtrlRegs.¦',
    'settings.¦',
    'x = ¦',
    'if (a >¦',
    'int epsilon¦',
    'EPwm1Regs.TBCTL.bit.PHSEN = 1; ¦',
    'void f(struct EPWM_REGS *p) {} void g(struct Motor *p) { p->¦',
  ])('offers nothing after %j', (source) => {
    expect(labelsAt(source)).toEqual([]);
  });
});

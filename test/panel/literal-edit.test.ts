import { describe, expect, it } from 'vitest';
import { literalEdit } from '../../src/panel/literal-edit';
import { analyseSource } from '../helpers/analyse';
import { modelOf } from './model-of';

/** The source after CMPA of ePWM1 is dragged to 255; nothing if it is left alone. */
function dragged(source: string) {
  const adjustment = { module: 1, register: 'CMPA', value: 255, version: 1 } as const;
  const edit = literalEdit(analyseSource(source), adjustment);
  if (!edit) return undefined;
  return source.slice(0, edit.literal.span.start) + edit.text + source.slice(edit.literal.span.end);
}

describe('a drag', () => {
  it.each([
    ['EPwm1Regs.CMPA.half.CMPA = 350; // 350', 'EPwm1Regs.CMPA.half.CMPA = 255; // 350'],
    ['EPwm1Regs.CMPA.half.CMPA = (Uint16)0x015EU;', 'EPwm1Regs.CMPA.half.CMPA = (Uint16)0x00FFU;'],
    [
      'EPwm1Regs.CMPA.half.CMPA = 1; EPwm1Regs.CMPA.half.CMPA = 2;',
      'EPwm1Regs.CMPA.half.CMPA = 1; EPwm1Regs.CMPA.half.CMPA = 255;',
    ],
  ])('changes only the number that counts in %s', (before, after) => {
    expect(dragged(before)).toBe(after);
  });

  it.each([
    ['an expression', 'EPwm1Regs.CMPA.half.CMPA = 700 / 2;'],
    ['a macro', '#define DUTY 350\nEPwm1Regs.CMPA.half.CMPA = DUTY;'],
    ['a variable', 'Uint16 duty = 350;\nEPwm1Regs.CMPA.half.CMPA = duty;'],
    ['a compound assignment', 'EPwm1Regs.CMPA.half.CMPA += 350;'],
    ['both halves of the pair', 'EPwm1Regs.CMPA.all = 0x015E0000;'],
    ['a number that is cut off', 'EPwm1Regs.CMPA.half.CMPA = 70000;'],
    [
      'a value that run-time code replaces',
      'void main(void) { EPwm1Regs.CMPA.half.CMPA = 350; for (;;) EPwm1Regs.CMPA.half.CMPA = next(); }',
    ],
  ])('leaves %s alone', (_, source) => {
    expect(dragged(source)).toBeUndefined();
  });

  it('moves every module that shares the literal', () => {
    const model = modelOf(`
      static void leg(volatile struct EPWM_REGS *pwm) { pwm->CMPA.half.CMPA = 350; }
      void main(void) { leg(&EPwm1Regs); leg(&EPwm3Regs); EPwm2Regs.CMPA.half.CMPA = 350; }`);
    expect(model.modules.map(({ adjustables }) => adjustables[0]!.modules)).toEqual([
      [1, 3],
      [2],
      [1, 3],
    ]);
  });
});

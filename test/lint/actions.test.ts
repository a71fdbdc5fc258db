import { describe, expect, it } from 'vitest';
import { codeActions } from '../../src/lint/actions';
import { FILE } from '../helpers/analyse';
import { applyEdits, lintText } from './check';

/** The actions with the cursor at the start of `word`. */
function actionsAt(text: string, word: string) {
  const { analysis, findings } = lintText(text);
  const start = text.indexOf(word);
  return codeActions(analysis, findings, { file: FILE, start, end: start });
}

function applied(text: string, word: string, kind: string) {
  return applyEdits(text, actionsAt(text, word).find((action) => action.kind === kind)!.edits);
}

describe('code actions', () => {
  it('offer the fix first, then to disable the rule', () => {
    expect(actionsAt('EPwm1Regs.CMPA = 600;', 'CMPA').map(({ title }) => title)).toEqual([
      'Change to CMPA.half.CMPA',
      'Disable union-assignment for this line',
    ]);
  });

  it('are only those of the selection', () => {
    expect(actionsAt('EPwm1Regs.CMPA = 600;\nEPwm1Regs.CMPB = 600;', 'CMPB')).toEqual([]);
  });

  it.each(['\n', '\r\n'])('disable a rule on a line of its own, which ends in %j', (end) => {
    const text = applied(
      `void f(void) {${end}\tEPwm1Regs.DBRED = 2000;${end}}`,
      'DBRED',
      'disable',
    );
    expect(text).toContain(`{${end}\t// epwm-disable-next-line value-overflow${end}\tEPwm1Regs`);
    expect(lintText(text).findings).toEqual([]);
  });

  it.each(['', ':'])('add the rule to a disabling comment that is there (with "%s")', (colon) => {
    const source = `// epwm-disable-next-line${colon} int-overflow -- why\nEPwm1Regs.DBRED = 2000;`;
    const text = applied(source, 'DBRED', 'disable');
    expect(text).toContain(`next-line${colon} value-overflow int-overflow -- why\nEPwm1Regs`);
    expect(lintText(text).findings).toEqual([]);
  });

  it('disable a rule inside a macro without ending the macro', () => {
    const source = '#define SET(n) \\\n  EPwm##n##Regs.DBRED = 2000\nSET(1);\nSET(2);';
    const { analysis, findings } = lintText(applied(source, 'DBRED', 'disable'));
    expect(findings).toEqual([]);
    expect(analysis.writes).toHaveLength(2);
  });

  it("replace a magic number with TI's constant", () => {
    expect(applied('EPwm1Regs.TBCTL.bit.CTRMODE = 2;', 'CTRMODE', 'refactor')).toBe(
      'EPwm1Regs.TBCTL.bit.CTRMODE = TB_COUNT_UPDOWN;',
    );
  });

  it('leave a count, and a value that has a name', () => {
    const text = 'EPwm1Regs.TBPRD = 2; EPwm1Regs.TBCTL.bit.PHSDIR = TB_UP;';
    expect([...actionsAt(text, 'TBPRD'), ...actionsAt(text, 'PHSDIR')]).toEqual([]);
  });

  it("use the project's own value of a constant", () => {
    const text = '#define DBA_ENABLE 1\n#define DBB_ENABLE 2\nEPwm1Regs.DBCTL.bit.OUT_MODE = 2;';
    expect(actionsAt(text, 'OUT_MODE').map(({ title }) => title)).not.toContain(
      'Replace 2 with DBA_ENABLE',
    );
  });
});

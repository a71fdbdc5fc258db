import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  BUCK,
  configure,
  eventually,
  expectProblems,
  hoverText,
  openC,
  rangeOf,
  replace,
  reset,
  tabs,
} from './helpers';

const COMPARE_TOO_HIGH = BUCK.replace('600', '1600');
const NO_EALLOW = BUCK.replace('}', '    EDIS;\n    EPwm1Regs.TZCTL.bit.TZA = TZ_FORCE_LO;\n}');

async function actionsAt(document: vscode.TextDocument, text: string) {
  return vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    rangeOf(document, text),
  );
}

describe('diagnostics', () => {
  afterEach(reset);

  it('marks the write at fault, and relates the others', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    const [problem] = await expectProblems(document, ['compare-out-of-range']);
    assert.ok(problem!.range.contains(rangeOf(document, '1600')));
    assert.match(problem!.message, /1600.*1499/);
    const related = problem!.relatedInformation!.map(({ location }) => location);
    assert.ok(related.every(({ uri }) => uri.toString() === document.uri.toString()));
    assert.ok(related.some(({ range }) => range.contains(rangeOf(document, '1499'))));
  });

  it('follows edits', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await expectProblems(document, ['compare-out-of-range']);
    await replace(document, '1600', '600');
    await expectProblems(document, []);
  });

  it('shows the findings of the last edit of each burst', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await expectProblems(document, ['compare-out-of-range']);
    for (let compare = 1601; compare <= 1620; compare++) {
      await replace(document, String(compare - 1), String(compare));
      // The hover waits for the analysis of this version, as the diagnostics do.
      if (compare % 5 > 0) continue;
      assert.match(await hoverText(document, String(compare)), new RegExp(String(compare)));
      const [problem] = await expectProblems(document, ['compare-out-of-range']);
      assert.match(problem!.message, new RegExp(String(compare)));
    }
  });

  it('keeps ranges right after non-ASCII text and with CRLF', async () => {
    const text = COMPARE_TOO_HIGH.replace('EPwm1Regs.CMPA', '/* 占空比 😀 */ EPwm1Regs.CMPA');
    const document = await openC(`\ufeff${text.replaceAll('\n', '\r\n')}`);
    const [problem] = await expectProblems(document, ['compare-out-of-range']);
    assert.match(document.getText(problem!.range), /^(EPwm1Regs.CMPA.half.CMPA = )?1600;?$/);
  });

  it('clears those of a closed file', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await expectProblems(document, ['compare-out-of-range']);
    await vscode.commands.executeCommand('workbench.action.closeActiveEditor');
    await expectProblems(document, []);
  });

  it('takes severities from epwm.rules', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await configure('rules', { 'compare-out-of-range': 'error' });
    await eventually(async () => {
      const [problem] = await expectProblems(document, ['compare-out-of-range']);
      assert.equal(problem!.severity, vscode.DiagnosticSeverity.Error);
    });
    await configure('rules', { 'compare-out-of-range': 'off' });
    await expectProblems(document, []);
  });

  it('can be turned off', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await expectProblems(document, ['compare-out-of-range']);
    await configure('diagnostics.enabled', false);
    await expectProblems(document, []);
  });

  it('works in C++ and in untitled documents', async () => {
    await expectProblems(await openC(COMPARE_TOO_HIGH, 'pwm.cpp'), ['compare-out-of-range']);
    const untitled = await vscode.workspace.openTextDocument({
      language: 'c',
      content: COMPARE_TOO_HIGH,
    });
    const [problem] = await expectProblems(untitled, ['compare-out-of-range']);
    assert.equal(problem!.relatedInformation![0]!.location.uri.toString(), untitled.uri.toString());
  });

  it('starts when ePWM code is typed into a plain C file', async () => {
    const document = await openC('void setUp(void)\n{\n    // to do\n}\n');
    assert.equal(await hoverText(document, 'setUp'), '');
    await replace(document, '// to do', 'EPwm1Regs.TBCTL.bit.CTRMOD = 0;');
    await expectProblems(document, ['unknown-field']);
  });

  it("links a finding's code to the bundled rules", async () => {
    const [problem] = await expectProblems(await openC(COMPARE_TOO_HIGH), ['compare-out-of-range']);
    const { target } = problem!.code as { target: vscode.Uri };
    assert.equal(target.scheme, 'command');
    await vscode.commands.executeCommand(target.path, ...JSON.parse(target.query));
    await eventually(() => assert.ok(tabs().some(({ label }) => label.includes('rules.md'))));
  });
});

describe('code actions', () => {
  afterEach(reset);

  it('prefers the fix, which removes the finding', async () => {
    const document = await openC(NO_EALLOW);
    await expectProblems(document, ['missing-eallow']);
    const fix = (await actionsAt(document, 'TZA = TZ_FORCE_LO')).find(
      ({ isPreferred }) => isPreferred,
    );
    assert.equal(fix?.kind?.value, 'quickfix');
    await vscode.workspace.applyEdit(fix.edit!);
    assert.match(document.getText(), /EALLOW;\s+EPwm1Regs.TZCTL/);
    await expectProblems(document, []);
  });

  it('disables a rule for one line', async () => {
    const document = await openC(COMPARE_TOO_HIGH);
    await expectProblems(document, ['compare-out-of-range']);
    const disable = (await actionsAt(document, '1600')).find(({ title }) =>
      /^disable/i.test(title),
    );
    await vscode.workspace.applyEdit(disable!.edit!);
    assert.match(document.getText(), /epwm-disable-(next-)?line compare-out-of-range/);
    await expectProblems(document, []);
  });

  it("replaces a magic number with TI's constant", async () => {
    const document = await openC(BUCK.replace('AQ_SET', '0x2'));
    const [rewrite] = await actionsAt(document, '0x2');
    assert.equal(rewrite?.kind?.value, 'refactor.rewrite');
    await vscode.workspace.applyEdit(rewrite.edit!);
    assert.equal(document.getText(), BUCK);
  });
});

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { Workbench } from './harness/workbench';

/** 1500 ticks of 150 MHz make 100 kHz, and 600 of them are 40 %. */
const BUCK = `void setUpBuck(void)
{
    EPwm1Regs.TBCTL.bit.CTRMODE = TB_COUNT_UP;
    EPwm1Regs.TBCTL.bit.HSPCLKDIV = TB_DIV1;
    EPwm1Regs.TBPRD = 1499;
    EPwm1Regs.CMPA.half.CMPA = 600;
    EPwm1Regs.AQCTLA.bit.ZRO = AQ_SET;
    EPwm1Regs.AQCTLA.bit.CAU = AQ_CLEAR;
}
`;

const FILES = {
  'buck/buck.c': BUCK,
  'range/range.c': BUCK.replace('600', '1600'),
  'eallow/eallow.c': BUCK.replace('}', '    EDIS;\n    EPwm1Regs.TZCTL.bit.TZA = TZ_FORCE_LO;\n}'),
  'typing/typing.c': BUCK.replace('}', '    TODO\n}'),
  'moving/moving.c': '\nint above;\nint aimed;\n',
  'header/header.c': `#include "period.h"\n${BUCK.replace('1499', 'PERIOD')}`,
  'header/period.h': '#define PERIOD 1499\n',
  'plain/plain.c': 'int twice(int number)\n{\n    return 2 * number;\n}\n',
  'empty/empty.c': '',
};

const STATUS = '[id="epwm-studio.epwm-studio.epwm.status"]';

describe('the packaged extension in VS Code', () => {
  let vscode: Workbench;
  const editorText = () => vscode.editor.text();
  const status = () => vscode.page.locator(STATUS);
  const titleButton = () => vscode.page.locator('.editor-actions').getByLabel('Show Waveform');
  const warnings = () => vscode.editor.root.locator('.squiggly-warning').count();
  const panelText = () => vscode.webview.locator('body').innerText();
  const closeOtherGroups = async () => {
    await vscode.runCommand('View: Focus First Editor Group');
    await vscode.runCommand('View: Close Editors in Other Groups');
  };

  beforeAll(async () => {
    vscode = await Workbench.open({ files: FILES });
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await vscode.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`);
  });
  afterAll(() => vscode?.close());

  it('shows a hover, hints and a CodeLens', async () => {
    await vscode.openFile('buck.c');
    await expect.poll(editorText).toMatch(/1499.*100 kHz/);
    await vscode.editor.root.locator('.codelens-decoration', { hasText: '100 kHz' }).waitFor();
    expect(await vscode.editor.hover('CTRMODE')).toContain('TB_COUNT_UPDOWN');
    expect(await vscode.editor.hover('1499')).toContain('100 kHz');
  });

  it('opens the panel from the title bar, and the duty follows a new CMPA', async () => {
    await vscode.openFile('buck.c');
    await titleButton().click();
    await expect.poll(panelText).toMatch(/40\s%/);
    await vscode.editor.replace('600', 'CMPA = 600', '1125');
    await expect.poll(panelText).toMatch(/75\s%/);
    await closeOtherGroups();
  });

  it('opens the panel from the CodeLens', async () => {
    await vscode.openFile('buck.c');
    await vscode.editor.root
      .locator('.codelens-decoration a', { hasText: 'Show waveform' })
      .click();
    await expect.poll(panelText).toMatch(/100\skHz/);
    await closeOtherGroups();
  });

  it("shows a squiggle whose code leads to the rule's section, with no network", async () => {
    await vscode.openFile('range.c');
    await expect.poll(warnings).toBe(1);
    expect(await vscode.editor.hover('1600')).toMatch(/CMPA \(1600\) is above TBPRD/);
    await vscode.editor.hoverWidget.locator('a.code-link').click();
    const heading = vscode.webview.locator('#compare-out-of-range');
    await expect
      .poll(() => heading.evaluate((element) => Math.abs(element.getBoundingClientRect().top)))
      .toBeLessThan(100);
    await closeOtherGroups();
  });

  it('applies a quick fix', async () => {
    await vscode.openFile('eallow.c');
    await expect.poll(warnings).toBe(1);
    await vscode.editor.click('TZA');
    await vscode.editor.root.locator('[class*="lightbulb"]').first().waitFor();
    await vscode.page.keyboard.press('Control+.');
    await vscode.page.locator('.action-widget', { hasText: 'EALLOW' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await expect.poll(editorText).toMatch(/EALLOW;\s+EPwm1Regs.TZCTL/);
    await expect.poll(warnings).toBe(0);
  });

  it('completes a register, a field and a constant as they are typed', async () => {
    const accept = async (label: string) => {
      await vscode.page
        .locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: label })
        .waitFor();
      await vscode.page.keyboard.press('Tab');
    };
    await vscode.openFile('typing.c');
    await vscode.editor.replace('TODO', 'TODO', 'EPwm1Regs.DBC');
    await accept('DBCTL');
    await vscode.page.keyboard.type('.bit.PO');
    await accept('POLSEL');
    await vscode.page.keyboard.type(' = HIC');
    await accept('DB_ACTV_HIC');
    await expect.poll(editorText).toContain('EPwm1Regs.DBCTL.bit.POLSEL = DB_ACTV_HIC');
  });

  it('is driven to the right word, although the lines move under the mouse', async () => {
    const { keyboard, mouse } = vscode.page;
    await vscode.openFile('moving.c');
    await vscode.editor.click('above');
    vi.spyOn(mouse, 'click').mockImplementationOnce(async (x, y) => {
      await keyboard.press('ControlOrMeta+Shift+Enter');
      await expect.poll(editorText).toMatch(/^\n\nint above/);
      await mouse.click(x, y);
    });
    await vscode.editor.replace('aimed', 'aimed', 'hit');
    await expect.poll(editorText).toContain('int above;\nint hit;');
  });

  it('follows a header that changes on the disk', async () => {
    await vscode.openFile('header.c');
    await expect.poll(editorText).toContain('100 kHz');
    vscode.writeFile('header/period.h', '#define PERIOD 2999\n');
    await expect.poll(editorText).toContain('50 kHz');
  });

  it('stays out of sight in a C file with no ePWM code', async () => {
    await vscode.openFile('buck.c');
    await status().waitFor();
    await vscode.openFile('plain.c');
    await status().waitFor({ state: 'hidden' });
    await titleButton().waitFor({ state: 'hidden' });
  });

  it('inserts a set-up, after it has turned down a frequency with no unit', async () => {
    await vscode.openFile('empty.c');
    await vscode.runCommand('ePWM: Insert ePWM Set-up');
    await vscode.pick('Three-phase');
    await vscode.answer('Frequency', '25');
    await vscode.quickInput.getByText('with its unit').waitFor();
    await vscode.answer('Frequency', '25 kHz');
    await vscode.answer('Duty', '30');
    await vscode.answer('Dead Time', '1 us');
    await vscode.editor.root
      .locator('.codelens-decoration', { hasText: '25 kHz' })
      .first()
      .waitFor();
    expect(await warnings()).toBe(0);
  });

  it('shows what was read, and changes the entry function', async () => {
    await vscode.openFile('header.c');
    await status().click();
    await vscode.pick('Show What Was Read');
    const report = vscode.page.locator('.monaco-editor[data-uri^="epwm-reading"] .view-lines');
    await report.getByText('period.h').waitFor();
    await vscode.runCommand('ePWM: Choose Entry Function');
    await vscode.pick('setUpBuck');
    await expect
      .poll(async () => (await report.innerText()).replace(/\s+/g, ' '))
      .toContain('your choice');
    await closeOtherGroups();
  });

  it('changes the device and the clock from the status bar, and saves them', async () => {
    const statusText = () => status().innerText();
    await vscode.openFile('range.c');
    await expect.poll(statusText).toContain('F28335 (assumed), 150 MHz (assumed)');
    await status().click();
    await vscode.pick('Device');
    await vscode.pick('F2808');
    await expect.poll(statusText).toContain('F2808 (set), 100 MHz (assumed)');
    await status().click();
    await vscode.pick('Clock');
    await vscode.answer('System Clock', '60');
    await expect.poll(statusText).toContain('F2808 (set), 60 MHz (set)');
    await expect.poll(editorText).toMatch(/1499.*40 kHz/);
    const saved = readFileSync(path.join(vscode.folder, '.vscode', 'settings.json'), 'utf8');
    expect(JSON.parse(saved)).toEqual({ 'epwm.device': 'F2808', 'epwm.sysclkMHz': 60 });
  });

  it('names a wrong setting, as text', async () => {
    await vscode.openFile('range.c');
    vscode.writeFile('.vscode/settings.json', '{ "epwm.device": "[click](command:noop)" }');
    const toast = vscode.page.locator('.notification-toast', { hasText: 'is not a known part' });
    expect(await toast.innerText()).toContain('command:noop');
    expect(await toast.locator('.notification-list-item-message a').count()).toBe(0);
    vscode.writeFile('.vscode/settings.json', '{}');
    await status().locator('.codicon-pulse').waitFor();
  });

  it('names the limits that a run passes in one notification', async () => {
    vscode.writeFile(
      'limits/deep.c',
      `int f(int n) { return f(n + 1); }\nlong big[2000000000];\nvoid main(void) {\nEPwm1Regs.CMPB = big[1];\nf(1);\n}\n`,
    );
    await vscode.openFile('limits/deep.c');
    const toasts = vscode.page.locator('.notification-toast', { hasText: 'analysed in part' });
    await expect
      .poll(() => toasts.allInnerTexts())
      .toEqual([expect.stringMatching(/4,194,304 words[^]*limit of 256/)]);
    await vscode.runCommand('Notifications: Clear All Notifications');
  });

  it('opens an example and its waveform from the walkthrough', async () => {
    await vscode.runCommand('Welcome: Open Walkthrough');
    await vscode.pick('Get Started with ePWM Studio');
    const steps = vscode.page.locator('.gettingStartedContainer');
    await steps.getByText('Open the Buck Converter').click();
    await vscode.page
      .locator('.monaco-editor[data-uri^="untitled"] .codelens-decoration')
      .first()
      .waitFor();
    await steps.getByText('See the waveform').first().click();
    await steps.getByRole('button', { name: 'Show Waveform', exact: true }).click();
    await expect.poll(() => vscode.page.locator('.tab', { hasText: /^Waveform/ }).count()).toBe(1);
  });
});

describe('Restricted Mode', () => {
  let vscode: Workbench;

  beforeAll(async () => {
    const settings = { 'security.workspace.trust.startupPrompt': 'never' };
    vscode = await Workbench.open({ files: FILES, settings, untrusted: true });
  });
  afterAll(() => vscode?.close());

  it('has squiggles, hovers and the waveform all the same', async () => {
    await vscode.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await vscode.openFile('range.c');
    await vscode.editor.root.locator('.squiggly-warning').waitFor();
    expect(await vscode.editor.hover('1499')).toContain('100 kHz');
    await vscode.runCommand('ePWM: Show Waveform');
    await expect.poll(() => vscode.webview.locator('body').innerText()).toContain('EPWM1A');
  });
});

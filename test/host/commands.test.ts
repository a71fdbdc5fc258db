import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import {
  BUCK,
  configure,
  eventually,
  expectProblems,
  hoverText,
  openC,
  Project,
  replace,
  reset,
  tabs,
} from './helpers';

const { executeCommand } = vscode.commands;

/** Runs a command and accepts what each of its questions proposes, until it is done. */
async function acceptDefaults(command: string): Promise<void> {
  let done = false;
  const running = executeCommand(command).then(() => (done = true));
  await eventually(async () => {
    await executeCommand('workbench.action.acceptSelectedQuickOpenItem');
    await sleep(200);
    assert.ok(done, `${command} is still asking.`);
  });
  await running;
}

async function showReading(): Promise<vscode.TextDocument> {
  await executeCommand('epwm.showReading');
  return eventually(() => {
    const report = vscode.window.activeTextEditor?.document;
    assert.equal(report?.uri.scheme, 'epwm-reading');
    return report!;
  });
}

describe('commands', () => {
  afterEach(reset);

  it('registers each one that the manifest offers', async () => {
    await openC(BUCK);
    const { contributes } = vscode.extensions.getExtension('epwm-studio.epwm-studio')!.packageJSON;
    const registered = await vscode.commands.getCommands();
    for (const { command } of contributes.commands)
      assert.ok(registered.includes(command), command);
  });

  for (const command of ['epwm.showWaveform', 'epwm.sweep']) {
    it(`opens one panel with ${command}`, async () => {
      const { uri } = await openC(BUCK);
      await executeCommand(command, uri);
      await executeCommand(command, uri);
      await eventually(() => {
        assert.equal(
          tabs().filter(({ input }) => input instanceof vscode.TabInputWebview).length,
          1,
        );
      });
    });
  }

  it('shows what was read, with links, and keeps it current', async () => {
    const project = new Project({
      'pwm.c': `#include "board.h"\n#include "lost.h"\n${BUCK}`,
      'board.h': '#define LEGS 1\n',
    });
    const source = await project.open('pwm.c');
    const report = await showReading();
    assert.match(report.getText(), /Device: F28335\n +assumed/);
    assert.match(report.getText(), /Entry: setUpBuck/);
    assert.match(report.getText(), /Unresolved includes \(1\)\n {2}lost\.h .*pwm\.c:2\n/);
    assert.match(report.getText(), /Files read \(2\)\n {2}pwm\.c\n {2}board\.h\n/);

    const links = await executeCommand<vscode.DocumentLink[]>(
      'vscode.executeLinkProvider',
      report.uri,
    );
    const link = links.find(({ range }) => report.getText(range) === 'pwm.c:2');
    assert.equal(link?.target?.toString(), source.uri.with({ fragment: 'L2' }).toString());

    await replace(source, '#include "lost.h"', '');
    await eventually(() => assert.match(report.getText(), /Unresolved includes: none/));
  });

  it('goes on without a wrong setting, and names it', async () => {
    await configure('device', 'STM32');
    const document = await openC(BUCK);
    assert.match(await hoverText(document, '1499'), /100 kHz/);
    assert.match((await showReading()).getText(), /epwm\.device: "STM32" is not a known part/);
  });

  it('goes back to detecting the device, over a setting of the user', async () => {
    await configure('device', 'F2808');
    const document = await openC(BUCK.replace('1499', '999'));
    assert.match(await hoverText(document, '999'), /100 kHz/);
    await acceptDefaults('epwm.chooseDevice');
    await eventually(async () => assert.match(await hoverText(document, '999'), /150 kHz/));
    await vscode.workspace.getConfiguration('epwm').update('device', undefined, false);
  });

  it('saves the clock in the workspace', async () => {
    await configure('sysclkMHz', 120);
    await openC(BUCK);
    await acceptDefaults('epwm.chooseClock');
    const configuration = vscode.workspace.getConfiguration('epwm');
    assert.equal(configuration.inspect('sysclkMHz')?.workspaceValue, 120);
    await configuration.update('sysclkMHz', undefined, false);
  });

  it('leaves the entry function automatic unless one is chosen', async () => {
    await openC(BUCK);
    await acceptDefaults('epwm.chooseEntry');
    assert.match((await showReading()).getText(), /Entry: setUpBuck\n +no main/);
  });

  it('inserts a set-up for 20 kHz that lints clean', async () => {
    const document = await openC('int count;\n');
    await acceptDefaults('epwm.insertSetup');
    assert.match(document.getText(), /^int count;$/m);
    assert.match(await hoverText(document, 'TBPRD ='), /20 kHz/);
    await expectProblems(document, []);
  });

  it('gives a second set-up of the same kind another name', async () => {
    const document = await openC('int count;\n');
    await acceptDefaults('epwm.insertSetup');
    await acceptDefaults('epwm.insertSetup');
    assert.equal(new Set(document.getText().match(/^void \w+/gm)).size, 2);
  });

  it('opens a copy of an example', async () => {
    await executeCommand('epwm.openExample', 'buck.c');
    const { document } = vscode.window.activeTextEditor!;
    assert.ok(document.isUntitled);
    assert.match(await hoverText(document, '1499'), /100 kHz/);
  });

  it('opens the lint rules', async () => {
    await executeCommand('epwm.showRules');
    await eventually(() => assert.ok(tabs().some(({ label }) => label.includes('rules.md'))));
  });
});

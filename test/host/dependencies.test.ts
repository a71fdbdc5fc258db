import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as vscode from 'vscode';
import { BUCK, configure, eventually, hoverText, openC, Project, replace, reset } from './helpers';

const SOURCE = `#include "period.h"\n${BUCK.replace('1499', 'PERIOD')}`;
const header = (period: number) => `#define PERIOD ${period}\n`;

function expectFrequency(document: vscode.TextDocument, frequency: RegExp) {
  return eventually(async () => assert.match(await hoverText(document, 'TBPRD'), frequency));
}

/** A watcher takes a moment to start, and tells of no change made before. So it is made again. */
function changeUntil(change: () => void, document: vscode.TextDocument, frequency: RegExp) {
  let last = 0;
  return eventually(async () => {
    if (Date.now() - last > 3000) {
      change();
      last = Date.now();
    }
    assert.match(await hoverText(document, 'TBPRD'), frequency);
  });
}

describe('what a file depends on', () => {
  afterEach(reset);

  it('takes unsaved text of a header, and the disk again once that is thrown away', async () => {
    const project = new Project({ 'pwm.c': SOURCE, 'period.h': header(1499) });
    const source = await project.open('pwm.c');
    await expectFrequency(source, /100 kHz/);
    await replace(await project.open('period.h'), '1499', '2999');
    await expectFrequency(source, /50 kHz/);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await expectFrequency(source, /100 kHz/);
  });

  it('follows a header that changes on the disk', async () => {
    const project = new Project({ 'pwm.c': SOURCE, 'period.h': header(1499) });
    const source = await project.open('pwm.c');
    await expectFrequency(source, /100 kHz/);
    await changeUntil(() => project.write('period.h', header(2999)), source, /50 kHz/);
  });

  it('finds a missing header once it is created', async () => {
    const project = new Project({ 'pwm.c': SOURCE });
    const source = await project.open('pwm.c');
    await expectFrequency(source, /unknown/i);
    await changeUntil(() => project.write('period.h', header(2999)), source, /50 kHz/);
  });

  it('follows a project file', async () => {
    const commands = (period: number) =>
      JSON.stringify([
        { directory: project.folder, file: 'pwm.c', command: `cl2000 -DPERIOD=${period} pwm.c` },
      ]);
    const project = new Project({ 'pwm.c': SOURCE });
    project.write('compile_commands.json', commands(1499));
    const source = await project.open('pwm.c');
    await expectFrequency(source, /100 kHz/);
    await changeUntil(
      () => project.write('compile_commands.json', commands(2999)),
      source,
      /50 kHz/,
    );
  });

  it('follows a header outside the workspace, which epwm.includePaths leads to', async () => {
    const headers = new Project({ 'period.h': header(1499) }, realpathSync.native(tmpdir()));
    const source = await openC(SOURCE);
    await configure('includePaths', [headers.folder]);
    await expectFrequency(source, /100 kHz/);
    await changeUntil(() => headers.write('period.h', header(2999)), source, /50 kHz/);
  });

  it('follows epwm.defines, epwm.device and epwm.sysclkMHz', async () => {
    const source = await openC(SOURCE);
    await configure('defines', ['PERIOD=999']);
    await expectFrequency(source, /150 kHz/);
    await configure('device', 'F2808');
    await expectFrequency(source, /100 kHz/);
    await configure('sysclkMHz', 60);
    await expectFrequency(source, /60 kHz/);
  });
});

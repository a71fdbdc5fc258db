import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const PATIENCE_MS = 45_000;

/** 1500 ticks of 150 MHz make 100 kHz, and 600 of them are 40 %. */
export const BUCK = `void setUpBuck(void)
{
    EPwm1Regs.TBCTL.bit.CTRMODE = TB_COUNT_UP;
    EPwm1Regs.TBCTL.bit.HSPCLKDIV = TB_DIV1;
    EPwm1Regs.TBPRD = 1499;
    EPwm1Regs.CMPA.half.CMPA = 600;
    EPwm1Regs.AQCTLA.bit.ZRO = AQ_SET;
    EPwm1Regs.AQCTLA.bit.CAU = AQ_CLEAR;
}
`;

const workspace = vscode.workspace.workspaceFolders![0]!.uri.fsPath;
const folders = new Set<string>();
const changedSettings = new Set<string>();

/** Repeats the assertions until they hold. */
export async function eventually<T>(check: () => T | Thenable<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** A folder of files, which `reset` removes so that no test finds the headers of another. */
export class Project {
  readonly folder: string;

  constructor(files: Record<string, string>, parent = workspace) {
    this.folder = path.join(parent, `project ${Math.random().toString(36).slice(2)} é`);
    folders.add(this.folder);
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  write(name: string, text: string): void {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }

  /** As a user does: `openTextDocument` would keep the document alive after its tab closes. */
  async open(name: string): Promise<vscode.TextDocument> {
    const uri = vscode.Uri.file(path.join(this.folder, name));
    await vscode.commands.executeCommand('vscode.open', uri, { preview: false });
    return eventually(async () => {
      const document = vscode.window.activeTextEditor?.document;
      assert.equal(document?.uri.toString(), uri.toString());
      await vscode.extensions.getExtension('epwm-studio.epwm-studio')!.activate();
      return document!;
    });
  }
}

export function openC(text: string, name = 'pwm.c'): Promise<vscode.TextDocument> {
  return new Project({ [name]: text }).open(name);
}

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const offset = document.getText().indexOf(text);
  assert.ok(offset >= 0, `The document has no "${text}".`);
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + text.length));
}

export async function replace(document: vscode.TextDocument, old: string, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, old), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function configure(key: string, value: unknown): Promise<void> {
  changedSettings.add(key);
  await vscode.workspace.getConfiguration('epwm').update(key, value, true);
}

export async function hoverText(document: vscode.TextDocument, text: string): Promise<string> {
  const contents = await hoverContents(document, text);
  return contents
    .map(({ value }) => value.replaceAll('\\', '').replaceAll('\u00a0', ' '))
    .join('\n');
}

export async function hoverContents(document: vscode.TextDocument, text: string) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    rangeOf(document, text).start.translate(0, 1),
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

function ruleOf({ code }: vscode.Diagnostic): unknown {
  return typeof code === 'object' ? code.value : code;
}

/** Waits until the errors and warnings of a document are those of these rules. */
export function expectProblems({ uri }: vscode.TextDocument, rules: string[]) {
  return eventually(() => {
    const problems = vscode.languages
      .getDiagnostics(uri)
      .filter(({ severity }) => severity <= vscode.DiagnosticSeverity.Warning);
    assert.deepEqual(problems.map(ruleOf), rules);
    return problems;
  });
}

export function tabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** Closes every editor, undoes `configure` and removes the projects. */
export async function reset(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  for (const key of changedSettings) await configure(key, undefined);
  changedSettings.clear();
  for (const folder of folders) rmSync(folder, { recursive: true, maxRetries: 5 });
  folders.clear();
}

// A second extension in the same extension host. It edits and measures when the benchmark asks.
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import * as vscode from 'vscode';
import type { Position } from '../../src/c/source';
import { type Blocks, BlockWatch } from './blocks';
import { bytesOfAllThreads } from './heaps';

let watch: BlockWatch | undefined;

function documentInView(): vscode.TextDocument {
  const document = vscode.window.visibleTextEditors[0]?.document;
  if (!document) throw new Error('No file is open.');
  return document;
}

const actions = {
  async open(file: string): Promise<void> {
    const viewColumn = vscode.ViewColumn.One;
    await vscode.window.showTextDocument(vscode.Uri.file(file), { viewColumn });
  },

  /** Replaces the number there, and gives its hover, which waits for the analysis. */
  async edit({ position, value }: { position: Position; value: number }): Promise<string> {
    const document = documentInView();
    const at = new vscode.Position(position.line, position.character);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(
      document.uri,
      document.getWordRangeAtPosition(at) ?? new vscode.Range(at, at),
      `${value}`,
    );
    await vscode.workspace.applyEdit(edit);
    const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
      'vscode.executeHoverProvider',
      document.uri,
      at,
    );
    return hovers
      .flatMap(({ contents }) => contents.map((it) => (typeof it === 'string' ? it : it.value)))
      .join('');
  },

  async openPanel(): Promise<void> {
    await vscode.commands.executeCommand('epwm.showWaveform', documentInView().uri);
  },

  async closePanel(): Promise<void> {
    const { tabGroups } = vscode.window;
    const tabs = tabGroups.all.flatMap((group) => group.tabs);
    await tabGroups.close(tabs.filter(({ input }) => input instanceof vscode.TabInputWebview));
  },

  /** Since the last time that this was asked. */
  async longestBlock(): Promise<Blocks> {
    return (watch ??= new BlockWatch()).take();
  },

  memory: bytesOfAllThreads,
};

export type Actions = typeof actions;

export interface Reply {
  readonly result?: unknown;
  readonly error?: string;
}

async function serve(line: string): Promise<Reply> {
  const [name, parameter] = JSON.parse(line) as [keyof Actions, never];
  try {
    return { result: await actions[name](parameter) };
  } catch (error) {
    return { error: String(error) };
  }
}

export function activate(): void {
  const socket = connect(Number(process.env.EPWM_BENCH_PORT), '127.0.0.1').setNoDelay();
  createInterface(socket).on('line', (line) => {
    void serve(line).then((reply) => socket.write(`${JSON.stringify(reply)}\n`));
  });
}

import * as vscode from 'vscode';
import type { Analyses } from '../analyses';
import { targetDocument } from '../documents';
import { messageOf, warn } from '../messages';

/** Keeps the document analysed while the action runs, and shows the user why it fails. */
export async function withAnalysis(
  analyses: Analyses,
  document: vscode.TextDocument,
  action: () => Promise<void>,
): Promise<void> {
  const demand = analyses.demand(document);
  try {
    await action();
  } catch (error) {
    void warn(messageOf(error));
  } finally {
    demand.dispose();
  }
}

export function registerDocumentCommand(
  analyses: Analyses,
  command: string,
  action: (document: vscode.TextDocument) => Promise<void>,
): vscode.Disposable {
  return vscode.commands.registerCommand(command, async (uri: unknown) => {
    const document = await targetDocument(uri);
    if (document) await withAnalysis(analyses, document, () => action(document));
    else void warn('Open a C file first.');
  });
}

import * as vscode from 'vscode';
import { basename } from '../../project/paths';
import type { AnalysisManager } from '../analysis-manager';
import { warn } from '../messages';
import { SECTION } from '../settings';

/** Time to finish typing a setting, each half of which would be wrong. */
const SETTLE_MS = 1000;

/** Tells of wrong settings, limits and failures, each once. The status bar keeps showing them. */
export function registerNotices(manager: AnalysisManager): vscode.Disposable {
  const told = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  const tell = async (
    text: string,
    button: string,
    command: [string, unknown],
    topic = text,
  ): Promise<void> => {
    if (told.has(topic)) return;
    told.add(topic);
    if (await warn(text, button)) await vscode.commands.executeCommand(...command);
  };

  const review = (document: vscode.TextDocument): void => {
    const { summary, error } = manager.outcomeOf(document) ?? {};
    const name = basename(document.uri.path);
    if (error) {
      console.error(error);
      const text = `${name} could not be analysed. ${error.message}`;
      void tell(text, 'Show Logs', ['workbench.action.showLogs', undefined]);
    }
    for (const problem of summary?.settingProblems ?? []) {
      void tell(problem, 'Open Settings', ['workbench.action.openSettings', `${SECTION}.`]);
    }
    for (const limit of summary?.limitsMet ?? []) {
      const text = `${name} was analysed in part. ${limit}`;
      // The files of a project meet the same limit, and a message for each would bury the panel.
      void tell(text, 'Show What Was Read', ['epwm.showReading', document.uri], limit);
    }
  };

  return vscode.Disposable.from(
    new vscode.Disposable(() => clearTimeout(timer)),
    manager.onDidAnalyse(() => {
      clearTimeout(timer);
      timer = setTimeout(() => manager.documents.forEach(review), SETTLE_MS);
    }),
  );
}

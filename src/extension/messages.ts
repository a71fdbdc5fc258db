import * as vscode from 'vscode';

/** A notification turns `[label](command:...)` into a link, and file names and code are quoted here. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** Resolves when the notification closes, with the button that was pressed. */
export function warn(text: string, ...buttons: string[]): Thenable<string | undefined> {
  return vscode.window.showWarningMessage(`ePWM Studio: ${withoutLinks(text)}`, ...buttons);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

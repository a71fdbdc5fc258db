import * as vscode from 'vscode';
import type { Adjustment } from '../../panel/protocol';
import type { Analyses } from '../analyses';
import { toRange, uriOf } from '../documents';

/** Writes dragged values into their literals, each as one undoable edit. */
export class Adjuster {
  private previous: Promise<unknown> = Promise.resolve();
  /** The latest run of document versions that differ by these edits alone. */
  private ownEdits?: { readonly since: number; readonly until: number };

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly analyses: Analyses,
  ) {}

  /** False if that is not safe. One at a time, as an edit can move the next one's literal. */
  apply(adjustment: Adjustment): Promise<boolean> {
    const applied = this.previous.then(() => this.write(adjustment));
    this.previous = applied.catch(() => undefined);
    return applied;
  }

  /** The drawing lags behind an edit, so a quick second drag starts from an older version. */
  private get oldestSafeVersion(): number {
    const { version } = this.document;
    return this.ownEdits?.until === version ? this.ownEdits.since : version;
  }

  private async write(adjustment: Adjustment): Promise<boolean> {
    const { document } = this;
    const replacement = await this.analyses.request(document, 'literalReplacement', adjustment);
    if (!replacement) return false;
    const target = await vscode.workspace.openTextDocument(uriOf(replacement.location.file));
    const range = toRange(replacement.location.range);
    const since = this.oldestSafeVersion;
    const isSafe = since <= adjustment.version && adjustment.version <= document.version;
    if (!isSafe || target.getText(range) !== replacement.before) return false;
    if (replacement.after === replacement.before) return true;
    const until = document.version + 1;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(target.uri, range, replacement.after);
    const applied = await vscode.workspace.applyEdit(edit);
    if (applied && target === document) this.ownEdits = { since, until };
    return applied;
  }
}

/** The panel's ties to the editor: going to a line, the line under the cursor, and edits. */
import * as vscode from 'vscode';
import type { Place, PlaceId } from '../../panel/model';
import type { Adjustment } from '../../panel/protocol';
import type { Analyses } from '../analyses';
import { fileOf, toRange, uriOf } from '../documents';

/** Shows the place beside the panel, which keeps the focus. */
export async function reveal(place: Place, panelColumn?: vscode.ViewColumn): Promise<void> {
  const visible = vscode.window.visibleTextEditors;
  const editor = visible.find(({ document }) => fileOf(document.uri) === place.file) ?? visible[0];
  const besidePanel =
    panelColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
  await vscode.window.showTextDocument(uriOf(place.file), {
    viewColumn: editor?.viewColumn ?? besidePanel,
    selection: toRange(place.range),
    preserveFocus: true,
  });
}

export function placesUnderCursor(editor: vscode.TextEditor, places: readonly Place[]): PlaceId[] {
  const file = fileOf(editor.document.uri);
  const { line } = editor.selection.active;
  return places.flatMap(({ file: theirs, range }, id) =>
    theirs === file && range.start.line <= line && line <= range.end.line ? [id] : [],
  );
}

/** Writes a dragged value into its literal, as one undoable edit. False if that is not safe. */
export async function applyAdjustment(
  analyses: Analyses,
  document: vscode.TextDocument,
  adjustment: Adjustment,
): Promise<boolean> {
  const replacement = await analyses.request(document, 'literalReplacement', adjustment);
  if (!replacement) return false;
  const target = await vscode.workspace.openTextDocument(uriOf(replacement.location.file));
  const range = toRange(replacement.location.range);
  if (document.version !== adjustment.version || target.getText(range) !== replacement.before) {
    return false;
  }
  if (replacement.after === replacement.before) return true;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(target.uri, range, replacement.after);
  return vscode.workspace.applyEdit(edit);
}

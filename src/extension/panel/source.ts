/** The panel's ties to the editor: going to a line, and the line under the cursor. */
import * as vscode from 'vscode';
import type { Place, PlaceId } from '../../panel/model';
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

import { TextEdit, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { REQUESTS, type Destination, type GeneratedEdit } from '../../../server/src/service/protocol';
import { toRange } from '../locations';
import type { Server } from '../server';

export async function writeValues(server: Server, destination: Destination, values: string, style?: string): Promise<void> {
  await applyEdit(await server.request(REQUESTS.generate, { ...destination, values, style }));
}

/** Applies the server's edit as one undo step, and only to the text that it was made for. */
export async function applyEdit({ uri, version, edits, confirmation }: GeneratedEdit): Promise<void> {
  if (confirmation && !(await window.showWarningMessage(confirmation, { modal: true }, 'Write'))) return;
  const document = await workspace.openTextDocument(Uri.parse(uri));
  const edit = new WorkspaceEdit();
  edit.set(
    document.uri,
    edits.map(({ range, newText }) => TextEdit.replace(toRange(range), newText)),
  );
  if (document.version !== version) {
    throw new Error('The file changed in the meantime, so nothing was written. Run the command again.');
  }
  if (!(await workspace.applyEdit(edit))) throw new Error('The editor did not accept the edit, so nothing was written.');
}

import { Range, Uri, window, type TextDocumentShowOptions, type TextEditor } from 'vscode';
import type * as protocol from '../../server/src/service/protocol';

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function visibleEditor(uri: string): TextEditor | undefined {
  const wanted = Uri.parse(uri).toString();
  return window.visibleTextEditors.find((editor) => editor.document.uri.toString() === wanted);
}

/** Selects the text, in an editor that already shows its file if there is one. */
export async function showLocation({ uri, range }: protocol.Location, options: TextDocumentShowOptions = {}): Promise<void> {
  const viewColumn = visibleEditor(uri)?.viewColumn ?? options.viewColumn;
  await window.showTextDocument(Uri.parse(uri), { ...options, viewColumn, selection: toRange(range) });
}

import { window } from 'vscode';
import { REQUESTS, type ArraySummary, type Position } from '../../server/src/service/protocol';
import { formatSize, inert } from './format';
import { requireSourceEditor } from './languages';
import type { Server } from './server';

/** Code actions and hover links name a place. The palette passes nothing, and menus pass a Uri object. */
function placeOf([uri, position]: readonly unknown[]): { uri: string; position: Position } {
  if (typeof uri === 'string' && position) return { uri, position: position as Position };
  const { document, selection } = requireSourceEditor();
  return { uri: document.uri.toString(), position: { line: selection.active.line, character: selection.active.character } };
}

/** The array that a command is about: the one at its place, or else one that the user picks from the file. */
export async function chooseArray(server: Server, commandArguments: readonly unknown[]): Promise<ArraySummary | undefined> {
  const { arrays, atPosition } = await server.request(REQUESTS.listArrays, placeOf(commandArguments));
  if (atPosition) return atPosition;
  if (arrays.length === 0) throw new Error('This file declares no arrays.');
  const items = arrays.map((summary) => ({
    label: inert(summary.name),
    description: inert(`${summary.type} · ${formatSize(summary.size)} · line ${summary.location.range.start.line + 1}`),
    summary,
  }));
  return (await window.showQuickPick(items, { placeHolder: 'Choose an array', matchOnDescription: true }))?.summary;
}

import { window, type QuickPickItem } from 'vscode';
import { REQUESTS, type ArraySummary, type Position } from '../../server/src/service/protocol';
import { formatSize, inert } from './format';
import { requireSourceEditor } from './languages';
import type { Server } from './server';

export interface Place {
  readonly uri: string;
  readonly position: Position;
}

const PICK = { placeHolder: 'Choose an array', matchOnDescription: true };

/** Code actions and hover links name a place. The palette passes nothing, and menus pass a Uri object. */
export function placeOf([uri, position]: readonly unknown[]): Place {
  if (typeof uri === 'string' && position) return { uri, position: position as Position };
  const { document, selection } = requireSourceEditor();
  return { uri: document.uri.toString(), position: { line: selection.active.line, character: selection.active.character } };
}

function itemsFor(arrays: readonly ArraySummary[]): (QuickPickItem & { subject: ArraySummary })[] {
  return arrays.map((summary) => ({
    label: inert(summary.name),
    description: inert(`${summary.type} · ${formatSize(summary.size)} · line ${summary.location.range.start.line + 1}`),
    subject: summary,
  }));
}

/** The array that a command is about: the one at its place, or else one that the user picks from the file. */
export async function chooseArray(server: Server, commandArguments: readonly unknown[]): Promise<ArraySummary | undefined> {
  const { arrays, atPosition } = await server.request(REQUESTS.listArrays, placeOf(commandArguments));
  if (atPosition) return atPosition;
  if (arrays.length === 0) throw new Error('This file declares no arrays.');
  return (await window.showQuickPick(itemsFor(arrays), PICK))?.subject;
}

/** The same for a command that can also declare a table, in which case it gets the place. */
export async function chooseArrayOrPlace(
  server: Server,
  commandArguments: readonly unknown[],
): Promise<ArraySummary | Place | undefined> {
  const place = placeOf(commandArguments);
  const { arrays, atPosition } = await server.request(REQUESTS.listArrays, place);
  if (arrays.length === 0) return atPosition ?? place;
  const items = [{ label: '$(add) A new table at the cursor', subject: place }, ...itemsFor(arrays)];
  return (await window.showQuickPick(items, PICK))?.subject;
}

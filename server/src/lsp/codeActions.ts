import type { CodeAction, CodeActionParams, Range, WorkspaceEdit } from 'vscode-languageserver/node';
import { LIMITS } from '../base/limits';
import type { TextEdit } from '../base/text';
import { Paused } from '../evaluate/run/longWork';
import type { Action, EditAction } from '../service/actions';
import type { Document } from '../service/document';
import { FIX_ALL } from '../service/protocol';
import type { Snapshot } from '../service/service';
import type { Client } from './client';
import { toDiagnostic } from './diagnostics';
import { LSPErrorCodes, ResponseError } from './library';
import { tools } from './parts';
import type { Session } from './session';

/** Enough to list the same actions again, so that the server keeps nothing between a list and its resolve. */
interface Origin {
  readonly uri: string;
  readonly version?: number;
  readonly range: Range;
}

const CONFIRMATION = 'confirmation';

function workspaceEdit({ can }: Client, document: Document, textEdits: readonly TextEdit[]): WorkspaceEdit {
  const { uri, version = null } = document;
  const edits = document.editsOf(textEdits);
  if (!can.checkVersions) return { changes: { [uri]: edits } };
  const characters = edits.reduce((sum, { newText }) => sum + newText.length, 0);
  const asksFirst = can.confirmEdits && characters > LIMITS.unconfirmedCharacters;
  if (!asksFirst) return { documentChanges: [{ textDocument: { uri, version }, edits }] };
  return {
    documentChanges: [{ textDocument: { uri, version }, edits: edits.map((edit) => ({ ...edit, annotationId: CONFIRMATION })) }],
    changeAnnotations: {
      [CONFIRMATION]: { label: `Add ${(characters / (1 << 20)).toFixed(1)} MiB of source`, needsConfirmation: true },
    },
  };
}

/** Undefined for an action that this client cannot run, or whose inline edit turns out to be refused. */
function toCodeAction(client: Client, document: Document, range: Range, action: Action): CodeAction | undefined {
  const { uri, version } = document;
  const { title, kind } = action;
  if ('command' in action) {
    return client.can.runCommands
      ? { title, kind, command: { title, command: action.command, arguments: [uri, range.start] } }
      : undefined;
  }
  const { isPreferred, finding } = action;
  const listed = { title, kind, isPreferred, diagnostics: finding && [toDiagnostic(document, finding)] };
  if (client.can.resolveEdits) return { ...listed, data: { uri, version, range } satisfies Origin };
  try {
    const edits = action.edits();
    return edits.length > 0 ? { ...listed, edit: workspaceEdit(client, document, edits) } : undefined;
  } catch (error) {
    if (error instanceof Paused) throw error;
    client.logFault(error);
    return undefined;
  }
}

export function serveCodeActions(session: Session): void {
  const { connection, client, service } = session;
  const lightbulb = (snapshot: Snapshot, range: Range): Action[] =>
    tools().actionsAt(snapshot, snapshot.document.offsetsOf(range), client.logFault);

  connection.onCodeAction(
    session.offer(
      ({ textDocument, range, context }: CodeActionParams) => {
        const only = context?.only?.length ? context.only : ['quickfix', 'refactor'];
        const isWanted = (kind: string): boolean => only.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`));
        if (!['quickfix', 'refactor.rewrite', FIX_ALL].some(isWanted)) return [];
        const snapshot = service.snapshot(textDocument.uri);
        const actions = [
          ...(isWanted('quickfix') || isWanted('refactor.rewrite') ? lightbulb(snapshot, range) : []),
          ...(isWanted(FIX_ALL) && tools().mayHaveSafeFix(snapshot) ? [tools().fixAllAction(snapshot)] : []),
        ];
        return actions
          .filter(({ kind }) => isWanted(kind))
          .flatMap((action) => toCodeAction(client, snapshot.document, range, action) ?? []);
      },
      () => [],
    ),
  );

  connection.onCodeActionResolve(
    session.answer((listed: CodeAction) => {
      if (!listed.data) return listed;
      const { uri, version, range } = listed.data as Origin;
      const snapshot = service.snapshot(uri);
      const actions = listed.kind === FIX_ALL ? [tools().fixAllAction(snapshot)] : lightbulb(snapshot, range);
      const action = actions.find((each): each is EditAction => each.title === listed.title && 'edits' in each);
      if (!action || snapshot.document.version !== version) {
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed since this was offered.');
      }
      return { ...listed, edit: workspaceEdit(client, snapshot.document, action.edits()) };
    }),
  );
}

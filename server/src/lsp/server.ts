import type { ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { FIX_ALL } from '../service/protocol';
import { tuneForLongWork, tuneForStart } from '../system/engine';
import { serveCodeActions } from './codeActions';
import { serveCustomRequests } from './customRequests';
import { serveCompletion, serveHover, serveInlayHints } from './features';
import { CodeActionKind, TextDocumentSyncKind, createConnection } from './library';
import { Session } from './session';
import { followDisk, followDocuments, followSettings } from './synchronize';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL],
    resolveProvider: true,
  },
  // With `{` as a trigger, the Enter that follows it would accept a table.
  completionProvider: { resolveProvider: true },
  inlayHintProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const HANDLERS = [
  followDocuments,
  followDisk,
  serveHover,
  serveCodeActions,
  serveCompletion,
  serveInlayHints,
  serveCustomRequests,
];

/** Serves one editor over standard input and output, until it says to exit or goes away. */
export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    followSettings(session, params);
    for (const register of HANDLERS) register(session);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'arraysmith', version } };
  });
  // The build saves bytecode on exit, and V8 accepts it only under the flags that it was saved with.
  connection.onShutdown(tuneForLongWork);
  connection.listen();
  // Last, since Node's own modules load more slowly once a flag has changed.
  tuneForStart();
}

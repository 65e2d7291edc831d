import type { ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { FIX_ALL } from '../service/actions';
import { loadBundledGrammars } from '../system/grammars';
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
  const grammars = loadBundledGrammars(__dirname);
  connection.onInitialize((params) => {
    const session = new Session(connection, params, grammars);
    followSettings(session, params);
    for (const register of HANDLERS) register(session);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'arraysmith', version } };
  });
  connection.listen();
}

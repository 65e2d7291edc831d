import type { InitializeParams, ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { FIX_ALL } from '../service/protocol';
import { CodeActionKind, TextDocumentSyncKind, createConnection } from './library';
import { handlers } from './parts';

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

const ANSWER_SENT_MS = 5;

/** Serves one editor over standard input and output, until it says to exit or goes away. */
export function startServer(trustedCompilers: readonly string[], afterFirstHover: () => void): void {
  let hasHovered = false;
  let unregistered: InitializeParams | undefined;
  const connection = createConnection(process.stdin, process.stdout, {
    messageStrategy: {
      // The engine loads after the answer to `initialize`, while the editor gets its files ready.
      handleMessage(message, next) {
        const params = unregistered;
        unregistered = undefined;
        if (params) handlers().registerHandlers(connection, params, trustedCompilers);
        const answer = next(message);
        if (!hasHovered && 'method' in message && message.method === 'textDocument/hover') {
          hasHovered = true;
          void Promise.resolve(answer).then(() => setTimeout(afterFirstHover, ANSWER_SENT_MS));
        }
        return answer;
      },
    },
  });
  connection.onInitialize((params) => {
    unregistered = params;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'arraysmith', version } };
  });
  connection.listen();
}

import type { InitializeParams, RequestMessage, ResponseError, ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { FIX_ALL } from '../service/protocol';
import { CodeActionKind, Message, TextDocumentSyncKind, createConnection } from './library';
import { objectionTo, type Phase } from './lifecycle';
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
/** Only a handler can answer a request, so one that comes out of turn is redirected to the handler of this method. */
const REFUSE = 'arraysmith/refuse';

/** Serves one editor over standard input and output, until it says to exit or goes away. */
export function startServer(trustedCompilers: readonly string[], afterFirstHover: () => void): void {
  let hasHovered = false;
  let unregistered: InitializeParams | undefined;
  let phase: Phase = 'starting';
  const connection = createConnection(process.stdin, process.stdout, {
    messageStrategy: {
      handleMessage(message, next) {
        const objection = objectionTo(message, phase);
        if (objection) {
          if (!Message.isRequest(message)) return undefined;
          const redirected: RequestMessage = { ...message, method: REFUSE, params: objection };
          return next(redirected);
        }
        // The engine loads after the answer to `initialize`, while the editor gets its files ready.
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
    phase = 'running';
    return { capabilities: CAPABILITIES, serverInfo: { name: 'arraysmith', version } };
  });
  connection.onShutdown(() => {
    phase = 'shut down';
  });
  connection.onRequest(REFUSE, (objection: ResponseError) => objection);
  connection.listen();
}

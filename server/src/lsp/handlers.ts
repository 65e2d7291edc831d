import type { Connection, InitializeParams } from 'vscode-languageserver/node';
import { serveCodeActions } from './codeActions';
import { serveCustomRequests } from './customRequests';
import { serveCompletion, serveHover, serveInlayHints } from './features';
import { Session } from './session';
import { followDisk, followDocuments, followSettings } from './synchronize';

const HANDLERS = [
  followDocuments,
  followDisk,
  serveHover,
  serveCodeActions,
  serveCompletion,
  serveInlayHints,
  serveCustomRequests,
];

/** For every message after `initialize`. */
export function registerHandlers(connection: Connection, params: InitializeParams): void {
  const session = new Session(connection, params);
  followSettings(session, params);
  for (const register of HANDLERS) register(session);
}

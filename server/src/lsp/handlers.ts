import type { Connection, InitializeParams } from 'vscode-languageserver/node';
import { serveCodeActions } from './codeActions';
import { serveCustomRequests } from './customRequests';
import { serveCompletion, serveHover, serveInlayHints } from './features';
import { Session } from './session';
import { followDocuments, followSettings } from './synchronize';
import { followDisk, watchOutside } from './watchers';

const HANDLERS = [
  followDocuments,
  followDisk,
  watchOutside,
  serveHover,
  serveCodeActions,
  serveCompletion,
  serveInlayHints,
  serveCustomRequests,
];

/** For every message after `initialize`. */
export function registerHandlers(connection: Connection, params: InitializeParams, trusted: readonly string[]): void {
  const session = new Session(connection, params);
  followSettings(session, params, trusted);
  for (const register of HANDLERS) register(session);
}

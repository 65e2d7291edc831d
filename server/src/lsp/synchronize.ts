// Keeps the service in step with the editor's documents, folders and settings.
import type { InitializeParams } from 'vscode-languageserver/node';
import { dirname, isInside } from '../base/paths';
import { Paused } from '../evaluate/run/longWork';
import { asRecord, asStrings } from '../project/json';
import type { Settings } from '../service/protocol';
import { settingsFrom } from '../service/settings';
import { pathOfUri, uriOfPath } from '../system/nativePaths';
import type { Session } from './session';
import { foldersOutside, WORKSPACE_WATCHER } from './watchers';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
} from './library';

const SECTION = 'arraysmith';

/** The first hover and the first findings come before. */
const INDEX_DELAY_MILLISECONDS = 2000;

/** So that the names are ready when a hover needs another file. */
async function indexAround({ service, background }: Session, uri: string): Promise<void> {
  const path = pathOfUri(uri);
  if (path === undefined) return;
  const index = service.neighbours.indexFor(path);
  await background.finish(new Paused(index), () => service.isOpen(uri));
}

export function followDocuments(session: Session): void {
  const { connection, client, service, diagnostics } = session;
  /** Without a watcher, opening or saving a file is the moment to look at the disk again. */
  const lookAgain = (uri: string): void => {
    const path = pathOfUri(uri);
    if (path === undefined || client.can.watchOutside) return;
    const unwatched = [...foldersOutside(session), ...(client.can.watchFiles ? [] : [...service.roots, dirname(path)])];
    if (unwatched.length > 0) service.reload(unwatched);
  };
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    lookAgain(uri);
    service.open(uri, languageId, version, text);
    diagnostics.schedule(uri);
    setTimeout(() => indexAround(session, uri).catch(client.logFault), INDEX_DELAY_MILLISECONDS).unref();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    service.change(uri, version, contentChanges);
    diagnostics.schedule(uri);
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => lookAgain(uri));
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    service.close(uri);
    diagnostics.schedule(uri);
  });
}

/** @param trusted The compilers that the server's command line trusts. */
export function followSettings(
  session: Session,
  { workspaceFolders, rootUri, rootPath }: InitializeParams,
  trusted: readonly string[],
): void {
  const { connection, client, service, compilers, diagnostics } = session;
  let folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : rootPath ? [uriOfPath(rootPath)] : []);
  let pushed: unknown;

  const configure = (sections: readonly unknown[]): void => {
    const settingsAt = (index: number): Settings => settingsFrom(sections[index] ?? pushed);
    const configured = folders.map((uri, index) => ({ path: pathOfUri(uri) ?? '', settings: settingsAt(index) }));
    service.configure(
      configured.filter(({ path }) => path !== ''),
      settingsAt(folders.length),
    );
    diagnostics.clearKept((path) => !service.roots.some((root) => isInside(root, path)));
    // Never from a folder's settings, which a project can bring along.
    const { trustedCompilers } = asRecord(sections[folders.length] ?? pushed);
    if (compilers.trust([...trusted, ...asStrings(trustedCompilers)])) service.reload([]);
  };
  const update = (): void =>
    session.waitFor(async () => {
      const scopes = [...folders, undefined].map((scopeUri) => ({ scopeUri, section: SECTION }));
      const sections = client.can.giveSettings
        ? await connection.workspace.getConfiguration(scopes).catch(client.logFault)
        : undefined;
      configure(sections ?? []);
    });

  configure([]);
  connection.onInitialized(() => {
    update();
    Promise.all([
      client.can.registerForSettings && connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
      client.can.watchFiles &&
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [WORKSPACE_WATCHER] }),
    ]).catch(client.logFault);
  });
  connection.onDidChangeConfiguration((params) => {
    pushed = params?.settings?.[SECTION];
    update();
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    session.waitFor(async () => {
      folders = [...folders.filter((folder) => !removed.some(({ uri }) => uri === folder)), ...added.map(({ uri }) => uri)];
    });
    update();
  });
}

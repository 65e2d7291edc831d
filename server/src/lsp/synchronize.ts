// Keeps the service in step with the editor's documents, folders and settings, and with the disk.
import type { FileEvent, InitializeParams } from 'vscode-languageserver/node';
import { basename, dirname } from '../base/paths';
import { PROJECT_FILE } from '../project/fileKinds';
import { CONFIGURATION_GLOBS } from '../project/workspace';
import type { Settings } from '../service/protocol';
import { settingsFrom } from '../service/settings';
import { pathOfUri, uriOfPath } from '../system/nativePaths';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  FileChangeType,
  WatchKind,
} from './library';
import type { Session } from './session';

const SECTION = 'arraysmith';
const WATCHERS = [
  ...[
    '**/*.{h,hh,hpp,hxx,cuh,inc,inl,ipp,tpp,tcc,def,tbl,tab,c,cc,cpp,cxx,cu,ino,bin}',
    `**/${PROJECT_FILE}`,
    ...CONFIGURATION_GLOBS,
  ].map((globPattern) => ({ globPattern })),
  // Of a folder that is removed or renamed, only the folder itself is reported.
  { globPattern: '**', kind: WatchKind.Delete },
];
/** More changes at once, as after a checkout, are cheaper to forget together. */
const SEPARATE_CHANGES = 50;

export function followDocuments({ connection, client, service, diagnostics }: Session): void {
  /** Without a watcher, opening or saving a file is the moment to look at the disk again. */
  const lookAgain = (uri: string): void => {
    const path = pathOfUri(uri);
    if (path !== undefined && !client.can.watchFiles) service.reload([...service.roots, dirname(path)]);
  };
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    lookAgain(uri);
    service.open(uri, languageId, version, text);
    diagnostics.schedule(uri);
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

export function followDisk({ connection, service, diagnostics }: Session): void {
  /** Whether the change can matter to a file that never read this path. */
  const reachesFar = ({ path, type }: FileEvent & { path: string }): boolean =>
    type === FileChangeType.Created ||
    basename(path) === PROJECT_FILE ||
    (type === FileChangeType.Deleted && service.host.kindOf(path) === 'directory');
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const events = changes.map((change) => ({ ...change, path: pathOfUri(change.uri) ?? '' })).filter(({ path }) => path !== '');
    const paths = events.map(({ path }) => path);
    if (events.length > SEPARATE_CHANGES) service.reload([...service.roots, ...new Set(paths.map(dirname))]);
    else if (events.some(reachesFar)) service.reload(paths);
    else paths.forEach((path) => service.saved(path));
    for (const path of paths) diagnostics.scheduleIfKept(service.uriOf(path));
  });
}

export function followSettings(session: Session, { workspaceFolders, rootUri, rootPath }: InitializeParams): void {
  const { connection, client, service } = session;
  let folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : rootPath ? [uriOfPath(rootPath)] : []);
  let pushed: unknown;

  const configure = (sections: readonly unknown[]): void => {
    const settingsAt = (index: number): Settings => settingsFrom(sections[index] ?? pushed);
    const configured = folders.map((uri, index) => ({ path: pathOfUri(uri) ?? '', settings: settingsAt(index) }));
    service.configure(
      configured.filter(({ path }) => path !== ''),
      settingsAt(folders.length),
    );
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
      client.can.watchFiles && connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }),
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

// Keeps the service in step with the disk.
import { existsSync } from 'node:fs';
import type { Disposable, FileChangeType as ChangeType, FileSystemWatcher } from 'vscode-languageserver/node';
import { basename, dirname, isInside } from '../base/paths';
import { PROJECT_FILE, isCFamily, mayHoldSettings } from '../project/fileKinds';
import { ancestors } from '../project/nearness';
import { pathOfUri, uriOfPath } from '../system/nativePaths';
import { DidChangeWatchedFilesNotification, FileChangeType } from './library';
import type { Session } from './session';

/** Any file may be included or hold flags, and of a folder that is moved only the folder itself is reported. */
export const WORKSPACE_WATCHER: FileSystemWatcher = { globPattern: '**/*' };
const NOISE = /\/(\.git|node_modules|CMakeFiles|\.cache)\//;
/** More changes at once, as after a checkout, are cheaper to forget together. */
const SEPARATE_CHANGES = 50;
const MOST_OUTSIDE_FOLDERS = 100;
const SETTLE_MILLISECONDS = 50;

interface Change {
  readonly path: string;
  readonly type: ChangeType;
}

/** The host may still remember it as missing. */
function isFolderOnDisk(path: string): boolean {
  return existsSync(`${path}/.`);
}

export function followDisk({ connection, service, diagnostics }: Session): void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const read = service.pathsRead();
    const all = changes.map(({ uri, type }) => ({ type, path: pathOfUri(uri) ?? '' })).filter(({ path }) => path !== '');
    let folders: ReadonlySet<string> | undefined;
    const readFolders = (): ReadonlySet<string> => (folders ??= new Set([...read].flatMap(ancestors)));
    const isFolder = ({ path, type }: Change): boolean =>
      type === FileChangeType.Created
        ? isFolderOnDisk(path)
        : service.host.kindOf(path) === 'directory' || readFolders().has(path);
    const events = all.filter((change) => {
      const { path, type } = change;
      if (read.has(path)) return true;
      if (NOISE.test(path)) return false;
      if (isCFamily(path) || /\.bin$|\/compile_commands\.json$/.test(path)) return true;
      return type !== FileChangeType.Changed && (mayHoldSettings(path) || isFolder(change));
    });
    /** Whether the change can matter to a file that never read this path. */
    const reachesFar = ({ path, type }: Change): boolean =>
      type === FileChangeType.Created ||
      (type === FileChangeType.Deleted && !isCFamily(path)) ||
      [PROJECT_FILE, 'compile_commands.json'].includes(basename(path));
    const paths = events.map(({ path }) => path);
    if (events.length > SEPARATE_CHANGES) service.reload([...service.roots, ...new Set(paths.map(dirname))]);
    else if (events.some(reachesFar)) service.reload(paths);
    else paths.forEach((path) => service.saved(path));
    diagnostics.scheduleKept((kept) =>
      all.some(({ path, type }) => (type === FileChangeType.Changed ? path === kept : isInside(path, kept))),
    );
  });
}

/** The folders outside the workspace from which something was read. The system's headers do not change. */
export function foldersOutside({ service }: Session): string[] {
  const isOutside = (path: string): boolean =>
    !service.roots.some((root) => isInside(root, path)) && !/^\/usr\/(include|lib)\//.test(path);
  const files = [...service.pathsRead()].filter((path) => isOutside(path) && service.host.kindOf(path) !== undefined);
  const folders = files.map((path) => (service.host.kindOf(path) === 'directory' ? path : dirname(path)));
  return [...new Set(folders)].slice(0, MOST_OUTSIDE_FOLDERS);
}

/** A pattern that is a string reports nothing outside the workspace folders. */
export function watchOutside(session: Session): void {
  const { connection, client, service } = session;
  const watched = new Map<string, Promise<Disposable | void>>();
  let timer: NodeJS.Timeout | undefined;
  const update = (): void => {
    const folders = foldersOutside(session);
    for (const folder of folders.filter((each) => !watched.has(each))) {
      const watchers = [{ globPattern: { baseUri: uriOfPath(folder), pattern: '*' } }];
      watched.set(
        folder,
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(client.logFault),
      );
    }
    // One that is no longer read may come back, so it is given up only to make room.
    for (const [folder, registration] of watched) {
      if (watched.size <= MOST_OUTSIDE_FOLDERS || folders.includes(folder)) continue;
      watched.delete(folder);
      void registration.then((each) => each?.dispose());
      service.host.invalidate(folder);
    }
  };
  service.onRead = () => {
    clearTimeout(timer);
    if (client.can.watchOutside) timer = setTimeout(update, SETTLE_MILLISECONDS);
  };
}

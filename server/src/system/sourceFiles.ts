import ignore, { type Ignore } from 'ignore';
import type { Host } from '../base/host';
import { resolve } from '../base/paths';
import { Refusal } from '../base/refusal';
import { isFragment, isCFamily } from '../project/fileKinds';
import { ancestors } from '../project/nearness';

interface IgnoreFile {
  readonly directory: string;
  readonly patterns: Ignore;
}

const NEVER_ENTERED = new Set(['.git', '.hg', '.svn', 'node_modules']);

function ignoreFileIn(host: Host, directory: string): IgnoreFile[] {
  const source = host.readText(resolve(directory, '.gitignore'));
  const patterns = source && ignore({ ignorecase: host.machine.platform !== 'linux', allowRelativePaths: true }).add(source.text);
  return patterns ? [{ directory, patterns }] : [];
}

/** Those between a folder and the top of its repository, innermost first. */
function inheritedIgnoreFiles(host: Host, directory: string): IgnoreFile[] {
  const folders = [directory, ...ancestors(directory)];
  const top = folders.findIndex((folder) => host.kindOf(resolve(folder, '.git')) !== undefined);
  const files = folders.slice(1, top + 1).flatMap((folder) => ignoreFileIn(host, folder));
  // A folder that the user names is wanted, even an ignored one.
  return files.filter((file) => !isIgnored([file], `${directory}/`));
}

/** The innermost file with an opinion decides. A folder's path ends in a slash. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], path: string): boolean {
  const verdicts = ignoreFiles.map(({ directory, patterns }) => patterns.test(path.slice(directory.length).replace(/^\//, '')));
  return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

function* walk(host: Host, directory: string, inherited: readonly IgnoreFile[]): Generator<string> {
  const ignoreFiles = [...ignoreFileIn(host, directory), ...inherited];
  for (const name of host.list(directory)) {
    const path = resolve(directory, name);
    const kind = host.kindOf(path);
    if (kind === 'directory') {
      // As in git, a link to a folder is not followed.
      const isLink = host.realPath(path) !== resolve(host.realPath(directory), name);
      if (!isLink && !NEVER_ENTERED.has(name) && !isIgnored(ignoreFiles, `${path}/`)) yield* walk(host, path, ignoreFiles);
    } else if (
      (kind === 'file' || kind === 'oversized') &&
      isCFamily(name) &&
      !isFragment(name) &&
      !isIgnored(ignoreFiles, path)
    ) {
      yield path;
    }
  }
}

/** The named files, and the C and C++ files in the named folders that git does not ignore, each once. Refuses a missing path. */
export function sourceFiles(host: Host, paths: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    const kind = host.kindOf(path);
    if (kind === undefined) throw new Refusal(`${path} does not exist.`);
    return kind === 'directory' ? [...walk(host, path, inheritedIgnoreFiles(host, path))] : [path];
  });
  const byRealPath = new Map<string, string>();
  for (const path of found) if (!byRealPath.has(host.realPath(path))) byRealPath.set(host.realPath(path), path);
  return [...byRealPath.values()];
}

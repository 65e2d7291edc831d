import { dirname, isAbsolute, normalize, resolve } from '../base/paths';
import type { ProjectHost } from './projectHost';

const WILDCARDS: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
const MOST_MATCHES = 256;

/** `*` and `?` stay within a name, and `**` crosses folders. */
export function globPattern(glob: string, flags = ''): RegExp {
  const source = glob
    .replace(/\*{3,}/g, '**')
    .replace(/\*\*\/?|[*?]|[\\^$.|+()[\]{}]/g, (part) => WILDCARDS[part] ?? `\\${part}`);
  return new RegExp(`^${source}$`, flags);
}

/** The existing paths that match, in order. */
export function expandGlob(host: ProjectHost, directory: string, glob: string): string[] {
  const whole = isAbsolute(glob) ? normalize(glob) : normalize(glob).replace(/^(?=.)/, './');
  const fixedEnd = whole.lastIndexOf('/', whole.search(/[*?]|$/));
  let paths = [resolve(directory, whole.slice(0, fixedEnd + 1))];
  // One missing folder, such as `build`, answers for every preset.
  if (host.kindOf(dirname(paths[0])) === undefined) return [];
  for (const segment of whole.slice(fixedEnd + 1).split('/')) {
    paths = paths.flatMap((path) => matchesIn(host, path, segment)).slice(0, MOST_MATCHES);
  }
  return paths.filter((path) => host.kindOf(path) !== undefined);
}

function matchesIn(host: ProjectHost, directory: string, segment: string): string[] {
  if (segment === '**') return foldersBelow(host, [directory], () => true, MOST_MATCHES);
  if (!/[*?]/.test(segment)) return [resolve(directory, segment)];
  const pattern = globPattern(segment);
  return host.list(directory).flatMap((name) => (pattern.test(name) && !name.startsWith('.') ? resolve(directory, name) : []));
}

/** The folders and those inside them, the shallowest first. */
export function foldersBelow(
  host: ProjectHost,
  roots: readonly string[],
  isWanted: (name: string, depth: number) => boolean,
  limit: number,
): string[] {
  const found = roots.map((path) => ({ path, depth: 0 }));
  for (const { path, depth } of found) {
    if (found.length >= limit) break;
    const names = host.folders(path).filter((name) => isWanted(name, depth + 1));
    for (const name of names) found.push({ path: resolve(path, name), depth: depth + 1 });
  }
  return found.slice(0, limit).map(({ path }) => path);
}

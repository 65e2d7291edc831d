import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { basename, isInside, normalize, resolve } from '../base/paths';
import { isCFamily } from './fileKinds';
import { distance } from './nearness';

const SKIPPED = /^(\..*|node_modules|CMakeFiles|__pycache__)$/;

/** The C and C++ files under some folders, listed when first needed. */
export class FileIndex {
  private readonly byRoot = new Map<string, ReadonlySet<string>>();

  constructor(private readonly host: Host) {}

  filesUnder(roots: readonly string[]): string[] {
    for (const root of roots) if (!this.byRoot.has(root)) this.byRoot.set(root, this.walk(root));
    return [...new Set(roots.flatMap((root) => [...this.byRoot.get(root)!]))];
  }

  /** A search for headers by the end of their path. Of two that are equally close, neither is chosen. */
  headerFinder(roots: readonly string[]): (name: string, includer: string) => string | undefined {
    let byName: Map<string, string[]> | undefined;
    return (name, includer) => {
      byName ??= groupByName(this.filesUnder(roots));
      const ending = `/${normalize(name)}`;
      const [best, second] = (byName.get(basename(ending)) ?? [])
        .filter((path) => path.endsWith(ending) && path !== includer)
        .sort((a, b) => distance(includer, a) - distance(includer, b));
      const levelsUp = (path: string): number => Math.floor(distance(includer, path) / 100);
      return second !== undefined && levelsUp(best) === levelsUp(second) ? undefined : best;
    };
  }

  /** Whether a listed folder gained or lost this path. */
  invalidate(path: string): boolean {
    const kind = this.host.kindOf(path);
    const isStale = ([root, files]: [string, ReadonlySet<string>]): boolean => {
      if (
        !isInside(root, path) ||
        path
          .slice(root.length)
          .split('/')
          .some((name) => SKIPPED.test(name))
      ) {
        return false;
      }
      if (isCFamily(path)) return files.has(path) !== (kind !== undefined);
      return kind === 'directory' || (kind === undefined && [...files].some((file) => isInside(path, file)));
    };
    const stale = [...this.byRoot].filter(isStale);
    for (const [root] of stale) this.byRoot.delete(root);
    return stale.length > 0;
  }

  /** Breadth first, so that the limit cuts off only what lies deepest. */
  private walk(root: string): Set<string> {
    const files = new Set<string>();
    const folders = [root];
    const visited = new Set<string>();
    let entries = 0;
    for (const folder of folders) {
      const real = this.host.realPath(folder);
      if (visited.has(real)) continue;
      visited.add(real);
      for (const name of this.host.list(folder)) {
        if (++entries > LIMITS.workspaceEntries) return files;
        if (SKIPPED.test(name)) continue;
        const path = resolve(folder, name);
        if (isCFamily(name)) files.add(path);
        else if (this.host.kindOf(path) === 'directory') folders.push(path);
      }
    }
    return files;
  }
}

function groupByName(paths: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const group = groups.get(basename(path));
    if (group) group.push(path);
    else groups.set(basename(path), [path]);
  }
  return groups;
}

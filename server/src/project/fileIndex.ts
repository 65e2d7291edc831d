import { BoundedCache } from '../base/boundedCache';
import { LIMITS } from '../base/limits';
import { basename, dirname, isInside, normalize, resolve } from '../base/paths';
import { isCFamily, isSkippedFolder, isSource, isStandIn } from './fileKinds';
import { ancestors, byNearness } from './nearness';
import type { ProjectHost } from './projectHost';

const USUAL_PLACE = /^(\/(include|inc|src))?$/i;
const CACHED_TREES = 256;

/** Finds files by looking outwards from one, so that a large workspace is listed only as far as is needed. */
export class FileIndex {
  private readonly trees = new BoundedCache<string, readonly string[]>(CACHED_TREES);
  private readonly listings = new Map<string, ReadonlySet<string>>();
  /** For each of `trees`. The files of a project mostly look for the same headers. */
  private readonly matches = new WeakMap<readonly string[], Map<string, string[]>>();

  constructor(private readonly host: ProjectHost) {}

  /** The source files round a file, in ever wider circles up to `root`. */
  *sourcesAround(path: string, root: string): Generator<string[]> {
    let inner: string | undefined;
    for (const circle of ancestors(path).filter((folder) => isInside(root, folder))) {
      const folders = this.foldersUnder(circle).filter((folder) => inner === undefined || !isInside(inner, folder));
      const sources = folders.flatMap((folder) =>
        [...this.namesIn(folder)].filter(isSource).map((name) => resolve(folder, name)),
      );
      yield byNearness(path, sources);
      inner = circle;
    }
  }

  /**
   * A search for headers by the end of their path: beside the opened file, then in the circles round it and round the
   * includer, the smallest first, and last in the roots that hold neither. Of several that are equally close, none is chosen.
   */
  headerFinder(opened: string, roots: readonly string[]): (name: string, includer: string) => string | undefined {
    const found = new Map<string, string | undefined>();
    const search = (name: string, includer: string): string | undefined => {
      const beside = resolve(dirname(opened), name);
      if (beside !== includer && this.namesIn(dirname(beside)).has(basename(beside))) return beside;
      const around = [...ancestors(opened), ...ancestors(includer)].filter((folder) =>
        roots.some((root) => isInside(root, folder)),
      );
      const isFit = (path: string): boolean => path !== includer && !isStandIn(path.slice(0, -name.length), opened, includer);
      for (const circle of new Set([...around.sort((a, b) => b.split('/').length - a.split('/').length), ...roots])) {
        const matches = this.matchesUnder(circle, name).filter(isFit);
        if (matches.length > 0) return this.choose(matches, circle, name);
      }
      return undefined;
    };
    return (name, includer) => {
      const key = `${dirname(includer)}\n${name}`;
      if (!found.has(key)) found.set(key, search(normalize(name), includer));
      return found.get(key);
    };
  }

  /** Whether a listed folder gained or lost this path. */
  invalidate(path: string): boolean {
    const [names, name] = [this.listings.get(dirname(path)), basename(path)];
    if (!names || isSkippedFolder(name)) return false;
    const kind = this.host.kindOf(path);
    const matters = isCFamily(name) || kind === 'directory' || this.listings.has(path);
    if (!matters || names.has(name) === (kind !== undefined)) return false;
    this.listings.clear();
    this.trees.clear();
    return true;
  }

  private matchesUnder(circle: string, name: string): string[] {
    const file = basename(name);
    if (!isCFamily(file)) return [];
    const folders = this.foldersUnder(circle);
    const byName = this.matches.get(folders) ?? new Map<string, string[]>();
    this.matches.set(folders, byName);
    if (!byName.has(name)) {
      const paths = folders.filter((folder) => this.namesIn(folder).has(file)).map((folder) => resolve(folder, file));
      byName.set(
        name,
        paths.filter((path) => path.endsWith(`/${name}`)),
      );
    }
    return byName.get(name)!;
  }

  private choose(matches: readonly string[], circle: string, name: string): string | undefined {
    const usual = matches.filter((path) => USUAL_PLACE.test(path.slice(circle.length, -name.length - 1)));
    const [first, ...others] = usual.length > 0 ? usual : matches;
    return others.every((other) => this.host.readText(other)?.text === this.host.readText(first)?.text) ? first : undefined;
  }

  private namesIn(folder: string): ReadonlySet<string> {
    let names = this.listings.get(folder);
    if (!names) this.listings.set(folder, (names = new Set(this.host.list(folder))));
    return names;
  }

  /** Breadth first, so that the limit cuts off only what lies deepest. */
  private foldersUnder(root: string): readonly string[] {
    return this.trees.getOrCreate(root, () => {
      const [queue, folders] = [[root], new Map<string, string>()];
      let entries = 0;
      for (const folder of queue) {
        if (entries > LIMITS.workspaceEntries) break;
        const real = this.host.realPath(folder);
        if (folders.has(real)) continue;
        folders.set(real, folder);
        entries += this.namesIn(folder).size;
        for (const name of this.host.folders(folder)) if (!isSkippedFolder(name)) queue.push(resolve(folder, name));
      }
      return [...folders.values()];
    });
  }
}

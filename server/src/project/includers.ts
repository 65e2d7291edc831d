import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { basename, dirname, resolve } from '../base/paths';
import { isStandardHeader } from './fileKinds';
import { type Include, scanIncludes } from './includeScan';

/** Where one source file's includes are looked for. */
export interface SearchPath {
  readonly directories: readonly string[];
  readonly forcedIncludes: readonly string[];
  readonly findHeader?: (name: string, includer: string) => string | undefined;
}

interface Search {
  readonly header: string;
  readonly followsConditional: boolean;
  readonly visited: Set<string>;
  characters: number;
}

/** Finds a source file that includes a header, directly or through others. */
export class Includers {
  private readonly scans = new Map<string, { includes: readonly Include[]; length: number }>();

  constructor(private readonly host: Host) {}

  /** The first that surely includes it, or else the first that may. A group is looked at only if those before have none. */
  find(header: string, groups: Iterable<readonly string[]>, searchPathOf: (source: string) => SearchPath): string | undefined {
    const searches = [false, true].map((followsConditional) => ({
      header,
      followsConditional,
      visited: new Set<string>(),
      characters: 0,
    }));
    for (const candidates of groups) {
      for (const search of searches) {
        const found = candidates.find(
          (source) => source !== header && !isExhausted(search) && this.reaches(source, searchPathOf(source), search),
        );
        if (found) return found;
      }
      if (searches.every(isExhausted)) break;
    }
    return undefined;
  }

  /** Whether the file was scanned, and includes something else now. */
  invalidate(path: string): boolean {
    const before = this.scans.get(path);
    if (!before) return false;
    this.scans.delete(path);
    return JSON.stringify(before.includes) !== JSON.stringify(this.scan(path).includes);
  }

  private reaches(source: string, searchPath: SearchPath, search: Search): boolean {
    const queue = [source, ...searchPath.forcedIncludes];
    for (const file of queue) {
      if (this.isSameFile(file, search.header)) return true;
      if (search.visited.has(file) || isExhausted(search)) continue;
      search.visited.add(file);
      const { includes, length } = this.scan(file);
      search.characters += length;
      for (const include of includes) {
        const found = (search.followsConditional || !include.conditional) && locate(this.host, include, file, searchPath);
        if (found && this.isSameFile(found, search.header)) return true;
        if (found) queue.push(found);
      }
    }
    return false;
  }

  private isSameFile(a: string, b: string): boolean {
    return a === b || (basename(a) === basename(b) && this.host.realPath(a) === this.host.realPath(b));
  }

  private scan(path: string): { includes: readonly Include[]; length: number } {
    let scan = this.scans.get(path);
    if (!scan) {
      const text = this.host.readText(path)?.text ?? '';
      // A copy, since a substring would keep the whole file in memory.
      scan = { includes: structuredClone(scanIncludes(text)), length: text.length };
      this.scans.set(path, scan);
    }
    return scan;
  }
}

function isExhausted({ visited, characters }: Search): boolean {
  return visited.size >= LIMITS.includerFiles || characters >= LIMITS.includerCharacters;
}

export function locate(host: Host, { name, quoted }: Include, includer: string, searchPath: SearchPath): string | undefined {
  for (const directory of quoted ? [dirname(includer), ...searchPath.directories] : searchPath.directories) {
    const path = resolve(directory, name);
    if (host.kindOf(path) === 'file') return path;
  }
  // Looking for each standard header would list the whole workspace.
  return !quoted && isStandardHeader(name) ? undefined : searchPath.findHeader?.(name, includer);
}

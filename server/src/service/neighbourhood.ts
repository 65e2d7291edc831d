import type { Neighbours } from '../arrays/neighbours';
import type { Unit } from '../arrays/unit';
import { BoundedCache } from '../base/boundedCache';
import { dirname } from '../base/paths';
import { NameIndex } from '../project/nameIndex';
import type { ProjectHost } from '../project/projectHost';

const CACHED_INDEXES = 32;

/** Keeps an index of names for each folder of a workspace. A file outside them all has only the files beside it. */
export class Neighbourhood implements Neighbours {
  version = 0;
  private readonly indexes = new BoundedCache<string, NameIndex>(CACHED_INDEXES);

  constructor(
    private readonly host: ProjectHost,
    private readonly rootOf: (path: string) => string | undefined,
    readonly open: (path: string) => Unit,
    private readonly editedPaths: () => Iterable<string> = () => [],
  ) {}

  indexFor(path: string): NameIndex {
    const root = this.rootOf(path);
    return this.indexes.getOrCreate(root ?? `${dirname(path)}/*`, () => {
      const index = new NameIndex(this.host, root ?? dirname(path), root === undefined);
      for (const edited of this.editedPaths()) index.invalidate(edited);
      return index;
    });
  }

  /** Without a path, only settings have changed. */
  invalidate(path?: string): void {
    this.version++;
    if (path !== undefined) for (const index of this.indexes.values()) index.invalidate(path);
  }
}

import type { Host } from '../../base/host';
import { dirname, isAbsolute, normalize, resolve } from '../../base/paths';
import type { Configuration } from '../../project/configuration';
import { builtinHeader, fallbackHeader } from '../headers';
import { BUILT_IN } from '../source';
import type { Frame } from '../state';

export interface HeaderName {
  readonly name: string;
  readonly angled: boolean;
}

export interface FoundHeader {
  readonly path: string;
  readonly isSystem: boolean;
  readonly searchIndex: number;
  /** Of a built-in header. */
  readonly text?: string;
}

type Location = (name: string) => Omit<FoundHeader, 'searchIndex'> | undefined;

/** Finds headers as a compiler does, with the built-in ones in place of the compiler's own folder. */
export class HeaderSearch {
  private readonly locations: readonly Location[];
  private readonly results = new Map<string, FoundHeader | undefined>();

  constructor(
    private readonly configuration: Configuration,
    private readonly host: Host,
  ) {
    const inFolder =
      (isSystem: boolean) =>
      (directory: string): Location =>
      (name) =>
        this.fileIn(directory, name, isSystem);
    const builtIn =
      (textOf: typeof builtinHeader): Location =>
      (name) => {
        const text = textOf(name, configuration);
        return text === undefined ? undefined : { path: `${BUILT_IN}/${name}`, isSystem: true, text };
      };
    this.locations = [
      ...[...configuration.quoteDirectories, ...configuration.includeDirectories].map(inFolder(false)),
      builtIn(builtinHeader),
      ...configuration.systemDirectories.map(inFolder(true)),
      builtIn(fallbackHeader),
    ];
  }

  /** `frames` are the files being read. `isNext` goes on from where the last of them was found. */
  find({ name, angled }: HeaderName, frames: readonly Frame[], isNext = false): FoundHeader | undefined {
    if (name === '') return undefined;
    if (isAbsolute(name)) return this.fileAt(normalize(name), false);
    const searchIndex = frames.at(-1)?.searchIndex ?? -1;
    if (isNext && searchIndex >= 0) return this.onPath(name, searchIndex + 1);
    if (angled) return this.onPath(name, this.configuration.quoteDirectories.length);
    return (isNext ? undefined : this.besideIncluder(name, frames)) ?? this.onPath(name, 0);
  }

  /** The last resort, for a header that no folder has. */
  findInWorkspace(name: string, includer: string): FoundHeader | undefined {
    const path = name === '' || isAbsolute(name) ? undefined : this.configuration.findHeader?.(name, includer);
    return path === undefined ? undefined : this.fileAt(path, false);
  }

  /** cl.exe also looks beside the includer's includers. */
  private besideIncluder(name: string, frames: readonly Frame[]): FoundHeader | undefined {
    for (const { file } of this.configuration.dialect.compiler === 'msvc' ? frames.toReversed() : frames.slice(-1)) {
      const found = file.path.startsWith(BUILT_IN) ? undefined : this.fileIn(dirname(file.path), name, file.isSystem);
      if (found) return found;
    }
    return undefined;
  }

  private onPath(name: string, from: number): FoundHeader | undefined {
    const key = `${from} ${name}`;
    if (this.results.has(key)) return this.results.get(key);
    let result: FoundHeader | undefined;
    for (let searchIndex = from; searchIndex < this.locations.length && !result; searchIndex++) {
      const found = this.locations[searchIndex](name);
      result = found && { ...found, searchIndex };
    }
    this.results.set(key, result);
    return result;
  }

  /** One missing folder, such as `bits`, answers for all the names in it. */
  private fileIn(directory: string, name: string, isSystem: boolean): FoundHeader | undefined {
    const path = resolve(directory, name);
    return name.includes('/') && this.host.kindOf(dirname(path)) === undefined ? undefined : this.fileAt(path, isSystem);
  }

  private fileAt(path: string, isSystem: boolean): FoundHeader | undefined {
    const kind = this.host.kindOf(path);
    return kind === undefined || kind === 'directory' ? undefined : { path, isSystem, searchIndex: -1 };
  }
}

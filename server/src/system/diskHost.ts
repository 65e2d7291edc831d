import fs from 'node:fs';
import { BoundedCache } from '../base/boundedCache';
import type { Host, SourceText } from '../base/host';
import { LIMITS } from '../base/limits';
import { basename, dirname, isInside, normalize, resolve } from '../base/paths';
import type { ProjectHost } from '../project/projectHost';
import { decodeSource } from './encoding';

type Kind = ReturnType<Host['kindOf']>;

interface Entry {
  /** Of what a link leads to. */
  readonly kind: Kind;
  readonly isLink: boolean;
}

interface Listing {
  readonly names: readonly string[];
  readonly folders: readonly string[];
}

const NO_LISTING: Listing = { names: [], folders: [] };
const CACHED_PATHS = 50_000;
/** What an entry costs besides its text, in characters. */
const ENTRY_WEIGHT = 2048;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function kindOfStats(stats: fs.Stats | undefined): Kind {
  if (!stats) return undefined;
  if (stats.isFile()) return stats.size > LIMITS.fileBytes ? 'oversized' : 'file';
  return stats.isDirectory() ? 'directory' : 'other';
}

/** For text, which is decoded before the next file is read. Most headers fit. */
const SHARED_BUFFER = Buffer.allocUnsafeSlow(1 << 18);

/** Never waits, and never reads past the size that the file states. It goes into `room` if it fits there. */
function readRegularFile(path: string, room?: Buffer): Uint8Array | undefined {
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    if (kindOfStats(stats) !== 'file') return undefined;
    const bytes = room && stats.size <= room.length ? room : Buffer.allocUnsafeSlow(stats.size);
    let filled = 0;
    for (let read = 1; read > 0 && filled < stats.size; filled += read) {
      read = fs.readSync(descriptor, bytes, filled, stats.size - filled, null);
    }
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The disk, with the editor's open buffers laid over it. A file is the same object until it is invalidated or evicted. */
export class DiskHost implements ProjectHost {
  readonly machine = { platform: process.platform, arch: process.arch };
  readonly environment = process.env;
  readonly dataFiles = new Set<string>();
  private readonly overlays = new Map<string, SourceText>();
  private readonly texts = new BoundedCache<string, SourceText | undefined>(
    LIMITS.cachedCharacters,
    (source) => ENTRY_WEIGHT + (source?.text.length ?? 0),
  );
  private readonly entries = new BoundedCache<string, Entry>(CACHED_PATHS);
  private readonly listings = new BoundedCache<string, Listing>(CACHED_PATHS, ({ names }) => 1 + names.length);
  private readonly realPaths = new BoundedCache<string, string>(CACHED_PATHS);

  readText(path: string): SourceText | undefined {
    const overlay = this.overlayOf(path);
    if (overlay) return overlay.text.length > LIMITS.fileBytes ? undefined : overlay;
    return this.savedText(path);
  }

  /** As saved, since that is what `#embed` and a rewrite see. */
  readBytes(path: string): Uint8Array | undefined {
    return this.savedKind(path) === 'file' ? attempt(() => readRegularFile(path)) : undefined;
  }

  kindOf(path: string): Kind {
    const overlay = this.overlays.get(path);
    if (overlay) return overlay.text.length > LIMITS.fileBytes ? 'oversized' : 'file';
    return this.savedKind(path);
  }

  list(path: string): readonly string[] {
    return this.listingOf(path).names;
  }

  folders(path: string): readonly string[] {
    return this.listingOf(path).folders;
  }

  modifiedAt(path: string): number {
    return attempt(() => fs.statSync(path).mtimeMs) ?? 0;
  }

  realPath(path: string): string {
    return this.realPaths.getOrCreate(path, () => attempt(() => this.resolveLinks(path)) ?? path);
  }

  setOverlay(path: string, text: string): void {
    // The editor does not say how the file is encoded. The disk is asked only if a string's bytes depend on it.
    const savedEncoding = (): string | undefined => this.savedText(path)?.encoding;
    this.overlays.set(path, {
      text: text.startsWith('\uFEFF') ? text.slice(1) : text,
      get encoding() {
        return savedEncoding();
      },
    });
  }

  /** The buffer may have been saved meanwhile, so the file is read afresh. */
  removeOverlay(path: string): void {
    this.overlays.delete(path);
    this.invalidate(path);
  }

  /** Forgets a file or a whole folder that changed on disk, under each name that it may have been read by. */
  invalidate(path: string): void {
    const name = basename(path);
    const isStale = (other: string): boolean => isInside(path, other) || isInside(other, path) || other.endsWith(name);
    for (const cache of [this.entries, this.listings, this.realPaths]) cache.deleteWhere(isStale);
    this.texts.deleteWhere(
      (other) => isInside(path, other) || (basename(other) === name && this.realPath(other) === this.realPath(path)),
    );
  }

  private listingOf(path: string): Listing {
    if (this.savedKind(path) !== 'directory') return NO_LISTING;
    return this.listings.getOrCreate(path, () => {
      const entries = attempt(() => fs.readdirSync(path, { withFileTypes: true })) ?? [];
      const isFolder = (entry: fs.Dirent): boolean =>
        entry.isDirectory() || (entry.isSymbolicLink() && this.savedKind(resolve(path, entry.name)) === 'directory');
      const namesOf = (some: readonly fs.Dirent[]): string[] => some.map(({ name }) => name).sort();
      return { names: namesOf(entries), folders: namesOf(entries.filter(isFolder)) };
    });
  }

  /** The system would look at every folder above each header again. It is still asked where it also mends a name's case. */
  private resolveLinks(path: string): string {
    const { kind, isLink } = this.entryAt(path);
    return this.machine.platform === 'linux' && (kind === 'file' || kind === 'directory') && !isLink && path !== dirname(path)
      ? resolve(this.realPath(dirname(path)), basename(path))
      : normalize(fs.realpathSync.native(path));
  }

  private overlayOf(path: string): SourceText | undefined {
    const overlay = this.overlays.get(path);
    if (overlay) return overlay;
    const ending = `/${basename(path)}`;
    for (const [other, text] of this.overlays) {
      if (other.endsWith(ending) && this.realPath(other) === this.realPath(path)) return text;
    }
    return undefined;
  }

  private savedKind(path: string): Kind {
    return this.entryAt(path).kind;
  }

  private entryAt(path: string): Entry {
    return this.entries.getOrCreate(path, () => {
      const stats = attempt(() => fs.lstatSync(path, { throwIfNoEntry: false }));
      const isLink = stats?.isSymbolicLink() === true;
      return { kind: kindOfStats(isLink ? attempt(() => fs.statSync(path)) : stats), isLink };
    });
  }

  private savedText(path: string): SourceText | undefined {
    if (this.savedKind(path) !== 'file') return undefined;
    return this.texts.getOrCreate(path, () => {
      const bytes = attempt(() => readRegularFile(path, SHARED_BUFFER));
      return bytes && attempt(() => decodeSource(bytes));
    });
  }
}

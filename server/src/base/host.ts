export interface SourceText {
  /** Decoded, without a byte-order mark. */
  readonly text: string;
  /** Set when the file is not UTF-8 on disk, which makes the bytes of its non-ASCII string literals ambiguous. */
  readonly encoding?: string;
}

/**
 * The core's only way to the outside. Paths are absolute, normalized and use forward slashes
 * (`/src/a.c`, `c:/src/a.c`). No method throws.
 */
export interface Host {
  /** Undefined for anything but a readable regular file within the size limit. */
  readText(path: string): SourceText | undefined;
  readBytes(path: string): Uint8Array | undefined;
  /** `other` is a device, pipe or socket; `oversized` is a file past the size limit. */
  kindOf(path: string): 'file' | 'directory' | 'oversized' | 'other' | undefined;
  /** Names of a directory's entries, or none. */
  list(path: string): readonly string[];
  /** The path with symbolic links resolved. */
  realPath(path: string): string;
  /** Collects the files that recipes have asked for, so that an editor can watch them. */
  readonly dataFiles?: Set<string>;
  /** Node's names, such as `linux` and `x64`. */
  readonly machine: { readonly platform: string; readonly arch: string };
}

// Which files of a workspace spell a name. It keeps no names: each file has a Bloom filter, a sixteenth to an eighth of its size.
import { LIMITS } from '../base/limits';
import { basename, isInside, resolve } from '../base/paths';
import { isCFamily, isSkippedFolder } from './fileKinds';
import type { ProjectHost } from './projectHost';

const FEWEST_BITS = 1 << 10;
const MOST_BITS = 1 << 20;
const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

const DECLARING = ['extern', 'EXTERN'].map(hashOf);
const [SEMICOLON, BRACE] = [';', '{'].map((character) => character.charCodeAt(0));

/** Has each word, and once more each that stands in an `extern` declaration. A word with other letters than ASCII's counts as its parts. */
function filterOf(bytes: Uint8Array): Int32Array {
  const bits = Math.min(MOST_BITS, Math.max(FEWEST_BITS, 2 ** Math.ceil(Math.log2(bytes.length / 2 + 1))));
  const filter = new Int32Array(bits >> 5);
  const [lower, upper] = DECLARING;
  let [hash, isExtern] = [0, false];
  for (let at = 0; at <= bytes.length; at++) {
    const code = at < bytes.length ? bytes[at] : 0;
    if (IS_WORD[code] === 1) {
      hash = mixed(hash, code);
      continue;
    }
    if (hash !== 0) {
      insert(filter, hash);
      if (isExtern) insert(filter, asExtern(hash));
      else isExtern = hash === lower || hash === upper;
      hash = 0;
    }
    if (isExtern && (code === SEMICOLON || code === BRACE)) isExtern = false;
  }
  return filter;
}

function insert(filter: Int32Array, hash: number): void {
  filter[(hash >>> 5) & (filter.length - 1)] |= 1 << hash;
  filter[(hash >>> 17) & (filter.length - 1)] |= 1 << (hash >>> 12);
}

function hashOf(name: string): number {
  const [part = ''] = /[\w$]+/.exec(name) ?? [];
  return [...part].reduce((hash, character) => mixed(hash, character.charCodeAt(0)), 0);
}

function asExtern(hash: number): number {
  return mixed(hash, 0);
}

function mixed(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mayHold(filter: Int32Array, hash: number): boolean {
  const hasBit = (bit: number): boolean => (filter[(bit >>> 5) & (filter.length - 1)] & (1 << bit)) !== 0;
  return hash === 0 || (hasBit(hash) && hasBit(hash >>> 12));
}

/** With its path and its entry. */
const weightOf = ({ byteLength }: Int32Array): number => byteLength + 512;

export function wordPattern(name: string): string {
  return `(?<![\\w$])${name.replace(/[^\w]/g, (character) => (character < '\x80' ? `\\${character}` : character))}(?![\\w$])`;
}

export class NameIndex {
  /** False once a limit has left files out. */
  isComplete = true;
  private readonly filters = new Map<string, { readonly filter: Int32Array; readonly modifiedAt: number }>();
  /** Their text may differ from what is saved. */
  private readonly edited = new Set<string>();
  private readonly waitingFiles = new Set<string>();
  private readonly waitingFolders = new Set<string>();
  private readonly realFolders = new Map<string, string>();
  /** Of all filters together. */
  private bytes = 0;

  /** @param isShallow Whether to leave out the folders inside the root. */
  constructor(
    private readonly host: ProjectHost,
    private readonly root: string,
    private readonly isShallow = false,
  ) {
    this.waitingFolders.add(root);
  }

  get isDone(): boolean {
    return this.waitingFiles.size + this.waitingFolders.size === 0;
  }

  /** Reads one file or lists one folder. */
  advance(): void {
    for (const path of this.waitingFiles) return this.read(path);
    for (const folder of this.waitingFolders) return this.list(folder);
  }

  /** A file or folder was edited, saved, made or removed. */
  invalidate(path: string): void {
    if (
      !isInside(this.root, path) ||
      path
        .slice(this.root.length + 1)
        .split('/')
        .some(isSkippedFolder)
    ) {
      return;
    }
    if (isCFamily(basename(path))) {
      this.edited.add(path);
      this.waitingFiles.add(path);
    } else if (!this.isShallow && this.host.kindOf(path) !== 'file') {
      for (const file of this.filters.keys()) if (isInside(path, file)) this.waitingFiles.add(file);
      for (const [real, folder] of this.realFolders) if (isInside(path, folder)) this.realFolders.delete(real);
      this.waitingFolders.add(path);
    }
  }

  /** All that have it as a word, if only in a comment, and a few more. The index must be done. */
  filesSpelling(name: string, isInExtern = false): string[] {
    const hash = isInExtern ? asExtern(hashOf(name)) : hashOf(name);
    return [...this.filters].filter(([, { filter }]) => mayHold(filter, hash)).map(([path]) => path);
  }

  private list(folder: string): void {
    const { host } = this;
    this.waitingFolders.delete(folder);
    const real = host.realPath(folder);
    if (this.realFolders.has(real)) return;
    if (this.realFolders.size >= LIMITS.indexedFolders) return void (this.isComplete = false);
    this.realFolders.set(real, folder);
    for (const name of host.list(folder)) if (isCFamily(name)) this.waitingFiles.add(resolve(folder, name));
    for (const name of this.isShallow ? [] : host.folders(folder)) {
      if (!isSkippedFolder(name)) this.waitingFolders.add(resolve(folder, name));
    }
  }

  private read(path: string): void {
    this.waitingFiles.delete(path);
    const [earlier, modifiedAt] = [this.filters.get(path), this.host.modifiedAt(path)];
    if (earlier?.modifiedAt === modifiedAt && !this.edited.has(path)) return;
    this.filters.delete(path);
    this.bytes -= earlier ? weightOf(earlier.filter) : 0;
    if (this.bytes > LIMITS.indexBytes && !this.edited.has(path)) return void (this.isComplete = false);
    // Bytes are not cached, and need no decoding unless they are UTF-16.
    let bytes = this.edited.has(path) ? undefined : this.host.readBytes(path);
    if (!bytes || bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0) {
      const text = this.host.readText(path)?.text;
      bytes = text === undefined ? undefined : new TextEncoder().encode(text);
    }
    if (!bytes) return;
    const filter = filterOf(bytes);
    this.filters.set(path, { filter, modifiedAt });
    this.bytes += weightOf(filter);
  }
}

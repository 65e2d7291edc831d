import { BoundedCache } from '../base/boundedCache';
import { LIMITS } from '../base/limits';
import { resolve } from '../base/paths';
import { Refusal } from '../base/refusal';
import { splitCommand } from './commandLine';
import type { ProjectHost } from './projectHost';

export interface Problem {
  readonly path: string;
  /** One sentence that names the file. */
  readonly message: string;
}

const CACHED_RESULTS = 512;

/** Reads each configuration file once, and remembers which are broken. */
export class ConfigurationFiles {
  private readonly parsed = new Map<string, unknown>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly derived = new BoundedCache<string, unknown>(CACHED_RESULTS);
  private readonly broken = new Map<string, Problem>();

  constructor(readonly host: ProjectHost) {}

  get problems(): readonly Problem[] {
    return [...this.broken.values()];
  }

  /** Undefined for a missing file, and for one that `parse` refuses. A path is always read with the same `parse`. */
  read<T>(path: string, parse: (text: string) => T): T | undefined {
    if (!this.parsed.has(path)) this.parsed.set(path, this.load(path, parse));
    return this.parsed.get(path) as T | undefined;
  }

  text(path: string): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, this.load(path, String));
    return this.texts.get(path);
  }

  /** Work on what was read, kept until any file changes. Undefined if it fails, which counts against the file at `path`. */
  derive<T>(path: string, key: string, work: () => T): T | undefined {
    return this.derived.getOrCreate(`${path}\n${key}`, () => this.blame(path, work)) as T | undefined;
  }

  complain(path: string, message: string): void {
    if (!this.broken.has(path)) this.broken.set(path, { path, message });
  }

  /** Those that were read or looked for. */
  get paths(): string[] {
    return [...this.parsed.keys(), ...this.texts.keys()];
  }

  /** Whether anything was read from this path, or looked for there. */
  forget(path: string): boolean {
    if (![this.parsed.delete(path), this.texts.delete(path)].includes(true)) return false;
    this.derived.clear();
    // A file that could be read was blamed for work that will now be done again.
    for (const other of this.broken.keys()) {
      if (other === path || (this.parsed.get(other) ?? this.texts.get(other)) !== undefined) this.broken.delete(other);
    }
    return true;
  }

  /** Replaces each `@file` with the flags in it. */
  expandResponseFiles(flags: readonly string[], directory: string, open: readonly string[] = []): string[] {
    return flags.flatMap((flag) => {
      if (!flag.startsWith('@')) return [flag];
      const path = resolve(directory, flag.slice(1));
      if (open.includes(path) || open.length >= LIMITS.responseFileDepth) return [];
      const inner = this.read(path, (text) => splitCommand(text, this.host.machine));
      return inner ? this.expandResponseFiles(inner, directory, [...open, path]) : [flag];
    });
  }

  private load<T>(path: string, parse: (text: string) => T): T | undefined {
    const kind = this.host.kindOf(path);
    if (kind === undefined || kind === 'directory') return undefined;
    return this.blame(path, () => {
      const source = this.host.readText(path);
      if (!source) {
        throw new Refusal(kind === 'oversized' ? `it is larger than ${LIMITS.fileBytes >> 20} MiB` : 'it cannot be read');
      }
      return parse(source.text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
    });
  }

  private blame<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const reason = error instanceof Error ? error.message.split('\n')[0].replace(/[.:]$/, '') : String(error);
      this.complain(path, `${path} is ignored: ${reason}.`);
      return undefined;
    }
  }
}

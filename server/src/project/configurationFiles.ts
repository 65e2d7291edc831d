import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { resolve } from '../base/paths';
import { Refusal } from '../base/refusal';
import { splitCommand } from './commandLine';

export interface Problem {
  readonly path: string;
  /** One sentence that names the file. */
  readonly message: string;
}

/** Reads each configuration file once, and remembers which are broken. */
export class ConfigurationFiles {
  private readonly parsed = new Map<string, unknown>();
  private readonly broken = new Map<string, Problem>();

  constructor(readonly host: Host) {}

  get problems(): readonly Problem[] {
    return [...this.broken.values()];
  }

  /** Undefined for a missing file, and for one that `parse` refuses. A path is always read with the same `parse`. */
  read<T>(path: string, parse: (text: string) => T): T | undefined {
    if (!this.parsed.has(path)) this.parsed.set(path, this.load(path, parse));
    return this.parsed.get(path) as T | undefined;
  }

  /** Whether anything was read from this path, or looked for there. */
  forget(path: string): boolean {
    this.broken.delete(path);
    return this.parsed.delete(path);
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
    try {
      const source = this.host.readText(path);
      if (!source) {
        throw new Refusal(kind === 'oversized' ? `it is larger than ${LIMITS.fileBytes >> 20} MiB` : 'it cannot be read');
      }
      return parse(source.text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
    } catch (error) {
      const reason = error instanceof Error ? error.message.split('\n')[0].replace(/[.:]$/, '') : String(error);
      this.broken.set(path, { path, message: `${path} is ignored: ${reason}.` });
      return undefined;
    }
  }
}

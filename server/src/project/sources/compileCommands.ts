import type { Host } from '../../base/host';
import { basename, dirname, resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { separateCompiler, splitCommand } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import { isSource, languageOfName } from '../fileKinds';
import type { Invocation } from '../invocation';
import { asString, asStrings, isRecord, parseJson } from '../json';
import { byNearness } from '../nearness';

interface Entry {
  readonly directory: string;
  readonly command: string | readonly string[];
}

/** A `compile_commands.json`. Commands are split only when asked for. */
export class CompilationDatabase {
  private readonly entries = new Map<string, Entry>();
  readonly sources: readonly string[];

  constructor(
    private readonly host: Host,
    private readonly path: string,
    text: string,
  ) {
    const list = parseJson(text);
    if (!Array.isArray(list)) throw new Refusal('it must hold a list of commands');
    for (const item of list) if (isRecord(item)) this.add(item);
    if (list.length > 0 && this.entries.size === 0) throw new Refusal('no entry has a "file" with a "command" or "arguments"');
    this.sources = [...this.entries.keys()].filter(isSource);
  }

  /** The file's own entry, also where the database reaches it through a link or spells it in another case. */
  find(path: string): Invocation | undefined {
    if (this.entries.has(path)) return this.invocationOf(path);
    const fold = (name: string): string => (this.host.machine.platform === 'linux' ? name : name.toLowerCase());
    const [name, real] = [fold(basename(path)), fold(this.host.realPath(path))];
    const same = [...this.entries.keys()].find(
      (file) => fold(basename(file)) === name && fold(this.host.realPath(file)) === real,
    );
    return same === undefined ? undefined : this.invocationOf(same);
  }

  /** For a file without an entry: the closest one, of the same language if there is any. */
  nearest(path: string): Invocation | undefined {
    const ranked = byNearness(path, this.sources);
    const file = ranked.find((source) => languageOfName(source) === languageOfName(path)) ?? ranked.at(0);
    return file === undefined ? undefined : this.invocationOf(file);
  }

  private add(item: Record<string, unknown>): void {
    const command = Array.isArray(item.arguments) ? asStrings(item.arguments) : asString(item.command);
    if (command === undefined || typeof item.file !== 'string') return;
    const directory = resolve(dirname(this.path), asString(item.directory) ?? '.');
    const file = resolve(directory, item.file);
    if (!this.entries.has(file)) this.entries.set(file, { directory, command });
  }

  private invocationOf(file: string): Invocation {
    const { directory, command } = this.entries.get(file)!;
    const words = typeof command === 'string' ? splitCommand(command, this.host.machine) : command;
    return { ...separateCompiler(words), directory, file, origin: this.path };
  }
}

/** Undefined also for a database without entries, which says nothing about any file. */
export function readDatabase(files: ConfigurationFiles, path: string): CompilationDatabase | undefined {
  const database = files.read(path, (text) => new CompilationDatabase(files.host, path, text));
  return database?.sources.length ? database : undefined;
}

import type { Host } from '../../base/host';
import { basename, dirname, resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { separateCompiler, splitCommand } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import { type Facts, MOST_ALTERNATIVES } from '../facts';
import { isSource, languageOfName } from '../fileKinds';
import { asString, asStrings, isRecord, parseJson } from '../json';
import { ancestors, byNearness } from '../nearness';

interface Entry {
  readonly directory: string;
  readonly command: string | readonly string[];
}

/** Files tried, to see whether the project has moved since the database was written. */
const PROBES = 8;

/** A `compile_commands.json`. Commands are split only when asked for. */
export class CompilationDatabase {
  private readonly entries = new Map<string, Entry[]>();
  private readonly move?: { readonly from: RegExp; readonly to: string };
  readonly sources: readonly string[];

  constructor(
    private readonly host: Host,
    readonly path: string,
    text: string,
  ) {
    const list = parseJson(text);
    if (!Array.isArray(list)) throw new Refusal('it must hold a list of commands');
    for (const item of list) if (isRecord(item)) this.add(item);
    if (list.length > 0 && this.entries.size === 0) throw new Refusal('no entry has a "file" with a "command" or "arguments"');
    this.move = this.findMove();
    if (this.move) this.entries = new Map([...this.entries].map(([file, entry]) => [this.moved(file), entry]));
    this.sources = [...this.entries.keys()].filter(isSource);
  }

  /** The file's own entry, also where the database reaches it through a link or spells it in another case. */
  find(path: string): Facts | undefined {
    if (this.entries.has(path)) return this.factsOf(path);
    const fold = (name: string): string => (this.host.machine.platform === 'linux' ? name : name.toLowerCase());
    const [name, real] = [fold(basename(path)), fold(this.host.realPath(path))];
    const same = [...this.entries.keys()].find(
      (file) => fold(basename(file)) === name && fold(this.host.realPath(file)) === real,
    );
    return same === undefined ? undefined : this.factsOf(same);
  }

  /** For a file without an entry: the closest one, of the same language if there is any. What other entries do otherwise is a guess. */
  nearest(path: string): Facts {
    const ranked = byNearness(path, this.sources);
    const file = ranked.find((source) => languageOfName(source) === languageOfName(path)) ?? ranked[0];
    const step = Math.ceil(ranked.length / MOST_ALTERNATIVES);
    const others = ranked.filter((_, at) => at % step === 0).map((other) => this.factsOf(other));
    const reason = `${basename(path)} is not in ${basename(this.path)}, so the flags of ${basename(file)} are assumed. Add it to the build.`;
    const doubt = { reason, alternatives: [...others, { flags: [] }] };
    return { ...this.factsOf(file), part: `entry of ${basename(file)}`, isComplete: false, doubt };
  }

  private add(item: Record<string, unknown>): void {
    const command = Array.isArray(item.arguments) ? asStrings(item.arguments) : asString(item.command);
    if (command === undefined || typeof item.file !== 'string') return;
    const directory = resolve(dirname(this.path), asString(item.directory) ?? '.');
    const file = resolve(directory, item.file);
    this.entries.set(file, [...(this.entries.get(file) ?? []), { directory, command }].slice(0, MOST_ALTERNATIVES));
  }

  /** A database from a container or another machine names a folder that is not here. Its files lie round the database all the same. */
  private findMove(): CompilationDatabase['move'] {
    const [[first] = []] = this.entries.values();
    if (!first || this.host.kindOf(first.directory) !== undefined) return undefined;
    const files = [...this.entries.keys()];
    const step = Math.ceil(files.length / PROBES);
    for (const file of files.filter((_, at) => at % step === 0)) {
      if (this.host.kindOf(file) !== undefined) continue;
      for (const from of ancestors(file).reverse().slice(1)) {
        const to = ancestors(this.path).find((folder) => this.host.kindOf(folder + file.slice(from.length)) === 'file');
        const spelled = from.replace(/[^\w/]/g, '\\$&').replaceAll('/', '[\\\\/]');
        if (to !== undefined) return { from: new RegExp(`(?<=^|^-[\\w=-]+|^/F?I|^@)${spelled}(?=[\\\\/]|$)`, 'i'), to };
      }
    }
    return undefined;
  }

  private moved(text: string): string {
    const { move } = this;
    return move ? text.replace(move.from, () => move.to) : text;
  }

  private factsOf(file: string): Facts {
    const entries = this.entries.get(file)!;
    const [own, ...alternatives] = entries.map(({ command }) => {
      const words = typeof command === 'string' ? splitCommand(command, this.host.machine) : command;
      return separateCompiler(words.map((word) => this.moved(word)));
    });
    const reason = `${basename(file)} is built in several ways, and the first in ${basename(this.path)} is assumed. For another, give its flags in \`arraysmith.flags\`.`;
    return {
      ...own,
      directory: this.moved(entries[0].directory),
      file,
      origin: this.path,
      isComplete: true,
      doubt: { reason, alternatives },
    };
  }
}

/** Undefined also for a database without entries, which says nothing about any file. */
export function readDatabase(files: ConfigurationFiles, path: string): CompilationDatabase | undefined {
  const database = files.read(path, (text) => new CompilationDatabase(files.host, path, text));
  return database?.sources.length ? database : undefined;
}

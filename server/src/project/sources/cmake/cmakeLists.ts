// Follows the commands of `CMakeLists.txt` that set flags. Functions, macros and loops are passed over, and nothing is run.
import { basename, dirname, isInside, resolve } from '../../../base/paths';
import { Refusal } from '../../../base/refusal';
import { splitPosix } from '../../commandLine';
import type { ConfigurationFiles } from '../../configurationFiles';
import type { Command } from '../../facts';
import { globPattern } from '../../glob';
import { ancestors } from '../../nearness';
import { type Argument, type CmakeCommand, holds, parseCommands, variablesIn } from './commands';
import { type CmakeTarget, type Folder, commandIn, withoutGenerators } from './targets';

export interface CmakeQuestion {
  /** The outermost `CMakeLists.txt`. */
  readonly top: string;
  /** The folder of the files that will be asked about. */
  readonly directory: string;
  readonly language: 'C' | 'CXX';
  readonly cache: Readonly<Record<string, string>>;
  /** An earlier reading. This one takes the other branch wherever that one left a variable to the user. */
  readonly usual?: CmakeProject;
}

/** Of those that do not lead to the file. */
const MOST_FILES = 24;
const MOST_CHARACTERS = 1 << 20;
const SYSTEMS: Record<string, readonly string[]> = { win32: ['WIN32'], darwin: ['UNIX', 'APPLE'] };
const BLOCK = /^(end)?(function|macro|foreach|while)$/;

export class CmakeProject {
  readonly paths: string[] = [];
  private readonly folders = new Map<string, Folder>();
  private readonly targets = new Map<string, CmakeTarget>();
  /** The variables that are given a value whatever the user says. */
  private readonly settled = new Set([
    'WIN32',
    'UNIX',
    'APPLE',
    'CMAKE_SOURCE_DIR',
    'CMAKE_CURRENT_SOURCE_DIR',
    'PROJECT_SOURCE_DIR',
    'PROJECT_NAME',
    'CMAKE_PROJECT_NAME',
  ]);
  private readonly fileFlags = new Map<string, string[]>();

  constructor(
    private readonly files: ConfigurationFiles,
    private readonly question: CmakeQuestion,
  ) {
    const path = dirname(question.top);
    const system = (SYSTEMS[files.host.machine.platform] ?? ['UNIX']).map((name) => [name, '1'] as const);
    let folder: Folder = {
      path,
      flags: [],
      variables: new Map([...system, ['CMAKE_SOURCE_DIR', path], ...Object.entries(question.cache)]),
    };
    // An SDK enters the folders of its components by itself.
    for (const each of [question.directory, ...ancestors(question.directory)]
      .filter((inner) => isInside(path, inner))
      .reverse()) {
      folder = this.folders.get(each) ?? this.enter(each, folder);
    }
  }

  /** One for each target that lists the file. If none does, the folder's own and one for each of its targets. */
  commandsFor(path: string): Command[] {
    const { language, directory } = this.question;
    const all = [...new Set(this.targets.values())];
    const lists = ({ sources }: CmakeTarget): boolean =>
      sources.some((each) => each === path || (each.includes('*') && globPattern(each).test(path)));
    const owners = all.filter(lists);
    const folder = this.folders.get(directory)!;
    const around = all.filter((target) => isInside(target.folder.path, path));
    return (owners.length > 0 ? owners : [...around.reverse(), undefined]).map((target) => {
      const { compiler, flags } = commandIn(target?.folder ?? folder, language, target, this.targets);
      return { compiler, flags: [...flags, ...(this.fileFlags.get(path) ?? [])] };
    });
  }

  private enter(path: string, parent: Folder): Folder {
    const variables = new Map([...parent.variables, ['CMAKE_CURRENT_SOURCE_DIR', path], ['COMPONENT_LIB', path]]);
    const folder = { path, variables, flags: [...parent.flags] };
    this.folders.set(path, folder);
    this.include(resolve(path, 'CMakeLists.txt'), folder);
    return folder;
  }

  private include(path: string, folder: Folder): void {
    const leadsToFile = basename(path) === 'CMakeLists.txt' && isInside(dirname(path), this.question.directory);
    const text =
      this.paths.includes(path) || (this.paths.length >= MOST_FILES && !leadsToFile) ? undefined : this.files.text(path);
    if (text === undefined) return;
    this.paths.push(path);
    const outer = folder.variables.get('CMAKE_CURRENT_LIST_DIR') ?? '';
    folder.variables.set('CMAKE_CURRENT_LIST_DIR', dirname(path));
    this.runAll(this.files.derive(path, 'commands', () => parseCommands(text)) ?? [], folder);
    folder.variables.set('CMAKE_CURRENT_LIST_DIR', outer);
  }

  private runAll(commands: readonly CmakeCommand[], folder: Folder): void {
    const branches: ('taking' | 'waiting' | 'done')[] = [];
    for (const { name, arguments: written } of commands) {
      const isBlock = BLOCK.test(name);
      const before =
        name === 'endif' || name.startsWith('else') || (isBlock && name.startsWith('end')) ? branches.pop() : 'waiting';
      const isRead = branches.every((branch) => branch === 'taking');
      if (name === 'if' || name === 'elseif' || name === 'else') {
        const test = (): boolean =>
          name === 'else' || holds(this.expand(written, folder), folder.variables) !== this.restsOnUser(written);
        branches.push(!isRead || before !== 'waiting' ? 'done' : test() ? 'taking' : 'waiting');
      } else if (isBlock && !name.startsWith('end')) branches.push('done');
      else if (isRead) {
        this.run(
          name,
          this.expand(written, folder).map(({ text }) => text),
          folder,
        );
      }
    }
  }

  private restsOnUser(condition: readonly Argument[]): boolean {
    const settled = this.question.usual?.settled;
    return settled !== undefined && variablesIn(condition).some((name) => !settled.has(name) && !(name in this.question.cache));
  }

  private expand(written: readonly Argument[], { variables }: Folder): Argument[] {
    const { environment } = this.files.host;
    return written.flatMap(({ text, isQuoted }) => {
      for (let depth = 0; depth < 4 && text.includes('{'); depth++) {
        text = text.replace(
          /\$(ENV)?\{([^${}]*)\}/g,
          (_, isEnvironment, name: string) => (isEnvironment ? environment[name] : variables.get(name)) ?? '',
        );
        if (text.length > MOST_CHARACTERS) throw new Refusal('its variables expand without end');
      }
      const value = withoutGenerators(text, this.question.language).replace(/\\(["\\ ])/g, '$1');
      return (isQuoted ? [value] : value.split(';').filter(Boolean)).map((each) => ({ text: each, isQuoted }));
    });
  }

  private run(name: string, words: readonly string[], folder: Folder): void {
    const { variables, path } = folder;
    const [first = '', second = '', ...rest] = words;
    const append = (variable: string, items: readonly string[], separator: string): unknown =>
      variables.set(variable, [variables.get(variable) ?? '', ...items].filter(Boolean).join(separator));
    if (name === 'set') this.set(words, variables);
    else if (name === 'option' && !variables.has(first)) variables.set(first, rest[0] ?? 'OFF');
    else if ((name === 'list' || name === 'string') && first === 'APPEND') append(second, rest, name === 'list' ? ';' : '');
    else if (name === 'file' && first.startsWith('GLOB')) {
      const globs = rest.map((glob) => resolve(path, glob));
      variables.set(second, globs.map((glob) => (first === 'GLOB' ? glob : `${dirname(glob)}/**/${basename(glob)}`)).join(';'));
    } else if (name === 'aux_source_directory') append(second, [`${resolve(path, first)}/*`], ';');
    else if (name === 'project') this.beginProject(first, folder);
    else if (name === 'include') this.include(resolve(path, first), folder);
    else if (name === 'add_subdirectory' && !this.folders.has(resolve(path, first))) this.enter(resolve(path, first), folder);
    else if (/^(add_(compile_)?(definitions|options)|include_directories|zephyr_(compile|include)_\w+s)$/.test(name)) {
      folder.flags.push(...flagsOf(name, words, path));
    } else this.runOnTarget(name, words, folder);
  }

  private set([name, ...values]: readonly string[], variables: Map<string, string>): void {
    const cache = values.indexOf('CACHE');
    if (cache < 0) this.settled.add(name);
    if (values.includes('PARENT_SCOPE') || (cache >= 0 && variables.has(name) && !values.includes('FORCE'))) return;
    variables.set(name, values.slice(0, cache < 0 ? undefined : cache).join(';'));
  }

  private beginProject(name: string, folder: Folder): void {
    const { variables, path } = folder;
    variables.set('PROJECT_NAME', name).set('PROJECT_SOURCE_DIR', path).set(`${name}_SOURCE_DIR`, path);
    if (!variables.has('CMAKE_PROJECT_NAME')) variables.set('CMAKE_PROJECT_NAME', name);
    const toolchain = variables.get('CMAKE_TOOLCHAIN_FILE');
    if (toolchain) this.include(resolve(path, toolchain), folder);
  }

  private runOnTarget(name: string, words: readonly string[], folder: Folder): void {
    const [first, ...rest] = words;
    const paths = (items: readonly string[]): string[] =>
      items.flatMap((item) => item.split(';')).map((item) => resolve(folder.path, item));
    if (name === 'add_library' && rest[0] === 'ALIAS') this.targets.set(first, this.target(rest[1], folder));
    else if (/^(add_(library|executable)|target_sources)$/.test(name)) this.target(first, folder).sources.push(...paths(rest));
    else if (name === 'idf_component_register') this.target(folder.path, folder).sources.push(`${folder.path}/**`);
    else if (/^target_(compile_\w+|include_directories|link_libraries)$/.test(name)) {
      this.require(name, this.target(first, folder), rest, folder.path);
    } else if (/^set_(target|source_files)_properties$/.test(name)) {
      const split = words.indexOf('PROPERTIES');
      for (const subject of words.slice(0, Math.max(split, 0))) {
        for (let at = split + 1; at + 1 < words.length; at += 2) {
          this.setProperty(name.includes('target'), subject, words[at], words[at + 1], folder);
        }
      }
    } else if (name === 'set_property' && (first === 'TARGET' || first === 'SOURCE')) {
      const [property, ...values] = words.slice(words.indexOf('PROPERTY') + 1);
      this.setProperty(first === 'TARGET', rest[0], property, values.join(';'), folder);
    }
  }

  private setProperty(isTarget: boolean, subject: string, property: string, value: string, folder: Folder): void {
    const flags =
      property === 'COMPILE_FLAGS'
        ? splitPosix(value)
        : /^COMPILE_/.test(property)
          ? flagsOf(property.toLowerCase(), [value], folder.path)
          : [];
    const path = resolve(folder.path, subject);
    if (!isTarget) return void this.fileFlags.set(path, [...(this.fileFlags.get(path) ?? []), ...flags]);
    const target = this.target(subject, folder);
    target.properties.set(property, value);
    target.own.flags.push(...flags);
  }

  private require(name: string, { own, passedOn }: CmakeTarget, words: readonly string[], directory: string): void {
    let holders = [own, passedOn];
    for (const word of words) {
      if (/^(PRIVATE|PUBLIC|INTERFACE)$/.test(word)) {
        holders = word === 'PUBLIC' ? [own, passedOn] : [word === 'PRIVATE' ? own : passedOn];
      } else if (name === 'target_link_libraries') holders.forEach(({ libraries }) => libraries.push(word));
      else holders.forEach(({ flags }) => flags.push(...flagsOf(name, [word], directory)));
    }
  }

  private target(name: string, folder: Folder): CmakeTarget {
    const [own, passedOn] = [0, 1].map(() => ({ flags: [], libraries: [] }));
    if (!this.targets.has(name)) this.targets.set(name, { folder, sources: [], own, passedOn, properties: new Map() });
    return this.targets.get(name)!;
  }
}

/** The command's name tells whether its words are macros, folders or flags. */
function flagsOf(command: string, words: readonly string[], directory: string): string[] {
  const items = words.flatMap((word) => word.split(';')).filter((item) => !/^(SYSTEM|BEFORE|AFTER|)$/.test(item));
  if (command.endsWith('compile_definitions')) return items.map((item) => `-D${item.replace(/^-D/, '')}`);
  if (command.endsWith('directories')) return items.map((item) => `-I${resolve(directory, item)}`);
  return items.flatMap((item) => (/^SHELL:|^-\S+ -/.test(item) ? splitPosix(item.replace(/^SHELL:/, '')) : item));
}

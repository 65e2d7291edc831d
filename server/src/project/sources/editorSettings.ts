// `.vscode/settings.json`, and the variables that VS Code and its extensions put into paths.
import { basename, resolve } from '../../base/paths';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Facts } from '../facts';
import { asRecord, asString, asStrings, parseJsonObject } from '../json';
import { type ProjectHost, homeOf, withHome } from '../projectHost';

const MOST_NESTED = 8;
const MOST_VALUES = 1024;
const VARIABLE = /\$\{([^${}]*)\}/;
/** Stands for a variable without a value, so that the rest of a path can still be matched. */
export const UNRESOLVED = '*?';

export class EditorSettings {
  readonly origin: string;

  constructor(
    private readonly host: ProjectHost,
    readonly directory: string,
    private readonly content: Record<string, unknown> = {},
  ) {
    this.origin = resolve(directory, '.vscode/settings.json');
  }

  /** A name may be written with dots, or as an object in its section. */
  get(name: string): unknown {
    const [section] = name.split('.');
    return this.content[name] ?? asRecord(this.content[section])[name.slice(section.length + 1)];
  }

  strings(name: string): string[] {
    return this.expand(this.get(name));
  }

  /** Of a string or a list. A variable in `own` may hold a list, which gives a value for each item. */
  expand(values: unknown, own: Record<string, unknown> = {}): string[] {
    let texts = asStrings(values);
    for (let depth = 0; depth < MOST_NESTED && texts.some((text) => VARIABLE.test(text)); depth++) {
      texts = texts
        .flatMap((text) => {
          const [variable, name] = VARIABLE.exec(text) ?? [];
          return variable ? this.valuesOf(name, own).map((value) => text.replaceAll(variable, () => value)) : text;
        })
        .slice(0, MOST_VALUES);
    }
    return texts.filter((text) => text !== '').map((text) => withHome(this.host, text));
  }

  /** The databases that the settings of clangd and CMake Tools name, as globs. */
  get databases(): string[] {
    const clangd = this.strings('clangd.arguments').join('\n');
    const folders = [
      ...[...clangd.matchAll(/^--?compile-commands-dir[=\n ]"?([^\n"]+)/gm)].map((match) => match[1]),
      ...['cmake.buildDirectory', 'mesonbuild.buildFolder', 'idf.buildPath'].flatMap((name) => this.strings(name)),
    ];
    return [...folders.map((folder) => `${folder}/compile_commands.json`), ...this.strings('makefile.compileCommandsPath')];
  }

  /** What clangd is told to use where it finds no database. */
  get fallback(): Facts {
    return {
      origin: this.origin,
      part: 'clangd.fallbackFlags',
      directory: this.directory,
      flags: this.strings('clangd.fallbackFlags'),
    };
  }

  private valuesOf(variable: string, own: Record<string, unknown>): string[] {
    const [, kind, name] = /^(?:(env|config|workspaceFolder)[:.])?(.*)$/s.exec(variable)!;
    if (kind !== 'config' && Object.hasOwn(own, name)) return asStrings(own[name]);
    if (kind === 'workspaceFolder') return [resolve(this.directory, name === basename(this.directory) ? '.' : `../${name}`)];
    const value =
      kind === 'config' ? this.get(name) : ((kind ? undefined : this.predefined(name)) ?? this.host.environment[name]);
    return [asString(value) ?? UNRESOLVED];
  }

  private predefined(name: string): string | undefined {
    if (/^(workspace(Folder|Root)|sourceDir(ectory)?)$/.test(name)) return this.directory;
    if (/^workspace(FolderBasename|RootFolderName)$/.test(name)) return basename(this.directory);
    return name === 'userHome' ? homeOf(this.host) : name === 'pathSeparator' || name === '/' ? '/' : undefined;
  }
}

export function readEditorSettings(files: ConfigurationFiles, directory: string): EditorSettings | undefined {
  return files.read(resolve(directory, '.vscode/settings.json'), (text) => {
    const isBlank = text.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trim() === '';
    return new EditorSettings(files.host, directory, isBlank ? {} : parseJsonObject(text));
  });
}

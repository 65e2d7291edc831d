// Asks each source what it says about a file, in the order in which they win.
import { candidateDatabases, chosenDatabase } from './databases';
import type { Choice, Facts } from './facts';
import { unlisted } from './parts';
import type { Site } from './site';
import { type ClangdFragment, clangdFacts, clangdFragments, withoutRemoved } from './sources/clangd';
import { type CompilationDatabase, readDatabase } from './sources/compileCommands';
import { splitFlagAndValue } from './sources/compileFlags';
import { type CppProperties, readCppProperties } from './sources/cppProperties';
import { EditorSettings, readEditorSettings } from './sources/editorSettings';
import { type ProjectFile, readProjectFile } from './sources/projectFile';
import type { Hints } from './sources/sourceHints';

/** What the user sets, which wins over the project. */
export interface Overrides {
  readonly flags?: readonly string[];
  /** Set where the flags are from a command line: what their relative paths start from. Otherwise it is the workspace folder. */
  readonly flagsDirectory?: string;
  /** Wins over a `--target=` in `flags`. */
  readonly target?: string;
  /** The editor's language for the file. It decides only where the name and the project do not. */
  readonly languageId?: string;
}

/** Databases read in the search for one file. */
const MOST_DATABASES = 8;

const withTarget = (flags: readonly string[], target?: string): string[] => [...flags, ...(target ? ['--target', target] : [])];

export class Discovery {
  readonly project: ProjectFile | undefined;
  readonly properties: CppProperties | undefined;
  /** The file's own entry in a database. */
  readonly entry: Facts | undefined;
  private readonly fragments: readonly ClangdFragment[];

  constructor(
    readonly site: Site,
    private readonly overrides: Overrides,
  ) {
    const { files, path } = site;
    this.project = readProjectFile(site);
    this.fragments = clangdFragments(files, path);
    this.properties = site.nearest((directory) => readCppProperties(files, directory));
    this.entry = this.findEntry();
  }

  /** Each is read only when it is reached. Choosing an environment or a board turns them off. */
  *databases(): Generator<CompilationDatabase> {
    const { site, project } = this;
    const chosen = chosenDatabase(site, project);
    if (chosen === undefined && (project?.environment ?? project?.board) !== undefined) return;
    const seen = new Set<string>();
    for (const path of chosen === undefined ? candidateDatabases(site, this.fragments) : [chosen]) {
      if (seen.size >= MOST_DATABASES) return;
      const database = seen.has(path) ? undefined : readDatabase(site.files, path);
      seen.add(path);
      if (database) yield database;
    }
  }

  /** The user's word. */
  ownFacts(): Facts[] {
    const { site, project, overrides } = this;
    const { files, root } = site;
    const settings = site.nearest((directory) => readEditorSettings(files, directory), site.projectFolders);
    const written = (flags: unknown, directory: string): string[] => {
      const variables = settings?.directory === directory ? settings : new EditorSettings(files.host, directory);
      return [flags].flat().flatMap((flag) => (typeof flag === 'string' ? variables.expand(splitFlagAndValue(flag.trim())) : []));
    };
    const { flags = [], flagsDirectory, target } = overrides;
    const given = flagsDirectory
      ? { part: 'the command line', directory: flagsDirectory, flags: withTarget(flags, target) }
      : { part: "the editor's settings", directory: root, flags: withTarget(written(flags, root), target) };
    const saved = settings && {
      origin: settings.origin,
      directory: settings.directory,
      flags: withTarget(
        written(settings.get('arraysmith.flags'), settings.directory),
        settings.strings('arraysmith.target')[0]?.trim(),
      ),
    };
    // VS Code passes on the same file's settings.
    const isRepeated = saved?.directory === given.directory && saved.flags.every((flag) => given.flags.includes(flag));
    const stored = project && {
      origin: project.origin,
      directory: project.directory,
      flags: withTarget(written(project.flags, project.directory), project.target),
    };
    return [given, isRepeated ? undefined : saved, stored]
      .filter((facts) => facts !== undefined)
      .filter((facts) => facts.flags.length > 0);
  }

  /** All of them. Without `hints`, what only the file's text shows is left out. */
  facts(hints?: Hints): Facts[] {
    const { site, fragments, properties, entry } = this;
    const stated = entry ? [entry, ...this.editorFolders()] : unlisted().factsWithoutEntry(this, hints);
    const build = stated.map((facts) => withoutRemoved(facts, fragments));
    const real = stated.filter((facts) => facts !== properties?.stock);
    const used = stated.find(({ file }) => file !== undefined)?.origin;
    const choices = (): Choice[] => {
      const paths = [...new Set([...(used ? [used] : []), ...candidateDatabases(site, fragments)])];
      const databases = paths.map((value): Choice => ({ key: 'compileCommands', value, isCurrent: value === used }));
      return [...databases, ...(entry ? unlisted().environmentChoices(this) : [])];
    };
    return [...this.ownFacts(), ...clangdFacts(fragments, real), ...build, { directory: site.root, flags: [], choices }];
  }

  /** An entry is the whole command, so a macro that it lacks is not defined. Only folders to look in can be added. */
  private editorFolders(): Facts[] {
    if (!this.properties) return [];
    const { origin, directory, flags } = this.properties.facts;
    return [
      { origin, directory, flags: flags.filter((flag) => flag.startsWith('-I')).map((flag) => `-idirafter${flag.slice(2)}`) },
    ];
  }

  private findEntry(): Facts | undefined {
    for (const database of this.databases()) {
      const entry = database.find(this.site.path);
      if (entry) return entry;
    }
    return undefined;
  }
}

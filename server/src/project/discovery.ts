// Asks each source what it says about a file, in the order in which they win.
import { dirname, isInside } from '../base/paths';
import { candidateDatabases, chosenDatabase } from './databases';
import type { Choice, Facts } from './facts';
import type { Site } from './site';
import { type Library, arduinoFacts, assumedBoard, enclosingLibrary, namedBoard } from './sources/arduino/arduino';
import { sketchFolderOf } from './sources/arduino/sketch';
import { buildFileFacts, signOfFirmware } from './sources/buildFiles';
import { type ClangdFragment, clangdFacts, clangdFragments, withoutRemoved } from './sources/clangd';
import { type CompilationDatabase, readDatabase } from './sources/compileCommands';
import { readCompileFlags, splitFlagAndValue } from './sources/compileFlags';
import { type CppProperties, readCppProperties } from './sources/cppProperties';
import { EditorSettings, readEditorSettings } from './sources/editorSettings';
import { chipFacts, ideFacts } from './sources/ideProjects';
import { sdkconfigFacts } from './sources/kconfig';
import { readPlatformio } from './sources/platformio/platformio';
import { type ProjectFile, readProjectFile } from './sources/projectFile';
import { type Hints, arduinoArchitecture, firmwareFacts } from './sources/sourceHints';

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
  private readonly project: ProjectFile | undefined;
  private readonly fragments: readonly ClangdFragment[];
  private readonly properties: CppProperties | undefined;

  constructor(
    readonly site: Site,
    private readonly overrides: Overrides,
  ) {
    const { files, path } = site;
    this.project = readProjectFile(site);
    this.fragments = clangdFragments(files, path);
    this.properties = site.nearest((directory) => readCppProperties(files, directory));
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

  /** The file's own entry in a database. */
  entry(): Facts | undefined {
    for (const database of this.databases()) {
      const entry = database.find(this.site.path);
      if (entry) return entry;
    }
    return undefined;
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
    const { fragments, properties } = this;
    const entry = this.entry();
    // An entry is the whole command, so a macro that it lacks is not defined. Only folders to look in can be added.
    const editorFolders =
      properties?.facts.flags.filter((flag) => flag.startsWith('-I')).map((flag) => `-idirafter${flag.slice(2)}`) ?? [];
    const extra =
      editorFolders.length > 0
        ? [{ origin: properties!.facts.origin, directory: properties!.facts.directory, flags: editorFolders }]
        : [];
    const build = (entry ? [entry, ...extra] : this.withoutEntry(hints)).map((facts) => withoutRemoved(facts, fragments));
    const used = build.find(({ file }) => file !== undefined)?.origin;
    const databases = { directory: this.site.root, flags: [], choices: () => this.choices(used, entry !== undefined) };
    return [
      ...this.ownFacts(),
      ...clangdFacts(
        fragments,
        build.filter((facts) => facts !== properties?.stock),
      ),
      ...build,
      databases,
    ];
  }

  private withoutEntry(hints: Hints | undefined): Facts[] {
    const { site, project, properties } = this;
    const sketch = sketchFolderOf(site);
    const library = enclosingLibrary(site);
    const arduino = namedBoard(site, project, sketch);
    const buildFiles = sketch === undefined ? buildFileFacts(site) : [];
    const found = arduino && project?.board ? undefined : readPlatformio(site, project);
    const hasOwnBuild =
      arduino !== undefined ||
      buildFiles.some(({ origin }) => found && origin && site.levelOf(origin) < site.levelOf(found.origin));
    const platformio = found?.buildsFile || project?.environment || !hasOwnBuild ? found : undefined;

    // What a tool wrote for the editor has its real compiler and board, unless it is for another build.
    const isCurrent = properties?.writtenBy === 'PlatformIO' ? platformio?.matchesEditor !== false : !project?.board;
    const editor = properties && (isCurrent || !properties.writtenBy) ? [properties.facts] : [];
    const hasWrittenBoard = properties?.writtenBy !== undefined && editor[0]?.compiler !== undefined;
    const tool = platformio ?? (arduino && { own: [arduino.own], board: arduino.board });
    const stated = [
      ...[site.nearest((directory) => readCompileFlags(site.files, directory)) ?? []].flat(),
      ...(tool?.own ?? []),
      ...(tool && !hasWrittenBoard ? [tool.board] : []),
      ...editor,
      ...(tool || sketch !== undefined ? [] : this.otherBuilds(buildFiles)),
      ...(library ? [library.facts] : []),
    ];
    const isArduino =
      sketch !== undefined || arduino !== undefined || (hints?.usesArduino === true && !stated.some(({ compiler }) => compiler));
    return [
      ...stated,
      ...(hints && !tool && !stated.some(({ compiler }) => compiler) ? this.assumedFacts(hints, isArduino, library) : []),
      ...(isArduino && !platformio ? [arduinoFacts(site, sketch ?? dirname(site.path))] : []),
      ...(properties ? [properties.stock] : []),
      { directory: site.root, flags: [], searchRoots: [site.projectFolders.at(-1) ?? site.root] },
    ];
  }

  private otherBuilds(buildFiles: readonly Facts[]): Facts[] {
    const { site } = this;
    const [database] = this.databases();
    const isOwnProgram = (origin: string): boolean => !database.sources.some((source) => isInside(dirname(origin), source));
    const borrows = database !== undefined && !buildFiles.some(({ origin }) => origin !== undefined && isOwnProgram(origin));
    return borrows
      ? [database.nearest(site.path)]
      : [...ideFacts(site, !buildFiles.some(({ origin }) => origin)), ...sdkconfigFacts(site), ...buildFiles, ...chipFacts(site)];
  }

  private assumedFacts(hints: Hints, isArduino: boolean, library: Library | undefined): Facts[] {
    const { site } = this;
    if (isArduino) return [assumedBoard(site, arduinoArchitecture(hints), library)];
    const sign = hints.vendorSign ?? signOfFirmware(site)?.split('/').at(-1);
    return sign === undefined ? [] : [firmwareFacts(sign, site.root)];
  }

  private choices(used: string | undefined, hasEntry: boolean): Choice[] {
    const paths = new Set([...(used ? [used] : []), ...candidateDatabases(this.site, this.fragments)]);
    const environments = hasEntry
      ? (readPlatformio(this.site, this.project)?.own ?? []).flatMap((facts) => facts.choices?.() ?? [])
      : [];
    return [
      ...[...paths].map((value): Choice => ({ key: 'compileCommands', value, isCurrent: value === used })),
      ...environments.map((choice) => ({ ...choice, isCurrent: false })),
    ];
  }
}

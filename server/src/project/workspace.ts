import { BoundedCache } from '../base/boundedCache';
import type { Host } from '../base/host';
import { basename, dirname, isInside } from '../base/paths';
import { Refusal } from '../base/refusal';
import { identifyCompiler } from '../targets/compilers';
import { type Language, parseStandard } from '../targets/dialect';
import { TARGET_CHOICES, parseTriple } from '../targets/triples';
import type { Configuration } from './configuration';
import { ConfigurationFiles, type Problem } from './configurationFiles';
import { type Settings, configure, locateForcedIncludes, namesTarget, overrideSettings } from './configure';
import { type Project, findProject } from './discovery';
import { FileIndex } from './fileIndex';
import { isCuda, isSketch, isSource, isWhollyConditional, languageOfName, looksLikeCpp } from './fileKinds';
import { type Options, parseFlags } from './flags';
import { embeddedHeader } from './includeScan';
import { Includers, type SearchPath } from './includers';
import type { Invocation } from './invocation';
import { byNearness } from './nearness';
import { applyFragment, clangdFragments } from './sources/clangd';
import { precedingSketchFiles } from './sources/sketch';

export const CONFIGURATION_GLOBS: readonly string[] = [
  '**/compile_commands.json',
  '**/compile_flags.txt',
  '**/.clangd',
  '**/c_cpp_properties.json',
  '**/platformio.ini',
  '**/*.rsp',
];

/** What the user sets, which wins over the project. */
export interface Overrides {
  readonly flags?: readonly string[];
  /** What relative paths in `flags` start from. By default, the file's workspace folder. */
  readonly flagsDirectory?: string;
  /** Wins over a `--target=` in `flags`. */
  readonly target?: string;
  /** The editor's language for the file. It decides only where the name and the project do not. */
  readonly languageId?: string;
}

/** For the command line, which refuses what the editor would only name as a guess. */
export function refuseUnknownFlags(flags: readonly string[]): void {
  const { triple } = parseFlags(flags, '/', true);
  if (triple !== undefined && !parseTriple(triple)) {
    throw new Refusal(
      `The target "${triple}" is not known. Use a triple such as ${TARGET_CHOICES.map(({ name }) => name).join(', ')}.`,
    );
  }
  const standard = flags.find((flag) => flag.startsWith('-std=') && !parseStandard(flag.slice('-std='.length)));
  if (standard) throw new Refusal(`"${standard}" names no standard. Use one such as -std=c17 or -std=gnu++20.`);
}

const CACHED_CONFIGURATIONS = 256;

/** Answers which flags, target and standard each file has. The same question gets the same object until something changes. */
export class Workspace {
  private readonly files: ConfigurationFiles;
  private readonly index: FileIndex;
  private readonly includers: Includers;
  private readonly roots: readonly string[];
  private readonly configurations = new BoundedCache<string, Configuration>(CACHED_CONFIGURATIONS);
  private readonly finders = new Map<string, Configuration['findHeader']>();
  /** What the text of a file without configuration suggested when it was last looked at. */
  private readonly hints = new BoundedCache<string, string>(CACHED_CONFIGURATIONS);

  constructor(
    private readonly host: Host,
    options: { readonly roots: readonly string[] },
  ) {
    this.roots = options.roots.toSorted((a, b) => b.length - a.length);
    this.files = new ConfigurationFiles(host);
    this.index = new FileIndex(host);
    this.includers = new Includers(host);
  }

  /** One for each broken configuration file met so far. */
  get problems(): readonly Problem[] {
    return this.files.problems;
  }

  configurationFor(path: string, overrides: Overrides = {}): Configuration {
    const key = JSON.stringify([path, overrides.flags, overrides.flagsDirectory, overrides.target, overrides.languageId]);
    return this.configurations.getOrCreate(key, () => this.create(path, overrides));
  }

  /** Call it once the host sees the change. Returns whether any configuration may have changed. */
  invalidate(changedPath: string): boolean {
    const hint = this.hints.get(changedPath);
    const changes = [
      this.files.forget(changedPath),
      this.index.invalidate(changedPath),
      this.includers.invalidate(changedPath),
      hint !== undefined && hint !== this.hintOf(changedPath),
    ];
    if (!changes.includes(true)) return false;
    this.configurations.clear();
    this.finders.clear();
    this.hints.clear();
    return true;
  }

  private create(path: string, overrides: Overrides): Configuration {
    const directory = overrides.flagsDirectory ?? this.rootOf(path);
    const flags = [
      ...this.files.expandResponseFiles(overrides.flags ?? [], directory),
      ...(overrides.target ? ['--target', overrides.target] : []),
    ];
    const override = parseFlags(flags, directory, true);
    const project = findProject(this.files, path, clangdFragments(this.files, path), namesTarget(override));
    const includer = this.findIncluder(path, project, override);
    const unit = includer ?? path;
    const invocation = this.invocationOf(unit, project);
    const settings = overrideSettings(this.host, this.settingsOf(invocation), override);
    const language = this.chooseLanguage(unit, invocation, settings, override, overrides.languageId);
    const { isDefaultTarget, ...configuration } = configure(this.host, settings, language);
    const usesCuda = isCuda(unit) || isCuda(path) || settings.options.language === 'cuda' || overrides.languageId === 'cuda-cpp';
    const isBorrowed = invocation.file !== undefined && !project.database?.find(unit);
    const guesses = [
      !namesTarget(override) && invocation.targetGuess,
      isDefaultTarget && invocation.origin === undefined && this.doubtAboutTarget(path, configuration),
      isBorrowed &&
        `${basename(path)} is not in ${basename(invocation.origin!)}, so the flags of ${basename(invocation.file!)} are assumed.`,
      ...this.missingResponseFiles(invocation),
    ];
    return {
      ...configuration,
      forcedIncludes: [
        ...(usesCuda && language === 'c++' ? ['__cuda_builtins.h'] : []),
        ...configuration.forcedIncludes,
        ...(isSketch(unit) ? precedingSketchFiles(this.host, unit) : []),
      ],
      findHeader: this.finderOf(invocation),
      includer,
      assumes: [...configuration.assumes, ...guesses.filter((guess) => typeof guess === 'string')],
      origin: invocation.origin,
    };
  }

  private rootOf(path: string): string {
    return this.roots.find((root) => isInside(root, path)) ?? dirname(path);
  }

  private invocationOf(path: string, { database, shared }: Project): Invocation {
    const root = this.rootOf(path);
    const found = database?.find(path) ??
      shared ??
      database?.nearest(path) ?? { flags: [], directory: root, searchRoots: [root] };
    const expanded = { ...found, flags: this.files.expandResponseFiles(found.flags, found.directory) };
    return clangdFragments(this.files, path).reduce(applyFragment, expanded);
  }

  private settingsOf({ compiler, flags, directory }: Invocation): Settings {
    const slashFlags =
      compiler === undefined || identifyCompiler(compiler)?.slashFlags === true || flags.includes('--driver-mode=cl');
    return { compiler, options: parseFlags(flags, directory, slashFlags) };
  }

  private finderOf({ searchRoots = [] }: Invocation): Configuration['findHeader'] {
    const key = searchRoots.join('\n');
    if (key !== '' && !this.finders.has(key)) this.finders.set(key, this.index.headerFinder(searchRoots));
    return this.finders.get(key);
  }

  /** A source file is a fragment of another only where a database leaves it out, or where one `#if` holds all of it. */
  private findIncluder(path: string, project: Project, override: Options): string | undefined {
    const { database, shared } = project;
    const isCompiled = database ? database.find(path) !== undefined : isSource(path);
    if (isCompiled && !isWhollyConditional(this.host.readText(path)?.text ?? '')) return undefined;
    const sources = database?.sources ?? this.index.filesUnder([shared?.directory ?? this.rootOf(path)]).filter(isSource);
    return this.includers.find(path, byNearness(path, sources), (source): SearchPath => {
      const invocation = this.invocationOf(source, project);
      const { options } = this.settingsOf(invocation);
      return {
        directories: [override, options].flatMap((each) => [
          ...each.quoteDirectories,
          ...each.includeDirectories,
          ...each.isystemDirectories,
        ]),
        forcedIncludes: locateForcedIncludes(this.host, options),
        findHeader: this.finderOf(invocation),
      };
    });
  }

  private chooseLanguage(
    path: string,
    invocation: Invocation,
    settings: Settings,
    override: Options,
    languageId?: string,
  ): Language {
    const named = languageOfName(path);
    const isBorrowed = invocation.file !== undefined && basename(invocation.file) !== basename(path);
    const forced = isBorrowed && named ? override.language : settings.options.language;
    if (forced) return forced === 'c' ? 'c' : 'c++';
    const usesCppDriver = invocation.file !== undefined && !isBorrowed && identifyCompiler(invocation.compiler ?? '')?.isCpp;
    if (usesCppDriver) return 'c++';
    if (named) return named;
    const [only, second] = Object.values(override.standards);
    if (only && !second) return only.language;
    const isHeader = /\.\w+$/.test(path);
    if (languageId === 'c' || (!isHeader && languageId !== undefined)) return languageId === 'c' ? 'c' : 'c++';
    if (this.rememberHint(path) === 'c++') return 'c++';
    const neighbour = invocation.file ?? byNearness(path, this.index.filesUnder([this.rootOf(path)]).filter(isSource)).at(0);
    return (neighbour && languageOfName(neighbour)) || (languageId === undefined ? 'c' : 'c++');
  }

  private doubtAboutTarget(path: string, { target }: Configuration): string | undefined {
    const hint = this.rememberHint(path);
    if (hint === '' || hint === 'c++') return undefined;
    return `No target is configured, so ${target.name} is assumed, though \`${hint}\` suggests a microcontroller. Name the target with \`--target=\`.`;
  }

  private missingResponseFiles({ flags }: Invocation): string[] {
    // CMake names a module map that exists only during a build, and holds nothing that matters here.
    const missing = flags.filter((flag) => flag.startsWith('@') && !flag.endsWith('.modmap'));
    return missing.map((flag) => `The response file \`${flag.slice(1)}\` was not found, and is assumed to change nothing here.`);
  }

  private rememberHint(path: string): string {
    return this.hints.getOrCreate(path, () => this.hintOf(path));
  }

  private hintOf(path: string): string {
    const text = this.host.readText(path)?.text ?? '';
    return languageOfName(path) === undefined && looksLikeCpp(text) ? 'c++' : (embeddedHeader(text) ?? '');
  }
}

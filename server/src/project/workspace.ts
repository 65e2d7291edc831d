import { BoundedCache } from '../base/boundedCache';
import { basename, dirname, isInside } from '../base/paths';
import { Refusal } from '../base/refusal';
import { identifyCompiler } from '../targets/compilers';
import { type Language, parseStandard } from '../targets/dialect';
import { TARGET_CHOICES, parseTriple } from '../targets/triples';
import type { Compilers } from './compilerQuery';
import type { Configuration } from './configuration';
import { ConfigurationFiles, type Problem } from './configurationFiles';
import { configure, locateForcedIncludes } from './configure';
import { Discovery, type Overrides } from './discovery';
import { FileIndex } from './fileIndex';
import { isCuda, isSketch, isSource, isWhollyConditional, languageOfName } from './fileKinds';
import { parseFlags } from './flags';
import { Includers, type SearchPath } from './includers';
import { type Settings, merge } from './merge';
import { byNearness } from './nearness';
import { unlisted } from './parts';
import type { ProjectHost } from './projectHost';
import { Site } from './site';
import { precedingSketchFiles } from './sources/arduino/sketch';
import type { Hints, SourceHints } from './sources/sourceHints';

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
  private sourceHints?: SourceHints;
  private readonly roots: readonly string[];
  private readonly compilers?: Compilers;
  private readonly configurations = new BoundedCache<string, Configuration>(CACHED_CONFIGURATIONS);
  /** For each conclusion drawn from the text of files, whether it still holds. */
  private readonly conclusions = new Map<string, () => boolean>();

  constructor(
    private readonly host: ProjectHost,
    options: { readonly roots: readonly string[]; readonly compilers?: Compilers },
  ) {
    this.roots = options.roots.toSorted((a, b) => b.length - a.length);
    this.compilers = options.compilers;
    this.files = new ConfigurationFiles(host);
    this.index = new FileIndex(host);
    this.includers = new Includers(host);
  }

  /** One for each broken configuration file met so far. */
  get problems(): readonly Problem[] {
    return this.files.problems;
  }

  /** The configuration files that were read or looked for. */
  get consultedPaths(): readonly string[] {
    return this.files.paths;
  }

  configurationFor(path: string, overrides: Overrides = {}): Configuration {
    const key = JSON.stringify([path, overrides.flags, overrides.flagsDirectory, overrides.target, overrides.languageId]);
    return this.configurations.getOrCreate(key, () => this.create(path, overrides));
  }

  /** Call it once the host sees the change. Returns whether any configuration may have changed. */
  invalidate(changedPath: string): boolean {
    const changes = [
      this.files.forget(changedPath),
      this.index.invalidate(changedPath),
      this.includers.invalidate(changedPath),
      this.sourceHints?.invalidate(changedPath) === true && ![...this.conclusions.values()].every((holds) => holds()),
    ];
    if (!changes.includes(true)) return false;
    this.configurations.clear();
    this.conclusions.clear();
    return true;
  }

  private get hints(): SourceHints {
    return (this.sourceHints ??= new (unlisted().SourceHints)(this.host));
  }

  private create(path: string, overrides: Overrides): Configuration {
    const own = this.discover(path, overrides);
    const includer = this.findIncluder(own);
    const unit = includer ?? path;
    const discovery = includer === undefined ? own : this.discover(includer, overrides);
    const stated = merge(this.files, discovery.facts());
    const given = merge(this.files, discovery.ownFacts());
    const language = this.chooseLanguage(discovery.site, stated, given, overrides.languageId);

    const { entry } = discovery;
    const isStandardFirm = (entry ? stated : given).options.standards[language] !== undefined;
    const hintsOf = (): Hints => this.hints.of([path, unit], this.searchPathOf(unit, stated));
    const hints = entry && (isStandardFirm || language === 'c') ? undefined : this.conclude(`hints ${path}`, hintsOf);
    const settings = entry ? stated : merge(this.files, discovery.facts(hints));
    const needed = isStandardFirm ? undefined : hints?.needed[language];
    const configuration = configure(this.files, settings, { language, needed, compilers: this.compilers });
    const usesCuda = isCuda(unit) || isCuda(path) || settings.options.language === 'cuda' || overrides.languageId === 'cuda-cpp';
    return {
      ...configuration,
      forcedIncludes: [
        ...(usesCuda && language === 'c++' ? ['__cuda_builtins.h'] : []),
        ...configuration.forcedIncludes,
        ...(isSketch(unit) ? precedingSketchFiles(this.host, unit) : []),
      ],
      findHeader: this.searchPathOf(unit, settings).findHeader,
      includer,
      root: own.site.root,
    };
  }

  private discover(path: string, overrides: Overrides): Discovery {
    const root = this.roots.find((each) => isInside(each, path)) ?? dirname(path);
    return new Discovery(new Site(this.files, path, root), overrides);
  }

  private conclude<T>(key: string, work: () => T): T {
    const conclusion = work();
    this.conclusions.delete(key);
    this.conclusions.set(key, () => JSON.stringify(work()) === JSON.stringify(conclusion));
    if (this.conclusions.size > 2 * CACHED_CONFIGURATIONS) this.conclusions.delete(this.conclusions.keys().next().value!);
    return conclusion;
  }

  private searchPathOf(source: string, { options, sources }: Settings): SearchPath {
    const roots = sources.flatMap(({ searchRoots }) => searchRoots ?? []);
    return {
      directories: [...options.quoteDirectories, ...options.includeDirectories, ...options.isystemDirectories],
      forcedIncludes: locateForcedIncludes(this.host, options),
      findHeader: roots.length > 0 ? this.index.headerFinder(source, roots) : undefined,
    };
  }

  /** A source file is a fragment of another only where a database leaves it out, or where one `#if` holds all of it. */
  private findIncluder(discovery: Discovery): string | undefined {
    const { path, root, projectFolders } = discovery.site;
    const isCompiled = discovery.entry !== undefined || (isSource(path) && discovery.databases().next().done === true);
    if (isCompiled && !isWhollyConditional(this.host.readText(path)?.text ?? '')) return undefined;
    const own = discovery.ownFacts();
    let hasDatabase = false;
    for (const database of discovery.databases()) {
      hasDatabase = true;
      const searchPathOf = (source: string): SearchPath =>
        this.searchPathOf(source, merge(this.files, [...own, database.find(source)!]));
      const found = this.includers.find(path, [byNearness(path, database.sources)], searchPathOf);
      if (found) return found;
    }
    if (hasDatabase) return undefined;
    const settings = merge(this.files, discovery.facts());
    const sources = this.index.sourcesAround(path, projectFolders.at(-1) ?? root);
    return this.includers.find(path, sources, (source) => this.searchPathOf(source, settings));
  }

  private chooseLanguage({ path, root }: Site, settings: Settings, given: Settings, languageId?: string): Language {
    const named = languageOfName(path);
    const entry = settings.sources.find(({ file }) => file !== undefined);
    const isBorrowed = entry !== undefined && !entry.isComplete;
    const forced = (isBorrowed && named ? given : settings).options.language;
    if (forced) return forced === 'c' ? 'c' : 'c++';
    if (entry && !isBorrowed && identifyCompiler(entry.compiler ?? '')?.isCpp) return 'c++';
    if (named) return named;
    const [only, second] = Object.values(given.options.standards);
    if (only && !second) return only.language;
    const isHeader = /\.\w+$/.test(basename(path));
    if (languageId === 'c' || (!isHeader && languageId !== undefined)) return languageId === 'c' ? 'c' : 'c++';
    if (this.conclude(`language ${path}`, () => this.hints.looksLikeCpp(path))) return 'c++';
    const neighbour = entry?.file ?? this.nearestSource(path, root);
    return (neighbour && languageOfName(neighbour)) || (languageId === undefined ? 'c' : 'c++');
  }

  private nearestSource(path: string, root: string): string | undefined {
    for (const [nearest] of this.index.sourcesAround(path, root)) if (nearest) return nearest;
    return undefined;
  }
}

import type { Host } from '../base/host';
import { isAbsolute, normalize, resolve } from '../base/paths';
import { identifyCompiler } from '../targets/compilers';
import type { Dialect, Language } from '../targets/dialect';
import { predefinedMacros } from '../targets/macros';
import { isFreestanding } from '../targets/macros/language';
import { platformName } from '../targets/triples';
import { type Compilers, answeredMacros, answeredToolchain, queryArguments } from './compilerQuery';
import type { Configuration, Provenance } from './configuration';
import type { ConfigurationFiles } from './configurationFiles';
import type { Options } from './flags';
import { guessesOf } from './guesses';
import { type Settings, namesTarget, optionsOf } from './merge';
import type { NeededStandard } from './sources/sourceHints';
import { findSystemDirectories } from './systemDirectories';
import { type Toolchain, choosePlatform, chooseToolchain } from './toolchain';

export interface Request {
  readonly language: Language;
  readonly needed?: NeededStandard;
  readonly compilers?: Compilers;
}

function defaultYear(language: Language, { family, version: [major] }: Toolchain): number {
  if (family === 'msvc') return language === 'c' ? 1999 : 2014;
  if (language === 'c++') return major >= (family === 'gcc' ? 11 : 16) ? 2017 : major >= 6 ? 2014 : 1998;
  if (family === 'gcc' && major >= 15) return 2023;
  return major >= (family === 'gcc' ? 8 : 11) ? 2017 : 2011;
}

function chooseDialect(language: Language, options: Options, toolchain: Toolchain): Dialect {
  const standard = options.standards[language] ?? { language, year: defaultYear(language, toolchain), gnu: true };
  const isAvr = toolchain.target.platform.architecture === 'avr';
  return { ...standard, gnu: standard.gnu && toolchain.family !== 'msvc', compiler: toolchain.family, ...(isAvr && { isAvr }) };
}

/** The compiler looks in its working folder first, then along the include path. */
export function locateForcedIncludes(host: Host, options: Options): string[] {
  const located = options.forcedIncludes.map(({ name, directory }) => {
    const path = resolve(directory, name);
    return isAbsolute(name) || host.kindOf(path) === 'file' ? path : normalize(name);
  });
  return [...new Set(located)];
}

/** cl.exe cannot list its macros, and GCC knows only its own target. */
function canBeAsked(host: Host, compiler: string, options: Options, { target }: Toolchain): boolean {
  const name = identifyCompiler(compiler);
  if (name?.slashFlags) return false;
  const own = choosePlatform(host, compiler, { ...options, triple: undefined }).platform;
  return name?.family === 'clang' || options.triple === undefined || platformName(own) === target.name;
}

function provenanceOf(files: ConfigurationFiles, { sources }: Settings, language: Language): Provenance {
  const first = (test: (options: Options) => boolean): Provenance['target'] =>
    sources.find((facts) => test(optionsOf(files, facts)));
  return {
    sources,
    get target() {
      const compiler = sources.find((facts) => facts.compiler !== undefined);
      return first(({ triple }) => triple !== undefined) ?? compiler ?? first(namesTarget);
    },
    get standard() {
      return first(({ standards }) => standards[language] !== undefined);
    },
  };
}

export function configure(
  files: ConfigurationFiles,
  settings: Settings,
  { language, needed, compilers }: Request,
): Omit<Configuration, 'root'> {
  const { host } = files;
  const { compiler, options, sources } = settings;
  const usual = chooseToolchain(host, compiler, options);
  const source = sources.find((facts) => facts.compiler !== undefined);
  const isAskable = compiler !== undefined && canBeAsked(host, compiler, options, usual);
  const isClang = isAskable && identifyCompiler(compiler)?.family !== 'gcc';
  const stated = chooseDialect(language, options, usual);
  const later = needed && needed.year > stated.year ? needed : undefined;
  const asked = later ? { ...options, standards: { [language]: { ...stated, year: later.year } } } : options;
  const answer = isAskable ? compilers?.ask(compiler, source!.directory, queryArguments(asked, language, isClang)) : undefined;

  const toolchain = answer ? answeredToolchain(usual, answer) : usual;
  const { target, switches, version } = toolchain;
  const dialect = chooseDialect(language, asked, toolchain);
  const compilation = { target, dialect, version, switches };
  const builtIn = predefinedMacros(compilation);
  const macros = answer ? answeredMacros(builtIn, answer) : builtIn;
  const skipsLibrary = switches.has('-nostdinc') || switches.has('-nostdlibinc');
  const answered = options.sysroot === undefined && answer?.directories.length ? answer.directories : undefined;
  const library = skipsLibrary ? [] : (answered ?? findSystemDirectories(host, target.platform, compiler, options.sysroot));
  // A folder that is named twice keeps its place among the system folders.
  const own = options.includeDirectories.filter((directory) => !options.isystemDirectories.includes(directory));
  return {
    dialect,
    writtenDialect: later && options.standards[language] ? stated : dialect,
    target,
    predefines: [...Object.entries(macros).map(([name, body]) => `#define ${name} ${body}`), ...options.directives, ''].join(
      '\n',
    ),
    forcedIncludes: locateForcedIncludes(host, options),
    quoteDirectories: options.quoteDirectories,
    includeDirectories: [...new Set([...own, ...options.isystemDirectories])].filter((directory) => !library.includes(directory)),
    systemDirectories: [...library, ...options.afterDirectories],
    freestanding: isFreestanding(switches),
    ...guessesOf(files, settings, toolchain, compilation),
    origin: sources.find(({ origin, flags, compiler }) => origin !== undefined && (flags.length > 0 || compiler))?.origin,
    provenance: Object.assign(provenanceOf(files, settings, language), {
      standardNeededBy: later?.path,
      compiler: source && { name: compiler!, source, canBeAsked: isAskable, hasAnswered: answer !== undefined },
    }),
  };
}

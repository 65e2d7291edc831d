import type { Host } from '../base/host';
import { isAbsolute, normalize, resolve } from '../base/paths';
import type { Dialect, Language } from '../targets/dialect';
import { predefinedMacros } from '../targets/macros';
import { isFreestanding } from '../targets/macros/language';
import { impliedTriple } from '../targets/targetFlags';
import { Switches } from '../targets/switches';
import { parseTriple, platformName } from '../targets/triples';
import type { Configuration } from './configuration';
import { type Options, mergeOptions } from './flags';
import { findSystemDirectories } from './systemDirectories';
import { type Toolchain, chooseToolchain } from './toolchain';

/** The compiler and flags that a file ends up with. */
export interface Settings {
  readonly compiler?: string;
  readonly options: Options;
}

export function namesTarget(options: Options): boolean {
  return options.triple !== undefined || impliedTriple(new Switches(options.switches)) !== undefined;
}

/** When the user switches to another target, the project's machine flags and sysroot no longer apply. */
export function overrideSettings(host: Host, { compiler, options }: Settings, override: Options): Settings {
  const chosen = override.triple === undefined ? undefined : parseTriple(override.triple);
  const isSwitched = chosen && platformName(chosen) !== chooseToolchain(host, compiler, options).target.name;
  const kept = isSwitched
    ? { ...options, sysroot: undefined, switches: options.switches.filter((flag) => !flag.startsWith('-m')) }
    : options;
  return { compiler, options: mergeOptions(kept, override) };
}

function defaultYear(language: Language, { family, version: [major] }: Toolchain): number {
  if (family === 'msvc') return language === 'c' ? 1999 : 2014;
  if (language === 'c++') return major >= (family === 'gcc' ? 11 : 16) ? 2017 : major >= 6 ? 2014 : 1998;
  if (family === 'gcc' && major >= 15) return 2023;
  return major >= (family === 'gcc' ? 8 : 11) ? 2017 : 2011;
}

function chooseDialect(language: Language, options: Options, toolchain: Toolchain): Dialect {
  const standard = options.standards[language] ?? { language, year: defaultYear(language, toolchain), gnu: true };
  return { ...standard, gnu: standard.gnu && toolchain.family !== 'msvc', compiler: toolchain.family };
}

/** The compiler looks in its working folder first, then along the include path. */
export function locateForcedIncludes(host: Host, options: Options): string[] {
  return options.forcedIncludes.map(({ name, directory }) => {
    const path = resolve(directory, name);
    return isAbsolute(name) || host.kindOf(path) === 'file' ? path : normalize(name);
  });
}

export function configure(
  host: Host,
  { compiler, options }: Settings,
  language: Language,
): Configuration & { isDefaultTarget: boolean } {
  const toolchain = chooseToolchain(host, compiler, options);
  const { target, switches, version } = toolchain;
  const dialect = chooseDialect(language, options, toolchain);
  const macros = Object.entries(predefinedMacros({ target, dialect, version, switches }));
  const skipsLibrary = switches.has('-nostdinc') || switches.has('-nostdlibinc');
  const library = skipsLibrary ? [] : findSystemDirectories(host, target.platform, compiler, options.sysroot);
  // A folder that is named twice keeps its place among the system folders.
  const own = options.includeDirectories.filter((directory) => !options.isystemDirectories.includes(directory));
  return {
    dialect,
    target,
    predefines: [...macros.map(([name, body]) => `#define ${name} ${body}`), ...options.directives, ''].join('\n'),
    forcedIncludes: locateForcedIncludes(host, options),
    quoteDirectories: options.quoteDirectories,
    includeDirectories: [...new Set([...own, ...options.isystemDirectories])].filter((directory) => !library.includes(directory)),
    systemDirectories: [...library, ...options.afterDirectories],
    freestanding: isFreestanding(switches),
    assumes: toolchain.assumes,
    isDefaultTarget: toolchain.isDefault,
  };
}

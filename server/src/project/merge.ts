// The one step that turns what the sources say into a compiler and its options.
import { identifyCompiler } from '../targets/compilers';
import { Switches } from '../targets/switches';
import { impliedTriple } from '../targets/targetFlags';
import { platformName } from '../targets/triples';
import type { ConfigurationFiles } from './configurationFiles';
import type { Facts } from './facts';
import { type Options, mergeOptions, parseFlags } from './flags';
import { choosePlatform } from './toolchain';

/** The compiler and flags that a file ends up with. */
export interface Settings {
  readonly compiler?: string;
  readonly options: Options;
  /** Those that count, the earlier winning. */
  readonly sources: readonly Facts[];
}

export function optionsOf(files: ConfigurationFiles, { compiler, flags, directory }: Facts): Options {
  const slashFlags =
    compiler === undefined || identifyCompiler(compiler)?.slashFlags === true || flags.includes('--driver-mode=cl');
  return parseFlags(files.expandResponseFiles(flags, directory), directory, slashFlags);
}

export function namesTarget(options: Options): boolean {
  return options.triple !== undefined || impliedTriple(new Switches(options.switches)) !== undefined;
}

/** The earlier source wins. Where it names another target, the machine flags, sysroots and boards of later ones no longer apply. */
export function merge(files: ConfigurationFiles, sources: readonly Facts[]): Settings {
  const platformOf = (compiler: string | undefined, options: Options): string =>
    platformName(choosePlatform(files.host, compiler, options).platform);
  const combined = (parts: readonly { facts: Facts; options: Options }[]): Settings => ({
    compiler: parts.find(({ facts }) => facts.compiler !== undefined)?.facts.compiler,
    options: parts.reduceRight((base, { options }) => mergeOptions(base, options), parseFlags([], '/', false)),
    sources: parts.map(({ facts }) => facts),
  });
  let parts: { facts: Facts; options: Options }[] = [];
  for (const facts of sources.toReversed()) {
    const options = optionsOf(files, facts);
    const base = parts.length > 0 && (options.triple ?? facts.compiler) !== undefined ? combined(parts) : undefined;
    if (base && platformOf(facts.compiler, options) !== platformOf(base.compiler, base.options)) {
      parts = parts.filter((part) => !part.facts.isBoard).map((part) => ({ ...part, options: withoutMachine(part.options) }));
    }
    parts.unshift({ facts, options });
  }
  return combined(parts);
}

function withoutMachine(options: Options): Options {
  return {
    ...options,
    triple: undefined,
    sysroot: undefined,
    switches: options.switches.filter((flag) => !flag.startsWith('-m')),
  };
}

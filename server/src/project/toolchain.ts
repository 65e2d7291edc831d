import type { Host } from '../base/host';
import { basename, normalize } from '../base/paths';
import { type CompilerName, DEFAULT_VERSIONS, identifyCompiler, vendorTriple } from '../targets/compilers';
import type { CompilerFamily } from '../targets/dialect';
import { Switches } from '../targets/switches';
import type { Platform, Target } from '../targets/target';
import { type CompilerVersion, configureTarget, impliedTriple } from '../targets/targetFlags';
import { FALLBACK_PLATFORM, machinePlatform, parseTriple, platformName } from '../targets/triples';
import { NAME_THE_TARGET } from './facts';
import type { Options } from './flags';
import { installedGccVersion } from './systemDirectories';

export interface Toolchain extends CompilerVersion {
  readonly target: Target;
  readonly switches: Switches;
  /** Nothing named a target, so it is this machine. */
  readonly isDefault: boolean;
  /** Whether the compiler itself was asked. */
  readonly hasAnswered?: boolean;
  /** Why the target is a guess. */
  readonly guess?: string;
}

/** Arduino and PlatformIO ship this one, whose `long double` has 4 bytes. */
const USUAL_AVR_GCC = [7, 3, 0];

function defaultPlatform(host: Host, name: CompilerName | undefined, options: Options): Platform | undefined {
  const machine = machinePlatform(host.machine);
  if (machine?.system === 'windows-msvc' && (name?.family === 'gcc' || name?.isSystemAlias)) {
    return { ...machine, system: 'windows-gnu' };
  }
  return (options.architecture && parseTriple(`${options.architecture}-macos`)) || machine;
}

export function choosePlatform(
  host: Host,
  compiler: string | undefined,
  options: Options,
): { platform: Platform; guess?: string; isDefault: boolean } {
  const name = compiler === undefined ? undefined : identifyCompiler(compiler);
  const machine = defaultPlatform(host, name, options);
  const written = options.triple ?? name?.triple;
  const configured = written === undefined ? undefined : parseTriple(written);
  if (configured) return { platform: configured, isDefault: false };

  const implied = impliedTriple(new Switches(options.switches)) ?? (compiler === undefined ? undefined : vendorTriple(compiler));
  const platform = (implied && parseTriple(implied)) || machine || FALLBACK_PLATFORM;
  const guessed = (reason: string): { platform: Platform; guess: string; isDefault: boolean } => ({
    platform,
    guess: `${reason}, so ${platformName(platform)} is assumed. ${NAME_THE_TARGET}`,
    isDefault: false,
  });
  if (written !== undefined) return guessed(`The target \`${written}\` is not known`);
  if (compiler !== undefined && !name) return guessed(`The compiler \`${basename(normalize(compiler))}\` is not known`);
  if (platform.architecture === 'arm' && implied) return guessed('The flags name an ARM core but no cross compiler');
  if (!implied && !machine) return guessed(`This machine (${host.machine.arch}, ${host.machine.platform}) is not a known target`);
  return { platform, isDefault: !implied };
}

function chooseFamily(name: CompilerName | undefined, { system }: Platform, options: Options): CompilerFamily {
  // Only clang takes a triple. Without one, firmware is built by GCC or by a compiler that lays out data as it does.
  if (!name) return system === 'none' && options.triple === undefined ? 'gcc' : 'clang';
  const family =
    name.family ?? (system === 'windows-msvc' ? 'msvc' : /^(linux|none|windows-gnu)$/.test(system) ? 'gcc' : 'clang');
  if (system === 'windows-msvc') return family === 'gcc' ? 'clang' : family;
  // On macOS, `gcc` without a version is clang.
  const isAppleAlias = system === 'macos' && name.version === undefined;
  return family === 'msvc' || isAppleAlias ? 'clang' : family;
}

export function chooseToolchain(host: Host, compiler: string | undefined, options: Options): Toolchain {
  const name = compiler === undefined ? undefined : identifyCompiler(compiler);
  const { platform, guess, isDefault } = choosePlatform(host, compiler, options);
  const family = chooseFamily(name, platform, options);
  const named = family === name?.family && name.version?.[0] !== DEFAULT_VERSIONS[family][0] ? name.version : undefined;
  const installed = family === 'gcc' && !name?.version ? installedGccVersion(host, compiler, platform) : undefined;
  const usual = family === 'gcc' && platform.architecture === 'avr' && !name?.version ? USUAL_AVR_GCC : DEFAULT_VERSIONS[family];
  const version = (family === 'msvc' ? name?.version : named) ?? installed ?? usual;
  const switches = new Switches(options.switches);
  const target = configureTarget(platform, { family, version }, switches);
  return { family, version, target, switches, isDefault, guess };
}

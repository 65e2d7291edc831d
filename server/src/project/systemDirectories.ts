import type { Host } from '../base/host';
import { dirname, isAbsolute, normalize } from '../base/paths';
import { parseVersion } from '../targets/compilers';
import type { Platform } from '../targets/target';
import { machinePlatform, parseTriple, platformName } from '../targets/triples';

const MACOS_SDKS = [
  '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk',
  '/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk',
];

function isFor(triple: string, platform: Platform): boolean {
  const parsed = triple.includes('-') || triple === 'avr' || triple === 'msp430' ? parseTriple(triple) : undefined;
  return parsed !== undefined && platformName(parsed) === platformName(platform);
}

/** Subfolders that are named by a triple of this platform. */
function tripleFolders(host: Host, directory: string, platform: Platform): string[] {
  return host
    .list(directory)
    .filter((name) => isFor(name, platform))
    .map((name) => normalize(`${directory}/${name}`));
}

/** The folder above the compiler's `bin`. */
function installPrefix(compiler: string | undefined): string {
  const prefix = compiler !== undefined && isAbsolute(compiler) ? dirname(dirname(normalize(compiler))) : '/';
  return prefix === '/' ? '/usr' : prefix;
}

function underSysroot(host: Host, root: string, platform: Platform, multiarch = platform): string[] {
  const include = `${root}/usr/include`;
  const specific =
    platform.system === 'linux' || platform.system === 'android' ? tripleFolders(host, normalize(include), multiarch) : [];
  const all = [`${root}/usr/local/include`, ...specific, include, ...(root === '' ? [] : [`${root}/include`])];
  return all.map(normalize).filter((directory) => host.kindOf(directory) === 'directory');
}

function crossLibrary(host: Host, prefix: string, platform: Platform): string[] | undefined {
  const folders = [
    ...tripleFolders(host, prefix, platform),
    ...(platform.system === 'none' ? tripleFolders(host, `${prefix}/lib`, platform) : []),
  ];
  const roots = [
    ...folders.flatMap((folder) => [`${folder}/sysroot`, `${folder}/libc`, folder]),
    ...(platform.system === 'android' ? [`${prefix}/sysroot`] : []),
    ...(platform.system === 'windows-gnu' && host.machine.platform === 'win32' ? [prefix] : []),
  ];
  return roots
    .map((root) => underSysroot(host, root, platform))
    .find((directories) => directories.some((directory) => host.kindOf(`${directory}/stdio.h`) === 'file'));
}

function machineLibrary(host: Host, platform: Platform): string[] | undefined {
  const machine = machinePlatform(host.machine);
  if (machine?.system !== platform.system) return undefined;
  if (platform.system === 'macos') {
    return MACOS_SDKS.map((sdk) => underSysroot(host, sdk, platform)).find((found) => found.length > 0);
  }
  if (platform.system !== 'linux' && platform.system !== 'freebsd') return undefined;
  if (platformName(machine) === platformName(platform)) return underSysroot(host, '', platform);
  if (machine.architecture !== 'x86_64' || platform.architecture !== 'i386') return undefined;
  // One set of headers serves both widths, where the 32-bit part is installed.
  const shared = underSysroot(host, '', platform, machine);
  return shared.some((directory) => host.kindOf(`${directory}/gnu/stubs-32.h`) === 'file') ? shared : undefined;
}

/** The target's C library. Another target's would give wrong sizes, so there may be none. */
export function findSystemDirectories(
  host: Host,
  platform: Platform,
  compiler: string | undefined,
  sysroot: string | undefined,
): string[] {
  if (sysroot !== undefined) return underSysroot(host, sysroot.replace(/\/$/, ''), platform);
  const prefix = installPrefix(compiler);
  const beside = prefix === '/usr' ? undefined : crossLibrary(host, prefix, platform);
  return beside ?? machineLibrary(host, platform) ?? crossLibrary(host, '/usr', platform) ?? [];
}

/** GCC keeps its own files in `lib/gcc/TRIPLE/VERSION`. */
export function installedGccVersion(host: Host, compiler: string | undefined, platform: Platform): number[] | undefined {
  const prefix = installPrefix(compiler);
  const folders = ['lib/gcc', 'lib/gcc-cross'].flatMap((name) => tripleFolders(host, normalize(`${prefix}/${name}`), platform));
  const names = folders.flatMap((folder) => host.list(folder)).filter((name) => /^\d/.test(name));
  // Distributions name the folder by the major version alone, so the minor one is a typical one.
  return names
    .map((name) => parseVersion(name.includes('.') ? name : `${name}.2`))
    .sort((a, b) => b[0] - a[0])
    .at(0);
}

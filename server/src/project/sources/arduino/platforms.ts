// The board platforms that the Arduino IDE and arduino-cli have installed: `boards.txt` and `platform.txt`.
import { basename, dirname, resolve } from '../../../base/paths';
import { parseVersion } from '../../../targets/compilers';
import { separateCompiler } from '../../commandLine';
import type { ConfigurationFiles } from '../../configurationFiles';
import type { Facts } from '../../facts';
import { expandGlob } from '../../glob';
import { type ProjectHost, homeOf } from '../../projectHost';

type Properties = ReadonlyMap<string, string>;

const DATA_FOLDERS: Record<string, string> = { win32: 'AppData/Local/Arduino15', darwin: 'Library/Arduino15' };
const SYSTEM_NAMES: Record<string, string> = { win32: 'windows', darwin: 'macosx' };
const MOST_NESTED = 10;
const MOST_CHARACTERS = 1 << 20;

function dataFolder(host: ProjectHost): string {
  return resolve(
    homeOf(host) ?? '/',
    host.environment.ARDUINO_DIRECTORIES_DATA ?? DATA_FOLDERS[host.machine.platform] ?? '.arduino15',
  );
}

export function sketchbook(host: ProjectHost): string {
  const usual = host.machine.platform === 'linux' ? 'Arduino' : 'Documents/Arduino';
  return resolve(homeOf(host) ?? '/', host.environment.ARDUINO_DIRECTORIES_USER ?? usual);
}

/** A key that ends in this system's name replaces the plain one. */
export function readProperties(files: ConfigurationFiles, path: string): Properties | undefined {
  const suffix = `.${SYSTEM_NAMES[files.host.machine.platform] ?? 'linux'}`;
  return files.read(path, (text) => {
    const pairs = [...text.matchAll(/^[ \t]*([^#=\s][^=\n]*)=(.*)/gm)].map(
      ([, key, value]) => [key.trim(), value.trim()] as const,
    );
    const own = pairs
      .filter(([key]) => key.endsWith(suffix))
      .map(([key, value]) => [key.slice(0, -suffix.length), value] as const);
    return new Map([...pairs, ...own]);
  });
}

function newest(paths: readonly string[]): string | undefined {
  const rank = (path: string): number => parseVersion(basename(path)).reduce((sum, part) => sum * 1000 + part);
  return paths.toSorted((a, b) => rank(b) - rank(a)).at(0);
}

function platformFolder(host: ProjectHost, vendor: string, architecture: string): string | undefined {
  return (
    expandGlob(host, sketchbook(host), `hardware/${vendor}/${architecture}`).at(0) ??
    newest(expandGlob(host, dataFolder(host), `packages/${vendor}/hardware/${architecture}/*`))
  );
}

function under(properties: Properties, prefix: string): [string, string][] {
  return [...properties].filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value]);
}

/** Of each menu, the option that the board's name gives, or else the first. */
function menuProperties(board: Properties, chosen: string): [string, string][] {
  const options = new Map<string, string>();
  for (const [key] of under(board, 'menu.')) {
    const [menu, option] = key.split('.');
    if (option && !options.has(menu)) options.set(menu, option);
  }
  for (const [menu, option] of chosen.split(',').map((pair) => pair.split('='))) options.set(menu, option);
  return [...options].flatMap(([menu, option]) => under(board, `menu.${menu}.${option}.`));
}

function expand(text: string, valueOf: (key: string) => string | undefined): string {
  for (let depth = 0; depth < MOST_NESTED && text.length < MOST_CHARACTERS; depth++) {
    text = text.replace(/\{([^{}]+)\}/g, (whole, key: string) => valueOf(key) ?? whole);
  }
  return text.replace(/\{[^{}]+\}/g, '');
}

/** Quotation marks count only round a whole word, and a backslash is no escape. */
function splitRecipe(recipe: string): string[] {
  return [...recipe.matchAll(/(["'])(.*?)\1(?=\s|$)|\S+/g)].map(([word, , quoted]) => quoted ?? word);
}

/** Undefined for a board that is not installed. */
export function installedBoard(files: ConfigurationFiles, fqbn: string, sketch: string, isC: boolean): Facts | undefined {
  const { host } = files;
  const [vendor, architecture, name, menus = ''] = fqbn.split(':');
  const folder = /^[\w.-]+:[\w.-]+:/.test(fqbn) ? platformFolder(host, vendor, architecture) : undefined;
  if (folder === undefined) return undefined;
  const read = (directory: string, file: string): Properties => readProperties(files, resolve(directory, file)) ?? new Map();
  const written = new Map(under(new Map([...read(folder, 'boards.txt'), ...read(folder, 'boards.local.txt')]), `${name}.`));
  if (written.size === 0) return undefined;
  const board = new Map([...written, ...menuProperties(written, menus)]);

  // `arduino:standard` is a core or variant of another vendor's platform.
  const borrowed = (key: string): { home: string; name: string } => {
    const [name, owner] = (board.get(key) ?? '').split(':').reverse();
    return { home: (owner && platformFolder(host, owner, architecture)) || folder, name };
  };
  const [core, variant] = [borrowed('build.core'), borrowed('build.variant')];
  const [corePath, variantPath] = [`${core.home}/cores/${core.name}`, `${variant.home}/variants/${variant.name}`];
  const properties = new Map([
    ...[core.home, folder].flatMap((home) => [...read(home, 'platform.txt'), ...read(home, 'platform.local.txt')]),
    ...board,
    ...Object.entries({
      'runtime.platform.path': folder,
      'runtime.ide.version': '10607',
      'runtime.os': SYSTEM_NAMES[host.machine.platform] ?? 'linux',
      'build.arch': architecture.toUpperCase(),
      'build.fqbn': fqbn,
      'build.core.path': corePath,
      'build.variant.path': variantPath,
      'build.system.path': `${core.home}/system`,
      'build.source.path': sketch,
    }),
  ]);
  const toolFolder = (key: string): string | undefined => {
    const tool = /^runtime\.tools\.([\w.+-]+)\.path$/.exec(key)?.[1];
    const all = tool ? expandGlob(host, dataFolder(host), 'packages/*/tools/*/*') : [];
    const nameOf = (path: string): string => basename(dirname(path));
    return (
      all.find((path) => `${nameOf(path)}-${basename(path)}` === tool) ?? newest(all.filter((path) => nameOf(path) === tool))
    );
  };
  const valueOf = (key: string): string | undefined => properties.get(key) ?? toolFolder(key);
  const { compiler, flags } = separateCompiler(splitRecipe(expand(`{recipe.${isC ? 'c' : 'cpp'}.o.pattern}`, valueOf)));
  if (compiler === undefined) return undefined;
  // The files that a build first writes into its own folder hold no flags, unless the sketch has its own.
  const kept = flags.filter((flag) => !/^@\/(build_opt\.h|file_opts|core\/|sketch\/)/.test(flag));
  const extra = host.kindOf(resolve(sketch, 'build_opt.h')) ? ['@build_opt.h'] : [];
  return {
    origin: resolve(folder, 'boards.txt'),
    part: `board ${fqbn}`,
    directory: sketch,
    compiler,
    flags: [...kept, ...extra, ...[corePath, variantPath].map((path) => `-isystem${expand(path, valueOf)}`)],
    searchRoots: [resolve(folder, 'libraries')],
    isBoard: true,
  };
}

export function installedBoards(files: ConfigurationFiles): { fqbn: string; name: string }[] {
  const { host } = files;
  const platforms = [
    ...expandGlob(host, dataFolder(host), 'packages/*/hardware/*').map((path) => [
      basename(dirname(dirname(path))),
      basename(path),
    ]),
    ...expandGlob(host, sketchbook(host), 'hardware/*/*').map((path) => [basename(dirname(path)), basename(path)]),
  ];
  return platforms.flatMap(([vendor, architecture]) => {
    const folder = platformFolder(host, vendor, architecture);
    const boards = [...((folder && readProperties(files, resolve(folder, 'boards.txt'))) || [])];
    return boards
      .filter(([key]) => /^[^.]+\.name$/.test(key))
      .map(([key, name]) => ({ fqbn: `${vendor}:${architecture}:${key.split('.')[0]}`, name }));
  });
}

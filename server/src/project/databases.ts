// Where a project keeps its `compile_commands.json`.
import { dirname, resolve } from '../base/paths';
import { expandGlob, foldersBelow } from './glob';
import type { ProjectHost } from './projectHost';
import type { Site } from './site';
import type { ClangdFragment } from './sources/clangd';
import { readPresets } from './sources/cmake/presets';
import { readCompileFlags } from './sources/compileFlags';
import { readCppProperties } from './sources/cppProperties';
import { EditorSettings, readEditorSettings } from './sources/editorSettings';
import type { ProjectFile } from './sources/projectFile';

const DATABASE = 'compile_commands.json';
const BUILD_FOLDER = /^([._]?build.*|.*[-_.]build|cmake-build-.*|out|debug|release|\.pio)$/i;
/** These hold objects, or the builds of other programs. */
const INNER_FOLDER = /^(CMakeFiles|_deps|bootloader|esp-idf|libdeps|meson-\w+|Testing|\..*|.*\.(p|dir))$/;
const BUILD_DEPTH = 3;
const MOST_BUILD_FOLDERS = 64;

function newestFirst(host: ProjectHost, paths: readonly string[]): string[] {
  const existing = [...new Set(paths)].filter((path) => host.kindOf(path) !== undefined);
  return existing.sort((a, b) => host.modifiedAt(b) - host.modifiedAt(a));
}

function matching(host: ProjectHost, directory: string, globs: readonly string[]): string[] {
  const paths = globs.flatMap((glob) => expandGlob(host, directory, glob));
  const inFolder = (path: string): string => (host.kindOf(path) === 'directory' ? resolve(path, DATABASE) : path);
  return newestFirst(host, paths.map(inFolder));
}

/** The one that `.arraysmith.json` names. */
export function chosenDatabase({ files }: Site, project: ProjectFile | undefined): string | undefined {
  if (!project?.compileCommands) return undefined;
  const { origin, directory, compileCommands } = project;
  const [path] = matching(files.host, directory, new EditorSettings(files.host, directory).expand(compileCommands));
  if (path === undefined) files.complain(origin, `${origin}: the database ${JSON.stringify(compileCommands)} does not exist.`);
  return path;
}

function namedIn({ files, projectFolders }: Site, directory: string): string[] {
  const globs = [
    ...(readCppProperties(files, directory)?.databases ?? []),
    ...(readEditorSettings(files, directory)?.databases ?? []),
  ];
  const mayHavePresets = projectFolders.includes(directory);
  const presets =
    mayHavePresets &&
    files.derive(resolve(directory, 'CMakePresets.json'), 'databases', () => {
      const folders = new Set(readPresets(files, directory).flatMap(({ binaryDirectory }) => binaryDirectory ?? []));
      return matching(
        files.host,
        directory,
        [...folders].map((folder) => `${folder}/${DATABASE}`),
      );
    });
  return [...globs.flatMap((glob) => matching(files.host, directory, [glob])), ...(presets || [])];
}

function foundIn(site: Site, directory: string): string[] {
  const { files } = site;
  const { host } = files;
  const isInProject = site.projectFolders.includes(directory);
  const found = files.derive(resolve(directory, DATABASE), `found ${isInProject}`, () => {
    const names = isInProject ? host.folders(directory).filter((name) => BUILD_FOLDER.test(name)) : ['build'];
    const isWanted = (name: string, depth: number): boolean => depth <= BUILD_DEPTH && !INNER_FOLDER.test(name);
    const folders = foldersBelow(
      host,
      names.map((name) => resolve(directory, name)),
      isWanted,
      MOST_BUILD_FOLDERS,
    );
    return newestFirst(
      host,
      [directory, ...folders].map((folder) => resolve(folder, DATABASE)),
    );
  });
  return found ?? [];
}

/** A build folder of any name is known by what CMake or Meson leaves in it. The Makefile extension writes into `.vscode`. */
function inOtherFolders({ files }: Site, directory: string): string[] {
  const { host } = files;
  const isBuildFolder = (folder: string): boolean =>
    folder.endsWith('/.vscode') || ['CMakeCache.txt', 'meson-info'].some((name) => host.kindOf(resolve(folder, name)));
  const found = files.derive(resolve(directory, DATABASE), 'others', () => {
    const paths = host
      .folders(directory)
      .slice(0, MOST_BUILD_FOLDERS)
      .map((name) => resolve(directory, `${name}/${DATABASE}`));
    return newestFirst(host, paths).filter((path) => isBuildFolder(dirname(path)));
  });
  return found ?? [];
}

/** Those that settings name, then those that are found, each from the innermost folder out. */
export function* candidateDatabases(site: Site, fragments: readonly ClangdFragment[]): Generator<string> {
  const { files, folders } = site;
  const redirect = fragments.findLast(({ database }) => database !== undefined);
  const location = redirect?.database ?? 'Ancestors';
  if (redirect && location !== 'Ancestors' && location !== 'None') {
    yield* matching(files.host, resolve(redirect.directory, location), [DATABASE, `build/${DATABASE}`]);
  }
  for (const directory of folders) yield* namedIn(site, directory);
  for (const directory of location === 'None' ? [] : folders) {
    yield* foundIn(site, directory);
    if (site.projectFolders.includes(directory)) yield* inOtherFolders(site, directory);
    if (readCompileFlags(files, directory)) return;
  }
}

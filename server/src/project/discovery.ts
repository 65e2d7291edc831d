import { dirname, resolve } from '../base/paths';
import type { ConfigurationFiles } from './configurationFiles';
import { isSketch } from './fileKinds';
import type { Invocation } from './invocation';
import { ancestors } from './nearness';
import type { ClangdFragment } from './sources/clangd';
import { type CompilationDatabase, readDatabase } from './sources/compileCommands';
import { readCompileFlags } from './sources/compileFlags';
import { readCppProperties } from './sources/cppProperties';
import { readPlatformio } from './sources/platformio';
import { isSketchFolder, sketchInvocation } from './sources/sketch';

/** Flags for single files, flags for all of them, both, or neither. */
export interface Project {
  readonly database?: CompilationDatabase;
  readonly shared?: Invocation;
}

function clangProject(files: ConfigurationFiles, directory: string): Project | undefined {
  const database =
    readDatabase(files, resolve(directory, 'compile_commands.json')) ??
    readDatabase(files, resolve(directory, 'build/compile_commands.json'));
  if (database) return { database };
  const shared = readCompileFlags(files, directory);
  return shared && { shared };
}

function editorProject(files: ConfigurationFiles, directory: string): Project | undefined {
  const properties = readCppProperties(files, directory);
  const database = properties?.databases.map((path) => readDatabase(files, path)).find(Boolean);
  const shared = properties?.invocation ?? readPlatformio(files, directory);
  return shared && { database, shared };
}

/** The innermost folder with a configuration decides. */
export function findProject(
  files: ConfigurationFiles,
  path: string,
  fragments: readonly ClangdFragment[],
  targetIsChosen: boolean,
): Project {
  const redirect = fragments.findLast(({ database }) => database !== undefined);
  const location = redirect?.database ?? 'Ancestors';
  const redirected =
    redirect && !['Ancestors', 'None'].includes(location) && clangProject(files, resolve(redirect.directory, location));
  if (redirected) return redirected;
  const folders = ancestors(path);
  for (const directory of folders) {
    const project = (location === 'None' ? undefined : clangProject(files, directory)) ?? editorProject(files, directory);
    if (project && (!isSketch(path) || !project.database || project.shared || project.database.find(path))) return project;
  }
  const sketch = isSketch(path) ? dirname(path) : folders.find((directory) => isSketchFolder(files.host, directory));
  return sketch === undefined ? {} : { shared: sketchInvocation(sketch, targetIsChosen) };
}

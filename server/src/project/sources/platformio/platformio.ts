import { basename, isInside, resolve } from '../../../base/paths';
import { Refusal } from '../../../base/refusal';
import { ANY_BOARD, type Choice, type Facts, MOST_ALTERNATIVES } from '../../facts';
import type { Site } from '../../site';
import type { ProjectFile } from '../projectFile';
import { Environment } from './environment';
import { parseIni } from './ini';
import { PlatformioOptions, listOf } from './options';

export interface PlatformioProject {
  readonly origin: string;
  readonly own: readonly Facts[];
  readonly board: Facts;
  /** Whether the project builds the file at all. */
  readonly buildsFile: boolean;
  /** Whether the `c_cpp_properties.json` that PlatformIO writes is for the same environment and folder. */
  readonly matchesEditor: boolean;
}

const CHOOSE = 'Choose the environment in the build settings, or in `.arraysmith.json`.';

/** PlatformIO's extension notes the active environment there. */
function activeInEditor({ files }: Site, directory: string): string | undefined {
  return /"projectEnvName"\s*:\s*"([^"]+)"/.exec(files.text(resolve(directory, '.vscode/launch.json')) ?? '')?.[1];
}

function interpret(site: Site, options: PlatformioOptions, origin: string, project?: ProjectFile): PlatformioProject {
  const { environments } = options;
  if (environments.length === 0) throw new Refusal('it has no [env:NAME] section');
  const existing = (names: readonly (string | undefined)[]): string[] =>
    names.flatMap((name) => environments.filter((each) => each === name));
  if (project?.environment && !environments.includes(project.environment)) {
    site.files.complain(
      project.origin,
      `${project.origin}: ${origin} has no environment ${JSON.stringify(project.environment)}.`,
    );
  }
  const inEditor = existing([activeInEditor(site, options.directory)]);
  const usual = [inEditor, existing(listOf(options.get('platformio', 'default_envs'))), environments].find(
    ({ length }) => length > 0,
  )!;
  const [chosen] = existing([project?.environment]);
  const [environment, ...others] = (chosen ? [chosen] : usual.slice(0, MOST_ALTERNATIVES)).map(
    (name) => new Environment(site, options, name),
  );

  const { facts, boardFacts, isInLibrary, name } = environment;
  const buildsFile = isInLibrary || ['src', 'include', 'test'].some((folder) => isInside(options.folder(folder), site.path));
  const isSettled = buildsFile || chosen !== undefined;
  const reason = isSettled
    ? `PlatformIO builds several environments, and \`${name}\` is assumed. ${CHOOSE}`
    : `PlatformIO does not build ${basename(site.path)}, but its environment \`${name}\` is assumed. ${CHOOSE}`;
  const boards = isSettled ? others.map((other) => other.boardFacts) : [...ANY_BOARD, { compiler: 'cc', flags: [] }];
  const choices = (): Choice[] =>
    environments.map((value) => ({
      key: 'environment',
      value,
      description: options.get(`env:${value}`, 'board'),
      isCurrent: value === name,
    }));
  return {
    origin,
    own: [
      ...environment.libraryFacts,
      { ...facts, choices, doubt: { reason, alternatives: isSettled ? others.map((other) => other.facts) : [{ flags: [] }] } },
    ],
    board:
      boards.length > 0
        ? { ...boardFacts, doubt: { reason, alternatives: [...boards, ...(boardFacts.doubt?.alternatives ?? [])] } }
        : boardFacts,
    buildsFile,
    matchesEditor: name === usual[0] && !isInLibrary,
  };
}

export function readPlatformio(site: Site, project: ProjectFile | undefined): PlatformioProject | undefined {
  const { files } = site;
  return site.nearest((directory) => {
    const origin = resolve(directory, 'platformio.ini');
    const ini = files.read(origin, parseIni);
    const options = ini && files.derive(origin, '', () => new PlatformioOptions(files, directory, ini));
    return options && files.derive(origin, site.path, () => interpret(site, options, origin, project));
  });
}

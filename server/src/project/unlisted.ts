// What the project says about a file that no database lists, in the order in which the sources win.
import { basename, dirname, isInside } from '../base/paths';
import type { Discovery } from './discovery';
import type { Choice, Facts } from './facts';
import { optionsOf } from './merge';
import type { Site } from './site';
import { type NamedBoardFacts, arduinoFacts, assumedBoard, enclosingLibrary, namedBoard } from './sources/arduino/arduino';
import { sketchFolderOf } from './sources/arduino/sketch';
import { buildFileFacts, signOfFirmware } from './sources/buildFiles';
import { readCompileFlags } from './sources/compileFlags';
import { readEditorSettings } from './sources/editorSettings';
import { type PlatformioProject, readPlatformio } from './sources/platformio/platformio';
import { type Hints, arduinoArchitecture, firmwareFacts } from './sources/sourceHints';
import { chipFacts, ideFacts, sdkconfigFacts, zephyrFacts } from './sources/vendorProjects';

export { SourceHints } from './sources/sourceHints';

/** Without `hints`, what only the file's text shows is left out. */
export function factsWithoutEntry(discovery: Discovery, hints: Hints | undefined): Facts[] {
  const { site, project, properties } = discovery;
  const sketch = sketchFolderOf(site);
  const library = enclosingLibrary(site);
  const arduino = namedBoard(site, project, sketch);
  const buildFiles = sketch === undefined ? buildFileFacts(site) : [];
  const platformio = platformioFor(discovery, arduino, buildFiles);
  const tool = platformio ?? arduino;

  // What a tool wrote for the editor has its real compiler and board, unless it is for another build.
  const isOutdated =
    properties?.writtenBy === 'PlatformIO' ? platformio?.matchesEditor === false : properties?.writtenBy && project?.board;
  const editor = isOutdated ? undefined : properties?.facts;
  const hasWrittenBoard = properties?.writtenBy !== undefined && editor?.compiler !== undefined;
  const stated = [
    site.nearest((directory) => readCompileFlags(site.files, directory)),
    ...(tool?.own ?? []),
    hasWrittenBoard ? undefined : tool?.board,
    editor,
    ...(tool || sketch !== undefined ? [] : otherBuilds(discovery, buildFiles)),
    library?.facts,
  ].filter((facts) => facts !== undefined);

  const clues = tool || stated.some(({ compiler }) => compiler) ? undefined : hints;
  const isArduino = sketch !== undefined || arduino !== undefined || clues?.usesArduino === true;
  return [
    ...stated,
    clues &&
      (isArduino
        ? assumedBoard(site, arduinoArchitecture(clues), library)
        : assumedChip(site, clues, [...discovery.ownFacts(), ...stated])),
    isArduino && !platformio ? arduinoFacts(site, sketch ?? dirname(site.path)) : undefined,
    site.nearest((directory) => readEditorSettings(site.files, directory), site.projectFolders)?.fallback,
    properties?.stock,
    { directory: site.root, flags: [], searchRoots: [site.projectFolders.at(-1) ?? site.root] },
  ].filter((facts) => facts !== undefined);
}

/** None for a file outside its folders that has a board or a build file of its own. */
function platformioFor(
  { site, project }: Discovery,
  arduino: NamedBoardFacts | undefined,
  buildFiles: readonly Facts[],
): PlatformioProject | undefined {
  const found = project?.board ? undefined : readPlatformio(site, project);
  if (!found || found.buildsFile || project?.environment) return found;
  const hasNearerBuild = buildFiles.some(({ origin }) => origin && site.levelOf(origin) < site.levelOf(found.origin));
  return arduino || hasNearerBuild ? undefined : found;
}

/** A database lends the flags of a neighbour, except to a program with its own build file, of which it lists nothing. */
function otherBuilds(discovery: Discovery, buildFiles: readonly Facts[]): Facts[] {
  const { site } = discovery;
  const [database] = discovery.databases();
  const folders = buildFiles.flatMap(({ origin }) => (origin === undefined ? [] : dirname(origin)));
  if (database && folders.every((folder) => database.sources.some((source) => isInside(folder, source)))) {
    return [database.nearest(site.path)];
  }
  return [
    ...ideFacts(site, folders.length === 0),
    ...sdkconfigFacts(site),
    ...zephyrFacts(site),
    ...buildFiles,
    ...chipFacts(site),
  ];
}

function assumedChip(site: Site, hints: Hints, stated: readonly Facts[]): Facts | undefined {
  if (stated.some((facts) => optionsOf(site.files, facts).triple !== undefined)) return undefined;
  const sign = hints.vendorSign ?? basename(signOfFirmware(site) ?? '');
  return sign === '' ? undefined : firmwareFacts(sign, site.root);
}

/** Those that could be used instead of a database. */
export function environmentChoices({ site, project }: Discovery): Choice[] {
  const choices = readPlatformio(site, project)?.own.flatMap((facts) => facts.choices?.() ?? []) ?? [];
  return choices.map((choice) => ({ ...choice, isCurrent: false }));
}

// Which board a sketch or an Arduino library is built for, and where its libraries are.
import { dirname, resolve } from '../../../base/paths';
import { ANY_BOARD, type Choice, type Command, type Facts, NAME_THE_TARGET } from '../../facts';
import { languageOfName } from '../../fileKinds';
import { asRecord, asString, asStrings, parseJsonObject } from '../../json';
import type { Site } from '../../site';
import { parseYamlDocuments } from '../../yaml';
import { CLASSIC_BOARDS, boardCommand, familyOf } from '../boards';
import type { ProjectFile } from '../projectFile';
import { installedBoard, installedBoards, readProperties, sketchbook } from './platforms';

interface NamedBoard {
  readonly origin: string;
  readonly fqbn: string;
  /** What the same file adds. */
  readonly flags?: readonly string[];
  readonly libraries?: readonly string[];
}

export interface NamedBoardFacts {
  readonly own: readonly Facts[];
  readonly board: Facts;
}

const USUAL_BOARDS = [
  { fqbn: 'arduino:avr:uno', name: 'Arduino Uno' },
  { fqbn: 'arduino:avr:mega', name: 'Arduino Mega' },
  { fqbn: 'esp32:esp32:esp32', name: 'ESP32' },
  { fqbn: 'esp8266:esp8266:generic', name: 'ESP8266' },
  { fqbn: 'rp2040:rp2040:rpipico', name: 'Raspberry Pi Pico' },
];
const CHOOSE = 'Choose the board in the build settings, or in `.arraysmith.json`.';

function inSketchFile({ files }: Site, directory: string): NamedBoard | undefined {
  for (const origin of ['sketch.yaml', 'sketch.yml'].map((name) => resolve(directory, name))) {
    const content = files.read(origin, (text) => asRecord(parseYamlDocuments(text)[0])) ?? {};
    const profiles = asRecord(content.profiles);
    const usual = asString(content.default_fqbn);
    const profile = asRecord(profiles[asString(content.default_profile) ?? (usual ? '' : Object.keys(profiles)[0])]);
    const fqbn = asString(profile.fqbn) ?? usual;
    const folders = [profile.libraries].flat().flatMap((library) => asStrings(asRecord(library).dir));
    if (fqbn) return { origin, fqbn, libraries: folders.map((folder) => resolve(directory, folder)) };
  }
  // Older versions of arduino-cli wrote this one.
  const origin = resolve(directory, 'sketch.json');
  const fqbn = asString(asRecord(files.read(origin, parseJsonObject)?.cpu).fqbn);
  return fqbn ? { origin, fqbn } : undefined;
}

function inEditorFile({ files }: Site, directory: string): NamedBoard | undefined {
  const origin = resolve(directory, '.vscode/arduino.json');
  const { board, configuration, buildPreferences } = files.read(origin, parseJsonObject) ?? {};
  if (typeof board !== 'string') return undefined;
  const preferences = Array.isArray(buildPreferences) ? buildPreferences.map(asStrings) : [];
  const flags = preferences.filter(([key]) => key?.endsWith('.extra_flags')).flatMap(([, value = '']) => value.split(/\s+/));
  return { origin, fqbn: [board, ...asStrings(configuration)].join(':'), flags };
}

function choicesFor({ files }: Site, current?: string): () => Choice[] {
  return () => {
    const installed = installedBoards(files);
    const boards = installed.length > 0 ? installed : USUAL_BOARDS;
    return boards.map(({ fqbn, name }) => ({
      key: 'board',
      value: fqbn,
      description: name,
      isCurrent: `${current}:`.startsWith(`${fqbn}:`),
    }));
  };
}

/** The first is assumed, where the board is not installed. None for an architecture that is not known. */
function typicalCommands(fqbn: string): Command[] {
  const [vendor, architecture, name = '', menus = ''] = fqbn.split(':');
  const family = familyOf(`${vendor}:${architecture}`);
  if (!family) return [];
  const isAsSold = vendor === 'arduino' && architecture === 'avr' && !/cpu=(?!atmega(328|2560))/.test(menus);
  const classic = isAsSold ? CLASSIC_BOARDS.get(name) : undefined;
  return (classic ? [classic] : family.typical(`${name}:${menus}`)).map((board) => boardCommand(family, board, true));
}

function factsOfBoard(site: Site, { origin, fqbn }: NamedBoard, directory: string): Facts {
  const installed = installedBoard(site.files, fqbn, directory, languageOfName(site.path) === 'c');
  if (installed) return installed;
  const [command, ...alternatives] = typicalCommands(fqbn);
  const doubt = command
    ? { reason: `The board \`${fqbn}\` is not installed, so its processor is assumed. Install its platform.`, alternatives }
    : { reason: `The board \`${fqbn}\` is not known, so this machine is assumed. ${NAME_THE_TARGET}`, alternatives: ANY_BOARD };
  return {
    origin,
    part: `board ${fqbn}`,
    directory,
    flags: ['-DARDUINO=10819'],
    ...(command as Command | undefined),
    isBoard: true,
    doubt,
  };
}

/** The board that the user or a sketch's files name, after the facts that come with it. */
export function namedBoard(
  site: Site,
  project: ProjectFile | undefined,
  sketch: string | undefined,
): NamedBoardFacts | undefined {
  const named: NamedBoard | undefined =
    (project?.board ? { origin: project.origin, fqbn: project.board } : undefined) ??
    (sketch === undefined ? undefined : inSketchFile(site, sketch)) ??
    site.nearest((directory) => inEditorFile(site, directory), site.projectFolders);
  if (!named) return undefined;
  const { origin, fqbn, flags = [], libraries } = named;
  const directory = sketch ?? dirname(origin);
  return {
    own: [{ origin, directory, flags, searchRoots: libraries, choices: choicesFor(site, fqbn) }],
    board: factsOfBoard(site, named, directory),
  };
}

/** For Arduino code that names no board. */
export function assumedBoard(site: Site, suggested: string | undefined, library: Library | undefined): Facts {
  const architecture = library?.architecture ?? suggested ?? 'avr';
  const isUno = architecture === 'avr';
  const typical = typicalCommands(`:${architecture}`);
  const [command] = isUno ? typicalCommands('arduino:avr:uno') : typical;
  const board = isUno ? 'an Arduino Uno (AVR)' : `a board of the \`${architecture}\` family`;
  const common = command.flags.filter((flag) => /^-(DARDUINO=|std)/.test(flag));
  const others = ANY_BOARD.map(({ compiler, flags }) => ({ compiler, flags: [...flags, ...common] }));
  const alternatives = library?.architecture ? typical : others;
  return {
    ...command,
    part: 'the usual Arduino board',
    directory: site.root,
    isBoard: true,
    doubt: { reason: `The code is assumed to be for ${board}. ${CHOOSE}`, alternatives },
    choices: choicesFor(site),
  };
}

export interface Library {
  readonly facts: Facts;
  /** The only one that it supports. */
  readonly architecture?: string;
}

/** The Arduino library that holds the file, or whose example it is. */
export function enclosingLibrary(site: Site): Library | undefined {
  return site.nearest((directory) => {
    const origin = resolve(directory, 'library.properties');
    const properties = readProperties(site.files, origin);
    if (!properties) return undefined;
    const folders = site.files.host.kindOf(resolve(directory, 'src')) ? ['src'] : ['.', 'utility'];
    const [only, second] = (properties.get('architectures') ?? '').split(',').map((name) => name.trim());
    const architecture = second === undefined && familyOf(`:${only}`) ? only : undefined;
    return { facts: { origin, directory, flags: folders.map((folder) => `-I${folder}`) }, architecture };
  });
}

/** What holds on every board. */
export function arduinoFacts({ files }: Site, directory: string): Facts {
  const searchRoots = [directory, resolve(directory, '../libraries'), resolve(sketchbook(files.host), 'libraries')];
  return {
    part: 'the Arduino tools',
    directory,
    compiler: 'gcc',
    flags: ['-DARDUINO=10819', '-std=gnu11', '-std=gnu++11'],
    searchRoots,
  };
}

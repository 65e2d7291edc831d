// Which settings a file was read with, and where each came from: `arraysmith config` and Show Build Settings.
import type { Unit } from '../arrays/unit';
import { isInside } from '../base/paths';
import type { Compilers } from '../project/compilerQuery';
import type { Configuration } from '../project/configuration';
import type { Choice, Facts } from '../project/facts';
import { standardName } from '../targets/dialect';
import { visible } from './safeText';

export interface BuildReport {
  readonly target: string;
  readonly targetOrigin: string;
  readonly standard: string;
  readonly standardOrigin: string;
  readonly compiler: {
    readonly name: string;
    readonly origin: string;
    /** Null where it is not on this machine, or is of a kind that cannot be asked. */
    readonly path: string | null;
    readonly trusted: boolean;
    readonly answered: boolean;
  } | null;
  /** The earlier wins. */
  readonly sources: readonly { readonly origin: string; readonly path: string | null; readonly flags: readonly string[] }[];
  /** The source file through which a header is read. */
  readonly includer: string | null;
  readonly systemDirectories: readonly string[];
  readonly missingHeaders: readonly string[];
  readonly guesses: readonly string[];
  readonly choices: readonly Choice[];
}

/** @param root Paths inside it are written from there. */
function relativeTo(root: string, path: string): string {
  return isInside(root, path) ? path.slice(root.length).replace(/^\//, '') : path;
}

function originOf({ origin, part }: Facts, root: string): string {
  return [origin && relativeTo(root, origin), part].filter(Boolean).join(', ');
}

export function compilerOf(
  { provenance: { compiler } }: Configuration,
  root: string,
  compilers?: Compilers,
): BuildReport['compiler'] {
  if (!compiler) return null;
  const { name, source, canBeAsked, hasAnswered } = compiler;
  const program = canBeAsked ? compilers?.locate(name, source.directory) : undefined;
  return {
    name,
    origin: originOf(source, root),
    path: program?.path ?? null,
    trusted: program?.isTrusted ?? false,
    answered: hasAnswered,
  };
}

export function buildReportOf(unit: Unit, root: string, compilers?: Compilers): BuildReport {
  const { configuration, stream } = unit;
  const { target, dialect, provenance, assumes, includer, systemDirectories } = configuration;
  const { sources, standard, standardNeededBy } = provenance;
  const stated = standard ? originOf(standard, root) : "the compiler's default";
  const inMain = stream.doubts.filter(
    ({ kind, start, end }) => kind === 'guess' && (unit.isInMain(start) || unit.isInMain(end - 1)),
  );
  return {
    target: target.name,
    targetOrigin: provenance.target ? originOf(provenance.target, root) : 'this machine',
    standard: standardName(dialect),
    standardOrigin: standardNeededBy ? `what ${relativeTo(root, standardNeededBy)} uses` : stated,
    compiler: compilerOf(configuration, root, compilers),
    sources: sources
      .filter(({ flags, compiler }) => flags.length > 0 || compiler !== undefined)
      .map((facts) => ({ origin: originOf(facts, root), path: facts.origin ?? null, flags: facts.flags })),
    includer: includer ?? null,
    systemDirectories,
    missingHeaders: [...new Set(stream.missingHeaders.map(({ name }) => name))],
    guesses: [...new Set([...assumes, ...inMain.map(({ reason }) => reason)])],
    choices: sources
      .flatMap(({ choices }) => choices?.() ?? [])
      .map((choice) => (choice.key === 'compileCommands' ? { ...choice, description: relativeTo(root, choice.value) } : choice)),
  };
}

const MOST_LISTED = 12;

function compilerText({ name, origin, path, trusted, answered }: NonNullable<BuildReport['compiler']>): string {
  const state = answered
    ? `${path} gave its macros and folders`
    : trusted
      ? `${path} gave no answer`
      : path && `${path} is not trusted, so it was not run`;
  return `${name}, from ${origin} (${state ?? 'known by its name only'})`;
}

function listed(items: readonly string[], most = MOST_LISTED): string[] {
  return items.length > most + 1 ? [...items.slice(0, most), `and ${items.length - most} more`] : [...items];
}

export function buildReportText(file: string, report: BuildReport): string {
  const { compiler, sources, includer, choices } = report;
  const quoted = (flag: string): string => (/\s/.test(flag) ? `'${flag}'` : flag);
  const choiceText = ({ key, value, description, isCurrent }: Choice): string =>
    `"${key}": ${JSON.stringify(key === 'compileCommands' ? description : value)}${isCurrent ? ' (in use)' : ''}`;
  const sections: [string, readonly string[]][] = [
    ['Target', [`${report.target}, from ${report.targetOrigin}`]],
    ['Standard', [`${report.standard}, from ${report.standardOrigin}`]],
    ['Compiler', compiler ? [compilerText(compiler)] : []],
    ['Read through', includer ? [includer] : []],
    [
      'Flags',
      sources.length > 0
        ? sources.flatMap(({ origin, flags }) =>
            flags.length > 0 ? [`from ${origin}:`, `  ${listed(flags, 200).map(quoted).join(' ')}`] : [],
          )
        : ['none: no build settings were found'],
    ],
    ['C library', report.systemDirectories.length > 0 ? report.systemDirectories : ['built-in stand-ins']],
    ['Missing headers', listed(report.missingHeaders)],
    ['Guesses', listed(report.guesses)],
    [
      'Choices',
      choices.some(({ isCurrent }) => !isCurrent)
        ? ['for .arraysmith.json:', ...listed(choices.map(choiceText)).map((text) => `  ${text}`)]
        : [],
    ],
  ];
  const lines = sections.flatMap(([title, values]) =>
    values.map((value, at) => `  ${(at === 0 ? title : '').padEnd(17)}${value}`),
  );
  return [file, ...lines].map(visible).join('\n');
}

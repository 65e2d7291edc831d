import { basename, resolve } from '../base/paths';
import { buildReportOf, buildReportText, compilerOf } from '../present/buildReport';
import { PROJECT_FILE } from '../project/fileKinds';
import { ancestors } from '../project/nearness';
import { TARGET_CHOICES } from '../targets/triples';
import type { BuildSettings, TargetStatus } from './protocol';
import type { Service } from './service';

export function targetStatus(service: Service, uri: string): TargetStatus {
  const configuration = service.configurationOf(uri);
  const { target, origin, assumes } = configuration;
  const project = origin ? `The flags come from ${basename(origin)}.` : 'No build settings were found.';
  const source = service.settingsOf(uri).target === '' ? project : 'The setting arraysmith.target names it.';
  // One that is only assumed is not worth a question.
  const compiler = configuration.provenance.compiler?.source.origin ? compilerOf(configuration, '/', service.compilers) : null;
  return {
    name: target.name,
    origin: [source, ...assumes].join(' '),
    isGuessed: configuration.layoutGuesses.some(({ rivals }) => rivals?.some(({ name }) => name !== target.name)),
    untrustedCompiler: (compiler && !compiler.trusted && compiler.path) || undefined,
    choices: TARGET_CHOICES.map(({ name, label }) => ({ name, description: label })),
  };
}

export function buildSettings(service: Service, uri: string): BuildSettings {
  const { unit } = service.snapshot(uri);
  const { root } = unit.configuration;
  const report = buildReportOf(unit, root, service.compilers);
  // The nearest one counts, so a new one would hide the rules of one further out.
  const folder = ancestors(unit.path).find((each) => service.host.kindOf(resolve(each, PROJECT_FILE)) === 'file') ?? root;
  const stored = (path: string): string => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path);
  return {
    ...report,
    sources: report.sources.map(({ origin, path, flags }) => ({
      origin,
      flags,
      uri: path === null ? undefined : service.uriOf(path),
    })),
    choices: report.choices.map((choice) =>
      choice.key === 'compileCommands' ? { ...choice, value: stored(choice.value) } : choice,
    ),
    text: buildReportText(basename(unit.path), report),
    projectFile: service.uriOf(resolve(folder, PROJECT_FILE)),
  };
}

import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import type { Severity } from '../../rules/rule';
import { RULES } from '../../rules/table';
import type { PlacedFinding, PlacedNote } from './checkFile';
import { ruleHelp } from './ruleHelp';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };
const BASE = 'SRCROOT';

/** GitHub shows a finding only under the file's own path from the repository's root, and follows no symbolic link. */
function artifactLocation(file: string): object {
  const path = relative(realpathSync('.'), existsSync(file) ? realpathSync(file) : file);
  // On Windows, no relative path leads to another drive.
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split(sep).map(encodeURIComponent).join('/'), uriBaseId: BASE };
}

function locationOf({ file, line, column, endLine, endColumn }: PlacedNote): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifactLocation(file), region } };
}

/** In a SARIF message, `[a](b)` is a link. */
function plain(text: string): { text: string } {
  return { text: text.replaceAll('](', '\\](') };
}

function descriptorOf({ code, severity, summary }: (typeof RULES)[number]): { id: string; [field: string]: unknown } {
  const { description, text, markdown } = ruleHelp(code, summary);
  return {
    id: code,
    shortDescription: plain(summary),
    fullDescription: plain(description),
    help: { ...plain(text), markdown },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

/** A SARIF 2.1.0 log of one run. */
export function sarifLog(findings: readonly PlacedFinding[], failures: readonly string[]): object {
  const rules = RULES.map(descriptorOf);
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    ruleIndex: rules.findIndex(({ id }) => id === finding.code),
    level: LEVELS[finding.severity],
    message: plain(finding.message),
    locations: [locationOf(finding)],
    relatedLocations: finding.related?.map((note, id) => ({ id, ...locationOf(note), message: plain(note.message) })),
  }));
  const toolExecutionNotifications = failures.map((failure) => ({ level: 'error', message: plain(failure) }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Arraysmith', version, rules } },
        originalUriBaseIds: { [BASE]: { description: plain('The folder in which the check was run.') } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        results,
      },
    ],
  };
}

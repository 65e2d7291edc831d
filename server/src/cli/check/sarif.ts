import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import type { Severity } from '../../rules/rule';
import { RULES } from '../../rules/table';
import { manualEntry } from '../../system/manual';
import type { PlacedFinding } from './checkFile';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };
const BASE = 'SRCROOT';

function artifactLocation(file: string): object {
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: file.replaceAll(sep, '/').split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
}

/** In a SARIF message, `[a](b)` is a link. */
function plain(text: string): { text: string } {
  return { text: text.replaceAll('](', '\\](') };
}

/** A SARIF 2.1.0 log of one run. */
export function sarifLog(findings: readonly PlacedFinding[], failures: readonly string[]): object {
  const rules = RULES.map(({ code, severity, summary }) => ({
    id: code,
    shortDescription: plain(summary),
    helpUri: manualEntry(code),
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = findings.map(({ file, line, column, endLine, endColumn, code, severity, message }) => ({
    ruleId: code,
    ruleIndex: rules.findIndex(({ id }) => id === code),
    level: LEVELS[severity],
    message: plain(message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactLocation(file),
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
  }));
  const toolExecutionNotifications = failures.map((failure) => ({ level: 'error', message: plain(failure) }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Arraysmith', version, rules } },
        originalUriBaseIds: { [BASE]: { uri: pathToFileURL(process.cwd() + sep).href } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        results,
      },
    ],
  };
}

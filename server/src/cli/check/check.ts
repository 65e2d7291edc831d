import { counted } from '../../present/layoutText';
import { visible } from '../../present/safeText';
import type { Severity } from '../../rules/rule';
import { parseArguments, usageError } from '../arguments';
import { Sources } from '../sources';
import { clearProgress, paint, print, showProgress, tell, withoutControls, write, type Colour } from '../terminal';
import { Baseline } from './baseline';
import type { PlacedFinding } from './checkFile';
import { sarifLog } from './sarif';
import { checkFiles } from './threads';

const OPTIONS = {
  'format': 'string',
  'fix': 'boolean',
  'jobs': 'string',
  'baseline': 'string',
  'update-baseline': 'boolean',
} as const;
const COLOURS: Record<Severity, Colour> = { error: 'red', warning: 'magenta', information: 'cyan', hint: 'cyan' };

/** SARIF is one document, printed at the end. */
const FORMATS: Readonly<Record<string, (finding: PlacedFinding) => string>> = { text: asText, json: asJson, sarif: () => '' };

export async function check(args: readonly string[]): Promise<void> {
  const {
    options: { format = 'text', fix = false, jobs, 'baseline': baselineName, 'update-baseline': shouldUpdate = false },
    paths,
    flags,
    trusted,
  } = parseArguments('check', args, OPTIONS);
  if (paths.length === 0) throw usageError('check', 'A file or folder is missing.');
  if (!Object.hasOwn(FORMATS, format)) throw usageError('check', `"${format}" is not a format: use text, json or sarif.`);
  if (jobs !== undefined && !/^[1-9]\d{0,2}$/.test(jobs)) throw usageError('check', '--jobs needs a number from 1 to 999.');
  if (shouldUpdate && !baselineName) throw usageError('check', '--update-baseline needs --baseline FILE.');
  if (baselineName === '') throw usageError('check', '--baseline needs a value.');

  const baseline = baselineName === undefined ? undefined : new Baseline(baselineName, shouldUpdate);
  const sources = new Sources(paths, flags, trusted);
  const files = sources.list();
  const findings: PlacedFinding[] = [];
  const failures: string[] = [];
  const told = new Set<string>();
  let [done, fixed] = [0, 0];
  for await (const result of checkFiles(sources, files, fix, jobs === undefined ? undefined : Number(jobs))) {
    for (const line of [...result.problems, ...result.failures]) if (!told.has(line) && told.add(line)) tell(line);
    if (baseline?.isRecording) baseline.record(files[done].name, result.findings);
    const shown = baseline?.newAmong(files[done].name, result.findings) ?? result.findings;
    shown.forEach((finding) => findings.push(finding));
    failures.push(...result.failures);
    fixed += result.fixed;
    // Set as it goes, since the reader of the output may leave early.
    if (failures.length > 0) process.exitCode = 2;
    else if (shown.some(({ severity }) => severity === 'error' || severity === 'warning')) process.exitCode = 1;
    if (shown.length > 0) await write(shown.map(FORMATS[format]).join(''));
    if (++done < files.length) showProgress(`[${done}/${files.length}] ${files[done].name}`);
  }
  clearProgress();
  if (format === 'sarif') await print(JSON.stringify(sarifLog(findings, failures), undefined, 2));
  const summary = `Checked ${counted(files.length, 'file')}: ${fix ? `${fixed} fixed, ` : ''}${counted(findings.length, 'finding')}${baseline ? `, and ${baseline.matched} in the baseline` : ''}.`;
  if (process.stderr.isTTY || fixed > 0) tell(summary);
  if (!baseline?.isRecording) return;
  if (failures.length > 0) tell(`${baseline.name} was not written, since some files could not be checked.`);
  else tell(`Recorded ${counted(baseline.write(), 'finding')} in ${baseline.name}.`);
}

function asText({ file, line, column, severity, message, code, excerpt, related = [] }: PlacedFinding): string {
  const [before, marked, after] = [excerpt.before, excerpt.marked, excerpt.after].map((text) =>
    visible(text.replaceAll('\t', '    ')),
  );
  const gutter = String(line).padStart(5);
  return [
    `${paint('bold', `${visible(file)}:${line}:${column}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${visible(message)} [${code}]`,
    `${gutter} | ${before}${marked}${after}`,
    `${' '.repeat(gutter.length)} | ${' '.repeat(before.length)}${paint('green', '^'.padEnd(marked.length, '~'))}`,
    ...related.map(
      (note) => `${paint('bold', `${visible(note.file)}:${note.line}:${note.column}:`)} note: ${visible(note.message)}`,
    ),
    '',
  ].join('\n');
}

function asJson(finding: PlacedFinding): string {
  return `${withoutControls(JSON.stringify({ ...finding, excerpt: undefined }))}\n`;
}

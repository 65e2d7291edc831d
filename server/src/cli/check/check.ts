import { counted } from '../../present/layoutText';
import { visible } from '../../present/safeText';
import type { Severity } from '../../rules/rule';
import { parseArguments, usageError } from '../arguments';
import { Sources } from '../sources';
import { type Colour, clearProgress, paint, print, showProgress, tell, withoutControls, write } from '../terminal';
import type { PlacedFinding } from './checkFile';
import { sarifLog } from './sarif';
import { checkFiles } from './threads';

const OPTIONS = { format: 'string', fix: 'boolean', jobs: 'string' } as const;
const COLOURS: Record<Severity, Colour> = { error: 'red', warning: 'magenta', information: 'cyan', hint: 'cyan' };

/** SARIF is one document, printed at the end. */
const FORMATS: Readonly<Record<string, (finding: PlacedFinding) => string>> = { text: asText, json: asJson, sarif: () => '' };

export async function check(args: readonly string[]): Promise<void> {
  const {
    options: { format = 'text', fix = false, jobs },
    paths,
    flags,
    trusted,
  } = parseArguments('check', args, OPTIONS);
  if (paths.length === 0) throw usageError('check', 'A file or folder is missing.');
  if (!Object.hasOwn(FORMATS, format)) throw usageError('check', `"${format}" is not a format: use text, json or sarif.`);
  if (jobs !== undefined && !/^[1-9]\d{0,2}$/.test(jobs)) throw usageError('check', '--jobs needs a number from 1 to 999.');

  const sources = new Sources(paths, flags, trusted);
  const files = sources.list();
  const findings: PlacedFinding[] = [];
  const failures: string[] = [];
  const told = new Set<string>();
  let [done, fixed] = [0, 0];
  for await (const result of checkFiles(sources, files, fix, jobs === undefined ? undefined : Number(jobs))) {
    for (const line of [...result.problems, ...result.failures]) if (!told.has(line) && told.add(line)) tell(line);
    result.findings.forEach((finding) => findings.push(finding));
    failures.push(...result.failures);
    fixed += result.fixed;
    // Set as it goes, since the reader of the output may leave early.
    if (failures.length > 0) process.exitCode = 2;
    else if (result.findings.some(({ severity }) => severity === 'error' || severity === 'warning')) process.exitCode = 1;
    if (result.findings.length > 0) await write(result.findings.map(FORMATS[format]).join(''));
    if (++done < files.length) showProgress(`[${done}/${files.length}] ${files[done].name}`);
  }
  clearProgress();
  if (format === 'sarif') await print(JSON.stringify(sarifLog(findings, failures), undefined, 2));
  const summary = `Checked ${counted(files.length, 'file')}: ${fix ? `${fixed} fixed, ` : ''}${counted(findings.length, 'finding')}.`;
  if (process.stderr.isTTY || fixed > 0) tell(summary);
}

function asText({ file, line, column, severity, message, code, excerpt }: PlacedFinding): string {
  const [before, marked, after] = [excerpt.before, excerpt.marked, excerpt.after].map((text) =>
    visible(text.replaceAll('\t', '    ')),
  );
  const gutter = String(line).padStart(5);
  return [
    `${paint('bold', `${visible(file)}:${line}:${column}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${visible(message)} [${code}]`,
    `${gutter} | ${before}${marked}${after}`,
    `${' '.repeat(gutter.length)} | ${' '.repeat(before.length)}${paint('green', '^'.padEnd(marked.length, '~'))}\n`,
  ].join('\n');
}

function asJson(finding: PlacedFinding): string {
  return `${withoutControls(JSON.stringify({ ...finding, excerpt: undefined }))}\n`;
}

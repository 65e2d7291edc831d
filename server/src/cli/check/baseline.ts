// The findings that a project has accepted for now. One is known by its file, its rule and its code, never by its line number.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { reasonOf, Refusal } from '../../base/refusal';
import { isRecord } from '../../project/json';
import { writeFileAtomically } from '../../system/writeFile';
import type { PlacedFinding } from './checkFile';

interface Entry {
  /** From the baseline's own folder, with forward slashes. */
  readonly file: string;
  readonly code: string;
  /** The offending text and the rest of its line, without blanks. */
  readonly source: string;
  /** Without line numbers. */
  readonly message: string;
}

const SCHEMA = 1;
const FIELDS = ['file', 'code', 'source', 'message'] as const;

export class Baseline {
  /** Whether this run writes the file, rather than comparing with it. */
  readonly isRecording: boolean;
  /** How many findings it has hidden. */
  matched = 0;
  private readonly byFile = new Map<string, Entry[]>();
  private readonly folder: string;

  constructor(
    readonly name: string,
    shouldUpdate: boolean,
  ) {
    this.folder = dirname(resolve(name));
    const exists = existsSync(name);
    this.isRecording = shouldUpdate || !exists;
    if (!existsSync(this.folder)) throw new Refusal(`The folder of the baseline ${name} does not exist.`);
    for (const entry of exists ? entriesIn(name) : []) {
      if (!this.byFile.get(entry.file)?.push(entry)) this.byFile.set(entry.file, [entry]);
    }
  }

  /** Those of one file's findings that are not in the baseline. Each entry excuses one. */
  newAmong(file: string, findings: readonly PlacedFinding[]): PlacedFinding[] {
    const unused = [...(this.byFile.get(this.pathOf(file)) ?? [])];
    const isExcused = (finding: PlacedFinding, fields: readonly (keyof Entry)[]): boolean => {
      const wanted = this.entryOf(finding);
      const at = unused.findIndex((entry) => fields.every((field) => entry[field] === wanted[field]));
      return at >= 0 && unused.splice(at, 1).length > 0;
    };
    // An edit to the line keeps the message, and a release that rewords the message keeps the line.
    const rest = findings
      .filter((finding) => !isExcused(finding, FIELDS))
      .filter((finding) => !isExcused(finding, ['code', 'source']))
      .filter((finding) => !isExcused(finding, ['code', 'message']));
    this.matched += findings.length - rest.length;
    return rest;
  }

  /** Takes the place of what the baseline had for this file. */
  record(file: string, findings: readonly PlacedFinding[]): void {
    this.byFile.set(
      this.pathOf(file),
      findings.map((finding) => this.entryOf(finding)),
    );
  }

  /** Returns how many findings it holds. */
  write(): number {
    const files = [...this.byFile.keys()].filter((file) => existsSync(resolve(this.folder, file))).sort();
    const lines = files.flatMap((file) => this.byFile.get(file)!.map((entry) => `\n    ${JSON.stringify(entry)}`));
    const bytes = Buffer.from(`{\n  "schema": ${SCHEMA},\n  "findings": [${lines.join(',')}\n  ]\n}\n`);
    (existsSync(this.name) ? writeFileAtomically : writeFileSync)(this.name, bytes);
    return lines.length;
  }

  private pathOf(file: string): string {
    return relative(this.folder, resolve(file)).replaceAll(sep, '/');
  }

  private entryOf({ file, code, message, excerpt: { marked, after } }: PlacedFinding): Entry {
    const source = (marked + after).replace(/\s+/g, '');
    return { file: this.pathOf(file), code, source, message: message.replace(/\bline \d+/g, 'line') };
  }
}

function entriesIn(name: string): Entry[] {
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(name, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new Refusal(`The baseline ${name} cannot be read: ${reasonOf(error)}`);
  }
  const findings = isRecord(json) && json.schema === SCHEMA ? json.findings : undefined;
  const isEntry = (each: unknown): each is Entry => isRecord(each) && FIELDS.every((field) => typeof each[field] === 'string');
  if (!Array.isArray(findings) || !findings.every(isEntry)) throw new Refusal(`${name} is not a baseline that "check" wrote.`);
  return findings;
}

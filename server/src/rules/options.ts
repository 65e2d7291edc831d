// Which rules run on a file, and how loudly: the defaults, then `.arraysmith.json`, then the editor's settings.
import ignore from 'ignore';
import type { Host } from '../base/host';
import { dirname, resolve } from '../base/paths';
import { Refusal } from '../base/refusal';
import { PROJECT_FILE } from '../project/fileKinds';
import { isRecord, parseJson } from '../project/json';
import type { Severity } from './rule';
import { RULES, type RuleCode } from './table';

export const LEVELS: readonly Level[] = ['error', 'warning', 'information', 'hint', 'off'];

export type Level = Severity | 'off';

export interface RuleOptions {
  readonly severities?: Partial<Record<RuleCode, Level>>;
  /** The bytes that a function's arrays may take, in place of the target's usual stack. */
  readonly stackLimit?: number;
  readonly isExcluded?: boolean;
  /** What is wrong with the project file, as one line. The rest of it still applies. */
  readonly problem?: string;
  /** With this, an internal error in one slice of code or one array is handed over, and `findings` goes on with the rest. */
  readonly onFault?: (error: unknown) => void;
}

/** Reads the nearest project file at or above a source file. In `settings`, anything but a level (such as `default`) is passed over. */
export function ruleOptionsFor(host: Host, path: string, settings: Readonly<Record<string, unknown>> = {}): RuleOptions {
  const project = readProjectFile(host, path);
  return { ...project, severities: { ...project.severities, ...levelsIn(settings) } };
}

function levelsIn(rules: Readonly<Record<string, unknown>>): Partial<Record<RuleCode, Level>> {
  return Object.fromEntries(
    RULES.flatMap(({ code }) => LEVELS.filter((level) => level === rules[code]).map((level) => [code, level])),
  );
}

function readProjectFile(host: Host, path: string): RuleOptions {
  let directory = dirname(path);
  while (host.kindOf(resolve(directory, PROJECT_FILE)) !== 'file') {
    if (directory === dirname(directory)) return {};
    directory = dirname(directory);
  }
  const file = resolve(directory, PROJECT_FILE);
  try {
    const options = interpret(parseJson(host.readText(file)?.text ?? ''), path.slice(directory.length).replace(/^\//, ''));
    return { ...options, problem: options.problem && `${file}: ${options.problem}.` };
  } catch (error) {
    if (error instanceof Refusal) return { problem: `${file}: ${error.message}.` };
    throw error;
  }
}

function interpret(json: unknown, relativePath: string): RuleOptions {
  if (!isRecord(json)) throw new Refusal('it must hold an object');
  const { rules = {}, exclude = [], stackLimit } = json;
  if (!isRecord(rules)) throw new Refusal('"rules" must be an object');
  if (!Array.isArray(exclude) || !exclude.every((each) => typeof each === 'string')) {
    throw new Refusal('"exclude" must be a list of patterns');
  }
  if (stackLimit !== undefined && (typeof stackLimit !== 'number' || !Number.isSafeInteger(stackLimit) || stackLimit < 1)) {
    throw new Refusal('"stackLimit" must be a number of bytes');
  }
  const severities = levelsIn(rules);
  const wrong = Object.keys(rules).find((code) => !Object.hasOwn(severities, code));
  const problem =
    wrong === undefined
      ? undefined
      : RULES.some(({ code }) => code === wrong)
        ? `the level of "${wrong}" must be one of ${LEVELS.join(', ')}`
        : `there is no rule ${JSON.stringify(wrong)}`;
  return { severities, stackLimit, isExcluded: ignore({ allowRelativePaths: true }).add(exclude).ignores(relativePath), problem };
}

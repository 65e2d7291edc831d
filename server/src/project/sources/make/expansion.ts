// The variables and text functions of GNU make. Nothing is run.
import { basename, dirname, resolve } from '../../../base/paths';
import { Refusal } from '../../../base/refusal';
import { expandGlob } from '../../glob';
import type { ProjectHost } from '../../projectHost';

/** Stands for what a command would print. */
export const UNSEEN = '\uFFFD';

export interface Variable {
  readonly text: string;
  /** Assigned with `:=`. */
  readonly isExpanded: boolean;
}

const MOST_CHARACTERS = 8 << 20;
const MOST_NESTED = 100;
/** The editor's environment need not be that of the build. */
const NOT_INHERITED = /^(CC|CXX|.*FLAGS|DEBUG|TARGET|ARCH)$/;

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const eachWord = (text: string, change: (word: string) => string): string => wordsOf(text).map(change).join(' ');

/** What `%` stands for; undefined if the word does not match. */
export function stemOf(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : undefined;
  const [prefix, suffix] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= pattern.length - 1 && word.startsWith(prefix) && word.endsWith(suffix);
  return fits ? word.slice(at, word.length - suffix.length) : undefined;
}

function substitute(from: string, to: string, text: string): string {
  return eachWord(text, (word) => {
    const stem = stemOf(from.trim(), word);
    return stem === undefined ? word : to.replace('%', () => stem);
  });
}

function filter(patterns: string, text: string, keeps: boolean): string {
  const all = wordsOf(patterns);
  return wordsOf(text)
    .filter((word) => all.some((pattern) => stemOf(pattern, word) !== undefined) === keeps)
    .join(' ');
}

const FUNCTIONS: Record<string, (...texts: string[]) => string> = {
  'subst': (from, to, text = '') => text.replaceAll(from, () => to),
  'patsubst': (from, to = '', text = '') => substitute(from, to, text),
  'strip': (text) => wordsOf(text).join(' '),
  'findstring': (part, text = '') => (text.includes(part) ? part : ''),
  'filter': (patterns, text = '') => filter(patterns, text, true),
  'filter-out': (patterns, text = '') => filter(patterns, text, false),
  'sort': (text) => [...new Set(wordsOf(text))].sort().join(' '),
  'word': (index, text = '') => wordsOf(text)[Number(index) - 1] ?? '',
  'words': (text) => String(wordsOf(text).length),
  'firstword': (text) => wordsOf(text).at(0) ?? '',
  'lastword': (text) => wordsOf(text).at(-1) ?? '',
  'dir': (text) => eachWord(text, (word) => (word.includes('/') ? `${dirname(word)}/` : './')),
  'notdir': (text) => eachWord(text, basename),
  'basename': (text) => eachWord(text, (word) => word.replace(/\.[^./]*$/, '')),
  'addprefix': (prefix, text = '') => eachWord(text, (word) => prefix.trim() + word),
  'addsuffix': (suffix, text = '') => eachWord(text, (word) => word + suffix.trim()),
  'or': (...texts) => texts.find((text) => text.trim()) ?? '',
  'and': (...texts) => (texts.every((text) => text.trim()) ? texts.at(-1)! : ''),
};

/** The index of the first of some characters that is outside all brackets; -1 if there is none. */
export function indexOutside(text: string, characters: string, from = 0): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (depth === 0 && characters.includes(text[at])) return at;
    if (text[at] === '(' || text[at] === '{') depth++;
    else if (text[at] === ')' || text[at] === '}') depth--;
  }
  return -1;
}

function splitArguments(text: string): string[] {
  const comma = indexOutside(text, ',');
  return comma < 0 ? [text] : [text.slice(0, comma), ...splitArguments(text.slice(comma + 1))];
}

export class Expansion {
  /** Set by `$(error)`: the build needs variables that only its user gives. */
  hasStopped = false;
  /** The variables that were read. */
  readonly consulted = new Set<string>();
  /** Those that are given a value whatever the environment says. */
  readonly settled = new Set<string>(['CURDIR', 'PWD', 'MAKEFILE_LIST', 'MAKECMDGOALS', 'MAKE_VERSION']);
  private spent = 0;
  private readonly open: string[] = [];

  constructor(
    private readonly host: ProjectHost,
    private readonly directory: string,
    readonly variables: Map<string, Variable>,
  ) {}

  expand(text: string): string {
    let result = '';
    let at = 0;
    for (let dollar; (dollar = text.indexOf('$', at)) >= 0;) {
      const next = text[dollar + 1] ?? '';
      const end = next === '(' || next === '{' ? indexOutside(text, ')}', dollar + 2) : dollar + 1;
      if (end < 0) break;
      const value = end > dollar + 1 ? this.reference(text.slice(dollar + 2, end)) : next === '$' ? '$' : this.valueOf(next);
      result += text.slice(at, dollar) + value;
      at = end + 1;
    }
    this.spent += text.length + result.length + 1;
    if (this.spent > MOST_CHARACTERS) throw new Refusal('its variables expand without end');
    return result + text.slice(at);
  }

  valueOf(name: string): string {
    const variable = this.variables.get(name);
    this.consulted.add(name);
    if (!variable) return NOT_INHERITED.test(name) ? '' : (this.host.environment[name] ?? '');
    if (variable.isExpanded) return variable.text;
    if (this.open.includes(name) || this.open.length > MOST_NESTED) return '';
    this.open.push(name);
    const value = this.expand(variable.text);
    this.open.pop();
    return value;
  }

  /** `operator` is `=`, `:=`, `+=`, `?=` or `!=`. */
  assign(name: string, operator: string, text: string): void {
    const old = this.variables.get(name);
    if (operator !== '?=' && operator !== '!=' && !/\$[({]shell/.test(text)) this.settled.add(name);
    if (operator === '?=' && old) return;
    const isExpanded = operator === '+=' ? old?.isExpanded === true : operator.startsWith(':');
    const value = operator === '!=' ? UNSEEN : isExpanded ? this.expand(text) : text;
    this.variables.set(name, { text: operator === '+=' && old ? `${old.text} ${value}` : value, isExpanded });
  }

  private reference(inside: string): string {
    const [, name, rest] = /^([a-z-]+)\s+(.*)$/s.exec(inside) ?? [];
    if (name) return this.call(name, splitArguments(rest));
    const expanded = this.expand(inside);
    const [, variable, from, to] = /^([^:]+):([^=]*)=(.*)$/s.exec(expanded) ?? [];
    if (!variable) return this.valueOf(expanded);
    return from.includes('%')
      ? substitute(from, to, this.valueOf(variable))
      : substitute(`%${from}`, `%${to}`, this.valueOf(variable));
  }

  private call(name: string, operands: readonly string[]): string {
    const text = (at: number): string => this.expand(operands[at] ?? '');
    if (Object.hasOwn(FUNCTIONS, name)) return FUNCTIONS[name](...operands.map((_, at) => text(at)));
    switch (name) {
      case 'if':
        return text(text(0).trim() ? 1 : 2);
      case 'foreach':
        return eachWord(text(1), (word) => this.within([[text(0).trim(), word]], () => text(2)));
      case 'call':
        return this.within(
          operands.map((_, at) => [String(at), text(at)]),
          () => this.valueOf(this.valueOf('0').trim()),
        );
      case 'abspath':
      case 'realpath':
        return eachWord(text(0), (path) => resolve(this.directory, path));
      case 'wildcard':
        return eachWord(text(0), (glob) => this.wildcard(glob));
      case 'origin':
        return this.variables.has(text(0)) ? 'file' : 'undefined';
      case 'shell':
        // What a library's flags define is for its own headers.
        return operands[0].trim() === 'pwd' ? this.directory : /[-_]config\b/i.test(operands[0]) ? '' : UNSEEN;
      case 'error':
        this.hasStopped = true;
    }
    return '';
  }

  private wildcard(glob: string): string {
    const prefix = `${this.directory}/`;
    const relative = (path: string): string =>
      path.startsWith(prefix) && !glob.startsWith(prefix) ? path.slice(prefix.length) : path;
    return expandGlob(this.host, this.directory, glob).map(relative).join(' ');
  }

  private within(values: readonly (readonly string[])[], work: () => string): string {
    const before = values.map(([name]) => [name, this.variables.get(name)] as const);
    for (const [name, text] of values) this.variables.set(name, { text, isExpanded: true });
    const result = work();
    for (const [name, variable] of before) this.variables.set(name, variable ?? { text: '', isExpanded: true });
    return result;
  }
}

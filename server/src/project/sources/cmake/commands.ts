// CMake's syntax, and its conditions.
import { Refusal } from '../../../base/refusal';

export interface Argument {
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface CmakeCommand {
  /** In lower case. */
  readonly name: string;
  readonly arguments: readonly Argument[];
}

const TOKEN = /#\[(=*)\[[^]*?\]\1\]|#.*|\[(=*)\[([^]*?)\]\2\]|"((?:[^"\\]|\\[^])*)"|[()]|(?:[^\s()#"\\]|\\.|"[^"\n]*")+/g;

export function parseCommands(text: string): CmakeCommand[] {
  const commands: { name: string; arguments: Argument[] }[] = [];
  let [depth, name] = [0, ''];
  for (const [token, , , bracketed, quoted] of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    if (token === ')') depth--;
    if (depth > 0) {
      commands.at(-1)!.arguments.push({ text: bracketed ?? quoted ?? token, isQuoted: (bracketed ?? quoted) !== undefined });
    } else if (token === '(') commands.push({ name, arguments: [] });
    else name = token.toLowerCase();
    if (token === '(') depth++;
  }
  if (depth !== 0) throw new Refusal('its parentheses do not match');
  return commands;
}

const FALSE = /^(0|OFF|NO|FALSE|N|IGNORE|(.*-)?NOTFOUND|)$/i;
const TRUE = /^([1-9]\d*|ON|YES|TRUE|Y)$/i;
const COMPARISONS: Record<string, (a: string, b: string) => boolean> = {
  STREQUAL: (a, b) => a === b,
  EQUAL: (a, b) => Number(a) === Number(b),
  LESS: (a, b) => Number(a) < Number(b),
  GREATER: (a, b) => Number(a) > Number(b),
  MATCHES: (a, b) => b.split('|').some((part) => a.includes(part.replace(/[\^$()]/g, ''))),
};

/** Those that a condition reads. What follows a comparison is taken for a value. */
export function variablesIn(condition: readonly Argument[]): string[] {
  const isComparison = (word = ''): boolean => Object.hasOwn(COMPARISONS, word);
  return condition.flatMap(({ text, isQuoted }, at) => {
    if (text.includes('{')) return [...text.matchAll(/\{(\w+)\}/g)].map((match) => match[1]);
    const isName = /^(?!(NOT|AND|OR|DEFINED)$)\w+$/.test(text) && !TRUE.test(text) && !FALSE.test(text) && !isComparison(text);
    return isName && !isQuoted && !isComparison(condition[at - 1]?.text) ? text : [];
  });
}

/** A test that is not known fails. */
export function holds(words: readonly Argument[], variables: ReadonlyMap<string, string>): boolean {
  let at = 0;
  const accept = (word: string): boolean => words[at]?.text === word && !words[at].isQuoted && ++at > 0;
  const valueOf = ({ text, isQuoted }: Argument): string => (isQuoted ? undefined : variables.get(text)) ?? text;

  // test: NOT test | ( any ) | DEFINED name | word (comparison word)?
  function test(): boolean {
    if (accept('NOT')) return !test();
    if (accept('(')) return [any(), accept(')')][0];
    const start = at;
    while (at < words.length && !/^(AND|OR|\))$/.test(words[at].text)) at++;
    const [first, second, third] = words.slice(start, at);
    if (third) return Object.hasOwn(COMPARISONS, second.text) && COMPARISONS[second.text](valueOf(first), valueOf(third));
    if (second) return first.text === 'DEFINED' && variables.has(second.text);
    return first !== undefined && (TRUE.test(first.text) || !FALSE.test(variables.get(first.text) ?? ''));
  }
  function all(): boolean {
    const first = test();
    return accept('AND') ? all() && first : first;
  }
  function any(): boolean {
    const first = all();
    return accept('OR') ? any() || first : first;
  }
  return any();
}

// Replacing runs of tokens in source text.
import type { TextEdit, TextRange } from '../../base/text';
import { lexOnly } from '../../preprocess/lexOnly';

/** From code to the code that takes its place. White space does not count. */
export type StandIns = Map<string, string>;

/** `>>` counts as two, since it may close two lists of template arguments. */
function wordsIn(text: string, offset = 0): TextEdit[] {
  return [...lexOnly(text)].flatMap(({ start, end, text: word }) => {
    const at = (from: number, to: number, part: string): TextEdit => ({ start: offset + from, end: offset + to, text: part });
    return word === '>>' ? [at(start, start + 1, '>'), at(start + 1, end, '>')] : at(start, end, word);
  });
}

/** The longest match counts. Members of other things and template heads are left alone. */
export function substitutions(text: string, ranges: readonly TextRange[], standIns: StandIns): TextEdit[] {
  const keyOf = (words: readonly TextEdit[]): string => words.map((word) => word.text).join('\0');
  const entries = [...standIns].map(([original, standIn]) => ({ words: wordsIn(original), standIn }));
  const byWords = new Map(entries.map(({ words, standIn }) => [keyOf(words), standIn]));
  const counts = [...new Set(entries.map(({ words }) => words.length))].filter(Boolean).sort((a, b) => b - a);
  return merged(ranges).flatMap(({ start, end }) => {
    const words = wordsIn(text.slice(start, end), start);
    const changes: TextEdit[] = [];
    for (let at = 0; at < words.length; at++) {
      if (words[at].text === 'template' && words[at + 1]?.text === '<') {
        while (at + 1 < words.length && words[at].text !== '>') at++;
      }
      const isMember = /^(\.|->|::)$/.test(words[at - 1]?.text ?? '') && words[at - 1].end === words[at].start;
      const count = isMember
        ? undefined
        : counts.find((each) => at + each <= words.length && byWords.has(keyOf(words.slice(at, at + each))));
      if (count === undefined) continue;
      const match = words.slice(at, at + count);
      changes.push({ start: match[0].start, end: match[count - 1].end, text: byWords.get(keyOf(match))! });
      at += count - 1;
    }
    return changes;
  });
}

function merged(ranges: readonly TextRange[]): TextRange[] {
  const result: TextRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && range.start <= last.end) result[result.length - 1] = { start: last.start, end: Math.max(last.end, range.end) };
    else result.push(range);
  }
  return result;
}

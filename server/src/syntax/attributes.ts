import type { Span } from '../preprocess/tokenStream';
import type { Cursor } from './cursor';
import { NONE, parseOperands, splitAtCommas } from './names';
import type { Attribute } from './tree';

/** Adds any `__attribute__((…))`, `[[…]]`, `__declspec(…)`, `alignas(…)` and `asm("label")` at the cursor to the list. */
export function parseAttributes(cursor: Cursor, into: Attribute[] = []): Attribute[] {
  for (;;) {
    const start = cursor.at;
    const { keyword, tokens } = cursor;
    if (!keyword && cursor.text === '[' && cursor.peek() === '[' && tokens.after(start + 1) + 1 === tokens.after(start)) {
      into.push(...parseList(cursor, tokens.inside(cursor.group('[').start)));
    } else if (keyword?.class === 'attribute' && cursor.peek() === '(') {
      cursor.at++;
      const inside = cursor.group('(');
      if (keyword.word === '__attribute__') into.push(...parseList(cursor, tokens.inside(inside.start)));
      else if (keyword.word === '__declspec') into.push(...parseList(cursor, inside));
      else into.push({ start, end: cursor.at, name: keyword.word, operands: parseOperands(cursor, inside) });
    } else return into;
  }
}

function parseList(cursor: Cursor, list: Span): Attribute[] {
  const { tokens } = cursor;
  return splitAtCommas(cursor.over(list))
    .filter(({ start, end }) => end > start)
    .map(({ start, end }) => {
      const nameAt = tokens.text(start + 1) === '::' ? start + 2 : start;
      const operands =
        nameAt + 1 < end && tokens.text(nameAt + 1) === '(' ? parseOperands(cursor, tokens.inside(nameAt + 1)) : NONE;
      return { start, end, name: tokens.text(nameAt).replace(/^__|__$/g, ''), operands };
    });
}

// **Label each row with its index**
//
// In a list of three or more lines without designators. Where an enum indexes the table and each line holds one entry, the
// labels are its enumerators.
//
// ```c
// const int days[12] = {
//     ‸31, 28, 31, 30,
//     31, 30, 31, 31,
//     30, 31, 30, 31,
// };
// ```
//
// ```c
// const int days[12] = {
//     /* 0 */ 31, 28, 31, 30,
//     /* 4 */ 31, 30, 31, 31,
//     /* 8 */ 30, 31, 30, 31,
// };
// ```
import { Layout } from '../text/layout';
import { keepingValues, type Conversion } from './conversion';
import { enumIndexOf } from './support/enumIndex';
import { isDesignated, rowIndent, rowStarts } from './support/writtenList';

const FEWEST_ROWS = 3;
const INDEX_COMMENT = /\/[/*][\s[]*(\d+|0x[\da-f]+)\b/gi;

export const labelRows: Conversion = ({ unit, values: table }) => {
  if (!table) return undefined;
  const { entries } = table;
  const { items, range } = entries;
  const starts = rowStarts(unit, items);
  if (starts.length < FEWEST_ROWS || starts[0] !== items[0] || isDesignated(entries)) return undefined;
  const layout = new Layout(unit.text);
  const source = unit.text.slice(range.start, range.end);
  const isLabelled =
    starts.some((item) => !layout.startsLine(item.range.start)) ||
    (source.match(INDEX_COMMENT)?.length ?? 0) * 2 >= starts.length;
  const members = starts.length === items.length ? enumIndexOf(table)?.members : undefined;
  const names = members && members.length >= items.length ? members.slice(0, items.length) : undefined;
  if (isLabelled || names?.every((name) => source.includes(name))) return undefined;

  return keepingValues(table, `Label each row with its ${names ? 'enumerator' : 'index'}`, (draft) => {
    const isStart = new Set(starts);
    const labels = names ?? items.flatMap((item, index) => (isStart.has(item) ? String(index) : []));
    const width = labels.reduce((widest, { length }) => Math.max(widest, length), 0);
    const indent = rowIndent(unit, entries)?.length ?? 0;
    starts.forEach((item, row) => {
      const start = layout.lineStart(item.range.start) + indent;
      draft.overwrite({ start, end: start }, `/* ${names ? labels[row].padEnd(width) : labels[row].padStart(width)} */ `);
    });
  });
};

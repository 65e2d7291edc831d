// **Designate each value by its enumerator**
//
// On a C99 table that an enum indexes, as its bound or its subscripts show. The values then follow their enumerators when
// the enum is reordered.
//
// ```c
// enum color { RED, GREEN, BLUE, COLOR_COUNT };
// const char *‸names[COLOR_COUNT] = {"red", "green", "blue"};
// ```
//
// ```c
// enum color { RED, GREEN, BLUE, COLOR_COUNT };
// const char *names[COLOR_COUNT] = {
//     [RED]   = "red",
//     [GREEN] = "green",
//     [BLUE]  = "blue",
// };
// ```
import { column } from '../text/rows';
import { keepingValues, type Conversion } from './conversion';
import { enumIndexOf } from './support/enumIndex';
import { isDesignated, isMultiline, rowStarts } from './support/writtenList';

export const designate: Conversion = ({ unit, head, values: table = head }) => {
  if (!table || unit.tokens.isCpp || unit.configuration.dialect.year < 1999) return undefined;
  const { entries, array } = table;
  const { items } = entries;
  const members = items.length > 1 && !isDesignated(entries) ? enumIndexOf(table)?.members.slice(0, items.length) : undefined;
  const isColumn = rowStarts(unit, items).length === items.length;
  if (members?.length !== items.length || !(isColumn || (entries.isBare && !items.some((item) => isMultiline(unit, item))))) {
    return undefined;
  }
  const width = Math.max(...members.map(({ length }) => length)) + '[]'.length;
  const designators = members.map((name) => `${`[${name}]`.padEnd(width)} = `);
  return keepingValues(table, 'Designate each value by its enumerator', (draft) => {
    if (isColumn) items.forEach(({ range: { start } }, index) => draft.overwrite({ start, end: start }, designators[index]));
    else draft.replace(entries.range, column(items.map(({ text }, index) => designators[index] + text)), array.site.declaration);
  });
};

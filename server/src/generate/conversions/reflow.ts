// **Reflow the values into aligned rows**
//
// In a list of more than eight values that has neither comments nor designators. The setting `arraysmith.rowWidth` decides
// how many stand in a row.
//
// ```c
// const short levels[16] = {‸1000, 20, 3,
//     20000, 5, 60, 700, 8, 90,
//         10, 1100, 12, 130, 14, 1500, 16};
// ```
//
// ```c
// const short levels[16] = {
//      1000,    20,     3, 20000,     5,    60,   700,     8,
//        90,    10,  1100,    12,   130,    14,  1500,    16,
// };
// ```
import { Layout } from '../text/layout';
import { column, Rows } from '../text/rows';
import { keepingValues, type Conversion } from './conversion';
import { isDesignated, leavesOf, type WrittenList } from './support/writtenList';

const FEWEST_VALUES = 9;

export const reflow: Conversion = ({ unit, options, values: table }) => {
  if (!table?.array.contents || table.array.element.kind === 'record') return undefined;
  const {
    list,
    array: { site },
  } = table;
  const leaves = leavesOf(list).map(({ text }) => text);
  if (leaves.length < FEWEST_VALUES || !isMovable(list) || leaves.some((text) => /[\r\n]/.test(text))) return undefined;
  const code = laidOut(list, new Rows(leaves, options.rowWidth), false);
  const layout = new Layout(unit.text);
  const fitted = layout.fit(code, layout.indentAt(unit.stream.siteOf(site.declaration.start).start));
  const withoutLastCommas = (text: string): string => text.replace(/,(?=\s*\})/g, '');
  if (withoutLastCommas(fitted) === withoutLastCommas(unit.text.slice(list.range.start, list.range.end))) return undefined;
  return keepingValues(table, 'Reflow the values into aligned rows', (draft) => draft.overwrite(list.range, fitted));
};

/** Whether each list holds either only values or only lists, and nothing between them. */
function isMovable(list: WrittenList): boolean {
  const { items, isBare } = list;
  return (
    isBare &&
    !isDesignated(list) &&
    (items.every((item) => !item.list) || items.every((item) => item.list && isMovable(item.list)))
  );
}

function laidOut({ items }: WrittenList, rows: Rows, isInner: boolean): string {
  const inner = items.flatMap(({ list }) => list ?? []);
  if (inner.length === 0) {
    return rows.list(
      items.map(({ text }) => text),
      isInner,
    );
  }
  return inner.length === 1 ? `{${laidOut(inner[0], rows, isInner)}}` : column(inner.map((row) => laidOut(row, rows, true)));
}

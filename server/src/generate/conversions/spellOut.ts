// **Spell out the 3 implicit elements**
//
// In a list that gives some of the values, where at most 256 are left to be zero.
//
// ```c
// int grid[2][3] = {‸{1, 2, 3}};
// ```
//
// ```c
// int grid[2][3] = {{1, 2, 3}, {0, 0, 0}};
// ```
import { itemOf } from '../../arrays/fills/places';
import { isScalar, sizeOf, type Type } from '../../types/type';
import { refuse } from '../style';
import { writtenRadix } from '../text/literalList';
import { keepingValues, type Conversion } from './conversion';
import type { Table } from './support/table';
import { ValueText } from './support/valueText';
import { appendRows, isDesignated, leavesOf, rowStarts, type Item, type WrittenList } from './support/writtenList';

const MOST_ADDED = 256;
const USUAL_ROW = 8;

/** The items that a list leaves out. */
interface Gap {
  readonly list: WrittenList;
  readonly type: Type;
  readonly offset: number;
  readonly count: number;
}

export const spellOut: Conversion = ({ values: table }) => {
  if (!table) return undefined;
  const { unit, array, entries } = table;
  const leaves = leavesOf(entries);
  const isZeroIdiom =
    leaves.length === 0 || (leaves.length === 1 && /^(0|'\\0'|NULL|nullptr|false|0\.0f?)$/.test(leaves[0].text));
  const gaps = isZeroIdiom ? [] : gapsIn(table, entries, array.type, 0, array.dimensions.length);
  const added = gaps.reduce((sum, { type, count }) => sum + (count * sizeOf(type)) / sizeOf(array.element), 0);
  if (added === 0 || added > MOST_ADDED) return undefined;
  const text = new ValueText(table, table.certainContents, writtenRadix(table.request));
  const additions = gaps.map(({ list, type, offset, count }) => {
    const values = Array.from({ length: count }, (_, index) => text.at(offset + index * sizeOf(type), type));
    const starts = rowStarts(unit, list.items);
    const perRow =
      starts.length > 1 ? list.items.indexOf(starts[1]) - list.items.indexOf(starts[0]) : Math.max(list.items.length, USUAL_ROW);
    return {
      list,
      rows: Array.from({ length: Math.ceil(count / perRow) }, (_, row) =>
        values.slice(row * perRow, (row + 1) * perRow).join(', '),
      ),
    };
  });
  return keepingValues(table, `Spell out the ${added === 1 ? 'implicit element' : `${added} implicit elements`}`, (draft) => {
    for (const { list, rows } of additions) appendRows(draft, list, rows);
  });
};

function gapsIn(table: Table, list: WrittenList, whole: Type, offset: number, rank: number): Gap[] {
  const type = itemOf(whole);
  const isRow = rank < table.array.dimensions.length;
  if (!type || isDesignated(list) || (isRow && whole.kind !== 'array')) {
    refuse('The list has designators, or its rows are classes.');
  }
  if (list.items.length === 0) return [];
  const [size, given] = [sizeOf(type), list.items.length];
  const isElided = ({ list: inner, text }: Item): boolean =>
    isScalar(type) ? type.kind === 'integer' && text.endsWith('"') : !inner;
  if (isRow && list.items.some(isElided)) refuse('A row leaves out inner braces.');
  const inner = list.items.flatMap(({ list: row }, index) =>
    row && rank > 1 ? gapsIn(table, row, type, offset + index * size, rank - 1) : [],
  );
  const count = sizeOf(whole) / size - given;
  return count > 0 ? [...inner, { list, type, offset: offset + given * size, count }] : inner;
}

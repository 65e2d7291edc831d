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
import { sizeOf, type Type } from '../../types/type';
import { refuse } from '../style';
import { keepingValues, type Conversion } from './conversion';
import type { Table } from './support/table';
import { radixOf, ValueText } from './support/valueText';
import { appendRows, isDesignated, leavesOf, rowStarts, type WrittenList } from './support/writtenList';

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
  const isZeroIdiom = leaves.length === 0 || (leaves.length === 1 && /^(0|'\\0'|NULL|nullptr|false|0\.0f?)$/.test(leaves[0].text));
  const gaps = isZeroIdiom ? [] : gapsIn(table, entries, array.type, 0, array.dimensions.length);
  const added = gaps.reduce((sum, { type, count }) => sum + (count * sizeOf(type)) / sizeOf(array.element), 0);
  if (added === 0 || added > MOST_ADDED) return undefined;
  const text = new ValueText(table, table.certainContents, radixOf(table));
  const additions = gaps.map(({ list, type, offset, count }) => {
    const values = Array.from({ length: count }, (_, index) => text.at(offset + index * sizeOf(type), type));
    const starts = rowStarts(unit, list.items);
    const perRow = starts.length > 1 ? list.items.indexOf(starts[1]) - list.items.indexOf(starts[0]) : Math.max(list.items.length, USUAL_ROW);
    return { list, rows: Array.from({ length: Math.ceil(count / perRow) }, (_, row) => values.slice(row * perRow, (row + 1) * perRow).join(', ')) };
  });
  return keepingValues(table, `Spell out the ${added === 1 ? 'implicit element' : `${added} implicit elements`}`, (draft) => {
    for (const { list, rows } of additions) appendRows(draft, list, rows);
  });
};

function gapsIn(table: Table, list: WrittenList, whole: Type, offset: number, rank: number): Gap[] {
  const type = itemOf(whole);
  const isPlain = type && !isDesignated(list) && list.items.length > 0 && (rank === table.array.dimensions.length || whole.kind === 'array');
  if (!isPlain) refuse('The list has designators, or an empty row.');
  const [size, given] = [sizeOf(type), list.items.length];
  const isElided = rank === 1 && type.kind === 'record' && rank < table.array.dimensions.length && list.items.some((item) => !item.list);
  if (isElided || list.items.some(({ text }) => rank === 1 && type.kind === 'integer' && text.endsWith('"'))) refuse('The list leaves out inner braces.');
  const inner = rank === 1 ? [] : list.items.flatMap((item, index) => (item.list ? gapsIn(table, item.list, type, offset + index * size, rank - 1) : []));
  const count = sizeOf(whole) / size - given;
  return count > 0 ? [...inner, { list, type, offset: offset + given * size, count }] : inner;
}

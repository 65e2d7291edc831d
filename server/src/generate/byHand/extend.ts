// Gives a value to an element that its list leaves out.
import type { ArrayModel } from '../../arrays/model';
import { indicesOf } from '../../sequences/shape';
import { appendRows, isDesignated, readList, type WrittenList } from '../conversions/support/writtenList';
import type { Draft } from '../draft';
import { refuse } from '../style';

const MOST_ZEROS = 4096;
const IN_ROW = 16;

/** The elements between the end of the list and that one are written as `zero`. */
export function extendList(draft: Draft, array: ArrayModel, index: number, value: string, zero: string): void {
  const lengths = array.dimensions.map(({ length }) => length!);
  const cannot = (): never =>
    refuse('This value is not written out, and its list cannot be extended to it. Add it in the source.');
  const itemsUpTo = ([last, ...inner]: readonly number[], first: number): string[] => {
    if (last - first > MOST_ZEROS) cannot();
    const blank = `${'{'.repeat(inner.length)}${zero}${'}'.repeat(inner.length)}`;
    return [...Array<string>(last - first).fill(blank), inner.length > 0 ? `{${itemsUpTo(inner, 0).join(', ')}}` : value];
  };
  const extend = (list: WrittenList, indices: readonly number[]): void => {
    const { items, range } = list;
    if (isDesignated(list)) return lengths.length === 1 ? appendRows(draft, list, [`[${index}] = ${value}`]) : cannot();
    const isBlank = items.length === 0 || (indices.length > 1 && items.length === 1 && items[0].text === '0');
    if (isBlank) {
      return draft.overwrite(items[0]?.range ?? { start: range.end - 1, end: range.end - 1 }, itemsUpTo(indices, 0).join(', '));
    }
    if (items.some((item) => (item.list !== undefined) !== indices.length > 1)) cannot();
    if (indices[0] < items.length) return extend(items[indices[0]].list ?? cannot(), indices.slice(1));
    const [added, inRow] = [itemsUpTo(indices, items.length), indices.length > 1 ? 1 : IN_ROW];
    const rowAt = (row: number): string => added.slice(row * inRow, (row + 1) * inRow).join(', ');
    appendRows(
      draft,
      list,
      Array.from({ length: Math.ceil(added.length / inRow) }, (_, row) => rowAt(row)),
    );
  };
  const list = readList(draft.unit, array.initializer);
  if (array.kind === 'std-array' && lengths.length > 1) cannot();
  extend((array.kind === 'std-array' && list.items[0]?.list) || list, indicesOf(index, lengths));
}

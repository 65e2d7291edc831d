// A binary search misses entries that are out of order. This covers `bsearch`, `std::lower_bound` and their kin, by running the
// call's own comparator, and loops that halve a range. A table that the program sorts or writes is left alone, and so is
// a local one that is handed to a loop of the program's own, which may expect another order.
//
// ```cpp
// #include <algorithm>
// const int ports[] = {22, 443, 80, 8080};
// bool is_open(int port) { return std::binary_search(ports, ports + 4, port); }
// ```
//
// ```cpp
// #include <algorithm>
// const int ports[] = {22, 80, 443, 8080};
// bool is_open(int port) { return std::binary_search(ports, ports + 4, port); }
// ```
import type { ArrayModel } from '../../arrays/model';
import { restsOnGuess } from '../../arrays/certainty';
import type { Unit } from '../../arrays/unit';
import { quoted } from '../../types/unknown';
import { orderOf, type Order } from '../../usage/order';
import { cellIn, cellsOf, keyOf, rowsOf, textOf, type Item } from '../../usage/rows';
import { binarySearchesIn, type BinarySearch } from '../../usage/searches';
import { usesIn } from '../../usage/uses';
import type { Check, Report } from '../rule';
import { runTogether } from '../support/joinedStrings';
import { reorderingFix } from '../support/rowEdits';
import { code } from '../support/words';

const MOST_ROWS = 5000;
/** With more, the table has several parts, and each is searched by itself. */
const MOST_SLIPS = 3;

export const unsortedTable: Check = {
  function(unit, body) {
    // A loop may compare several columns of the same rows.
    const reports = new Map<ArrayModel, Report | undefined>();
    for (const search of binarySearchesIn(unit, usesIn(unit, body))) {
      reports.set(search.array, reports.get(search.array) ?? reportOn(unit, search));
    }
    return [...reports.values()].filter((report) => report !== undefined);
  },
};

function reportOn(unit: Unit, search: BinarySearch): Report | undefined {
  const { unit: home, array, from, name } = search;
  const rows = restsOnGuess(home, array) || runTogether(home, array).length > 0 ? [] : rowsOf(home, array);
  if (rows.length < 2 || rows.length > MOST_ROWS || rows.some(({ designators }) => designators.length > 0)) return undefined;
  const endsInMark = search.to === undefined && keyOf(home, cellsOf(home, rows[rows.length - 1])[0], array.site.scope) === 0n;
  const to = Math.min(search.to ?? rows.length - Number(endsInMark), rows.length);
  const order = to - from > 1 ? orderOf(unit, search, rows, to) : undefined;
  if (!order) return undefined;
  const places = Array.from({ length: to - from }, (_, step) => from + step);
  const early = places.slice(1).filter((row) => order(row - 1, row) > 0);
  // Where the stretch that is searched is not known, or another file may sort the table, only a slip is a mistake.
  const isOnlyOurs =
    array.isConst || array.variable.role !== 'global' || array.site.declaration.specifiers.words.includes('static');
  const isSure = search.to !== undefined && isOnlyOurs;
  const isSlip =
    early.length <= Math.min(Math.max(1, places.length / 8), MOST_SLIPS) &&
    !(search.to === undefined && early[0] === to - 1 && name);
  if (early.length === 0 || (!isSure && !isSlip)) return undefined;
  const [first, second] = [early[0], early[0] - 1].map((row) => keyCell(home, rows[row], search));
  const others = early.length > 1 ? ` The order breaks in ${early.length} places.` : '';
  const isApart = early[0] === 1 ? places.slice(1).filter((row) => order(0, row) > 0).length > 1 : order(0, to - 1) > 0;
  const isOurs = home === unit && unit.isInMain(first.start);
  return {
    at: isOurs ? first : search.at,
    message: `${code(home, first)} must come before ${code(home, second)}, or ${name ? quoted(name) : 'the binary search'} can miss entries of ${quoted(array.name)}.${others}`,
    // A loop of the program's own may leave out a first or last row that stands apart.
    isHint: !name && early.length === 1 && (early[0] === 1 || early[0] === to - 1) && isApart,
    related: [
      isOurs
        ? { at: search.at, message: 'The table is searched here.' }
        : { unit: home, at: first, message: 'This entry is out of order.' },
    ],
    fixes: () => [isOurs ? reorderingFix(unit, 'Sort the rows', rows, sorted(rows.length, places, order)) : undefined],
  };
}

function keyCell(unit: Unit, row: Item, { order }: BinarySearch): Item {
  if ('column' in order) return cellIn(unit, row, order.column) ?? row;
  const [first] = cellsOf(unit, row);
  return first && textOf(unit, first) !== undefined ? first : row;
}

function sorted(count: number, places: readonly number[], order: Order): number[] {
  const all = Array.from({ length: count }, (_, row) => row);
  return all.toSpliced(places[0], places.length, ...places.toSorted(order));
}

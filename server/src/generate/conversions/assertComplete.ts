// **Assert that the table is complete**
//
// On the name of a full table whose length should be an enum's count or a named constant, from C11 and C++11 on. The bound is
// removed, since with it a missing entry would silently be zero and the assertion could not fail.
//
// ```c
// enum color { RED, GREEN, BLUE, COLOR_COUNT };
// const char *‸names[COLOR_COUNT] = {"red", "green", "blue"};
// ```
//
// ```c
// enum color { RED, GREEN, BLUE, COLOR_COUNT };
// const char *names[] = {"red", "green", "blue"};
// _Static_assert(sizeof names / sizeof names[0] == COLOR_COUNT, "names needs COLOR_COUNT entries");
// ```
import { isSince } from '../../sequences/literals';
import { asOneValue } from '../context';
import { editableRange } from '../place/ranges';
import { classifiedUses, isRead } from '../place/uses';
import { keepingValues, type Conversion } from './conversion';
import { enumIndexOf } from './support/enumIndex';
import type { Table } from './support/table';

export const assertComplete: Conversion = ({ unit, head: table }) => {
  const { dialect } = unit.configuration;
  if (table?.array.kind !== 'c-array' || !isSince(dialect, 2011, 2011)) return undefined;
  const { array, place, entries } = table;
  const {
    name,
    dimensions: [{ length, bound }],
    site: { declaration, declarator },
  } = array;
  const hasOwnLength = array.sites.length === 1 && declarator.derivations.at(-1)?.kind === 'array';
  const standsAlone = place.role !== 'field' && (place.role === 'static-member' ? array.sites.length === 1 : table.standsInBlock);
  const isFull = entries.items.length === length && length > 1 && array.trace.overrides.length === 0;
  if (!isFull || !standsAlone || (bound && !hasOwnLength) || array.assumes.length > 0) return undefined;
  const expected = expectedLength(table);
  if (expected === undefined || classifiedUses(unit, array).all.some(({ visit }) => visit.statement.kind === 'assertion')) {
    return undefined;
  }
  // Clang has another warning for a table that is only measured.
  if (!place.isLinkable && !isRead(unit, array)) return undefined;
  const boundRange = bound && editableRange(unit, bound, 'The length');
  const keyword = isSince(dialect, 2023, 2011) ? 'static_assert' : '_Static_assert';
  return keepingValues(table, 'Assert that the table is complete', (draft) => {
    if (boundRange) draft.overwrite(boundRange, '');
    draft.insertAfter(
      declaration,
      `${keyword}(sizeof ${name} / sizeof ${name}[0] == ${expected.code}, "${name} needs ${expected.name} entries");`,
    );
  });
};

function expectedLength(table: Table): { name: string; code: string } | undefined {
  const [{ length, text }] = table.array.dimensions;
  const bound = /^([A-Za-z_][\w:]*)$|^\w+<[\w: ]+>\(([\w:]+)\)$/.exec(text);
  if (bound) return { name: bound[1] ?? bound[2], code: asOneValue(table.unit, table.place, text) };
  const index = /^\d*$/.test(text) ? enumIndexOf(table) : undefined;
  if (!index?.counter || index.members.length !== length) return undefined;
  return { name: index.counter, code: index.definition.isScoped ? `static_cast<unsigned>(${index.counter})` : index.counter };
}

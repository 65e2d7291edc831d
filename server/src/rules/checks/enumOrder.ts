// A table whose rows spell the enumerators that index it, in their texts, names or comments, must keep their order.
// Captions that never followed the enumerators' names are left alone. Where no subscript, bound, name or number of rows ties
// the table to the enum, it is a hint.
//
// ```c
// enum season { SPRING, SUMMER, AUTUMN, WINTER };
// const char *const names[] = {"Spring", "Autumn", "Summer", "Winter"};
// const char *name_of(enum season s) { return names[s]; }
// ```
//
// ```c
// enum season { SPRING, SUMMER, AUTUMN, WINTER };
// const char *const names[] = {"Spring", "Summer", "Autumn", "Winter"};
// const char *name_of(enum season s) { return names[s]; }
// ```
import type { Unit } from '../../arrays/unit';
import { quoted } from '../../types/unknown';
import { isTiedToEnum, misalignmentOf } from '../../usage/enumAlignment';
import { lacksRows, type Misalignment } from '../../usage/enumSteps';
import type { Check, Fix } from '../rule';
import { runTogether } from '../support/joinedStrings';
import { reorderingFix } from '../support/rowEdits';
import { enumeratorAt } from '../support/words';

export const enumOrder: Check = {
  array(unit, array) {
    const found = misalignmentOf(unit, array);
    if (!found || lacksRows(found) || runTogether(unit, array).length > 0) return undefined;
    const { strays, rows, readers, labels, index } = found;
    const [[row, member]] = strays;
    const [label, reader] = [quoted(labels.texts[row]!), readers[row]];
    const place = reader ? `is the entry that ${quoted(reader.name)} reads` : `is entry ${row}`;
    const others = strays.size > 2 ? ` ${strays.size} entries are out of step.` : '';
    return {
      at: rows[row],
      message: `${labels.kind === 'comment' ? `The row marked ${label}` : label} ${place}, but it spells ${quoted(member.name)}${reader ? '' : `, which is ${member.value}`}.${others}`,
      isHint: !isPlainSlip(found) || !isTiedToEnum(unit, array, found),
      related: enumeratorAt(index.definition, member.name),
      fixes: () => [orderFix(unit, found)],
    };
  },
};

/** Functions and other names follow an enum more loosely than its captions do, and a lone stray may be a caption that two share. */
function isPlainSlip({ strays, readers, labels, rows, index, exactRows }: Misalignment): boolean {
  // A row that no member reads is an alias or belongs to another list.
  if (!readers[Math.min(...strays.keys())]) return false;
  const areOwnNames = labels.texts.some((text) => index.definition.enumerators.some(({ name }) => name === text));
  if (strays.size === 1) {
    return exactRows >= 0.75 * rows.length && [...strays.values()].every(({ value }) => Math.abs(value) <= 2 * rows.length);
  }
  // A column of the enum's own members may lead from each to another, as the pages of a menu do.
  const shifts = new Set([...strays].map(([row, { value }]) => value - row));
  const isOneSlip = shifts.size <= 2;
  return labels.kind !== 'name' || (isOneSlip && (areOwnNames || strays.size === 2 || exactRows === rows.length));
}

/** Offered where every stray row has a place to go to. Rows that spell nothing fill the places that are left. */
function orderFix(unit: Unit, { rows, strays, readers, labels }: Misalignment): Fix | undefined {
  const order = new Map([...strays].map(([row, member]) => [readers.indexOf(member), row]));
  if (order.has(-1) || order.size < strays.size) return undefined;
  const displaced = [...order.keys()].filter((place) => !strays.has(place)).sort((a, b) => a - b);
  const vacated = [...strays.keys()].filter((row) => !order.has(row));
  if (displaced.length > 1) return undefined;
  vacated.forEach((place, at) => order.set(place, displaced[at]));
  // A comment that names its place rightly stays there.
  const namesItsPlace = (row: number): boolean => {
    const { end } = unit.stream.siteOf(rows[row].end - 1);
    return readers[row] !== undefined && unit.text.slice(end, unit.text.indexOf('\n', end)).includes(readers[row].name);
  };
  const withComments = labels.kind === 'comment' || ![...strays.keys()].every(namesItsPlace);
  return reorderingFix(
    unit,
    'Put the entries in the order of the enum',
    rows,
    rows.map((_, place) => order.get(place) ?? place),
    withComments,
  );
}

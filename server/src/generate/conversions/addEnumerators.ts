// **Add an entry for COLOR_BLUE**
//
// On a table that an enum indexes and that lacks some of its enumerators. Where the strings spell their enumerators, the new
// ones do too. Any other new entry is zero, as it was, and is there to be filled in.
//
// ```c
// enum color { COLOR_RED, COLOR_GREEN, COLOR_BLUE, COLOR_COUNT };
// const char *‸names[COLOR_COUNT] = {
//     [COLOR_RED] = "red",
//     [COLOR_GREEN] = "green",
// };
// ```
//
// ```c
// enum color { COLOR_RED, COLOR_GREEN, COLOR_BLUE, COLOR_COUNT };
// const char *names[COLOR_COUNT] = {
//     [COLOR_RED] = "red",
//     [COLOR_GREEN] = "green",
//     [COLOR_BLUE] = "blue",
// };
// ```
import { itemOf } from '../../arrays/fills/places';
import { integerValueOf } from '../../arrays/flow/expressions';
import { initializeObject } from '../../evaluate/initialize/initialize';
import { Memory } from '../../evaluate/memory/memory';
import { objectOver } from '../../evaluate/value';
import { parseOperand } from '../../syntax/parse';
import { isDefaultConstructible } from '../../types/traits';
import { sizeOf, type Type } from '../../types/type';
import { editableRange } from '../place/ranges';
import { refuse } from '../style';
import { writtenRadix } from '../text/literalList';
import { offer, type Conversion } from './conversion';
import { contentsIn, isSameElement, refuseChange } from './support/compare';
import { enumIndexOf, type EnumIndex } from './support/enumIndex';
import type { Table } from './support/table';
import { ValueText } from './support/valueText';
import { appendRows, isDesignated, isPlainNumber, type Item } from './support/writtenList';

const CASES: readonly ((word: string) => string)[] = [
  (word) => word,
  (word) => word.toLowerCase(),
  (word) => word.toLowerCase().replaceAll('_', '-'),
  (word) => word.toLowerCase().replaceAll('_', ' '),
  (word) => word[0].toUpperCase() + word.slice(1).toLowerCase(),
];

export const addEnumerators: Conversion = ({ unit, head, values: table = head }) => {
  const enumIndex = table && table.entries.items.length > 1 ? enumIndexOf(table) : undefined;
  if (!table || !enumIndex) return undefined;
  const { members, first } = enumIndex;
  const { array, entries, contents } = table;
  const given = entriesByIndex(table);
  const missing = [...members.keys()].filter((index) => index >= first && !given.has(index));
  // A table that names few of the enumerators is sparse on purpose.
  if (missing.length === 0 || missing.length > given.size || array.assumes.length > 0) return undefined;
  const [{ length = 0, bound }] = array.dimensions;
  const grown = Math.max(length, members.length);
  const isFixed = bound
    ? !isPlainNumber(unit, bound)
    : array.kind !== 'c-array' || array.site.declarator.derivations.at(-1)?.kind !== 'array';
  if (grown > length && (isFixed || array.sites.length > 1)) return undefined;
  const boundRange = grown > length && bound ? editableRange(unit, bound, 'The length') : undefined;

  const spell = spellingOf(enumIndex, given);
  const zero = spell ? '' : zeroOf(table, itemOf(array.type) ?? array.element);
  const rows = missing.map((index) => {
    const value = spell?.(members[index]) ?? zero;
    return isDesignated(entries) ? `[${members[index]}] = ${value}` : spell ? value : `/* ${members[index]} */ ${value}`;
  });
  const title =
    missing.length === 1
      ? `Add an entry for ${members[missing[0]]}`
      : `Add entries for the ${missing.length} missing enumerators`;
  const added = offer(
    unit,
    title,
    (draft) => {
      if (boundRange) draft.overwrite(boundRange, String(grown));
      appendRows(draft, entries, rows);
    },
    (edited) => {
      const [after, perEntry] = [contentsIn(edited, array), contents.count / length];
      if (after.count !== grown * perEntry) refuseChange(array);
      for (let at = 0; at < contents.count; at++) {
        if (given.has(Math.floor(at / perEntry)) && !isSameElement(contents, after, at)) refuseChange(array);
      }
    },
  );
  return { ...added, isRemedy: true };
};

function entriesByIndex({ unit, array, entries }: Table): Map<number, Item> {
  let index = -1;
  return new Map(
    entries.items.map((item) => {
      const [designator, inner] = item.designators;
      if (inner || (designator && (!('first' in designator) || designator.last))) {
        refuse('A designator names more or less than one entry.');
      }
      const expression = designator && parseOperand(unit.tokens, designator.first, unit.tree.names).asExpression;
      index = expression
        ? Number(integerValueOf(unit, expression, array.site.scope) ?? refuse('A designator is not known.'))
        : index + 1;
      return [index, item];
    }),
  );
}

/** How every string of the table follows from its enumerator, where they all do so in one way. */
function spellingOf({ members, first }: EnumIndex, given: ReadonlyMap<number, Item>): ((member: string) => string) | undefined {
  const names = members.slice(first);
  const shared = names.reduce((prefix, name) =>
    prefix.slice(
      0,
      [...prefix, ''].findIndex((letter, at) => letter !== name[at]),
    ),
  );
  const prefixes = [0, shared.lastIndexOf('_') + 1, shared.length].filter((length) =>
    names.every((name) => name.length > length),
  );
  const spellings = prefixes.flatMap((length) => CASES.map((change) => (member: string) => `"${change(member.slice(length))}"`));
  const named = [...given].filter(([index]) => index >= first && index < members.length);
  return spellings.find((spell) => named.length > 0 && named.every(([index, { text }]) => text.endsWith(spell(members[index]))));
}

/** What an entry that is left out holds. */
function zeroOf(table: Table, type: Type): string {
  if (table.unit.tokens.isCpp && type.kind === 'record') {
    return isDefaultConstructible(type) ? '{}' : refuse('An entry has no default value.');
  }
  const memory = new Memory(sizeOf(type));
  const { machine } = table.unit;
  machine.isolated(() =>
    initializeObject(machine, objectOver(memory, type), undefined, table.array.site.scope, { form: 'zero' }),
  );
  return new ValueText(table, table.contents.over(memory), writtenRadix(table.request)).at(0, type);
}

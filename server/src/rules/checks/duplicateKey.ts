// A map keeps only one entry for a key, and a loop that looks a key up stops at its first match. So a key that stands twice
// hides a row, and usually takes the place of another key. Multimaps are left alone, and so are aliases in a column that is
// not the key. Two names for one value are a hint, and so is a whole row that stands twice.
//
// ```cpp
// #include <map>
// const std::map<int, const char *> reasons = {{200, "OK"}, {404, "Not Found"}, {404, "Gone"}};
// ```
import { isGuessed, restsOnGuess } from '../../arrays/certainty';
import type { Unit } from '../../arrays/unit';
import type { Span } from '../../preprocess/tokenStream';
import { lineOf } from '../../present/places';
import { resolveSpecifiers } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import type { Type } from '../../types/type';
import { known, quoted } from '../../types/unknown';
import { keysOf } from '../../usage/order';
import { cellIn, cellsOf, isList, itemsOf, keyOf, rowsOf, textOf, type Item, type Key } from '../../usage/rows';
import { lookUpsIn, type LookUp } from '../../usage/searches';
import { bodiesUsing, usesIn } from '../../usage/uses';
import type { Check, Report } from '../rule';
import { code } from '../support/words';

const PLACEHOLDER = /^\?*$|^---+$|^\W*(reserved|rsvd|unused|unknown|undefined|invalid|illegal|none|n\/a|tbd)\W*$/i;
const MAP = /(map|Map|QHash|dict|Dict(ionary)?)$/;

export const duplicateKey: Check = {
  list(unit, { list, visit: { scope }, specifiers, name }) {
    if (!unit.tokens.isCpp || specifiers?.type?.kind !== 'named') return undefined;
    const type = known(() => resolveSpecifiers(specifiers, scope));
    const isUnreadMap = unit.tokens.spelled(specifiers).includes('<') && isNameOfMap(specifiers.type.name.last.text);
    const isMap = type?.kind === 'record' ? isTypeOfMap(type) : isUnreadMap;
    return isMap && !isGuessed(unit, list) ? repeatsInMap(unit, list, type, scope, name ? quoted(name) : 'the map') : undefined;
  },
  function: (unit, body) => lookUpsIn(unit, usesIn(unit, body)).flatMap((lookUp) => [...hiddenRows(unit, lookUp)]),
};

function isNameOfMap(name: string): boolean {
  return MAP.test(name) && !/multi|bit|bi_?map/i.test(name);
}

function isTypeOfMap(type: Type): boolean {
  return type.kind === 'record' && type.definition.template !== undefined && isNameOfMap(type.definition.name);
}

function* repeatsInMap(unit: Unit, list: Span, type: Type | undefined, scope: Scope, subject: string): Generator<Report> {
  const outer = itemsOf(unit, list);
  const inner = outer.length === 1 && isList(unit, outer[0]) ? itemsOf(unit, outer[0]) : [];
  const rows = inner.length > 0 && inner.every((item) => isList(unit, item)) ? inner : outer;
  const pairs = rows.map((row) => cellsOf(unit, row)).filter((cells) => cells.length === 2);
  const keys = pairs.map(([key]) => keyOf(unit, key, scope) ?? symbolicKey(unit, key));
  for (const [first, second] of repeatsIn(keys)) {
    const [[earlier, kept], [later, lost]] = [pairs[first], pairs[second]];
    const isAlias = unit.tokens.source(earlier) !== unit.tokens.source(later) && /^[a-z_]/i.test(unit.tokens.source(later));
    const isSameValue = unit.tokens.spelled(kept) === unit.tokens.spelled(lost);
    if (isAlias && isSameValue) continue;
    yield {
      ...repeatReport(unit, earlier, later, `${subject} keeps only one of the two entries`),
      isHint: isAlias || isSameValue,
    };
  }
  const mapped = type?.kind === 'record' ? type.definition.template?.arguments[1] : undefined;
  if (mapped?.kind !== 'type' || !isTypeOfMap(mapped.type)) return;
  for (const [, value] of pairs) if (isList(unit, value)) yield* repeatsInMap(unit, value, mapped.type, scope, 'the inner map');
}

/** An enumerator from a header that was not read is still the same as itself. */
function symbolicKey({ tokens }: Unit, key: Span): Key | undefined {
  const text = tokens.spelled(key);
  return /^[\w:]+$/.test(text) ? `\0${text}` : undefined;
}

function* repeatsIn(keys: readonly (Key | undefined)[]): Generator<[number, number]> {
  const seen = new Map<Key, number>();
  for (const [row, key] of keys.entries()) {
    if (key === undefined) continue;
    if (seen.has(key)) yield [seen.get(key)!, row];
    else seen.set(key, row);
  }
}

function repeatReport(unit: Unit, earlier: Span, later: Span, effect: string): Report {
  const spelling = unit.tokens.source(earlier) === unit.tokens.source(later) ? '' : ` as ${code(unit, earlier)}`;
  return {
    at: later,
    message: `The key ${code(unit, later)} is already on line ${lineOf(unit, earlier.start)}${spelling}, so ${effect}.`,
    related: [{ unit, at: earlier, message: 'The first entry with this key.' }],
  };
}

function* hiddenRows(checked: Unit, lookUp: LookUp): Generator<Report> {
  const { unit, array, columns, usesPosition, end } = lookUp;
  const [{ column }] = columns;
  const holdsDefaults = array.variable.role === 'field' && !array.isConst;
  const written = holdsDefaults || restsOnGuess(unit, array) ? [] : rowsOf(unit, array);
  const rows = written.slice(0, end);
  const isPlainList = rows.every((row) => cellsOf(unit, row).length < 2);
  const [keys, ...others] = columns.map((each) => keysOf(unit, array, rows, each));
  const areTexts = [keys, ...others].flat().some((key) => typeof key === 'string');
  for (const other of others) {
    other.forEach((part, row) => (keys[row] = part === undefined || !keys[row] ? undefined : `${keys[row]}\0${part}`));
  }
  const repeats = [...repeatsIn(keys.map((key) => (marksNoKey(key) ? undefined : key)))];
  const isSlip =
    repeats.length <= Math.max(1, rows.length / 16) &&
    repeats.every(([first]) => keys.filter((key) => key === keys[first]).length === 2);
  if (!isSlip || (isPlainList && !(usesPosition && areTexts)) || (!areTexts && (unit !== checked || hasOtherKey(unit, lookUp)))) {
    return;
  }
  for (const [first, second] of repeats) {
    const [earlier, later] = [first, second].map((row) => cellIn(unit, rows[row], column) as Item);
    const report = repeatReport(unit, earlier, later, `the look-up never gets to this row of ${quoted(array.name)}`);
    const isHarmless = !isPlainList && unit.tokens.spelled(rows[first]) === unit.tokens.spelled(rows[second]);
    const isAlias =
      spellingOf(unit, earlier) !== spellingOf(unit, later) ||
      isKeyedOtherwise(lookUp) ||
      (!areTexts && mayShareNumber(unit, rows[first], rows[second]));
    const isOurs = unit === checked && unit.isInMain(later.start);
    const other = isOurs
      ? { at: lookUp.at, message: 'The look-up stops at the first match.' }
      : { unit, at: later, message: 'This row is never found.' };
    yield {
      ...report,
      at: isOurs ? later : lookUp.at,
      related: [...report.related!, other],
      isHint: isHarmless || isAlias || (!array.isConst && array.dimensions[0].length !== written.length),
    };
  }
}

/** A key's value, and the names that it is written with, also in the call of a macro that makes its row. */
function spellingOf({ tokens, stream }: Unit, key: Span): string {
  const { file, start, end } = tokens.rangeOf(key) ?? stream.siteOf(key.start);
  const names = file.text
    .slice(start, end)
    .replace(/"(\\.|[^"])*"/g, '')
    .match(/\b[a-z_]\w*/gi);
  return `${tokens.spelled(key)} ${names?.join()}`;
}

function marksNoKey(key: Key | undefined): boolean {
  return key === 0n || key === -1n || (typeof key === 'string' && PLACEHOLDER.test(key));
}

/** A table that leads with another column is keyed by that for its other users. */
function isKeyedOtherwise({ unit, array, columns }: LookUp): boolean {
  return columns.every(({ column }) => column.position > 0) && bodiesUsing(unit, array).length > 1;
}

/** `WAIT_0` is another name for `WAIT`, and neighbours with no names list the alternatives for one constant. */
function mayShareNumber(unit: Unit, first: Item, second: Item): boolean {
  const nameIn = (row: Item): string | undefined =>
    cellsOf(unit, row)
      .map((cell) => textOf(unit, cell))
      .find(Boolean);
  const [shorter, longer] = [first, second].map(nameIn).sort();
  const areAlternatives = second.start - first.end <= 1 && unit.tokens.isIdentifier(first.start + 1);
  return shorter && longer ? longer.startsWith(shorter) : areAlternatives;
}

/** Where a table is also searched by another column, its rows with the same number are aliases. */
function hasOtherKey(unit: Unit, { array, columns: [{ column }] }: LookUp): boolean {
  return bodiesUsing(unit, array).some(
    (body) =>
      usesIn(unit, body).comparisons.some(({ cell }) => cell.table.array === array && cell.via !== undefined) ||
      lookUpsIn(unit, usesIn(unit, body)).some(
        (other) => other.array === array && other.columns[0].column.position !== column.position,
      ),
  );
}

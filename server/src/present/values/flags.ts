// Values that are written as flags, such as `F_ADMIN | F_SLOW`, show by those names.
import type { Unit } from '../../arrays/unit';
import type { Entry, Trace } from '../../evaluate/initialize/trace';
import type { Place } from '../../preprocess/tokenStream';
import { parseOperand } from '../../syntax/parse';
import type { Scope } from '../../types/scope';
import { integerOf, isSameType, type Type } from '../../types/type';
import type { Names } from './notation';

/** Of a longer list, this many at each end are named. */
const MOST_ENTRIES = 2048;
const NAMES = /^[(\s]*[A-Za-z_][\w:]*(\s*\|\s*[A-Za-z_][\w:]*)*[)\s]*$/;

/** For a column, the names of its values; undefined where none of them joins names with `|`. */
export function flagNamesOf(
  unit: Unit,
  trace: Trace,
  scope: Scope,
  stride: number,
  base: number,
): (offsetInElement: number, type: Type) => Names | undefined {
  const byColumn = new Map<string, Names | undefined>();
  const namesIn = (offset: number, type: Type): Names | undefined => {
    const isInColumn = (entry: Entry): boolean =>
      entry.offset >= base &&
      (entry.offset - base) % stride === offset &&
      isSameType(entry.type, type, true) &&
      !entry.changedFrom;
    const joinsNames = (entry: Entry): boolean => isInColumn(entry) && writtenNames(unit, entry)?.includes('|') === true;
    if (!integerOf(type) || !atEnds(trace.entries).some(joinsNames)) return undefined;
    const entries = trace.count > 16 * MOST_ENTRIES ? trace.entries : [...trace.all()];
    return namesOfValues(unit, atEnds(entries).filter(isInColumn), scope);
  };
  return (offset, type) => {
    const key = `${offset} ${type.kind}`;
    if (!byColumn.has(key)) byColumn.set(key, namesIn(offset, type));
    return byColumn.get(key);
  };
}

function atEnds(entries: readonly Entry[]): readonly Entry[] {
  return entries.length > 2 * MOST_ENTRIES ? [...entries.slice(0, MOST_ENTRIES), ...entries.slice(-MOST_ENTRIES)] : entries;
}

/** A value that different names give stays a number, since either could mislead. */
function namesOfValues(unit: Unit, entries: readonly Entry[], scope: Scope): Names {
  const names = new Map<bigint, string>();
  const unordered = (text: string): string => text.split(' | ').sort().join();
  const disputed = new Set<bigint>();
  const seen = new Set<string>();
  for (const entry of entries) {
    const text = writtenNames(unit, entry);
    if (text === undefined || seen.has(text)) continue;
    seen.add(text);
    const value = unit.valueOf(parseOperand(unit.tokens, entry, unit.tree.names).asExpression, scope);
    if (value.kind !== 'integer') continue;
    if (unordered(names.get(value.value) ?? text) !== unordered(text)) disputed.add(value.value);
    else if (!names.has(value.value)) names.set(value.value, text);
  }
  return new Map([...names].filter(([value]) => !disputed.has(value)));
}

/** The entry as it is written, where that is names and `|` alone. A macro's name counts if it expands to nothing more. */
function writtenNames({ stream }: Unit, entry: Entry): string | undefined {
  const { start, end } = entry;
  const placeOf = (token: number): Place => stream.writtenAt(token) ?? stream.siteOf(token);
  const [first, last] = [placeOf(start), placeOf(end - 1)];
  const isWhole = end < stream.count && placeOf(start - 1).start !== first.start && placeOf(end).start !== last.start;
  const text = isWhole && first.file === last.file ? first.file.text.slice(first.start, last.end) : '';
  return NAMES.test(text) ? text.replace(/[()\s]/g, '').replaceAll('|', ' | ') : undefined;
}

// What a list leaves out becomes zero, so a dropped entry goes unnoticed. This reports a list that is nearly full, a row with fewer
// values or fields than all the others, a table that is shorter than the enum that indexes it or lacks a name in the middle, and a
// table for every byte whose unwritten part reads as a valid value. Sparse designated tables, terminating zero entries and an
// enum's members for "none" and for its count are left alone.
//
// It is a warning where something shows that the entry is wanted: the other rows spell the enum's members, a loop reads its null pointer,
// or a constant table of 16, 32 and so on up to 512 numbers lacks one entry or one line. Spare room looks the same
// as a dropped entry, so the rest are hints.
//
// ```c
// enum color { RED, GREEN, BLUE };
// const char *names[] = {"red", "green"};
// const char *name_of(enum color c) { return names[c]; }
// ```
//
// ```c
// enum color { RED, GREEN, BLUE };
// const char *names[] = {"red", "green", "blue"};
// const char *name_of(enum color c) { return names[c]; }
// ```
import { nameOf } from '../../arrays/declarations';
import { enumNamedIn } from '../../arrays/enums';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { lineOf } from '../../present/places';
import { recipeOf } from '../../sequences/arrayRecipe';
import { isCharacter } from '../../types/type';
import { quoted } from '../../types/unknown';
import { mayBeKeptSmallByCallers } from '../../usage/proof/origins';
import { isTiedToEnum, misalignmentOf, spellsEnum } from '../../usage/enumAlignment';
import {
  countsOthers,
  enumeratorsPastTheEnd,
  enumIndexOf,
  isPlainList,
  isSingledOut,
  membersWithEntries,
} from '../../usage/enumIndex';
import { lacksRows, type Misalignment } from '../../usage/enumSteps';
import { isGuessedTable } from '../../usage/evidence';
import type { Access } from '../../usage/facts';
import { isTestedForZero, isWritten, usagesOf } from '../../usage/mentions';
import { usesIn } from '../../usage/uses';
import type { Check, Report } from '../rule';
import { unnamedBytesReport, unwrittenBytesReport } from '../support/byteTables';
import { missingCalendarName } from '../support/calendarNames';
import { rowsOf, type Initialized } from '../support/initialized';
import { joinedNumbersIn } from '../support/joinedNumbers';
import { runTogether } from '../support/joinedStrings';
import { missingNamesFix } from '../support/missingNames';
import { missingEnd, missingEntryFixes } from '../support/shortLists';
import { shortRows } from '../support/shortRows';
import { declarationOf, enumeratorAt, listed } from '../support/words';

const MARKS_END = /(^|_)(EOF|EOL|SENTINEL|TERMINATOR)$/i;

export const shortTable: Check = {
  array(unit, array) {
    const found = misalignmentOf(unit, array);
    const report = (found && missingRows(unit, array, found)) ?? missingCalendarName(unit, array);
    return report && runTogether(unit, array).length === 0 ? report : undefined;
  },
  *function(unit, body) {
    for (const access of usesIn(unit, body).accesses) {
      const { array, length } = access.table;
      const names = array ? enumeratorsPastTheEnd(unit, access) : [];
      if (!array || names.length === 0 || runTogether(unit, array).length > 0 || isGuessedTable(unit, access.table)) continue;
      const isOurs = unit.isInMain(array.token) && array.storage !== 'extern';
      yield {
        at: isOurs ? nameOf(array) : (access.call ?? access.table.named),
        message: `${quoted(array.name)} has ${length.low} entries, so the subscript on line ${lineOf(unit, access.node.start)} is past its end for ${listed(names)}.`,
        isHint: !isForEveryMember(unit, array, access, names),
        cause: array.token,
        related: isOurs ? [{ at: access.node, message: 'This is the subscript.' }] : declarationOf(access.table),
        fixes: () => missingEntryFixes(unit, array),
      };
    }
  },
  *initializer(unit, initialized) {
    const { array, trace } = initialized;
    if (!array || array.storage === 'heap' || recipeOf(unit, array) || runTogether(unit, array).length > 0) return;
    if (
      joinedNumbersIn(unit, { list: trace.lists[0], visit: unit.outline.at(array.token)!, declarator: array.site.declarator })
        .length > 0
    ) {
      return;
    }
    // The outer braces of a `std::array` hold only the inner ones.
    const position = trace.lists.findIndex((list) => list.type.kind === 'array');
    const missing = trace.lists[Math.max(0, position)].isDesignated ? missingName : missingEnd;
    const report = unwrittenBytesReport(unit, array) ?? unnamedBytesReport(unit, array) ?? missing(unit, initialized, array);
    if (report) yield report;
    if (position >= 0 && trace.lists[position].offset === 0) yield* shortRows(initialized, array, rowsOf(trace, position));
  },
};

function missingRows(unit: Unit, array: ArrayModel, found: Misalignment): Report | undefined {
  const { gap, labels, index } = found;
  if (!gap || !lacksRows(found)) return undefined;
  const names = gap.members.map(({ name }) => name);
  return {
    at: nameOf(array),
    message: `${quoted(array.name)} has no entry for ${listed(names)}, so ${quoted(names[0])} reads ${quoted(labels.texts[gap.row] ?? '')}, and the later entries are out of step too.`,
    isHint: !isTiedToEnum(unit, array, found),
    related: enumeratorAt(index.definition, names[0]),
    fixes: () => [missingNamesFix(unit, array, found)],
  };
}

/** A table may be for some members only, which its callers keep to. One that a loop overruns, or that names them, is not. */
function isForEveryMember(unit: Unit, array: ArrayModel, access: Access, missing: readonly string[]): boolean {
  const { most, high } = access.index;
  const isReached = most?.kind === 'loop' || (most !== undefined && high === access.table.length.low);
  if (isReached) return true;
  const rows = access.table.definition ?? { unit, array };
  const holdsCaptions = array.element.kind === 'pointer' && isCharacter(array.element.target);
  const namesMembers = holdsCaptions || spellsEnum(rows.unit, rows.array, enumIndexOf(unit, access)!.definition);
  const mayBeKeptAway =
    mayBeKeptSmallByCallers(unit, access) || missing.some((name) => isSingledOut(unit, name) || MARKS_END.test(name));
  return namesMembers && !mayBeKeptAway;
}

/** A table of names, designated by enumerator, that has all of them but one. */
function missingName(unit: Unit, { trace, memory, scope }: Initialized, array: ArrayModel): Report | undefined {
  const [{ length = 0 }] = array.dimensions;
  const designator = trace.entries[0]?.designators[0];
  const definition = designator && 'first' in designator ? enumNamedIn(unit, designator.first, scope) : undefined;
  const isNames = array.element.kind === 'pointer' && isCharacter(array.element.target);
  if (!definition || !isNames || trace.count < 3 || trace.overrides.length > 0 || trace.ranges.length > 0) return undefined;
  const stride = memory.size / length;
  const missing = [...membersWithEntries(definition)].filter(
    ([value, name]) => value >= 0 && value < length && !countsOthers(name) && !trace.atOffset(value * stride, stride),
  );
  if (missing.length !== 1 || missing[0][0] === 0) return undefined;
  const usages = usagesOf(unit, array);
  const isKeptInVariable = usages.some(({ visit, path }) => visit.statement.kind === 'simple' || path[0].kind === 'assignment');
  if (usages.some((usage) => isTestedForZero(unit, usage) || isWritten(usage))) return undefined;
  return {
    at: nameOf(array),
    message: `${quoted(array.name)} has no entry for ${quoted(missing[0][1])}, which gets a null pointer.`,
    isHint: isKeptInVariable || !isPlainList(definition) || isSingledOut(unit, missing[0][1]),
    fixes: () => missingEntryFixes(unit, array),
  };
}

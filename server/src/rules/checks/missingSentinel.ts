// A table that is walked to an end mark must have one. The program's own loop is run on the table's data. Of libraries,
// this knows `getopt_long`, the `exec` and `spawn` families, CPython, Lua, GLib, EGL and others.
// Spare elements after the list are zero, and count as a mark.
//
// ```c
// #include <stddef.h>
// static const char *const units[] = {"mm", "cm", "m"};
// int count_units(void) {
//     int count = 0;
//     while (units[count]) count++;
//     return count;
// }
// ```
//
// ```c
// #include <stddef.h>
// static const char *const units[] = {"mm", "cm", "m", NULL};
// int count_units(void) {
//     int count = 0;
//     while (units[count]) count++;
//     return count;
// }
// ```
import { nameOf } from '../../arrays/declarations';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { lineOf } from '../../present/places';
import { isScalar, type Type } from '../../types/type';
import { known, quoted } from '../../types/unknown';
import { lacksEndMark, unendedLibraryWalk } from '../../usage/endMarks';
import type { Comparison } from '../../usage/facts';
import { overrunsIn } from '../../usage/overruns';
import { columnAt, rowsOf } from '../../usage/rows';
import type { Check, Fix } from '../rule';
import { runTogether } from '../support/joinedStrings';
import { insertionFix } from '../support/rowEdits';
import { code, declarationOf } from '../support/words';

export const missingSentinel: Check = {
  array(unit, array) {
    const walk = unendedLibraryWalk(unit, array);
    return (
      walk && {
        at: nameOf(array),
        message: `${quoted(array.name)} has no end mark, so ${walk.reader} reads past its end.`,
        related: [{ at: walk.at, message: 'It is handed over here.' }],
        fixes: () => [endMarkFix(unit, array, walk.mark)],
      }
    );
  },
  *function(unit, body) {
    for (const { access } of overrunsIn(unit, body)) {
      const { array } = access.table;
      if (!array || !lacksEndMark(access) || runTogether(unit, array).length > 0) continue;
      const mark = access.walk!.endMark!;
      const isOurs = unit.isInMain(array.token) && array.storage !== 'extern';
      yield {
        at: isOurs ? nameOf(array) : (access.call ?? mark.node),
        message: `${quoted(array.name)} has no end mark: no entry ends the loop at ${code(unit, mark.node)} on line ${lineOf(unit, mark.node.start)}, so it reads past the end.`,
        related: isOurs ? [{ at: mark.node, message: 'This looks for the end mark.' }] : declarationOf(access.table),
        fixes: () => [markFixFor(unit, array, mark)],
      };
    }
  },
};

function markFixFor(unit: Unit, array: ArrayModel, { node, other, operator, cell }: Comparison): Fix | undefined {
  if (!/^[=!]=$/.test(operator) || cell.via) return undefined;
  const written = other.low !== 0 && node.kind === 'binary' ? other.most?.at : undefined;
  if (other.low !== 0 && !written) return undefined;
  // The test's own spelling of the mark may name what is declared after the table.
  const isVisible = written && array.site.scope.find(unit.tokens.text(written.start), array.token).length > 0;
  const isMacro = written && unit.stream.macroAt(unit.tokens.source(written), unit.stream.siteOf(array.token).start);
  const isLiteral = written && /^[-(]*\d|^'/.test(unit.tokens.source(written));
  const mark = written && (isVisible || isMacro || isLiteral ? unit.tokens.source(written) : String(other.low));
  return endMarkFix(unit, array, mark, columnAt(cell.table.element, cell.offset)?.position);
}

function endMarkFix(unit: Unit, array: ArrayModel, mark?: string, position = 0): Fix | undefined {
  const { element, dimensions } = array;
  const zeroOf = (type: Type): string => {
    const hasNull = unit.stream.macroAt('NULL', unit.stream.siteOf(array.token).start) !== undefined;
    const isModern = unit.tokens.isCpp && unit.configuration.writtenDialect.year >= 2011;
    if (type.kind === 'pointer') return isModern ? 'nullptr' : hasNull ? 'NULL' : '0';
    if (isScalar(type) && !(type.kind === 'enum' && unit.tokens.isCpp)) return '0';
    return unit.tokens.isCpp ? '{}' : '{0}';
  };
  const fields = element.kind === 'record' ? known(element.definition.fields)?.map(({ type }) => type) : undefined;
  const cells = dimensions.length === 2 ? Array<Type>(dimensions[1].length ?? 0).fill(element) : fields;
  const row = cells
    ? `{${cells.map((type, at) => (at === position && mark) || zeroOf(type)).join(', ')}}`
    : (mark ?? zeroOf(element));
  const rows = rowsOf(unit, array);
  return dimensions.length > 2 ? undefined : insertionFix(unit, `Add the end mark ${row}`, array, rows, rows.length, [row]);
}

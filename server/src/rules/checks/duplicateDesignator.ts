// When two designators name the same element, the later one wins, and the element that was meant usually stays zero.
// Overriding a range's default, or defaults that come from a macro, is left alone.
//
// ```c
// enum { RED, GREEN, BLUE };
// int weight[3] = {[RED] = 30, [GREEN] = 59, [GREEN] = 11};
// ```
//
// ```c
// enum { RED, GREEN, BLUE };
// int weight[3] = {[RED] = 30, [GREEN] = 59, [BLUE] = 11};
// ```
import { enumNamedIn, membersOf } from '../../arrays/enums';
import type { Unit } from '../../arrays/unit';
import type { Entry, Trace } from '../../evaluate/initialize/trace';
import { lineOf } from '../../present/places';
import { contains } from '../../syntax/walk';
import { quoted } from '../../types/unknown';
import type { Check, Fix } from '../rule';
import { replacement } from '../support/fixes';
import { isInArray, pathTo, type Initialized } from '../support/initialized';

type Override = Trace['overrides'][number];

export const duplicateDesignator: Check = {
  *initializer(unit, initialized) {
    const { trace } = initialized;
    let reportedEnd = 0;
    const ranges = trace.ranges.map(({ designator, value: { start, end }, offset, stride, count }) => ({
      start,
      end,
      offset,
      size: stride * count,
      designators: [designator],
    }));
    for (const later of [...ranges, ...trace.overrides].sort((a, b) => a.start - b.start)) {
      const earlier = later.start >= reportedEnd ? trace.atOffset(later.offset, later.size, later.start) : undefined;
      if (!earlier || earlier.start >= later.start || !isInArray(initialized, later) || isDefault(unit, trace, earlier, later)) {
        continue;
      }
      reportedEnd = later.end;
      const { designators } = later;
      const isRange = designators.some((each) => 'last' in each && each.last);
      const name = pathTo(initialized, isRange ? earlier.offset : later.offset, isRange ? earlier.size : later.size);
      const isSameValue = unit.tokens.spelled(earlier) === unit.tokens.spelled(later);
      const [ours, theirs] = [later, earlier].map((each) =>
        each.designators.map((designator) => unit.tokens.spelled(designator)).join(''),
      );
      yield {
        at: designators.length > 0 ? { start: designators[0].start, end: designators[designators.length - 1].end } : later,
        message: `${quoted(name)} is already set on line ${lineOf(unit, earlier.start)}${isSameValue ? '' : ', and that value is lost'}.`,
        // Two names for one index, with one value.
        isHint: isSameValue && ours !== theirs && theirs !== '' && !isRange,
        fixes: () => [unusedEnumeratorFix(unit, initialized, later)],
      };
    }
  },
};

function isDefault({ stream, tokens }: Unit, trace: Trace, earlier: Entry, later: Override): boolean {
  if (trace.ranges.some((range) => contains(range.value, earlier.start) && !contains(range.value, later.start))) return true;
  const row = trace.lists.findLast((list) => contains(list, earlier.start) && !contains(list, later.start));
  if (row && later.designators.length > Math.max(1, row.designators.length)) return true;
  const head = (earlier.designators[0] ?? row?.designators[0] ?? row ?? earlier).start;
  const macroOf = (token: number): string | undefined => {
    const { file, start } = stream.siteOf(token);
    return stream.isFromMacro(token) ? /^\w+/.exec(file.text.slice(start, start + 200))?.[0] : undefined;
  };
  return (
    tokens.text(head) === '[' && macroOf(head) !== undefined && macroOf(head) !== macroOf((later.designators[0] ?? later).start)
  );
}

function unusedEnumeratorFix(
  unit: Unit,
  { array, trace, scope, memory }: Initialized,
  { designators: [designator] }: Override,
): Fix | undefined {
  const length = array?.dimensions[0].length;
  const index = designator && 'first' in designator && !designator.last ? designator.first : undefined;
  const definition = index && enumNamedIn(unit, index, scope);
  if (!length || !index || !definition || definition.isScoped) return undefined;
  const stride = memory.size / length;
  const unused = [...membersOf(definition)].filter(
    ([value]) => value >= 0 && value < length && !trace.atOffset(value * stride, stride),
  );
  return unused.length === 1
    ? replacement(unit, `Change it to ${unused[0][1]}, which has no entry`, [[index, unused[0][1]]])
    : undefined;
}

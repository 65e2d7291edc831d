// Two string literals without a comma between them become one, and every later entry moves down by one. This covers arrays and
// containers such as `std::set`. Two numbers become one subtraction in the same way, where the second is negative.
// One message that is split over lines is left alone: its pieces end or begin with a space, are indented further, or stand in parentheses.
//
// ```c
// const char *stages[] = {
//     "fetch", "decode"
//     "execute", "store",
// };
// ```
//
// ```c
// const char *stages[] = {
//     "fetch", "decode",
//     "execute", "store",
// };
// ```
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import { quoted } from '../../types/unknown';
import type { Check, Report } from '../rule';
import { replacement } from '../support/fixes';
import { joinedNumbersIn } from '../support/joinedNumbers';
import { jointsIn, runTogether, type Joint } from '../support/joinedStrings';
import { containerListAt } from '../support/stringLists';
import { code } from '../support/words';

export const missingComma: Check = {
  array: (unit, array) => runTogether(unit, array).map((joint) => reportOf(unit, joint)),
  *initializer(unit, { trace: { lists }, array }) {
    if (array && array.element.kind !== 'record') return;
    // The arrays of strings among a struct's fields.
    for (const { type, start, end } of lists) {
      if (type.kind !== 'array' || type.element.kind !== 'pointer' || typeof type.length !== 'number') continue;
      const list = { kind: 'list', start, end, names: unit.tree.names } as const;
      yield* jointsIn(unit, list, type.length).map((joint) => reportOf(unit, joint));
    }
  },
  list: (unit, written) =>
    joinedNumbersIn(unit, written).map((item) => {
      const first = { start: item.start, end: item.end - 2 };
      return {
        at: item,
        message: `A comma is missing after ${code(unit, first)}: with ${code(unit, { start: first.end, end: item.end })} it becomes one entry.`,
        fixes: () => [replacement(unit, 'Insert the comma', [[first, `${unit.tokens.source(first)},`]])],
      };
    }),
  token: {
    ids: [fixed('{')],
    check(unit, token) {
      const list = containerListAt(unit, token);
      return list && jointsIn(unit, list).map((joint) => reportOf(unit, joint));
    },
  },
};

function reportOf(unit: Unit, { token, index, hasRoom }: Joint): Report {
  const [first, second] = [token, token + 1].map((each) => unit.tokens.text(each));
  const at = { start: token, end: token + 1 };
  return {
    at,
    message: `A comma is missing after ${quoted(first)}: entry ${index} becomes ${quoted(first.slice(0, -1) + second.slice(second.indexOf('"') + 1))}.`,
    fixes: () => [hasRoom ? replacement(unit, 'Insert the comma', [[at, `${unit.tokens.source(at)},`]]) : undefined],
  };
}

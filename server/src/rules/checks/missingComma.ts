// Two string literals without a comma between them become one, and every later entry moves down by one.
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
import { quoted } from '../../types/unknown';
import type { Check } from '../rule';
import { replacement } from '../support/fixes';
import { runTogether } from '../support/joinedStrings';

export const missingComma: Check = {
  array: (unit, array) =>
    runTogether(unit, array).map(({ token, index, hasRoom }) => {
      const [first, second] = [token, token + 1].map((each) => unit.tokens.text(each));
      const at = { start: token, end: token + 1 };
      return {
        at,
        message: `A comma is missing after ${quoted(first)}: entry ${index} becomes ${quoted(first.slice(0, -1) + second.slice(second.indexOf('"') + 1))}.`,
        fixes: () => [hasRoom ? replacement(unit, 'Insert the comma', [[at, `${unit.tokens.source(at)},`]]) : undefined],
      };
    }),
};

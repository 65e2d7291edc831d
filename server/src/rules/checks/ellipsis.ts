// C and C++ have no `...` that continues a list, so no compiler accepts it. The fix writes the values out, or generates them.
// GNU range designators and pack expansions are left alone.
//
// ```c
// int steps[5] = {10, 20, ..., 50};
// ```
//
// ```c
// int steps[5] = {10, 20, 30, 40, 50};
// ```
import type { Unit } from '../../arrays/unit';
import { ellipsisSpec } from '../../generate/generate';
import { fixed, TokenKind } from '../../preprocess/spellings';
import type { Check } from '../rule';
import { writingFixes } from '../support/fixes';
import { listAround, type ListPlace } from '../support/lists';

export const ellipsis: Check = {
  token: {
    ids: [fixed('...')],
    check(unit, token) {
      const { tokens } = unit;
      const followsValue = tokens.text(token - 1) === ',' || tokens.kind(token - 1) === TokenKind.Number;
      const found = followsValue ? listAround(unit, token) : undefined;
      if (!found || found.designator || namesPack(unit, found, token)) return undefined;
      const { array } = found;
      const spec = array && ellipsisSpec(unit, array);
      return {
        at: { start: token, end: token + 1 },
        message: 'No compiler accepts `...` for the rest of a list. The values must be written out or generated.',
        fixes: () => (array && spec ? writingFixes(unit, array, spec, { preferredStyle: 'literal' }, true) : []),
      };
    },
  },
};

/** A pack expansion may end in a number, as in `I % 2 ? I : 0 ...`. */
function namesPack({ tokens }: Unit, { scanner, visit }: ListPlace, dots: number): boolean {
  for (let token = scanner.start; token < dots; token++) {
    if (tokens.isIdentifier(token) && visit.scope.find(tokens.text(token), token).some(({ kind }) => kind === 'pack')) {
      return true;
    }
  }
  return false;
}

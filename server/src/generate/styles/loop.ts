// Style: loop
//
// A counted loop after the declaration, nested for each dimension. A static local is filled once, and a member in each
// constructor.
//
// Example: --name grid --values 'i * 10 + j' -- -std=c99
// ```c
// int corner(void) {
//     int grid[3][4];
//     return grid[2][3];
// }
// ```
// ->
// ```c
// int corner(void) {
//     int grid[3][4];
//     for (int i = 0; i < 3; i++)
//         for (int j = 0; j < 4; j++)
//             grid[i][j] = i * 10 + j;
//     return grid[2][3];
// }
// ```
import { formulaOf } from '../element';
import { fillLoop } from '../fill/loops';
import { fillTarget } from '../fill/target';
import { isRead } from '../place/uses';
import type { Style } from '../style';
import { braced, lines } from '../text/layout';
import { titleOf } from '../wording';

export const loop: Style = {
  name: 'loop',
  family: 'fill',
  plan(request) {
    const { unit, array, place } = request;
    const { subject, bounds, cost, write } = fillTarget(request);
    const formula = formulaOf(request, { bounds });
    const replaced = request.options.replacing?.visit.statement;
    const isUnread =
      (place.role === 'local' || place.role === 'static-local') && array.kind === 'c-array' && !isRead(unit, array, replaced);
    return {
      title: titleOf(request, 'using a loop'),
      cost,
      rewordsWarning: isUnread && !replaced,
      write(draft) {
        draft.include(...formula.includes);
        const statement = fillLoop(request, subject, formula);
        if (!isUnread || !replaced) return write(draft, statement);
        // The call was the array's only use, and without one compilers would warn that it is set but not used.
        const used = lines(statement, `(void)${array.name};`);
        write(draft, place.visit.parent?.statement.kind === 'block' ? used : braced(used));
      },
    };
  },
};

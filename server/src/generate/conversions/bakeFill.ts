// **Replace the code that fills squares with a table**
//
// On a loop or a fill whose results are known, where it is the first code to touch a local table of up to 4,096 elements.
// Counters and constants that are left without a use go too.
//
// ```c
// int square(int n) {
//     int squares[8];
//     int i;
//     ‸for (i = 0; i < 8; i++)
//         squares[i] = i * i;
//     return squares[n];
// }
// ```
//
// ```c
// int square(int n) {
//     /* arraysmith: i * i */
//     int squares[8] = {0, 1, 4, 9, 16, 25, 36, 49};
//     return squares[n];
// }
// ```
import { variablesIn } from '../../arrays/flow/run';
import type { Visit } from '../../arrays/outline';
import { unlessRefused } from '../../base/refusal';
import { recipeComment } from '../../sequences/recipe';
import { isScalar } from '../../types/type';
import { initializerWriter, pinLength } from '../declare/initializer';
import { nestedList } from '../text/literalList';
import { radixFor, readsBetterAsFill } from './bake/values';
import { offer, type Conversion, type Offer } from './conversion';
import { requireSameValues } from './support/compare';
import type { Cursor } from './support/cursor';
import { fillingCodeOf, RUNNABLE } from './support/fillingCode';
import { recipeFor } from './support/formula';
import { orphansOf, removableRange, removeStatements } from './support/orphans';
import { Table } from './support/table';
import { MOST_LISTED, ValueText } from './support/valueText';

export const bakeFill: Conversion = (cursor) => {
  const { statement } = cursor;
  if (!statement?.function || !RUNNABLE.test(statement.statement.kind)) return undefined;
  return tablesIn(cursor, statement).flatMap((table) => unlessRefused(() => baking(table, statement)) ?? []);
};

function tablesIn({ unit, options }: Cursor, { statement, scope }: Visit): Table[] {
  const arrays = variablesIn(unit, statement, scope).flatMap(
    (variable) => (variable.role === 'local' && unit.arrayOf(variable)) || [],
  );
  return arrays.flatMap((array) => unlessRefused(() => new Table(unit, array, options)) ?? []);
}

function baking(table: Table, chosen: Visit): Offer | undefined {
  const { unit, array } = table;
  if (array.isConst || array.element.isVolatile || (array.count ?? Infinity) > MOST_LISTED) return undefined;
  const code = fillingCodeOf(table, chosen);
  if (!code) return undefined;
  const { contents } = code;
  const isZero = /^[0_]*$/.test(contents.hex()) && isScalar(array.element);
  if (!isZero && readsBetterAsFill(contents)) return undefined;
  const write = initializerWriter(table.request);
  const values = new ValueText(table, contents, radixFor(contents)).all();
  const replaced = [...code.statements, ...(array.initializer ? [array.initializer] : [])];
  const removed = [...code.statements, ...orphansOf(unit, replaced, (name) => name === array.name)];
  for (const statement of removed) removableRange(unit, statement);

  return offer(
    unit,
    `Replace the code that fills ${array.name} with a table`,
    (draft) => {
      const recipe = recipeFor(table, contents);
      if (isZero) pinLength(draft, table.request);
      write(
        draft,
        isZero ? (unit.tokens.isCpp ? '{}' : '{0}') : nestedList(table.request, values),
        recipe && recipeComment(recipe),
      );
      removeStatements(draft, removed);
    },
    (edited) => requireSameValues({ array, contents }, edited),
  );
}

// **Replace the code that fills squares with a table**
//
// On a loop or a fill whose results are known, or on the name of a static table that start-up code fills (up to 4,096
// elements). The code must be the first to touch a local table. For a static one it must be the only code that writes to it,
// and stand in `main`, in start-up code, behind a first-use flag, or in a function with a name like `init` or `build`.
// Counters, flags and holder objects that are left without a use go too.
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
import type { Contents } from '../../arrays/contents';
import { variablesIn } from '../../arrays/flow/run';
import type { Visit } from '../../arrays/outline';
import { unlessRefused } from '../../base/refusal';
import { recipeComment } from '../../sequences/recipe';
import { isScalar } from '../../types/type';
import { initializerWriter, pinLength } from '../declare/initializer';
import { nestedList } from '../text/literalList';
import { offer, type Conversion, type Offer } from './conversion';
import { requireSameValues } from './support/compare';
import type { Cursor } from './support/cursor';
import { fillingCodeOf, RUNNABLE } from './support/fillingCode';
import { recipeFor } from './support/formula';
import { orphansOf, removableRange, removeStatements } from './support/orphans';
import { Table } from './support/table';
import { MOST_LISTED, ValueText } from './support/valueText';

/** One value more often than this reads better as the fill that it is. */
const MOST_REPEATED = 16;

export const bakeFill: Conversion = (cursor) => {
  const { head, statement } = cursor;
  if (head) return head.array.storage === 'static' ? baking(head) : undefined;
  if (!statement?.function || !RUNNABLE.test(statement.statement.kind)) return undefined;
  return tablesIn(cursor, statement).flatMap((table) => unlessRefused(() => baking(table, statement)) ?? []);
};

function tablesIn({ unit, options }: Cursor, { statement, scope }: Visit): Table[] {
  const arrays = variablesIn(unit, statement, scope).flatMap((variable) => unit.arrayOf(variable) ?? []);
  return arrays.flatMap((array) => unlessRefused(() => new Table(unit, array, options)) ?? []);
}

function baking(table: Table, chosen?: Visit): Offer | undefined {
  const { unit, array } = table;
  if (array.isConst || array.element.isVolatile || (array.count ?? Infinity) > MOST_LISTED) return undefined;
  const code = fillingCodeOf(table, chosen);
  if (!code) return undefined;
  const { contents } = code;
  const [{ count: repeated }] = contents.runs();
  const isZero = /^[0_]*$/.test(contents.hex()) && isScalar(array.element);
  if (!isZero && repeated === contents.count && repeated > MOST_REPEATED) return undefined;
  const write = initializerWriter(table.request);
  const values = new ValueText(table, contents, looksLikeBits(contents) ? 'hex' : undefined).all();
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

/** Unsigned values that use the top bit are masks or checksums more often than they are amounts. */
function looksLikeBits(contents: Contents): boolean {
  const { element } = contents;
  if (element.kind !== 'integer' || element.isSigned || element.size === 1) return false;
  return [...contents.runs()].some(({ start }) => (contents.numberAt(start) ?? 0) > element.max / 2n);
}

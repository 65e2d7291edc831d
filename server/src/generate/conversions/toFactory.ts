// **Compute the values from i * i with a constexpr lambda**
//
// On the name of a C++ table whose numbers follow a recipe comment or a recognized pattern. It takes the best of the styles
// `lambda`, `function` and `pack` for the file's standard.
//
// ```cpp
// #include <array>
//
// std::array<int, 10> ‸squares = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81};
// ```
//
// ```cpp
// #include <array>
//
// std::array<int, 10> squares = [] {
//     std::array<int, 10> values{};
//     for (int i = 0; i < 10; ++i)
//         values[i] = i * i;
//     return values;
// }();
// ```
import type { Contents } from '../../arrays/contents';
import { recipeOf } from '../../sequences/arrayRecipe';
import { generate, sequenceFor, stylesFor, type StyleChoice } from '../generate';
import { titlesOf } from '../wording';
import { commentsIn } from '../text/comments';
import type { Conversion } from './conversion';
import { requireSameValues } from './support/compare';
import { formulaFor, isListOfNumbers, shown } from './support/formula';
import type { Table } from './support/table';
import { MOST_LISTED } from './support/valueText';

export const FACTORIES: Readonly<Record<string, string | undefined>> = {
  lambda: 'a constexpr lambda',
  function: 'a constexpr function',
  pack: 'a pack expansion',
};

export const toFactory: Conversion = ({ head: table }) => {
  if (!table?.unit.tokens.isCpp || (table.array.count ?? Infinity) > MOST_LISTED || !isListOfNumbers(table)) return undefined;
  const {
    unit,
    array,
    options,
    certainContents: contents,
    list: { range },
  } = table;
  if (commentsIn(unit.text.slice(range.start, range.end)).length > 0) return undefined;
  const spec = recipeOf(unit, array)?.spec ?? formulaFor(table, contents);
  if (spec === undefined) return undefined;
  const choice = factoryChoiceFor(table, contents, spec);
  if (!choice) return undefined;
  const { style, form } = choice;
  const [title] = titlesOf(array, [{ title: `Compute the values from ${shown(spec)} with ${FACTORIES[style]}`, form }]);
  return {
    title,
    edits() {
      const edits = [...generate(unit, array, spec, style, options).edits];
      requireSameValues(table, unit.withEdits(edits));
      return edits;
    },
  };
};

/** The best that gives exactly these values. */
export function factoryChoiceFor(
  { unit, array, options }: Pick<Table, 'unit' | 'array' | 'options'>,
  contents: Contents,
  spec: string,
): StyleChoice | undefined {
  const sequence = sequenceFor(unit, array, spec, options);
  if (sequence.count !== contents.count) return undefined;
  for (let index = 0; index < contents.count; index++) {
    if (Number(sequence.valueAt(index)) !== contents.numberAt(index)) return undefined;
  }
  return stylesFor(unit, array, spec, options).find((each) => FACTORIES[each.style]);
}

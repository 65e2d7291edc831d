// **Record the recipe i * i**
//
// On the name of a table whose numbers follow a recognized formula, such as a CRC or a sine. With the comment,
// `stale-table` reports any later difference, and can regenerate the table for another length.
//
// ```c
// const int ‸squares[8] = {0, 1, 4, 9, 16, 25, 36, 49};
// ```
//
// ```c
// /* arraysmith: i * i */
// const int squares[8] = {0, 1, 4, 9, 16, 25, 36, 49};
// ```
import { recipeOf } from '../../sequences/arrayRecipe';
import { recipeComment } from '../../sequences/recipe';
import { setRecipe } from '../declare/initializer';
import { keepingValues, type Conversion } from './conversion';
import { isListOfNumbers, recipeFor, shown } from './support/formula';

export const toRecipe: Conversion = ({ head: table }) => {
  if (!table) return undefined;
  const { unit, array } = table;
  if (array.site.declaration.declarators.length > 1 || recipeOf(unit, array) || !isListOfNumbers(table)) return undefined;
  const recipe = recipeFor(table, table.certainContents);
  if (recipe === undefined) return undefined;
  return keepingValues(table, `Record the recipe ${shown(recipe)}`, (draft) =>
    setRecipe(draft, array.site, recipeComment(recipe)),
  );
};

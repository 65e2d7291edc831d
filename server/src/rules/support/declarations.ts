import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Span } from '../../preprocess/tokenStream';
import { findRecipe } from '../../sequences/recipe';
import type { Recipe } from '../../sequences/sequence';
import type { ExpressionOf } from '../../syntax/tree';

export function nameOf({ token }: ArrayModel): Span {
  return { start: token, end: token + 1 };
}

/** The `{…}` of `= {…}`, `new T[n]{…}` or `= T{…}`. */
export function bracedListOf({ initializer }: ArrayModel): ExpressionOf<'list'> | undefined {
  const list = initializer?.kind === 'new' || initializer?.kind === 'construct' ? initializer.initializer : initializer;
  return list?.kind === 'list' ? list : undefined;
}

/** The recipe comment above a declaration belongs to its first declarator. */
export function recipeOf({ text, stream }: Unit, { site: { declaration, declarator } }: ArrayModel): Recipe | undefined {
  const { file, start } = stream.siteOf(declaration.start);
  return file === stream.main && declaration.declarators[0] === declarator ? findRecipe(text, start) : undefined;
}

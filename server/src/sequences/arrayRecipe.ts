import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { findRecipe } from './recipe';
import type { Recipe } from './sequence';

/** The recipe comment above a declaration belongs to its first declarator. */
export function recipeOf({ text, stream }: Unit, { site: { declaration, declarator } }: ArrayModel): Recipe | undefined {
  const { file, start } = stream.siteOf(declaration.start);
  return file === stream.main && declaration.declarators[0] === declarator ? findRecipe(text, start) : undefined;
}

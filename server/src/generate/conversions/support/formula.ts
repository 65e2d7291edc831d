import type { Contents } from '../../../arrays/contents';
import { unlessRefused } from '../../../base/refusal';
import { patternOf } from '../../../sequences/arrayPatterns';
import { sequenceFor } from '../../generate';
import type { Table } from './table';
import { isPlainNumber, leavesOf } from './writtenList';

/** Fewer values than this fit some formula by chance, and are read faster than it. */
const FEWEST_VALUES = 8;
const LONGEST_SHOWN = 40;

/** A request in the values language that gives exactly these values, unless they are all the same. */
export function formulaFor({ array }: Table, contents: Contents): string | undefined {
  const pattern = array.dimensions.length === 1 && contents.count >= FEWEST_VALUES ? patternOf(contents) : undefined;
  return pattern?.kind === 'constant' ? undefined : pattern?.spec;
}

/** The formula, where it is one that a recipe comment keeps. A plain range needs none. */
export function recipeFor(table: Table, contents: Contents): string | undefined {
  const spec = formulaFor(table, contents);
  return spec === undefined ? undefined : unlessRefused(() => sequenceFor(table.unit, table.array, spec, table.options).recipe);
}

/** Whether every element is written, and as a plain number. */
export function isListOfNumbers({ unit, array, list }: Table): boolean {
  const leaves = leavesOf(list);
  return leaves.length === array.count && leaves.every((leaf) => isPlainNumber(unit, leaf) && leaf.designators.length === 0);
}

export function shown(spec: string): string {
  return spec.length > LONGEST_SHOWN ? `${spec.slice(0, LONGEST_SHOWN - 1)}…` : spec;
}

// Tables that a function knows only by an `extern` declaration.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { definitionOfArray, type Located } from '../program/tables';
import type { Variable } from '../types/entities';
import { sizeOf } from '../types/type';
import { known, Unknown } from '../types/unknown';
import type { FunctionUses, Table } from './facts';
import { isNumber, isPoint } from './flow/value';

const SEARCHES = /^(bsearch|lower_bound|upper_bound|binary_search|equal_range|find_if)$/;

/** Opening another file costs as much as this one did, so only those are asked for whose length or data could matter. */
export function externsOfInterest({ accesses, comparisons, handovers }: FunctionUses): ArrayModel[] {
  const bounded = accesses.filter(
    ({ table, index }) => !isPoint(table.length) && (index.enumeration ?? (index.most && !isPoint(index))),
  );
  const walked = comparisons.filter(
    ({ cell, other, operator }) =>
      !isPoint(cell.index) &&
      (cell.index.isMidpoint || (/^[=!]=$/.test(operator) && (cell.index.least?.kind === 'constant' || !isNumber(other)))),
  );
  const searched = handovers
    .filter(({ name }) => SEARCHES.test(name))
    .flatMap(({ items }) => items.flatMap(({ table }) => table ?? []));
  const tables: Table[] = [...bounded.map(({ table }) => table), ...walked.map(({ cell }) => cell.table), ...searched];
  return [...new Set(tables.flatMap(({ array }) => (array?.storage === 'extern' ? array : [])))];
}

/** Without those whose definition is not found, or has elements of another size. */
export function definitionsOf(unit: Unit, arrays: readonly ArrayModel[]): Map<Variable, Located> {
  const definitions = new Map<Variable, Located>();
  for (const array of arrays) {
    const found = definitionOfArray(unit, array);
    if (found instanceof Unknown || found.array === array || found.array.dimensions.length !== array.dimensions.length) continue;
    if (known(() => sizeOf(found.array.element) === sizeOf(array.element))) definitions.set(array.variable, found);
  }
  return definitions;
}

// Arrays on the heap: `new T[n]`, `malloc` and `calloc` into a typed pointer, and `std::vector` and `std::valarray` at their construction.
import { typeOfVariable } from '../evaluate/variables';
import type { Site, Variable } from '../types/entities';
import { known } from '../types/unknown';
import { allocatedBlock } from './heap/allocations';
import type { HeapBlock } from './heap/block';
import { containerBlock } from './heap/containers';
import { laterValueOf, mayBeAllocated } from './heap/origins';
import type { Unit } from './unit';

export type { HeapBlock };

export function heapBlockOf(unit: Unit, variable: Variable, site: Site): HeapBlock | undefined {
  const mayAllocate = mayBeAllocated(unit, site);
  if (variable.role === 'parameter' || (!mayAllocate && (!unit.tokens.isCpp || site.declarator.derivations.length > 0))) {
    return undefined;
  }
  return known(() => {
    const type = typeOfVariable(unit.machine, variable);
    const initializer = site.declarator.initializer?.value.parsed;
    const own = initializer && { value: initializer, scope: site.scope };
    const standardName = type.kind === 'record' ? type.definition.standardName : undefined;
    if (standardName === 'vector' || standardName === 'valarray') {
      const origin = own ?? (variable.role === 'field' ? laterValueOf(unit, variable, false) : undefined);
      return origin && containerBlock(unit, standardName, type, origin);
    }
    if (!mayAllocate) return undefined;
    const block = own && allocatedBlock(unit, type, own);
    const later = block ? undefined : laterValueOf(unit, variable, true);
    return later ? allocatedBlock(unit, type, later) : block;
  });
}

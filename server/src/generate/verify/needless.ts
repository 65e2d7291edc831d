// Whether writing some values would change nothing.
import { Contents } from '../../arrays/contents';
import { initializing } from '../../arrays/heap/allocations';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { unlessRefused } from '../../base/refusal';
import { Trace } from '../../evaluate/initialize/trace';
import { isUserProvided } from '../../types/traits';
import { known } from '../../types/unknown';
import { Draft } from '../draft';
import { isZero } from '../element';
import { requestFor, type GenerateOptions, type Request } from '../request';
import { verify } from '.';

/** It is so where the file passes the check of an edit without any edit. False where that is not known. */
export function holdsAlready(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions): boolean {
  const holds = unlessRefused(() => {
    const request = requestFor(unit, array, spec, options);
    if (!isZero(request) || !constructsItself(request)) verify(request, [], new Draft(unit));
    return true;
  });
  return holds ?? false;
}

/**
 * `{}` only runs the same constructor, if the user wrote that or it sets every byte. The check of an edit cannot tell, since it
 * puts numbers in the place of such classes.
 */
function constructsItself({ unit, array: { kind, element, initializer, site } }: Request): boolean {
  const given = kind === 'new' && initializer?.kind === 'new' ? initializer.initializer : initializer;
  if (given || element.kind !== 'record') return false;
  const constructors = known(() => element.definition.constructors()) ?? [];
  if (constructors.length > 0 && constructors.every(isUserProvided)) return true;
  const memory = known(() => initializing(unit, element, undefined, site.scope, 'default')(new Trace()));
  const one = memory && new Contents(memory, element, 1, memory.size * 8, unit.configuration.target);
  return one !== undefined && !one.hex().includes('uu');
}

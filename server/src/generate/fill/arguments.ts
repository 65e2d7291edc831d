import { termOfText } from '../check/term';
import { cast } from '../element';
import { elementSpelling } from '../place/spelling';
import type { Request } from '../request';

/** A library call deduces a type and takes a reference: `NULL` would be an integer, an array would be const, and a static member would need a definition. */
export function safeArgument(request: Request, value: string): string {
  const { unit, array, place } = request;
  const mayBePointer = array.element.kind === 'pointer' || array.element.kind === 'unknown';
  const isNull = mayBePointer && /^(0|NULL)$/.test(value);
  const entity = /^[\w:]+$/.test(value) ? place.names.resolve(value) : undefined;
  const mayLackDefinition = entity?.kind === 'variable' && entity.role === 'static-member' && array.element.kind !== 'record';
  const isArray =
    mayBePointer && !value.endsWith('"') && termOfText(unit, value, place.offset, place.names.scope).value.type.kind === 'array';
  return isNull || isArray || mayLackDefinition ? cast(request, elementSpelling(unit, array), value) : value;
}

// Library calls that fill.
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { sizeOf } from '../../types/type';
import { known } from '../../types/unknown';
import { calleeOf, type Callee } from '../flow/expressions';
import type { Visit } from '../outline';
import type { Unit } from '../unit';
import type { Fill, FillKind } from './fill';
import { firstOf, Places, type Place } from './places';

const C_FUNCTIONS: Record<string, FillKind> = {
  memset: 'memset',
  memset_explicit: 'memset',
  cudaMemset: 'memset',
  wmemset: 'wmemset',
  bzero: 'bzero',
  explicit_bzero: 'bzero',
  ZeroMemory: 'bzero',
  memcpy: 'memcpy',
  memmove: 'memcpy',
};
const ALGORITHMS: readonly FillKind[] = ['fill', 'fill_n', 'iota', 'generate', 'generate_n'];

export const FILL_FUNCTIONS = [...Object.keys(C_FUNCTIONS).flatMap((name) => [name, `__builtin_${name}`]), ...ALGORITHMS];

type Stretch = Pick<Fill, 'length' | 'value' | 'size' | 'last'> & { readonly target: Place | undefined };

export function fillOfCall(unit: Unit, visit: Visit, call: ExpressionOf<'call'>): Fill | undefined {
  const callee = calleeOf(call);
  if (!callee || !callee.qualifiers.every((each) => each === 'std' || each === 'ranges')) return undefined;
  const isC = Object.hasOwn(C_FUNCTIONS, callee.name) && !callee.object;
  const kind = isC ? C_FUNCTIONS[callee.name] : ALGORITHMS.find((each) => each === callee.name);
  if (!kind || (!isC && !isStandardAlgorithm(unit, visit, call, callee))) return undefined;
  const places = new Places(unit, visit.scope);
  const stretch = isC ? stretchOfFunction(places, kind, call.items) : stretchOfAlgorithm(places, kind, callee, call.items);
  if (!stretch?.target) return undefined;
  const name =
    isC || callee.object ? callee.name : `std::${callee.qualifiers.includes('ranges') ? 'ranges::' : ''}${callee.name}`;
  return { ...stretch, target: stretch.target, kind, name, token: callee.token, visit, call, start: call.start, end: call.end };
}

/** A program may have a `fill` of its own. */
function isStandardAlgorithm(
  unit: Unit,
  { scope }: Visit,
  call: ExpressionOf<'call'>,
  { name, object, qualifiers }: Callee,
): boolean {
  if (!unit.tokens.isCpp || object) return object !== undefined && name === 'fill';
  const callee = qualifiers.length === 0 ? unit.evaluate(call.callee, scope) : undefined;
  return callee?.kind !== 'function' || callee.overloads.every(({ at }) => unit.stream.siteOf(at).file.isSystem);
}

function stretchOfFunction(places: Places, kind: FillKind, items: readonly Expression[]): Stretch | undefined {
  if (items.length !== (kind === 'bzero' ? 2 : 3)) return undefined;
  const [target, size] = [places.pointer(items[0]), items[items.length - 1]];
  const length = kind === 'wmemset' ? bytesIn(target, places.count(size)) : places.count(size);
  return { target, length, size, value: kind === 'bzero' ? undefined : items[1] };
}

function stretchOfAlgorithm(
  places: Places,
  kind: FillKind,
  { object }: Callee,
  items: readonly Expression[],
): Stretch | undefined {
  const value = items.at(-1);
  if (items.length === (object ? 1 : 2)) {
    const whole = places.object(object ?? items[0]);
    return whole && { target: firstOf(whole), length: places.extentOf(whole), value };
  }
  if (object || items.length !== 3) return undefined;
  const target = places.pointer(items[0]);
  if (kind.endsWith('_n')) return { target, length: bytesIn(target, places.count(items[1])), size: items[1], value };
  const last = places.pointer(items[1]);
  const isSameArray = target?.array !== undefined && target.array === last?.array;
  const length =
    isSameArray && target.offset !== undefined && last.offset !== undefined ? last.offset - target.offset : undefined;
  return { target, length, last: items[1], value };
}

function bytesIn(target: Place | undefined, count: number | undefined): number | undefined {
  return target && count !== undefined ? known(() => count * sizeOf(target.type)) : undefined;
}

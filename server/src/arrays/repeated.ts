// Arrays that have no contents to list, since a length is decided at run time or their rows are on the heap, but one value throughout.
import { ByteState, cellOf, Memory } from '../evaluate/memory/memory';
import { Trace } from '../evaluate/initialize/trace';
import type { Expression } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import { lookUp } from '../types/lookup';
import type { Scope } from '../types/scope';
import { isSameType, isScalar, sizeOf, type Type } from '../types/type';
import { attempt, known, Unknown } from '../types/unknown';
import { Contents } from './contents';
import type { Fill } from './fills';
import { patternOf, stored } from './fills/apply';
import { isOnHeap, itemOf } from './fills/places';
import { asSizeof, calleeOf, variableNamed } from './flow/expressions';
import { keepsItsBlock } from './flow/stability';
import { initializing } from './heap/allocations';
import { lengthGivenBy } from './heap/block';
import { countAndValueIn } from './heap/containers';
import type { ArrayModel, Dimension } from './model';
import { dimensionOf } from './shape';
import type { Unit } from './unit';

export interface Repeated {
  /** Outermost first, with those of nested vectors. */
  readonly dimensions: readonly Dimension[];
  /** One element. Undefined where the rows are empty. */
  readonly contents?: Contents;
  /** What gives it its value, if anything does. */
  readonly value?: { readonly expression: Expression; readonly scope: Scope };
}

/** As it is made. Undefined where its elements may differ, and for an array whose own contents say as much. */
export function repeatedIn(unit: Unit, array: ArrayModel): Repeated | undefined {
  const { kind, initializer, dimensions, element, type } = array;
  const hasRows = (kind === 'vector' || kind === 'valarray') && isOnHeap(element);
  if (array.isInTemplate || !(hasRows || hasRunTimeLength(array))) return undefined;
  const scope = (initializer && unit.outline.expressionsAt(initializer.start)?.visit.scope) ?? array.site.scope;
  return known(() => {
    if (kind === 'vector' || kind === 'valarray') return ofContainer(unit, type, initializer!, scope);
    const form = formOf(array);
    if (kind === 'malloc') {
      return filledWith(unit, array, Memory.repeating(cellOf(form === 'zero' ? ByteState.Implicit : ByteState.Uninitialized)));
    }
    return form && ofDefaults(unit, dimensions, element, scope, form);
  });
}

/** After a fill of the whole of an array of run-time length. */
export function repeatedAfter(unit: Unit, fill: Fill): Repeated | undefined {
  const { array, named, offset, isAliased } = fill.target;
  if (!array || !hasRunTimeLength(array) || isOnHeap(array.element) || isAliased || offset !== 0 || !fill.call) return undefined;
  const isArray = (expression: Expression | undefined): boolean =>
    expression !== undefined && variableNamed(withoutParentheses(expression), fill.visit.scope) === array.variable;
  const isEnd = (expression: Expression | undefined, name: string): boolean =>
    expression?.kind === 'call' &&
    calleeOf(expression)?.name === name &&
    isArray(calleeOf(expression)?.object ?? expression.items[0]);
  const [first, second] = fill.call.items;
  const isWhole =
    array.kind === 'c-array'
      ? /^(memset|bzero)$/.test(fill.kind) && isArray(first) && isArray(asSizeof(fill.size!)?.operands[0].asExpression)
      : fill.kind === 'fill' && isEnd(first, 'begin') && isEnd(second, 'end') && keepsItsBlock(unit, array);
  const repeated = isWhole && isArray(named) ? known(() => filledWith(unit, array, patternOf(unit, fill))) : undefined;
  return repeated && fill.kind === 'fill'
    ? { ...repeated, value: { expression: fill.value!, scope: fill.visit.scope } }
    : repeated;
}

function hasRunTimeLength({ kind, dimensions }: ArrayModel): boolean {
  return kind !== 'parameter' && dimensions.some(({ lacks }) => lacks === 'runtime');
}

/** Undefined where a list gives the first elements values of their own. */
function formOf({ kind, initializer, storage }: ArrayModel): 'zero' | 'default' | undefined {
  if (initializer?.kind === 'call') return /^(calloc|make_unique)$/.test(calleeOf(initializer)?.name ?? '') ? 'zero' : 'default';
  if (kind === 'c-array' && storage !== 'automatic') return undefined;
  const given = initializer?.kind === 'new' ? initializer.initializer : initializer;
  if (!given) return 'default';
  return (given.kind === 'list' ? given.end - given.start === 2 : given.kind === 'arguments' && given.items.length === 0)
    ? 'zero'
    : undefined;
}

function oneElement(unit: Unit, memory: Memory, type: Type): Contents {
  return new Contents(memory, type, 1, 8 * memory.size, unit.configuration.target);
}

function filledWith(unit: Unit, { dimensions, element }: ArrayModel, pattern: Memory): Repeated {
  const memory = new Memory(sizeOf(element));
  memory.fill(0, memory.size, pattern);
  return { dimensions, contents: oneElement(unit, memory, element) };
}

function ofDefaults(
  unit: Unit,
  dimensions: readonly Dimension[],
  item: Type,
  scope: Scope,
  form: 'zero' | 'default',
): Repeated | undefined {
  if (isOnHeap(item)) return { dimensions };
  const memory = unit.machine.isolated(() => initializing(unit, item, undefined, scope, form)(new Trace()));
  const contents = oneElement(unit, memory, item);
  return contents.stateAt(0) === 'unknown' ? undefined : { dimensions, contents };
}

function ofContainer(unit: Unit, type: Type, initializer: Expression, scope: Scope): Repeated | undefined {
  const kind = type.kind === 'record' ? type.definition.standardName : undefined;
  const item = kind === 'basic_string' ? characterOf(type) : itemOf(type);
  const items = initializer.kind === 'arguments' || initializer.kind === 'call' ? initializer.items : [];
  const { bound, value } = countAndValueIn(unit, kind ?? '', items, scope) ?? {};
  if (!item || !bound) return undefined;
  const dimensions = [dimensionOf(unit.tokens, lengthGivenBy(unit, { value: bound, scope }), bound)];
  if (!value) return ofDefaults(unit, dimensions, item, scope, 'zero');
  const row = constructionOf(unit, item, withoutParentheses(value), scope);
  const inner = row && ofContainer(unit, item, row, scope);
  if (inner) return { ...inner, dimensions: [...dimensions, ...inner.dimensions] };
  if (isOnHeap(item) || (kind === 'valarray' && unit.typeOf(value, scope).kind !== item.kind)) return undefined;
  let memory = attempt(() => stored(unit, value, scope, item));
  if (memory instanceof Unknown) {
    const why = memory;
    (memory = new Memory(sizeOf(item))).markUnknown(0, memory.size, why);
  }
  const contents = oneElement(unit, memory, item);
  return isScalar(item) || contents.stateAt(0) !== 'unknown'
    ? { dimensions, contents, value: { expression: value, scope } }
    : undefined;
}

function characterOf(type: Type): Type | undefined {
  const argument = type.kind === 'record' ? type.definition.template?.arguments[0] : undefined;
  return argument?.kind === 'type' ? argument.type : undefined;
}

/** The arguments with which an expression constructs a vector or a string of this very type. */
function constructionOf(unit: Unit, type: Type, expression: Expression, scope: Scope): Expression | undefined {
  const isContainer = isOnHeap(type) || (type.kind === 'record' && type.definition.standardName === 'basic_string');
  if (!isContainer || !isSameType(unit.typeOf(expression, scope), type, true)) return undefined;
  if (expression.kind === 'construct') return expression.initializer;
  const callee = expression.kind === 'call' ? expression.callee : undefined;
  const [entity] = (callee?.kind === 'name' && known(() => lookUp(callee.name, scope))) || [];
  return entity?.kind === 'type' || (entity?.kind === 'template' && entity.of !== 'variable') ? expression : undefined;
}

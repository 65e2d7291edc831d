// `new T[n]`, `std::make_unique<T[]>(n)`, `malloc` and `calloc`.
import { initializeObject } from '../../evaluate/initialize/initialize';
import { ByteState, cellOf, Memory } from '../../evaluate/memory/memory';
import { objectOver } from '../../evaluate/value';
import { ListScanner } from '../../syntax/listScanner';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { childExpressions } from '../../syntax/walk';
import { resolveType, typeOfOperand } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { arrayOf, isSameType, sizeOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { asSizeof, calleeOf, factorsOf, withoutCasts } from '../flow/expressions';
import type { SoleValue } from '../flow/stability';
import type { Unit } from '../unit';
import { lengthGivenBy, blockShape, type HeapBlock, type Length } from './block';

export function allocatedBlock(unit: Unit, holder: Type, { value, scope }: SoleValue): HeapBlock | undefined {
  const allocation = unwrapped(unit, value);
  if (allocation.kind === 'new') return newBlock(unit, holder, allocation, scope);
  const callee = allocation.kind === 'call' ? calleeOf(allocation) : undefined;
  if (allocation.kind !== 'call' || !callee || callee.object) return undefined;
  if (callee.name.startsWith('make_unique')) return uniqueBlock(unit, allocation, callee.name === 'make_unique', scope);
  const isAllocator = allocation.items.length === (callee.name === 'malloc' ? 1 : callee.name === 'calloc' ? 2 : -1);
  return isAllocator && holder.kind === 'pointer' ? mallocBlock(unit, holder.target, allocation, scope) : undefined;
}

/** Without the casts, brackets and smart pointer around it. */
function unwrapped(unit: Unit, written: Expression): Expression {
  const expression = withoutCasts(written);
  const isOwner = expression.kind === 'call' && /^(unique|shared)_ptr$/.test(calleeOf(expression)?.name ?? '');
  const isWrapper = expression.kind === 'arguments' || expression.kind === 'list' || expression.kind === 'construct';
  const inner = isOwner ? expression.items : isWrapper ? childExpressions(unit.tokens, expression, () => true) : [];
  return inner.length === 1 ? unwrapped(unit, inner[0]) : expression;
}

function newBlock(unit: Unit, holder: Type, allocation: ExpressionOf<'new'>, scope: Scope): HeapBlock | undefined {
  const type = resolveType(allocation.type, scope);
  const isPlaced =
    allocation.placement && !unit.tokens.spelled({ start: allocation.start, end: allocation.type.start }).includes('nothrow');
  if (type.kind !== 'array' || isPlaced || (holder.kind === 'pointer' && !isSameType(holder.target, type.element, true))) {
    return undefined;
  }
  const { initializer } = allocation;
  const length =
    type.length ?? (initializer?.kind === 'list' ? countItems(unit, initializer) : new Unknown('Its length is not given.'));
  const isEmpty = initializer?.kind === 'arguments' && initializer.items.length === 0;
  return {
    kind: 'new',
    ...blockShape(unit, type.element, length, type.bound),
    initializer: allocation,
    initialize: initializing(
      unit,
      arrayOf(type.element, length),
      isEmpty ? undefined : initializer,
      scope,
      initializer ? 'zero' : 'default',
    ),
  };
}

function uniqueBlock(unit: Unit, call: ExpressionOf<'call'>, isZeroed: boolean, scope: Scope): HeapBlock | undefined {
  const [argument] = (call.callee.kind === 'name' && call.callee.name.last.templateArguments) || [];
  const type = argument && typeOfOperand(argument, scope);
  if (type?.kind !== 'array' || call.items.length !== 1) return undefined;
  const length = lengthGivenBy(unit, { value: call.items[0], scope });
  const initialize = initializing(unit, arrayOf(type.element, length), undefined, scope, isZeroed ? 'zero' : 'default');
  return { kind: 'new', ...blockShape(unit, type.element, length, call.items[0]), initializer: call, initialize };
}

function mallocBlock(unit: Unit, item: Type, call: ExpressionOf<'call'>, scope: Scope): HeapBlock | undefined {
  if (item.kind === 'void' || item.kind === 'function' || item.kind === 'unknown') return undefined;
  const stride = sizeOf(item);
  const factors = call.items.flatMap(factorsOf).map((value) => ({ value, length: lengthGivenBy(unit, { value, scope }) }));
  const itemSize = factors.find(({ value, length }) => asSizeof(value) && length === stride);
  const counts = factors.filter((factor) => factor !== itemSize);
  // One struct, or one with a tail of its own, is no array.
  if (stride === 0 || counts.length === 0 || (!itemSize && item.kind === 'record')) return undefined;
  const bytes = factors.reduce<Length>(
    (product, { length }) => (typeof product !== 'number' ? product : typeof length === 'number' ? product * length : length),
    1,
  );
  const length = typeof bytes === 'number' ? Math.floor(bytes / stride) : bytes;
  const isCount = (itemSize !== undefined || stride === 1) && counts.length === 1;
  const blank = cellOf(call.items.length === 2 ? ByteState.Implicit : ByteState.Uninitialized);
  if (length === 1 && item.kind === 'record') return undefined;
  return {
    kind: 'malloc',
    ...blockShape(unit, item, length, isCount ? counts[0].value : undefined),
    initializer: call,
    initialize: () => new Memory(sizeOf(arrayOf(item, length)), blank),
  };
}

export function countItems(unit: Unit, list: ExpressionOf<'list'>): Length {
  let count = 0;
  for (const scanner = new ListScanner(unit.tokens, list); scanner.hasElement; scanner.next(), count++) {
    if (scanner.isExpansion) return new Unknown('Its length depends on a parameter pack.', 'dependent');
  }
  return count;
}

export function initializing(
  unit: Unit,
  type: Type,
  initializer: Expression | undefined,
  scope: Scope,
  form: 'default' | 'zero',
): HeapBlock['initialize'] {
  return (trace) => {
    const memory = new Memory(sizeOf(type));
    initializeObject(unit.machine, objectOver(memory, type), initializer, scope, { trace, form });
    return memory;
  };
}

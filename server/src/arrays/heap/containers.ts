// `std::vector` and `std::valarray` as their constructors leave them.
import { ByteState, cellOf, Memory, PAGE } from '../../evaluate/memory/memory';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { childExpressions, withoutParentheses } from '../../syntax/walk';
import type { Scope } from '../../types/scope';
import { arrayOf, isBool, isSameType, sizeOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { stored } from '../fills/apply';
import { itemOf } from '../fills/places';
import { calleeOf } from '../flow/expressions';
import type { SoleValue } from '../flow/stability';
import type { Unit } from '../unit';
import { countItems, initializing } from './allocations';
import { blockShape, lengthGivenBy, type HeapBlock, type Length } from './block';

type Kind = 'vector' | 'valarray';

interface Construction {
  readonly length: Length;
  readonly bound?: Expression;
  readonly initialize: HeapBlock['initialize'];
}

export function containerBlock(unit: Unit, kind: Kind, type: Type, { value, scope }: SoleValue): HeapBlock | undefined {
  const item = itemOf(type);
  const written = withoutParentheses(value);
  const initializer = written.kind === 'construct' ? written.initializer : written;
  const isCall = initializer.kind === 'call' && calleeOf(initializer)?.name === kind;
  const construction = !item
    ? undefined
    : initializer.kind === 'list'
      ? fromList(unit, kind, type, item, initializer, scope)
      : isCall || initializer.kind === 'arguments'
        ? fromCount(unit, kind, item, initializer.items, scope)
        : undefined;
  if (!item || !construction) return undefined;
  const block = {
    kind,
    ...blockShape(unit, item, construction.length, construction.bound),
    initializer,
    initialize: construction.initialize,
  };
  if (kind !== 'vector' || !isBool(item)) return block;
  const { abi, pointer, littleEndian } = unit.configuration.target;
  const wordSize = abi === 'microsoft' ? 4 : pointer.size;
  return {
    ...block,
    elementBits: 1,
    wordSize,
    initialize: (trace) => packedBits(block.initialize(trace), wordSize, littleEndian, trace.count === 0),
  };
}

function fromList(
  unit: Unit,
  kind: Kind,
  type: Type,
  item: Type,
  list: ExpressionOf<'list'>,
  scope: Scope,
): Construction | undefined {
  const length = countItems(unit, list);
  // Braces also reach the other constructors, where the items cannot be elements.
  if (length === 1 || length === 2) {
    const items = childExpressions(unit.tokens, list, () => true);
    const first = unit.valueOf(items[0], scope).type;
    // No number converts to an enum, so it is the count.
    if (item.kind === 'enum' && !isSameType(first, item, true) && (first.kind === 'integer' || first.kind === 'enum')) {
      return kind === 'vector' ? fromCount(unit, kind, item, items, scope) : undefined;
    }
    const isNumber = (each: Type): boolean => each.kind === 'integer' || each.kind === 'float' || each.kind === 'enum';
    const isElement =
      isSameType(first, item, true) || (isNumber(first) ? isNumber(item) : !isNumber(item) && !isSameType(first, type, true));
    if (!isElement || mayBeRange(items[0], first, item)) return undefined;
  }
  return length === 0 ? undefined : { length, initialize: initializing(unit, arrayOf(item, length), list, scope, 'zero') };
}

/** Whether the first of one or two items may be an iterator, or a container that is copied. */
function mayBeRange(first: Expression, type: Type, item: Type): boolean {
  if (first.kind === 'list' || isSameType(type, item, true)) return false;
  const target = type.kind === 'pointer' ? type.target : type.kind === 'array' ? type.element : undefined;
  const isIterator =
    (type.kind === 'record' && /iterator/i.test(type.definition.name)) ||
    (target !== undefined && isSameType(target, item, true));
  return isIterator || type.kind === 'unknown' || type.kind === 'opaque';
}

/** Undefined for the arguments of any other constructor. */
export function countAndValueIn(
  unit: Unit,
  kind: string,
  items: readonly Expression[],
  scope: Scope,
): { bound: Expression; value?: Expression } | undefined {
  const [bound, value] = kind === 'valarray' && items.length === 2 ? [items[1], items[0]] : items;
  const countType = bound && items.length <= 2 ? unit.valueOf(bound, scope).type.kind : undefined;
  return countType === 'integer' || countType === 'enum' || countType === 'float' ? { bound, value } : undefined;
}

function fromCount(unit: Unit, kind: Kind, item: Type, items: readonly Expression[], scope: Scope): Construction | undefined {
  const { bound, value } = countAndValueIn(unit, kind, items, scope) ?? {};
  if (!bound) return undefined;
  const length = lengthGivenBy(unit, { value: bound, scope });
  if (!value) return { length, bound, initialize: initializing(unit, arrayOf(item, length), undefined, scope, 'zero') };
  const initialize = (): Memory => {
    if (kind === 'valarray' && unit.valueOf(value, scope).type.kind === 'pointer') {
      throw new Unknown('Its values are copied at run time.', 'runtime');
    }
    const memory = new Memory(sizeOf(arrayOf(item, length)));
    memory.fill(0, memory.size, stored(unit, value, scope, item));
    return memory;
  };
  return { length, bound, initialize };
}

/** One bit for each `bool`, from the lowest bit of each word. Throws Unknown. */
export function packedBits(bools: Memory, wordSize: number, littleEndian: boolean, areAlike = false): Memory {
  const [why] = bools.reasons();
  if (why) throw why;
  const bits = new Memory(Math.ceil(bools.size / 8 / wordSize) * wordSize, cellOf(ByteState.Implicit));
  const isUniform = areAlike && bools.size > 0;
  const first = isUniform ? bools.cellAt(0) : 0;
  const wholeWords = isUniform ? Math.floor(bools.size / 8 / wordSize) * wordSize : 0;
  bits.fillWith(0, wholeWords, first & 1 ? first | 0xff : first);
  for (let byte = wholeWords; 8 * byte < bools.size; byte++) {
    const [cells, start] = [bools.cellsAround(8 * byte), (8 * byte) % PAGE];
    const last = Math.min(8, bools.size - 8 * byte) - 1;
    let value = 0;
    for (let bit = last; bit >= 0; bit--) value = (value << 1) | (cells[start + bit] & 1);
    bits.setCell(littleEndian ? byte : byte + wordSize - 1 - 2 * (byte % wordSize), cellOf(cells[start + last] >> 8, value));
  }
  return bits;
}

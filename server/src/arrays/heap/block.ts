import type { Memory } from '../../evaluate/memory/memory';
import type { Trace } from '../../evaluate/initialize/trace';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression } from '../../syntax/tree';
import type { Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import type { SoleValue } from '../flow/stability';
import type { Dimension } from '../model';
import { dimensionOf, shapeOf } from '../shape';
import type { Unit } from '../unit';

export interface HeapBlock {
  readonly kind: 'new' | 'malloc' | 'vector' | 'valarray';
  readonly element: Type;
  readonly dimensions: Dimension[];
  /** The `new`, the call, or the constructor's arguments. */
  readonly initializer?: Expression;
  readonly elementBits?: number;
  readonly wordSize?: number;
  /** Throws Unknown. */
  initialize(trace: Trace): Memory;
}

export type Length = number | Unknown;

export function lengthGivenBy(unit: Unit, { value, scope }: SoleValue): Length {
  const length = unit.valueOf(value, scope);
  if (length.kind === 'unknown') return length.why;
  const isCount =
    (length.kind === 'integer' || length.kind === 'float') && length.value >= 0 && length.value <= Number.MAX_SAFE_INTEGER;
  return isCount ? Math.trunc(Number(length.value)) : new Unknown('Its length is not a count.', 'invalid');
}

/** The shape of a block of `length` items, each of which may be an array itself. */
export function blockShape(
  { tokens, machine }: Unit,
  item: Type,
  length: Length,
  bound?: Span,
): Pick<HeapBlock, 'element' | 'dimensions'> {
  const row = item.kind === 'array' ? shapeOf(tokens, item, machine.types.bool) : undefined;
  return { element: row?.element ?? item, dimensions: [dimensionOf(tokens, length, bound), ...(row?.dimensions ?? [])] };
}

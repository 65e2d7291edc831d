import type { Memory } from '../../evaluate/memory';
import type { Trace } from '../../evaluate/trace';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression } from '../../syntax/tree';
import { arrayOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import type { SoleValue } from '../flow/stability';
import type { Dimension } from '../model';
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
  const isCount = (length.kind === 'integer' || length.kind === 'float') && length.value >= 0 && length.value <= Number.MAX_SAFE_INTEGER;
  return isCount ? Math.trunc(Number(length.value)) : new Unknown('Its length is not a count.', 'invalid');
}

/** The shape of a block of `length` items, each of which may be an array itself. */
export function shapeOf(unit: Unit, item: Type, length: Length, bound?: Span): Pick<HeapBlock, 'element' | 'dimensions'> {
  const dimensions: Dimension[] = [];
  let element: Type = arrayOf(item, length);
  for (; element.kind === 'array'; element = element.element) {
    const span = dimensions.length === 0 ? bound : element.bound;
    const text = span ? unit.tokens.source(span) : '';
    const cause = element.length instanceof Unknown ? element.length.cause : undefined;
    const lacks = cause === 'runtime' || cause === 'dependent' ? cause : 'unknown';
    dimensions.push(typeof element.length === 'number' ? { length: element.length, bound: span, text } : { bound: span, text, lacks });
  }
  return { element, dimensions };
}

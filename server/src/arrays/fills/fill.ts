import type { Span } from '../../preprocess/tokenStream';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import type { Visit } from '../outline';
import type { Place } from './places';

/** `fill` is also `std::ranges::fill` and the member of `std::array`, `memcpy` is also `memmove`, and so on. */
export type FillKind =
  'memset' | 'wmemset' | 'bzero' | 'memcpy' | 'fill' | 'fill_n' | 'iota' | 'generate' | 'generate_n' | 'loop';

/** A call or a counted loop that sets a stretch of elements. The span is the whole call or loop. */
export interface Fill extends Span {
  readonly kind: FillKind;
  /** As a user would call it: `memset`, `std::fill_n`, `for`. */
  readonly name: string;
  /** The token of the function's name, or of `for`. */
  readonly token: number;
  readonly visit: Visit;
  readonly call?: ExpressionOf<'call'>;
  /** Where it begins. `target.array` is the array, where that is known. */
  readonly target: Place;
  /** The bytes it writes; undefined where that is decided at run time. */
  readonly length?: number;
  /** The value, the first value of `iota`, the generator, the source of `memcpy`, or what a loop assigns. */
  readonly value?: Expression;
  /** The argument that gives a size or a count. */
  readonly size?: Expression;
  /** The argument that points past the last element. */
  readonly last?: Expression;
  /** Whether a loop assigns the same value to each element. */
  readonly isUniform?: boolean;
}

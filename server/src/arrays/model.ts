// The one description of an array that every feature reads.
import type { Trace } from '../evaluate/initialize/trace';
import type { Span } from '../preprocess/tokenStream';
import type { Expression } from '../syntax/tree';
import type { Site, Variable } from '../types/entities';
import type { Type } from '../types/type';
import type { Contents } from './contents';

/** `new` and `malloc` are a pointer variable with the block it is initialized to. `parameter` is really a pointer. */
export type ArrayKind = 'c-array' | 'std-array' | 'bitset' | 'vector' | 'valarray' | 'new' | 'malloc' | 'parameter';

/** `member` is a non-static data member, and `extern` a declaration whose definition is in another file. */
export type Storage = 'static' | 'thread' | 'automatic' | 'heap' | 'member' | 'parameter' | 'extern';

export interface Dimension {
  /** Undefined where it is unknown, decided at run time, or depends on a template parameter. */
  readonly length?: number;
  /** The tokens that give it, wherever they are. Undefined for `[]`. */
  readonly bound?: Span;
  /** The bound as it is written (`SLOTS`, `length`); empty for `[]`. */
  readonly text: string;
  /** Which of those three leaves `length` undefined. */
  readonly lacks?: 'unknown' | 'runtime' | 'dependent';
}

export interface ArrayModel {
  /** Unchanged by edits that keep the name and scope; distinct within a file. */
  readonly id: string;
  readonly name: string;
  /** With its namespaces and classes, and their template arguments in an instantiation: `C<5>::array`. */
  readonly qualifiedName: string;
  readonly kind: ArrayKind;
  readonly variable: Variable;
  /** The declaration that defines it; where there is none, the first. */
  readonly site: Site;
  /** All of its declarations, in order, the out-of-class definition included. */
  readonly sites: readonly Site[];
  /** The token of the name in `site`. */
  readonly token: number;
  /** As declared, with `[]` completed. For a parameter, the array type that was written. */
  readonly type: Type;
  /** What is left when every dimension is taken off, whether of C arrays or of nested `std::array`. */
  readonly element: Type;
  /** Outermost first. */
  readonly dimensions: readonly Dimension[];
  /** Elements in all. */
  readonly count?: number;
  /** 1 in a `std::bitset` or `std::vector<bool>`. */
  readonly elementBits?: number;
  /** In bytes; for heap kinds, of the block. Undefined for a parameter. */
  readonly size?: number;
  readonly align?: number;
  readonly storage: Storage;
  /** Whether the elements are const. */
  readonly isConst: boolean;
  /** The list, string or other expression after the name; for heap kinds the `new`, the call or the constructor's arguments. */
  readonly initializer?: Expression;
  /** The initial contents, evaluated on first use. Undefined where the size is unknown, and for a parameter. */
  readonly contents: Contents | undefined;
  /** Whether code that is no constant expression computes the contents, so that they are not in the program's image. */
  readonly isComputedAtRunTime: boolean;
  /** Where each value of a braced or string initializer went. Empty for other initializers. */
  readonly trace: Trace;
  /** Sentences on what could not be worked out. Evaluates the contents. */
  readonly unknown: readonly string[];
  /** Sentences on the guesses that its size or values rest on. A rule must not fire on such an array. */
  readonly assumes: readonly string[];
  /** Inside a template that is not instantiated; see `instancesOf`. What does not depend on the parameters is still known. */
  readonly isInTemplate: boolean;
}

// What the analysis of a function finds out about the tables that it uses.
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Memory } from '../evaluate/memory/memory';
import type { Span } from '../preprocess/tokenStream';
import type { Located } from '../program/tables';
import type { Expression, ExpressionOf } from '../syntax/tree';
import type { Variable } from '../types/entities';
import type { Type } from '../types/type';
import type { Value } from './flow/value';

/** Bytes that the program never changes. They are evaluated only when they are read. */
export interface Data {
  readonly memory: () => Memory | undefined;
  readonly offset: number;
}

/** Anything that is subscripted and has a length: an array, a member, one row, a block on the heap or a string literal. */
export interface Table {
  /** The code that names it. */
  readonly named: Span;
  readonly variable?: Variable;
  readonly array?: ArrayModel;
  /** For an `extern` array, where that was needed and found. */
  readonly definition?: Located;
  readonly element: Type;
  /** One number, or a value that is only known by its symbol. */
  readonly length: Value;
  readonly data?: Data;
  /** For a row, the element of the outer table that it is. */
  readonly row?: Cell;
  /** It is declared with a length that is not meant. */
  readonly mayBeLonger?: boolean;
  /** The last member of a struct that is reached through a pointer, which may have been allocated with room for more. */
  readonly isTail?: boolean;
}

/** An element, or a field of one. */
export interface Cell {
  readonly table: Table;
  readonly index: Value;
  /** In bytes from the start of the element. */
  readonly offset: number;
  readonly type: Type;
  /** The function that it has passed through, such as `strcmp`. */
  readonly via?: string;
}

export interface Access {
  readonly table: Table;
  readonly index: Value;
  readonly node: Expression;
  /** Whether the subscript counts from the start of the table. */
  readonly isDirect: boolean;
  readonly visit: Visit;
  /** `part` is a row or a struct that is handed on. The code around the subscript settles this. */
  mode: 'read' | 'write' | 'address' | 'part';
  /** With the subscripts and members after it, and the type of that. */
  whole: { readonly node: Expression; readonly type?: Type };
  /** Whether it runs only under a condition that is not decided. */
  readonly isConditional: boolean;
  /** The call through which a helper's subscript was reached. */
  readonly call?: Expression;
  /** Set where running a loop on known data took it off the table. */
  readonly walk?: { readonly loop: Span; readonly endMark?: Comparison };
}

/** A test of a cell. A bare `if (t[i])` is a comparison with zero. */
export interface Comparison {
  readonly cell: Cell;
  /** With the cell on the left. */
  readonly operator: string;
  readonly other: Value;
  readonly node: Expression;
  readonly visit: Visit;
}

/** A call that is given a table or a part of one. */
export interface Handover {
  readonly call: ExpressionOf<'call'>;
  readonly name: string;
  readonly items: readonly Value[];
  readonly visit: Visit;
}

export interface FunctionUses {
  readonly accesses: readonly Access[];
  readonly comparisons: readonly Comparison[];
  readonly handovers: readonly Handover[];
}

import type { ExpressionOf } from '../syntax/tree';
import type { FunctionEntity, IntegerValue, TemplateArgument, UnknownValue, Variable } from '../types/entities';
import type { BitField } from '../types/layout';
import type { Scope } from '../types/scope';
import { unknownType, VOID, type FloatType, type Type } from '../types/type';
import type { Unknown } from '../types/unknown';
import type { Provenance } from './machine';
import type { Memory } from './memory/memory';
import type { Rational } from './numbers/rational';

export type { IntegerValue, UnknownValue };

export interface FloatValue {
  readonly kind: 'float';
  readonly type: FloatType;
  /** The nearest double. */
  readonly value: number;
  /** The finite, non-zero value of a type wider than double. */
  readonly exact?: Rational;
  /** The sign that `value` cannot carry: a NaN's, or that of a double-double's zero lower half. */
  readonly isNegated?: boolean;
}

/** An address that the linker or the running program decides. Its type is a pointer, or an integer after a cast. */
export interface AddressValue {
  readonly kind: 'address';
  readonly type: Type;
  readonly store: Store;
  readonly offset: number;
}

export type Scalar = IntegerValue | FloatValue | AddressValue | UnknownValue;

/** Something in memory: an lvalue, or a temporary struct or array. */
export interface ObjectValue {
  readonly kind: 'object';
  readonly type: Type;
  readonly store: Store;
  readonly offset: number;
  readonly bitField?: BitField;
  readonly isRvalue?: boolean;
}

/** The functions that a name may call, before the arguments choose one. */
export interface FunctionValue {
  readonly kind: 'function';
  readonly type: Type;
  readonly name: string;
  readonly overloads: readonly FunctionEntity[];
  readonly templateArguments?: readonly TemplateArgument[];
  readonly self?: ObjectValue;
}

export type Value = Scalar | ObjectValue | FunctionValue | { readonly kind: 'void'; readonly type: Type };

/** A braced list, which means nothing until it meets a type; or, with `items`, what stands in the parentheses of `T x(a, b)`. */
export type ListArgument =
  | {
      readonly kind: 'list';
      readonly list: ExpressionOf<'list'>;
      readonly scope: Scope;
      items?: undefined;
      evaluated?: readonly Argument[];
    }
  | { readonly kind: 'list'; readonly items: readonly Argument[] };

export type Argument = Value | ListArgument;

export const NO_VALUE: Value = { kind: 'void', type: VOID };

/** What an address can point into: a variable, a string literal, a temporary, a heap block or a function. */
export class Store {
  /** A lone scalar is held as it is, which makes loops several times faster than going through bytes. */
  scalar?: Scalar;
  memory?: Memory;
  /** Why its contents cannot be read. */
  unreadable?: Unknown;
  /** Fills in the contents on the first read, so that taking an address evaluates nothing. */
  pending?: () => void;
  isWritable = false;
  variable?: Variable;
  function?: FunctionValue;
  isString = false;
  /** Made by an expression rather than a declaration, so that it may become the object it initializes. */
  isTemporary = false;
  provenance?: Provenance;

  /** @param label A variable's or function's name, a string literal as it is spelled, or empty. */
  constructor(readonly label: string) {}
}

export function integer(type: Type, value: bigint): IntegerValue {
  return { kind: 'integer', type, value };
}

export function unknownValue(why: Unknown, type: Type = unknownType(why.derived)): UnknownValue {
  return { kind: 'unknown', type, why };
}

export function objectAt(store: Store, offset: number, type: Type, isRvalue = false, bitField?: BitField): ObjectValue {
  return { kind: 'object', type, store, offset, bitField, isRvalue };
}

/** A writable object over the given bytes. */
export function objectOver(memory: Memory, type: Type, label = ''): ObjectValue {
  const store = new Store(label);
  store.memory = memory;
  store.isWritable = true;
  return objectAt(store, 0, type);
}

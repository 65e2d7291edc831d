import type { Code } from '../syntax/tree';
import type { FloatFormat } from '../targets/target';
import type { TemplateArgument } from './entities';
import type { EnumDefinition } from './enums';
import type { RecordDefinition } from './records';
import { known, Unknown } from './unknown';

interface Qualified {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
  /** The typedef name that it was written with, such as `uint8_t`. */
  readonly alias?: string;
  /** The library's typedef behind it, which fixes its width on every target: `uint32_t`, `size_t`. */
  readonly standardName?: string;
  /** AVR's `__flash` or `__memx`. */
  readonly addressSpace?: string;
  /** From an `aligned` attribute on a typedef. */
  readonly alignedTo?: number;
}

interface Sized extends Qualified {
  readonly size: number;
  readonly align: number;
  readonly preferredAlign?: number;
}

export interface IntegerType extends Sized {
  readonly kind: 'integer';
  /** The standard spelling: `unsigned long`, `char`, `bool`. */
  readonly name: string;
  /** 1 for `bool`. */
  readonly bits: number;
  readonly isSigned: boolean;
  readonly rank: number;
  readonly min: bigint;
  readonly max: bigint;
}

export interface FloatType extends Sized {
  readonly kind: 'float';
  readonly name: string;
  readonly format: FloatFormat;
  readonly rank: number;
}

export interface PointerType extends Sized {
  readonly kind: 'pointer';
  readonly target: Type;
  /** The type of `nullptr`. */
  readonly isNull?: boolean;
}

export interface ReferenceType extends Sized {
  readonly kind: 'reference';
  readonly target: Type;
  readonly isRvalue: boolean;
}

/** Qualifiers belong to the element. */
export interface ArrayType extends Qualified {
  readonly kind: 'array';
  readonly element: Type;
  /** Undefined for `[]`. */
  readonly length: number | Unknown | undefined;
  readonly bound?: Code;
  /** A GNU vector, which is copied whole and never decays. */
  readonly isVector?: boolean;
}

export interface RecordType extends Qualified {
  readonly kind: 'record';
  readonly definition: RecordDefinition;
}

export interface EnumType extends Qualified {
  readonly kind: 'enum';
  readonly definition: EnumDefinition;
}

export interface FunctionType extends Qualified {
  readonly kind: 'function';
  readonly returns: Type;
  readonly parameters: () => readonly Type[];
  /** What follows its parameters: `...`, and a member function's `const` or `&`. */
  readonly ending?: string;
  /** Absent without a `noexcept`. Throws Unknown. */
  readonly isNoexcept?: () => boolean;
}

/** Only the layout is understood: `va_list`, complex numbers, pointers to members. */
export interface OpaqueType extends Sized {
  readonly kind: 'opaque';
  readonly name: string;
  /** Where zero-initialization does not give zero bytes. */
  readonly zeroByte?: number;
  /** Of a pointer to a member. */
  readonly member?: { readonly owner: Type; readonly type: Type };
}

export type MemberPointerType = OpaqueType & Required<Pick<OpaqueType, 'member'>>;

export interface UnknownType extends Qualified {
  readonly kind: 'unknown';
  /** As it was written. */
  readonly name: string;
  readonly why: Unknown;
  /** In a pattern such as `C<T>`, where `C` is a template template parameter. */
  readonly applied?: { readonly template: Unknown; readonly arguments: readonly TemplateArgument[] };
}

export type Type =
  | IntegerType
  | FloatType
  | PointerType
  | ReferenceType
  | ArrayType
  | RecordType
  | EnumType
  | FunctionType
  | OpaqueType
  | UnknownType
  | (Qualified & { readonly kind: 'void' });

export const VOID: Type = { kind: 'void' };

export function unknownType(why: Unknown, name = '?'): UnknownType {
  return { kind: 'unknown', name, why };
}

export function arrayOf(element: Type, length: ArrayType['length']): ArrayType {
  return { kind: 'array', element, length };
}

export function inAddressSpace(type: Type, addressSpace: string): Type {
  return type.kind === 'array' ? { ...type, element: inAddressSpace(type.element, addressSpace) } : { ...type, addressSpace };
}

export function qualified(type: Type, { isConst, isVolatile }: Qualified): Type {
  if ((!isConst || type.isConst) && (!isVolatile || type.isVolatile)) return type;
  if (type.kind === 'reference' || type.kind === 'function') return type;
  const qualifiers = { isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
  return type.kind === 'array' ? { ...type, element: qualified(type.element, qualifiers) } : { ...type, ...qualifiers };
}

const withoutQualifiers = new WeakMap<Type, Type>();

export function unqualified(type: Type): Type {
  if (type.kind === 'array') return { ...type, element: unqualified(type.element) };
  if (!type.isConst && !type.isVolatile) return type;
  let plain = withoutQualifiers.get(type);
  if (!plain) withoutQualifiers.set(type, (plain = { ...type, isConst: false, isVolatile: false }));
  return plain;
}

export function withoutReference(type: Type): Type {
  return type.kind === 'reference' ? type.target : type;
}

/** What is left when every array dimension is taken off. */
export function innermost(type: Type): Type {
  return type.kind === 'array' ? innermost(type.element) : type;
}

export function isConstType(type: Type): boolean {
  return innermost(type).isConst === true;
}

/** An integer type itself, or the one behind an enum. May throw Unknown. */
export function integerOf(type: Type): IntegerType | undefined {
  return type.kind === 'integer' ? type : type.kind === 'enum' ? type.definition.underlying() : undefined;
}

export function isBool(type: Type): boolean {
  return type.kind === 'integer' && type.rank === 0;
}

/** Whether values of the type are usually text. `uint8_t` is not, though it is `unsigned char`. */
export function isCharacter(type: Type): boolean {
  return (
    type.kind === 'integer' && (/^(char|wchar_t|char\d+_t)$/.test(type.name) || /^(wchar_t|char\d+_t)$/.test(type.alias ?? ''))
  );
}

export function isScalar(type: Type): boolean {
  return (
    type.kind === 'integer' ||
    type.kind === 'float' ||
    type.kind === 'pointer' ||
    type.kind === 'enum' ||
    type.kind === 'reference'
  );
}

/** Throws Unknown. */
export function lengthOf(type: ArrayType): number {
  if (typeof type.length === 'number') return type.length;
  throw type.length?.derived ?? new Unknown('Its length is not given here.');
}

/** GNU C gives `void` and functions a size, for pointer arithmetic. */
const ONE_BYTE = { size: 1, align: 1 };

function layoutOf(type: Exclude<Type, ArrayType>): { readonly size: number; readonly align: number } {
  switch (type.kind) {
    case 'record':
      return type.definition.layout();
    case 'enum':
      return type.definition.underlying();
    case 'unknown':
      throw type.why.derived;
    case 'void':
    case 'function':
      return ONE_BYTE;
    default:
      return type;
  }
}

/** Throws Unknown. */
export function sizeOf(type: Type): number {
  if (type.kind !== 'array') return layoutOf(type).size;
  const size = lengthOf(type) * sizeOf(type.element);
  if (size > Number.MAX_SAFE_INTEGER) throw new Unknown('Its size is past the limit of 2^53 bytes.', 'limit');
  return size;
}

/** Throws Unknown. */
export function alignOf(type: Type): number {
  return type.alignedTo || (type.kind === 'array' ? alignOf(type.element) : layoutOf(type).align);
}

/** With `loosely`, the outermost qualifiers are ignored. */
export function isSameType(a: Type, b: Type, loosely = false): boolean {
  if (a === b) return true;
  if (!loosely && (!a.isConst !== !b.isConst || !a.isVolatile !== !b.isVolatile)) return false;
  switch (a.kind) {
    case 'void':
      return b.kind === 'void';
    case 'integer':
    case 'float':
      return b.kind === a.kind && a.name === b.name;
    case 'opaque':
      if (b.kind !== 'opaque' || a.name !== b.name) return false;
      return (
        !a.member || !b.member || (isSameType(a.member.owner, b.member.owner, true) && isSameType(a.member.type, b.member.type))
      );
    case 'pointer':
      return b.kind === 'pointer' && !a.isNull === !b.isNull && isSameType(a.target, b.target);
    case 'reference':
      return b.kind === 'reference' && a.isRvalue === b.isRvalue && isSameType(a.target, b.target);
    case 'array':
      return b.kind === 'array' && a.length === b.length && isSameType(a.element, b.element, loosely);
    case 'record':
    case 'enum':
      return b.kind === a.kind && a.definition === b.definition;
    case 'function': {
      if (b.kind !== 'function' || a.ending !== b.ending || !isSameType(a.returns, b.returns)) return false;
      if (!a.isNoexcept?.() !== !b.isNoexcept?.()) return false;
      const [ours, theirs] = [a.parameters(), b.parameters()];
      return ours.length === theirs.length && ours.every((each, index) => isSameType(each, theirs[index], true));
    }
    case 'unknown':
      return b.kind === 'unknown' && a.why === b.why;
  }
}

/** The first part of a type that is not known, looking through pointers and template arguments. */
export function unknownIn(type: Type): Unknown | undefined {
  switch (type.kind) {
    case 'unknown':
      return type.why;
    case 'pointer':
    case 'reference':
      return unknownIn(type.target);
    case 'array':
      return type.length instanceof Unknown ? type.length : unknownIn(type.element);
    case 'record':
      return type.definition.unknownArgument;
    case 'opaque':
      return type.member && (unknownIn(type.member.owner) ?? unknownIn(type.member.type));
    case 'function':
      return unknownIn(type.returns) ?? known(type.parameters)?.map(unknownIn).find(Boolean);
    default:
      return undefined;
  }
}

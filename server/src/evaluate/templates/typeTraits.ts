// The compiler's type traits, and `requires` expressions. Each function throws Unknown.
import { NONE } from '../../syntax/names';
import type { ExpressionOf, Requirement } from '../../syntax/tree';
import { meetsConstraints } from '../../types/constraints';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import {
  isAggregate,
  isBaseOf,
  isCopyable,
  isDefaultConstructible,
  isPolymorphic,
  isStandardLayout,
  isTriviallyConstructible,
  isTriviallyCopyable,
  isTriviallyDestructible,
} from '../../types/traits';
import { isSameType, unknownIn, withoutReference, type Type } from '../../types/type';
import { attempt, Unknown } from '../../types/unknown';
import { bindParameters, declareParameters } from '../calls/candidates';
import type { Machine } from '../machine';
import { placeholderOf } from '../memory/access';
import { chooseOverload } from '../calls/overloads';
import { conversionRank } from '../calls/ranking';

type Trait = (machine: Machine, ...types: Type[]) => boolean;

export const TRAITS: Readonly<Record<string, Trait | undefined>> = {
  __is_same: (_, a, b) => isSameType(a, b),
  __builtin_types_compatible_p: (_, a, b) => isCompatible(a, b),
  __is_void: (_, a) => a.kind === 'void',
  __is_array: (_, a) => a.kind === 'array' && !a.isVector,
  __is_pointer: (_, a) => a.kind === 'pointer' && !a.isNull,
  __is_member_pointer: (_, a) => a.kind === 'opaque' && a.member !== undefined,
  __is_function: (_, a) => a.kind === 'function',
  __is_enum: (_, a) => a.kind === 'enum',
  __is_class: (_, a) => a.kind === 'record' && a.definition.keyword !== 'union',
  __is_union: (_, a) => a.kind === 'record' && a.definition.keyword === 'union',
  __is_base_of: (_, a, b) => a.kind === 'record' && b.kind === 'record' && isBaseOf(a.definition, b.definition),
  __is_integral: (_, a) => a.kind === 'integer',
  __is_floating_point: (_, a) => a.kind === 'float',
  __is_signed: (_, a) => a.kind === 'float' || (a.kind === 'integer' && a.isSigned),
  __is_empty: (_, a) => a.kind === 'record' && a.definition.keyword !== 'union' && a.definition.layout().isEmpty,
  __is_final: (_, a) => a.kind === 'record' && a.definition.body().syntax.isFinal === true,
  __is_polymorphic: (_, a) => a.kind === 'record' && isPolymorphic(a.definition),
  __is_aggregate: (_, a) => isAggregate(a),
  __is_trivially_copyable: (_, a) => isObject(a) && isTriviallyCopyable(a),
  __is_standard_layout: (_, a) => isObject(a) && isStandardLayout(a),
  __is_trivial: (_, a) => isObject(a) && isTriviallyCopyable(a) && isTriviallyConstructible(a),
  __is_trivially_destructible: (_, a) => (isObject(a) || a.kind === 'reference') && isTriviallyDestructible(a),
  __is_convertible: isConvertible,
  __is_constructible: isConstructible,
};

function isObject({ kind }: Type): boolean {
  return kind !== 'reference' && kind !== 'function' && kind !== 'void';
}

export function isCompatible(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') {
    return (a.length === undefined || b.length === undefined || a.length === b.length) && isCompatible(a.element, b.element);
  }
  const plain = (type: Type, other: Type): Type =>
    type.kind === 'enum' && other.kind !== 'enum' ? type.definition.underlying() : type;
  return isSameType(plain(a, b), plain(b, a), true);
}

function isConvertible(machine: Machine, from: Type, to: Type): boolean {
  if (from.kind === 'void' || to.kind === 'void') return from.kind === to.kind;
  if (to.kind === 'record' && from.kind === 'reference' && isSameType(from.target, to, true)) {
    return isConstructible(machine, to, from);
  }
  return conversionRank(machine, placeholderOf(from), to) !== undefined;
}

export function isConstructible(machine: Machine, type: Type, ...given: Type[]): boolean {
  if (type.kind === 'void' || type.kind === 'function') return false;
  if (given.length === 0) return isDefaultConstructible(type);
  const source = withoutReference(given[0]);
  if (type.kind !== 'record' && type.kind !== 'array') {
    if (given.length > 1 || isConvertible(machine, given[0], type)) return given.length === 1;
    if (source.kind !== 'record' && !(source.kind === 'pointer' && source.isNull)) return false;
  } else if (type.kind === 'record') {
    const callee = chooseOverload(
      machine,
      { overloads: type.definition.constructors() },
      given.map((each) => placeholderOf(each)),
    );
    const isCopy = given.length === 1 && isSameType(source, type, true);
    if (isCopy && isCopyable(type)) return callee?.entity.site.declarator.definedAs !== 'delete';
    if (callee && !isCopy) return callee.entity.site.declarator.definedAs !== 'delete';
    if (type.definition.listsAllMembers && !isAggregate(type) && source.kind !== 'record') return false;
  }
  throw new Unknown('Whether it can be constructed from these arguments is not understood.');
}

export function meetsRequirements(
  machine: Machine,
  { start, end, signature, requirements }: ExpressionOf<'requires'>,
  outer: Scope,
): boolean {
  const scope = outer.child('function');
  if (signature) {
    const declarator = { start, end, derivations: [signature], attributes: NONE, isPack: false };
    const specifiers = { start, end, words: NONE, attributes: NONE };
    const declaration = {
      kind: 'simple',
      start,
      end,
      heads: NONE,
      constraints: NONE,
      specifiers,
      declarators: [declarator],
    } as const;
    const site = { declaration, declarator, scope };
    declareParameters(site, bindParameters(site, outer), scope);
  }
  return requirements.every((requirement) => isMet(machine, requirement, scope));
}

function isMet(machine: Machine, { type, code, constraint }: Requirement, scope: Scope): boolean {
  const result = attempt(() => (type ? resolveType(type, scope) : code && machine.unevaluated(code.parsed, scope).type));
  const why = result instanceof Unknown ? result : result && unknownIn(result);
  if (why && why.cause !== 'invalid') throw why.derived;
  return !why && (!constraint || meetsConstraints([constraint], scope));
}

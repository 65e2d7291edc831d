// The compiler's type traits, and `requires` expressions. Each function throws Unknown.
import { declarationOf, plainType } from '../../syntax/declarators';
import { NONE } from '../../syntax/names';
import type { ExpressionOf, Requirement } from '../../syntax/tree';
import { meetsConstraints } from '../../types/constraints';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import {
  isAbstract,
  isAggregate,
  isBaseOf,
  isPolymorphic,
  isStandardLayout,
  isTriviallyConstructible,
  isTriviallyCopyable,
  isTriviallyDestructible,
} from '../../types/traits';
import { innermost, isSameType, unknownIn, type Type } from '../../types/type';
import { attempt, Unknown } from '../../types/unknown';
import { bindParameters, declareParameters } from '../calls/candidates';
import { pass } from '../calls/invoke';
import { evaluate } from '../expressions/expressions';
import { NOWHERE, placeholderOf } from '../expressions/objects';
import { assignTo } from '../expressions/operators';
import { bindReference, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { Value } from '../value';
import { isOpenArray } from '../variables';
import { checkConversion, checkDestructible, checkInitializers, mayThrow } from './validity';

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
  __is_abstract: (_, a) => a.kind === 'record' && isAbstract(a.definition),
  __is_destructible: isDestructible,
  __is_trivially_destructible: (machine, a) => isDestructible(machine, a) && isTriviallyDestructible(a),
  __is_convertible: (machine, from, to) => isValid(machine, () => convertImplicitly(machine, from, to)),
  __is_constructible: (machine, ...types) => isValid(machine, () => constructFrom(machine, types)),
  __is_assignable: (machine, to, from) => isValid(machine, () => assignFrom(machine, to, from)),
  __is_nothrow_convertible: (machine, from, to) => isQuiet(machine, () => convertImplicitly(machine, from, to)),
  __is_nothrow_constructible: (machine, ...types) => isQuiet(machine, () => constructFrom(machine, types)),
  __is_nothrow_assignable: (machine, to, from) => isQuiet(machine, () => assignFrom(machine, to, from)),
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

const NOT_AN_OBJECT = new Unknown('No object has that type.', 'invalid');

/** Whether a compiler would accept some code that stands outside any class. */
function isValid(machine: Machine, work: () => void): boolean {
  const outcome = attempt(() => machine.substituting(() => machine.onlyTypes(machine.global, work)));
  if (outcome instanceof Unknown && outcome.cause !== 'invalid') throw outcome;
  return !(outcome instanceof Unknown);
}

function isQuiet(machine: Machine, work: () => void): boolean {
  return isValid(machine, work) && !mayThrow(machine, machine.global, work);
}

/** As `std::declval` gives it. */
function declared({ types }: Machine, type: Type): Value {
  if (type.kind === 'void') throw NOT_AN_OBJECT;
  return placeholderOf(types.referenceTo(type, true));
}

function isDestructible(machine: Machine, type: Type): boolean {
  if (!isObject(type)) return type.kind === 'reference';
  return !isOpenArray(type) && isValid(machine, () => checkDestructible(machine, type));
}

function convertImplicitly(machine: Machine, from: Type, to: Type): void {
  if (from.kind === 'void' && to.kind === 'void') return;
  if (
    to.kind === 'void' ||
    to.kind === 'array' ||
    to.kind === 'function' ||
    (to.kind === 'record' && isAbstract(to.definition))
  ) {
    throw NOT_AN_OBJECT;
  }
  const value = declared(machine, from);
  checkConversion(machine, value, to);
  checkDestructible(machine, to);
  pass(machine, to, value);
}

function constructFrom(machine: Machine, [type, ...given]: readonly Type[]): void {
  const element = innermost(type);
  const isConstructible = type.kind === 'reference' ? given.length === 1 : isObject(type) && !isOpenArray(type);
  if (!isConstructible || (element.kind === 'record' && isAbstract(element.definition))) throw NOT_AN_OBJECT;
  if (type.kind === 'array' && given.length > 0) {
    throw new Unknown('Compilers differ in whether an array is constructed from arguments.');
  }
  const items = given.map((each) => declared(machine, each));
  checkDestructible(machine, type);
  if (type.kind !== 'reference') return void temporaryFrom(machine, type, { kind: 'list', items });
  checkInitializers(machine, items, type, false);
  bindReference(machine, type, items[0]);
}

function assignFrom(machine: Machine, to: Type, from: Type): void {
  assignTo(machine, '=', declared(machine, to), declared(machine, from), NOWHERE, machine.global);
}

export function meetsRequirements(
  machine: Machine,
  { start, end, signature, requirements }: ExpressionOf<'requires'>,
  outer: Scope,
): boolean {
  const scope = outer.child('function');
  if (signature) {
    const written = plainType({ start, end, words: NONE, attributes: NONE }, [signature]);
    const site = { declaration: declarationOf(written), declarator: written.declarator, scope };
    const parameters = bindParameters(site, outer);
    if (parameters.some(({ type }) => type.kind === 'void' || unknownIn(type)?.cause === 'invalid')) return false;
    declareParameters(site, parameters, scope);
  }
  return machine.substituting(() => requirements.every((requirement) => isMet(machine, requirement, scope)));
}

function isMet(machine: Machine, { type, code, constraint, isNoexcept }: Requirement, scope: Scope): boolean {
  const result = attempt(() => (type ? resolveType(type, scope) : code && machine.unevaluated(code.parsed, scope).type));
  const why = result instanceof Unknown ? result : result && unknownIn(result);
  if (why && why.cause !== 'invalid') throw why.derived;
  if (!why && isNoexcept && mayThrow(machine, scope, () => evaluate(machine, code!.parsed, scope))) return false;
  return !why && (!constraint || meetsConstraints([constraint], scope));
}

// How well an argument suits a parameter.
import { hasWord } from '../../types/entities';
import { decayed } from '../../types/resolve';
import { isAggregate, isBaseOf, isConstructor } from '../../types/traits';
import {
  innermost,
  isBool,
  isConstType,
  isSameType,
  isScalar,
  lengthOf,
  unknownIn,
  unqualified,
  withoutReference,
  type PointerType,
  type RecordType,
  type ReferenceType,
  type Type,
} from '../../types/type';
import { known } from '../../types/unknown';
import { plainFunctionOf } from '../expressions/lambdas';
import { isMemberPointer } from '../expressions/memberPointers';
import { placeholderOf } from '../expressions/objects';
import { chooseListConstructor, listElementOf } from '../initialize/constructors';
import { isStringFor, itemsOf } from '../initialize/initialize';
import type { Machine } from '../machine';
import { promoted } from '../numbers/conversions';
import type { Argument, ListArgument, Value } from '../value';
import { chooseUserConversion, findConversionFunction } from './conversionFunctions';
import { codeOf } from './functionCode';
import { namesSeveral, narrowed, selectFunction, typeOfFunction } from './functionPointers';
import { chooseOverload } from './overloads';
import { addsOnlyQualifiers, EXACT, keepsQualifiers, Step, type Rank } from './ranks';

const TO_VOID = 100;
const TO_BOOL = 1000;

/** Undefined where there is no implicit conversion. Throws Unknown where that cannot be told. */
export function conversionRank(machine: Machine, argument: Argument, type: Type, standardOnly = false): Rank | undefined {
  if (type.kind === 'unknown') throw type.why.derived;
  if (argument.kind !== 'list' && argument.type.kind === 'unknown') throw argument.type.why.derived;
  if (argument.kind === 'void') return undefined;
  if (argument.kind === 'function' && namesSeveral(argument)) {
    const wanted = withoutReference(type);
    const target = wanted.kind === 'pointer' ? wanted.target : wanted;
    if (target.kind === 'function') return selectFunction(machine, argument, target) && EXACT;
    argument = narrowed(machine, argument);
  }
  if (type.kind === 'reference') return referenceRank(machine, argument, type, standardOnly);
  if (argument.kind === 'list') return listRank(machine, argument, type);
  return standardRank(machine, argument, type) ?? (standardOnly ? undefined : userRank(machine, argument, type));
}

function referenceRank(machine: Machine, argument: Argument, type: ReferenceType, standardOnly: boolean): Rank | undefined {
  const { target, isRvalue } = type;
  const why = unknownIn(innermost(target));
  if (why && innermost(target).kind === 'unknown') throw why.derived;
  const takesTemporaries = isRvalue || (isConstType(target) && !innermost(target).isVolatile);
  const [only, second] = (argument.kind === 'list' && known(() => itemsOf(machine, argument))) || [];
  if (only && !second && only.kind !== 'list' && inheritanceDistance(only.type, target) !== undefined) {
    const rank = referenceRank(machine, only, type, standardOnly);
    return rank && { ...rank, isOnlyItem: only.type.kind === 'record' };
  }
  if (argument.kind !== 'list') {
    if (target.kind === 'function' && addsOnlyQualifiers(argument.type, target)) {
      return { step: Step.Exact, reference: { target, isRvalue: !isRvalue } };
    }
    const isLvalue = argument.kind === 'object' && !argument.isRvalue;
    const distance = inheritanceDistance(argument.type, target);
    if (distance !== undefined) {
      const dropsQualifier = argument.kind === 'object' && !keepsQualifiers(argument.type, target);
      if (dropsQualifier || (isLvalue ? isRvalue : !takesTemporaries)) return undefined;
      const reference = { target, isRvalue: isLvalue ? undefined : isRvalue };
      const pointer = target.kind === 'pointer' ? target : undefined;
      return distance > 0 ? { step: Step.Conversion, distance, reference } : { step: Step.Exact, reference, pointer };
    }
    const isSimilar =
      target.kind === 'pointer' && argument.type.kind === 'pointer' && addsOnlyQualifiers(argument.type.target, target.target);
    if (isSimilar && argument.kind === 'object' && ((isLvalue && isRvalue) || !keepsQualifiers(argument.type, target))) {
      return undefined;
    }
    const conversion = standardOnly ? undefined : findConversionFunction(machine, argument, target);
    if (
      conversion &&
      !hasWord(conversion.entity.site, 'explicit') &&
      inheritanceDistance(withoutReference(conversion.returnType), target) !== undefined
    ) {
      const then = referenceRank(machine, placeholderOf(conversion.returnType), type, true);
      return then && { step: Step.UserDefined, through: { means: conversion.entity, then } };
    }
  }
  const rank = takesTemporaries ? conversionRank(machine, argument, target, standardOnly) : undefined;
  const reference = { target, isRvalue };
  return (
    rank &&
    (rank.through ? { ...rank, through: { ...rank.through, then: { ...rank.through.then, reference } } } : { ...rank, reference })
  );
}

/** 0 for the same type, 1 for a direct base, and so on. */
export function inheritanceDistance(from: Type, to: Type): number | undefined {
  if (isSameType(from, to, true)) return 0;
  if (from.kind !== 'record' || to.kind !== 'record' || !from.definition.syntax) return undefined;
  const base = from.definition.bases().find((each) => isBaseOf(to.definition, each.definition));
  return base && 1 + inheritanceDistance(base, to)!;
}

export function isNullConstant(argument: Value): boolean {
  if (argument.type.kind === 'pointer') return argument.type.isNull === true;
  return (
    argument.kind === 'integer' &&
    argument.value === 0n &&
    !argument.isComputed &&
    argument.type.kind === 'integer' &&
    argument.type.rank >= 3
  );
}

function standardRank(machine: Machine, argument: Value, to: Type): Rank | undefined {
  const from = unqualified(decayed(argument.type, machine.global));
  if (to.kind === 'pointer') return pointerRank(argument, from, to);
  const distance = inheritanceDistance(from, to);
  if (distance !== undefined) return distance === 0 ? EXACT : { step: Step.Conversion, distance };
  if (isMemberPointer(to)) {
    const isRelated =
      isMemberPointer(from) &&
      addsOnlyQualifiers(from.member.type, to.member.type) &&
      inheritanceDistance(to.member.owner, from.member.owner) !== undefined;
    return isRelated || isNullConstant(argument) ? { step: Step.Conversion } : undefined;
  }
  if (from.kind === 'pointer' || isMemberPointer(from)) {
    return isBool(to) && !isNullConstant(argument) ? { step: Step.Conversion, distance: TO_BOOL } : undefined;
  }
  if (!isScalar(from) || (to.kind !== 'integer' && to.kind !== 'float') || (from.kind === 'enum' && from.definition.isScoped)) {
    return undefined;
  }
  const isToFixedType =
    from.kind === 'enum' && from.definition.syntax.underlying !== undefined && isSameType(from.definition.underlying(), to, true);
  const isPromotion =
    from.kind === 'float'
      ? from.name === 'float' && to.name === 'double'
      : isToFixedType || isSameType(promoted(machine, from), to, true);
  return isPromotion ? { step: Step.Promotion, distance: Number(!isToFixedType) } : { step: Step.Conversion };
}

function pointerRank(argument: Value, from: Type, to: PointerType): Rank | undefined {
  if (isNullConstant(argument)) return { step: to.isNull && from.kind === 'pointer' ? Step.Exact : Step.Conversion };
  if (from.kind !== 'pointer' || to.isNull) return undefined;
  for (const each of [innermost(to.target), innermost(from.target)]) if (each.kind === 'unknown') throw each.why.derived;
  if (addsOnlyQualifiers(from.target, to.target)) {
    return { step: Step.Exact, pointer: to, addsQualifier: !isSameType(from.target, to.target) };
  }
  if (!keepsQualifiers(from.target, to.target) || from.target.kind === 'function') return undefined;
  const distance = to.target.kind === 'void' ? TO_VOID : inheritanceDistance(from.target, to.target);
  return distance === undefined ? undefined : { step: Step.Conversion, distance, pointer: to };
}

function userRank(machine: Machine, argument: Value, type: Type): Rank | undefined {
  const lambda = plainFunctionOf(argument.type);
  if (lambda && (type.kind === 'pointer' || isBool(type))) {
    const callee =
      type.kind !== 'pointer' || type.target.kind === 'function'
        ? selectFunction(machine, lambda, type.kind === 'pointer' ? type.target : undefined)
        : undefined;
    const then =
      callee &&
      standardRank(
        machine,
        placeholderOf(machine.types.pointerTo({ ...typeOfFunction(machine, callee), ending: undefined })),
        type,
      );
    return then && { step: Step.UserDefined, through: { means: callee.entity, then } };
  }
  const callee = chooseUserConversion(machine, argument, type);
  if (!callee) return undefined;
  const then = isConstructor(callee.entity)
    ? EXACT
    : standardRank(machine, placeholderOf(codeOf(machine, callee).returnType()), type);
  return then && { step: Step.UserDefined, through: { means: callee.entity, then } };
}

function suitsAggregate(machine: Machine, argument: ListArgument, type: RecordType): boolean {
  const items = itemsOf(machine, argument);
  let next = 0;
  const takes = (part: Type, isWhole = false): boolean => {
    if (next === items.length) return part.kind !== 'reference';
    const item = items[next];
    if (!isWhole && (isStringFor(item, part) || conversionRank(machine, item, part))) return ++next > 0;
    if (!isWhole && (item.kind === 'list' || !isAggregate(part))) return false;
    if (part.kind === 'array') {
      for (let index = 0; index < lengthOf(part) && next < items.length; index++) if (!takes(part.element)) return false;
      return true;
    }
    const { definition } = part as RecordType;
    const fields = definition.fields().filter((field) => field.name || !field.bitWidth);
    const parts = [...definition.bases(), ...fields.map((field) => field.type)];
    return (
      (isWhole || parts.length > 0) && parts.slice(0, definition.keyword === 'union' ? 1 : undefined).every((each) => takes(each))
    );
  };
  return takes(type, true) && next === items.length;
}

function listRank(machine: Machine, argument: ListArgument, type: Type): Rank | undefined {
  const built = (means: object): Rank => ({ step: Step.UserDefined, through: { means, then: EXACT } });
  const [only, second] = (type.kind === 'record' && known(() => itemsOf(machine, argument))) || [];
  const isCopy = only && !second && only.kind !== 'list' && inheritanceDistance(only.type, type) !== undefined;
  if (isCopy) return { ...conversionRank(machine, only, type)!, isOnlyItem: true };
  if (type.kind === 'record' && isAggregate(type)) {
    return known(() => suitsAggregate(machine, argument, type)) === false ? undefined : built(type.definition);
  }
  const items = itemsOf(machine, argument);
  const element = type.kind === 'array' ? type.element : listElementOf(type);
  if (element) {
    const ranks = items.map((item) => conversionRank(machine, item, element));
    const length = type.kind === 'array' && typeof type.length === 'number' ? type.length : undefined;
    if (ranks.includes(undefined) || items.length > (length ?? Infinity)) return undefined;
    return {
      step: ranks.reduce((worst, each) => Math.max(worst, each!.step), Step.Exact),
      isList: type.kind !== 'array',
      distance: length,
    };
  }
  if (type.kind === 'function') return undefined;
  if (type.kind !== 'record') {
    return items.length === 0
      ? EXACT
      : items.length === 1 && items[0].kind !== 'list'
        ? conversionRank(machine, items[0], type)
        : undefined;
  }
  const { definition } = type;
  const overloads = definition.constructors();
  const hasImplicitDefault = items.length === 0 && overloads.every(({ owner }) => owner !== definition);
  const isBuilt =
    hasImplicitDefault || chooseListConstructor(machine, definition, argument) || chooseOverload(machine, { overloads }, items);
  return isBuilt ? built(definition) : undefined;
}

// How well an argument suits a parameter.
import { isAggregate, isBaseOf } from '../../types/traits';
import { decayed } from '../../types/resolve';
import {
  innermost,
  isBool,
  isConstType,
  isSameType,
  isScalar,
  unqualified,
  type PointerType,
  type RecordType,
  type ReferenceType,
  type Type,
} from '../../types/type';
import { known } from '../../types/unknown';
import { chooseListConstructor, convertingConstructors, listElementOf } from '../initialize/constructors';
import { promoted } from '../numbers/conversions';
import { itemsOf } from '../initialize/initialize';
import { closureFunction } from '../expressions/lambdas';
import type { Machine } from '../machine';
import { isMemberPointer } from '../expressions/memberPointers';
import { findConversionFunction } from './overloadedOperators';
import { chooseOverload } from './overloads';
import type { Argument, ListArgument, Value } from '../value';

export enum Step {
  Exact,
  Promotion,
  Conversion,
  UserDefined,
  Ellipsis,
}

export interface Rank {
  readonly step: Step;
  /** Breaks a tie between two references or two pointers; lower is better. */
  readonly penalty?: number;
}

/** Negative where `a` is better. */
export function compareRanks(a: Rank, b: Rank): number {
  return a.step - b.step || (a.penalty === undefined || b.penalty === undefined ? 0 : a.penalty - b.penalty);
}

/** Undefined where there is no implicit conversion. Throws Unknown where that cannot be told. */
export function conversionRank(machine: Machine, argument: Argument, type: Type, standardOnly = false): Rank | undefined {
  if (type.kind === 'unknown') throw type.why.derived;
  if (argument.kind !== 'list' && argument.type.kind === 'unknown') throw argument.type.why.derived;
  if (type.kind === 'reference') return referenceRank(machine, argument, type, standardOnly);
  if (argument.kind === 'list') return listRank(machine, argument, type);
  return (
    standardRank(machine, argument, type) ??
    (!standardOnly && convertsByFunction(machine, argument, type) ? { step: Step.UserDefined } : undefined)
  );
}

function referenceRank(
  machine: Machine,
  argument: Argument,
  { target, isRvalue }: ReferenceType,
  standardOnly: boolean,
): Rank | undefined {
  const isLvalue = argument.kind === 'function' || (argument.kind === 'object' && !argument.isRvalue);
  const takesTemporaries = isRvalue || isConstType(target);
  const distance = argument.kind === 'list' ? undefined : inheritanceDistance(argument.type, target);
  if (argument.kind !== 'list' && distance !== undefined) {
    const dropsConst = isConstType(argument.type) && !isConstType(target) && argument.kind === 'object';
    if (dropsConst || (isLvalue ? isRvalue : !takesTemporaries)) return undefined;
    return {
      step: distance > 0 ? Step.Conversion : Step.Exact,
      penalty: 4 * distance + 2 * Number(!isLvalue && !isRvalue) + Number(isConstType(target)),
    };
  }
  const rank = takesTemporaries ? conversionRank(machine, argument, target, standardOnly) : undefined;
  return rank && { step: rank.step, penalty: 4 * (rank.penalty ?? 0) + 2 * Number(!isRvalue) };
}

/** 0 for the same type, 1 for a direct base, and so on. */
function inheritanceDistance(from: Type, to: Type): number | undefined {
  if (isSameType(from, to, true)) return 0;
  if (from.kind !== 'record' || to.kind !== 'record' || !from.definition.syntax) return undefined;
  const base = from.definition.bases().find((each) => isBaseOf(to.definition, each.definition));
  return base && 1 + inheritanceDistance(base, to)!;
}

function standardRank(machine: Machine, argument: Value, to: Type): Rank | undefined {
  const from = unqualified(decayed(argument.type, machine.global));
  if (to.kind === 'pointer') return pointerRank(argument, from, to);
  const distance = inheritanceDistance(from, to);
  if (distance !== undefined) return distance === 0 ? { step: Step.Exact } : { step: Step.Conversion, penalty: 4 * distance };
  if (isMemberPointer(to)) {
    const isNull =
      from.kind === 'pointer' ? from.isNull : argument.kind === 'integer' && argument.value === 0n && !argument.isComputed;
    return isNull ||
      (isMemberPointer(from) && from.size === to.size && inheritanceDistance(to.member.owner, from.member.owner) !== undefined)
      ? { step: Step.Conversion }
      : undefined;
  }
  if (from.kind === 'pointer') return isBool(to) && !from.isNull ? { step: Step.Conversion, penalty: 1000 } : undefined;
  if (!isScalar(from) || (to.kind !== 'integer' && to.kind !== 'float') || (from.kind === 'enum' && from.definition.isScoped)) {
    return undefined;
  }
  const isToFixedType =
    from.kind === 'enum' && from.definition.syntax.underlying !== undefined && isSameType(from.definition.underlying(), to, true);
  const isPromotion =
    from.kind === 'float'
      ? from.name === 'float' && to.name === 'double'
      : isToFixedType || isSameType(promoted(machine, from), to, true);
  return isPromotion ? { step: Step.Promotion, penalty: Number(!isToFixedType) } : { step: Step.Conversion };
}

function pointerRank(argument: Value, from: Type, to: PointerType): Rank | undefined {
  if (from.kind !== 'pointer') {
    return argument.kind === 'integer' &&
      argument.value === 0n &&
      !argument.isComputed &&
      from.kind === 'integer' &&
      from.rank >= 3
      ? { step: Step.Conversion }
      : undefined;
  }
  if (from.isNull || to.isNull) return from.isNull ? { step: to.isNull ? Step.Exact : Step.Conversion } : undefined;
  if (innermost(to.target).kind === 'unknown') throw (innermost(to.target) as Extract<Type, { kind: 'unknown' }>).why.derived;
  if (argument.kind === 'function') return to.target.kind === 'function' ? { step: Step.Exact } : undefined;
  if (isConstType(from.target) && !isConstType(to.target)) return undefined;
  const distance = to.target.kind === 'void' && from.target.kind !== 'void' ? 100 : inheritanceDistance(from.target, to.target);
  return distance === undefined
    ? undefined
    : { step: distance > 0 ? Step.Conversion : Step.Exact, penalty: 4 * distance + Number(isConstType(to.target)) };
}

function convertsByFunction(machine: Machine, argument: Value, type: Type): boolean {
  if (type.kind === 'pointer' && argument.kind === 'object' && closureFunction(argument)) return type.target.kind === 'function';
  const overloads = type.kind === 'record' ? convertingConstructors(type.definition) : [];
  if (chooseOverload(machine, { overloads, standardOnly: true }, [argument])) return true;
  return findConversionFunction(machine, argument, type)?.entity.site.declaration.specifiers.words.includes('explicit') === false;
}

/** Judged up to the first part whose braces may have been left out. */
function suitsAggregate(machine: Machine, argument: ListArgument, type: RecordType): boolean {
  const parts = [
    ...type.definition.bases(),
    ...type.definition
      .fields()
      .filter((field) => field.name || !field.bitWidth)
      .map((field) => field.type),
  ];
  for (const [index, item] of itemsOf(machine, argument).entries()) {
    if (index === 0 && item.kind !== 'list' && inheritanceDistance(item.type, type) !== undefined) return true;
    if (parts[index] && isAggregate(parts[index])) return true;
    if (!parts[index] || !conversionRank(machine, item, parts[index])) return false;
  }
  return true;
}

function listRank(machine: Machine, argument: ListArgument, type: Type): Rank | undefined {
  if (type.kind === 'record' && isAggregate(type)) {
    return known(() => suitsAggregate(machine, argument, type)) === false ? undefined : { step: Step.UserDefined };
  }
  const items = itemsOf(machine, argument);
  const element = type.kind === 'array' ? type.element : listElementOf(type);
  if (element) {
    const ranks = items.map((item) => conversionRank(machine, item, element));
    // A `std::initializer_list` wins over anything else that the list could initialize.
    return ranks.includes(undefined)
      ? undefined
      : {
          step: type.kind === 'array' ? ranks.reduce((worst, each) => Math.max(worst, each!.step), Step.Exact) : Step.Exact,
          penalty: -1,
        };
  }
  if (type.kind !== 'record') {
    const rank =
      items.length === 0 ? { step: Step.Exact } : items.length === 1 ? conversionRank(machine, items[0], type) : undefined;
    return rank && { penalty: 0, ...rank };
  }
  const { definition } = type;
  const isCopy = items.length === 1 && items[0].kind !== 'list' && inheritanceDistance(items[0].type, type) !== undefined;
  const isBuilt =
    isCopy ||
    items.length === 0 ||
    chooseListConstructor(machine, definition, argument) ||
    chooseOverload(machine, { overloads: definition.constructors() }, items);
  return isBuilt ? { step: Step.UserDefined } : undefined;
}

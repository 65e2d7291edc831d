// What a compiler would reject. A program that builds has none of it, except where a template asks whether something is
// valid. So these checks run only then, and throw an `invalid` Unknown, or another where the answer is not known.
import { signatureOf } from '../../syntax/declarators';
import { checkAccess, isUsableBase } from '../../types/access';
import { hasWord } from '../../types/entities';
import { decayed, isPromised } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isAggregate, isBaseOf, isConstructor, isTriviallyCopyable, selfTypeOf } from '../../types/traits';
import { innermost, integerOf, isBool, isSameType, isScalar, VOID, withoutReference, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { attempt, known, quoted, Unknown } from '../../types/unknown';
import { isNoexcept, type Callee } from '../calls/candidates';
import { findConversionFunction } from '../calls/conversionFunctions';
import { functionsAmong } from '../calls/overloadedOperators';
import { chooseOverload } from '../calls/overloads';
import { conversionRank, inheritanceDistance } from '../calls/ranking';
import { Evaluation } from '../evaluation';
import { chooseListConstructor } from '../initialize/constructors';
import { hasDefaults } from '../initialize/defaults';
import { isStringFor, itemsOf } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { Argument, ObjectValue, Value } from '../value';

export function rejectIf({ isSubstituting }: Machine, reason: string, isWrong: () => boolean): void {
  if (isSubstituting && isWrong()) throw new Unknown(reason, 'invalid');
}

/** What is wrong inside a function's body does not disable a template; if the program builds, we have misread it. */
export function asHardError(why: Unknown): Unknown {
  return why.cause === 'invalid' ? new Unknown(why.reason) : why.derived;
}

export function checkConstant({ isSubstituting }: Machine, { isRuntime }: Evaluation): void {
  if (isSubstituting && isRuntime) throw new Unknown('It may not be a constant expression.');
}

/** Lowers what the compiler writes for a class, which may use its private parts. */
export function asMemberOf({ now }: Machine, type: Type, work: () => void): void {
  const { where } = now;
  now.where = type.kind === 'record' ? type.definition.scope() : where;
  try {
    work();
  } finally {
    now.where = where;
  }
}

export function noteThrowing({ now }: Machine, throws: () => boolean): void {
  if (now.mayThrow === undefined || now.mayThrow === true) return;
  now.mayThrow = attempt(throws) || now.mayThrow;
}

/** `!noexcept(…)`. */
export function mayThrow(machine: Machine, scope: Scope, work: () => void): boolean {
  const evaluation = new Evaluation();
  evaluation.mayThrow = false;
  machine.substituting(() => machine.within(evaluation, () => machine.onlyTypes(scope, work)));
  const verdict = evaluation.mayThrow as boolean | Unknown;
  if (verdict instanceof Unknown) throw verdict;
  return verdict;
}

export function checkCall(machine: Machine, callee: Callee, object?: ObjectValue): void {
  const { entity } = callee;
  const { definedAs } = entity.site.declarator;
  if (definedAs === 'delete') throw new Unknown(`${quoted(entity.name)} is deleted.`, 'invalid');
  if (!machine.isSubstituting) return;
  // One that the compiler writes throws what its parts throw.
  const isInferred = definedAs === 'default' && signatureOf(entity.site.declarator)!.noexcept === undefined;
  if (!isInferred) noteThrowing(machine, () => !isNoexcept(callee));
  const { owner } = entity;
  if (!owner) return;
  const named = object?.type.kind === 'record' && !isConstructor(entity) ? object.type.definition : owner;
  checkAccess(entity, named, machine.now.where ?? machine.global);
  const isInsideClass = machine.now.where?.enclosing(({ record }) => record !== undefined && isBaseOf(owner, record));
  rejectIf(
    machine,
    'A member function is called without an object.',
    () => selfTypeOf(entity) !== undefined && !object && !isConstructor(entity) && definedAs !== 'default' && !isInsideClass,
  );
}

/** What choosing the overload does not look at. */
export function checkArgument(machine: Machine, argument: Argument, parameter: Type): void {
  if (!machine.isSubstituting) return;
  const [source, second] = argument.kind === 'list' ? (known(() => itemsOf(machine, argument)) ?? []) : [argument];
  if (source && !second && source.kind !== 'list') checkBase(machine, source.type, parameter);
  const type = withoutReference(parameter);
  if (argument.kind === 'list' && source && source.kind !== 'list') checkNarrowing(machine, source, type);
  const isMade =
    parameter.kind !== 'reference' ||
    !source ||
    second ||
    source.kind === 'list' ||
    inheritanceDistance(source.type, type) === undefined;
  if (!isMade || type.kind !== 'record') return;
  checkDestructible(machine, type);
  if (argument.kind !== 'list' || isAggregate(type)) return;
  const { definition } = type;
  const chosen =
    chooseListConstructor(machine, definition, argument) ??
    chooseOverload(machine, { overloads: definition.constructors() }, itemsOf(machine, argument));
  rejectIf(machine, 'Its constructor is explicit.', () => chosen !== undefined && hasWord(chosen.entity.site, 'explicit'));
}

export function checkExtraArguments({ isSubstituting }: Machine, items: readonly Argument[]): void {
  const isOdd = (item: Argument): boolean =>
    item.kind === 'list' || (item.type.kind === 'record' && !isTriviallyCopyable(item.type));
  if (isSubstituting && items.some(isOdd)) throw new Unknown('Compilers differ in what may be passed for `...`.');
}

export function checkDestructible(machine: Machine, type: Type): void {
  const element = innermost(type);
  if (!machine.isSubstituting || element.kind !== 'record') return;
  const record = element.definition;
  const [destructor] = functionsAmong(record.scope().own(`~${record.name}`));
  const { definedAs } = destructor?.site.declarator ?? { definedAs: 'default' };
  rejectIf(machine, 'Its destructor is deleted.', () => definedAs === 'delete');
  if (destructor) checkAccess(destructor, record, machine.now.where ?? machine.global);
  const promise = destructor && signatureOf(destructor.site.declarator)!.noexcept;
  if (promise !== undefined) noteThrowing(machine, () => !isPromised(promise, destructor.site.scope));
  if (definedAs !== 'default' || record.standardName) return;
  asMemberOf(machine, element, () =>
    [...record.bases(), ...record.fields().map((field) => field.type)].forEach((part) => checkDestructible(machine, part)),
  );
}

export function checkDefaultInitialization(machine: Machine, type: Type): void {
  const element = innermost(type);
  const isLeftWithout = element.kind === 'reference' || (element.isConst === true && element.kind !== 'record');
  rejectIf(machine, 'A reference or a constant gets no value.', () => isLeftWithout);
  if (machine.isSubstituting && element.isConst && !hasDefaults(element)) {
    throw new Unknown('Whether a constant needs a value is not clear.');
  }
}

export function checkOmission(machine: Machine, type: Type): void {
  rejectIf(machine, 'A reference gets no value.', () => type.kind === 'reference');
}

export function checkConversion(machine: Machine, argument: Argument, type: Type): void {
  rejectIf(
    machine,
    'There is no such conversion.',
    () => !conversionRank(machine, argument, type) && isFullyKnown(argument, type),
  );
  if (argument.kind !== 'list') checkBase(machine, argument.type, type);
}

const ALL_CONVERSIONS_MODELLED =
  /^(array|initializer_list|pair|tuple|vector|basic_string(_view)?|span|optional|integral_constant)$/;

/** The library model leaves out conversions. */
function isFullyKnown(argument: Argument, type: Type): true {
  const [from, to] = [argument.kind === 'list' ? VOID : argument.type, withoutReference(type)];
  const lacksConversions =
    from.kind === 'record' && !from.definition.listsAllMembers && !ALL_CONVERSIONS_MODELLED.test(from.definition.name);
  const lacksConstructors =
    to.kind === 'record' && !to.definition.listsAllMembers && !/^(array|initializer_list)$/.test(to.definition.name);
  if (lacksConversions || lacksConstructors) {
    throw new Unknown(`Whether it converts to ${quoted(spellType(to))} is not understood.`);
  }
  return true;
}

/** Between a class and its base, or pointers to them, in either direction. */
export function checkBase(machine: Machine, from: Type, to: Type): void {
  if (!machine.isSubstituting) return;
  const [a, b] = [decayed(from, machine.global), withoutReference(to)];
  const [ours, theirs] = a.kind === 'pointer' && b.kind === 'pointer' ? [a.target, b.target] : [a, b];
  if (ours.kind !== 'record' || theirs.kind !== 'record' || !ours.definition.syntax || !theirs.definition.syntax) return;
  const where = machine.now.where ?? machine.global;
  const pairs = [
    [ours.definition, theirs.definition],
    [theirs.definition, ours.definition],
  ];
  rejectIf(machine, 'A base is private or ambiguous.', () =>
    pairs.some(([derived, base]) => isBaseOf(base, derived) && !isUsableBase(derived, base, where)),
  );
}

/** For a type that is no class, or with `isImplicit` for any. */
export function checkInitializers(
  machine: Machine,
  items: readonly Argument[],
  type: Type,
  isBraced: boolean,
  isImplicit = false,
): void {
  if (!machine.isSubstituting || items.length === 0) return;
  const [item] = items;
  rejectIf(machine, 'A scalar takes one value.', () => items.length > 1);
  if (item.kind === 'list' || isStringFor(item, type)) return;
  const isFixedEnum = type.kind === 'enum' && (type.definition.isScoped || type.definition.syntax.underlying !== undefined);
  const takesNumber = isFixedEnum && isBraced && !isImplicit && isScalar(item.type) && !isSameType(item.type, type, true);
  if (takesNumber) return checkInitializers(machine, items, type.definition.underlying(), true, true);
  if (isImplicit || !isConvertedExplicitly(machine, item, type)) checkConversion(machine, item, type);
  if (isBraced) checkNarrowing(machine, item, type);
}

/** What only direct initialization allows. */
export function isConvertedExplicitly(machine: Machine, value: Value, type: Type): boolean {
  if (value.type.kind === 'pointer') return value.type.isNull === true && isBool(type);
  const callee = findConversionFunction(machine, value, withoutReference(type), true);
  const isExact = callee && isSameType(withoutReference(callee.returnType), withoutReference(type), true);
  if (isExact && type.kind === 'reference' && hasWord(callee.entity.site, 'explicit')) {
    throw new Unknown('Compilers differ on an explicit conversion to a reference.');
  }
  return isExact === true && type.kind !== 'reference';
}

export function checkNarrowingOfArguments(machine: Machine, items: readonly Argument[], { parameters }: Callee): void {
  items.forEach(
    (item, index) =>
      item.kind !== 'list' && parameters[index] && checkNarrowing(machine, item, withoutReference(parameters[index].type)),
  );
}

function checkNarrowing(machine: Machine, value: Value, to: Type): void {
  if (!machine.isSubstituting || (to.kind !== 'integer' && to.kind !== 'float')) return;
  const conversion = findConversionFunction(machine, value, to);
  const from = conversion ? withoutReference(conversion.returnType) : decayed(value.type, machine.global);
  const source = from.kind === 'enum' && !from.definition.syntax.underlying ? undefined : integerOf(from);
  const isAlways = (from.kind === 'float' && to.kind === 'integer') || from.kind === 'pointer';
  const isNever =
    from.kind === 'float'
      ? to.kind === 'float' && to.rank >= from.rank
      : to.kind === 'integer' && source && to.min <= source.min && source.max <= to.max;
  rejectIf(machine, 'A value is narrowed.', () => isAlways);
  if (isNever) return;
  // A constant that fits is not narrowed.
  if (value.kind === 'integer' && to.kind === 'integer') {
    return rejectIf(machine, 'A value is narrowed.', () => value.value < to.min || value.value > to.max);
  }
  if ((value.kind === 'integer' || value.kind === 'float') && Math.abs(Number(value.value)) < 2048) return;
  const isNoConstant =
    value.kind === 'object' &&
    !value.store.variable &&
    !value.store.label &&
    !conversion &&
    (from.kind !== 'enum' || source !== undefined);
  throw new Unknown('A value may be narrowed.', isNoConstant ? 'invalid' : 'unsupported');
}

export function checkCondition(machine: Machine, value: Value): void {
  checkInitializers(machine, [value], machine.types.bool, false);
}

export function checkAssignment(machine: Machine, argument: Argument, type: Type): void {
  rejectIf(
    machine,
    'An array or a function is assigned to.',
    () => (type.kind === 'array' && !type.isVector) || type.kind === 'function',
  );
  checkConversion(machine, argument, type);
}

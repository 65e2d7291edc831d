// Whether a struct or class can be made from a value, or from a constructor's arguments.
import { conversionRank } from '../../evaluate/calls/ranking';
import { quote } from '../../sequences/tokens';
import { hasWord, type FunctionEntity } from '../../types/entities';
import { isAggregate, isBaseOf, isCopier, isDefaultConstructible, takesNoArguments } from '../../types/traits';
import type { RecordType, Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { isCopyable } from '../element';
import { refuse } from '../style';
import { isTemplate, requireOverload, type Argument } from './calls';
import { cannotCheck, typeName, type Checker, type Slot } from './checker';
import { isConstexpr } from './constants';
import { namesFunctionOf } from './conversions';
import { requireArgument } from './lists';
import { bare, isNullPointer, isNumeric, type Term } from './term';

/** The library's classes whose constructors are templates, or more than the model declares. */
const MADE_OF_PARTS = /^(pair|tuple)$/;
const LISTS_OF_ITEMS = /^(vector|valarray|list|deque|(multi)?(set|map))$/;
/** The model makes these in constant expressions, but no constant can keep their memory. */
const OWNERS = /^(basic_string|function|vector|valarray|list|deque|(multi)?(set|map))$/;
const TEXTS = /^basic_string(_view)?$/;

export function requireClassFrom(checker: Checker, term: Term, type: RecordType, slot: Slot): void {
  const { standardName = '' } = type.definition;
  if (OWNERS.test(standardName)) checker.note('run-time', term.text);
  if (isObjectOf(checker, term, type)) return requireCopy(checker, term, type);
  if (standardName === 'function') return requireCallable(checker, term, type);
  const isNumberForText = TEXTS.test(standardName) && isNumeric(term.operand.type);
  const takesOneValue = !isAggregate(type) && !MADE_OF_PARTS.test(standardName) && !LISTS_OF_ITEMS.test(standardName);
  if (takesOneValue && !isNumberForText) {
    if (!isCopyable(type) && !slot.getsBraces) checker.requireStandard(0, 2017, `A value for ${typeName(type)} without braces`);
    // Braces around the list of elements do not reach into a constructor, but those around an element that cannot be copied do.
    return requireClassFromArguments(checker, term.text, [term], type, { ...slot, isInBraces: !isCopyable(type) });
  }
  const what = isNumeric(term.operand.type) ? 'A number' : quote(term.text);
  refuse(
    `${what} is no value for ${typeName(type)}.${TEXTS.test(standardName) ? '' : ' Give its parts in braces, such as {1, 2}.'}`,
  );
}

export function isObjectOf({ isCpp }: Checker, { operand: { type: given } }: Term, type: Type): boolean {
  if (given.kind !== 'record' || type.kind !== 'record') return false;
  return given.definition === type.definition || (isCpp && isBaseOf(type.definition, given.definition));
}

function requireCopy(checker: Checker, { value, text }: Term, type: RecordType): void {
  const isLvalue = value.kind === 'object' && !value.isRvalue;
  const isOnlyMoved = type.definition.standardName === 'unique_ptr';
  if (!isCopyable(type) || (isLvalue && isOnlyMoved)) refuse(`${quote(text)} is of a type that cannot be copied.`);
  if (checker.isCpp && value.type.isVolatile) refuse(`${quote(text)} is volatile, and cannot be copied.`);
}

function requireCallable(checker: Checker, term: Term, type: RecordType): void {
  const [signature] = argumentsOfTemplate(type);
  if (term.text !== 'nullptr' && !namesFunctionOf(checker, bare(term), signature)) cannotCheck(term.text);
}

function argumentsOfTemplate({ definition }: RecordType): Type[] {
  return definition.template?.arguments.flatMap((each) => (each.kind === 'type' ? each.type : [])) ?? [];
}

/** `slot.isInBraces` tells `T{…}` from `T(…)`. */
export function requireClassFromArguments(
  checker: Checker,
  text: string,
  given: readonly Argument[],
  type: RecordType,
  slot: Slot,
): void {
  const { definition } = type;
  const { standardName = '' } = definition;
  const [first] = given;
  if (OWNERS.test(standardName)) checker.note('run-time', text);
  if (given.length === 1 && typeof first !== 'string' && isObjectOf(checker, first, type)) {
    return requireCopy(checker, first, type);
  }
  if (standardName === 'function' && given.length === 0) return;
  const isTextFromNull = TEXTS.test(standardName) && given.length === 1 && typeof first === 'object' && isNullPointer(first);
  if (isTextFromNull) refuse(`${typeName(type)} cannot be made from a null pointer.`);
  const parts = given.length > 0 ? partsOfLibraryClass(type, given, slot) : undefined;
  if (parts) {
    if (parts.length !== given.length) {
      refuse(`${typeName(type)} takes ${parts.length} values, and ${quote(text)} has ${given.length}.`);
    }
    return given.forEach((argument, at) => requireArgument(checker, argument, parts[at]));
  }
  const constructors = definition.constructors().filter((each) => !isCopier(each));
  if (given.length === 0 && (constructors.length === 0 || standardName)) {
    return isDefaultConstructible(type) ? undefined : refuse(`${typeName(type)} has no default constructor.`);
  }
  const isForTemplate =
    constructors.some(isTemplate) && !OWNERS.test(standardName) && !/^(optional|basic_string_view|atomic)$/.test(standardName);
  if (isForTemplate) return requireEvaluated(checker, text, given, type, slot);
  const isUsable = (each: FunctionEntity): boolean =>
    !isTemplate(each) && (slot.allowsExplicit || !hasWord(each.site, 'explicit'));
  requireOverload(checker, text, constructors.filter(isUsable), given, slot.isInBraces);
}

/** Choosing among templates is left to the evaluator. It must make the whole object, and knows nothing of narrowing. */
function requireEvaluated(checker: Checker, text: string, given: readonly Argument[], type: RecordType, slot: Slot): void {
  const { unit, place } = checker;
  const terms = given.filter((each) => typeof each !== 'string');
  const isImplicit = terms.length === 1 && conversionRank(unit.machine, terms[0].value, type) !== undefined;
  if (terms.length < given.length || !(slot.allowsExplicit || isImplicit)) cannotCheck(text);
  const call = `${spellType(type)}(${terms.map((term) => term.text).join(', ')})`;
  const made = unit.valueOfText(call, place.offset, place.names.scope);
  if (made.kind === 'unknown') cannotCheck(text, made.why);
  const hasOnlyTemplates = type.definition
    .constructors()
    .every((each) => isTemplate(each) || isCopier(each) || takesNoArguments(each.site));
  if (slot.isInBraces && !hasOnlyTemplates) cannotCheck(text);
  if (!type.definition.constructors().filter(isTemplate).every(isConstexpr)) checker.note('run-time', text);
}

function partsOfLibraryClass(type: RecordType, given: readonly Argument[], { isInBraces }: Slot): Slot[] | undefined {
  const { standardName = '' } = type.definition;
  const [first] = given;
  if (MADE_OF_PARTS.test(standardName)) return argumentsOfTemplate(type).map((part) => ({ type: part }));
  if (standardName === 'optional') {
    const isEmpty = typeof first !== 'string' && first.text.endsWith('nullopt');
    return isEmpty ? undefined : [{ type: argumentsOfTemplate(type)[0] }];
  }
  const isListOfItems = LISTS_OF_ITEMS.test(standardName) || (standardName === 'basic_string' && given.every(isNumberTerm));
  const [item] = isInBraces && isListOfItems ? type.definition.scope().member('value_type', Infinity) : [];
  if (item?.kind !== 'type') return undefined;
  return given.map(() => ({ type: item.type(), isInBraces }));
}

function isNumberTerm(argument: Argument): boolean {
  return typeof argument !== 'string' && isNumeric(argument.operand.type);
}

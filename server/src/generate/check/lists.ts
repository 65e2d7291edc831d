// Braced values: which item goes to which field. The list is written anew, with the braces and fields that it left out.
import { PLACEHOLDERS } from '../../sequences/sequence';
import { closerOf, inside, listItems, quote, spell, tokenize, type Tokens } from '../../sequences/tokens';
import { isAggregate } from '../../types/traits';
import { isScalar, isSameType, lengthOf, withoutReference, type Type } from '../../types/type';
import { refuse } from '../style';
import type { Argument } from './calls';
import { cannotCheck, typeName, type Checker, type Slot } from './checker';
import { isObjectOf, requireClassFromArguments } from './classes';
import { isStringFor, requireConversion } from './conversions';
import { isDependent, isNumeric, numberOf, termOfText, type Term } from './term';

/** A base, a field or an element. */
interface Part extends Slot {
  readonly name?: string;
  readonly hasDefault?: boolean;
}

interface Item {
  /** As it is written, up to and with the `=`. */
  readonly designator?: Tokens;
  readonly text: string;
}

export function checkedInitializer(checker: Checker, text: string, slot: Slot): string {
  const tokens = tokenize(text);
  const braced = inside(tokens, '{');
  if (braced?.length === 0 && isScalar(slot.type)) return zeroFor(checker, slot);
  if (braced?.length === 0 && !checker.isCpp) return '{0}';
  if (braced) return `{${checkedList(checker, text, listItems(braced).map(itemOf), slot)}}`;
  const open = tokens.findIndex((token) => token.text === '{');
  const head = open > 0 && closerOf(tokens, open) === tokens.length - 1 ? spell(tokens.slice(0, open)) : undefined;
  if (head && slot.type.kind === 'record' && namesType(checker, head, slot.type)) {
    checker.requireStandard(0, 2011, 'A braced list after a type');
    return head + checkedInitializer(checker, spell(tokens.slice(open)), { ...slot, allowsExplicit: true });
  }
  const argument = argumentOf(checker, text);
  // A macro's list stays as it is.
  if (typeof argument === 'string') requireComplete(checker, text, argument, slot);
  else requireArgument(checker, argument, slot);
  return text;
}

export function requireArgument(checker: Checker, argument: Argument, slot: Slot): void {
  if (typeof argument === 'string') {
    return requireComplete(checker, argument, argument, { ...slot, type: withoutReference(slot.type) });
  }
  const type = withoutReference(slot.type);
  if (isPlaceholder(argument.text) && (isNumeric(type) || isDependent(type))) checker.formulaSlots.push({ ...slot, type });
  else requireConversion(checker, argument, slot);
}

/** For a list that cannot be written anew. Compilers do not warn of what `{0}` leaves out in C, nor a system header's macro. */
export function requireComplete(checker: Checker, text: string, list: string, slot: Slot): void {
  const [given, completed] = [list, checkedInitializer(checker, list, slot)].map((each) => each.replace(/\s|,(?=\s*\})/g, ''));
  const isZero = given === '{0}' && !checker.isCpp;
  const isFromSystem = checker.unit.stream.macroAt(tokenize(text)[0].text, checker.place.offset)?.place.file.isSystem;
  if (given !== completed && !isZero && !isFromSystem) {
    refuse(`${quote(text)} leaves out braces or fields of ${typeName(slot.type)}.`);
  }
}

function namesType({ unit, place }: Checker, text: string, type: Type): boolean {
  const named = termOfText(unit, `${text}{}`, place.offset, place.names.scope).namedType;
  return named !== undefined && !text.startsWith('(') && isSameType(named, type, true);
}

function isList(text: string): boolean {
  return text.startsWith('{') && inside(tokenize(text), '{') !== undefined;
}

function isPlaceholder(text: string): boolean {
  return text === PLACEHOLDERS.integer || text === PLACEHOLDERS.float;
}

function argumentOf(checker: Checker, text: string): Argument {
  const { unit, place } = checker;
  if (isList(text)) return text;
  const termOf = (code: string): Term => termOfText(unit, code, place.offset, place.names.scope);
  if (isPlaceholder(text)) return { ...termOf(text === PLACEHOLDERS.integer ? '1' : '1.0'), text };
  // The edit brings the header for it.
  if (text === 'NULL' && !unit.stream.macroAt(text, place.offset)) return termOf(checker.isCpp ? '__null' : '(void *)0');
  const expanded = unit.tokens.spelled(unit.tokens.scratch(text, place.offset));
  return isList(expanded) ? expanded : checker.term(text);
}

function itemOf(tokens: Tokens): Item {
  const equals = tokens[0].text === '.' || tokens[0].text === '[' ? tokens.findIndex(({ text }) => text === '=') : -1;
  return { designator: equals < 0 ? undefined : tokens.slice(0, equals), text: spell(tokens.slice(equals + 1)) };
}

/** What stands between the braces. */
function checkedList(checker: Checker, text: string, items: readonly Item[], slot: Slot): string {
  const { type } = slot;
  const asWritten = items.map(written).join(', ');
  if (isDependent(type)) {
    for (const item of items) checkedInitializer(checker, item.text, slot);
    return asWritten;
  }
  if (type.kind === 'unknown') return !checker.isCpp && asWritten === '0' ? asWritten : cannotCheck(text, type.why);
  if (type.kind === 'array' || (type.kind === 'record' && type.definition.standardName !== 'function' && isAggregate(type))) {
    return aggregateList(checker, text, items, type);
  }
  if (items.length > 0) checker.requireStandard(1989, 2011, `A braced list for ${typeName(type)}`);
  if (items.some(({ designator }) => designator)) refuse(`${typeName(type)} has no fields to designate.`);
  if (type.kind !== 'record') return items.length === 0 ? '' : refuse(`${typeName(type)} takes its value without braces.`);
  const given = items.map((item) => argumentOf(checker, item.text));
  requireClassFromArguments(checker, text, given, type, { ...slot, isInBraces: true });
  return asWritten;
}

function written({ designator, text }: Item): string {
  return designator ? `${spell(designator)} = ${text}` : text;
}

function aggregateList(checker: Checker, text: string, items: readonly Item[], type: Type): string {
  if (items.some(({ designator }) => designator)) return designatedList(checker, items, type);
  const asWritten = items.map(written).join(', ');
  const rest = [...items];
  const isZeroIdiom = asWritten === '' || (asWritten === '0' && !checker.isCpp);
  if (isZeroIdiom && checker.isCpp) for (const part of partsOf(type)) if (!part.hasDefault) zeroFor(checker, part);
  const completed = isZeroIdiom ? asWritten : takeParts(checker, rest, type);
  if (!isZeroIdiom && rest.length > 0) refuse(`${quote(text)} has more values than ${typeName(type)} has room for.`);
  return completed;
}

/** Takes from the front of `items` as many as the parts of the type need. */
function takeParts(checker: Checker, items: Item[], type: Type): string {
  const parts = partsOf(type, items.length);
  if (type.kind === 'record' && type.definition.bases().length > 0) {
    checker.requireStandard(0, 2017, 'A list for a struct with a base');
  }
  if (parts.some(({ hasDefault }) => hasDefault)) checker.requireStandard(0, 2014, 'A list for fields with defaults');
  const values: string[] = [];
  for (const part of isUnion(type) ? parts.slice(0, 1) : parts) {
    if (items.length === 0) break;
    const isElided = lacksBraces(checker, items[0].text, part.type);
    values.push(isElided ? `{${takeParts(checker, items, part.type)}}` : checkedInitializer(checker, items.shift()!.text, part));
  }
  const missing = isUnion(type) || type.kind === 'array' ? [] : parts.slice(values.length);
  return [...values, ...zerosFor(checker, missing)].join(', ');
}

function isUnion(type: Type): boolean {
  return type.kind === 'record' && type.definition.keyword === 'union';
}

function lacksBraces(checker: Checker, text: string, type: Type): boolean {
  if (isDependent(type) || (type.kind !== 'array' && (type.kind !== 'record' || !isAggregate(type)))) return false;
  if (text.endsWith('}')) return false;
  const argument = argumentOf(checker, text);
  if (typeof argument === 'string') return false;
  return type.kind === 'array' ? !isStringFor(argument, type) : !isObjectOf(checker, argument, type);
}

/** Of an array, only the first `most`. */
function partsOf(type: Type, most = 1): Part[] {
  if (type.kind === 'array') {
    return Array.from({ length: Math.min(most, lengthOf(type)) }, () => ({ type: type.element, isInBraces: true }));
  }
  if (type.kind !== 'record') return [];
  const bases = type.definition.bases().map((base) => ({ type: base, isInBraces: true }));
  const fields = type.definition
    .layout()
    .fields.map(({ name, type: own, bitField, site }) => ({
      name,
      type: own,
      width: bitField?.width,
      isInBraces: true,
      hasDefault: site?.declarator.initializer !== undefined,
    }));
  return [...bases, ...fields];
}

/** Fields at the end that have a default are left to it. */
function zerosFor(checker: Checker, missing: readonly Part[]): string[] {
  const needed = missing.slice(0, missing.findLastIndex(({ hasDefault }) => !hasDefault) + 1);
  return needed.map((part) =>
    part.hasDefault ? refuse(`Give a value for \`${part.name}\` and the fields after it.`) : zeroFor(checker, part),
  );
}

function zeroFor(checker: Checker, part: Part): string {
  const { type } = part;
  const isOld = checker.unit.configuration.writtenDialect.year < 2011;
  if (type.kind === 'reference') refuse(`Give a value for \`${part.name}\`, which is a reference.`);
  const takesNoBraces = type.kind === 'enum' || (type.kind === 'record' && !isAggregate(type));
  if (type.kind === 'enum' && checker.isCpp && !isOld) return '{}';
  if (takesNoBraces && checker.isCpp) {
    return checkedInitializer(checker, isOld ? `${type.definition.qualifiedName}()` : '{}', part);
  }
  if (isScalar(type)) return '0';
  return checker.isCpp ? checkedInitializer(checker, '{}', part) : `{${takeParts(checker, [{ text: '0' }], type)}}`;
}

function designatedList(checker: Checker, items: readonly Item[], type: Type): string {
  checker.requireStandard(1999, 2020, 'A designator');
  const names = items.map(({ designator }) => spell(designator ?? refuse('Give every value of a list a designator, or none.')));
  const overlaps = (name: string, at: number): boolean =>
    names.slice(0, at).some((other) => isWithin(name, other) || isWithin(other, name));
  const repeated = names.find(overlaps) ?? (isUnion(type) ? names[1] : undefined);
  if (repeated) refuse(`${quote(repeated)} sets again what an earlier designator has set.`);
  const values = items.map((item) =>
    written({ ...item, text: checkedInitializer(checker, item.text, designated(checker, item.designator!, type)) }),
  );
  if (!checker.isCpp) return values.join(', ');

  const parts = partsOf(type);
  const positions = names.map((name) => parts.findIndex((part) => `.${part.name}` === name));
  if (positions.some((at, index) => at <= (positions[index - 1] ?? -1))) {
    refuse('C++ takes only fields as designators, in their order.');
  }
  const isLeftOut = (part: Part): boolean => part.hasDefault === true || isUnion(type);
  return parts
    .flatMap((part, at) => values[positions.indexOf(at)] ?? (isLeftOut(part) ? [] : `.${part.name} = ${zeroFor(checker, part)}`))
    .join(', ');
}

function isWithin(designator: string, outer: string): boolean {
  return designator.startsWith(outer) && /^($|[.[])/.test(designator.slice(outer.length));
}

function designated(checker: Checker, designator: Tokens, type: Type): Slot {
  const isField = designator[0].text === '.';
  const end = isField ? 2 : closerOf(designator, 0) + 1;
  const part = isField ? fieldNamed(designator[1]?.text, type) : elementAt(checker, spell(designator.slice(1, end - 1)), type);
  if (!part) return refuse(`${typeName(type)} has no ${quote(spell(designator.slice(0, end)))}.`);
  return end < designator.length ? designated(checker, designator.slice(end), part.type) : part;
}

function fieldNamed(name: string, type: Type): Slot | undefined {
  const parts = partsOf(type);
  const inAnonymous = parts.filter((part) => part.name === '').map((part) => fieldNamed(name, part.type));
  return parts.find((part) => part.name === name) ?? inAnonymous.find(Boolean);
}

function elementAt(checker: Checker, index: string, type: Type): Slot | undefined {
  const at = type.kind === 'array' ? numberOf(checker.term(index)) : undefined;
  return type.kind === 'array' && typeof at === 'bigint' && at >= 0n && at < lengthOf(type) ? { type: type.element } : undefined;
}

// Changes one value of a list, and nothing else.
import type { Contents } from '../../arrays/contents';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { LIMITS } from '../../base/limits';
import { basename } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import type { Value } from '../../evaluate/value';
import type { Span } from '../../preprocess/tokenStream';
import { recipeOf } from '../../sequences/arrayRecipe';
import { fitTo } from '../../sequences/fit';
import { numberLiteral } from '../../sequences/literals';
import type { IntegerElement } from '../../sequences/sequence';
import { UnknownName } from '../../sequences/spelling';
import { quote, spell, tokenize } from '../../sequences/tokens';
import { contains } from '../../syntax/walk';
import { bytesOfBits, type BitField } from '../../types/layout';
import { isSameType, isScalar, sizeOf, unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { Checker } from '../check/checker';
import { needsConstants } from '../check/needs';
import { Draft } from '../draft';
import { elementOf } from '../place/elements';
import { Place } from '../place/place';
import { editableRange, isInMain } from '../place/ranges';
import { orRefusal, refuse } from '../style';
import { requireAssertionsHold } from '../verify/assertions';
import { extendList } from './extend';
import { PLAIN_INTEGER, respelled, respelledFloat } from './respell';

/** An element, or a field of one. */
export interface Cell {
  /** In bytes from the start of the array. */
  readonly offset: number;
  readonly type: Type;
  readonly bitField?: BitField;
}

export interface Edited {
  readonly unit: Unit;
  readonly array: ArrayModel;
}

const SAMPLED_ENTRIES = 1024;

/** A sentence, where no value of the array can be changed by itself. */
export function whyReadOnly(unit: Unit, array: ArrayModel): string | undefined {
  const { initializer, site, contents } = array;
  if (!isInMain(unit, site.declarator)) return definedElsewhere(unit.stream.siteOf(site.declarator.start).file.path);
  if (recipeOf(unit, array)) return 'The values come from the recipe above the table. Change that, or delete it to edit them.';
  if (!initializer) return 'The array has no list of values. Fill with Value… gives it one.';
  if (initializer.kind === 'string') return 'The values are one string. Edit it in the source.';
  if (!contents || array.isInTemplate) return 'The values depend on the arguments of a template.';
  if (array.trace.lists.length === 0) return 'A factory or other code computes the values. Change that code.';
  if (contents.memory.size > LIMITS.printedBytes) return `The array is larger than ${LIMITS.printedBytes >> 20} MiB.`;
  return undefined;
}

export function definedElsewhere(path: string): string {
  return `The values are written in ${quote(basename(path))}. Inspect the array there to edit them.`;
}

/** The text of a value that can be edited. It is empty where the list leaves the value out. */
export function sourceOf(unit: Unit, array: ArrayModel, cell: Cell): string {
  const span = spanOf(unit, array, cell);
  return span ? unit.tokens.source(span) : '';
}

/** @param wanted What the user typed, or the bits of an integer. */
export function withValue(unit: Unit, array: ArrayModel, cell: Cell, wanted: string | bigint): Edited {
  const span = spanOf(unit, array, cell);
  const old = span ? unit.tokens.source(span) : '';
  if (typeof wanted === 'bigint' && span && !PLAIN_INTEGER.test(old)) {
    refuse(`This pixel comes from ${quote(old)}, which is no plain number. Edit that in the source.`);
  }
  const checker = new Checker(unit, array, new Place(unit, array));
  const textFor = (value: string | bigint): string => valueText(checker, cell, old, value);
  const draft = new Draft(unit);
  if (span) draft.overwrite(editableRange(unit, span, 'The value'), textFor(wanted));
  else extendList(draft, array, cell.offset / sizeOf(cell.type), textFor(wanted), textFor('0'));

  const edited = unit.withEdits(draft.finish());
  const after = edited.arrays().find(({ id }) => id === array.id);
  if (!after?.contents || after.unknown.length > array.unknown.length || !isSameAround(array.contents!, after.contents, cell)) {
    refuse('That would change other values too, so nothing was changed.');
  }
  const asked = typeof wanted === 'bigint' ? wanted : integerIn(unit.valueOfText(wanted, checker.place.offset, array.site.scope));
  const stored = isScalar(cell.type) ? integerIn(after.contents.scalarAt(cell.offset, cell.type, cell.bitField)) : undefined;
  if (
    asked !== undefined &&
    stored !== undefined &&
    BigInt.asUintN(cell.bitField?.width ?? 8 * sizeOf(cell.type), stored - asked) !== 0n
  ) {
    refuse(`The table would hold ${stored} instead, so nothing was changed.`);
  }
  requireAssertionsHold(unit, edited);
  return { unit: edited, array: after };
}

/** Undefined for a number that the list leaves out. Refuses a value that has no text of its own. */
function spanOf(unit: Unit, array: ArrayModel, { offset, type, bitField }: Cell): Span | undefined {
  const why = whyReadOnly(unit, array);
  if (why) refuse(why);
  const { trace, element } = array;
  const isOurs = (each: { offset: number; type: Type }): boolean => each.offset === offset && isSameType(each.type, type, true);
  const entry = bitField
    ? trace.entries.findLast((each) => each.offset === offset && each.bitField?.bitOffset === bitField.bitOffset)
    : trace.atOffset(offset, sizeOf(type));
  const list = type.kind === 'array' || type.kind === 'record' ? trace.lists.findLast(isOurs) : undefined;
  const span = list ?? entry;
  if (!span) {
    const isNumber = element.kind === 'integer' || element.kind === 'float' || element.kind === 'enum';
    return isNumber ? undefined : refuse('This value is not written out. Add it in the source.');
  }
  for (let token = span.start; token < span.end; token++) {
    if (!unit.stream.isFromMacro(token)) continue;
    const { file, start, end } = unit.stream.siteOf(token);
    refuse(`This value comes from the macro ${quote(/^\w*/.exec(file.text.slice(start, end))![0])}. Edit that in the source.`);
  }
  if (trace.ranges.some(({ value }) => contains(value, span.start))) {
    refuse('A range of elements shares this value. Edit it in the source.');
  }
  if (!isOurs(span)) refuse(`This value is part of ${quote(unit.tokens.source(span))}. Edit that in the source.`);
  return span;
}

function valueText(checker: Checker, { type, bitField }: Cell, old: string, wanted: string | bigint): string {
  const { unit, array, place } = checker;
  const element = elementOf(unit, place, type, spellType(unqualified(type)));
  const typed = typeof wanted === 'string' ? spell(tokenize(wanted)) : undefined;
  const isLiteral = typed !== undefined && PLAIN_INTEGER.test(typed) && !typed.startsWith('(');
  const value = typeof wanted === 'bigint' ? wanted : isLiteral ? integerIn(checker.number(typed).operand) : undefined;
  if (element.kind === 'integer' && value !== undefined) {
    return integerText(checker, { ...element, width: bitField?.width }, old, value, typed);
  }
  const text = element.kind === 'float' ? respelledFloat(typed!, old) : typed!;
  const written = orRefusal(() => checker.initializer(text, { type, width: bitField?.width, isInBraces: true }));
  if (written instanceof UnknownName) refuse(`${written.message} Hexadecimal digits need 0x, and text needs quotes.`);
  if (written instanceof Refusal) throw written;
  const variable = checker.partThatIs('run-time');
  const mayConstruct = type.kind === 'record' && !needsConstants({ dialect: unit.configuration.writtenDialect, array, place });
  return variable && !mayConstruct ? refuse(`${quote(variable)} is no constant.`) : written;
}

/** Hexadecimal and binary digits stand for bits, so in a signed type `0xFF` is -1. */
function integerText({ unit, array }: Checker, element: IntegerElement, old: string, given: bigint, typed?: string): string {
  const bits = element.width ?? element.bits;
  const areBits = (typed === undefined || /^0[xb]/i.test(typed)) && element.signed && given >> BigInt(bits) === 0n;
  const value = fitted(element, areBits ? BigInt.asIntN(bits, given) : given);
  const place = { element, dialect: unit.configuration.writtenDialect, target: unit.configuration.target };
  if (element.enumerators || (element.isBool && !/^\d/.test(old))) return numberLiteral(value, place);

  const others = sampledEntries(unit, array);
  const { cast: oldCast = '', literal = '0' } = PLAIN_INTEGER.exec(old)?.groups ?? {};
  // A cast to another type could change the new value.
  const cast = oldCast.trim() === `(${element.spelling})` ? oldCast : '';
  const neighbour = array.element.kind === 'record' ? undefined : others.find(({ text }) => text !== '0')?.text;
  const model = literal !== '0' ? literal : (neighbour ?? PLAIN_INTEGER.exec(typed ?? '0x00')!.groups!.literal);
  const isLowerCase = others.some(({ text }) => /^0x\d*[a-f]/.test(text));
  if (value >= 0n || !areBits || !/^0[xb]/i.test(model)) return cast + respelled(value, model, place, isLowerCase);
  // Compilers warn of such bits without a cast, unless the table has them already.
  const needsCast = !cast && !others.some(({ isNegative }) => isNegative);
  return (needsCast ? `(${element.spelling})` : cast) + respelled(given, model, place, isLowerCase);
}

function integerIn(value: Value): bigint | undefined {
  return value.kind === 'integer' ? value.value : undefined;
}

function fitted(element: IntegerElement, value: bigint): bigint {
  try {
    return fitTo(element, false)(value) as bigint;
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${error.message}.`) : error;
  }
}

/** The first values that are one literal each. */
function sampledEntries({ tokens }: Unit, { trace, contents }: ArrayModel): { text: string; isNegative: boolean }[] {
  const found = [];
  for (const { start, end, offset, type } of trace.all()) {
    const text = tokens.text(start);
    const value =
      end === start + 1 && type.kind === 'integer' && PLAIN_INTEGER.test(text) ? contents!.scalarAt(offset, type) : undefined;
    if (value?.kind === 'integer' && found.push({ text, isNegative: value.value < 0n }) === SAMPLED_ENTRIES) break;
  }
  return found;
}

function isSameAround(before: Contents, after: Contents, { offset, type, bitField }: Cell): boolean {
  const end = offset + (bitField ? bytesOfBits(bitField) : sizeOf(type));
  return before.count === after.count && before.hex(0, offset) === after.hex(0, offset) && before.hex(end) === after.hex(end);
}

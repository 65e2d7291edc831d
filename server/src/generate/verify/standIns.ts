// Code may hold what only the running program or the real library knows: a length, a value, the class of the elements.
// Then a copy of the edited file is evaluated, in which numbers stand in for just those. It shows that each element gets
// its value; that the values suit the real type is for `check/` to say.
import { applyEdits, shifted, type TextEdit, type TextRange } from '../../base/text';
import type { Span } from '../../preprocess/tokenStream';
import { TRIAL } from '../../sequences/formula/table';
import type { Sequence } from '../../sequences/sequence';
import { indicesOf } from '../../sequences/shape';
import { isScalar, unqualified } from '../../types/type';
import { spellType } from '../../types/typeNames';
import type { Draft } from '../draft';
import { isBraced, isZero } from '../element';
import { elementSpelling, isDefinition, levelsOf, withoutKeyword } from '../place/spelling';
import type { Request } from '../request';
import type { Edited, Expected } from './outcome';
import { substitutions, type StandIns } from './substitutions';

const PLAIN_ELEMENT = 'double';
const STAND_IN_ARRAY = '__filled';

export function withStandIns(
  request: Request,
  edits: readonly TextEdit[],
  edited: Edited,
  draft: Draft,
): { edited: Edited; expected: Expected } {
  const { sequence } = request;
  const { fillSubject } = draft;
  const items = itemsOf(request);
  const lengths = forLengths(request);
  const standIns = new Map([...forItems(request, items ?? []), ...lengths, ...forElement(request), ...draft.standIns]);
  const written = edits.map(({ start, text }, at) => {
    const moved = shifted(edits.slice(0, at), start);
    return { start: moved, end: moved + text.length };
  });
  const around = fillSubject ? ownArrayAround(request, written, edited) : [];
  if (fillSubject) standIns.set(fillSubject, STAND_IN_ARRAY).set(`${fillSubject}.get()`, STAND_IN_ARRAY);
  const ranges = [...written, ...(fillSubject ? [] : declarationsIn(request, edits))];
  const changes = [...around, ...substitutions(edited.unit.text, ranges, standIns)];

  const numberAt = sequence.trial?.valueAt ?? (lengths.size > 0 ? inCorner(sequence) : sequence.valueAt);
  return {
    edited: {
      unit: request.unit.withText(applyEdits(edited.unit.text, changes)),
      name: fillSubject ? STAND_IN_ARRAY : edited.name,
      id: edited.id,
      offset: shifted(changes, edited.offset),
      fillOffset: edited.fillOffset && shifted(changes, edited.fillOffset),
    },
    expected: {
      count: lengths.size > 0 ? undefined : sequence.count,
      isUniform: sequence.uniform !== undefined,
      valueAt: (index) => (items ? undefined : numberAt(index)),
      textAt: (index) => standIns.get(items?.[index % items.length] ?? '') ?? '',
    },
  };
}

/** Undefined where a formula gives numbers. */
function itemsOf({ sequence }: Request): readonly string[] | undefined {
  const { items, count = 0, isConcrete, valueAt, literalAt } = sequence;
  const givesNumbers = !isConcrete || typeof valueAt(0) === 'bigint' || typeof valueAt(0) === 'number';
  return items ?? (givesNumbers ? undefined : Array.from({ length: count }, (_, index) => literalAt(index)));
}

function keepsElement({ array: { element, kind, elementBits } }: Request): boolean {
  return isScalar(element) && !(kind === 'vector' && elementBits === 1);
}

/** A known number stands for itself, which keeps a length that is part of it as it is. */
function forItems(request: Request, items: readonly string[]): StandIns {
  const { unit, array, place } = request;
  const standInFor = (text: string, at: number): string => {
    const { kind } = isBraced(request, text) ? { kind: 'list' } : unit.valueOfText(text, place.offset, place.names.scope);
    const isKept = keepsElement(request)
      ? kind !== 'unknown' && array.element.kind !== 'pointer'
      : /^[-+]?\.?\d|^\{\s*0?\s*\}$/.test(text);
    if (isKept || ((kind === 'integer' || kind === 'float') && !/null/i.test(text))) return text;
    const number = isZero(request) ? 0 : at + 1;
    if (keepsElement(request)) return `((${elementSpelling(unit, array)})${number})`;
    return kind === 'list' ? `{${number}}` : String(number);
  };
  const standIns = new Map(items.map((text, at) => [text, standInFor(text, at)]));
  // Between a container's own braces, more braces would choose another constructor.
  for (const [text, standIn] of isContainer(request) ? [...standIns] : []) {
    const bare = /^\{(.*)\}$/.exec(standIn)?.[1];
    if (bare !== undefined) standIns.set(text, bare || '0').set(withoutKeyword(elementSpelling(unit, array)) + text, bare || '0');
  }
  return standIns;
}

/** A few elements show what the code does with millions. */
function forLengths(request: Request): StandIns {
  const { unit, array, sequence, place } = request;
  const lengths = sequence.dimensions.flatMap(({ length, text }) =>
    text && (length === undefined || isShortened(request)) ? text : [],
  );
  // A formula may use the length too, and must keep it.
  const asBounds = (text: string): string[] => [
    `< ${text};`,
    `[${text}]`,
    `, ${text}>`,
    `${array.name}(${text}`,
    `${array.name} + ${text}`,
  ];
  if (!sequence.items && sequence.isConcrete) {
    return new Map(lengths.flatMap((text) => asBounds(text).map((bound, at) => [bound, asBounds(String(TRIAL))[at]])));
  }
  const isParameter = (text: string): boolean => {
    const value = unit.valueOfText(text, place.offset, place.names.scope);
    return value.kind === 'unknown' && value.why.parameter !== undefined && /^\w+$/.test(text) && namesParameters(request);
  };
  return new Map((sequence.trial?.symbols ?? lengths).map((text) => [text, isParameter(text) ? text : String(TRIAL)]));
}

/** The values for an array in which each length is `TRIAL`. */
function inCorner({ dimensions, valueAt }: Sequence): Sequence['valueAt'] {
  const lengths = dimensions.map(() => Number(TRIAL));
  return (index) => valueAt(indicesOf(index, lengths).reduce((flat, each, level) => flat * dimensions[level].length! + each));
}

/** The `N` of `C<N>::t` must stay. Such a parameter gets its number from an instance instead. */
function namesParameters({ place }: Request): boolean {
  return place.role === 'static-member' || place.isVariableTemplate;
}

function isShortened({ sequence, options }: Request): boolean {
  return options.replacing !== undefined || isLong(sequence);
}

export function isLong({ count = 0 }: Sequence): boolean {
  return count > 1 << 16;
}

function forElement(request: Request): StandIns {
  const { unit, array } = request;
  if (keepsElement(request)) return new Map();
  const { type } = array.sites[0].declaration.specifiers;
  const spelling = elementSpelling(unit, array);
  const isParameter = array.element.kind === 'unknown' && array.element.why.parameter !== undefined && namesParameters(request);
  const spellings = [spelling, withoutKeyword(spelling), ...(type && isDefinition(type) ? [unit.tokens.source(type)] : [])];
  const standIns = new Map(isParameter ? [] : spellings.map((text) => [text, PLAIN_ELEMENT]));
  const isClass = type?.kind === 'named' && (array.kind === 'std-array' || isContainer(request));
  const isBehindTypedef = isClass && !isParameter && !unit.tokens.source(type).includes(spelling);
  return isBehindTypedef ? standIns.set(unit.tokens.source(type), plainTypeOf(request)) : standIns;
}

/** A statement may fill a part of an array, or what a pointer leads to. It gets a block with an array of its own. */
function ownArrayAround(request: Request, written: readonly TextRange[], { fillOffset = 0 }: Edited): TextEdit[] {
  const { start, end } = written.findLast((range) => range.start <= fillOffset)!;
  const length = isContainer(request) ? `(${trialLengths(request)[0]})` : '';
  return [
    { start, end: start, text: `\n{ ${plainTypeOf(request)} ${STAND_IN_ARRAY}${length}; ` },
    { start: end, end, text: '\n}' },
  ];
}

function isContainer({ array: { kind }, options }: Request): boolean {
  return (kind === 'vector' || kind === 'valarray') && options.replacing?.count === undefined;
}

function trialLengths(request: Request): string[] {
  const standIns = forLengths(request);
  return request.sequence.dimensions.map(({ length, text }) => {
    if (!text || (length !== undefined && !isShortened(request))) return String(length);
    const bound = `[${text}]`;
    return applyEdits(bound, substitutions(bound, [{ start: 0, end: bound.length }], standIns)).slice(1, -1);
  });
}

/** A type of the array's shape, without any name from the file. */
function plainTypeOf(request: Request): string {
  const { array, options } = request;
  const levels = options.replacing?.count === undefined ? levelsOf(array) : [];
  const element = keepsElement(request) ? spellType({ ...unqualified(array.element), alias: undefined }) : PLAIN_ELEMENT;
  return trialLengths(request).reduceRight((inner, length, level) => {
    if (level === 0 && isContainer(request)) return `std::${array.kind}<${inner}>`;
    return levels[level] === 'std-array' ? `std::array<${inner}, ${length}>` : `__typeof__(__typeof__(${inner})[${length}])`;
  }, element);
}

/** Where the edited text gives the array its type and length. */
function declarationsIn({ unit: { stream, tokens }, array }: Request, edits: readonly TextEdit[]): TextRange[] {
  const spans: Span[] = array.sites.flatMap(({ declaration, declarator }) => [declaration.specifiers, declarator]);
  return [...spans, ...(array.initializer ? [array.initializer] : [])].flatMap((span) => {
    const range = tokens.rangeOf(span);
    const outside = (offset: number): number => edits.find(({ start, end }) => start < offset && offset < end)?.end ?? offset;
    return range?.file === stream.main
      ? { start: shifted(edits, outside(range.start)), end: shifted(edits, outside(range.end)) }
      : [];
  });
}

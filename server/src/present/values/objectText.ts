// Any part of a table on one line.
import type { ElementState } from '../../arrays/contents';
import { ByteState } from '../../evaluate/memory/memory';
import type { PlacedField } from '../../types/layout';
import { isCharacter, isScalar, lengthOf, sizeOf, type ArrayType, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { clip } from '../layoutText';
import { LONGEST_STRING, stringText, type CodeUnits } from './characters';
import { bytesOf, hasFields, membersOf, unwrapped } from './fields';
import { libraryValue } from './library';
import type { Notation } from './notation';
import { isText, scalarText, stringBehind, UNKNOWN_MARK } from './scalarText';
import type { Table } from './table';

export const UNINITIALIZED_MARK = '–';

/** Something inside a table's bytes; the offset is from the table's start. */
export type Part = Pick<PlacedField, 'offset' | 'type' | 'bitField'>;

export function elementText(table: Table, index: number, width: number): string {
  const { contents } = table;
  const value = contents.valueAt(index);
  if (!value) return partText(table, { offset: contents.offsetOf(index), type: contents.element }, width);
  if (value.kind === 'unknown' && contents.stateAt(index) === 'uninitialized') return UNINITIALIZED_MARK;
  return clipValue(scalarText(value, table.notationAt(0), table.isCpp), width);
}

export function partText(table: Table, part: Part, width: number): string {
  return clipValue(known(() => fullText(table, part, width, notationIn(table, part))) ?? UNKNOWN_MARK, width);
}

export function notationIn({ contents, notationAt }: Table, { offset, type }: Part): Notation {
  return notationAt(offset % Math.ceil(contents.elementBits / 8), unwrapped(type));
}

export function stateOfPart(table: Table, part: Part): ElementState {
  return isLeftOver(table, part) ? 'unknown' : table.contents.stateOfBytes(part.offset, bytesOf(part));
}

/** Whether a union's member reaches past the one that was set. */
function isLeftOver({ contents }: Table, part: Part): boolean {
  const isWhole = isScalar(part.type) && bytesOf(part) <= 8;
  return isWhole && contents.memory.cellAt(part.offset + bytesOf(part) - 1) >> 8 === ByteState.Padding;
}

/** The characters at an offset as one literal; undefined unless all are known. With `dropsZeros`, as an initializer would give them. */
export function textAt(table: Table, offset: number, type: Type, count: number, { dropsZeros = false } = {}): string | undefined {
  const string = unitsAt(table, offset, type, Math.min(count, LONGEST_STRING));
  return string && stringText(dropsZeros ? withoutZeros(string) : string) + (count > LONGEST_STRING ? '…' : '');
}

/** The text of a character array, or of the literal that a pointer points to. */
export function stringIn(table: Table, { offset, type }: Part): CodeUnits | undefined {
  const value = type.kind === 'pointer' ? table.contents.scalarAt(offset, type) : undefined;
  if (value) return value.kind === 'address' ? stringBehind(value) : undefined;
  const isString = type.kind === 'array' && typeof type.length === 'number' && isCharacter(type.element);
  const string = isString ? unitsAt(table, offset, type.element, lengthOf(type)) : undefined;
  return string && withoutZeros(string);
}

function unitsAt({ contents }: Table, offset: number, type: Type, count: number): CodeUnits | undefined {
  const size = sizeOf(type);
  const units: number[] = [];
  while (units.length < count) {
    const value = contents.scalarAt(offset + units.length * size, type);
    if (value.kind !== 'integer') return undefined;
    units.push(Number(BigInt.asUintN(8 * size, value.value)));
  }
  return { units, size };
}

function withoutZeros({ units, size }: CodeUnits): CodeUnits {
  return { units: units.slice(0, units.findLastIndex((unit) => unit !== 0) + 1), size };
}

/** A number is never cut, since what is left would read as another number. A string is closed, or an editor would colour on. */
export function clipValue(text: string, width: number): string {
  if (/^-?\d/.test(text) || text.length <= width) return text;
  if (!/^\w*"/.test(text)) return clip(text, width);
  const kept = clip(text, width - 1).slice(0, -1);
  // An escape that is cut short would read as another character.
  const whole = kept.replace(/(?<=(?:^|[^\\])(?:\\\\)*)\\(?:[xuU][\da-f]*|[0-7]*)$/i, '');
  const isOpen = whole.replace(/\\./g, '').split('"').length % 2 === 0;
  return `${whole}${isOpen ? '"' : ''}…`;
}

function fullText(table: Table, part: Part, width: number, notation: Notation): string {
  const { offset, bitField } = part;
  const type = unwrapped(part.type);
  if (isScalar(type)) {
    const value = table.contents.scalarAt(offset, type, bitField);
    if (isLeftOver(table, part)) return 'n/a';
    return value.kind === 'unknown' && stateOfPart(table, part) === 'uninitialized'
      ? UNINITIALIZED_MARK
      : scalarText(value, notation, table.isCpp);
  }
  if (type.kind === 'array') return arrayText(table, offset, type, width, notation);
  if (type.kind !== 'record') return opaqueText(table, part);
  const inner =
    (hasFields(type) ? membersOf(type, offset) : libraryValue(table.contents, type, offset)) ?? opaqueText(table, part);
  const textOf = (member: Part, room: number): string => fullText(table, member, room, notationIn(table, member));
  if (typeof inner === 'string') return inner;
  if (!Array.isArray(inner)) return textOf(inner, width);
  return listText(
    inner.length,
    width,
    (at, room) => (type.definition.keyword === 'union' ? `.${inner[at].name} = ` : '') + textOf(inner[at], room),
  );
}

function arrayText(table: Table, offset: number, { element, length }: ArrayType, width: number, notation: Notation): string {
  const count = typeof length === 'number' ? length : 0;
  const text = isText(element, notation) ? textAt(table, offset, element, count, { dropsZeros: true }) : undefined;
  return (
    text ??
    listText(count, width, (at, room) =>
      fullText(table, { offset: offset + at * sizeOf(element), type: element }, room, notation),
    )
  );
}

function listText(count: number, width: number, itemText: (at: number, room: number) => string): string {
  const items: string[] = [];
  for (let room = width - 2; items.length < count;) {
    const reserved = items.length < count - 1 ? ', …'.length : 0;
    const item = room > reserved ? itemText(items.length, room - reserved) : undefined;
    if (item === undefined || item.length > room - reserved) return `{${[...items, '…'].join(', ')}}`;
    items.push(item);
    room -= item.length + 2;
  }
  return `{${items.join(', ')}}`;
}

/** For what has no parts that can be shown. */
function opaqueText(table: Table, part: Part): string {
  return { unknown: UNKNOWN_MARK, uninitialized: UNINITIALIZED_MARK, implicit: '{}', written: '{…}' }[stateOfPart(table, part)];
}

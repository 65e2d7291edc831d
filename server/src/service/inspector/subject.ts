// What the inspector's requests share.
import { instancesOf } from '../../arrays/instances';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { Refusal } from '../../base/refusal';
import { reasonsIn } from '../../present/hovers/subject';
import { inProgram } from '../../present/inProgram';
import { hasFields, leavesOf } from '../../present/values/fields';
import type { Notation, NotationAt } from '../../present/values/notation';
import { elementText, partText, stateOfPart, type Part } from '../../present/values/objectText';
import { isText } from '../../present/values/scalarText';
import { tableOf, type Table } from '../../present/values/table';
import type { Life, Located } from '../../program/tables';
import type { PlacedField } from '../../types/layout';
import { innermost, type Type } from '../../types/type';
import { known, quoted } from '../../types/unknown';
import type { Cell, Radix, Span } from '../protocol';

const CELL_WIDTH = 200;

export interface Subject extends Table {
  /** Empty unless the elements are structs or unions. */
  readonly fields: readonly PlacedField[];
}

/** Without a radix, values read as they were written. */
export function subjectOf(unit: Unit, array: ArrayModel, radix?: Radix): Subject {
  const table = tableOf(unit, array);
  if (!table) {
    throw new Refusal(`${quoted(array.name)} has no values to show. ${array.unknown[0] ?? 'Its size is not known here.'}`);
  }
  const notationAt: NotationAt = radix
    ? (offset, type) => inRadix(table.notationAt(offset, type), radix, type)
    : table.notationAt;
  return { ...table, notationAt, fields: fieldsOf(array) };
}

export interface Inspected extends Located {
  readonly life: Life;
  readonly showsFilled: boolean;
}

/** Like the hover, the inspector shows a table's definition, and as its set-up code leaves it. `array` has those contents. */
export function inspectedArray(asking: Unit, declared: ArrayModel, isInitial = false): Inspected {
  const found = inProgram(asking, (declared.isInTemplate && instancesOf(asking, declared).at(0)) || declared);
  const filled = isInitial ? undefined : found.filled;
  const shown = {
    contents: filled ?? found.initial,
    unknown: filled ? reasonsIn(filled) : found.unknown,
    assumes: found.assumes,
  };
  const array = Object.create(found.array, Object.getOwnPropertyDescriptors(shown)) as ArrayModel;
  return { unit: found.unit, array, life: found.life, showsFilled: filled !== undefined };
}

export function fieldsOf({ element }: ArrayModel): PlacedField[] {
  return (hasFields(element) && known(() => leavesOf(element))) || [];
}

export function partAt({ contents }: Table, index: number, field: PlacedField): Part {
  return { ...field, offset: contents.offsetOf(index) + field.offset };
}

export function cellsAt(subject: Subject, index: number, width = CELL_WIDTH): Cell[] {
  if (subject.fields.length === 0) return [{ text: elementText(subject, index, width), state: subject.contents.stateAt(index) }];
  const parts = subject.fields.map((field) => partAt(subject, index, field));
  return parts.map((part) => ({ text: partText(subject, part, width), state: stateOfPart(subject, part) }));
}

/** The part of a span that lies inside `length` things, and holds at most `most` of them. */
export function within({ start, count }: Span, length: number, most = Infinity): Span {
  const first = Math.min(Math.max(0, Math.floor(start) || 0), length);
  return { start: first, count: Math.max(0, Math.min(Math.floor(count) || 0, length - first, most)) };
}

function inRadix(written: Notation, radix: Radix, type?: Type): Notation {
  // A struct opens in decimal, and a name inside it should read as a name.
  if (radix === 'decimal' && type?.kind === 'array' && isText(innermost(type), written)) return written;
  return radix === 'decimal'
    ? { radix, names: written.names }
    : { radix, asBits: radix !== 'character', isUpperCase: written.isUpperCase };
}

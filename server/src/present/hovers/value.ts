// The hover on a value, a brace or a designator inside an initializer.
import type { Unit } from '../../arrays/unit';
import type { Entry, ListEntry, Trace } from '../../evaluate/initialize/trace';
import { initialStateOf, typeOfVariable } from '../../evaluate/variables';
import { contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { spellType } from '../../types/typeNames';
import { quoted } from '../../types/unknown';
import type { HoverContent } from '../hoverRecord';
import { lineOf } from '../places';
import { bytesOf } from '../values/fields';
import { scalarText } from '../values/scalarText';
import { rangeText, tableOf, type Table } from '../values/table';
import { arrayContent } from './array';
import { memberAround } from './members';
import { partContent } from './part';
import { memberSubject, warningsOf, type Subject } from './subject';

type Item = Entry | ListEntry;

export function hoverOnValue(unit: Unit, token: number): HoverContent | undefined {
  const variable = variableInitializedAt(unit, token);
  if (!variable) return undefined;
  const array = unit.arrayOf(variable);
  if (!array && typeOfVariable(unit.machine, variable).kind !== 'record') return undefined;
  const trace = array?.trace ?? initialStateOf(unit.machine, variable).trace;
  const item = itemAt(trace, token);
  if (!item) return undefined;

  const member = array ? undefined : memberAround(unit, variable, item.offset);
  const subject = array
    ? { array, name: array.name, table: tableOf(unit, array), warnings: warningsOf(array, []), remarks: [] }
    : member && memberSubject(unit, member, true);
  const part = { ...item, offset: item.offset - (member?.offset ?? 0) };
  const size = subject?.table?.contents.memory.size ?? 0;
  if (!subject?.table || subject.table.contents.elementBits === 1 || part.offset + bytesOf(part) > size) return undefined;
  const isWhole = bytesOf(part) === size && subject.table.contents.count > 1;
  if (isWhole) return { ...arrayContent(unit, subject), isInspectable: false };
  return {
    ...partContent(unit, subject.name, subject.table, part),
    warnings: [
      ...reasonsOf(subject, part),
      ...changeWarnings(item),
      ...subject.warnings.filter((each) => subject.array.assumes.includes(each)),
    ],
    remarks: [...rangeRemarks(trace, item, subject.table, member?.offset), ...overrideRemarks(unit, trace, item)],
  };
}

function variableInitializedAt({ outline }: Unit, token: number): Variable | undefined {
  const visit = outline.at(token);
  const declarators = visit?.statement.kind === 'simple' ? visit.statement.declarators : [];
  const declarator = declarators.find(({ initializer }) => initializer && contains(initializer, token));
  return visit && declarator && outline.variableOf(visit, declarator);
}

function itemAt(trace: Trace, token: number): Item | undefined {
  const isOnList = ({ start, end, designators }: ListEntry): boolean =>
    token === start || token === end - 1 || (designators.length > 0 && designators[0].start <= token && token < start);
  return trace.atToken(token) ?? trace.lists.findLast((list, at) => at > 0 && isOnList(list));
}

function reasonsOf({ table }: Subject, part: Item): string[] {
  const reasons = table?.contents.memory.slice(part.offset, bytesOf(part)).reasons() ?? [];
  return reasons.slice(0, 1).map(({ reason }) => reason);
}

function changeWarnings(item: Item): string[] {
  if (!('changedFrom' in item) || !item.changedFrom) return [];
  const type = spellType(item.type) + (item.bitField ? ` : ${item.bitField.width}` : '');
  return [`It is written as ${scalarText(item.changedFrom, { radix: 'decimal' }, false)}, which ${quoted(type)} cannot hold.`];
}

function rangeRemarks({ ranges }: Trace, item: Item, table: Table, base = 0): string[] {
  const range = ranges.find(({ value }) => contains(value, item.start));
  const stride = table.contents.elementBits / 8;
  if (!range || range.stride !== stride) return [];
  return [`The range repeats it over ${quoted(rangeText(table, (range.offset - base) / stride, range.count))}.`];
}

function overrideRemarks(unit: Unit, trace: Trace, item: Item): string[] {
  const end = item.offset + bytesOf(item);
  const later = trace.overrides.findLast(
    ({ start, offset, size }) => start >= item.end && offset < end && item.offset < offset + size,
  );
  return later ? [`Line ${lineOf(unit, later.start)} sets it again; this is the value that remains.`] : [];
}

// A row with fewer values or fields than all the others.
import type { ArrayModel } from '../../arrays/model';
import type { ListEntry } from '../../evaluate/initialize/trace';
import type { Memory } from '../../evaluate/memory/memory';
import { counted } from '../../present/layoutText';
import { isCharacter, sizeOf } from '../../types/type';
import { quoted } from '../../types/unknown';
import type { Report } from '../rule';
import { isZero, pathTo, type Initialized } from './initialized';
import { listed } from './words';

/** The share of its values that a list must have, to seem meant as a full one. */
export const NEARLY_FULL = 0.75;

export function* shortRows(initialized: Initialized, array: ArrayModel, rows: readonly ListEntry[]): Generator<Report> {
  const { memory } = initialized;
  const type = rows[0]?.type;
  if (
    !type ||
    rows.some((row) => row.isDesignated) ||
    (type.kind === 'record' && type.definition.keyword === 'union') ||
    isCharacter(array.element)
  ) {
    return;
  }
  const fields =
    type.kind === 'record' ? type.definition.layout().fields.filter((field) => field.name || !field.bitField) : undefined;
  const width = fields?.length ?? (type.kind === 'array' ? Number(type.length) : 0);
  const size = sizeOf(type);
  const full = rows.filter((row) => row.reached >= width);
  const short = rows.filter((row) => row.reached < width && !isZero(memory, row.offset, size));
  if (full.length < 2 || short.length > Math.max(1, Math.min(2, full.length / 8))) return;
  for (const row of short) {
    const isTerminator =
      row === rows.at(-1) && fields !== undefined && (row.reached === 1 || isZero(memory, row.offset, sizeOf(fields[0].type)));
    const hasDefault = fields?.[row.reached].variable?.sites[0]?.declarator.initializer !== undefined;
    const endsInMark = !fields && endsAsTheOthers(memory, row, full, size / width);
    if (
      isTerminator ||
      endsInMark ||
      hasDefault ||
      row.reached < (fields ? width / 2 : Math.min(width - 1, NEARLY_FULL * width))
    ) {
      continue;
    }
    const from = fields ? fields[row.reached].offset : (row.reached * size) / width;
    const isEverZero = full.some((other) => isZero(memory, other.offset + from, size - from));
    // Rows that differ in length on purpose do so in more than one value, and more than once.
    const isLoneSlip = short.length === 1 && row.reached === width - 1 && full.length >= 3 && array.isConst;
    const lacking = fields?.slice(row.reached) ?? [];
    // A pointer or a struct at the end of a row is an option.
    const isNumber = /^(integer|float|enum)$/.test((lacking[0]?.type ?? array.element).kind);
    const lack = fields
      ? `${listed(lacking.map(({ name }) => name))} ${lacking.length > 1 ? 'are' : 'is'} left zero`
      : 'the rest is zero';
    yield {
      at: row,
      message: `${quoted(pathTo(initialized, row.offset, size))} has ${counted(row.reached, 'value')} where the other rows have ${width}: ${lack}.`,
      isHint: !isLoneSlip || (isEverZero && width < 8) || !isNumber,
    };
  }
}

/** Each row is a sequence of its own length, with the same end mark. */
function endsAsTheOthers(memory: Memory, row: ListEntry, others: readonly ListEntry[], stride: number): boolean {
  const lastAt = ({ offset, reached }: ListEntry): number => offset + (reached - 1) * stride;
  const lastOf = (each: ListEntry): string => Array.from({ length: stride }, (_, at) => memory.cellAt(lastAt(each) + at)).join();
  return others.length > 3 && !isZero(memory, lastAt(row), stride) && others.every((other) => lastOf(other) === lastOf(row));
}

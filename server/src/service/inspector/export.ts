// An array as the contents of a file.
import type { Contents } from '../../arrays/contents';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { decode } from '../../present/values/characters';
import { stringIn } from '../../present/values/objectText';
import { product } from '../../present/values/table';
import type { ExportFormat, Radix } from '../protocol';
import { cellsAt, partAt, subjectOf, type Subject } from './subject';

const MOST_CELLS = 1 << 22;
const CELL_WIDTH = 1 << 20;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/;

/** A string is its own characters, rather than a C literal. Undefined where there is no value. */
type Datum = { readonly text: string; readonly isString: boolean } | undefined;

export function exportArray(unit: Unit, array: ArrayModel, { format, radix }: { format: ExportFormat; radix: Radix }): string {
  const subject = subjectOf(unit, array, format === 'json' ? 'decimal' : radix);
  if (format === 'binary') return base64Of(subject.contents);
  const cells = subject.contents.count * Math.max(1, subject.fields.length);
  if (cells > MOST_CELLS) throw new Refusal(`It has more values than the limit of ${MOST_CELLS} for an export.`);
  return `${format === 'csv' ? csvOf(subject) : jsonOf(subject, 0, 0)}\n`;
}

/** Padding is written as zero. Any other byte without a value stops the export, since a zero there would be a guess. */
function base64Of(contents: Contents): string {
  if (contents.memory.size > LIMITS.printedBytes) {
    throw new Refusal(`It is larger than the limit of ${LIMITS.printedBytes >> 20} MiB for an export.`);
  }
  const hex = contents.hex().replaceAll('_', '0');
  const missing = /[&u?]/.exec(hex);
  if (missing) {
    const why = { '&': 'part of an address that the linker sets', 'u': 'uninitialized', '?': 'unknown' }[missing[0]];
    throw new Refusal(`Byte ${missing.index / 2} is ${why}, so there is no exact binary to export.`);
  }
  return btoa(hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));
}

/** Structs get a heading and a line each; other tables a line for each row of the last dimension. */
function csvOf(subject: Subject): string {
  const { contents, dimensions, fields } = subject;
  const perLine = fields.length === 0 && dimensions.length > 1 ? dimensions[dimensions.length - 1] : 1;
  const lines = fields.length > 0 ? [fields.map(({ name }) => csvField(name)).join()] : [];
  for (let start = 0; start < contents.count; start += perLine) {
    const data = Array.from({ length: perLine }, (_, step) => dataAt(subject, start + step)).flat();
    lines.push(data.map(csvValue).join());
  }
  return lines.join('\n');
}

/** The float `-inf` is a number, but the string "-inf" is text like any other. */
function csvValue(datum: Datum): string {
  return datum?.text === '-inf' && !datum.isString ? datum.text : csvField(datum?.text ?? '');
}

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
function csvField(text: string): string {
  if (NUMBER.test(text)) return text;
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function jsonOf(subject: Subject, rank: number, start: number): string {
  const { dimensions, fields } = subject;
  if (rank === dimensions.length) {
    const values = dataAt(subject, start).map(jsonValue);
    return fields.length === 0
      ? values[0]
      : `{${values.map((value, at) => `${JSON.stringify(fields[at].name)}: ${value}`).join(', ')}}`;
  }
  const stride = product(dimensions.slice(rank + 1));
  const items = Array.from({ length: dimensions[rank] }, (_, at) => jsonOf(subject, rank + 1, start + at * stride));
  return rank === 0 && (dimensions.length > 1 || fields.length > 0) ? `[\n  ${items.join(',\n  ')}\n]` : `[${items.join(', ')}]`;
}

/** Numbers are copied as text, so that 64-bit integers keep every digit. */
function jsonValue(datum: Datum): string {
  if (!datum || (!datum.isString && /^(NULL|nullptr)$/.test(datum.text))) return 'null';
  return !datum.isString && NUMBER.test(datum.text) ? datum.text : JSON.stringify(datum.text);
}

function dataAt(subject: Subject, index: number): Datum[] {
  const { contents, fields } = subject;
  return cellsAt(subject, index, CELL_WIDTH).map(({ text, state }, at) => {
    if (state === 'unknown' || state === 'uninitialized') return undefined;
    const string = stringIn(
      subject,
      fields[at] ? partAt(subject, index, fields[at]) : { offset: contents.offsetOf(index), type: contents.element },
    );
    const codePoints = string && decode(string);
    return { text: codePoints?.map((code) => String.fromCodePoint(code)).join('') ?? text, isString: string !== undefined };
  });
}

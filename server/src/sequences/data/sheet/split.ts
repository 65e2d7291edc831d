// Text into rows of cells.
import Papa from 'papaparse';
import { quote } from '../../tokens';
import { badData } from '../badData';
import { isNumber } from './numbers';

export interface Row {
  /** From 1, as a spreadsheet counts. */
  readonly number: number;
  /** Without the empty ones at its end. */
  readonly cells: readonly string[];
}

export interface Sheet {
  /** Without the empty ones. */
  readonly rows: readonly Row[];
  /** A space stands for any white space. `ONE_COLUMN` where there is none. */
  readonly delimiter: string;
}

/** What the array says about a text that can be split in two ways. */
export interface Expectation {
  readonly hasColumns: boolean;
  readonly takesFractions: boolean;
  readonly count?: number;
}

export const ONE_COLUMN = '\x1f';
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLED_CHARACTERS = 1 << 16;
const SAMPLED_ROWS = 200;
/** Excel's way to name the delimiter. */
const DIRECTIVE = /^"?sep=(.)"?(?=\n)/i;

/** With `\n` for every line end. */
export function normalized(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    .replace(/\cZ\s*$/, '');
}

export function splitSheet(text: string, delimiter: string): Sheet {
  const body = text.replace(DIRECTIVE, '');
  const { records, broken } = recordsOf(body, delimiter);
  if (broken !== undefined) badData(`Row ${broken + 1}: a quoted cell does not end where its closing quote should be.`);
  // The parser does not tell which cells were quoted, and only those keep the spaces at their ends.
  const padded = new Set(body.match(/"(?:[^"]|"")*"/g)?.filter((cell) => /^"\s|\s"$/.test(cell)));
  const trimmed = (cell: string): string => {
    const bare = cell.trim();
    return bare === cell || isNumber(bare) || !padded.has(`"${cell.replaceAll('"', '""')}"`) ? bare : cell;
  };
  // In a single column, programs write an empty cell as a pair of quotes, to tell it from an empty row.
  const lines =
    delimiter === ONE_COLUMN && body.includes('""')
      ? body.replace(/"(?:[^"]|"")*"/g, (cell) => cell.replaceAll('\n', '')).split('\n')
      : [];
  const rows: Row[] = [];
  records.forEach((record, index) => {
    const cells = record.map(trimmed);
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ number: index + 1, cells });
    else if (lines[index] === '""') rows.push({ number: index + 1, cells: [''] });
  });
  return { rows, delimiter };
}

function recordsOf(text: string, delimiter: string): { records: string[][]; broken?: number } {
  if (delimiter === ' ') return { records: text.split('\n').map((line) => line.trim().split(/[ \t]+/)) };
  // People put a space between a comma and the quote that opens a cell.
  const cellsInQuotes = new RegExp(`(^|[\\n${delimiter.replace(/[\\\]^-]/, '\\$&')}]) *("(?:[^"]|"")*")`, 'g');
  const tight = text.includes(' "') ? text.replace(cellsInQuotes, '$1$2') : text;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  return { records: data, broken: errors.find(({ type }) => type === 'Quotes')?.row };
}

/** The one that gives most rows the same number of cells. */
export function delimiterOf(text: string, expectation: Expectation, mayBeComma: boolean): string {
  const named = DIRECTIVE.exec(text)?.[1];
  if (named) return named;
  const end = text.indexOf('\n', SAMPLED_CHARACTERS);
  const sample = end < 0 ? text : text.slice(0, end);
  const lines = sample.split('\n').map((line) => line.trim());
  const candidates = DELIMITERS.filter((each) => (each === ',' ? mayBeComma : each !== '\t' || !/[,;]\t+\S/.test(sample)));
  const [best] = candidates
    .map((delimiter) => ({ delimiter, share: shareOfEvenRows(sample, delimiter) }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  const hasSpaces = lines.some((line) => /\S[ \t]+\S/.test(line) && line.split(/[ \t]+/).every(isNumber));
  const hasLoneCommas = mayBeComma && lines.some((line) => /^[-+]?[\d.]+, ?[-+\d]|\d,$/.test(line));
  const delimiter = best?.delimiter ?? (hasLoneCommas ? ',' : hasSpaces ? ' ' : ONE_COLUMN);
  const isInNumbers = delimiter === ',' || delimiter === ' ';
  if (delimiter === ',' && hasSpaces && expectation.takesFractions && isSpacedDecimals(lines)) return ' ';
  return isInNumbers && isOneColumn(text, delimiter, expectation) ? ONE_COLUMN : delimiter;
}

/** `1,5 2,25` */
function isSpacedDecimals(lines: readonly string[]): boolean {
  return lines.every((line) => !/\d/.test(line) || line.split(/[ \t]+/).every(isNumber));
}

function shareOfEvenRows(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', skipEmptyLines: 'greedy', preview: SAMPLED_ROWS });
  // Titles stand above the data, and may outnumber it.
  const start = data.findIndex((cells) => cells.some((cell) => isNumber(cell.trim())));
  const widths = data.slice(Math.max(0, start - 1)).map(({ length }) => length);
  const width = commonest(widths);
  return width > 1 ? widths.filter((each) => each === width).length / widths.length : 0;
}

/** Of equally common numbers, the largest. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const each of numbers) counts.set(each, (counts.get(each) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Whether lines such as `1,5` or `1 000` are one number each. Refuses where nothing tells. */
function isOneColumn(text: string, delimiter: string, { hasColumns, takesFractions, count }: Expectation): boolean {
  const lines = text.split('\n').map((line) => line.trim());
  const start = lines.findIndex(isNumber);
  const numbers = lines.slice(start).filter((line) => line !== '');
  if (start < 0 || !numbers.every(isNumber)) return false;
  const heading = lines.slice(0, start).findLast((line) => line !== '');
  if (heading !== undefined && /^[^\d]/.test(heading)) return !heading.replace(/"[^"]*"/g, '').includes(delimiter) && !hasColumns;
  if (heading !== undefined || hasColumns || numbers.length === 1) return false;
  if (count !== undefined) return count === numbers.length;
  const widths = new Set(numbers.map((line) => line.split(delimiter).length));
  const isNarrow = Math.max(...widths) === 2;
  if (delimiter === ',' && takesFractions && isNarrow) return true;
  const hasPaddedGroup = numbers.some((line) => line.includes(`${delimiter}0`) && /[, ]0\d\d/.test(line));
  if (!hasPaddedGroup && !(isNarrow && (delimiter === ',' || widths.size > 1))) return false;
  const at = lines.findIndex((line, index) => index >= start && line.includes(delimiter));
  return badData(`Row ${at + 1}: ${quote(lines[at])} may be one number or several. Give the array a length, which decides it.`);
}

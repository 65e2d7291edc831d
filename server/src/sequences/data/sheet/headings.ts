// Where the data of a sheet begins, and which column a name means.
import { sampleIndices } from '../../shape';
import { didYouMean } from '../../spelling';
import { quote } from '../../tokens';
import { badData } from '../badData';
import { isNumber } from './numbers';
import { commonest, type Row, type Sheet } from './split';

export interface Body {
  readonly heading?: Row;
  readonly rows: readonly Row[];
  /** Set where no cell is a number, so that nothing tells a heading from the first row. */
  readonly isAllText?: boolean;
}

const SEARCHED_ROWS = 200;
const LISTED_HEADINGS = 12;
/** A spoilt or missing value, which must not pass for a heading. */
const LOOKS_LIKE_VALUE = /^(?:[-+−.,$€£(<>~]*\s*\d|#(?:N\/A|\w+[!?]|DIV)|(?:n\/?a|nan|null|none|[-+]?inf|[-–—?]+)$)/i;

export function isValue(cell = ''): boolean {
  return isNumber(cell) || /^(?:true|false)$/i.test(cell);
}

/** Below a given row; 0 stands for none. */
export function bodyBelow({ rows }: Sheet, number: number): Body {
  const heading = rows.find((row) => row.number === number);
  if (number > 0 && !heading) badData(`Row ${number} is empty, so it is no heading.`);
  return { heading, rows: rows.filter((row) => row.number > number) };
}

/** The data begins where the columns that mostly hold numbers all do. Of the text above, the last full row is the heading. */
export function bodyOf(sheet: Sheet): Body {
  const { rows } = sheet;
  // The upper half of a short sheet may be all titles.
  const lower = rows.slice(rows.length >> 1);
  const sample = sampleIndices(lower.length, 32).map((index) => lower[index].cells);
  const width = commonest(sample.map(({ length }) => length));
  const numeric = Array.from({ length: width }, (_, column) => column).filter(
    (column) => 2 * sample.filter((cells) => isValue(cells[column])).length >= sample.length,
  );
  if (numeric.length === 0) return { rows: rows.slice(rows.findIndex(({ cells }) => cells.length >= width)), isAllText: true };
  const isText = ({ cells }: Row): boolean =>
    !numeric.some((column) => isValue(cells[column])) && !cells.filter(Boolean).every((cell) => LOOKS_LIKE_VALUE.test(cell));
  const first = rows.findIndex(({ cells }) => numeric.every((column) => isValue(cells[column])));
  const above = rows.slice(0, first < 0 ? rows.length >> 1 : first);
  const full = above.filter((row) => isText(row) && row.cells.length >= width);
  // `about 15` below a heading is a spoilt value rather than a second heading.
  const isSpoilt = (row: Row, at: number): boolean =>
    full[at - 1]?.number === row.number - 1 && numeric.every((column) => /(?<![\p{L}\d_])\d/u.test(row.cells[column]));
  const heading = full.findLast((row, at) => !isSpoilt(row, at));
  if (heading) return bodyBelow(sheet, heading.number);
  const titles = above.findIndex((row) => !isText(row));
  return { rows: rows.slice(titles < 0 ? above.length : titles) };
}

/** Below the row that has most of the names. Undefined if no row has any. */
export function bodyNamed(sheet: Sheet, names: readonly string[]): Body | undefined {
  const usual = bodyOf(sheet);
  const rankOf = (row: Row): number[] => [
    names.filter((name) => columnsNamed(row, name).length > 0).length,
    Number(row === usual.heading),
    row.cells.length,
  ];
  const above = sheet.rows
    .slice(0, SEARCHED_ROWS)
    .filter((row) => usual.isAllText || row.number <= (usual.rows[0]?.number ?? Infinity));
  const [best] = above
    .map((row) => ({ row, rank: rankOf(row) }))
    .filter(({ rank }) => rank[0] > 0)
    .sort((a, b) => b.rank.map((each, at) => each - a.rank[at]).find(Boolean) ?? 0);
  return best && bodyBelow(sheet, best.row.number);
}

const letters = (text: string): string =>
  text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
const withoutUnit = (text: string): string => text.replace(/\s*(?:\(.*\)|\[.*\])\s*$/, '');

/** From the strictest reading to the loosest: `Raw value (mV)` is also `raw_value`, and the field `origin.x` is also `x`. */
const READINGS: readonly ((cell: string, name: string) => boolean)[] = [
  (cell, name) => cell === name,
  (cell, name) => letters(name) !== '' && letters(cell) === letters(name),
  (cell, name) => letters(name) !== '' && letters(withoutUnit(cell)) === letters(name),
  (cell, name) => /^\w[\w[\]]*\.[\w.]+$/.test(name) && letters(withoutUnit(cell)) === letters(name.split('.').at(-1)!),
];

function columnsNamed({ cells }: Row, name: string): number[] {
  const matches = READINGS.map((means) => cells.flatMap((cell, column) => (means(cell, name) ? [column] : [])));
  return matches.find(({ length }) => length > 0) ?? [];
}

/** @param remedy A sentence for when there is no such column. */
export function columnNamed({ heading }: Body, name: string, remedy = ''): number {
  if (!heading) badData(`No row has the heading ${quote(name)}. Give the column by its number, from 1.`);
  const [column, other] = columnsNamed(heading, name);
  if (column === undefined) {
    const hint = didYouMean(name, heading.cells) || remedy;
    badData(`Row ${heading.number}: no column is headed ${quote(name)}. There are ${headingsOf(heading)}.${hint}`);
  }
  if (other !== undefined) {
    badData(
      `Row ${heading.number}: columns ${column + 1} and ${other + 1} are both headed ${quote(name)}. Give one by its number.`,
    );
  }
  return column;
}

export function headingsOf({ cells }: Row): string {
  const named = cells.filter(Boolean).map((cell) => quote(cell));
  return [...named.slice(0, LISTED_HEADINGS), ...(named.length > LISTED_HEADINGS ? ['…'] : [])].join(', ');
}

// Which cells of a sheet go to which elements.
import { BoundedCache } from '../../../base/boundedCache';
import { LIMITS } from '../../../base/limits';
import { type Draft, literalOnly } from '../../forms/draft';
import { repeated } from '../../forms/list';
import { numberLiteral } from '../../literals';
import type { Field, SequenceContext } from '../../sequence';
import { countOf, isOpen, requireRowsOf, sampleIndices, withExactCount } from '../../shape';
import { quote } from '../../tokens';
import { badData, blamingData } from '../badData';
import { Cells } from './cells';
import { type Body, bodyBelow, bodyNamed, bodyOf, columnNamed, headingsOf, isValue } from './headings';
import type { Mark } from './numbers';
import { characterRows, type Position, radixOf, records, type Traits } from './records';
import { delimiterOf, type Expectation, normalized, type Sheet, splitSheet } from './split';

export interface SheetRequest {
  readonly text: string;
  /** By heading, or by number from 1. None stands for all. */
  readonly columns: readonly (string | number)[];
  /** The row of the headings; 0 for none. */
  readonly heading?: number;
  /** The last row of the data. */
  readonly last?: number;
  readonly decimal?: Mark;
  readonly delimiter?: string;
  /** Absent for pasted text. */
  readonly recipe?: string;
}

/** What a sheet has to choose from. */
export interface Outline {
  readonly columns: readonly { readonly number: number; readonly heading?: string; readonly isText: boolean }[];
  /** Below the heading. */
  readonly rows: number;
  /** Whether they all have as many cells. */
  readonly isEven: boolean;
  /** Set where the first row may or may not be a heading: its number. */
  readonly doubtfulHeading?: number;
}

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|average|mean|summe|gesamt|mittelwert|somme|totale|totaal|suma|итого|合计|合計)\s*:?$/iu;
/** Up to this many pasted numbers can also be written as code. */
const LONGEST_IN_CODE = 4096;
/** `stale-table` reads the same file again after each edit of the source. */
const recent = new BoundedCache<string, { text: string; sheet: Sheet }>(LIMITS.dataCharacters, ({ text }) => text.length);

function sheetOf({ text, decimal, delimiter }: Omit<SheetRequest, 'columns'>, expectation: Expectation): Sheet {
  if (text.length > LIMITS.dataCharacters) badData(`The data is larger than the limit of ${LIMITS.dataCharacters >> 20} MiB.`);
  const key = JSON.stringify([text.length, decimal, delimiter, expectation]);
  if (recent.get(key)?.text !== text) {
    if (/^PK\cC\cD|\0/.test(text)) badData('The file is not text. Save the sheet as CSV.');
    const lines = normalized(text);
    recent.set(key, { text, sheet: splitSheet(lines, delimiter ?? delimiterOf(lines, expectation, decimal !== ',')) });
  }
  const { sheet } = recent.get(key)!;
  return sheet.rows.length > 0 ? sheet : badData('The data is empty.');
}

export function outlineOf(text: string): Outline {
  const { heading, rows, isAllText } = bodyOf(sheetOf({ text }, { hasColumns: false, takesFractions: true }));
  const headings = (isAllText ? rows[0] : heading)?.cells;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const sample = sampleIndices(rows.length, 256).map((index) => rows[index].cells);
  const isText = (column: number): boolean => {
    const filled = sample.map((cells) => cells[column]).filter(Boolean);
    return filled.length > 0 && 2 * filled.filter(isValue).length <= filled.length;
  };
  const columns = Array.from({ length: width }, (_, column) => ({
    number: column + 1,
    heading: headings?.[column] || undefined,
    isText: isText(column),
  }));
  return {
    columns: columns.filter(({ number }) => rows.some(({ cells }) => cells[number - 1])),
    rows: rows.length,
    isEven: rows.every(({ cells }) => cells.length === width),
    doubtfulHeading: isAllText ? rows[0].number : undefined,
  };
}

export function fromSheet(request: SheetRequest, context: SequenceContext): Draft {
  const { element, dimensions } = context;
  const fields = context.fields();
  const named = fields?.filter(({ name }) => name !== '') ?? [];
  const whole = sheetOf(request, {
    hasColumns: named.length > 1 || dimensions.length > 1 || request.columns.length > 1 || Number(request.columns[0]) > 1,
    takesFractions: element.kind === 'float' && request.columns.length === 0,
    count: countOf(dimensions),
  });
  const { last } = request;
  const sheet = last === undefined ? whole : { ...whole, rows: whole.rows.filter(({ number }) => number <= last) };
  return blamingData(() => {
    if (sheet.rows.length === 0) badData(`There is no data up to row ${last}.`);
    const body = bodyFor(sheet, request, named, context);
    if (body.rows.length === 0) badData(`There is no data below the heading in row ${body.heading?.number}.`);
    requireSoundRows(body);
    if (last === undefined) requireNoTotals(body);
    const columns = columnsFor(body, request, named);
    const cells = new Cells(body, sheet.delimiter, request.recipe === undefined, request.decimal);
    const traits: Traits = { kind: request.recipe ? 'preset' : 'list', recipe: request.recipe };
    const isRecord = named.length > 0 || (!fields && columns.length > 1 && body.rows.length > 1);
    if (!isRecord) return elements(cells, positionsOf(sheet, body, columns, request, context), fields?.[0], context, traits);
    const rows = body.rows.map((row) => columns.map((column): Position => [row, column]));
    return records(cells, rows, fields ?? columns.map((column) => argumentFor(rows[0][0][0].cells[column])), context, traits);
  });
}

/** What a class makes of a cell is up to its constructors. */
function argumentFor(cell: string): Field {
  return { name: '', prefix: isValue(cell) ? undefined : '' };
}

function bodyFor(sheet: Sheet, request: SheetRequest, fields: readonly Field[], context: SequenceContext): Body {
  if (request.heading !== undefined) return bodyBelow(sheet, request.heading);
  const names =
    request.columns.length > 0 ? request.columns.filter((each) => typeof each === 'string') : fields.map(({ name }) => name);
  const body = (names.length > 0 && bodyNamed(sheet, names)) || bodyOf(sheet);
  const { element } = context;
  const takesOnlyNumbers =
    element.kind === 'float' || (element.kind === 'integer' && element.bits > 8 && !element.enumerators && !element.isCharacter);
  if (!body.isAllText || (takesOnlyNumbers && names.length === 0)) return body;
  const [first] = body.rows;
  const [{ length }] = context.dimensions;
  if (length === body.rows.length) return body;
  if (length === body.rows.length - 1 || request.columns.some((each) => typeof each === 'string')) {
    return bodyBelow(sheet, first.number);
  }
  return badData(
    `Row ${first.number}: ${quote(first.cells.join(', '))} may be a heading or data. Name the column, or add heading=${first.number} or heading=0.`,
  );
}

/** A row with more cells than the heading has an unquoted delimiter, which shifts its columns. */
function requireSoundRows({ heading, rows }: Body): void {
  const long = heading && rows.find(({ cells }) => cells.length > heading.cells.length);
  if (long) {
    badData(
      `Row ${long.number} has ${long.cells.length} cells, and the heading in row ${heading.number} has ${heading.cells.length}.`,
    );
  }
}

function requireNoTotals({ rows }: Body): void {
  const total = rows
    .slice(1)
    .slice(-3)
    .find(({ cells }) => TOTAL.test(cells.find(Boolean) ?? '') && cells.some(isValue));
  if (!total) return;
  const label = quote(total.cells.find(Boolean)!);
  badData(
    `Row ${total.number}: ${label} looks like a summary of the rows above. Remove it, or give the last row of the data, as in last=${total.number - 1}.`,
  );
}

/** From 0. */
function columnsFor(body: Body, { columns }: SheetRequest, fields: readonly Field[]): number[] {
  const width = body.rows.reduce((most, { cells }) => Math.max(most, cells.length), body.heading?.cells.length ?? 0);
  const numbered = (number: number): number =>
    number >= 1 && number <= width ? number - 1 : badData(`There is no column ${number}: they count from 1 to ${width}.`);
  const remedy = ' To match the columns yourself, list them in the order of the fields, as in csv("data.csv", 2, 1).';
  const margin = body.rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), width);
  const chosen =
    columns.length > 0
      ? columns.map((each) => (typeof each === 'string' ? columnNamed(body, each) : numbered(each)))
      : body.heading && fields.length > 0
        ? fields.map(({ name }) => columnNamed(body, name, remedy))
        : Array.from({ length: width - margin }, (_, column) => margin + column);
  if (fields.length > 0 && chosen.length !== fields.length) {
    badData(
      `The data has ${chosen.length} ${chosen.length === 1 ? 'column' : 'columns'} for the ${fields.length} fields ${fields.map(({ name }) => quote(name)).join(', ')}.`,
    );
  }
  const twice = chosen.findIndex((column, at) => chosen.indexOf(column) < at);
  if (twice >= 0 && columns.length === 0) badData(`${quote(fields[twice].name)} needs a column of its own.${remedy}`);
  return chosen;
}

/** Row after row. */
function positionsOf(
  sheet: Sheet,
  { heading, rows }: Body,
  columns: readonly number[],
  request: SheetRequest,
  context: SequenceContext,
): Position[] {
  const isAll = request.columns.length === 0;
  if (
    isAll &&
    heading &&
    columns.length > 1 &&
    context.dimensions.length === 1 &&
    (isOpen(context) || context.dimensions[0].length === rows.length) &&
    rows.length > 1
  ) {
    badData(`Name one of the columns ${headingsOf(heading)}, as in csv(…, ${JSON.stringify(heading.cells[columns[0]])}).`);
  }
  // Numbers that are wrapped over lines need not fill the last one, nor any where they were typed.
  const isTyped = request.recipe === undefined && /[ ,]/.test(sheet.delimiter);
  const mayBeShort = (at: number): boolean =>
    isAll && !heading && (isTyped || (at === rows.length - 1 && /[ ,]/.test(sheet.delimiter)));
  const positions: Position[] = [];
  rows.forEach((row, at) => {
    for (const column of columns) if (column < row.cells.length || !mayBeShort(at)) positions.push([row, column]);
  });
  if (rows.length > 1 && positions.length === rows.length * columns.length) requireRowsOf(context, 'The data', columns.length);
  return positions;
}

/** One element for each cell. */
function elements(
  cells: Cells,
  positions: readonly Position[],
  field: Field | undefined,
  open: SequenceContext,
  traits: Traits,
): Draft {
  const { element } = open;
  const [row, column] = positions[0];
  if (element.kind === 'pointer' || element.kind === 'other') {
    return records(
      cells,
      positions.map((position) => [position]),
      [field ?? argumentFor(row.cells[column])],
      open,
      traits,
    );
  }
  const isCharacters = element.kind === 'integer' && open.dimensions.length > 1 && (element.isCharacter || element.bits === 8);
  const isText = ([{ cells: own }, at]: Position): boolean => !isValue(own[at]);
  if (
    isCharacters &&
    !element.isBool &&
    !element.enumerators &&
    (element.isCharacter ? positions.some(isText) : positions.every(isText))
  ) {
    return characterRows(cells, positions, field?.prefix ?? '', open, traits);
  }
  const read = cells.numbers(element, [...new Set(positions.map(([, each]) => each))]);
  const values = positions.map((position) => read(...position));
  const [context, radix] = [withExactCount(open, 'The data', values.length), radixOf(positions)];
  if (!traits.recipe && values.length <= LONGEST_IN_CODE) {
    return repeated(
      'list',
      values.map((value) => ({ value, radix })),
      context,
    );
  }
  return literalOnly('Data', context, {
    ...traits,
    radix,
    valueAt: (index) => values[index],
    literalAt: (index, wanted = radix) => numberLiteral(values[index], context, wanted),
  });
}

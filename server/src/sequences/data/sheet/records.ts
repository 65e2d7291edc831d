// Rows as structs, and text as strings.
import { type Draft, literalOnly, within } from '../../forms/draft';
import { PLACEHOLDER } from '../../forms/fields';
import { numberLiteral, stringLiteral } from '../../literals';
import { type Field, PLACEHOLDERS, type Sequence, type SequenceContext } from '../../sequence';
import { withExactCount } from '../../shape';
import { badData } from '../badData';
import type { Cells, Reader } from './cells';
import type { Row } from './split';

export type Traits = Pick<Sequence, 'kind' | 'recipe'>;

/** A cell: its row, and its column. */
export type Position = readonly [Row, number];

const EMPTY_STRING = /(?:u8|[uUL])?""/;
const HOLE = new RegExp(`${PLACEHOLDER.source}|${EMPTY_STRING.source}`);
const utf8 = new TextEncoder();

/** One element for each row of cells, which has a cell for each field. */
export function records(
  cells: Cells,
  rows: readonly (readonly Position[])[],
  fields: readonly Field[],
  open: SequenceContext,
  traits: Traits,
): Draft {
  const context = withExactCount(open, 'The data', rows.length);
  const hasFraction = (at: number): boolean => rows.some(({ [at]: [row, column] }) => /[.,]/.test(row.cells[column] ?? ''));
  const holes = fields.map(({ prefix }, at) =>
    prefix === undefined ? PLACEHOLDERS[hasFraction(at) ? 'float' : 'integer'] : `${prefix}""`,
  );
  const listOf = (items: readonly string[]): string =>
    fields.length === 1 && fields[0].name === '' ? items[0] : `{${items.join(', ')}}`;
  const { text, slots } = context.initializer(listOf(holes));
  const numberSlots = [...slots];
  const readers = fields.map(({ prefix }, at): Reader<string> => {
    if (prefix === undefined) {
      const field = within(context, numberSlots.shift()!);
      const columns = [...new Set(rows.map((positions) => positions[at][1]))];
      const [read, radix] = [cells.numbers(field.element, columns), radixOf(rows.map((positions) => positions[at]))];
      return (row, column) => numberLiteral(read(row, column), field, radix);
    }
    // What has room for the longest string has room for all.
    const sizeOf = ([row, column]: Position): number => utf8.encode(row.cells[column] ?? '').length;
    const longest = rows.map((positions) => positions[at]).reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
    cells.placing((cell) => context.initializer(listOf(holes.with(at, stringLiteral(cell, prefix, context)))))(...longest);
    return cells.strings(prefix, context);
  });
  const pieces = text.split(HOLE);
  const texts = rows.map((positions) =>
    pieces.reduce((whole, piece, at) => whole + readers[at - 1](...positions[at - 1]) + piece),
  );
  return literalOnly('Rows of data', context, { ...traits, valueAt: () => undefined, literalAt: (index) => texts[index] });
}

/** Hexadecimal where every cell is. */
export function radixOf(positions: readonly Position[]): 'hex' | undefined {
  return positions.every(([row, column]) => /^0x/i.test(row.cells[column] ?? '')) ? 'hex' : undefined;
}

/** For `char names[][16]`, whose last dimension holds a string. */
export function characterRows(
  cells: Cells,
  positions: readonly Position[],
  prefix: string,
  open: SequenceContext,
  traits: Traits,
): Draft {
  const { element, dimensions } = open;
  const room = dimensions.at(-1)!.length;
  if (room === undefined || element.kind !== 'integer') return badData('The rows of the array need a fixed length.');
  const outer = withExactCount({ ...open, dimensions: dimensions.slice(0, -1) }, 'The data', positions.length);
  const context = { ...open, dimensions: [...outer.dimensions, dimensions.at(-1)!] };
  const unitsOf = cells.placing((cell) => {
    const units = codeUnits(cell, element.bits);
    return units.length < room
      ? units
      : badData(`the text takes ${units.length + 1} characters with its NUL, and a row has ${room}`);
  });
  const units = positions.map((position) => unitsOf(...position));
  const valueAt = (index: number): bigint => {
    const unit = BigInt(units[Math.floor(index / room)][index % room] ?? 0);
    return element.signed ? BigInt.asIntN(element.bits, unit) : unit;
  };
  const read = cells.strings(prefix, context);
  return literalOnly('Rows of text', context, {
    ...traits,
    valueAt,
    literalAt: (index) => numberLiteral(valueAt(index), context, 'character'),
    strings: positions.map((position) => read(...position)),
  });
}

function codeUnits(text: string, bits: number): number[] {
  if (bits === 8) return [...utf8.encode(text)];
  return (bits === 16 ? text.split('') : [...text]).map((character) => character.codePointAt(0)!);
}

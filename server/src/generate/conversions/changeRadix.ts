// **Write the values in hexadecimal**
//
// In a list of integers. Decimal is offered too, and binary for hexadecimal bytes where the standard has it. Only plain
// numbers change; names, comments and line breaks stay, and columns stay aligned.
//
// ```c
// const unsigned char glyph[] = {
//      ‸24,  60, 126, // roof
//     255,  66,   0,
// };
// ```
//
// ```c
// const unsigned char glyph[] = {
//     0x18, 0x3C, 0x7E, // roof
//     0xFF, 0x42, 0x00,
// };
// ```
import { applyEdits, type TextEdit } from '../../base/text';
import { isSince, numberLiteral } from '../../sequences/literals';
import type { Element, Radix } from '../../sequences/sequence';
import { isBool, isCharacter, type IntegerType } from '../../types/type';
import { Layout } from '../text/layout';
import { keepingValues, type Conversion } from './conversion';
import type { Table } from './support/table';
import { isMultiline, isPlainNumber, leavesOf, rowIndent, type Item } from './support/writtenList';

const FEWEST_VALUES = 3;
const RADIX_NAMES = { hex: 'hexadecimal', decimal: 'decimal', binary: 'binary' };

export const changeRadix: Conversion = ({ unit, values: table }) => {
  const type = table?.array.element;
  if (!table?.array.contents || type?.kind !== 'integer' || isBool(type) || isCharacter(type)) return undefined;
  const { trace } = table.array;
  const numbers = leavesOf(table.list).filter((leaf) => isPlainNumber(unit, leaf));
  const spellings = numbers.map(({ end }) => unit.tokens.text(end - 1)).filter((text) => text !== '0');
  const isInteger = (text: string): boolean => /^0x[^.p]+$|^[^.e]+$/i.test(text);
  const isStoredAsWritten =
    trace.overrides.length === 0 && trace.lists.every(({ excess }) => !excess) && spellings.every(isInteger);
  if (numbers.length < FEWEST_VALUES || !isStoredAsWritten) return undefined;
  const { dialect } = unit.configuration;
  const hasSign = numbers.some(({ start, end }) => end - start > 1);
  const hasOther = (prefix: RegExp): boolean => spellings.some((text) => !prefix.test(text));
  const wanted = {
    hex: !hasSign && hasOther(/^0x|^\d$/i),
    decimal: hasOther(/^[1-9]|^0\d$/),
    binary:
      !hasSign && type.size === 1 && !type.isSigned && (dialect.gnu || isSince(dialect, 2023, 2014)) && hasOther(/^(?!0x)/i),
  };
  return (['hex', 'decimal', 'binary'] as const)
    .filter((radix) => wanted[radix])
    .map((radix) =>
      keepingValues(table, `Write the values in ${RADIX_NAMES[radix]}`, (draft) => {
        const { start, end } = table.list.range;
        const edits = respelled(table, numbers, literalsOf(table, type, numbers, radix));
        // One edit for the whole list, since editors are slow to apply thousands.
        draft.overwrite({ start, end }, applyEdits(unit.text.slice(0, end), edits).slice(start));
      }),
    );
};

/** Padded to the fewest whole bytes that hold them all. */
function literalsOf(table: Table, type: IntegerType, numbers: readonly Item[], radix: Radix): string[] {
  const offsets = new Map<number, number>();
  for (const { start, offset } of table.array.trace.all()) offsets.set(start, offset);
  const values = numbers.map(({ start }) => {
    const value = table.contents.scalarAt(offsets.get(start) ?? NaN, type);
    return value.kind === 'integer' ? value.value : 0n;
  });
  const bits =
    [8, 16, 32].find((width) => radix !== 'decimal' && values.every((value) => value >> BigInt(width) === 0n)) ?? type.bits;
  const element: Element = { kind: 'integer', spelling: type.name, bits, signed: type.isSigned };
  return values.map((value) => numberLiteral(value, { ...table.unit.configuration, element }, radix));
}

/** In a list of several lines, the padding before each number is made anew. */
function respelled({ unit, list }: Table, numbers: readonly Item[], literals: readonly string[]): TextEdit[] {
  const { text, stream } = unit;
  const layout = new Layout(text);
  const width = isMultiline(unit, list) ? literals.reduce((widest, { length }) => Math.max(widest, length), 0) : 0;
  const indent = rowIndent(unit, { items: numbers })?.length ?? 0;
  return numbers.map(({ start: token, range: { end }, designators }, index) => {
    const { start } = stream.siteOf(token);
    if (width === 0 || designators.length > 0) return { start, end, text: literals[index] };
    let padded = start;
    while (text[padded - 1] === ' ') padded--;
    const kept =
      stream.startsLine(token) && layout.startsLine(start)
        ? layout.lineStart(start) + indent
        : padded + Number(text[padded - 1] !== '{');
    return { start: Math.min(start, Math.max(padded, kept)), end, text: literals[index].padStart(width) };
  });
}

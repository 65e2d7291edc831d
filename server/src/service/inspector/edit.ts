// Edits that the inspector asks for: a value that was typed, and a pixel that was clicked.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { Refusal } from '../../base/refusal';
import { editBetween, type TextEdit } from '../../base/text';
import { type Cell, definedElsewhere, sourceOf, whyReadOnly, withValue } from '../../generate/byHand/setValue';
import { Words } from '../../present/bitmap/words';
import { PixelLayout, pixelValue } from '../../sequences/data/pixelFormats';
import { sizeOf } from '../../types/type';
import type { CellPlace, Stroke } from '../protocol';
import { fieldsOf, type Inspected } from './subject';

/** `asking` is the unit of the open file, which is the only one that an edit may change. */
export function whyNotEditable(asking: Unit, { unit, array, showsFilled }: Inspected): string | undefined {
  if (showsFilled) return 'Set-up code computes these values. Change that code, or choose Initial.';
  return unit.path === asking.path ? whyReadOnly(unit, array) : definedElsewhere(unit.path);
}

export function textOfCell(unit: Unit, array: ArrayModel, place: CellPlace): string {
  return sourceOf(unit, array, cellAt(array, place));
}

export function setCell(unit: Unit, array: ArrayModel, params: CellPlace & { text: string }): TextEdit {
  return editBetween(unit.text, withValue(unit, array, cellAt(array, params), params.text).unit.text);
}

/** A pixel of one bit is flipped. */
export function paint(unit: Unit, array: ArrayModel, { bitmap, picture, x, y, color }: Stroke): TextEdit {
  const contents = array.contents!;
  const words = new Words(contents);
  const layout = new PixelLayout(bitmap, bitmap, words.bits);
  const stretches = layout.bitsOf(x, y, picture);
  const old = pixelValue(stretches, words.byteAt);
  if (old === undefined) throw new Refusal('This pixel has no known value.');
  let pixel = layout.format.colors?.encode(color) ?? old ^ 1;
  const changes = new Map<number, { cell: Cell; bits: bigint }>();
  for (const { index, shift, count } of stretches.reverse()) {
    const offset = words.offsetOf(index, shift >> 3);
    const cell = integerAround(array, offset);
    const { value } = contents.scalarAt(cell.offset, cell.type) as { value: bigint };
    const bits = changes.get(cell.offset)?.bits ?? BigInt.asUintN(8 * sizeOf(cell.type), value);
    const byte = contents.target.littleEndian ? offset - cell.offset : cell.offset + sizeOf(cell.type) - 1 - offset;
    const [position, mask] = [BigInt(8 * byte + (shift & 7)), (1 << count) - 1];
    changes.set(cell.offset, { cell, bits: (bits & ~(BigInt(mask) << position)) | (BigInt(pixel & mask) << position) });
    pixel >>= count;
  }
  const edited = [...changes.values()].reduce((last, { cell, bits }) => withValue(last.unit, last.array, cell, bits), {
    unit,
    array,
  });
  return editBetween(unit.text, edited.unit.text);
}

function cellAt(array: ArrayModel, { index, field }: CellPlace): Cell {
  const contents = array.contents!;
  if (!(Number.isInteger(index) && index >= 0 && index < contents.count)) throw new Refusal(`There is no element ${index}.`);
  const { offset = 0, type = array.element, bitField } = fieldsOf(array)[field] ?? {};
  return { offset: contents.offsetOf(index) + offset, type, bitField };
}

/** The element, or the part of a struct, that holds a byte. */
function integerAround({ element, trace }: ArrayModel, offset: number): Cell {
  if (element.kind === 'integer') return { offset: offset - (offset % element.size), type: element };
  const entry = trace.atOffset(offset);
  if (entry?.type.kind !== 'integer' || entry.bitField) {
    throw new Refusal('This pixel is not in an integer that the list writes out.');
  }
  return entry;
}

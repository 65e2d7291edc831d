// Pages of values and bytes, and the way from a value back to its source.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { namePlace, placeOf } from '../../present/places';
import type { Place } from '../../preprocess/tokenStream';
import { sizeOf } from '../../types/type';
import { known } from '../../types/unknown';
import type { Cell, Radix, Span } from '../protocol';
import { cellsAt, subjectOf, within } from './subject';

const PAGE_ELEMENTS = 1 << 16;
const PAGE_BYTES = 4 << 20;

export function values(unit: Unit, array: ArrayModel, params: Span & { radix: Radix }): Cell[][] {
  const subject = subjectOf(unit, array, params.radix);
  const { start, count } = within(params, subject.contents.count, PAGE_ELEMENTS);
  return Array.from({ length: count }, (_, step) => cellsAt(subject, start + step));
}

export function bytes(unit: Unit, array: ArrayModel, params: Span): string {
  const { contents } = subjectOf(unit, array);
  const { start, count } = within(params, contents.memory.size, PAGE_BYTES);
  return contents.hex(start, count);
}

export function locate(unit: Unit, array: ArrayModel, { index }: { index: number }): Place {
  const { contents, trace } = array;
  if (!contents || contents.elementBits < 8) return namePlace(unit, array);
  const [offset, size] = [contents.offsetOf(index), contents.elementBits / 8];
  const span =
    trace.lists.findLast((list) => list.offset === offset && known(() => sizeOf(list.type)) === size) ??
    trace.atOffset(offset, size);
  return span ? (unit.tokens.rangeOf(span) ?? placeOf(unit, span.start)) : namePlace(unit, array);
}

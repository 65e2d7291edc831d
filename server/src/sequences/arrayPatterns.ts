// Pattern recognition on an array's contents, for the hover, the conversions and the rules.
import type { Contents } from '../arrays/contents';
import { integerOf, isBool, sizeOf, type Type } from '../types/type';
import { known, Unknown } from '../types/unknown';
import type { Numbers, Pattern, Typo } from './patterns/pattern';
import { recognize } from './patterns/recognize';
import { isOneWay, type Axis } from './patterns/slopes';
import { findTypos } from './patterns/typos';
import { slipsOffWellKnown, type Slip } from './patterns/wellKnown';

/** Numbers at even distances, such as one row or one column. Offsets are in bytes. */
export interface Series {
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
  readonly type: Type;
}

/** A stretch of elements, such as one row. */
interface Stretch {
  readonly start: number;
  readonly count: number;
}

/** Each model reads the same few entries again. */
const REMEMBERED = 1024;
/** The same object for each question, so that what was fitted to it is kept. */
const wholeTables = new WeakMap<Contents, Numbers>();

function seriesOf(contents: Contents, { start, count }: Stretch = { start: 0, count: contents.count }): Series {
  const stride = contents.elementBits / 8;
  return { offset: start * stride, stride, count, type: contents.element };
}

/** The pattern that every element follows. Undefined unless the elements are known numbers. */
export function patternOf(contents: Contents, stretch?: Stretch): Pattern | undefined {
  return withNumbers(contents, seriesOf(contents, stretch), recognize);
}

/** The one or two numbers that are off a pattern. @param others The other columns of the same rows. */
export function typosOf(contents: Contents, series = seriesOf(contents), others: readonly Series[] = []): Typo[] {
  const asAxis = (numbers: Numbers): Axis | undefined => {
    const values = Array.from({ length: numbers.count }, (_, index) => Number(numbers.at(index)));
    // Numbers that count by one name the rows, and measure nothing.
    return isOneWay(values) && Math.abs(values[values.length - 1] - values[0]) !== values.length - 1 ? values : undefined;
  };
  const columns = series.count <= REMEMBERED ? others : [];
  const axis = columns.reduce<Axis | undefined>((found, other) => found ?? withNumbers(contents, other, asAxis), undefined);
  return withNumbers(contents, series, (numbers) => findTypos(numbers, axis)) ?? [];
}

/** Undefined unless the numbers are a well-known table, or nearly one. */
export function wellKnownSlipsOf(contents: Contents, series: Series): Slip[] | undefined {
  return withNumbers(contents, series, slipsOffWellKnown);
}

/** Elements are read only as they are asked for; one that is not a number ends the work. */
function withNumbers<T>(
  contents: Contents,
  { offset, stride, count, type }: Series,
  work: (numbers: Numbers) => T,
): T | undefined {
  return known(() => {
    const integer = integerOf(type);
    if (isBool(type) || contents.elementBits === 1 || (!integer && type.kind !== 'float')) return undefined;
    const element: Numbers['element'] = integer
      ? { kind: 'integer', bits: integer.bits, signed: integer.isSigned }
      : { kind: 'float', bits: 8 * sizeOf(type) };
    const read: (bigint | number)[] = [];
    const at = (index: number): bigint | number => {
      if (read[index] !== undefined) return read[index];
      const value = contents.scalarAt(offset + index * stride, type);
      if (value.kind === 'integer' || value.kind === 'float') {
        return index < REMEMBERED ? (read[index] = value.value) : value.value;
      }
      throw value.kind === 'unknown' ? value.why : new Unknown('It is not a number.');
    };
    const numbers = { count, element, at };
    if (count < contents.count || type !== contents.element) return work(numbers);
    if (!wholeTables.has(contents)) wholeTables.set(contents, numbers);
    return work(wholeTables.get(contents)!);
  });
}

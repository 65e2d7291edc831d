// Pattern recognition on an array's contents, for the hover, the conversions and the rules.
import type { Contents } from '../arrays/contents';
import { integerOf, isBool, sizeOf } from '../types/type';
import { known, Unknown } from '../types/unknown';
import type { Numbers, Pattern, Typo } from './patterns/pattern';
import { recognize } from './patterns/recognize';
import { findTypos } from './patterns/typos';

/** A stretch of elements, such as one row. */
interface Stretch {
  readonly start: number;
  readonly count: number;
}

/** The same object for each question, so that what was fitted to it is kept. */
const wholeTables = new WeakMap<Contents, Numbers>();

/** The pattern that every element follows. Undefined unless the elements are known numbers. */
export function patternOf(contents: Contents, stretch: Stretch = { start: 0, count: contents.count }): Pattern | undefined {
  return withNumbers(contents, stretch, recognize);
}

/** The one or two elements that are off a pattern. Indices count from the start of the array. */
export function typosOf(contents: Contents, stretch: Stretch = { start: 0, count: contents.count }): Typo[] {
  return (withNumbers(contents, stretch, findTypos) ?? []).map((typo) => ({ ...typo, index: stretch.start + typo.index }));
}

/** Elements are read only as they are asked for; one that is not a number ends the work. */
function withNumbers<T>(contents: Contents, { start, count }: Stretch, work: (numbers: Numbers) => T): T | undefined {
  const { element: type } = contents;
  return known(() => {
    const integer = integerOf(type);
    if (isBool(type) || contents.elementBits === 1 || (!integer && type.kind !== 'float')) return undefined;
    const element: Numbers['element'] = integer
      ? { kind: 'integer', bits: integer.bits, signed: integer.isSigned }
      : { kind: 'float', bits: 8 * sizeOf(type) };
    const at = (index: number): bigint | number => {
      const value = contents.valueAt(start + index);
      if (value?.kind === 'integer' || value?.kind === 'float') return value.value;
      throw value?.kind === 'unknown' ? value.why : new Unknown('It is not a number.');
    };
    const numbers = { count, element, at };
    if (count < contents.count) return work(numbers);
    if (!wholeTables.has(contents)) wholeTables.set(contents, numbers);
    return work(wholeTables.get(contents)!);
  });
}

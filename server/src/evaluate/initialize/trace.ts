// Which part of an initializer set which bytes.
import type { Span } from '../../preprocess/tokenStream';
import type { Designator } from '../../syntax/listScanner';
import { NONE } from '../../syntax/names';
import type { BitField } from '../../types/layout';
import type { Type } from '../../types/type';
import type { FloatValue, IntegerValue } from '../value';

/** A signed operation whose result does not fit its type, or a shift by the type's width or more. */
export interface Overflow extends Span {
  readonly type: Type;
  /** The mathematical result. */
  readonly exact: bigint;
}

/** One value in a list: a scalar, a string for a character array, or an expression that gives a whole struct. */
export interface Entry extends Span {
  /** In bytes from the start of the variable. */
  readonly offset: number;
  readonly size: number;
  readonly type: Type;
  readonly bitField?: BitField;
  readonly designators: readonly Designator[];
  /** The number as it was written, where storing it changed it. Rounding to a narrower float does not count. */
  readonly changedFrom?: IntegerValue | FloatValue;
  readonly overflow?: Overflow;
}

/** A braced list for an array, struct or union. The span takes in the braces. */
export interface ListEntry extends Span {
  readonly offset: number;
  readonly type: Type;
  /** Those before the list itself. */
  readonly designators: readonly Designator[];
  /** One past the last element or field that it reaches. */
  reached: number;
  /** Whether any of its own elements has a designator. */
  isDesignated: boolean;
  /** The first value for which there is no room. */
  excess?: Span;
}

/** `[first ... last] = value`; the entries inside `value` describe its first element. */
export interface RangeEntry {
  readonly designator: Designator;
  readonly value: Span;
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
}

/** Number literals and enumerators in a row, one token and a comma each. */
interface LiteralRun {
  readonly start: number;
  readonly count: number;
  readonly offset: number;
  readonly size: number;
  readonly type: Type;
}

export class Trace {
  /** In source order, without the plain literals of `literalRuns`. Enough for a rule that looks for something odd. */
  readonly entries: Entry[] = [];
  /** Literals that fit their element as a signed or an unsigned number, and enumerators that fit it as they are. */
  readonly literalRuns: LiteralRun[] = [];
  /** In source order, so the outermost comes first. */
  readonly lists: ListEntry[] = [];
  readonly ranges: RangeEntry[] = [];
  /** Values or lists that set what an earlier one had set, with the bytes that the later one sets. */
  readonly overrides: (Span & Pick<Entry, 'offset' | 'size' | 'designators'>)[] = [];

  /** How many values are written. */
  get count(): number {
    return this.literalRuns.reduce((sum, run) => sum + run.count, this.entries.length);
  }

  /** Every entry, in source order. */
  *all(): Generator<Entry> {
    let next = 0;
    for (const run of this.literalRuns) {
      while (next < this.entries.length && this.entries[next].start < run.start) yield this.entries[next++];
      for (let index = 0; index < run.count; index++) yield literalOf(run, index);
    }
    yield* this.entries.slice(next);
  }

  /** The entry whose value or designators hold a token. */
  atToken(token: number): Entry | undefined {
    const run = this.literalRuns.find(({ start, count }) => start <= token && token < start + 2 * count);
    if (run) return (token - run.start) % 2 === 0 ? literalOf(run, (token - run.start) / 2) : undefined;
    return this.entries.find(({ start, end, designators }) => (designators[0]?.start ?? start) <= token && token < end);
  }

  /** The last entry, among those that begin before the token `before`, that sets a byte in the range. */
  atOffset(offset: number, size = 1, before = Infinity): Entry | undefined {
    const touches = (start: number, length: number, from = offset): boolean => start < from + size && from < start + length;
    const run = this.literalRuns.findLast((each) => each.start < before && touches(each.offset, each.size * each.count));
    const candidates = [
      run && literalOf(run, Math.max(0, Math.floor((offset - run.offset) / run.size))),
      this.entries.findLast((each) => each.start < before && touches(each.offset, each.size)),
      ...this.ranges
        .filter((range) => range.value.start < before && touches(range.offset, range.stride * range.count))
        .map((range) => {
          const inFirst = range.offset + (Math.max(0, offset - range.offset) % range.stride);
          return this.entries.findLast(
            (each) => each.start >= range.value.start && each.end <= range.value.end && touches(each.offset, each.size, inFirst),
          );
        }),
    ];
    return candidates.reduce((last, each) => (each && (!last || each.start > last.start) ? each : last));
  }
}

function literalOf({ start, offset, size, type }: LiteralRun, index: number): Entry {
  return { start: start + 2 * index, end: start + 2 * index + 1, offset: offset + index * size, size, type, designators: NONE };
}

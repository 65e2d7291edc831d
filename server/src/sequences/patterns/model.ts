import type { Scalar } from '../formula/tree';
import type { Numbers, PatternKind } from './pattern';

/** `near` is what another way of rounding would explain. */
type Verdict = 'same' | 'near' | 'off';

/** A guess at a table's rule. Guesses are made from several places in the table, so that a typo cannot spoil them all. */
export interface Model {
  readonly kind: PatternKind;
  readonly title: string;
  /** Ways to say it in the values language, the most readable first. */
  readonly specs: readonly string[];
  /** Fitted, where the others are exact. */
  readonly isApproximate?: boolean;
  /** Shorter tables follow it by chance too often. */
  readonly fewestEntries: number;
  /** Set for a progression by one, which is how lists of identifiers look. */
  readonly countsByOne?: boolean;
  expected(index: number): Scalar;
  /** Without it, only the expected value will do. */
  judge?(index: number, actual: Scalar): Verdict;
}

export interface Comparison {
  readonly model: Model;
  readonly off: readonly number[];
  readonly near: number;
}

export const MOST_TYPOS = 2;

/** Undefined as soon as more than `mostOff` entries are off, or too many are merely near. */
export function compare(model: Model, numbers: Numbers, indices: Iterable<number>, mostOff: number): Comparison | undefined {
  const mostNear = model.isApproximate ? 0 : 2 + numbers.count / 32;
  const off: number[] = [];
  let near = 0;
  for (const index of indices) {
    const actual = numbers.at(index);
    const verdict = model.judge?.(index, actual) ?? (actual === model.expected(index) ? 'same' : 'off');
    if (verdict === 'off' && off.push(index) > mostOff) return undefined;
    if (verdict === 'near' && ++near > mostNear) return undefined;
  }
  return { model, off, near };
}

/** Starts of three runs of `length` entries, which are apart if the table is long enough. */
export function anchors(count: number, length: number): number[] {
  return count < length ? [] : [...new Set([0, (count - length) >> 1, count - length])];
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** `i * 3 - 1` from `i * 3` and -1. */
export function plus(text: string, addend: Scalar): string {
  if (Number(addend) === 0) return text;
  return addend < 0 ? `${text} - ${-addend}` : `${text} + ${addend}`;
}

export function times(factor: Scalar, text: string): string {
  return Number(factor) === 1 ? text : `${factor} * ${text}`;
}

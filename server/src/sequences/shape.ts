import { Refusal } from '../base/refusal';
import type { Dimension, SequenceContext } from './sequence';

export function isOpen({ dimensions: [first] }: SequenceContext): boolean {
  return first.length === undefined && first.text === undefined;
}

/** Undefined when one of them has no number. */
export function countOf(dimensions: readonly Dimension[]): number | undefined {
  return dimensions.every(({ length }) => length !== undefined)
    ? dimensions.reduce((count, { length }) => count * length!, 1)
    : undefined;
}

/** Decides an open `[]` for `count` elements, which `text` may spell. Any other array stays as it is. */
export function withDefaultCount(context: SequenceContext, count: number, text?: string): SequenceContext {
  if (!isOpen(context)) return context;
  const inner = context.dimensions.slice(1);
  const row = countOf(inner);
  if (!row || count % row !== 0) throw new Refusal(`${count} values do not make whole rows of the array.`);
  const length = count / row;
  return { ...context, dimensions: [{ length, text: (row === 1 && text) || String(length) }, ...inner] };
}

/** For values that have a length of their own. `subject` begins the refusal: "The list". */
export function withExactCount(context: SequenceContext, subject: string, count: number, text?: string): SequenceContext {
  const decided = withDefaultCount(context, count, text);
  const room = countOf(decided.dimensions);
  if (room === count) return decided;
  const start = `${subject} has ${count} ${count === 1 ? 'value' : 'values'}`;
  if (room === undefined) throw new Refusal(`${start}, but the array's length is not fixed.`);
  const first = subscript(
    indicesOf(
      Math.min(room, count),
      decided.dimensions.map(({ length }) => length!),
    ),
  );
  throw new Refusal(`${start} for ${room} elements: ${first} ${count < room ? 'would have none' : 'is past the end'}.`);
}

/** For data that comes in rows. An array whose rows cut across them would hold it scrambled. */
export function requireRowsOf({ dimensions }: SequenceContext, subject: string, width: number): void {
  const row = dimensions.length > 1 ? dimensions.at(-1)!.length : undefined;
  if (row === undefined || row % width === 0 || width % row === 0) return;
  throw new Refusal(`${subject} has rows of ${width} values, and the array has rows of ${row}.`);
}

export function indicesOf(flat: number, lengths: readonly number[]): number[] {
  const indices = lengths.map(() => 0);
  let rest = flat;
  for (let dimension = lengths.length - 1; dimension > 0; dimension--) {
    indices[dimension] = rest % lengths[dimension];
    rest = Math.floor(rest / lengths[dimension]);
  }
  indices[0] = rest;
  return indices;
}

function subscript(indices: readonly number[]): string {
  return indices.map((index) => `[${index}]`).join('');
}

/** Completes the clause that evaluating or fitting an element has thrown. */
export function atElement(error: unknown, indices: readonly number[]): unknown {
  return error instanceof Refusal ? new Refusal(`At ${subscript(indices)}, ${error.message}.`) : error;
}

/** Ascending: the first and last `each` indices, and as many between. */
export function sampleIndices(count: number, each: number): number[] {
  if (count <= 3 * each) return Array.from({ length: count }, (_, index) => index);
  const stride = (count - 2 * each) / each;
  const run = (at: (step: number) => number): number[] => Array.from({ length: each }, (_, step) => at(step));
  // Jittered, so that the sample does not fall in step with a table's rows.
  const between = run((step) => each + Math.floor(step * stride) + ((step * 7919) % Math.floor(stride)));
  return [...run((step) => step), ...between, ...run((step) => count - each + step)];
}

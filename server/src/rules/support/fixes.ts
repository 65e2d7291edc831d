import type { Fill } from '../../arrays/fills';
import { factorsOf, asSizeof, withoutCasts } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { TextRange } from '../../base/text';
import type { GenerateOptions } from '../../generate/generate';
import { offersFor } from '../../generate/offers';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression } from '../../syntax/tree';
import { sizeOf } from '../../types/type';
import type { Fix } from '../rule';

/** Undefined where the tokens are not written in the main file just as they are. */
export function editable({ tokens, stream }: Unit, span: Span): TextRange | undefined {
  const place = tokens.rangeOf(span);
  return place?.file === stream.main ? { start: place.start, end: place.end } : undefined;
}

export function replacement(
  unit: Unit,
  title: string,
  changes: readonly (readonly [Span, string])[],
  isSafe = false,
): Fix | undefined {
  const edits = changes.flatMap(([span, text]) => {
    const range = editable(unit, span);
    return range ? { ...range, text } : [];
  });
  return edits.length === changes.length ? { title, isSafe, edits: () => edits } : undefined;
}

/** The best ways to give an array the values of a spec. Only the first can be safe. */
export function writingFixes(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions = {}, isSafe = false): Fix[] {
  return offersFor(unit, array, spec, options).map((offer, rank) => ({
    ...offer,
    isSafe: isSafe && rank === 0,
    checksItself: true,
  }));
}

/** Fixes that put a fill of elements in the place of a `memset`. */
export function refillFixes(unit: Unit, fill: Fill, spec: string): Fix[] {
  const {
    target: { array, named, offset, size, element, isAliased },
    visit,
    call,
    length,
  } = fill;
  const isWholeStatement =
    visit.statement.kind === 'expression' && visit.statement.start === fill.start && visit.statement.end === fill.end + 1;
  // Host code cannot write to a device's memory.
  if (fill.name === 'cudaMemset') return [];
  if (!array || !call || !isWholeStatement || !editable(unit, visit.statement)) return [];
  const isWhole =
    offset === 0 &&
    length === size &&
    size !== undefined &&
    !isAliased &&
    (array.kind === 'c-array' || array.kind === 'std-array');
  if (isWhole) {
    return editable(unit, named)
      ? writingFixes(unit, array, spec, { replacing: { visit, subject: unit.tokens.source(named) } })
      : [];
  }
  const first = withoutCasts(call.items[0]);
  const pointee = unit.valueOf(first, visit.scope).type;
  const count = pointee.kind === 'pointer' && sizeOf(pointee.target) === sizeOf(element) ? countOf(unit, fill) : undefined;
  return count && editable(unit, first)
    ? writingFixes(unit, array, spec, { replacing: { visit, subject: unit.tokens.source(first), count } })
    : [];
}

function countOf(unit: Unit, { size, length, target, visit }: Fill): string | undefined {
  const stride = sizeOf(target.element);
  const factors = size ? factorsOf(size) : [];
  const isStride = (factor: Expression): boolean => {
    const value = asSizeof(factor) && unit.valueOf(factor, visit.scope);
    return value?.kind === 'integer' && value.value === BigInt(stride);
  };
  const others = factors.filter((factor) => !isStride(factor));
  if (factors.length === 2 && others.length === 1 && editable(unit, others[0])) return unit.tokens.source(others[0]);
  return length !== undefined && length % stride === 0 ? String(length / stride) : undefined;
}

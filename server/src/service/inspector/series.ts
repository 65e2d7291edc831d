// Numbers for the plot and the heat map.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { spread } from '../../present/values/series';
import { isScalar } from '../../types/type';
import type { HeatMap, Series, Span } from '../protocol';
import { partAt, subjectOf, within, type Subject } from './subject';

const MOST_POINTS = 8192;
const LONGEST_SIDE = 512;
/** A longer span is mostly fills, which are skipped as runs. */
const READ_ONE_BY_ONE = 1 << 22;

export function plot(unit: Unit, array: ArrayModel, params: Span & { field?: number; points: number }): Series {
  const subject = subjectOf(unit, array);
  const numberAt = numberReader(subject, params.field);
  const { start, count } = within(params, subject.contents.count);
  const points = Math.min(Math.max(2, params.points), MOST_POINTS);
  const indices =
    count <= points
      ? spread(count, count).map((step) => start + step)
      : extremes(subject, numberAt, { start, count }, points / 2);
  return { indices, values: indices.map(numberAt) };
}

export function heatMap(unit: Unit, array: ArrayModel, { field, side }: { field?: number; side: number }): HeatMap {
  const subject = subjectOf(unit, array);
  const numberAt = numberReader(subject, field);
  const width = subject.dimensions[subject.dimensions.length - 1];
  const height = width === 0 ? 0 : subject.contents.count / width;
  const [rows, columns] = [height, width].map((length) => Math.min(length, Math.max(1, Math.floor(side)), LONGEST_SIDE));
  const values = Array.from({ length: rows * columns }, (_, cell) =>
    numberAt(Math.floor((Math.floor(cell / columns) * height) / rows) * width + Math.floor(((cell % columns) * width) / columns)),
  );
  return { rows, columns, values };
}

function numberReader(subject: Subject, fieldIndex: number | undefined): (index: number) => number | null {
  const { contents } = subject;
  const field = fieldIndex === undefined ? undefined : subject.fields[fieldIndex];
  const finite = (value: number | undefined): number | null => (value !== undefined && Number.isFinite(value) ? value : null);
  if (!field || !isScalar(field.type)) return (index) => finite(contents.numberAt(index));
  return (index) => {
    const value = contents.scalarAt(partAt(subject, index, field).offset, field.type, field.bitField);
    return value.kind === 'integer' || value.kind === 'float' ? finite(Number(value.value)) : null;
  };
}

/** Both ends, and where each bucket has its lowest and highest value, so that a lone spike is never lost. */
function extremes(
  { contents }: Subject,
  numberAt: (index: number) => number | null,
  { start, count }: Span,
  buckets: number,
): number[] {
  const end = start + count;
  const bucketLength = Math.ceil(count / buckets);
  const indices = new Set([start, end - 1]);
  let [bucketEnd, low, high, lowAt, highAt] = [start, 0, 0, start, start];
  const visit = (index: number): void => {
    if (index >= bucketEnd) {
      indices.add(lowAt).add(highAt);
      [bucketEnd, low, high, lowAt, highAt] = [
        index - ((index - start) % bucketLength) + bucketLength,
        Infinity,
        -Infinity,
        index,
        index,
      ];
    }
    const value = numberAt(index) ?? NaN;
    if (value < low) [low, lowAt] = [value, index];
    if (value > high) [high, highAt] = [value, index];
  };
  if (count <= READ_ONE_BY_ONE) for (let index = start; index < end; index++) visit(index);
  else {
    for (const run of contents.runs(start)) {
      if (run.start >= end) break;
      visit(run.start);
      if (run.count > 1) visit(Math.min(run.start + run.count, end) - 1);
    }
  }
  return [...indices.add(lowAt).add(highAt)].sort((a, b) => a - b);
}

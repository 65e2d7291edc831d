// A table as plain numbers: for plots, and for finding the rule behind it.
import { patternOf, typosOf } from '../../sequences/arrayPatterns';
import type { Pattern, Typo } from '../../sequences/patterns/pattern';
import { quoted } from '../../types/unknown';
import type { Plot } from '../hoverRecord';
import { isText, scalarText } from './scalarText';
import { indexText, type Table } from './table';

const PLOT_POINTS = 256;
const FEWEST_PLOTTED = 8;

export interface Analysis {
  /** In the notation that suits the pattern, where the source gives none. */
  readonly table: Table;
  readonly pattern?: Pattern;
  readonly typos: readonly Typo[];
}

/** `most` indices spread evenly, with the first and the last. */
export function spread(count: number, most: number): number[] {
  return Array.from({ length: Math.min(count, most) }, (_, step) =>
    count <= most ? step : Math.round((step / (most - 1)) * (count - 1)),
  );
}

function isNumeric(table: Table): boolean {
  const { element, elementBits } = table.contents;
  const notation = table.notationAt(0);
  return (
    element.kind === 'float' || (element.kind === 'integer' && elementBits > 1 && !notation.names && !isText(element, notation))
  );
}

/** Undefined where a picture would say nothing that the values do not. */
export function plotOf(table: Table, marks: readonly number[]): Plot | undefined {
  const { contents } = table;
  const { count } = contents;
  if (!isNumeric(table) || count < FEWEST_PLOTTED * table.dimensions.length ** 2) return undefined;
  const indices = [...new Set([...spread(count, count <= 2 * PLOT_POINTS ? count : PLOT_POINTS), ...marks])].sort(
    (a, b) => a - b,
  );
  const points = indices.map((index) => ({ index, value: contents.numberAt(index) ?? NaN }));
  const changes = points.filter(({ value }, at) => at > 0 && value !== points[at - 1].value).length;
  const isMostlyWritten = 2 * indices.filter((index) => contents.stateAt(index) === 'written').length >= indices.length;
  return changes >= 4 && isMostlyWritten && points.every(({ value }) => Number.isFinite(value))
    ? { kind: 'plot', count, points, marks }
    : undefined;
}

export function analyse(table: Table): Analysis {
  const { contents } = table;
  if (!isNumeric(table) || contents.count < FEWEST_PLOTTED) return { table, typos: [] };
  const pattern = patternOf(contents);
  if (!pattern) return { table, typos: typosOf(contents) };
  const isComputedCrc = pattern.kind === 'crc' && table.notationAt(0).radix === undefined;
  const inHex: Table = { ...table, notationAt: () => ({ radix: 'hex', digits: contents.elementBits / 4, isUpperCase: true }) };
  return { table: isComputedCrc ? inHex : table, pattern: pattern.kind === 'constant' ? undefined : pattern, typos: [] };
}

export function patternText({ title, sampled }: Pattern): string {
  return sampled ? `${title} (in the entries sampled)` : title;
}

export function typoText(table: Table, { index, actual, expected, isExact, pattern }: Typo): string {
  const { element } = table.contents;
  const text = (value: bigint | number): string =>
    scalarText(
      element.kind === 'float'
        ? { kind: 'float', type: element, value: Number(value) }
        : { kind: 'integer', type: element, value: BigInt(value) },
      table.notationAt(0),
      table.isCpp,
    );
  const rule = pattern ? `the other entries (${pattern.title})` : 'its neighbours';
  return `${quoted(indexText(table.dimensions, index))} is ${text(actual)}, where ${rule} suggest ${isExact ? '' : 'about '}${text(expected)}.`;
}

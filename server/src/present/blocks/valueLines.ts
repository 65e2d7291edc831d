// Chooses how a table's values are laid out: as runs, as rows of numbers, as text, as a grid or as structs.
import type { Run } from '../../arrays/contents';
import { isScalar } from '../../types/type';
import { alignColumns, clip, endsOf, GAP, LINE_WIDTH, type Row } from '../layoutText';
import { hasFields } from '../values/fields';
import { elementText, textAt } from '../values/objectText';
import { explainedText, isText } from '../values/scalarText';
import { indexText, rangeText, type Table } from '../values/table';
import { gridLines, spaced } from './grid';
import { legendOf, marked, stateText } from './states';
import { stretchesOf, type Leading, type Stretch } from './stretches';
import { structLines } from './structRows';

const FEW_RUNS = 4;
const [TEXT_COLUMNS, ESCAPED_COLUMNS] = [48, 16];
const SMALL_GRID = 64;

/** @param room The lines that rows of several values may take. */
export function valueLines(table: Table, leading: Leading, room: number): string[] {
  const { contents, dimensions, indexNames } = table;
  const { element, count } = contents;
  const { runs, areAll } = leading;
  const cut = (columns: number, rows = room): (Stretch | undefined)[] => stretchesOf(contents, leading, columns, rows);
  if (hasFields(element)) return structLines(table, cut(1));

  const isWords = isText(element, table.notationAt(0));
  const isShortText = isWords && runs[0].state === 'written' && count <= TEXT_COLUMNS;
  if (runs.length === 1 && !isShortText) return listLines(table, runs);
  const hasLongRuns = areAll && runs.length <= FEW_RUNS && count > 2 * runs.length;
  if (dimensions.length > 1) {
    return hasLongRuns && count > SMALL_GRID && !isWords ? listLines(table, runs) : gridLines(table, room);
  }

  const text =
    isWords && !indexNames[0] ? (textLines(table, cut(TEXT_COLUMNS)) ?? textLines(table, cut(ESCAPED_COLUMNS))) : undefined;
  if (text) return text;
  const hasMixedStates = areAll && runs.length <= room && runs.some(({ state }) => state !== 'written');
  const isOneToARow =
    hasLongRuns || hasMixedStates || indexNames[0] !== undefined || element.kind === 'pointer' || !isScalar(element);
  const columns = isOneToARow ? 1 : columnsFor(table);
  return columns === 1 ? listLines(table, cut(1, room + 2)) : rowLines(table, cut(columns));
}

/** One value to a line, with its state unless each is a single written element. */
function listLines(table: Table, stretches: readonly (Stretch | Run | undefined)[]): string[] {
  const showsStates = stretches.some((each) => each && (each.state !== 'written' || each.count > 1));
  const labels = stretches.map((each) => (each ? clip(rangeText(table, each.start, each.count), 44) : ''));
  const width = LINE_WIDTH - Math.max(...labels.map((label) => label.length)) - (showsStates ? 18 : 2);
  const rows = stretches.map((each, at): Row => {
    if (!each) return GAP;
    const state = each.state ?? 'written';
    const value = state === 'uninitialized' ? '' : runText(table, each.start, width);
    return [labels[at], value, showsStates ? stateText(table, state, each.start) : ''];
  });
  const areNumbers = rows.every((row) => typeof row === 'string' || /^(-?\d+|\?|)$/.test(row[1]));
  return alignColumns(rows, (column) => column === 1 && areNumbers, '   ');
}

function runText(table: Table, index: number, width: number): string {
  const value = table.contents.valueAt(index);
  const text = value?.kind === 'integer' ? explainedText(value, table.notationAt(0), table.isCpp) : undefined;
  return text !== undefined && text.length <= width ? text : elementText(table, index, width);
}

function columnsFor(table: Table): number {
  const { count } = table.contents;
  const sample = endsOf(count, 97, 32).filter((index) => index !== undefined);
  const widest = Math.max(
    ...sample.map((index) => marked(elementText(table, index, LINE_WIDTH), table.contents.stateAt(index)).length),
  );
  const fitting = Math.floor((LINE_WIDTH - String(count).length - 6) / (widest + 1));
  return count <= fitting ? count : ([32, 16, 8, 4, 2].find((columns) => columns <= fitting) ?? 1);
}

function rowLines(table: Table, stretches: readonly (Stretch | undefined)[]): string[] {
  const { contents, dimensions } = table;
  const labels = stretches.map((each) =>
    !each ? '' : each.isRun ? rangeText(table, each.start, each.count) : indexText(dimensions, each.start),
  );
  const labelWidth = Math.min(Math.max(...labels.map((label) => label.length)), String(contents.count).length + 8) + 1;
  const rows = stretches.map((each, at): Row => {
    if (!each) return GAP;
    const label = `${labels[at]} `.padEnd(labelWidth);
    if (each.isRun) return `${label} ${runCells(table, each).filter(Boolean).join('   ')}`;
    const indices = Array.from({ length: each.count }, (_, step) => each.start + step);
    return [label, ...indices.map((index) => marked(elementText(table, index, LINE_WIDTH), contents.stateAt(index)))];
  });
  return [...spaced(rows), ...legendOf(rows.filter((row) => typeof row !== 'string').flat())];
}

function runCells(table: Table, { start, state = 'written' }: Stretch): [value: string, state: string] {
  return [state === 'uninitialized' ? '' : runText(table, start, LINE_WIDTH / 2), stateText(table, state, start)];
}

/** Undefined for what is partly unknown or too wide. */
function textLines(table: Table, stretches: readonly (Stretch | undefined)[]): string[] | undefined {
  const { contents } = table;
  const rows = stretches.map((each): Row | undefined => {
    if (!each) return GAP;
    const { start, count, state, isRun } = each;
    const label = rangeText(table, start, count);
    if (isRun) return [label, ...runCells(table, each)];
    const text = state && textAt(table, contents.offsetOf(start), contents.element, count);
    return text && text.length <= LINE_WIDTH - label.length
      ? [label, text, state === 'written' ? '' : stateText(table, state, start)]
      : undefined;
  });
  return rows.every((row) => row !== undefined) ? alignColumns(rows, undefined, '   ') : undefined;
}

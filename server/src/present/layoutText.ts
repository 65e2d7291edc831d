// Numbers, sizes and columns as they read in a fixed-width font.

/** The widest line that a hover shows without wrapping. */
export const LINE_WIDTH = 80;
/** A line that stands for those left out. */
export const GAP = ' ⋮';

export function clip(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function oneLine(source: string, width: number): string {
  return clip(source.slice(0, 4 * width).replace(/\s+/g, ' '), width);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c", or "a, b and 5 more". */
export function listedUpTo(all: readonly string[], most: number): string {
  const items = all.length > most + 1 ? [...all.slice(0, most), `${all.length - most} more`] : all;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** `1024 B`, `262144 B (256 KiB)`. */
export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), UNITS.length);
  return bytes < 10_000 ? `${bytes} B` : `${bytes} B (${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power - 1]})`;
}

export function offsetText(offset: number, size: number): string {
  return `0x${offset.toString(16).padStart(Math.max(4, (size - 1).toString(16).length), '0')}`;
}

/** A row is its cells, or a string that stands alone and sets no column's width. */
export type Row = readonly string[] | string;

export function widest(lines: Iterable<string>): number {
  let most = 0;
  for (const { length } of lines) most = Math.max(most, length);
  return most;
}

export function alignColumns(
  rows: readonly Row[],
  isRightAligned: (column: number) => boolean = () => false,
  gap = '  ',
): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    if (typeof row !== 'string') row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const pad = (cell: string, column: number): string =>
    isRightAligned(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) =>
    typeof row === 'string'
      ? row
      : row
          .map(pad)
          .filter((cell) => cell !== '')
          .join(gap)
          .trimEnd(),
  );
}

/** The positions to show of `count` things in `room` places, the first and last among them. Undefined marks the gap. */
export function endsOf(count: number, room: number, tail = Math.floor((room - 1) / 2)): (number | undefined)[] {
  const run = (start: number, length: number): number[] => Array.from({ length }, (_, step) => start + step);
  return count <= room ? run(0, count) : [...run(0, room - 1 - tail), undefined, ...run(count - tail, tail)];
}

import { braced } from './layout';

const ROW_COLUMNS = 96;
const ONE_LINE_COLUMNS = 60;
const MOST_IN_ROW = 16;

/** How the values of one table are laid out, so that its columns line up through all of its rows and dimensions. */
export class Rows {
  private readonly width: number;
  private readonly isNumeric: boolean;

  /** @param rowWidth Values in each row; 0 chooses by their width. */
  constructor(
    values: readonly string[],
    private readonly rowWidth = 0,
  ) {
    this.width = values.reduce((widest, value) => Math.max(widest, value.length), 0);
    this.isNumeric = values.every((value) => /^[-+(]?[\d.']/.test(value));
  }

  /** A braced list: on one line where it is short, else in rows. `isInner` lines up a row of a larger table with the others. */
  list(values: readonly string[], isInner = false): string {
    const cells = this.isNumeric ? values.map((value) => value.padStart(this.width)) : values;
    const perRow = this.rowWidth || this.valuesInRow(values.length);
    const isShort = values.length * (this.width + 2) <= (isInner ? ROW_COLUMNS : ONE_LINE_COLUMNS);
    if (this.rowWidth ? values.length <= perRow && isShort : isShort) return `{${(isInner ? cells : values).join(', ')}}`;
    const rows: string[] = [];
    for (let start = 0; start < cells.length; start += perRow) {
      rows.push(
        cells
          .slice(start, start + perRow)
          .map((cell) => `${cell},`.padEnd(this.width + 1))
          .join(' ')
          .trimEnd(),
      );
    }
    return braced(rows.join('\n'));
  }

  /** Ten or a power of two, so that an index can be counted off. */
  private valuesInRow(count: number): number {
    const room = Math.min(MOST_IN_ROW, Math.max(1, Math.floor(ROW_COLUMNS / (this.width + 2))));
    return count % 10 === 0 && count % 16 !== 0 && room >= 10 ? 10 : 2 ** Math.floor(Math.log2(room));
  }
}

/** A braced list with one item on each line. */
export function column(items: readonly string[]): string {
  return braced(items.map((item) => `${item},`).join('\n'));
}

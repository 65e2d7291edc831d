import type { Cell } from '../../../../server/src/service/protocol';
import { characterWidth } from './dom';
import { request } from './extension';
import { sequence, subscripts } from './geometry';
import { CELL_PADDING, gridCell, gridRow, makeSelectable, rowHeight } from './grid';
import type { Inspection } from './inspection';
import { Pages } from './pages';
import { VirtualRows, type RowLayout } from './virtualRows';

const PAGE_SIZE = 512;
const MAX_TEXT_WIDTH = 48;
const ROW_LENGTHS = [32, 16, 8, 4, 2, 1];
/** A matrix's rows are kept whole up to this length, even if that means scrolling sideways. */
const MAX_WHOLE_ROW = 32;

/** Scalars stand several to a row. A struct has a row to itself, with a column for each field. */
export class ValueGrid {
  private readonly rows = new VirtualRows((width) => this.layOut(width));
  readonly element = this.rows.element;
  private readonly pages: Pages<Cell[]>;
  /** The longest text seen for each field, or for the scalar. */
  private textWidths: number[] = [];
  private perRow = 1;

  constructor(
    private readonly inspection: Inspection,
    private readonly onLoad: () => void,
  ) {
    this.pages = new Pages(
      PAGE_SIZE,
      (start, count) => this.fetch(start, count),
      () => this.loaded(),
      inspection.onFailure,
    );
    makeSelectable(this.rows, 'Values', inspection, () => this.perRow);
    inspection.onSelect(() => this.revealSelected());
  }

  cellsOf(index: number): Cell[] | undefined {
    return this.pages.get(index);
  }

  refresh(): void {
    this.pages.refresh();
    this.rows.redraw();
  }

  changeRadix(): void {
    this.pages.clear();
    this.textWidths = [];
    this.rows.redraw();
  }

  private revealSelected(): void {
    this.rows.reveal(Math.floor(this.inspection.selected / this.perRow));
  }

  private async fetch(start: number, count: number): Promise<Cell[][]> {
    const { radix } = this.inspection;
    const elements = await request('values', { start, count, radix });
    if (radix !== this.inspection.radix) return elements;
    for (const cells of elements) {
      cells.forEach(({ text }, field) => (this.textWidths[field] = Math.max(this.textWidths[field] ?? 0, text.length)));
    }
    return elements;
  }

  private loaded(): void {
    this.rows.redraw();
    this.onLoad();
  }

  private chooseRowLength(room: number): number {
    const { dimensions, fields } = this.inspection.array;
    const last = dimensions[dimensions.length - 1];
    if (fields.length > 0) return 1;
    if (dimensions.length > 1 && last <= Math.max(room, MAX_WHOLE_ROW)) return last;
    return Math.min(this.inspection.count, ROW_LENGTHS.find((length) => length <= room) ?? 1);
  }

  private layOut(width: number): RowLayout {
    const {
      array: { dimensions, fields },
      count,
    } = this.inspection;
    const widthOf = (field: number, least: number): number =>
      Math.max(least, Math.min(this.textWidths[field] ?? 0, MAX_TEXT_WIDTH)) + CELL_PADDING;
    const widths = fields.length > 0 ? fields.map(({ name }, field) => widthOf(field, name.length)) : [widthOf(0, 3)];
    const labelWidth = subscripts(count - 1, dimensions).length + CELL_PADDING;
    this.setRowLength(this.chooseRowLength((width / characterWidth() - labelWidth) / widths[0]));

    const wholeRows = dimensions.length > 1 && this.perRow === dimensions.at(-1) && fields.length === 0;
    const titles =
      fields.length > 0
        ? fields.map(({ name, type, numeric }, field) =>
            Object.assign(gridCell('columnheader', name, widths[field]), { title: type, className: numeric ? '' : 'words' }),
          )
        : sequence(0, this.perRow).map((column) => gridCell('columnheader', wholeRows ? `[${column}]` : `+${column}`, widths[0]));
    return {
      count: Math.ceil(count / this.perRow),
      height: rowHeight(),
      header: gridRow(gridCell('rowheader', '', labelWidth), ...titles),
      row: (row) => {
        const first = row * this.perRow;
        const label = wholeRows ? subscripts(row, dimensions.slice(0, -1)) : subscripts(first, dimensions);
        const cells = sequence(first, Math.min(this.perRow, count - first)).flatMap((index) => this.drawElement(index, widths));
        return gridRow(gridCell('rowheader', label, labelWidth), ...cells);
      },
    };
  }

  /** A new row length moves every element, so the view keeps hold of the one that matters. */
  private setRowLength(perRow: number): void {
    if (perRow === this.perRow) return;
    this.rows.rescale(this.perRow / perRow);
    this.perRow = perRow;
    if (this.element.querySelector('.selected') || this.rows.isRevealing) this.revealSelected();
  }

  private drawElement(index: number, widths: number[]): HTMLElement[] {
    const cells = this.pages.get(index);
    const { suspects, fields, numeric } = this.inspection.array;
    const current = this.inspection.cell;
    const suspect = suspects.find((suspect) => suspect.index === index);
    return widths.map((width, field) => {
      const { text, state } = cells?.[field] ?? { text: '', state: 'loading' };
      const cell = gridCell('gridcell', text, width);
      cell.className = state;
      cell.classList.toggle('words', !(fields[field]?.numeric ?? numeric));
      cell.classList.toggle('suspect', suspect !== undefined);
      cell.classList.toggle('selected', index === this.inspection.selected);
      cell.classList.toggle('current', index === current.index && field === current.field);
      Object.assign(cell.dataset, { index, field });
      if (suspect || text.length > MAX_TEXT_WIDTH) cell.title = suspect?.message ?? text;
      return cell;
    });
  }
}

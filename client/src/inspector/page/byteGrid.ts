import { box, characterWidth, create } from './dom';
import { request } from './extension';
import { bytesOfElement, elementAtByte, hexOffset, sequence } from './geometry';
import { CELL_PADDING, gridCell, gridRow, makeSelectable, rowHeight } from './grid';
import type { Inspection } from './inspection';
import { Pages } from './pages';
import { VirtualRows, type RowLayout } from './virtualRows';

const PAGE_SIZE = 4096;
const BYTE_WIDTH = 3;
const ROW_LENGTHS = [32, 16, 8];
/** As many as the style sheet has `tint-N` classes. */
const TINTS = 6;

/** The codes of bytes that have no value. */
const SPECIAL_BYTES: Record<string, { text: string; name: string } | undefined> = {
  '__': { text: '··', name: 'padding' },
  'uu': { text: 'uu', name: 'uninitialized' },
  '&&': { text: '&&', name: 'address' },
  '??': { text: '??', name: 'unknown' },
};

function printable(code: string | undefined): string {
  const value = parseInt(code ?? '', 16);
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : '·';
}

function legendEntry(className: string, sample: string, name: string): HTMLElement {
  return create('span', {}, create('span', { className: `swatch code ${className}` }, sample), name);
}

/** A hex dump, tinted by field for structs and by element otherwise. */
export class ByteGrid {
  private readonly rows = new VirtualRows((width) => this.layOut(width));
  readonly element = this.rows.element;
  readonly legend = box('legend');
  private readonly pages: Pages<string>;
  /** The legend explains only the special bytes that have come up. */
  private readonly seenCodes = new Set<string>();
  private perRow = ROW_LENGTHS[0];

  constructor(private readonly inspection: Inspection) {
    this.pages = new Pages(
      PAGE_SIZE,
      (start, count) => this.fetch(start, count),
      () => this.rows.redraw(),
      inspection.onFailure,
    );
    this.element.classList.add('bytes');
    makeSelectable(this.rows, 'Bytes', inspection, () => (this.perRow * 8) / inspection.array.elementBits);
    inspection.onSelect(() => {
      const { start, count } = bytesOfElement(inspection.array, inspection.selected);
      this.rows.reveal(Math.floor(start / this.perRow), Math.floor((start + count - 1) / this.perRow));
    });
  }

  refresh(): void {
    this.seenCodes.clear();
    this.pages.refresh();
    this.rows.redraw();
  }

  private async fetch(start: number, count: number): Promise<string[]> {
    const codes = (await request('bytes', { start, count })).match(/../g) ?? [];
    for (const code of codes) this.seenCodes.add(code);
    this.legend.replaceChildren(
      ...this.inspection.array.fields.map(({ name }, field) => legendEntry(`tint-${field % TINTS}`, '', name)),
      ...Object.entries(SPECIAL_BYTES).flatMap(([code, kind]) =>
        kind && this.seenCodes.has(code) ? legendEntry(kind.name, kind.text, kind.name) : [],
      ),
    );
    return codes;
  }

  private layOut(width: number): RowLayout {
    const size = this.inspection.array.size ?? 0;
    const labelWidth = hexOffset(0, size).length + CELL_PADDING;
    const room = (width / characterWidth() - labelWidth - CELL_PADDING) / (BYTE_WIDTH + 1);
    const perRow = ROW_LENGTHS.find((length) => length <= room) ?? 4;
    this.rows.rescale(this.perRow / perRow);
    this.perRow = perRow;
    return {
      count: Math.ceil(size / perRow),
      height: rowHeight(),
      row: (row) => {
        const offsets = sequence(row * perRow, Math.min(perRow, size - row * perRow));
        const text = create(
          'span',
          { className: 'characters', ariaHidden: 'true' },
          offsets.map((at) => printable(this.pages.get(at))).join(''),
        );
        text.style.marginLeft = `${(perRow - offsets.length) * BYTE_WIDTH + CELL_PADDING}ch`;
        return gridRow(
          gridCell('rowheader', hexOffset(offsets[0], size), labelWidth),
          ...offsets.map((at) => this.drawByte(at)),
          text,
        );
      },
    };
  }

  private drawByte(offset: number): HTMLElement {
    const { array, selected } = this.inspection;
    const index = elementAtByte(array, offset);
    const within = offset - bytesOfElement(array, index).start;
    const field = array.fields.findIndex((field) => within >= field.offset && within < field.offset + field.size);
    const code = this.pages.get(offset) ?? '';
    const special = SPECIAL_BYTES[code];
    const cell = gridCell('gridcell', special?.text ?? code, BYTE_WIDTH);
    if (field >= 0) cell.classList.add(`tint-${field % TINTS}`);
    else if (array.fields.length === 0 && array.elementBits > 8 && index % 2 === 0) cell.classList.add('tint-0');
    if (special) cell.classList.add(special.name);
    const chosen = bytesOfElement(array, selected);
    cell.classList.toggle('selected', offset >= chosen.start && offset < chosen.start + chosen.count);
    cell.classList.toggle('element-start', within === 0 && array.fields.length > 0);
    cell.dataset.index = String(index);
    cell.title = [array.fields[field]?.name, special?.name].filter(Boolean).join(', ');
    return cell;
  }
}

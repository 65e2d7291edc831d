import { formatCount } from '../../format';
import { box, create, labelled } from './dom';
import { request } from './extension';
import { bytesOfElement, clamp, elementAtByte, sequence, subscripts } from './geometry';
import type { Inspection, View } from './inspection';
import { Pages } from './pages';
import {
  decodePicture,
  guessPicture,
  MAX_SIDE,
  parseBytes,
  pictureBytes,
  PIXEL_FORMATS,
  type PixelFormat,
  type Size,
} from './pixels';
import { VirtualRows, type RowLayout } from './virtualRows';

const MAX_ZOOM = 32;
const GAP = 12;
const CAPTION_HEIGHT = 18;
const MIN_TILE_WIDTH = 36;
const PAGE_BYTES = 4096;
const MISSING_COLOR = [200, 80, 80] as const;

function numberInput(max: number, oninput: () => void): HTMLInputElement {
  return create('input', { type: 'number', min: '1', max: String(max), oninput });
}

function valueOf(input: HTMLInputElement): number {
  return clamp(Math.round(input.valueAsNumber) || 1, 1, Number(input.max));
}

/** The bytes cut into pictures of one size: a font's glyphs, a sprite's frames, or a single image. */
export class BitmapView implements View {
  private readonly formatList = create(
    'select',
    { ariaLabel: 'Pixel format', onchange: () => this.reshape() },
    ...Object.entries(PIXEL_FORMATS).map(([value, { title }]) => create('option', { value }, title)),
  );
  private readonly width = numberInput(MAX_SIDE, () => this.reshape());
  private readonly height = numberInput(MAX_SIDE, () => this.reshape());
  private readonly zoom = numberInput(MAX_ZOOM, () => this.rows.redraw());
  private readonly rows = new VirtualRows((width) => this.layOut(width));
  private readonly status = box('status-text muted');
  readonly element = box(
    'view bitmap-view',
    box('toolbar', this.formatList, labelled('Width', this.width), labelled('Height', this.height), labelled('Zoom', this.zoom)),
    this.rows.element,
    box('status', this.status),
  );
  private pictures: Pages<ImageData>;

  constructor(private readonly inspection: Inspection) {
    const { dimensions, size, elementBits } = inspection.array;
    const { format, width, height } = guessPicture(dimensions, size ?? 0, elementBits);
    this.formatList.value = format;
    this.width.valueAsNumber = width;
    this.height.valueAsNumber = height;
    this.zoom.valueAsNumber = clamp(Math.floor((this.pictureCount > 1 ? 48 : 400) / Math.max(width, height)), 1, 12);
    this.pictures = this.createPages();
    Object.assign(this.rows.element, { tabIndex: 0, role: 'group', ariaLabel: 'Pictures' });
    inspection.onSelect(() => this.rows.redraw());
  }

  refresh(): void {
    this.pictures.refresh();
    this.rows.redraw();
  }

  private get format(): PixelFormat {
    return PIXEL_FORMATS[this.formatList.value as keyof typeof PIXEL_FORMATS];
  }

  private get size(): Size {
    return { width: valueOf(this.width), height: valueOf(this.height) };
  }

  private get pictureCount(): number {
    return Math.ceil((this.inspection.array.size ?? 0) / pictureBytes(this.format, this.size));
  }

  private reshape(): void {
    this.pictures = this.createPages();
    this.rows.redraw();
  }

  private createPages(): Pages<ImageData> {
    const { format, size } = this;
    const each = pictureBytes(format, size);
    const fetch = async (first: number, count: number): Promise<ImageData[]> => {
      const bytes = await this.fetchBytes(format, first * each, count * each);
      const [red, green, blue] = getComputedStyle(document.body)
        .color.match(/[\d.]+/g)!
        .map(Number);
      const colors = { ink: [red, green, blue] as const, missing: MISSING_COLOR };
      return sequence(0, count).map(
        (n) => new ImageData(decodePicture(format, bytes.slice(n * each, (n + 1) * each), size, colors), size.width),
      );
    };
    return new Pages(Math.ceil(PAGE_BYTES / each), fetch, () => this.rows.redraw(), this.inspection.onFailure);
  }

  /** A wide number's pixels are its value's bits, whichever way round the target stores them. */
  private async fetchBytes(format: PixelFormat, start: number, count: number): Promise<(number | undefined)[]> {
    const { numeric, elementBits, littleEndian } = this.inspection.array;
    const word = numeric && littleEndian === (format.order === 'high') ? Math.ceil(elementBits / 8) : 1;
    const lead = start % word;
    const codes = await request('bytes', { start: start - lead, count: Math.ceil((lead + count) / word) * word });
    return parseBytes(codes, word).slice(lead, lead + count);
  }

  private layOut(room: number): RowLayout {
    const {
      size: { width, height },
      pictureCount,
    } = this;
    const zoom = valueOf(this.zoom);
    const tileWidth = Math.max(width * zoom, MIN_TILE_WIDTH);
    const perRow = Math.max(1, Math.floor((room - GAP) / (tileWidth + GAP)));
    const each = pictureBytes(this.format, this.size);
    this.status.textContent = `${formatCount(pictureCount, 'picture')} of ${width} × ${height} pixels, ${formatCount(each, 'byte')} each`;
    return {
      count: Math.ceil(pictureCount / perRow),
      height: height * zoom + CAPTION_HEIGHT + GAP,
      row: (row) => {
        const pictures = sequence(row * perRow, Math.min(perRow, pictureCount - row * perRow));
        return box('row', ...pictures.map((picture) => this.drawTile(picture, each, zoom, tileWidth)));
      },
    };
  }

  private drawTile(picture: number, each: number, zoom: number, tileWidth: number): HTMLElement {
    const { array, selected } = this.inspection;
    const canvas = create('canvas', this.size);
    canvas.style.width = `${canvas.width * zoom}px`;
    const image = this.pictures.get(picture);
    if (image) canvas.getContext('2d')!.putImageData(image, 0, 0);
    const first = elementAtByte(array, picture * each);
    const tile = create(
      'figure',
      { title: `From ${array.name}${subscripts(first, array.dimensions)}` },
      canvas,
      create('figcaption', {}, String(picture)),
    );
    tile.style.width = `${tileWidth}px`;
    tile.classList.toggle(
      'selected',
      this.pictureCount > 1 && Math.floor(bytesOfElement(array, selected).start / each) === picture,
    );
    tile.onmousedown = () => this.inspection.select(first);
    return tile;
  }
}

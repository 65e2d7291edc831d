// Windows and OS/2 bitmaps: with a palette, run-length encoded, or with bit masks.
import type { Checks, Picture } from './decode';

const FILE_HEADER = 14;
const [OLDEST_HEADER, USUAL_HEADER, HEADER_WITH_ALPHA, OS2_HEADER] = [12, 40, 56, 64];
const [PLAIN, RLE8, RLE4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6];
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [MASKS]: [16, 32],
  [MASKS_WITH_ALPHA]: [16, 32],
};

/** Gives a pixel its stored value. Rows count as they are stored. */
type Paint = (x: number, row: number, value: number) => void;

export function decodeBmp(bytes: Uint8Array, { fail, checkSize }: Checks): Picture {
  /** Unsigned, with the low byte first. */
  const numberAt = (offset: number, size: number): number => {
    if (offset + size > bytes.length) fail('is cut short');
    let value = 0;
    for (let at = offset + size - 1; at >= offset; at--) value = value * 256 + bytes[at];
    return value;
  };
  const [start, headerSize] = [numberAt(10, 4), numberAt(FILE_HEADER, 4)];
  const isOldest = headerSize === OLDEST_HEADER;
  if (headerSize < OLDEST_HEADER || FILE_HEADER + headerSize > start) fail('is damaged: its header has no valid size');
  const field = (offset: number, size = 4): number => (offset + size > headerSize ? 0 : numberAt(FILE_HEADER + offset, size));
  const [width, signedHeight, depth] = isOldest
    ? [field(4, 2), field(6, 2), field(10, 2)]
    : [field(4) | 0, field(8) | 0, field(14, 2)];
  const [height, compression] = [Math.abs(signedHeight), field(16)];
  checkSize({ width, height });
  if (!DEPTHS[compression]?.includes(depth) || (headerSize === OS2_HEADER && compression > RLE4)) {
    fail(`is a kind of BMP that is not read (${depth} bits, compression ${compression}). Save it as a PNG`);
  }

  const rgba = new Uint8Array(4 * width * height);
  const [paletteStart, entrySize] = [FILE_HEADER + headerSize, isOldest ? 3 : 4];
  const colors = Math.min(field(32) || 2 ** depth, Math.floor((start - paletteStart) / entrySize));
  const hasAlphaMask = compression === MASKS_WITH_ALPHA || headerSize >= HEADER_WITH_ALPHA;
  const masks =
    compression >= MASKS
      ? [0, 4, 8, 12].map((offset) => (offset < 12 || hasAlphaMask ? numberAt(FILE_HEADER + USUAL_HEADER + offset, 4) : 0))
      : depth === 16
        ? [0x7c00, 0x3e0, 0x1f, 0]
        : [0xff0000, 0xff00, 0xff, 0];
  const stride = 4 * Math.ceil((width * depth) / 32);
  const paint: Paint = (x, row, value) => {
    // Some programs encode the padding of a row too.
    if (x >= width && x * depth < 8 * stride) return;
    if (x >= width || row >= height) fail('is damaged: a run of pixels leaves the picture');
    if (depth <= 8 && value >= colors) fail('is damaged: a pixel has a colour that is not in the palette');
    const color = depth <= 8 ? numberAt(paletteStart + value * entrySize, 3) : value;
    const at = 4 * ((signedHeight < 0 ? row : height - 1 - row) * width + x);
    masks.forEach((mask, channel) => {
      rgba[at + channel] = mask === 0 ? (channel === 3 ? 255 : 0) : Math.round((((color & mask) >>> 0) / mask) * 255);
    });
  };

  if (compression === RLE8 || compression === RLE4) paintRuns((offset) => numberAt(start + offset, 1), depth, paint);
  else {
    for (let row = 0; row < height; row++) {
      for (let x = 0; x < width; x++) {
        const stored = numberAt(start + row * stride + ((x * depth) >> 3), Math.ceil(depth / 8));
        paint(x, row, depth < 8 ? partOfByte(stored, depth, x) : stored);
      }
    }
  }
  return { width, height, rgba };
}

/** The leftmost pixel is in the high bits. */
function partOfByte(byte: number, depth: number, x: number): number {
  return (byte >> (8 - depth - ((x * depth) % 8))) & ((1 << depth) - 1);
}

/** Pixels that the runs skip stay transparent. */
function paintRuns(byteAt: (offset: number) => number, depth: number, paint: Paint): void {
  const [END_OF_ROW, END, SKIP] = [0, 1, 2];
  for (let [at, x, row] = [0, 0, 0]; ;) {
    const [count, code] = [byteAt(at++), byteAt(at++)];
    if (count > 0) for (let step = 0; step < count; step++) paint(x++, row, partOfByte(code, depth, step));
    else if (code === END) return;
    else if (code === END_OF_ROW) [x, row] = [0, row + 1];
    else if (code === SKIP) [x, row] = [x + byteAt(at++), row + byteAt(at++)];
    else {
      for (let step = 0; step < code; step++) paint(x++, row, partOfByte(byteAt(at + ((step * depth) >> 3)), depth, step));
      at += 2 * Math.ceil((code * depth) / 16);
    }
  }
}

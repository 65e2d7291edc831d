// Reads bytes as pictures.

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Red, green and blue from 0 to 255. */
type Color = readonly [number, number, number];

export interface PixelFormat {
  readonly title: string;
  /** Which end of a multi-byte element comes first in the picture. */
  readonly order: 'high' | 'low';
  /** Rows are stored in groups of this many. */
  readonly bandHeight: number;
  bandBytes(width: number): number;
  /** Null for a clear bit, so that the theme's background shows; `ink` is for a set one. */
  pixel(band: Uint8Array, x: number, y: number, ink: Color): Color | null;
}

function bitRows(title: string, order: PixelFormat['order']): PixelFormat {
  return {
    title,
    order,
    bandHeight: 1,
    bandBytes: (width) => Math.ceil(width / 8),
    pixel: (band, x, _, ink) => ((band[x >> 3] >> (order === 'high' ? 7 - (x & 7) : x & 7)) & 1 ? ink : null),
  };
}

/** Each byte is a column of eight pixels, as SSD1306-style displays store them. */
function bitPages(title: string, order: PixelFormat['order']): PixelFormat {
  return {
    title,
    order,
    bandHeight: 8,
    bandBytes: (width) => width,
    pixel: (band, x, y, ink) => ((band[x] >> (order === 'high' ? 7 - y : y)) & 1 ? ink : null),
  };
}

function rgb565(title: string, highByte: 0 | 1): PixelFormat {
  const widen = (value: number, max: number): number => Math.round(((value & max) * 255) / max);
  return {
    title,
    order: 'high',
    bandHeight: 1,
    bandBytes: (width) => 2 * width,
    pixel: (band, x) => {
      const word = (band[2 * x + highByte] << 8) | band[2 * x + 1 - highByte];
      return [widen(word >> 11, 31), widen(word >> 5, 63), widen(word, 31)];
    },
  };
}

export const PIXEL_FORMATS = {
  rowsHigh: bitRows('1 bit, rows, MSB left', 'high'),
  rowsLow: bitRows('1 bit, rows, LSB left', 'low'),
  pagesLow: bitPages('1 bit, display pages, LSB top', 'low'),
  pagesHigh: bitPages('1 bit, display pages, MSB top', 'high'),
  grey: {
    title: '8-bit grey',
    order: 'high',
    bandHeight: 1,
    bandBytes: (width) => width,
    pixel: (band, x) => [band[x], band[x], band[x]],
  },
  rgb565: rgb565('RGB565', 0),
  rgb565Swapped: rgb565('RGB565, bytes swapped', 1),
} satisfies Record<string, PixelFormat>;

export function pictureBytes(format: PixelFormat, { width, height }: Size): number {
  return format.bandBytes(width) * Math.ceil(height / format.bandHeight);
}

/** From the server's two characters a byte. A byte without a value is undefined. Words of `reversedWord` bytes are turned around. */
export function parseBytes(codes: string, reversedWord: number): (number | undefined)[] {
  return Array.from({ length: codes.length / 2 }, (_, at) => {
    const source = at - (at % reversedWord) + (reversedWord - 1 - (at % reversedWord));
    const value = parseInt(codes.slice(2 * source, 2 * source + 2), 16);
    return Number.isNaN(value) ? undefined : value;
  });
}

/** RGBA. A band with a byte that has no value is filled with `missing`: an unknown picture must not look like a blank one. */
export function decodePicture(
  format: PixelFormat,
  bytes: readonly (number | undefined)[],
  { width, height }: Size,
  colors: { ink: Color; missing: Color },
): Uint8ClampedArray<ArrayBuffer> {
  const rgba = new Uint8ClampedArray(4 * width * height);
  const bandBytes = format.bandBytes(width);
  for (let y = 0; y < height; y++) {
    const start = Math.floor(y / format.bandHeight) * bandBytes;
    if (start >= bytes.length) break;
    const stored = bytes.slice(start, start + bandBytes);
    const band = new Uint8Array(bandBytes);
    band.set(stored.map((byte) => byte ?? 0));
    const complete = !stored.includes(undefined);
    for (let x = 0; x < width; x++) {
      const color = complete ? format.pixel(band, x, y % format.bandHeight, colors.ink) : colors.missing;
      if (color) rgba.set([...color, complete || (x + y) % 2 === 0 ? 255 : 0], 4 * (y * width + x));
    }
  }
  return rgba;
}

/** Fonts are usually one glyph to a row of the array; a longer row is more likely one line of a picture. */
const MAX_GLYPH_BYTES = 64;
export const MAX_SIDE = 1024;

/** A first guess from the array's shape, for the user to adjust. */
export function guessPicture(
  dimensions: readonly number[],
  size: number,
  elementBits: number,
): Size & { format: keyof typeof PIXEL_FORMATS } {
  const rowBytes = size / dimensions[0];
  const wordBits = Math.min(Math.max(elementBits, 8), 64);
  if (dimensions.length > 1 && rowBytes <= MAX_GLYPH_BYTES) {
    if (rowBytes < 8 && elementBits === 8) return { format: 'pagesLow', width: rowBytes, height: 8 };
    const width = dimensions.length > 2 ? dimensions[dimensions.length - 1] * elementBits : wordBits;
    return { format: 'rowsHigh', width, height: Math.ceil((8 * rowBytes) / width) };
  }
  if (dimensions.length > 1 && elementBits <= 16) {
    const [height, width] = dimensions.slice(-2).map((length) => Math.min(length, MAX_SIDE));
    return { format: elementBits === 16 ? 'rgb565' : 'grey', width, height };
  }
  const width = Math.min(Math.max(2 ** Math.ceil(Math.log2(8 * size) / 2), 8), MAX_SIDE);
  return { format: 'rowsHigh', width, height: Math.min(Math.ceil((8 * size) / width), MAX_SIDE) };
}

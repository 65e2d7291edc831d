// How pictures are stored in tables. The inspector's page uses this too.

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Red, green and blue from 0 to 255. */
export type Color = readonly [number, number, number];

export interface PixelFormat {
  readonly title: string;
  /** Of one value, which holds a pixel or eight. */
  readonly bits: 8 | 16 | 24;
  /** Where several bytes share an element: whether the first is at its low end. */
  readonly startsLow: boolean;
  /** For one bit a pixel: whether a byte is a column of eight pixels rather than part of a row. */
  readonly isPaged?: boolean;
  /** Absent for one bit a pixel. */
  readonly colors?: { encode(color: Color): number; decode(value: number): Color };
}

/** By the weights of ITU-R BT.601. */
export function greyOf([red, green, blue]: Color): number {
  return Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
}

export const PIXEL_FORMATS = {
  mono: { title: '1 bit, rows, MSB left', bits: 8, startsLow: false },
  xbm: { title: '1 bit, rows, LSB left', bits: 8, startsLow: true },
  pages: { title: '1 bit, display pages, LSB top', bits: 8, startsLow: true, isPaged: true },
  pages_msb: { title: '1 bit, display pages, MSB top', bits: 8, startsLow: false, isPaged: true },
  grey: { title: '8-bit grey', bits: 8, startsLow: false, colors: { encode: greyOf, decode: (value) => [value, value, value] } },
  rgb565: {
    title: 'RGB565',
    bits: 16,
    startsLow: false,
    colors: {
      encode: ([red, green, blue]) => ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3),
      decode: (value) => [widened(value >> 11, 31), widened(value >> 5, 63), widened(value, 31)],
    },
  },
  rgb888: {
    title: 'RGB888',
    bits: 24,
    startsLow: false,
    colors: {
      encode: ([red, green, blue]) => (red << 16) | (green << 8) | blue,
      decode: (value) => [(value >> 16) & 255, (value >> 8) & 255, value & 255],
    },
  },
} satisfies Record<string, PixelFormat>;

export type FormatName = keyof typeof PIXEL_FORMATS;

/** A format with the options of `image(…)` that decide where its bits go. */
export interface Storage {
  readonly format: FormatName;
  /** The bytes of a pixel are in the opposite order. */
  readonly swap?: boolean;
  /** The picture's bytes fill the elements, whatever their width. Otherwise each value has an element. */
  readonly packed?: boolean;
}

/** How a table reads as pictures of one size. */
export interface Bitmap extends Storage, Size {}

/** Of a picture that is drawn. */
export const LONGEST_SIDE = 4096;

/** With the bits that fill up a row's last byte, or the last page. */
export function storedSize({ format, width, height }: Bitmap): Size {
  const { colors, isPaged }: PixelFormat = PIXEL_FORMATS[format];
  const inBytes = (pixels: number): number => 8 * Math.ceil(pixels / 8);
  return colors ? { width, height } : isPaged ? { width, height: inBytes(height) } : { width: inBytes(width), height };
}

/** Where in memory a byte of a word is, which counts from the word's low end. */
export function offsetInWords(index: number, byte: number, wordBits: number, littleEndian: boolean): number {
  return index * (wordBits / 8) + (littleEndian ? byte : wordBits / 8 - 1 - byte);
}

/** A stretch of an element's bits. */
export interface Bits {
  readonly index: number;
  readonly shift: number;
  readonly count: number;
}

function widened(value: number, most: number): number {
  return Math.round(((value & most) * 255) / most);
}

/** Where the pixels of one picture are among elements of some width. */
export class PixelLayout {
  readonly format: PixelFormat;
  /** The values in a row, or in a page of eight rows. */
  readonly rowValues: number;
  /** Of the picture. With `packed` it may be a fraction. */
  readonly elements: number;
  private readonly values: number;

  constructor(
    readonly storage: Storage,
    readonly size: Size,
    readonly elementBits: number,
  ) {
    const { colors, isPaged, bits } = (this.format = PIXEL_FORMATS[storage.format] as PixelFormat);
    this.rowValues = colors || isPaged ? size.width : Math.ceil(size.width / 8);
    this.values = this.rowValues * (isPaged ? Math.ceil(size.height / 8) : size.height);
    this.elements = storage.packed ? (this.values * bits) / elementBits : this.values;
  }

  /** The bits of a pixel, the most significant first. Pictures follow one another without a gap. */
  bitsOf(x: number, y: number, picture = 0): Bits[] {
    const { colors, isPaged, bits, startsLow } = this.format;
    const value = picture * this.values + (isPaged ? y >> 3 : y) * this.rowValues + (colors || isPaged ? x : x >> 3);
    if (!colors) {
      const position = (isPaged ? y : x) & 7;
      const { index, shift } = this.byteOf(value, 0);
      return [{ index, shift: shift + (startsLow ? position : 7 - position), count: 1 }];
    }
    const bytes: Bits[] = [];
    for (let byte = 0; byte < bits / 8; byte++) bytes.push(this.byteOf(value, byte));
    return this.storage.swap ? bytes.reverse() : bytes;
  }

  /** Bytes count from a value's most significant. */
  private byteOf(value: number, byte: number): Bits {
    const { bits, startsLow } = this.format;
    if (!this.storage.packed) return { index: value, shift: bits - 8 - 8 * byte, count: 8 };
    const position = value * bits + 8 * byte;
    const within = position % this.elementBits;
    return {
      index: Math.floor(position / this.elementBits),
      shift: startsLow ? within : this.elementBits - 8 - within,
      count: 8,
    };
  }
}

/** @param byteAt A byte of an element, counting from its low end. Where that has no value, neither has the pixel. */
export function pixelValue(
  bits: readonly Bits[],
  byteAt: (index: number, byte: number) => number | undefined,
): number | undefined {
  let value = 0;
  for (const { index, shift, count } of bits) {
    const byte = byteAt(index, shift >> 3);
    if (byte === undefined) return undefined;
    value = (value << count) | ((byte >> (shift & 7)) & ((1 << count) - 1));
  }
  return value;
}

// Draws bytes as pictures.
import { type Color, offsetInWords, type PixelLayout, pixelValue } from '../../../../server/src/sequences/data/pixelFormats';

const MISSING = [200, 80, 80] as const;

/** Whole words of an array. */
export interface FetchedWords {
  readonly first: number;
  /** Two characters a byte, as the server sends them. */
  readonly codes: string;
  readonly littleEndian: boolean;
}

/**
 * RGBA. A set bit has the colour `ink`, and a clear one lets the theme's background show. Pixels without a value are
 * checkered, since an unknown picture must not look like a blank one.
 */
export function drawPicture(
  layout: PixelLayout,
  picture: number,
  { first, codes, littleEndian }: FetchedWords,
  ink: Color,
): ImageData {
  const { width, height } = layout.size;
  const image = new ImageData(width, height);
  const codeAt = (index: number, byte: number): string => {
    const offset = offsetInWords(index - first, byte, layout.elementBits, littleEndian);
    return codes.slice(2 * offset, 2 * offset + 2);
  };
  const byteAt = (index: number, byte: number): number | undefined => {
    const value = parseInt(codeAt(index, byte), 16);
    return Number.isNaN(value) ? undefined : value;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const bits = layout.bitsOf(x, y, picture);
      const value = pixelValue(bits, byteAt);
      const isMissing = value === undefined && (x + y) % 2 === 0 && codeAt(bits[0].index, 0) !== '';
      const color = value === undefined ? isMissing && MISSING : (layout.format.colors?.decode(value) ?? (value === 1 && ink));
      if (color) image.data.set([...color, 255], 4 * (y * width + x));
    }
  }
  return image;
}

// Of several ways to read a table as pictures, the right one makes neighbouring pixels most alike.
import { type Bitmap, greyOf, PixelLayout, pixelValue, storedSize } from '../../sequences/data/pixelFormats';
import type { Words } from './words';

const SAMPLED_PIXELS = 8192;
/** Pixels are sampled in whole bands of rows, so that a mirrored or turned reading scores the same, and the earlier one stays. */
const BAND_ROWS = 16;
const CLEARLY = 0.97;

export function smoothest(words: Words, candidates: readonly Bitmap[]): Bitmap | undefined {
  if (candidates.length < 2) return candidates[0];
  let best: { bitmap: Bitmap; roughness: number } | undefined;
  for (const bitmap of candidates) {
    const roughness = roughnessOf(words, bitmap);
    if (!best || roughness < CLEARLY * best.roughness) best = { bitmap, roughness };
  }
  return best?.bitmap;
}

/** About 1 for noise, and less for a picture. */
export function roughnessOf(words: Words, bitmap: Bitmap): number {
  const { width, height } = storedSize(bitmap);
  const layout = new PixelLayout(bitmap, { width, height }, words.bits);
  const { colors } = layout.format;
  const bandsInPicture = Math.ceil(height / BAND_ROWS);
  const bands = Math.floor(words.count / layout.elements) * bandsInPicture;
  const samples = Math.min(bands, Math.ceil(SAMPLED_PIXELS / width / Math.min(height, BAND_ROWS)));
  const [padding, above] = [new Set<number>(), new Uint8Array(width)];
  let [pixels, sum, squares, differences, pairs] = [0, 0, 0, 0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const band = Math.floor(((sample + 0.5) * bands) / samples);
    const [picture, top] = [Math.floor(band / bandsInPicture), (band % bandsInPicture) * BAND_ROWS];
    for (let y = top; y < Math.min(height, top + BAND_ROWS); y++) {
      for (let x = 0; x < width; x++) {
        const value = pixelValue(layout.bitsOf(x, y, picture), words.byteAt) ?? 0;
        const level = colors ? greyOf(colors.decode(value)) : value;
        if (x >= bitmap.width || y >= bitmap.height) padding.add(level);
        differences += (x > 0 ? (level - above[x - 1]) ** 2 : 0) + (y > top ? (level - above[x]) ** 2 : 0);
        pairs += Number(x > 0) + Number(y > top);
        above[x] = level;
        pixels++;
        sum += level;
        squares += level ** 2;
      }
    }
  }
  const variance = squares / pixels - (sum / pixels) ** 2;
  // Bits that only pad a row are all alike.
  return (variance > 0 && pairs > 0 ? differences / pairs / (2 * variance) : 1) + (padding.size > 1 ? 1 : 0);
}

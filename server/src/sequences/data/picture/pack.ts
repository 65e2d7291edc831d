// Between pixels and the elements that hold them.
import { type Color, greyOf, type PixelLayout, pixelValue } from '../pixelFormats';
import type { Picture } from './decode';

export interface Rendering {
  readonly invert: boolean;
  readonly dither: boolean;
  /** The darkest grey that counts as light. */
  readonly threshold: number;
  /** The grey that shows through where the picture is transparent. */
  readonly background: number;
}

/** Floyd and Steinberg's shares of a pixel's error: across, down, sixteenths. */
const NEIGHBOURS = [
  [1, 0, 7],
  [-1, 1, 3],
  [0, 1, 5],
  [1, 1, 1],
];

/** The bytes of each element, the low one first. */
export function packPicture({ width, height, rgba }: Picture, layout: PixelLayout, rendering: Rendering): Uint8Array {
  const { invert, dither, threshold, background } = rendering;
  const { colors } = layout.format;
  const elementBytes = layout.elementBits / 8;
  const bytes = new Uint8Array(Math.ceil(layout.elements) * elementBytes);
  const errors = new Float32Array(dither ? 3 * width * (height + 1) : 0);
  const channelOf = (pixel: number, channel: number): number => {
    const opacity = rgba[4 * pixel + 3] / 255;
    const level = rgba[4 * pixel + channel] * opacity + background * (1 - opacity);
    return (invert ? 255 - level : level) + (dither ? errors[3 * pixel + channel] : 0);
  };
  const toByte = (level: number): number => Math.max(0, Math.min(255, Math.round(level)));
  // Inverting turns the threshold round too, so that each bit is the opposite of what it would be.
  const lightFrom = invert ? 256 - threshold : threshold;
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const wanted: Color = [channelOf(pixel, 0), channelOf(pixel, 1), channelOf(pixel, 2)];
      let value = colors
        ? colors.encode([toByte(wanted[0]), toByte(wanted[1]), toByte(wanted[2])])
        : Number(greyOf(wanted) >= lightFrom);
      if (dither) {
        const shown = colors?.decode(value) ?? [255 * value, 255 * value, 255 * value];
        for (const [across, down, share] of NEIGHBOURS) {
          if (x + across < 0 || x + across >= width) continue;
          const at = 3 * (pixel + down * width + across);
          shown.forEach((level, channel) => (errors[at + channel] += ((wanted[channel] - level) * share) / 16));
        }
      }
      for (const { index, shift, count } of layout.bitsOf(x, y).reverse()) {
        bytes[index * elementBytes + (shift >> 3)] |= (value & ((1 << count) - 1)) << (shift & 7);
        value >>= count;
      }
    }
  }
  return bytes;
}

/** The opposite, for bytes in the same order. */
export function unpackPicture(bytes: Uint8Array, layout: PixelLayout): Picture {
  const { width, height } = layout.size;
  const { colors } = layout.format;
  const rgba = new Uint8Array(4 * width * height).fill(255);
  const byteAt = (index: number, byte: number): number => bytes[index * (layout.elementBits / 8) + byte] ?? 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = pixelValue(layout.bitsOf(x, y), byteAt)!;
      const color = colors?.decode(value) ?? [255 * value, 255 * value, 255 * value];
      rgba.set(color, 4 * (y * width + x));
    }
  }
  return { width, height, rgba };
}

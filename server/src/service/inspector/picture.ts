// A table as a PNG file that `image(…)` reads back to the same values.
import type { Contents } from '../../arrays/contents';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { Words } from '../../present/bitmap/words';
import { pictures } from '../../sequences/data/parts';
import { type Bitmap, PixelLayout, type Size, storedSize } from '../../sequences/data/pixelFormats';
import type { ExportedPicture } from '../protocol';

const AS_STORED = { invert: false, dither: false, threshold: 128, background: 0 };

/** Several pictures stand one below the other. The bits that pad a row are shown too if any is set. */
export function exportPicture(contents: Contents, bitmap: Bitmap): ExportedPicture {
  const { encodePng, packPicture, unpackPicture } = pictures();
  const words = new Words(contents);
  const stored = storedSize(bitmap);
  const height = Math.round((words.count / new PixelLayout(bitmap, stored, words.bits).elements) * stored.height);
  if (stored.width * height > LIMITS.picturePixels) {
    throw new Refusal(`It has more pixels than the limit of ${LIMITS.picturePixels.toLocaleString('en-US')}.`);
  }
  const size = words.bits / 8;
  const bytes = Uint8Array.from({ length: words.count * size }, (_, at) => {
    const byte = words.byteAt(Math.floor(at / size), at % size);
    if (byte === undefined) throw new Refusal('Some bytes have no known value, so there is no exact picture to export.');
    return byte;
  });
  const sizes: Size[] = [bitmap, { width: bitmap.width, height }, { width: stored.width, height }];
  const layouts = sizes
    .map((each) => new PixelLayout(bitmap, each, words.bits))
    .filter((layout) => layout.elements === words.count);
  if (layouts.length === 0) {
    throw new Refusal(`The values do not make whole rows of ${bitmap.width} pixels. Choose another width.`);
  }
  for (const layout of layouts) {
    const picture = unpackPicture(bytes, layout);
    if (packPicture(picture, layout, AS_STORED).every((byte, at) => byte === bytes[at])) {
      const format = [bitmap.format, bitmap.packed && 'packed', bitmap.swap && 'swap'].filter(Boolean).join(', ');
      return { png: encodePng(picture), format };
    }
  }
  throw new Refusal('This format leaves out some bits of each element. Choose Packed, or another format.');
}

import { LIMITS } from '../../../base/limits';
import { badData } from '../badData';
import type { Size } from '../pixelFormats';
import { decodeBmp } from './bmp';
import { decodePng } from './png';

export interface Picture extends Size {
  /** Red, green, blue and opacity for each pixel, row by row from the top. */
  readonly rgba: Uint8Array;
}

/** `stale-table` reads the same file again after each edit of the source. */
let last: { bytes: Uint8Array; picture: Picture } | undefined;

/** `name` is for messages. A picture past the limit is refused by its header alone. */
export function decodePicture(bytes: Uint8Array, name: string): Picture {
  if (last?.bytes.length === bytes.length && last.bytes.every((byte, at) => byte === bytes[at])) return last.picture;
  const fail = (why: string): never => badData(`${name} ${why}.`);
  const checkSize = ({ width, height }: Size): void => {
    if (width < 1 || height < 1) fail('has no pixels');
    if (width * height > LIMITS.picturePixels) {
      fail(`has ${width} × ${height} pixels, more than the limit of ${LIMITS.picturePixels.toLocaleString('en-US')}`);
    }
  };
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const decode = start === '\x89PNG' ? decodePng : start.startsWith('BM') ? decodeBmp : fail('is neither a PNG nor a BMP file');
  last = { bytes, picture: decode(bytes, { fail, checkSize }) };
  return last.picture;
}

export interface Checks {
  /** `why` continues a sentence that begins with the file's name. */
  fail(why: string): never;
  checkSize(size: Size): void;
}

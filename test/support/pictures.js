import { PNG } from 'pngjs';

/** A PNG file of rows of text: `#` is white, `.` black, a space transparent, `-` a grey of 100, and `r`, `g` and `b` are those colours. */
export function pngOf(...rows) {
  const colors = { '#': [255, 255, 255, 255], '.': [0, 0, 0, 255], ' ': [255, 255, 255, 0], '-': [100, 100, 100, 255], 'r': [255, 0, 0, 255], 'g': [0, 255, 0, 255], 'b': [0, 0, 255, 255] };
  return PNG.sync.write({ width: rows[0].length, height: rows.length, data: Buffer.from([...rows.join('')].flatMap((pixel) => colors[pixel])) });
}

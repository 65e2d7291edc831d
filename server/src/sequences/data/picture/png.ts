// eslint-disable-next-line no-restricted-imports -- it only computes, and the PNG library uses it anyway
import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import type { Checks, Picture } from './decode';

const SIGNATURE_BYTES = 8;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass over an interlaced picture, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function decodePng(bytes: Uint8Array, { fail, checkSize }: Checks): Picture {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: { type: string; data: Buffer }[] = [];
  let end = SIGNATURE_BYTES;
  while (chunks.at(-1)?.type !== 'IEND') {
    const start = end;
    if (start + 12 > file.length || (end += 12 + file.readUInt32BE(start)) > file.length) fail('is cut short');
    chunks.push({ type: file.toString('latin1', start + 4, start + 8), data: file.subarray(start + 8, end - 4) });
  }
  const [{ type, data: header }] = chunks;
  if (type !== 'IHDR' || header.length !== 13) fail('is damaged: it has no header');
  const size = { width: header.readUInt32BE(0), height: header.readUInt32BE(4) };
  checkSize(size);
  if (chunks.filter((chunk) => chunk.type === 'IHDR').length > 1) fail('is damaged: it has two headers');

  const decoded = (): Buffer => {
    // The library would unpack any amount of data, and make up what is missing.
    const expected = unpackedBytes(size, header);
    const packed = Buffer.concat(chunks.flatMap((chunk) => (chunk.type === 'IDAT' ? chunk.data : [])));
    if (inflateSync(packed, { maxOutputLength: 2 * expected + 1 }).length < expected) throw new Error('some pixels are missing');
    return PNG.sync.read(file.subarray(0, end)).data;
  };
  try {
    return { ...size, rgba: decoded() };
  } catch (error) {
    const isFromLibrary = /content|Buffer/.test((error as Error).message);
    return fail(isFromLibrary ? 'is damaged' : `is damaged: ${(error as Error).message.replace(/[^ -~]/g, '?').toLowerCase()}`);
  }
}

function unpackedBytes({ width, height }: Omit<Picture, 'rgba'>, header: Buffer): number {
  const pixelBits = Math.min(header[8], 16) * (CHANNELS[header[9]] ?? 0);
  return (header[12] ? PASSES : [[0, 0, 1, 1]]).reduce((sum, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 && rows > 0 ? sum + rows * (1 + Math.ceil((columns * pixelBits) / 8)) : sum;
  }, 0);
}

/** As base64. */
export function encodePng({ width, height, rgba }: Picture): string {
  return PNG.sync.write({ width, height, data: Buffer.from(rgba) } as PNG, { colorType: 2 }).toString('base64');
}

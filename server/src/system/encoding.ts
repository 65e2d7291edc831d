import { isAscii, isUtf8 } from 'node:buffer';
import type { SourceText } from '../base/host';
import { Refusal } from '../base/refusal';
import { type TextEdit, applyEdits } from '../base/text';
import { type LegacyEncoding, detectLegacyEncoding, placeholderByte } from './legacyEncodings';

interface Decoded extends SourceText {
  readonly edited: (edits: readonly TextEdit[]) => Uint8Array;
}

const SAMPLED_BYTES = 1024;

function utf16Order(bytes: Buffer): 'LE' | 'BE' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'BE';
  const sample = bytes.subarray(0, SAMPLED_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [more, fewer] = [Math.max(...zeros), Math.min(...zeros)];
  if (more < sample.length / 16 || fewer > more / 4) return undefined;
  return zeros[1] > zeros[0] ? 'LE' : 'BE';
}

function decodeUtf16(bytes: Buffer, order: 'LE' | 'BE'): Decoded {
  const swapped = (units: Buffer): Buffer => (order === 'BE' ? Buffer.from(units).swap16() : units);
  const end = bytes.length - (bytes.length % 2);
  const whole = swapped(bytes.subarray(0, end)).toString('utf16le');
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const text = whole.slice(mark.length);
  return {
    text,
    encoding: `UTF-16${order}`,
    edited: (edits) => Buffer.concat([swapped(Buffer.from(mark + applyEdits(text, edits), 'utf16le')), bytes.subarray(end)]),
  };
}

function rawOffset(raw: string, encoding: LegacyEncoding): (offset: number) => number {
  const characters = raw.matchAll(encoding.character);
  let next = characters.next();
  let surplus = 0;
  // Offsets are asked for in rising order.
  return (offset) => {
    for (; !next.done && next.value.index - surplus < offset; next = characters.next()) {
      surplus += next.value[0].length - encoding.decode(next.value[0]).length;
    }
    return offset + surplus;
  };
}

/** Text that an edit moves is spelled as the file spells it. */
function rawText(text: string, raw: string, encoding: LegacyEncoding): string {
  let spellings: Map<string, string> | undefined;
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    spellings ??= new Map([...new Set(raw.match(encoding.character))].map((bytes) => [encoding.decode(bytes), bytes]));
    const bytes = spellings.get(character) ?? placeholderByte(character);
    if (bytes === undefined) {
      throw new Refusal(`The file is in ${encoding.name}, and "${character}" cannot be written to it. Save it as UTF-8.`);
    }
    return bytes;
  });
}

function decodeLegacy(mark: Buffer, body: Buffer): Decoded {
  const raw = body.toString('latin1');
  const encoding = detectLegacyEncoding(raw);
  const edited = (edits: readonly TextEdit[]): Uint8Array => {
    const offsetOf = rawOffset(raw, encoding);
    const rawEdits = edits
      .toSorted((a, b) => a.start - b.start || a.end - b.end)
      .map(({ start, end, text }) => ({ start: offsetOf(start), end: offsetOf(end), text: rawText(text, raw, encoding) }));
    return Buffer.concat([mark, Buffer.from(applyEdits(raw, rawEdits), 'latin1')]);
  };
  return { text: raw.replace(encoding.character, encoding.decode), encoding: encoding.name, edited };
}

function decode(content: Uint8Array): Decoded {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const order = utf16Order(bytes);
  if (order) return decodeUtf16(bytes, order);
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  const [mark, body] = [bytes.subarray(0, start), bytes.subarray(start)];
  const ascii = isAscii(body);
  if (!ascii && !isUtf8(body)) return decodeLegacy(mark, body);
  const text = body.toString(ascii ? 'latin1' : 'utf8');
  return { text, edited: (edits) => Buffer.concat([mark, Buffer.from(applyEdits(text, edits))]) };
}

export function decodeSource(bytes: Uint8Array): SourceText {
  const { text, encoding } = decode(bytes);
  return encoding === undefined ? { text } : { text, encoding };
}

/** Applies edits of the decoded text to the bytes, and changes no other byte. Refuses text that the encoding cannot hold. */
export function editedBytes(original: Uint8Array, edits: readonly TextEdit[]): Uint8Array {
  return decode(original).edited(edits);
}

// Bytes are handled as "raw" strings, with one character for each byte, so that patterns can find the characters in them.

export interface LegacyEncoding {
  readonly name: string;
  /** Matches each character that is not ASCII. Its second byte may look like ASCII, even like a backslash. */
  readonly character: RegExp;
  readonly decode: (raw: string) => string;
}

const UTF8_SEQUENCE = [
  /[\xc2-\xdf][\x80-\xbf]/,
  /(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]/,
  /(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/,
]
  .map(({ source }) => source)
  .join('|');

const PLACEHOLDERS = 0xf700;

/** Bytes that mean nothing become private-use characters, so that each can be told from the others and written back. */
function placeholder(raw: string): string {
  return [...raw].map((byte) => String.fromCharCode(PLACEHOLDERS + byte.charCodeAt(0))).join('');
}

export function placeholderByte(character: string): string | undefined {
  const byte = character.charCodeAt(0) - PLACEHOLDERS;
  return byte >= 0 && byte <= 0xff ? String.fromCharCode(byte) : undefined;
}

function decoderOf(label: string): (raw: string) => string {
  const known = new Map<string, string>();
  return (raw) => {
    if (!known.has(raw)) {
      // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
      const text = new TextDecoder(label).decode(Buffer.from(raw, 'latin1'), { stream: true });
      known.set(raw, /^[^\0-\x7f\ufffd]$/u.test(text) ? text : placeholder(raw));
    }
    return known.get(raw)!;
  };
}

const DAMAGED_UTF8: LegacyEncoding = {
  name: 'UTF-8 with invalid bytes',
  character: new RegExp(`${UTF8_SEQUENCE}|[\\x80-\\xff]`, 'g'),
  decode: (raw) => (raw.length > 1 ? Buffer.from(raw, 'latin1').toString() : placeholder(raw)),
};
const SHIFT_JIS: LegacyEncoding = {
  name: 'Shift-JIS',
  character: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g,
  decode: decoderOf('shift_jis'),
};
const GBK: LegacyEncoding = { name: 'GBK', character: /[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff]/g, decode: decoderOf('gbk') };
const WINDOWS_1252: LegacyEncoding = { name: 'Windows-1252', character: /[\x80-\xff]/g, decode: decoderOf('windows-1252') };

const SAMPLED_CHARACTERS = 2000;

/** The share of the non-ASCII characters that pass a test, when the bytes are read in one encoding. */
function share(raw: string, { character }: LegacyEncoding, passes: (bytes: string, at: number) => boolean): number {
  let [passed, seen] = [0, 0];
  for (const match of raw.matchAll(character)) {
    if (passes(match[0], match.index)) passed++;
    if (++seen === SAMPLED_CHARACTERS) break;
  }
  return passed / seen;
}

/** For bytes that are not valid UTF-8. */
export function detectLegacyEncoding(raw: string): LegacyEncoding {
  if (share(raw, DAMAGED_UTF8, (bytes) => bytes.length > 1) >= 0.5) return DAMAGED_UTF8;
  // An accented letter and the plain one after it also look like a pair, but they stand inside a Latin word.
  const isInWord = (bytes: string, at: number): boolean =>
    /(?:^|[\0-\x7f])[a-z]$/i.test(raw.slice(Math.max(0, at - 2), at)) || /^[a-z\\][a-z]$/i.test(bytes[1] + raw[at + 2]);
  const isPair = (bytes: string, at: number): boolean => bytes.length === 2 && (!isInWord(bytes, at) || raw[at + 2] >= '\x80');
  const japanese = share(raw, SHIFT_JIS, (bytes, at) => isPair(bytes, at) && bytes < '\xa0');
  if (japanese > 0.5) return SHIFT_JIS;
  return share(raw, GBK, isPair) > 0.6 ? GBK : WINDOWS_1252;
}

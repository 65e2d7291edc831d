// Code units as C would write them.
import { escapeCodePoint, visible } from '../safeText';

/** Each is unsigned, and `size` bytes wide. */
export interface CodeUnits {
  readonly units: readonly number[];
  readonly size: number;
}

/** Code units of a string that are shown. */
export const LONGEST_STRING = 1024;

const ESCAPES: Readonly<Record<number, string>> = {
  0: '\\0',
  7: '\\a',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
  92: '\\\\',
};

export function characterText(unit: number, size: number): string {
  return `'${unit === 39 ? "\\'" : unitText(unit, size > 1 || unit < 0x80)}'`;
}

/** Narrow text is read as UTF-8 where it is valid. */
export function stringText({ units: all, size }: CodeUnits): string {
  const units = all.slice(0, LONGEST_STRING);
  const decoded = decode({ units, size });
  const pieces = (decoded ?? units).map((code) =>
    code === 34 ? '\\"' : unitText(code, decoded !== undefined || size > 1 || code < 0x80),
  );
  // A digit after a numeric escape would read as part of it.
  const runsOn = (piece: string, next = ''): boolean =>
    piece === '\\0' ? /^[0-7]/.test(next) : piece.startsWith('\\x') && /^[\da-f]/i.test(next);
  return `"${pieces.map((piece, at) => (runsOn(piece, pieces[at + 1]) ? `${piece}" "` : piece)).join('')}"${all.length > units.length ? '…' : ''}`;
}

function unitText(code: number, isCodePoint: boolean): string {
  const isPrintable =
    isCodePoint &&
    (code < 0x80 ? code >= 32 && code < 127 : code <= 0x10ffff && !/[\p{Cn}\p{Co}\p{Zs}]/u.test(String.fromCodePoint(code)));
  const text = ESCAPES[code] ?? (isPrintable ? visible(String.fromCodePoint(code)) : escapeCodePoint(code));
  return isCodePoint && code >= 0x80 ? text.replace(/^\\x/, '\\u00') : text;
}

/** Code points; undefined unless the units are valid UTF-8, UTF-16 or UTF-32. */
export function decode({ units, size }: CodeUnits): readonly number[] | undefined {
  if (size > 2) return units.every((unit) => unit <= 0x10ffff) ? units : undefined;
  const bytes = size === 1 ? Uint8Array.from(units) : Uint16Array.from(units);
  const text = new TextDecoder(size === 1 ? 'utf-8' : 'utf-16le', { ignoreBOM: true }).decode(bytes);
  return text.includes('\ufffd') ? undefined : Array.from(text, (character) => character.codePointAt(0) as number);
}

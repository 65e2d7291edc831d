/** Controls, which drive a terminal or end a line, and the invisible characters that reorder or hide text. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** Tried first: compiling a pattern of Unicode properties takes milliseconds. */
const PRINTABLE_ASCII = /^[ -~]*$/;

export function escapeCodePoint(code: number): string {
  const digits = code.toString(16);
  if (code <= 0xff) return `\\x${digits.padStart(2, '0')}`;
  return code <= 0xffff ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}

/** One line of text from a user's file, in which every character shows as itself or as an escape. */
export function visible(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(UNSAFE, (character) => escapeCodePoint(character.codePointAt(0) as number));
}

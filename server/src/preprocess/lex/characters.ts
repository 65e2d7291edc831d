import { FILLER } from './splices';

// Plain constants rather than an enum: the lexer's inner loop reads them before V8 has optimized anything.
const OTHER = 0;
export const BLANK = 1;
export const NEWLINE = 2;
/** A punctuator that begins no longer one. */
export const SINGLE = 3;
export const OPERATOR = 4;
export const QUOTE = 5;
/** May begin a line splice. */
export const ESCAPE = 6;
export const DIGIT = 7;
export const LETTER = 8;

const MEMBERS: readonly (readonly [number, string])[] = [
  [BLANK, ' \t\f\v\0\x1a'],
  [NEWLINE, '\r\n'],
  [SINGLE, ',;(){}[]?~'],
  [OPERATOR, '.-+&*!/%<>=^|:#'],
  [QUOTE, '"\''],
  [ESCAPE, '\\'],
  [DIGIT, '0123456789'],
  [LETTER, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$'],
];

/** The class of each UTF-16 code unit. Those from `DIGIT` up continue an identifier. */
export const CLASSES = new Uint8Array(0x10000).fill(OTHER, 0, 128).fill(LETTER, 128).fill(BLANK, 0x2000, 0x200b);
for (const [characterClass, members] of MEMBERS) {
  for (let at = 0; at < members.length; at++) CLASSES[members.charCodeAt(at)] = characterClass;
}
for (const space of [0x85, 0xa0, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff]) CLASSES[space] = BLANK;
CLASSES[FILLER] = ESCAPE;

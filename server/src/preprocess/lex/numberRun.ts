import { siteAt, type Output } from '../output';
import { HASH_FACTOR, internRange } from '../spellings';
import { BLANK, CLASSES, DIGIT, NEWLINE } from './characters';
import type { Lexer } from './lexer';
import { COMMA } from './punctuators';

const COMMA_CODE = 44;

/**
 * After a comma, reads as many of `number ,` as follow and end before `limit`. They are nearly all of a large table, and a
 * loop of their own reads them twice as fast.
 */
export function readNumberRun(lexer: Lexer, output: Output, limit: number): void {
  const { text } = lexer;
  const end = Math.min(limit, text.length);
  for (let at = lexer.position; ; lexer.position = ++at) {
    let startsLine = false;
    for (; at < end; at++) {
      const characterClass = CLASSES[text.charCodeAt(at)];
      if (characterClass === NEWLINE) startsLine = true;
      else if (characterClass === DIGIT) break;
      else if (characterClass !== BLANK) return;
    }
    const start = at;
    let hash = 0;
    for (let code; at < end && (code = text.charCodeAt(at)) !== COMMA_CODE; at++) {
      if (CLASSES[code] < DIGIT) return;
      hash = Math.imul(hash ^ code, HASH_FACTOR);
    }
    if (at >= end) return;
    output.push(internRange(text, start, at, hash), siteAt(start, startsLine));
    output.push(COMMA, siteAt(at, false));
  }
}

import { HASH_FACTOR, intern, internRange } from '../spellings';
import { BLANK, CLASSES, DIGIT, ESCAPE, LETTER, NEWLINE, OPERATOR, QUOTE, SINGLE } from './characters';
import { ACCEPTED, HASH, LESS, NEXT_STATE, usualSpelling } from './punctuators';
import type { LexicalRules } from './rules';
import {
  BACKSLASH,
  blockCommentEnd,
  codeAt,
  FILLER,
  isNewline,
  joinLine,
  lineCommentEnd,
  skipSplices,
  SLASH,
  STAR,
} from './splices';

export const AFTER_SPACE = 1;
export const STARTS_LINE = 2;
/** What `next` returns for a comment, when they are kept. */
export const COMMENT = -1;

const APOSTROPHE = 39;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const LONGEST_PUNCTUATOR = 4;
/** Searching for an end that is not there reads the rest of the file, so it is only done this often. */
const FRUITLESS_SEARCHES = 8;

const PLAIN_TEXT = /[^\r\n"'/\\]*/y;
const COMMENT_LINES = /(?:\/\/[^\r\n\\]*[\r\n][ \t\r\n]*){1,64}/y;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;
/** Any other name after a literal is a macro, as in `"%"PRIu64`. */
const LITERAL_SUFFIX = /(?:_(?!_)\w*|sv?\b)?/y;
const UNIVERSAL_CHARACTER = /\\u(?!00[0-7])[\da-fA-F]{4}|\\U00(?!0000[0-7])(?:0[\da-fA-F]|10)[\da-fA-F]{4}/g;
const EXTENDED_NAME = new RegExp(`(?:[\\w$\\u00a1-\\ufffe]|${UNIVERSAL_CHARACTER.source}){1,1024}`, 'y');

/** Cuts text into preprocessing tokens. The current token is in the fields, so that none is an object. */
export class Lexer {
  /** The end of the current token; set it to read from elsewhere. */
  position = 0;
  start = 0;
  flags = 0;
  /** Makes the end of the line look like the end of the text. */
  staysOnLine = false;
  keepsComments = false;
  /** Comments and raw strings without an end. They stop at the end of their line. */
  unterminated = 0;

  /** `original` is the text before its trigraphs were replaced. */
  constructor(
    readonly text: string,
    readonly rules: LexicalRules,
    private readonly original = text,
  ) {}

  /** The next token's spelling, or 0 at the end. */
  next(): number {
    const text = this.text;
    let at = this.position;
    let flags = at === 0 ? STARTS_LINE : 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const characterClass = CLASSES[code];
      if (characterClass === BLANK) {
        flags |= AFTER_SPACE;
        at++;
        continue;
      }
      if (characterClass === NEWLINE) {
        if (this.staysOnLine) break;
        flags = AFTER_SPACE | STARTS_LINE;
        at++;
        continue;
      }
      this.start = at;
      this.flags = flags;
      if (characterClass === SINGLE) {
        this.position = at + 1;
        return ACCEPTED[NEXT_STATE[code]];
      }
      if (characterClass === LETTER) return this.word(at);
      if (characterClass === DIGIT) return this.number(at);
      if (code === SLASH && this.skipsCommentLines(at)) {
        flags = AFTER_SPACE | STARTS_LINE;
        at = COMMENT_LINES.lastIndex;
        continue;
      }
      const end = code === SLASH ? this.commentEnd(at) : characterClass === ESCAPE ? skipSplices(text, at) : at;
      if (end === at) return characterClass === OPERATOR ? this.operator(at) : this.rareToken(at, characterClass);
      if (code === SLASH && this.keepsComments) {
        this.position = end;
        return COMMENT;
      }
      if (code === SLASH) flags |= AFTER_SPACE;
      at = end;
    }
    this.start = this.position = at;
    this.flags = flags;
    return 0;
  }

  /** 0 at the end of the line. */
  nextOnLine(): number {
    this.staysOnLine = true;
    const id = this.next();
    this.staysOnLine = false;
    return id;
  }

  /** Passes the rest of the line and all that follow, up to the `#` of a directive. False at the end of the text. */
  skipToDirective(): boolean {
    for (;;) {
      this.skipLine();
      const id = this.next();
      if (id === 0 || this.opensDirective(id)) return id !== 0;
    }
  }

  /** Whether the current token, whose spelling is `id`, opens a directive. */
  opensDirective(id: number): boolean {
    return (this.flags & STARTS_LINE) !== 0 && usualSpelling(id, this.rules.alternatives) === HASH;
  }

  /** Moves to the end of the logical line, lexing only what could hide it: comments, literals and splices. */
  skipLine(): void {
    const { text, staysOnLine } = this;
    if (CLASSES[codeAt(text, this.position)] === NEWLINE) return;
    this.staysOnLine = true;
    do {
      PLAIN_TEXT.lastIndex = this.position;
      PLAIN_TEXT.test(text);
      let at = PLAIN_TEXT.lastIndex;
      // A quote may belong to the word before it: a raw string's prefix, or a number with separators.
      if (CLASSES[codeAt(text, at)] === QUOTE) while (at > this.position && CLASSES[text.charCodeAt(at - 1)] >= DIGIT) at--;
      this.position = at;
    } while (this.next() !== 0);
    this.staysOnLine = staysOnLine;
  }

  /** Whether `//` lines without a splice begin here. A pattern passes over many at once, and they are most of some headers. */
  private skipsCommentLines(start: number): boolean {
    COMMENT_LINES.lastIndex = start;
    return !this.staysOnLine && !this.keepsComments && COMMENT_LINES.test(this.text);
  }

  /** `start` itself if no comment begins there. */
  private commentEnd(start: number): number {
    const second = skipSplices(this.text, start + 1);
    const code = codeAt(this.text, second);
    if (code === STAR) {
      const end = this.unterminated < FRUITLESS_SEARCHES ? blockCommentEnd(this.text, second + 1) : -1;
      if (end >= 0) return end;
      this.unterminated++;
    }
    return code === STAR || code === SLASH ? lineCommentEnd(this.text, second + 1) : start;
  }

  private word(start: number): number {
    const text = this.text;
    let hash = 0;
    let at = start;
    let stop = BLANK;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      stop = CLASSES[code];
      if (stop < DIGIT) break;
      hash = Math.imul(hash ^ code, HASH_FACTOR);
    }
    if (stop === QUOTE && this.rules.literalOpenings.has(text.slice(start, at + 1))) {
      return text[at - 1] === 'R' ? this.rawString(start, at) : this.quoted(start, at);
    }
    if (stop === ESCAPE) return this.isCutAt(at) ? this.spliced(start) : this.extendedName(start, at);
    this.position = at;
    return internRange(text, start, at, hash);
  }

  private number(start: number): number {
    const text = this.text;
    let hash = 0;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const characterClass = CLASSES[code];
      if (characterClass < DIGIT) {
        if (characterClass <= SINGLE) break;
        if (this.isCutAt(code === APOSTROPHE ? at + 1 : at)) return this.spliced(start);
        if (!this.continuesNumber(at, code)) break;
      }
      hash = Math.imul(hash ^ code, HASH_FACTOR);
    }
    this.position = at;
    return internRange(text, start, at, hash);
  }

  private continuesNumber(at: number, code: number): boolean {
    if (code === PLUS || code === MINUS) return 'eEpP'.includes(this.text[at - 1]);
    return code === DOT || (code === APOSTROPHE && this.rules.digitSeparators && CLASSES[codeAt(this.text, at + 1)] >= DIGIT);
  }

  private operator(start: number): number {
    const text = this.text;
    if (text.charCodeAt(start) === DOT && CLASSES[codeAt(text, start + 1)] === DIGIT) return this.number(start);
    let id = 0;
    for (let at = start, state = 0; ;) {
      const code = codeAt(text, at);
      if (CLASSES[code] === ESCAPE && this.isCutAt(at)) return this.spliced(start);
      state = code < 128 ? NEXT_STATE[state * 128 + code] : 0;
      if (state === 0) break;
      at++;
      if (ACCEPTED[state] === 0) continue;
      id = ACCEPTED[state];
      this.position = at;
    }
    // `vector<::T>` does not begin with the digraph `<:`.
    if (this.position !== start + 2 || text[start + 1] !== ':' || !/^<::(?![:>])/.test(text.slice(start, start + 4))) return id;
    this.position--;
    return LESS;
  }

  private rareToken(start: number, characterClass: number): number {
    if (characterClass === QUOTE) return this.quoted(start, start);
    return characterClass === ESCAPE ? this.extendedName(start, start + 1) : this.take(start, start + 1);
  }

  /** A name that may hold `\u` escapes; without any, the token ends at `plainEnd`. */
  private extendedName(start: number, plainEnd: number): number {
    EXTENDED_NAME.lastIndex = start;
    const name = EXTENDED_NAME.exec(this.text)?.[0];
    if (name === undefined || start + name.length <= plainEnd) return this.take(start, plainEnd);
    this.position = start + name.length;
    return intern(name.replace(UNIVERSAL_CHARACTER, (escape) => String.fromCodePoint(parseInt(escape.slice(2), 16))));
  }

  /** Without its closing quote, a literal takes the rest of the line. */
  private quoted(start: number, open: number): number {
    const text = this.text;
    const quote = text.charCodeAt(open);
    let at = open + 1;
    for (let isEscaped = false; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote && !isEscaped) return this.take(start, this.suffixEnd(at + 1));
      if (isNewline(code)) break;
      if (CLASSES[code] === ESCAPE && skipSplices(text, at) > at) return this.spliced(start);
      isEscaped = code === BACKSLASH && !isEscaped;
    }
    return this.take(start, at);
  }

  private rawString(start: number, open: number): number {
    RAW_OPENING.lastIndex = open;
    const delimiter = RAW_OPENING.exec(this.original)?.[1];
    const closer = `)${delimiter}"`;
    const mayClose = delimiter !== undefined && this.unterminated < FRUITLESS_SEARCHES;
    const close = mayClose ? this.original.indexOf(closer, RAW_OPENING.lastIndex) : -1;
    if (close < 0) this.unterminated++;
    this.position = close < 0 ? open : this.suffixEnd(close + closer.length);
    return intern(this.original.slice(start, this.position));
  }

  private suffixEnd(at: number): number {
    if (!this.rules.literalSuffixes) return at;
    LITERAL_SUFFIX.lastIndex = at;
    LITERAL_SUFFIX.test(this.text);
    return LITERAL_SUFFIX.lastIndex;
  }

  private take(start: number, end: number): number {
    this.position = end;
    return intern(this.text.slice(start, end));
  }

  /** Whether a splice stands here with more of a token after it. */
  private isCutAt(at: number): boolean {
    const end = skipSplices(this.text, at);
    return end > at && (CLASSES[codeAt(this.text, end)] > NEWLINE || this.text.charCodeAt(at) === FILLER);
  }

  /** Lexes a token that a splice may cut, from a joined copy of as much of the line as it needs. */
  private spliced(start: number): number {
    for (let size = 32; ; size *= 4) {
      const { joined, offsets } = joinLine(this.text, start, size);
      const lexer = new Lexer(joined, this.rules);
      const id = lexer.next();
      const mayGoOn = lexer.position + LONGEST_PUNCTUATOR > size || lexer.unterminated > 0;
      if (mayGoOn && joined.length === size && size < this.text.length) continue;
      this.unterminated += lexer.unterminated;
      this.position = offsets[lexer.position - 1] + 1;
      while (codeAt(this.text, this.position) === FILLER) this.position++;
      return id;
    }
  }
}

// During expansion a token is one integer: its spelling, shifted over three flags. 0 is the end of the input.

import { AFTER_SPACE, Lexer } from '../lex/lexer';
import type { LexicalRules } from '../lex/rules';
import { intern, spell } from '../spellings';

export type Token = number;
export type Tokens = readonly Token[];

/** A macro's name met inside that macro's own expansion. It never expands again. */
export const PAINTED = 2;
/** An argument written at the site of the call. In place of a spelling, the token holds an index into the tables below. */
const WRITTEN = 4;
const FLAG_BITS = 3;

/** No token, only a space for the next one. */
export const PADDING: Token = AFTER_SPACE;

const writtenIds: number[] = [];
const writtenOffsets: number[] = [];
let writtenCount = 0;

export function tokenOf(id: number, flags = 0): Token {
  return (id << FLAG_BITS) | (flags & AFTER_SPACE);
}

export function tokenSpelled(text: string): Token {
  return tokenOf(intern(text));
}

/** Valid until `forgetWrittenTokens`. */
export function writtenToken(id: number, flags: number, offset: number): Token {
  writtenIds[writtenCount] = id;
  writtenOffsets[writtenCount] = offset;
  return tokenOf(writtenCount++, flags) | WRITTEN;
}

export function forgetWrittenTokens(): void {
  writtenCount = 0;
}

export function idOf(token: Token): number {
  return token & WRITTEN ? writtenIds[token >> FLAG_BITS] : token >> FLAG_BITS;
}

/** -1 for a token that a macro made. */
export function writtenOffsetOf(token: Token): number {
  return token & WRITTEN ? writtenOffsets[token >> FLAG_BITS] : -1;
}

export function textOf(token: Token): string {
  return spell(idOf(token));
}

/** With one space wherever the tokens had any between them. */
export function joinTokens(tokens: Tokens, spelling: (token: Token) => string = textOf): string {
  return tokens.map((token, index) => (index > 0 && token & AFTER_SPACE ? ' ' : '') + spelling(token)).join('');
}

export function remainingTokens(lexer: Lexer): Token[] {
  const tokens: Token[] = [];
  for (let id = lexer.next(); id !== 0; id = lexer.next()) tokens.push(tokenOf(id, lexer.flags));
  return tokens;
}

export function tokenize(text: string, rules: LexicalRules): Token[] {
  return remainingTokens(new Lexer(text, rules));
}

/** The index of the `)` that matches the `(` at `open`, or the length if there is none. */
export function closingParen(tokens: Tokens, open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    const text = textOf(tokens[at]);
    if (text === '(') depth++;
    if (text === ')' && --depth === 0) return at;
  }
  return tokens.length;
}

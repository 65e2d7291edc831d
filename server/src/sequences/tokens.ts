import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { decodeQuoted } from '../preprocess/literals';

export interface Token {
  readonly kind: 'number' | 'character' | 'string' | 'name' | 'punctuator';
  readonly text: string;
  readonly followsSpace: boolean;
}

export type Tokens = readonly Token[];

// Unlike C's, a number stops before `..`. A qualified name is one token.
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['number', /0[xX](?:[pP][+-]|\w|'(?=\w)|\.(?!\.))*|\.?\d(?:[eE][+-]|\w|'(?=\w)|\.(?!\.))*/y],
  ['character', /(?:u8|[uUL])?'(?:[^'\\\r\n]|\\.)*'/y],
  ['string', /(?:u8|[uUL])?"(?:[^"\\\r\n]|\\.)*"/y],
  ['name', /(?:::)?[\p{ID_Start}_$][\p{ID_Continue}$]*(?:::[\p{ID_Start}_$][\p{ID_Continue}$]*)*/uy],
  ['punctuator', /\.\.\.?|…|<<|>>|[<>=!]=|&&|\|\||->|::|\/(?![/*])|[-+*%&|^~!<>=?:;,.()[\]{}]/y],
];
const SPACE = /\s*/y;
/** Control and bidirectional characters would let generated source look like something that it is not. */
const INVISIBLE = /(?![\t\r\n])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u;
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const ANGLE_DEPTHS: ReadonlyMap<string, number> = new Map([
  ['<', 1],
  ['>', -1],
  ['>>', -2],
]);
const isCloser = (text: string): boolean => text === ')' || text === ']' || text === '}';

/** The result is never empty, and its brackets match. */
export function tokenize(spec: string): Tokens {
  if (spec.length > LIMITS.specCharacters) throw new Refusal(`The values are longer than ${LIMITS.specCharacters} characters.`);
  if (INVISIBLE.test(spec)) throw new Refusal('The values hold a control character. Write it as an escape, such as \\x1b.');
  const tokens: Token[] = [];
  for (let at = 0; ;) {
    SPACE.lastIndex = at;
    const space = SPACE.exec(spec)![0].length;
    at += space;
    if (at === spec.length) break;
    const token = tokenAt(spec, at, space > 0);
    tokens.push(token);
    at += token.text.length;
  }
  if (tokens.length === 0) throw new Refusal('Give the values, such as -1, 1..100 or i * i.');
  checkBrackets(tokens);
  return tokens;
}

function tokenAt(spec: string, at: number, followsSpace: boolean): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(spec);
    if (match) return { kind, text: match[0], followsSpace };
  }
  if (spec[at] === '/') throw new Refusal('The values cannot hold a comment.');
  if (spec[at] === '"' || spec[at] === "'") throw new Refusal(`A closing ${spec[at]} is missing.`);
  throw new Refusal(`Unexpected ${quote(String.fromCodePoint(spec.codePointAt(at)!))}.`);
}

function checkBrackets(tokens: Tokens): void {
  const awaited: string[] = [];
  for (const { text } of tokens) {
    const closer = CLOSERS.get(text);
    if (closer) awaited.push(closer);
    else if (isCloser(text) && awaited.pop() !== text) throw new Refusal(`Unexpected ${quote(text)}.`);
    if (awaited.length > LIMITS.nesting) throw new Refusal('The values are nested too deeply.');
  }
  if (awaited.length > 0) throw new Refusal(`A closing ${quote(awaited.at(-1)!)} is missing.`);
}

/** The tokens as written, on one line. */
export function spell(tokens: Tokens): string {
  return tokens.map(({ text, followsSpace }, at) => (followsSpace && at > 0 ? ` ${text}` : text)).join('');
}

/** For a message. */
export function quote(text: string): string {
  const line = text.slice(0, 41).replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, ' ');
  return `\`${line.length > 40 ? `${line.slice(0, 39)}…` : line}\``;
}

export function isEllipsis(token: Token): boolean {
  return token.text === '...' || token.text === '…';
}

/** Where the bracket at `open` closes. */
export function closerOf(tokens: Tokens, open: number): number {
  let depth = 0;
  for (let at = open; ; at++) {
    if (CLOSERS.has(tokens[at].text)) depth++;
    else if (isCloser(tokens[at].text) && --depth === 0) return at;
  }
}

/** Tells `pair<int, int>(1, 2)` and `Limits<T>::top` from comparisons, by what follows and by how people space them. */
export function endOfTemplateArguments(tokens: Tokens, open: number): number | undefined {
  const name = tokens[open - 1];
  if (name?.kind !== 'name' || name.text.length === 1 || tokens[open].followsSpace) return undefined;
  let depth = 0;
  for (let at = open; at < Math.min(tokens.length - 1, open + LIMITS.nesting); at++) {
    depth += ANGLE_DEPTHS.get(tokens[at].text) ?? 0;
    if (depth <= 0) return /^(?:::|[({])/.test(tokens[at + 1].text) ? at : undefined;
  }
  return undefined;
}

/** The parts between separators that stand outside all brackets. */
export function split(tokens: Tokens, isSeparator: (token: Token) => boolean): Tokens[] {
  const parts: Tokens[] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at++) {
    if (CLOSERS.has(tokens[at].text)) at = closerOf(tokens, at);
    else if (tokens[at].text === '<') at = endOfTemplateArguments(tokens, at) ?? at;
    else if (isSeparator(tokens[at])) {
      parts.push(tokens.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, tokens.slice(start)];
}

/** The items of a list, which may have a comma at either end. */
export function listItems(tokens: Tokens): Tokens[] {
  const items = split(tokens, ({ text }) => text === ',');
  if (items.at(-1)!.length === 0) items.pop();
  if (items[0]?.length === 0) items.shift();
  if (items.some((item) => item.length === 0)) throw new Refusal('A value is missing between two commas.');
  return items;
}

/** What stands inside, when the tokens are one bracketed group. */
export function inside(tokens: Tokens, opener: '(' | '{'): Tokens | undefined {
  return tokens[0]?.text === opener && closerOf(tokens, 0) === tokens.length - 1 ? tokens.slice(1, -1) : undefined;
}

/** The arguments, when the values are one call of that name. */
export function argumentsOfCall(spec: string, name: string): Tokens[] | undefined {
  const call = new RegExp(`^\\s*${name}\\s*\\(`).test(spec) ? inside(tokenize(spec).slice(1), '(') : undefined;
  return call && listItems(call);
}

/** The contents, when the tokens are one string literal. */
export function stringIn(tokens: Tokens): string | undefined {
  const pieces = tokens.length === 1 && tokens[0].kind === 'string' ? decodeQuoted(tokens[0].text)?.pieces : undefined;
  return pieces?.every(({ value }) => value <= 0x10ffff)
    ? pieces.map(({ value }) => String.fromCodePoint(value)).join('')
    : undefined;
}

/** The names that are not members of something else. */
export function freeNames(tokens: Tokens): string[] {
  return tokens
    .filter(({ kind }, at) => kind === 'name' && !['.', '->', '::'].includes(tokens[at - 1]?.text))
    .map(({ text }) => text);
}

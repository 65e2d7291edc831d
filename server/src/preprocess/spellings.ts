// Tokens are compared and stored as small integers, one for each distinct spelling. 0 is no token.

export enum TokenKind {
  None,
  /** Keywords too. */
  Identifier,
  Number,
  Character,
  String,
  Punctuator,
  /** A stray character, or a literal without its closing quote. */
  Other,
}

/** Hashes start at 0 and take each character as `Math.imul(hash ^ code, HASH_FACTOR)`, so a lexer can hash as it scans. */
export const HASH_FACTOR = 0x01000193;

const INITIAL_CAPACITY = 1 << 14;
/** V8 keeps a slice of this length or more as a view of its parent, which would pin every version of an edited file. */
const SHARED_SLICE_LENGTH = 13;
const PLAIN_IDENTIFIER = /^[A-Za-z_]\w*$/;
const LITERAL_OPENING = /^(?:u8|[uUL])?(R?)["']/;

const fixedTexts = new Map<number, string>();
/** An empty text marks a free id. */
let texts: string[] = [''];
let hashes = new Int32Array(INITIAL_CAPACITY);
let kinds = new Uint8Array(INITIAL_CAPACITY);
/** Open addressing, at most half full. */
let slots = new Int32Array(INITIAL_CAPACITY * 2);
let lastId = 0;
let count = 0;

export function intern(text: string): number {
  return text === '' ? 0 : internRange(text, 0, text.length, hashOf(text));
}

/** Like `intern`, for module-level constants: the id survives the release of unused spellings. */
export function fixed(text: string): number {
  const id = intern(text);
  fixedTexts.set(id, texts[id]);
  return id;
}

/** Interns part of a text without cutting it out, unless it is new. */
export function internRange(source: string, start: number, end: number, hash: number): number {
  const mask = slots.length - 1;
  for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
    const id = slots[slot];
    if (id === 0) return add(source.slice(start, end), hash);
    if (hashes[id] !== hash) continue;
    const text = texts[id];
    if (text.length !== end - start) continue;
    let at = start;
    while (at < end && source.charCodeAt(at) === text.charCodeAt(at - start)) at++;
    if (at === end) return id;
  }
}

export function spell(id: number): string {
  return texts[id];
}

export function kindOf(id: number): TokenKind {
  return kinds[id] || (kinds[id] = classify(texts[id]));
}

/** How many spellings are held. */
export function spellingCount(): number {
  return count;
}

/** Drops all but the `fixed` spellings. Their ids are reused, so every stream, and anything keyed by id, must go too. */
export function releaseSpellings(): void {
  const highest = Math.max(0, ...fixedTexts.keys());
  texts = Array.from({ length: highest + 1 }, (_, id) => fixedTexts.get(id) ?? '');
  lastId = 0;
  count = fixedTexts.size;
  resize(Math.max(INITIAL_CAPACITY, 2 ** Math.ceil(Math.log2(texts.length + 1))));
}

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), HASH_FACTOR);
  return hash;
}

function add(text: string, hash: number): number {
  do lastId++;
  while (lastId < texts.length && texts[lastId] !== '');
  if (lastId >= hashes.length) resize(hashes.length * 4);
  texts[lastId] = text.length < SHARED_SLICE_LENGTH ? text : ` ${text}`.slice(1);
  hashes[lastId] = hash;
  occupySlot(lastId);
  count++;
  return lastId;
}

function occupySlot(id: number): void {
  const mask = slots.length - 1;
  let slot = (hashes[id] ^ (hashes[id] >>> 15)) & mask;
  while (slots[slot] !== 0) slot = (slot + 1) & mask;
  slots[slot] = id;
}

function resize(capacity: number): void {
  const known = hashes.subarray(0, texts.length);
  hashes = new Int32Array(capacity);
  hashes.set(known);
  kinds = new Uint8Array(capacity);
  slots = new Int32Array(capacity * 2);
  for (let id = 1; id < texts.length; id++) if (texts[id] !== '') occupySlot(id);
}

function classify(text: string): TokenKind {
  if (text === '') return TokenKind.None;
  if (PLAIN_IDENTIFIER.test(text)) return TokenKind.Identifier;
  if (/^\.?\d/.test(text)) return TokenKind.Number;
  const opening = LITERAL_OPENING.exec(text);
  if (opening) return classifyLiteral(text, opening[0].length - 1, opening[1] === 'R');
  if (/^[\w$\u0080-\uffff]/.test(text)) return TokenKind.Identifier;
  return /^[-+*/%^&|~!=<>?:;.,#()[\]{}]/.test(text) ? TokenKind.Punctuator : TokenKind.Other;
}

function classifyLiteral(text: string, open: number, isRaw: boolean): TokenKind {
  const close = text.lastIndexOf(text[open]);
  let backslashes = 0;
  while (!isRaw && text[close - backslashes - 1] === '\\') backslashes++;
  if (close === open || backslashes % 2 === 1) return TokenKind.Other;
  return text[open] === '"' ? TokenKind.String : TokenKind.Character;
}

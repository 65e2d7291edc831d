import { fixed, kindOf, spell, TokenKind } from '../preprocess/spellings';
import type { Span, TokenStream } from '../preprocess/tokenStream';

const [PAREN, SQUARE, BRACE, END_PAREN, END_SQUARE, END_BRACE, SEMICOLON] = [...'([{)]};'].map(fixed);
const [EQUALS, COMMA, COLON] = [...'=,:'].map(fixed);
/** By id, so that most tokens are passed over in one step. */
const MATTERS = new Uint8Array(Math.max(PAREN, SQUARE, BRACE, END_PAREN, END_SQUARE, END_BRACE, SEMICOLON) + 1);
for (const id of [PAREN, SQUARE, BRACE, END_PAREN, END_SQUARE, END_BRACE, SEMICOLON]) MATTERS[id] = 1;
const RESTART_SPACING = 256;
const HOLDS_SEMICOLONS = new Set(['for', 'if', 'switch', 'constexpr'].map(fixed));

/**
 * For each opening bracket: its partner's index; 0 where it has none; or, for a function body that lost its closing
 * brace, minus the index at which the indentation says that it ends.
 */
export type Partners = Int32Array;

export function columnOf(stream: TokenStream, token: number): number {
  const { file, start } = stream.siteOf(token);
  return start - file.text.lastIndexOf('\n', start - 1) - 1;
}

/**
 * Returns some tokens before which no bracket is open, in order. After an edit, matching can go on from one of them.
 * @param known Such tokens up to the last of which the partners are already right.
 */
export function matchBrackets(stream: TokenStream, span: Span, partners: Partners, known: readonly number[] = []): number[] {
  const restarts = [...known];
  if (matchAll(stream, { start: known.at(-1) ?? span.start, end: span.end }, partners, restarts)) return restarts;
  matchAll(stream, span, partners, undefined);
  return [];
}

/**
 * Returns whether every brace was closed. Half-typed brackets are given up at the next `;`, so they spoil one statement.
 * Without `restarts` to add to, indentation closes what is left open.
 */
function matchAll(stream: TokenStream, { start, end }: Span, partners: Partners, restarts: number[] | undefined): boolean {
  const { ids } = stream;
  const open: number[] = [];
  const matters = MATTERS;
  let nextRestart = start + RESTART_SPACING;
  for (let at = start; at < end; at++) {
    const id = ids[at];
    if (!restarts) closeOutdentedBody(stream, at, open, partners);
    if (id >= matters.length || matters[id] === 0) continue;
    if (id === PAREN || id === SQUARE || id === BRACE) {
      open.push(at);
      partners[at] = 0;
    } else if (id === END_PAREN || id === END_SQUARE) {
      if (ids[open[open.length - 1]] === (id === END_PAREN ? PAREN : SQUARE)) partners[open.pop()!] = at;
    } else if (id === END_BRACE) {
      while (open.length > 0 && ids[open[open.length - 1]] !== BRACE) open.pop();
      if (open.length > 0) partners[open.pop()!] = at;
    } else if (id === SEMICOLON) {
      while (open.length > 0 && !mayHoldSemicolon(ids, open)) open.pop();
    }
    if (at >= nextRestart && open.length === 0) {
      restarts?.push(at + 1);
      nextRestart = at + RESTART_SPACING;
    }
  }
  return open.length === 0;
}

function mayHoldSemicolon(ids: Int32Array, open: readonly number[]): boolean {
  const opener = open[open.length - 1];
  const before = ids[opener - 1];
  if (ids[opener] !== BRACE) return ids[opener] === PAREN && HOLDS_SEMICOLONS.has(before);
  const startsNestedList = before === BRACE && (ids[opener - 2] === EQUALS || ids[opener - 2] === COMMA);
  return before !== EQUALS && before !== COMMA && !startsNestedList;
}

/** A word in the first column, inside a function whose body is indented, starts the next declaration. */
function closeOutdentedBody(stream: TokenStream, at: number, open: number[], partners: Partners): void {
  const { ids } = stream;
  if (kindOf(ids[at]) !== TokenKind.Identifier || ids[at + 1] === COLON || !stream.startsLine(at) || columnOf(stream, at) > 0) {
    return;
  }
  const depth = open.findIndex(
    (opener) => ids[opener] === BRACE && /^(\)|const|noexcept|override)$/.test(spell(ids[opener - 1] ?? 0)),
  );
  if (depth < 0 || (open[depth] + 1 < at && columnOf(stream, open[depth] + 1) === 0)) return;
  for (const opener of open.splice(depth)) if (ids[opener] === BRACE) partners[opener] = -at;
}

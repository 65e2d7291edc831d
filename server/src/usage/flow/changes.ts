// Which names a stretch of code may change. The tokens are enough to tell, so nothing is parsed.
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Tokens } from '../../syntax/tokens';

/** `step` adds or subtracts, `update` is any other compound assignment, and `lend` hands the variable to other code. */
export interface Change {
  readonly token: number;
  readonly kind: 'step' | 'update' | 'assign' | 'lend';
  readonly sign?: 1 | -1;
  /** What a step adds, where that is not 1. */
  readonly amount?: Span;
}

/** By the spelling of the name. */
export type Changes = ReadonlyMap<number, readonly Change[]>;

const [OPEN, CLOSE, COMMA, SEMICOLON, STAR, AMPERSAND, EXTRACT] = ['(', ')', ',', ';', '*', '&', '>>'].map(fixed);
const [EQUALS, PLUS, MINUS, INCREMENT, DECREMENT, ADD, SUBTRACT] = ['=', '+', '-', '++', '--', '+=', '-='].map(fixed);
const [DOT, ARROW, SQUARE, END_SQUARE] = ['.', '->', '[', ']'].map(fixed);
const UPDATES = new Set(['*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>='].map(fixed));
const inFiles = new WeakMap<Unit, Changes>();

export function changesInFile(unit: Unit): Changes {
  if (!inFiles.has(unit)) inFiles.set(unit, changesIn(unit.tokens, unit.stream.mainSpans));
  return inFiles.get(unit)!;
}

export function changesIn(tokens: Tokens, spans: readonly Span[]): Changes {
  const changes = new Map<number, Change[]>();
  const { ids } = tokens.stream;
  for (const { start, end } of spans) {
    for (let token = start; token < end; token++) {
      const change = tokens.isIdentifier(token) ? changeAt(tokens, token) : undefined;
      if (change && !changes.get(ids[token])?.push(change)) changes.set(ids[token], [change]);
    }
  }
  return changes;
}

function changeAt(tokens: Tokens, token: number): Change | undefined {
  const { ids } = tokens.stream;
  let [before, after] = [token - 1, token + 1];
  if (ids[after] === DOT || ids[after] === ARROW || ids[after] === SQUARE || ids[after] === OPEN) return undefined;
  while (ids[before] === DOT || ids[before] === ARROW) before = startOfOperand(tokens, before - 1) - 1;
  // A macro puts its arguments in parentheses.
  while (ids[before] === OPEN && ids[after] === CLOSE && !tokens.isIdentifier(before - 1) && !tokens.keyword(before - 1)) {
    before--;
    after++;
  }
  const [previous, next] = [ids[before], ids[after]];
  if (next === INCREMENT || next === DECREMENT) return { token, kind: 'step', sign: next === INCREMENT ? 1 : -1 };
  if (previous === INCREMENT || previous === DECREMENT) return { token, kind: 'step', sign: previous === INCREMENT ? 1 : -1 };
  if (previous === STAR && !tokens.isIdentifier(before - 1) && !tokens.keyword(before - 1)) return undefined;
  if (next === ADD || next === SUBTRACT) {
    return { token, kind: 'step', sign: next === ADD ? 1 : -1, amount: operandFrom(tokens, after + 1) };
  }
  if (next === EQUALS) return assignmentAt(tokens, token, operandFrom(tokens, after + 1));
  if (UPDATES.has(next)) return { token, kind: 'update' };
  const isAddressed = previous === AMPERSAND && !tokens.isIdentifier(before - 1) && ids[before - 1] !== END_SQUARE;
  const isArgument =
    (previous === COMMA || (previous === OPEN && tokens.isIdentifier(before - 1))) && (next === COMMA || next === CLOSE);
  return isAddressed || (tokens.isCpp && (previous === EXTRACT || (isArgument && mayBindReference(tokens, before))))
    ? { token, kind: 'lend' }
    : undefined;
}

/** Few functions take a number by reference, and their names tend to say so. */
function mayBindReference(tokens: Tokens, separator: number): boolean {
  const { ids } = tokens.stream;
  let at = separator;
  for (let depth = 0; at > 0 && ids[at] !== SEMICOLON && (ids[at] !== OPEN || depth-- > 0); at--) if (ids[at] === CLOSE) depth++;
  return /swap|tie|exchange|advance|next|read|get|parse|scan|load|skip|inc|dec|update/i.test(tokens.text(at - 1));
}

function assignmentAt(tokens: Tokens, token: number, value: Span): Change {
  const { ids } = tokens.stream;
  const operator = ids[value.start + 1];
  if (ids[value.start] === ids[token] && (operator === PLUS || operator === MINUS) && value.end === value.start + 3) {
    return { token, kind: 'step', sign: operator === PLUS ? 1 : -1, amount: { start: value.start + 2, end: value.end } };
  }
  return { token, kind: ids.subarray(value.start, value.end).includes(ids[token]) ? 'update' : 'assign' };
}

/** The first token of the name, subscript or parenthesis that ends at a token. */
function startOfOperand({ stream: { ids } }: Tokens, last: number): number {
  let at = last;
  for (let depth = 0; at > 0; at--) {
    if (ids[at] === CLOSE || ids[at] === END_SQUARE) depth++;
    else if (ids[at] === OPEN || ids[at] === SQUARE) depth--;
    if (depth <= 0 && ids[at] !== SQUARE) break;
  }
  return at;
}

function operandFrom(tokens: Tokens, start: number): Span {
  const { ids, count } = tokens.stream;
  let end = start;
  while (end < count && ids[end] !== SEMICOLON && ids[end] !== COMMA && ids[end] !== CLOSE && ids[end] !== END_SQUARE) {
    end = tokens.after(end);
  }
  return { start, end };
}

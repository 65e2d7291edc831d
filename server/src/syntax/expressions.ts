// Operators, by precedence climbing. Their operands are read in primaries.ts.
import type { Span } from '../preprocess/tokenStream';
import { SyntaxFault, TOO_DEEP, type Cursor } from './cursor';
import { parseName, splitAtCommas } from './names';
import { parseCastType, parsePrimary } from './primaries';
import type { Code, Expression } from './tree';

/** From the loosest to the tightest. All bind to the left. */
const BINARY_LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<=>', '<< >>', '+ -', '* / %', '.* ->*'];
const PRECEDENCE = new Map(BINARY_LEVELS.flatMap((level, rank) => level.split(' ').map((operator) => [operator, rank] as const)));
export const ASSIGNMENTS = new Set('= += -= *= /= %= &= |= ^= <<= >>='.split(' '));
const PREFIXES = new Set('+ - ! ~ * & ++ -- delete co_await __real__ __imag__'.split(' '));

export function deferExpression(cursor: Cursor, span: Span): Code {
  return cursor.defer(span, parseExpression);
}

/** Takes `(a, b)` at the cursor. */
export function deferArguments(cursor: Cursor): Code {
  const start = cursor.at;
  const inside = cursor.group('(');
  return cursor.defer({ start, end: cursor.at }, (owner): Expression => ({
    kind: 'arguments',
    start,
    end: inside.end + 1,
    items: splitAtCommas(owner.over(inside)).map((span) => parseExpression(owner.over(span))),
  }));
}

/** Parses all that is left to the cursor. A fault gives an `invalid` node. */
export function parseExpression(cursor: Cursor): Expression {
  const { at: start, end } = cursor;
  try {
    return parseWhole(cursor);
  } catch (error) {
    if (error instanceof SyntaxFault) return { kind: 'invalid', start, end, reason: error.reason };
    if (error instanceof RangeError) return { kind: 'invalid', start, end, reason: TOO_DEEP };
    throw error;
  }
}

// expression: item (`,` item)*
function parseWhole(cursor: Cursor): Expression {
  const expression = parseCommas(cursor);
  if (!cursor.isDone) throw new SyntaxFault();
  return expression;
}

function parseCommas(cursor: Cursor): Expression {
  let left = parseItem(cursor);
  while (cursor.accept(',')) {
    const right = parseItem(cursor);
    left = { kind: 'binary', start: left.start, end: right.end, operator: ',', left, right };
  }
  return left;
}

// item: assignment `...`?
function parseItem(cursor: Cursor): Expression {
  const operand = parseAssignment(cursor);
  const isExpanded = cursor.tokens.isCpp && cursor.accept('...');
  return isExpanded ? { kind: 'expansion', start: operand.start, end: cursor.at, operand } : operand;
}

// assignment: (`throw` | `co_yield`) assignment | binary (`?` expression? `:` assignment | assigning-operator assignment)?
function parseAssignment(cursor: Cursor): Expression {
  const word = cursor.keyword?.word;
  if (word === 'throw' || word === 'co_yield') {
    const start = cursor.at++;
    const operand = parseAssignment(cursor);
    return { kind: 'unary', start, end: operand.end, operator: word, operand };
  }
  const left = parseBinary(cursor, 0);
  const { start } = left;
  if (cursor.accept('?')) {
    const whenTrue = cursor.text === ':' ? undefined : parseCommas(cursor);
    cursor.expect(':');
    const whenFalse = parseAssignment(cursor);
    return { kind: 'conditional', start, end: whenFalse.end, condition: left, whenTrue, whenFalse };
  }
  const operator = cursor.text;
  if (!ASSIGNMENTS.has(operator)) return left;
  cursor.at++;
  const right = parseAssignment(cursor);
  return { kind: 'assignment', start, end: right.end, operator, left, right };
}

// binary: unary (operator binary-of-a-tighter-level)*
function parseBinary(cursor: Cursor, loosest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const operator = cursor.text;
    const rank = PRECEDENCE.get(operator);
    if (rank === undefined || rank < loosest) return left;
    cursor.at++;
    const right = parseBinary(cursor, rank + 1);
    left = { kind: 'binary', start: left.start, end: right.end, operator, left, right };
  }
}

// unary: (primary | `(` expression `)`) suffixes | `(` type `)` unary | (prefix | `sizeof`) unary
function parseUnary(cursor: Cursor): Expression {
  while (cursor.accept('__extension__'));
  if (cursor.isDone) throw new SyntaxFault();
  const start = cursor.at;
  const primary = parsePrimary(cursor);
  if (primary) return parseSuffixes(cursor, primary);
  const type = parseCastType(cursor);
  if (type) {
    const operand = parseUnary(cursor);
    return { kind: 'cast', start, end: operand.end, style: 'c', type, operand };
  }
  if (cursor.text === '(') {
    const operand = parseWhole(cursor.over(cursor.group('(')));
    return parseSuffixes(cursor, { kind: 'parentheses', start, end: cursor.at, operand });
  }
  const isQuery = cursor.keyword?.class === 'query';
  const operator = cursor.keyword?.word ?? cursor.text;
  if (!isQuery && !PREFIXES.has(operator)) throw new SyntaxFault();
  cursor.at++;
  if (operator === 'delete' && cursor.text === '[') cursor.group('[');
  const operand = parseUnary(cursor);
  return isQuery ? queryOn(operator, start, operand) : { kind: 'unary', start, end: operand.end, operator, operand };
}

// suffixes: (`[` expression `]` | `(` items `)` | (`.` | `->`) `template`? name | `++` | `--`)*
function parseSuffixes(cursor: Cursor, operand: Expression): Expression {
  const { start } = operand;
  for (;;) {
    const operator = cursor.text;
    if (operator === '[') {
      const index = parseWhole(cursor.over(cursor.group('[')));
      operand = { kind: 'index', start, end: cursor.at, object: operand, index };
    } else if (operator === '(') {
      const items = parseItems(cursor.over(cursor.group('(')));
      operand = { kind: 'call', start, end: cursor.at, callee: operand, items };
    } else if (operator === '.' || operator === '->') {
      cursor.at++;
      if (cursor.tokens.isCpp) cursor.accept('template');
      const name = parseName(cursor);
      operand = { kind: 'member', start, end: cursor.at, object: operand, name, isArrow: operator === '->' };
    } else if (operator === '++' || operator === '--') operand = { kind: 'postfix', start, end: ++cursor.at, operator, operand };
    else return operand;
  }
}

// items: (item (`,` item)*)?
function parseItems(cursor: Cursor): Expression[] {
  const items: Expression[] = [];
  while (!cursor.isDone) {
    if (items.length > 0) cursor.expect(',');
    items.push(parseItem(cursor));
  }
  return items;
}

/** `sizeof a[0]`, without parentheses. */
function queryOn(keyword: string, start: number, subject: Expression): Expression {
  const operand = { start: subject.start, end: subject.end, asType: undefined, asExpression: subject, isExpansion: false };
  return { kind: 'query', start, end: subject.end, keyword, operands: [operand] };
}

// A braced list as it is written: its rows, and the cells of each. No type is needed, so a missing header does no harm.
import { bracedListOf } from '../arrays/declarations';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { codeUnits } from '../evaluate/expressions/strings';
import { decodeQuoted } from '../preprocess/literals';
import { TokenKind } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { ListScanner, type Designator } from '../syntax/listScanner';
import { parseOperand } from '../syntax/parse';
import type { Expression } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import type { Scope } from '../types/scope';
import { sizeOf, type Type } from '../types/type';
import { known } from '../types/unknown';

/** A value or an inner list, without its designators. */
export interface Item extends Span {
  readonly designators: readonly Designator[];
}

/** A column of rows, by its place and its field's name. A list of single values has the one column 0. */
export interface Column {
  readonly position: number;
  readonly field?: string;
}

/** A text has one character for each of its bytes. */
export type Key = string | bigint | number;

/** Longer lists are generated, and rules that read them row by row leave them alone. */
const MOST_TOKENS = 100_000;

export function itemsOf({ tokens, tree }: Unit, { start, end }: Span): Item[] {
  const items: Item[] = [];
  if (end - start > MOST_TOKENS) return items;
  for (
    const scanner = new ListScanner(tokens, { kind: 'list', start, end, names: tree.names });
    scanner.hasElement;
    scanner.next()
  ) {
    items.push({ start: scanner.start, end: scanner.end, designators: scanner.designators });
  }
  return items;
}

export function isList({ tokens }: Unit, { start, end }: Span): boolean {
  return tokens.text(start) === '{' && tokens.after(start) === end;
}

/** Empty unless each element of the outermost dimension is one item of the list. */
export function rowsOf(unit: Unit, array: ArrayModel): Item[] {
  const list = bracedListOf(array);
  const outer = list ? itemsOf(unit, list) : [];
  const hasInnerBraces = array.kind === 'std-array' && outer.length === 1 && isList(unit, outer[0]);
  const rows = hasInnerBraces ? itemsOf(unit, outer[0]) : outer;
  const [{ length = rows.length, bound }] = array.dimensions;
  const isFlattened = rows.length > length || (!bound && rows.length !== length);
  return isFlattened ? [] : rows;
}

/** The values of `{a, b}`, `T{a, b}` or `make_pair(a, b)`. Any other row is its own only cell. */
export function cellsOf(unit: Unit, row: Item): readonly Item[] {
  if (isList(unit, row)) return itemsOf(unit, row);
  const closer = unit.tokens.text(row.end - 1);
  const expression = unit.tokens.isCpp && (closer === '}' || closer === ')') ? expressionOf(unit, row) : undefined;
  if (expression?.kind === 'construct' && expression.initializer.kind === 'list') return itemsOf(unit, expression.initializer);
  const isPair = expression?.kind === 'call' && /pair|value_type/.test(unit.tokens.spelled(expression.callee));
  return isPair ? expression.items.map(({ start, end }) => ({ start, end, designators: [] })) : [row];
}

export function cellIn(unit: Unit, row: Item, { position, field }: Column): Item | undefined {
  const cells = cellsOf(unit, row);
  if (!cells.some(({ designators }) => designators.length > 0) || cells[0] === row) return cells[position];
  return cells.find(({ designators: [first] }) => first && 'field' in first && first.field === field);
}

/** The column that begins so many bytes into an element. */
export function columnAt(element: Type, offset: number): Column | undefined {
  if (element.kind === 'array') return { position: offset / sizeOf(element.element) };
  if (element.kind !== 'record' || /^basic_string/.test(element.definition.standardName ?? '')) return { position: 0 };
  const fields = known(() => element.definition.layout().fields) ?? [];
  const position = fields.findIndex((field) => field.offset === offset);
  return position < 0 || fields[position].bitField ? undefined : { position, field: fields[position].name };
}

export function expressionOf({ tokens, tree }: Unit, span: Span): Expression {
  return parseOperand(tokens, span, tree.names).asExpression;
}

/** The text of string literals, also inside a cast or a wrapper such as `_("…")`. */
export function textOf(unit: Unit, { start, end }: Span): string | undefined {
  const { tokens } = unit;
  let first = start;
  while (first < end && tokens.kind(first) !== TokenKind.String) first++;
  let text = '';
  let token = first;
  for (; token < end && tokens.kind(token) === TokenKind.String; token++) {
    const literal = decodeQuoted(tokens.text(token));
    if (!literal) return undefined;
    for (const unit of codeUnits(literal.pieces, 1)) text += String.fromCharCode(unit);
  }
  while (token < end && /^[)}]$/.test(tokens.text(token))) token++;
  const isWrapped = first === start || /^[({)>]$/.test(tokens.text(first - 1));
  return first < end && token === end && isWrapped && !tokens.spelled({ start, end: first }).includes(',') ? text : undefined;
}

/** Undefined for a value that is neither a known number nor a text. A null pointer is 0. */
export function keyOf(unit: Unit, cell: Span | undefined, scope: Scope): Key | undefined {
  if (!cell) return undefined;
  const text = textOf(unit, cell);
  if (text !== undefined) return text;
  if (/^\(*(NULL|nullptr)\)*$/.test(unit.tokens.source(cell))) return 0n;
  const value = unit.valueOf(withoutParentheses(expressionOf(unit, cell)), scope);
  return value.kind === 'integer' || value.kind === 'float' ? value.value : undefined;
}

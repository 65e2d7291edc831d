// A braced list as it stands in the text, for edits that move or add to its items without changing them.
import type { Unit } from '../../../arrays/unit';
import { lexOnly } from '../../../preprocess/lexOnly';
import type { TextRange } from '../../../base/text';
import { TokenKind } from '../../../preprocess/spellings';
import type { Span } from '../../../preprocess/tokenStream';
import { ListScanner, type Designator } from '../../../syntax/listScanner';
import type { Expression, ExpressionOf } from '../../../syntax/tree';
import type { Draft } from '../../draft';
import { editableRange } from '../../place/ranges';
import { refuse } from '../../style';
import { endOfTrailingComments } from '../../text/comments';
import { Layout } from '../../text/layout';

/** The span is that of the value. */
export interface Item extends Span {
  /** With its designators. */
  readonly range: TextRange;
  readonly text: string;
  readonly designators: readonly Designator[];
  readonly list?: WrittenList;
}

export interface WrittenList extends Span {
  readonly range: TextRange;
  readonly items: readonly Item[];
  /** Whether only commas and white space stand between the items, so that laying them out anew loses nothing. */
  readonly isBare: boolean;
}

/** About 16,000 values. A longer list was written by a program, and reading it would hold up the lightbulb. */
export const MOST_TOKENS = 2 ** 15 + 1024;

export function readList(unit: Unit, initializer: Expression | undefined): WrittenList {
  if (initializer?.kind !== 'list' || !unit.tokens.isClosed(initializer.start)) refuse('The initializer is no braced list.');
  if (initializer.end - initializer.start > MOST_TOKENS) refuse('The list is too long.');
  editableRange(unit, initializer, 'The list');
  return written(unit, initializer);
}

function written(unit: Unit, list: ExpressionOf<'list'>): WrittenList {
  const { tokens, stream, text } = unit;
  const fromMacro = (): never => refuse('A macro makes the list, and would have to change.');
  if (stream.isFromMacro(list.start) || stream.isFromMacro(list.end - 1)) fromMacro();
  const range = { start: stream.siteOf(list.start).start, end: stream.siteOf(list.end - 1).end };
  const items: Item[] = [];
  let [between, previousEnd] = ['', range.start + 1];
  for (const scanner = new ListScanner(tokens, list); scanner.hasElement; scanner.next()) {
    const { start, end, designators } = scanner;
    if (stream.isFromMacro(end) || scanner.isExpansion || end === start) fromMacro();
    const place = { start: stream.siteOf(designators[0]?.start ?? start).start, end: stream.siteOf(end - 1).end };
    const inner = scanner.isList && !stream.isFromMacro(start) ? written(unit, { ...list, start, end }) : undefined;
    items.push({ start, end, designators, range: place, text: text.slice(place.start, place.end), list: inner });
    between += text.slice(previousEnd, place.start);
    previousEnd = place.end;
  }
  return {
    start: list.start,
    end: list.end,
    range,
    items,
    isBare: !/[^\s,]/.test(between + text.slice(previousEnd, range.end - 1)),
  };
}

/** The items that are no lists themselves, at any depth. */
export function leavesOf({ items }: WrittenList): Item[] {
  return items.flatMap((item) => (item.list ? leavesOf(item.list) : item));
}

export function isDesignated({ items }: WrittenList): boolean {
  return items.some(({ designators }) => designators.length > 0);
}

export function isMultiline({ text }: Unit, { range }: Pick<WrittenList, 'range'>): boolean {
  return /[\r\n]/.test(text.slice(range.start, range.end));
}

export function hasComments({ text }: Unit, { start, end }: TextRange): boolean {
  const source = text.slice(start, end);
  return /\/[/*]/.test(source) && [...lexOnly(source, { comments: true })].some(({ kind }) => kind === 'comment');
}

/** A number as it is written, with or without a minus: neither a name nor a computation, which would say more than its value. */
export function isPlainNumber({ tokens, stream }: Unit, { start, end }: Span): boolean {
  const first = tokens.text(start) === '-' ? start + 1 : start;
  return end === first + 1 && tokens.kind(first) === TokenKind.Number && !stream.isFromMacro(first);
}

/** Adds rows of items to a list that has some: on its line if it has only one, else below the last. */
export function appendRows(draft: Draft, list: WrittenList, rows: readonly string[]): void {
  const { text, tokens, stream } = draft.unit;
  const last = list.items[list.items.length - 1];
  const at = (offset: number): TextRange => ({ start: offset, end: offset });
  const hasComma = tokens.text(last.end) === ',';
  const lineEnd = endOfTrailingComments(text, hasComma ? stream.siteOf(last.end).end : last.range.end);
  if (lineEnd === undefined || !isMultiline(draft.unit, list)) return draft.overwrite(at(last.range.end), `, ${rows.join(', ')}`);
  const { newline } = draft.layout;
  const indent = rowIndent(draft.unit, list) ?? draft.layout.indentAt(last.range.start);
  if (!hasComma) draft.overwrite(at(last.range.end), ',');
  draft.overwrite(at(lineEnd), rows.map((row) => newline + indent + row).join(',') + (hasComma ? ',' : ''));
}

/** The items that are the first on their line. */
export function rowStarts({ stream }: Unit, items: readonly Item[]): Item[] {
  return items.filter(({ start, designators }) => stream.startsLine(designators[0]?.start ?? start));
}

/** The least white space before any row; what a row has beyond that aligns its first value. */
export function rowIndent(unit: Unit, { items }: Pick<WrittenList, 'items'>): string | undefined {
  const layout = new Layout(unit.text);
  const indents = rowStarts(unit, items).map(({ range }) => layout.lineBefore(range.start).replace(/\S.*/, ''));
  return indents.length > 0 ? indents.reduce((least, indent) => (indent.length < least.length ? indent : least)) : undefined;
}

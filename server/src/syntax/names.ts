import { TokenKind } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { Cursor, SyntaxFault } from './cursor';
import { parseConversionType, parseTypeId } from './declarators';
import { parseExpression } from './expressions';
import { Role, rolesOf } from './nameRoles';
import type { Tokens } from './tokens';
import type { Expression, Name, NamePart, NameScope, Operand, TypeId } from './tree';

export const NONE: readonly never[] = [];

/** A grown array has room for 17 items, which in a large tree is most of its memory. */
export function trimmed<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NONE : items.slice();
}

const NEVER_IN_ARGUMENTS = new Set([';', ')', ']', '}', '']);
const HINTS_AT_COMPARISON = new Set(['&&', '||', '?', '==', '!=', '=']);
const LONGEST_ARGUMENTS = 4096;

class LazyOperand implements Operand {
  private type?: TypeId | null;
  private expression?: Expression;

  constructor(
    readonly start: number,
    readonly end: number,
    readonly isExpansion: boolean,
    private readonly tokens: Tokens,
    private readonly names: NameScope,
    private readonly depth: number,
  ) {}

  get asType(): TypeId | undefined {
    if (this.type === undefined) {
      const cursor = this.cursor();
      const type = cursor.attempt(() => parseTypeId(cursor));
      this.type = type && cursor.isDone ? type : null;
    }
    return this.type ?? undefined;
  }

  get asExpression(): Expression {
    return (this.expression ??= parseExpression(this.cursor()));
  }

  private cursor(): Cursor {
    return new Cursor(this.tokens, this, this.names, this.depth);
  }
}

export function operandOf(cursor: Cursor, span: Span): Operand {
  const isExpansion = span.end > span.start && cursor.tokens.text(span.end - 1) === '...';
  return new LazyOperand(
    span.start,
    span.end - (isExpansion ? 1 : 0),
    isExpansion,
    cursor.tokens,
    cursor.names,
    cursor.depth + 1,
  );
}

/** Steps over one token, bracketed group, or name with template arguments, so that no comma inside is seen. */
export function skipBalanced(cursor: Cursor): void {
  const { tokens } = cursor;
  const closer = !tokens.isCpp
    ? -1
    : opensGenericLambda(tokens, cursor.at)
      ? lambdaHeadEnd(cursor, tokens.after(cursor.at))
      : cursor.peek() === '<'
        ? templateArgumentsEnd(cursor, cursor.at)
        : -1;
  cursor.at = closer < 0 ? tokens.after(cursor.at) : closer + 1;
}

/** `[]<`, where the brackets are no subscript. */
export function opensGenericLambda(tokens: Tokens, at: number): boolean {
  if (tokens.text(at) !== '[' || tokens.text(tokens.after(at)) !== '<') return false;
  return (
    !tokens.isIdentifier(at - 1) &&
    tokens.kind(at - 1) !== TokenKind.String &&
    !/^([)\]}>]|this|operator)$/.test(tokens.text(at - 1))
  );
}

/** The index of the `>` that closes the `<` of a lambda's template parameters, or -1. */
export function lambdaHeadEnd({ tokens, end }: Cursor, opener: number): number {
  for (let at = opener, depth = 0; at < end; at = tokens.after(at)) {
    const text = tokens.text(at);
    if (text === '<') depth++;
    else if ((text === '>' || text === '>>') && (depth -= text.length) <= 0) return at;
  }
  return -1;
}

export function splitAtCommas(cursor: Cursor): Span[] {
  const spans: Span[] = [];
  while (!cursor.isDone) {
    const start = cursor.at;
    while (!cursor.isDone && cursor.text !== ',') skipBalanced(cursor);
    spans.push({ start, end: Math.min(cursor.at, cursor.end) });
    cursor.at++;
  }
  return spans;
}

export function parseOperands(cursor: Cursor, span: Span): Operand[] {
  return splitAtCommas(cursor.over(span)).map((each) => operandOf(cursor, each));
}

function rolesAt(cursor: Cursor, token: number): number {
  const { tokens } = cursor;
  const word = tokens.keyword(token)?.word;
  if (word) return word === 'template' || word.endsWith('_cast') ? Role.TypeTemplate : Role.Value;
  if (tokens.kind(token) !== TokenKind.Identifier) return Role.Value;
  const before = tokens.text(token - 1);
  return before === 'template'
    ? Role.TypeTemplate
    : rolesOf(cursor.names, tokens.text(token), before === '::' || before === '.' || before === '->');
}

/** The index of the `>` that closes the `<` after a name, or -1 where that `<` compares. A `>>` closes two levels. */
export function templateArgumentsEnd(cursor: Cursor, name: number, isOperator = false): number {
  const { tokens } = cursor;
  const roles = isOperator ? Role.ValueTemplate : rolesAt(cursor, name);
  const isCertain = (roles & Role.TypeTemplate) !== 0;
  if (roles === Role.Value || roles === Role.Type) return -1;

  let depth = 1;
  for (let at = name + 2; at < cursor.end && at - name < LONGEST_ARGUMENTS; at = tokens.after(at)) {
    const text = tokens.text(at);
    if (NEVER_IN_ARGUMENTS.has(text)) return -1;
    if (depth === 1 && !isCertain && HINTS_AT_COMPARISON.has(text) && !/^[>,.]/.test(tokens.text(at + 1))) return -1;
    if (text === '<' && rolesAt(cursor, at - 1) !== Role.Value) depth++;
    else if (text === '>' || text === '>>') depth -= text.length;
    if (depth <= 0) return isCertain || tokens.kind(at + 1) !== TokenKind.Number ? at : -1;
  }
  return -1;
}

/** What stands between a `<` and its closer. Half of a closing `>>` may belong to the last item, which then keeps the token. */
export function angleItems(cursor: Cursor, opener: number, closer: number): Span[] {
  const items = splitAtCommas(cursor.over({ start: opener + 1, end: closer + 1 }));
  const last = items.pop()!;
  const scan = cursor.over(last);
  while (scan.at < closer) skipBalanced(scan);
  const end = scan.at > closer ? closer + 1 : closer;
  return end > last.start ? [...items, { start: last.start, end }] : items;
}

function parseOperatorName(cursor: Cursor): NamePart {
  const token = cursor.at++;
  const { tokens } = cursor;
  if (
    tokens.kind(cursor.at) === TokenKind.Identifier &&
    cursor.text !== 'new' &&
    cursor.text !== 'delete' &&
    cursor.text !== 'co_await'
  ) {
    return { text: 'operator', token, type: parseConversionType(cursor) };
  }
  let text = 'operator';
  do text += tokens.text(cursor.at++);
  while (!cursor.isDone && (text === 'operator(' || !['(', '<', ';', ',', ')', '...'].includes(cursor.text)));
  const closer = cursor.text === '<' ? templateArgumentsEnd(cursor, cursor.at - 1, true) : -1;
  return withArguments(cursor, { text, token }, closer);
}

function parseNamePart(cursor: Cursor): NamePart {
  if (cursor.text === 'operator') return parseOperatorName(cursor);
  const prefix = cursor.accept('~') ? '~' : '';
  const token = cursor.at;
  const closer = cursor.peek() === '<' ? templateArgumentsEnd(cursor, token) : -1;
  const text = prefix + cursor.identifier();
  return withArguments(cursor, { text, token }, closer);
}

/** With the cursor on the `<`, if `closer` is not -1. */
function withArguments(cursor: Cursor, part: NamePart, closer: number): NamePart {
  if (closer < 0) return part;
  const { text, token } = part;
  const opener = cursor.at;
  cursor.at = closer + 1;
  return { text, token, templateArguments: angleItems(cursor, opener, closer).map((span) => operandOf(cursor, span)) };
}

export function startsName(cursor: Cursor): boolean {
  return cursor.isIdentifier || (cursor.tokens.isCpp && (cursor.text === '::' || cursor.text === 'operator'));
}

// name: `::`? (part `::` `template`?)* part
export function parseName(cursor: Cursor, first?: NamePart): Name {
  const start = first?.token ?? cursor.at;
  if (!cursor.tokens.isCpp) {
    return { start, end: start + 1, isGlobal: false, qualifiers: NONE, last: { text: cursor.identifier(), token: start } };
  }
  const isGlobal = !first && cursor.accept('::');
  const qualifiers: NamePart[] = [];
  let last = first ?? parseNamePart(cursor);
  while (cursor.text === '::' && cursor.peek() !== '*') {
    cursor.at++;
    cursor.accept('template');
    qualifiers.push(last);
    last = parseNamePart(cursor);
  }
  if (cursor.at > cursor.end) throw new SyntaxFault();
  return { start, end: cursor.at, isGlobal, qualifiers, last };
}

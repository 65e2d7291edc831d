import { fixed, kindOf, TokenKind } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { NONE, skipBalanced } from './names';
import type { Tokens } from './tokens';
import type { Expression, ExpressionOf } from './tree';

export type Designator = Span & ({ readonly field: string } | { readonly first: Span; readonly last?: Span });

const [COMMA, SQUARE, BRACE, DOT, EQUALS, COLON, LESS, DOTS] = [',', '[', '{', '.', '=', ':', '<', '...'].map(fixed);

/** Walks a braced list one element at a time, without a node for each: a table may have millions. */
export class ListScanner implements Span {
  /** The current element's value, after its designators. */
  start = 0;
  end = 0;
  designators: readonly Designator[] = NONE;
  hasElement = false;
  /** The index of the closing brace. */
  readonly limit: number;

  constructor(
    private readonly tokens: Tokens,
    readonly list: ExpressionOf<'list'>,
  ) {
    this.limit = list.end - 1;
    this.moveTo(list.start + 1);
  }

  get isList(): boolean {
    return this.tokens.stream.ids[this.start] === BRACE && this.tokens.after(this.start) === this.end;
  }

  get isExpansion(): boolean {
    return this.tokens.isCpp && this.end - this.start > 1 && this.tokens.stream.ids[this.end - 1] === DOTS;
  }

  next(): void {
    this.moveTo(this.end + 1);
  }

  /** Makes the element that begins at a token the current one. */
  moveTo(token: number): void {
    const { tokens, limit } = this;
    const { ids } = tokens.stream;
    this.hasElement = token < limit;
    const first = ids[token];
    const mayDesignate =
      first === SQUARE || first === DOT || (ids[token + 1] === COLON && kindOf(first) === TokenKind.Identifier);
    this.designators = NONE;
    let at = (this.start = this.hasElement && mayDesignate ? this.readDesignators(token) : token);
    while (at < limit && ids[at] !== COMMA) {
      if (tokens.isCpp && ids[tokens.after(at)] === LESS) {
        const cursor = this.cursorOver({ start: at, end: limit });
        skipBalanced(cursor);
        at = cursor.at;
      } else at = tokens.after(at);
    }
    this.end = Math.min(at, limit);
  }

  parse(span: Span = this): Expression {
    return parseExpression(this.cursorOver(span));
  }

  private cursorOver(span: Span): Cursor {
    return new Cursor(this.tokens, span, this.list.names);
  }

  // designation: (`[` index (`...` index)? `]` | `.` field)+ `=`?  |  field `:`
  private readDesignators(start: number): number {
    const { tokens } = this;
    const { ids } = tokens.stream;
    if (ids[start + 1] === COLON) {
      this.designators = [{ start, end: start + 1, field: tokens.text(start) }];
      return start + 2;
    }
    const designators: Designator[] = [];
    let at = start;
    while (at < this.limit && (ids[at] === DOT || ids[at] === SQUARE)) {
      const end = ids[at] === DOT ? at + 2 : tokens.after(at);
      designators.push(ids[at] === DOT ? { start: at, end, field: tokens.text(at + 1) } : this.indexDesignator(at, end));
      at = end;
    }
    const isLambda = tokens.isCpp && ids[start] === SQUARE && ids[at] !== EQUALS;
    if (isLambda) return start;
    this.designators = designators;
    return ids[at] === EQUALS ? at + 1 : at;
  }

  private indexDesignator(start: number, end: number): Designator {
    for (let at = start + 1; at < end - 1; at = this.tokens.after(at)) {
      if (this.tokens.stream.ids[at] === DOTS) {
        return { start, end, first: { start: start + 1, end: at }, last: { start: at + 1, end: end - 1 } };
      }
    }
    return { start, end, first: { start: start + 1, end: end - 1 } };
  }
}

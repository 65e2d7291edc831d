import { LIMITS } from '../base/limits';
import type { Span } from '../preprocess/tokenStream';
import type { Keyword } from './keywords';
import type { Tokens } from './tokens';
import type { Deferred, NameScope } from './tree';

/** Not an Error: half-typed code makes these routine, and a stack trace would cost more than the parse. */
export class SyntaxFault {
  constructor(readonly reason = 'it is incomplete or not valid here') {}
}

export const TOO_DEEP = `it is nested deeper than the limit of ${LIMITS.nesting} levels`;

export class Cursor {
  at: number;
  readonly end: number;

  constructor(
    readonly tokens: Tokens,
    span: Span,
    public names: NameScope,
    public depth = 0,
  ) {
    this.at = span.start;
    this.end = span.end;
  }

  get isDone(): boolean {
    return this.at >= this.end;
  }

  get rest(): Span {
    return { start: this.at, end: this.end };
  }

  get text(): string {
    return this.at < this.end ? this.tokens.text(this.at) : '';
  }

  get keyword(): Keyword | undefined {
    return this.at < this.end ? this.tokens.keyword(this.at) : undefined;
  }

  get isIdentifier(): boolean {
    return this.at < this.end && this.tokens.isIdentifier(this.at);
  }

  peek(distance = 1): string {
    return this.at + distance < this.end ? this.tokens.text(this.at + distance) : '';
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.at++;
    return true;
  }

  acceptKeyword(word: string): boolean {
    if (this.keyword?.word !== word) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw new SyntaxFault();
  }

  identifier(): string {
    if (!this.isIdentifier) throw new SyntaxFault();
    return this.tokens.text(this.at++);
  }

  /** Steps over a bracketed group and returns what is inside. */
  group(opener: '(' | '[' | '{'): Span {
    if (this.text !== opener || !this.tokens.isClosed(this.at)) throw new SyntaxFault();
    const inside = this.tokens.inside(this.at);
    this.at = inside.end + 1;
    return inside;
  }

  over(span: Span, names = this.names): Cursor {
    if (this.depth >= LIMITS.nesting) throw new SyntaxFault(TOO_DEEP);
    return new Cursor(this.tokens, span, names, this.depth + 1);
  }

  /** Runs a rule that may call itself without passing a bracket. */
  nested<T>(rule: () => T): T {
    if (this.depth >= LIMITS.nesting) throw new SyntaxFault(TOO_DEEP);
    this.depth++;
    try {
      return rule();
    } finally {
      this.depth--;
    }
  }

  /** Tries a rule; where it does not apply, the cursor stays. */
  attempt<T>(rule: () => T | undefined): T | undefined {
    const start = this.at;
    try {
      const result = rule();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
    }
    this.at = start;
    return undefined;
  }

  /** A span to be parsed on first use, with the names in scope now. */
  defer<T>(span: Span, parse: (cursor: Cursor) => T): Deferred<T> {
    return new Lazy(span.start, span.end, this.tokens, this.names, this.depth + 1, parse);
  }
}

class Lazy<T> implements Deferred<T> {
  private result?: T;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly tokens: Tokens,
    private readonly names: NameScope,
    private readonly depth: number,
    private readonly parse: (cursor: Cursor) => T,
  ) {}

  get parsed(): T {
    return (this.result ??= this.parse(new Cursor(this.tokens, this, this.names, this.depth)));
  }
}

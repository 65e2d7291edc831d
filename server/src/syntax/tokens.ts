import { kindOf, spell, TokenKind } from '../preprocess/spellings';
import type { Span, TokenStream } from '../preprocess/tokenStream';
import type { Dialect } from '../project/configuration';
import { matchBrackets, type Partners } from './brackets';
import { keywordsOf, type Keyword, type Keywords } from './keywords';

/** A token stream as the parser sees it: with keywords told apart and brackets matched. */
export class Tokens {
  readonly isCpp: boolean;
  private readonly keywords: Keywords;
  private partners: Partners;
  private readonly restarts: readonly number[];
  /** The first token that has another partner than in the previous version, or that the edit reached. */
  readonly unchangedEnd: number;

  /** @param previous Those of the stream that this one was updated from. */
  constructor(
    readonly stream: TokenStream,
    readonly dialect: Dialect,
    previous?: Tokens,
  ) {
    this.isCpp = dialect.language === 'c++';
    this.keywords = keywordsOf(dialect);
    this.partners = new Int32Array(stream.count + 1024);
    const edited = stream.change?.start ?? 0;
    const known = previous?.restarts.filter((token) => token <= edited) ?? [];
    if (previous) this.partners.set(previous.partners.subarray(0, known.at(-1) ?? 0));
    this.restarts = matchBrackets(stream, { start: 0, end: stream.count }, this.partners, known);
    let token = this.restarts.length > 0 ? (known.at(-1) ?? 0) : 0;
    while (token < edited && this.partners[token] === previous?.partners[token]) token++;
    this.unchangedEnd = token;
  }

  text(token: number): string {
    const id = this.stream.ids[token];
    return id ? spell(id) : '';
  }

  kind(token: number): TokenKind {
    return kindOf(this.stream.ids[token] ?? 0);
  }

  keyword(token: number): Keyword | undefined {
    const id = this.stream.ids[token];
    return id < this.keywords.length ? this.keywords[id] : undefined;
  }

  isIdentifier(token: number): boolean {
    const id = this.stream.ids[token] ?? 0;
    return (id >= this.keywords.length || !this.keywords[id]) && kindOf(id) === TokenKind.Identifier;
  }

  isClosed(opener: number): boolean {
    return this.partners[opener] > 0;
  }

  /** The index after a token, or after the whole group if the token opens one. */
  after(token: number): number {
    const partner = this.partners[token];
    return partner > 0 ? partner + 1 : partner < 0 ? -partner : token + 1;
  }

  /** What stands between a bracket and its partner. */
  inside(opener: number): Span {
    return { start: opener + 1, end: this.after(opener) - (this.isClosed(opener) ? 1 : 0) };
  }

  /** The first token in the span with one of these spellings, looking inside brackets too; -1 if there is none. */
  find(span: Span, ids: ReadonlySet<number>): number {
    const all = this.stream.ids;
    for (let token = span.start; token < span.end; token++) if (ids.has(all[token])) return token;
    return -1;
  }

  /** The text that the user wrote for a span: macro calls unexpanded, unless the span is only part of one. */
  source(span: Span): string {
    if (span.end <= span.start) return '';
    const range = this.rangeOf(span);
    return range ? range.file.text.slice(range.start, range.end) : this.spelled(span);
  }

  /** The text whose replacement changes exactly these tokens; undefined where they are only part of a macro's expansion. */
  rangeOf(span: Span): ReturnType<TokenStream['writtenAt']> {
    const { stream } = this;
    const [first, last] = [stream.siteOf(span.start), stream.siteOf(span.end - 1)];
    if (first.file !== last.file || span.start > stream.count) return undefined;
    if (!this.sharesSite(span.start - 1, span.start) && !this.sharesSite(span.end - 1, span.end)) {
      return { ...first, end: last.end };
    }
    const [from, to] = [stream.writtenAt(span.start), stream.writtenAt(span.end - 1)];
    const isOneArgument = from && to && from.start < to.end && first.start === last.start && this.isWrittenInOrder(span);
    return isOneArgument ? { ...from, end: to.end } : undefined;
  }

  /** The span's tokens after macro expansion. */
  spelled(span: Span): string {
    let text = '';
    for (let token = span.start; token < span.end; token++) {
      const next = this.text(token);
      text += text === '' || /[([.~!]$|::$/.test(text.slice(-2)) || /^([,;)\]([.]|::)$/.test(next) ? next : ` ${next}`;
    }
    return text;
  }

  /** Makes tokens of text that is not in the file, as if it stood at an offset of the main file. See `TokenStream.scratch`. */
  scratch(text: string, offset: number): Span {
    const span = this.stream.scratch(text, offset);
    if (span.end >= this.partners.length) {
      const larger = new Int32Array(span.end + 1024);
      larger.set(this.partners);
      this.partners = larger;
    }
    this.partners.fill(0, span.start, span.end + 1);
    matchBrackets(this.stream, span, this.partners);
    return span;
  }

  private sharesSite(first: number, second: number): boolean {
    const { stream } = this;
    if (first < 0 || second >= stream.count || !stream.isFromMacro(first) || !stream.isFromMacro(second)) return false;
    const [a, b] = [stream.siteOf(first), stream.siteOf(second)];
    return a.file === b.file && a.start === b.start;
  }

  private isWrittenInOrder(span: Span): boolean {
    for (let token = span.start + 1; token < span.end; token++) {
      const [previous, next] = [this.stream.writtenAt(token - 1), this.stream.writtenAt(token)];
      if (!previous || !next || next.start < previous.end || next.file.text.slice(previous.end, next.start).trim()) return false;
    }
    return true;
  }
}

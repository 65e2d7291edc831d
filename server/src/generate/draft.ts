import type { Unit } from '../arrays/unit';
import type { TextEdit, TextRange } from '../base/text';
import type { Span } from '../preprocess/tokenStream';
import { statementStart } from './place/ranges';
import { commentsIn, endOfTrailingComments, startOfLeadingComments } from './text/comments';
import { includeEdit } from './text/includes';
import { asCode, Layout } from './text/layout';

/** The edits in order. Those that touch are joined, since not every editor applies them in the order given. */
export function joinedEdits(edits: readonly TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const previous = joined.at(-1);
    if (previous?.end === edit.start) {
      joined[joined.length - 1] = { start: previous.start, end: edit.end, text: previous.text + edit.text };
    } else joined.push(edit);
  }
  return joined;
}

/** The edits of one action. It takes code as `text/layout.ts` describes it, and fits that to the place where it goes. */
export class Draft {
  readonly layout: Layout;
  /** The first line of a statement that fills the array, where there is one: the check of the edit runs it. */
  fillStatement?: string;
  /** How that statement reaches elements that are on the heap or part of something: `graph->edges`, `(p + 1)`. */
  fillSubject?: string;
  /** Code that the evaluator cannot run, and simpler code with the same effect for the check of the edit. */
  readonly standIns = new Map<string, string>();
  private readonly edits: TextEdit[] = [];
  /** Statements of a one-line class or function that now take several lines. */
  private readonly grown = new Map<number, Span>();
  private readonly headers = new Set<string>();

  constructor(readonly unit: Unit) {
    this.layout = new Layout(unit.text);
  }

  /** Standard headers, without brackets. Those that are in force already are not added again. */
  include(...headers: readonly string[]): void {
    for (const header of headers) this.headers.add(header);
  }

  /** `owner` is the statement that the range is part of: it gives the indentation, and comments that would be lost move above it. */
  replace(range: TextRange, code: string, owner: Span): void {
    const lost = commentsIn(this.unit.text.slice(range.start, range.end))
      .map(asCode)
      .filter((comment) => !code.includes(comment));
    if (lost.length > 0) this.insertBefore(owner, lost.join('\n'));
    if (code.includes('\n') && this.layout.isInsideBrace(this.startOf(owner))) this.grown.set(owner.start, owner);
    this.edits.push({
      start: range.start,
      end: range.end,
      text: this.layout.fit(code, this.layout.indentAt(this.startOf(owner))),
    });
  }

  /** Text of one line, in the place of exactly this range. */
  overwrite({ start, end }: TextRange, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Also removes the line, if nothing else is on it. */
  remove({ start, end }: TextRange): void {
    const rest = /^[ \t]*(\r\n?|\n)?/.exec(this.unit.text.slice(end, end + 200)) as RegExpExecArray;
    const isWholeLine = rest[1] !== undefined && this.layout.startsLine(start);
    this.edits.push(
      isWholeLine ? { start: this.layout.lineStart(start), end: end + rest[0].length, text: '' } : { start, end, text: '' },
    );
  }

  /** On lines of its own, directly before a statement. */
  insertBefore(statement: Span, code: string): void {
    const start = this.startOf(statement);
    this.insert(start, `${code}\n`, this.layout.indentAt(start));
  }

  /** Directives must begin their lines, wherever the statement does. */
  insertDirectivesBefore(statement: Span, directives: string): void {
    const start = this.startOf(statement);
    if (this.layout.startsLine(start)) this.insert(this.layout.lineStart(start), `${directives}\n`, '');
    else this.insert(start, `\n${directives}\n`, this.layout.indentAt(start));
  }

  /** As a paragraph above a declaration and the comments that belong to it. */
  insertAbove(declaration: Span, code: string): void {
    const { layout, unit } = this;
    const start = this.startOf(declaration);
    if (!layout.startsLine(start)) return this.insert(start, `\n${code}\n`, layout.indentAt(start));
    const top = startOfLeadingComments(unit.text, layout, layout.lineStart(start));
    const indent = layout.indentAt(start);
    const gap = /[^\s{]\s*$/.test(layout.lineBefore(Math.max(0, top - layout.newline.length))) ? layout.newline : '';
    this.edits.push({ start: top, end: top, text: gap + indent + layout.fit(code, indent) + layout.newline.repeat(2) });
  }

  /** On lines of its own, after a statement and the comment at its end. `depth` indents it further. */
  insertAfter(statement: Span, code: string, depth = 0): void {
    const { layout, unit } = this;
    const { end } = unit.stream.siteOf(statement.end - 1);
    const lineEnd = endOfTrailingComments(unit.text, end);
    const indent = layout.indentAt(this.startOf(statement)) + layout.indentUnit.repeat(depth);
    if (lineEnd !== undefined) return this.insert(lineEnd, `\n${code}`, indent);
    const lineBreak = this.breakAfter(end, indent);
    this.edits.push({ ...lineBreak, text: layout.fit(`\n${code}`, indent) + lineBreak.text });
  }

  finish(): TextEdit[] {
    const include = includeEdit(this.unit, this.layout, this.headers, Math.min(...this.edits.map(({ start }) => start)));
    const breaks = [...this.grown.values()].flatMap((statement) => this.breaksAround(statement));
    return joinedEdits([...(include ? [include] : []), ...breaks, ...this.edits]);
  }

  private breaksAround(statement: Span): TextEdit[] {
    const { layout, unit } = this;
    const [start, { end }] = [this.startOf(statement), unit.stream.siteOf(statement.end - 1)];
    const [before, indent] = [layout.lineBefore(start), layout.indentAt(start)];
    const leading = { start: start - (before.length - before.trimEnd().length), end: start, text: layout.newline + indent };
    const isBroken = endOfTrailingComments(unit.text, end) !== undefined || this.edits.some((edit) => edit.start === end);
    const isFree = !this.edits.some((edit) => edit.start < start && edit.end > leading.start);
    return [...(isFree ? [leading] : []), ...(isBroken ? [] : [this.breakAfter(end, indent)])];
  }

  /** Sends the rest of a line to the next one, a level further out if it closes a brace. */
  private breakAfter(offset: number, indent: string): TextEdit {
    const { layout, unit } = this;
    const [, spaces, closer] = /^([ \t]*)(\}?)/.exec(unit.text.slice(offset, offset + 200)) as RegExpExecArray;
    return {
      start: offset,
      end: offset + spaces.length,
      text: layout.newline + (closer ? indent.slice(0, -layout.indentUnit.length) : indent),
    };
  }

  private startOf(statement: Span): number {
    return statementStart(this.unit, statement);
  }

  private insert(offset: number, code: string, indent: string): void {
    this.edits.push({ start: offset, end: offset, text: this.layout.fit(code, indent) });
  }
}

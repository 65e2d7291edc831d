import { LineMap, type TextEdit, type TextRange } from '../base/text';
import type { Position, Range } from './protocol';

/** Without a range, the whole text. */
export interface ContentChange {
  readonly range?: Range;
  readonly text: string;
}

/** One version of a file's text, and the way between its offsets and an editor's positions. */
export class Document {
  /** Without a byte-order mark, which some editors pass on as the first character. */
  readonly text: string;
  private readonly markLength: number;
  private readonly lines: LineMap;

  /** @param version Undefined for a file that no editor has open. */
  constructor(
    readonly uri: string,
    readonly path: string,
    private readonly content: string,
    readonly version?: number,
    readonly languageId?: string,
  ) {
    this.markLength = content.startsWith('\uFEFF') ? 1 : 0;
    this.text = content.slice(this.markLength);
    this.lines = new LineMap(content);
  }

  changed({ range, text }: ContentChange, version: number): Document {
    const { content, lines } = this;
    const edited = range ? content.slice(0, lines.offsetAt(range.start)) + text + content.slice(lines.offsetAt(range.end)) : text;
    return new Document(this.uri, this.path, edited, version, this.languageId);
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.lines.offsetAt(position) - this.markLength);
  }

  offsetsOf({ start, end }: Range): TextRange {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset + this.markLength);
  }

  rangeOf({ start, end }: TextRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  editsOf(edits: readonly TextEdit[]): { range: Range; newText: string }[] {
    return edits
      .toSorted((a, b) => a.start - b.start || a.end - b.end)
      .map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
  }
}

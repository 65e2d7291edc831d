/** UTF-16 offsets into a file's text; `end` is exclusive. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends TextRange {
  readonly text: string;
}

/** Edits must not overlap; those at the same offset apply in the order given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Where an offset is once the edits are applied. What is inserted at it comes before it. */
export function shifted(edits: readonly TextEdit[], offset: number): number {
  return edits.reduce((moved, { start, end, text }) => (end <= offset ? moved + text.length - (end - start) : moved), offset);
}

/** How many characters two texts share at their start. */
export function commonStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The one edit that turns a text into another. It takes in whole values, so it splits no character or line end. */
export function editBetween(before: string, after: string): TextEdit {
  let [start, kept] = [commonStart(before, after), 0];
  const most = Math.min(before.length, after.length) - start;
  while (kept < most && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  while (start > 0 && !/[ \t\n,{]/.test(before[start - 1])) start--;
  while (kept > 0 && !/[ \t,}]/.test(before.at(-kept)!)) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** Converts between offsets and zero-based lines and columns. Lines are found only as far as they are asked for. */
export class LineMap {
  private readonly starts: number[] = [0];
  /** The first of each at or after the last start; the text's length if there is none. */
  private nextFeed = -1;
  private nextReturn = -1;

  constructor(private readonly text: string) {}

  positionAt(offset: number): { line: number; character: number } {
    while (this.starts[this.starts.length - 1] <= offset && this.findNextLine());
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.starts[low] };
  }

  /** A column past the end of its line means the end of that line. */
  offsetAt({ line, character }: { line: number; character: number }): number {
    while (this.starts.length <= line + 1 && this.findNextLine());
    if (line >= this.starts.length) return this.text.length;
    const next = this.starts[line + 1];
    const end = next === undefined ? this.text.length : next - (this.text.startsWith('\r\n', next - 2) ? 2 : 1);
    return Math.min(this.starts[line] + character, end);
  }

  private findNextLine(): boolean {
    const from = this.starts[this.starts.length - 1];
    if (this.nextFeed < from) this.nextFeed = this.find('\n', from);
    if (this.nextReturn < from) this.nextReturn = this.find('\r', from);
    const isPair = this.nextFeed === this.nextReturn + 1 && this.nextFeed < this.text.length;
    const end = isPair ? this.nextFeed : Math.min(this.nextFeed, this.nextReturn);
    if (end < this.text.length) this.starts.push(end + 1);
    return end < this.text.length;
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at < 0 ? this.text.length : at;
  }
}

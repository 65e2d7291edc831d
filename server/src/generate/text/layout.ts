// A file's habits of white space. Generated code is written with `\n` and one leading tab for each level, and fitted here.

const SAMPLE = 1 << 16;

export class Layout {
  readonly newline: string;
  readonly indentUnit: string;
  private readonly opensFunctionsOnOwnLine: boolean;

  constructor(private readonly text: string) {
    const sample = text.slice(0, SAMPLE);
    this.newline = /\r\n?|\n/.exec(sample)?.[0] ?? '\n';
    this.indentUnit = /^([ \t]*)\S.*\{[ \t]*(?:\r\n?|\n)(?:\1\w+:[ \t]*\r?\n)?\1(\t| {2,8})[^\s*]/m.exec(sample)?.[2] ?? '    ';
    this.opensFunctionsOnOwnLine = /\)[ \t]*\r?\n\{/.test(sample);
  }

  lineStart(offset: number): number {
    let start = offset;
    while (start > 0 && this.text[start - 1] !== '\n' && this.text[start - 1] !== '\r') start--;
    return start;
  }

  /** What stands between the start of the line and an offset. */
  lineBefore(offset: number): string {
    return this.text.slice(this.lineStart(offset), offset);
  }

  startsLine(offset: number): boolean {
    return this.lineBefore(offset).trim() === '';
  }

  /** For code that goes at an offset: its line's own indentation, and one level more inside a brace opened on that line. */
  indentAt(offset: number): string {
    const before = this.lineBefore(offset);
    return before.slice(0, before.length - before.trimStart().length) + (this.isInsideBrace(offset) ? this.indentUnit : '');
  }

  /** Whether a brace is open that was opened on the same line. */
  isInsideBrace(offset: number): boolean {
    const before = this.lineBefore(offset);
    return before.split('{').length > before.split('}').length;
  }

  /** The first line is left as it is, since it continues one of the file. Directives go to the margin. */
  fit(code: string, indent: string): string {
    return code.replace(
      /\n(\t*)(?=([\n#]?))/g,
      (_, tabs: string, next: string) => this.newline + (next ? '' : indent + this.indentUnit.repeat(tabs.length)),
    );
  }

  functionDefinition(head: string, body: string): string {
    return `${head}${this.opensFunctionsOnOwnLine ? '\n' : ' '}${braced(body)}`;
  }
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, '\t');
}

export function braced(body: string): string {
  return `{\n${indented(body)}\n}`;
}

/** Joins the parts that are there. */
export function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A piece of the file, made fit to be part of generated code. */
export function asCode(source: string): string {
  return source.replace(/(\r\n?|\n)[ \t]*/g, '\n');
}

/** Fit to be an operand of any operator. */
export function asOperand(expression: string): string {
  return /^(?:[\w.:]|->|\[[^[\]]*\]|\([^()]*\))+$/.test(expression) && !/^\(.*\)./.test(expression)
    ? expression
    : `(${expression})`;
}

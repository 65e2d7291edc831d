import type { SourceText } from '../base/host';
import { LineMap } from '../base/text';
import { Lexer } from './lex/lexer';
import type { LexicalRules } from './lex/rules';
import { replaceTrigraphs } from './lex/splices';
import type { SourceFile } from './tokenStream';

export const BUILT_IN = '<built-in>';

export class Source implements SourceFile {
  readonly text: string;
  /** What the lexer reads: `text` with any trigraphs replaced, at the same offsets. */
  readonly code: string;
  readonly lines: LineMap;

  constructor(
    readonly path: string,
    private readonly source: SourceText,
    readonly isSystem: boolean,
    rules: LexicalRules,
  ) {
    this.text = source.text;
    this.code = rules.trigraphs ? replaceTrigraphs(this.text) : this.text;
    this.lines = new LineMap(this.text);
  }

  /** Asked only when needed: for an open buffer, the host reads the disk to answer. */
  get encoding(): string | undefined {
    return this.source.encoding;
  }
}

export function lexerAt(file: Source, offset: number, rules: LexicalRules): Lexer {
  const lexer = new Lexer(file.code, rules, file.text);
  lexer.position = offset;
  return lexer;
}

import type { SourceText } from '../base/host';
import { LineMap } from '../base/text';
import { Lexer } from './lex/lexer';
import type { LexicalRules } from './lex/rules';
import { replaceTrigraphs } from './lex/splices';
import type { SourceFile } from './tokenStream';

export const BUILT_IN = '<built-in>';

export interface Source extends SourceFile {
  /** What the lexer reads: `text` with any trigraphs replaced, at the same offsets. */
  readonly code: string;
  readonly lines: LineMap;
}

export function sourceOf(path: string, { text, encoding }: SourceText, isSystem: boolean, rules: LexicalRules): Source {
  return { path, text, encoding, isSystem, code: rules.trigraphs ? replaceTrigraphs(text) : text, lines: new LineMap(text) };
}

export function lexerAt(file: Source, offset: number, rules: LexicalRules): Lexer {
  const lexer = new Lexer(file.code, rules, file.text);
  lexer.position = offset;
  return lexer;
}

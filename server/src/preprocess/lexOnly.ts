import type { TextRange } from '../base/text';
import type { Dialect } from '../project/configuration';
import { COMMENT, Lexer, STARTS_LINE } from './lex/lexer';
import { lexicalRules } from './lex/rules';
import { kindOf, spell, type TokenKind } from './spellings';

export interface RawToken extends TextRange {
  /** Without line splices, except in a comment. Digraphs and words like `and` stay as they are written. */
  readonly text: string;
  readonly kind: TokenKind | 'comment';
  readonly startsLine: boolean;
}

export interface LexOptions {
  /** The default is gnu++23. */
  readonly dialect?: Dialect;
  readonly comments?: boolean;
}

const LATEST_CPP: Dialect = { language: 'c++', year: 2023, gnu: true, compiler: 'clang' };

/** The tokens of a text as it is written: directives are not run, and macros are not expanded. */
export function* lexOnly(text: string, { dialect = LATEST_CPP, comments = false }: LexOptions = {}): Generator<RawToken> {
  const lexer = new Lexer(text, lexicalRules(dialect));
  lexer.keepsComments = comments;
  for (let id = lexer.next(); id !== 0; id = lexer.next()) {
    const { start, position: end } = lexer;
    const startsLine = (lexer.flags & STARTS_LINE) !== 0;
    if (id === COMMENT) yield { text: text.slice(start, end), kind: 'comment', start, end, startsLine };
    else yield { text: spell(id), kind: kindOf(id), start, end, startsLine };
  }
}

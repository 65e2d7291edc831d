// Most files of a project include the same headers, whose directives are then lexed only once more.
import type { SourceText } from '../../base/host';
import { spellingEpoch } from '../spellings';
import type { Lexer } from './lexer';
import type { LexicalRules } from './rules';

export enum Part {
  Operands,
  Definition,
  SkippedBranch,
}
const PARTS = 3;

const byText = new WeakMap<SourceText, LexedParts>();

/** What was read at the offsets of one text. */
export class LexedParts {
  private readonly epoch = spellingEpoch();
  private readonly results = new Map<number, { readonly value: unknown; readonly end: number }>();

  private constructor(private readonly rules: LexicalRules) {}

  /** Undefined the first time, so that a text which is read once costs nothing. */
  static of(text: SourceText, rules: LexicalRules): LexedParts | undefined {
    const known = byText.get(text);
    if (known?.rules === rules && known.epoch === spellingEpoch()) return known;
    byText.set(text, new LexedParts(rules));
    return undefined;
  }

  /** `read` moves the lexer and changes nothing else, and its result depends on the text alone. */
  read<T>(lexer: Lexer, part: Part, read: (lexer: Lexer) => T): T {
    const key = lexer.position * PARTS + part;
    const known = this.results.get(key);
    if (known) {
      lexer.position = known.end;
      return known.value as T;
    }
    const value = read(lexer);
    if (lexer.unterminated === 0) this.results.set(key, { value, end: lexer.position });
    return value;
  }
}

import { AFTER_SPACE } from '../lex/lexer';
import { COMMA } from '../lex/punctuators';
import type { LexicalRules } from '../lex/rules';
import { kindOf, TokenKind } from '../spellings';
import type { Part, Replacement } from './replacement';
import { idOf, joinTokens, PADDING, textOf, type Token, tokenize, type Tokens, tokenSpelled } from './tokens';

/** What substitution needs from the expansion that it is part of. */
export interface Expansion {
  readonly rules: LexicalRules;
  expandArgument(argument: Tokens): Tokens;
  /** Counts work against the limit; throws past it. */
  spend(tokens: number): void;
  /** The token is about to become part of another's text. */
  absorb(token: Token, isPaste: boolean): void;
}

const NOTHING: Tokens = [];
const PLAIN_WORD = /^\w+$/;

/** Fills one call's arguments into a macro's body, applying `#`, `##` and `__VA_OPT__`. */
export class Substitution {
  private result: Token[] = [];
  private readonly expanded: (Tokens | undefined)[] = [];
  private space = 0;
  private isPasting = false;
  /** The last operand had no tokens: the standard's placemarker. */
  private endsEmpty = true;

  /** `operands` lacks the variadic argument when the call left it out altogether. */
  constructor(
    private readonly expansion: Expansion,
    private readonly replacement: Replacement,
    private readonly operands: readonly Tokens[],
  ) {}

  run(): Tokens {
    this.addParts(this.replacement.parts);
    if (this.result.length > 0) this.result[0] &= ~AFTER_SPACE;
    if (this.space) this.result.push(PADDING);
    return this.result;
  }

  private addParts(parts: readonly Part[], isInsideOptional = false): void {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (part.isPasted) this.isPasting = true;
      else if (index > 0 || !isInsideOptional) this.space |= part.space;

      if (part.isStringized) {
        this.add([this.stringize(part.optional ? this.inIsolation(part.optional) : this.written(part.parameter))]);
      } else if (part.optional) this.addOptional(part.optional);
      else if (part.parameter < 0) this.add(part.tokens);
      else if (part.isPasted && this.followsComma(part.parameter)) this.addAfterComma(part.parameter);
      else if (part.isPasted || (index + 1 < parts.length && parts[index + 1].isPasted)) this.add(this.written(part.parameter));
      else this.add(this.fullyExpanded(part.parameter));
    }
  }

  private addOptional(parts: readonly Part[]): void {
    if (parts.length > 0 && this.fullyExpanded(this.replacement.parameterCount - 1).length > 0) this.addParts(parts, true);
    else this.add(NOTHING);
  }

  private inIsolation(optional: readonly Part[]): Tokens {
    const inner = new Substitution(this.expansion, this.replacement, this.operands);
    inner.addOptional(optional);
    return inner.result;
  }

  private followsComma(parameter: number): boolean {
    const { isVariadic, parameterCount } = this.replacement;
    return (
      isVariadic && parameter === parameterCount - 1 && !this.endsEmpty && idOf(this.result[this.result.length - 1]) === COMMA
    );
  }

  /** GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma when the argument is left out. */
  private addAfterComma(parameter: number): void {
    const operand = this.written(parameter);
    if (parameter >= this.operands.length) this.result.pop();
    this.isPasting = false;
    this.space = operand.length > 0 ? operand[0] & AFTER_SPACE : 0;
    this.add(operand);
  }

  private written(parameter: number): Tokens {
    return parameter < this.operands.length ? this.operands[parameter] : NOTHING;
  }

  private fullyExpanded(parameter: number): Tokens {
    return (this.expanded[parameter] ??= this.expansion.expandArgument(this.written(parameter)));
  }

  private add(tokens: Tokens): void {
    const { result } = this;
    const joinsLast = this.isPasting && !this.endsEmpty;
    this.isPasting = false;
    this.endsEmpty = tokens.length === 0 && !joinsLast;
    if (tokens.length === 0) return;
    this.expansion.spend(tokens.length);
    if (joinsLast) this.paste(tokens[0]);
    else result.push((tokens[0] & ~AFTER_SPACE) | this.space);
    this.space = 0;
    for (let at = 1; at < tokens.length; at++) result.push(tokens[at]);
  }

  /** Tokens that do not make one stay side by side. */
  private paste(right: Token): void {
    const last = this.result.length - 1;
    const left = this.result[last];
    const text = textOf(left) + textOf(right);
    this.expansion.spend(text.length >> 2);
    this.expansion.absorb(left, true);
    this.expansion.absorb(right, true);
    const pasted = PLAIN_WORD.test(text) ? [tokenSpelled(text)] : tokenize(text, this.expansion.rules);
    if (pasted.length === 1 && textOf(pasted[0]) === text) this.result[last] = pasted[0] | (left & AFTER_SPACE);
    else this.result.push(right & ~AFTER_SPACE);
  }

  private stringize(tokens: Tokens): Token {
    const text = joinTokens(tokens, (token) => {
      const kind = kindOf(idOf(token));
      const spelling = textOf(token);
      this.expansion.spend(1 + spelling.length);
      this.expansion.absorb(token, false);
      if (kind !== TokenKind.String && kind !== TokenKind.Character) return spelling;
      return spelling.replace(/["\\]/g, '\\$&').replace(/\r\n?|\n/g, '\\n');
    });
    return tokenSpelled(`"${text}"`);
  }
}

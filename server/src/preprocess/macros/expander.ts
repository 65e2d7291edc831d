import { LIMITS } from '../../base/limits';
import type { Dialect } from '../../project/configuration';
import { AFTER_SPACE, type Lexer } from '../lex/lexer';
import { CLOSE_PAREN, COMMA, OPEN_PAREN } from '../lex/punctuators';
import type { LexicalRules } from '../lex/rules';
import { fixed, spell } from '../spellings';
import { parseReplacement, type Replacement } from './replacement';
import { type Expansion, Substitution } from './substitution';
import type { Macro, MacroTable } from './table';
import { idOf, PADDING, PAINTED, textOf, type Token, type Tokens } from './tokens';

/** The text after a macro's name, from which a call takes its arguments once the expansion so far has run out. */
export interface CallSite {
  /** Whether macros of this name apply in the file. */
  allows(name: number): boolean;
  /** Takes a `(` if that is next. */
  takeOpenParen(): boolean;
  /** 0 if the `depth` parentheses that are open are never closed. */
  takeArgumentToken(depth: number): Token;
  /** Ends a call; if it was not closed, puts back what it took. */
  endCall(isClosed: boolean): void;
}

/** What expansion asks of the translation unit. */
export interface Surroundings {
  /** Stands after the macro's name in its `#define`. */
  definitionLexer(macro: Macro): Lexer;
  /** The expansion of a macro like `__LINE__`; undefined leaves the name as it is. */
  builtin(name: Token, operand: Tokens): Tokens | undefined;
}

/** What an expansion found, beyond its tokens. */
class Findings {
  guess: string | undefined = undefined;
  gap: string | undefined = undefined;
  usesLine = false;
  /** It pasted a token after `__LINE__` was expanded, which may have made a macro's name. */
  pastesLine = false;
  /** It ran `__COUNTER__` or a pragma, on which later text depends. */
  hasEffect = false;
}

/** Tokens being rescanned. */
interface Context {
  readonly tokens: Tokens;
  index: number;
  readonly macro: Macro | undefined;
  /** Undefined at the edge of an argument or directive, past which nothing is read. */
  readonly outer: Context | undefined;
}

class LimitReached extends Error {}

export const DEFINED = fixed('defined');
/** Their values depend on the build, so they stay names. */
export const BUILD_MACROS = new Set(
  ['__FILE__', '__BASE_FILE__', '__FILE_NAME__', '__DATE__', '__TIME__', '__TIMESTAMP__'].map(fixed),
);
const VARIADIC_OPERAND: Replacement = { parameterCount: 1, isVariadic: true, parts: [], constant: undefined };
const NO_OPERANDS: readonly Tokens[] = [];

/** Expands macros by rescanning a stack of replacements, in which a macro is disabled while its own is being read. */
export class Expander implements Expansion {
  /** Of the latest expansion; undefined if it found nothing, as most do. */
  findings: Findings | undefined = undefined;
  /** Work done in the whole unit. */
  spent = 0;
  /** The tokens so far of the outermost expansion; undefined while an argument is expanded. */
  produced: Tokens | undefined = undefined;

  private context: Context = { tokens: [], index: 0, macro: undefined, outer: undefined };
  private site: CallSite | undefined = undefined;
  private space = 0;
  private depth = 0;
  private allowance = 0;
  private spendingLimit = 0;
  private isCondition = false;

  constructor(
    private readonly macros: MacroTable,
    readonly rules: LexicalRules,
    private readonly dialect: Dialect,
    private readonly surroundings: Surroundings,
  ) {}

  /** Expands a name in a file. Undefined if it is not a call after all. */
  expandCall(name: Token, site: CallSite): Tokens | undefined {
    const result = this.expandOutermost([name], site, false);
    return result.length === 1 && result[0] === name && !this.findings ? undefined : result;
  }

  /** Expands tokens that stand alone, such as a directive's. In a condition, the operand of `defined` is left as it is. */
  expandLine(tokens: Tokens, isCondition = false): Tokens {
    return this.expandOutermost(tokens, undefined, isCondition);
  }

  note(): Findings {
    return (this.findings ??= new Findings());
  }

  expandArgument(argument: Tokens): Tokens {
    let at = 0;
    while (at < argument.length && !this.macros.hasHistory(idOf(argument[at]))) at++;
    if (at === argument.length) return argument;
    if (this.depth >= LIMITS.nesting) throw new LimitReached(`nests macro calls past the limit of ${LIMITS.nesting}`);
    const { context, space, produced } = this;
    const result: Token[] = [];
    this.depth++;
    this.produced = undefined;
    try {
      this.rescan(argument, result);
    } finally {
      this.depth--;
      this.context = context;
      this.space = space;
      this.produced = produced;
    }
    return result;
  }

  spend(tokens: number): void {
    this.spent += tokens;
    if (this.spent > this.spendingLimit) {
      throw new LimitReached(`expands past the limit of ${this.allowance.toLocaleString('en')} tokens`);
    }
  }

  absorb(token: Token, isPaste: boolean): void {
    if (isPaste && this.findings?.usesLine) this.findings.pastesLine = true;
    if (token & PAINTED && BUILD_MACROS.has(idOf(token))) this.note().gap ??= `\`${textOf(token)}\` depends on the build.`;
  }

  private expandOutermost(tokens: Tokens, site: CallSite | undefined, isCondition: boolean): Tokens {
    const result: Token[] = [];
    this.findings = undefined;
    this.site = site;
    this.isCondition = isCondition;
    this.produced = result;
    this.allowance = this.spent < LIMITS.unitMacroTokens ? LIMITS.macroTokens : LIMITS.lateMacroTokens;
    this.spendingLimit = this.spent + this.allowance;
    try {
      this.rescan(tokens, result);
      return result;
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      const name = tokens.find((token) => this.macros.hasHistory(idOf(token))) ?? tokens[0];
      this.note().gap = `\`${textOf(name)}\` ${error.message}.`;
      return [name | PAINTED];
    }
  }

  private rescan(tokens: Tokens, result: Token[]): void {
    const { macros } = this;
    const keepsDefined = this.isCondition && this.depth === 0;
    this.context = { tokens, index: 0, macro: undefined, outer: undefined };
    this.space = 0;
    try {
      for (let token = this.read(); token !== 0; token = this.read()) {
        const id = idOf(token);
        if (!(token & PAINTED) && macros.hasHistory(id)) token = this.expandName(token, id);
        if (token !== 0) result.push(token);
        if (keepsDefined && id === DEFINED) this.copyOperandOfDefined(result);
      }
    } finally {
      while (this.leaveContext());
    }
  }

  private copyOperandOfDefined(result: Token[]): void {
    for (let token = this.read(); token !== 0; token = this.read()) {
      result.push(token);
      if (idOf(token) !== OPEN_PAREN) return;
    }
  }

  /** The next token, without taking it; 0 at the edge. */
  private peek(): Token {
    do {
      const context = this.context;
      if (context.index === context.tokens.length) continue;
      const token = context.tokens[context.index];
      if (token !== PADDING) return token;
      this.space = AFTER_SPACE;
    } while (this.leaveContext());
    return 0;
  }

  private read(): Token {
    const { tokens, index } = this.context;
    const token = index < tokens.length && tokens[index] !== PADDING ? tokens[index] : this.peek();
    if (token === 0) return 0;
    const space = this.space;
    this.space = 0;
    this.context.index++;
    return token | space;
  }

  private leaveContext(): boolean {
    const { macro, outer } = this.context;
    if (!outer) return false;
    if (macro) macro.isExpanding = false;
    this.context = outer;
    return true;
  }

  private enterContext(tokens: Tokens, macro: Macro | undefined): void {
    if (macro) macro.isExpanding = true;
    this.context = { tokens, index: 0, macro, outer: this.context };
  }

  /** Starts rescanning the name's replacement and returns 0, or returns the token that stays. */
  private expandName(name: Token, id: number): Token {
    const { macro, guess } = this.macros.lastChange(id);
    if (!macro || (this.site && !this.site.allows(id))) return name;
    if (macro.isExpanding) return name | PAINTED;
    if (macro.definition === undefined) return this.expandBuiltin(name, macro);
    const replacement = (macro.replacement ??= parseReplacement(this.surroundings.definitionLexer(macro), macro.isFunctionLike));
    const operands = macro.isFunctionLike ? this.takeOperands(replacement) : NO_OPERANDS;
    if (!operands) return name;
    if (guess) this.note().guess ??= guess;
    if (macro.isFunctionLike && !this.fitOperands(operands as Tokens[], replacement)) {
      this.note().gap ??= `\`${spell(id)}\` is given the wrong number of arguments.`;
      return name | PAINTED;
    }
    this.spend(1 + (replacement.constant?.length ?? 0));
    this.enterContext(replacement.constant ?? new Substitution(this, replacement, operands).run(), macro);
    this.space = name & AFTER_SPACE;
    return 0;
  }

  private expandBuiltin(name: Token, macro: Macro): Token {
    // Operators wait until the argument that holds them is rescanned: a pragma must run once, where it ends up.
    if (macro.isFunctionLike && this.depth > 0 && !this.isCondition && /pragma/i.test(textOf(name))) return name;
    const operands = macro.isFunctionLike ? this.takeOperands(VARIADIC_OPERAND) : [[]];
    if (!operands) return name;
    const tokens = this.surroundings.builtin(name, operands[0]);
    if (!tokens) return name | PAINTED;
    this.spend(1);
    this.enterContext(tokens, undefined);
    this.space = name & AFTER_SPACE;
    return 0;
  }

  /** Whether the call has as many arguments as the macro wants. Drops the empty one that `()` seems to hold. */
  private fitOperands(operands: Tokens[], { parameterCount, isVariadic }: Replacement): boolean {
    const isEmptyCall = operands.length === 1 && operands[0].length === 0;
    const { gnu, compiler, language, year } = this.dialect;
    const isStrict = !gnu && (compiler === 'gcc' || (compiler === 'clang' && language === 'c' && year >= 1999));
    if (isEmptyCall && (parameterCount === 0 || (isVariadic && parameterCount === 1 && !isStrict))) operands.pop();
    const mayOmit = isVariadic ? 1 : 0;
    return operands.length <= parameterCount && (operands.length >= parameterCount - mayOmit || compiler === 'msvc');
  }

  /** Undefined if no `(` follows, or it is never closed. */
  private takeOperands({ parameterCount, isVariadic }: Replacement): Tokens[] | undefined {
    const site = this.depth === 0 ? this.site : undefined;
    const next = this.peek();
    if (next === 0 ? !site?.takeOpenParen() : idOf(next) !== OPEN_PAREN) return undefined;
    const taken: Token[] = next === 0 ? [] : [this.read() | PAINTED];
    let operand: Token[] = [];
    const operands = [operand];
    for (let depth = 1; ;) {
      let token = this.read();
      if (token !== 0) taken.push(token | PAINTED);
      else if (site) token = site.takeArgumentToken(depth);
      if (token === 0) break;
      const id = idOf(token);
      if (id === CLOSE_PAREN && --depth === 0) {
        site?.endCall(true);
        this.spend(taken.length);
        return operands;
      }
      if (id === OPEN_PAREN) depth++;
      if (id === COMMA && depth === 1 && !(isVariadic && operands.length === parameterCount)) operands.push((operand = []));
      else operand.push(this.macros.hasHistory(id) && this.macros.lastChange(id).macro?.isExpanding ? token | PAINTED : token);
    }
    site?.endCall(false);
    this.enterContext(taken, undefined);
    return undefined;
  }

  /** Runs a directive that stands among a call's arguments, and may itself expand macros. */
  interrupt<T>(runDirective: () => T): T {
    const { context, site, findings, produced, space, allowance, spendingLimit, isCondition } = this;
    const result = runDirective();
    Object.assign(this, { context, site, findings, produced, space, allowance, spendingLimit, isCondition });
    return result;
  }
}

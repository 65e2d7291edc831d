import { LIMITS } from '../../base/limits';
import type { Configuration } from '../../project/configuration';
import { decodeQuoted, parseInteger } from '../literals';
import { CLOSE_PAREN, COMMA, OPEN_PAREN, usualSpelling } from '../lex/punctuators';
import { DEFINED } from '../macros/expander';
import { closingParen, idOf, type Tokens } from '../macros/tokens';
import { fixed, kindOf, spell, TokenKind } from '../spellings';
import type { UnitContext } from '../unit';

export interface ConditionResult {
  /** Undefined if the expression is malformed. */
  readonly value: bigint | undefined;
  readonly guess: string | undefined;
}

/** Why a name may be defined otherwise in a real build. */
type GuessAbout = (name: number) => string | undefined;

/** `intmax_t` or `uintmax_t`. */
interface Value {
  readonly number: bigint;
  readonly isUnsigned: boolean;
  readonly guess: string | undefined;
}

class Malformed extends Error {}

const [QUESTION, COLON] = ['?', ':'].map(fixed);
const LARGEST_SIGNED = (1n << 63n) - 1n;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [fixed(operator), level])),
);

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => b && a / b,
  '%': (a, b) => b && a % b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};

function valueOf(number: bigint | boolean, isUnsigned = false, guess?: string): Value {
  if (typeof number === 'boolean') return { number: number ? 1n : 0n, isUnsigned: false, guess };
  return { number: isUnsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), isUnsigned, guess };
}

function apply(operator: string, left: Value, right: Value): Value {
  const guess = guessOf(operator, left, right);
  if (operator === '<<' || operator === '>>') {
    const count = right.number > 64n ? 64n : right.number < -64n ? -64n : right.number;
    return valueOf(operator === '<<' ? left.number << count : left.number >> count, left.isUnsigned, guess);
  }
  const compute = ARITHMETIC[operator];
  return left.isUnsigned || right.isUnsigned
    ? valueOf(compute(BigInt.asUintN(64, left.number), BigInt.asUintN(64, right.number)), true, guess)
    : valueOf(compute(left.number, right.number), false, guess);
}

/** `&&` and `||` are certain when a certain operand decides them. */
function guessOf(operator: string, left: Value, right: Value): string | undefined {
  if (decides(operator, left)) return decides(operator, right) ? right.guess && left.guess : left.guess;
  return decides(operator, right) ? right.guess : (left.guess ?? right.guess);
}

function decides(operator: string, { number }: Value): boolean {
  return operator === (number === 0n ? '&&' : '||');
}

function characterValue(spelling: string, { target }: Configuration): Value {
  const literal = decodeQuoted(spelling);
  if (!literal) throw new Malformed();
  const { prefix, pieces } = literal;
  const first = BigInt(pieces[0].value);
  if (prefix === 'L' && !target.wcharType.startsWith('unsigned')) return valueOf(BigInt.asIntN(32, first));
  if (prefix !== '') return valueOf(first, true);
  if (pieces.length === 1) return valueOf(target.charIsSigned ? BigInt.asIntN(8, first) : first, !target.charIsSigned);
  return valueOf(
    BigInt.asIntN(
      8 * target.int.size,
      pieces.reduce((sum, { value }) => (sum << 8n) | BigInt(value & 0xff), 0n),
    ),
  );
}

class ConditionParser {
  private at = -1;
  /** The spelling of the token at `at`; 0 at the end. */
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly unit: UnitContext,
    private readonly guessAbout: GuessAbout,
  ) {
    this.take();
  }

  whole(): ConditionResult {
    const { number, guess } = this.expression(true);
    if (this.at < this.tokens.length) throw new Malformed();
    return { value: number, guess };
  }

  private take(): number {
    const { next, tokens } = this;
    const at = ++this.at;
    this.next = at < tokens.length ? usualSpelling(idOf(tokens[at]), this.unit.rules.alternatives) : 0;
    return next;
  }

  private accept(id: number): boolean {
    const isNext = this.next === id;
    if (isNext) this.take();
    return isNext;
  }

  private expect(id: number): void {
    if (!this.accept(id)) throw new Malformed();
  }

  private nested(parse: () => Value): Value {
    if (++this.depth > LIMITS.nesting) throw new Malformed();
    const value = parse();
    this.depth--;
    return value;
  }

  // conditional (, conditional)*
  private expression(isLive: boolean): Value {
    let value = this.conditional(isLive);
    while (this.accept(COMMA)) value = this.conditional(isLive);
    return value;
  }

  // binary (? expression : conditional)?
  private conditional(isLive: boolean): Value {
    const test = this.binary(0, isLive);
    if (!this.accept(QUESTION)) return test;
    const holds = test.number !== 0n;
    const yes = this.nested(() => this.expression(isLive && holds));
    this.expect(COLON);
    const no = this.nested(() => this.conditional(isLive && !holds));
    const { number, guess } = holds ? yes : no;
    return valueOf(number, yes.isUnsigned || no.isUnsigned, test.guess ?? guess);
  }

  private binary(lowest: number, isLive: boolean): Value {
    let left = this.unary(isLive);
    for (;;) {
      const level = PRECEDENCE.get(this.next) ?? -1;
      if (level < lowest) return left;
      const operator = spell(this.take());
      const right = this.binary(level + 1, isLive && !decides(operator, left));
      if (isLive && right.number === 0n && (operator === '/' || operator === '%')) throw new Malformed();
      left = apply(operator, left, right);
    }
  }

  private unary(isLive: boolean): Value {
    const id = this.take();
    const text = spell(id);
    const kind = kindOf(id);
    if (kind === TokenKind.Identifier) return id === DEFINED ? this.defined() : this.name(id);
    if (kind === TokenKind.Character) return characterValue(text, this.unit.configuration);
    if (kind === TokenKind.Number) {
      const literal = parseInteger(text);
      if (!literal) throw new Malformed();
      return valueOf(literal.value, literal.suffix.includes('u') || literal.value > LARGEST_SIGNED);
    }
    if (text.length !== 1 || !'-+~!('.includes(text)) throw new Malformed();
    const { number, isUnsigned, guess } = this.nested(() => (text === '(' ? this.expression(isLive) : this.unary(isLive)));
    if (text === '(') this.expect(CLOSE_PAREN);
    return valueOf(text === '!' ? number === 0n : text === '-' ? -number : text === '~' ? ~number : number, isUnsigned, guess);
  }

  // defined name | defined ( name )
  private defined(): Value {
    const isEnclosed = this.accept(OPEN_PAREN);
    const name = this.take();
    if (kindOf(name) !== TokenKind.Identifier) throw new Malformed();
    if (isEnclosed) this.expect(CLOSE_PAREN);
    return valueOf(this.unit.macros.lastChange(name).macro !== undefined, false, this.guessAbout(name));
  }

  /** A call of an unknown macro, which an unread header may define, counts as 0 like a plain name. */
  private name(id: number): Value {
    const { language, year } = this.unit.configuration.dialect;
    const text = spell(id);
    if ((text === 'true' || text === 'false') && (language === 'c++' || year >= 2023)) return valueOf(text === 'true');
    if (this.next === OPEN_PAREN) {
      this.at = closingParen(this.tokens, this.at);
      this.take();
    }
    return valueOf(false, false, this.guessAbout(id));
  }
}

/** Evaluates the expression of an `#if`, whose macros have been expanded. */
export function evaluateCondition(tokens: Tokens, unit: UnitContext, guessAbout: GuessAbout = () => undefined): ConditionResult {
  try {
    return new ConditionParser(tokens, unit, guessAbout).whole();
  } catch (error) {
    if (error instanceof Malformed) return { value: undefined, guess: undefined };
    throw error;
  }
}

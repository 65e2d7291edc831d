import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { decodeQuoted, parseInteger } from '../../preprocess/literals';
import { holds, only, UINT64 } from '../integers';
import type { Radix } from '../sequence';
import { closerOf, endOfTemplateArguments, listItems, quote, spell, type Token, type Tokens } from '../tokens';
import { binary, type BinaryOperator, conditional, type Formula, make, number, PRECEDENCE, unary } from './tree';

/** Gives the names of a formula their meaning. */
export interface Scope {
  /** For a name, with any subscripts, members or template arguments after it. */
  lookUp(text: string): Formula;
  /** For a name with subscripts, which `parse` makes formulas of. Undefined leaves it to `lookUp`. */
  subscript?(tokens: Tokens, pieces: readonly string[], parse: () => Formula[]): Formula | undefined;
  call(name: string, operands: readonly Formula[]): Formula;
  /** Undefined when the text is no type. */
  castTo(text: string): ((operand: Formula) => Formula) | undefined;
}

const RADIXES: Readonly<Record<number, Radix>> = { 2: 'binary', 8: 'octal', 16: 'hex' };
const FLOAT = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[fl]?$/i;
const TAKES_A_TYPE = ['sizeof', 'alignof', '_Alignof', 'offsetof', 'std::size'];

export function parseFormula(tokens: Tokens, scope: Scope): Formula {
  return new Parser(tokens, scope).whole();
}

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
    private depth = 0,
  ) {}

  whole(): Formula {
    const formula = this.conditional();
    if (this.at < this.tokens.length) throw this.unexpected();
    return formula;
  }

  // conditional: binary [ "?" conditional ":" conditional ]
  private conditional(): Formula {
    const condition = this.binary(1);
    if (!this.accept('?')) return condition;
    const whenTrue = this.nested(() => this.conditional());
    if (!this.accept(':')) throw this.unexpected();
    return conditional(
      condition,
      whenTrue,
      this.nested(() => this.conditional()),
    );
  }

  // binary: unary { operator unary }
  private binary(weakest: number): Formula {
    let left = this.unary();
    for (;;) {
      const operator = this.tokens[this.at]?.text as BinaryOperator;
      if (!Object.hasOwn(PRECEDENCE, operator) || PRECEDENCE[operator] < weakest) return left;
      this.at++;
      left = binary(left, operator, this.binary(PRECEDENCE[operator] + 1));
    }
  }

  // unary: ( "+" | "-" | "~" | "!" | "(" type ")" ) unary | "(" conditional ")" | primary
  private unary(): Formula {
    const operand = (): Formula => this.nested(() => this.unary());
    if (this.accept('+')) return operand();
    const operator = (['-', '~', '!'] as const).find((text) => this.accept(text));
    if (operator) return unary(operator, operand());
    if (this.tokens[this.at]?.text !== '(') return this.primary();
    const group = this.group();
    const cast = this.scope.castTo(spell(group));
    return cast ? cast(operand()) : this.part(group);
  }

  // primary: number | character | name "(" arguments ")" | name { postfix }
  private primary(): Formula {
    const token = this.tokens[this.at];
    if (token?.kind === 'string') throw new Refusal('A string is not a number.');
    if (!token || token.kind === 'punctuator') throw this.unexpected();
    const start = this.at++;
    if (token.kind !== 'name') return literal(token);
    if (this.tokens[this.at]?.text === '(' && !TAKES_A_TYPE.includes(token.text)) {
      return this.scope.call(
        token.text,
        listItems(this.group()).map((item) => this.part(item)),
      );
    }
    const [pieces, subscripts]: [string[], Tokens[]] = [[token.text], []];
    for (let from = this.at; this.skipPostfix(); from = this.at) {
      const postfix = this.tokens.slice(from, this.at);
      if (postfix[0].text !== '[') pieces.push(pieces.pop() + spell(postfix));
      else {
        subscripts.push(postfix.slice(1, -1));
        pieces.push('');
      }
    }
    const whole = this.tokens.slice(start, this.at);
    const parse = (): Formula[] => subscripts.map((subscript) => this.part(subscript));
    return (subscripts.length > 0 && this.scope.subscript?.(whole, pieces, parse)) || this.scope.lookUp(spell(whole));
  }

  // postfix: "[" … "]" | "(" … ")" | ( "." | "->" ) name | "<" … ">" "::" name
  private skipPostfix(): boolean {
    const text = this.tokens[this.at]?.text;
    const start = this.at;
    if (text === '[' || text === '(') this.group();
    else if ((text === '.' || text === '->') && this.tokens[this.at + 1]?.kind === 'name') this.at += 2;
    else if (text === '<') {
      const closer = endOfTemplateArguments(this.tokens, start);
      if (closer !== undefined && this.tokens[closer + 1].text.startsWith('::')) this.at = closer + 2;
    }
    return this.at > start;
  }

  private group(): Tokens {
    const start = this.at + 1;
    this.at = closerOf(this.tokens, this.at) + 1;
    return this.tokens.slice(start, this.at - 1);
  }

  private part(tokens: Tokens): Formula {
    return this.nested(() => new Parser(tokens, this.scope, this.depth).whole());
  }

  private nested(parse: () => Formula): Formula {
    if (++this.depth > LIMITS.nesting) throw new Refusal('The values are nested too deeply.');
    const formula = parse();
    this.depth--;
    return formula;
  }

  private accept(text: string): boolean {
    const matches = this.tokens[this.at]?.text === text;
    if (matches) this.at++;
    return matches;
  }

  private unexpected(): Refusal {
    const [before, token] = [this.tokens[this.at - 1], this.tokens[this.at]];
    if (token?.text === '*' && before?.text === '*') return new Refusal('C has no `**`. Use pow(x, y).');
    if (token) return new Refusal(`Unexpected ${quote(token.text)}.`);
    return new Refusal(before ? `Something is missing after ${quote(before.text)}.` : 'A value is missing.');
  }
}

function literal({ kind, text }: Token): Formula {
  if (kind === 'character') {
    const quoted = decodeQuoted(text);
    const piece = quoted?.pieces.length === 1 ? quoted.pieces[0] : undefined;
    if (!piece || (piece.value > 127 && !piece.isCodeUnit && !quoted?.prefix)) {
      throw new Refusal(`${quote(text)} is not one character.`);
    }
    return number(BigInt(piece.value), 'character');
  }
  const integer = parseInteger(text);
  if (integer && !integer.suffix.startsWith('_')) {
    const { value, radix, suffix } = integer;
    if (!holds(UINT64, only(value))) throw new Refusal(`${quote(text)} does not fit in 64 bits.`);
    const isUnsigned = suffix.includes('u') || (radix !== 10 && value >> 63n > 0n);
    return make({ kind: 'number', value, radix: RADIXES[radix] }, isUnsigned ? 'unsigned' : 'exact');
  }
  const digits = FLOAT.exec(text.replaceAll("'", ''))?.[1];
  if (digits === undefined || !/[.e]/i.test(digits) || !Number.isFinite(Number(digits))) {
    throw new Refusal(`${quote(text)} is not a number.`);
  }
  return number(Number(digits));
}

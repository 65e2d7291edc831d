import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { IntegerType, Radix } from '../sequence';

export type Scalar = bigint | number;

/** `exact` integers are refused beyond 64 bits, where `unsigned` ones wrap around. */
type Domain = 'exact' | 'unsigned' | 'float';

export type BinaryOperator =
  '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&' | '^' | '|' | '&&' | '||';

export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '*': 10,
  '/': 10,
  '%': 10,
  '+': 9,
  '-': 9,
  '<<': 8,
  '>>': 8,
  '<': 7,
  '<=': 7,
  '>': 7,
  '>=': 7,
  '==': 6,
  '!=': 6,
  '&': 5,
  '^': 4,
  '|': 3,
  '&&': 2,
  '||': 1,
};

/** Its operands are the initial values of `variables`. The first variable is the result and the second counts; the rest do not change. */
export interface Loop {
  readonly name: string;
  readonly variables: readonly Formula[];
  readonly condition: Formula;
  readonly nextResult: Formula;
  readonly nextCounter: Formula;
  /** Gives the same result faster from the initial values, and refuses those for which the loop would not end. */
  readonly shortcut?: (initial: readonly bigint[]) => bigint;
}

type Operation =
  | { readonly kind: 'number'; readonly value: Scalar; readonly radix?: Radix }
  /** An expression from the file. One without a value is a symbol. */
  | {
      readonly kind: 'name';
      readonly text: string;
      readonly value?: Scalar;
      readonly type?: IntegerType;
      readonly include?: string;
    }
  | { readonly kind: 'index'; readonly dimension: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: '-' | '~' | '!' }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator }
  | { readonly kind: 'conditional' }
  | { readonly kind: 'conversion' }
  | { readonly kind: 'math'; readonly name: string; readonly compute: (...values: number[]) => number }
  /** A macro or constexpr function from the file. */
  | { readonly kind: 'call'; readonly name: string; readonly compute: (values: readonly Scalar[]) => Scalar }
  /** A value with a name of its own, which is computed once for each element. */
  | { readonly kind: 'part'; readonly name: string }
  /** An element of the array itself. The operands are its indices. */
  | { readonly kind: 'earlier' }
  /** An element of another table. The pieces of text stand around the operands, which are its subscripts. */
  | {
      readonly kind: 'subscript';
      readonly pieces: readonly string[];
      readonly compute: (indices: readonly Scalar[]) => Scalar;
      readonly type?: IntegerType;
      readonly whyNoCode?: string;
    }
  | ({ readonly kind: 'loop' } & Loop);

export type Formula = Operation & {
  readonly domain: Domain;
  readonly operands: readonly Formula[];
  /** Counts a shared operand each time that it is used, and a named part as one. */
  readonly size: number;
};

export type FormulaOf<Kind extends Formula['kind']> = Extract<Formula, { kind: Kind }>;

export function make(operation: Operation, domain: Domain, operands: readonly Formula[] = []): Formula {
  const size = operands.reduce((sum, operand) => sum + operand.size, 1);
  if (size > LIMITS.formulaOperations) throw new Refusal(`The formula has more than ${LIMITS.formulaOperations} operations.`);
  return { ...operation, domain, operands, size };
}

export function domainOf(value: Scalar | undefined): Domain {
  return typeof value === 'number' ? 'float' : 'exact';
}

export function number(value: Scalar, radix?: Radix): Formula {
  return make({ kind: 'number', value, radix }, domainOf(value));
}

export function named(name: string, value: Formula): Formula {
  return { ...make({ kind: 'part', name }, value.domain, [value]), size: 1 };
}

export function isComparison(operator: BinaryOperator): boolean {
  return PRECEDENCE[operator] === PRECEDENCE['<'] || PRECEDENCE[operator] === PRECEDENCE['=='];
}

export function isLogical(operator: BinaryOperator): boolean {
  return operator === '&&' || operator === '||';
}

export function isShift(operator: BinaryOperator): boolean {
  return operator === '<<' || operator === '>>';
}

export function commonDomain(...operands: readonly Formula[]): Domain {
  return (['float', 'unsigned'] as const).find((domain) => operands.some((operand) => operand.domain === domain)) ?? 'exact';
}

export function convert(operand: Formula, domain: Domain): Formula {
  if (operand.domain === domain) return operand;
  return operand.kind === 'number' && domain === 'float'
    ? number(Number(operand.value))
    : make({ kind: 'conversion' }, domain, [operand]);
}

const ROUNDING = ['round', 'floor', 'ceil', 'trunc'];

function isRounded(formula: Formula): boolean {
  return formula.kind === 'part' ? isRounded(formula.operands[0]) : formula.kind === 'math' && ROUNDING.includes(formula.name);
}

/** For an operand that C requires to be an integer. What has just been rounded will do. */
export function integer(operand: Formula, user: string): Formula {
  if (operand.domain !== 'float') return operand;
  if (isRounded(operand)) return convert(operand, 'exact');
  throw new Refusal(`\`${user}\` needs integers. Put round() or floor() around its operand.`);
}

export function unary(operator: '-' | '~' | '!', operand: Formula): Formula {
  if (operator === '-' && operand.kind === 'number' && operand.domain !== 'unsigned') {
    return number(-operand.value, operand.radix);
  }
  const checked = operator === '~' ? integer(operand, operator) : operand;
  return make({ kind: 'unary', operator }, operator === '!' ? 'exact' : checked.domain, [checked]);
}

export function binary(left: Formula, operator: BinaryOperator, right: Formula): Formula {
  if (isComparison(operator) || isLogical(operator)) return make({ kind: 'binary', operator }, 'exact', [left, right]);
  const operands = '+-*/'.includes(operator) ? [left, right] : [integer(left, operator), integer(right, operator)];
  return make({ kind: 'binary', operator }, isShift(operator) ? operands[0].domain : commonDomain(...operands), operands);
}

export function conditional(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  const domain = commonDomain(whenTrue, whenFalse);
  return make({ kind: 'conditional' }, domain, [condition, convert(whenTrue, domain), convert(whenFalse, domain)]);
}

/** Like `binary`, but it leaves out what adds 0 or multiplies by 1, and subtracts instead of adding a negative number. */
export function simplified(left: Formula, operator: '+' | '-' | '*', right: Formula): Formula {
  const neutral = operator === '*' ? 1 : 0;
  const isNeutral = (operand: Formula): boolean => operand.kind === 'number' && Number(operand.value) === neutral;
  if (isNeutral(right)) return left;
  if (isNeutral(left)) return operator === '-' ? unary('-', right) : right;
  if (operator !== '*' && right.kind === 'number' && right.value < 0) {
    return binary(left, operator === '+' ? '-' : '+', unary('-', right));
  }
  return binary(left, operator, right);
}

/** The formula and all that it is made of, without the insides of loops. */
export function partsOf(formula: Formula): Formula[] {
  const found = new Set([formula]);
  for (const part of found) for (const operand of part.operands) found.add(operand);
  return [...found];
}

/** The names without a value, such as template parameters. */
export function symbolsOf(formula: Formula): string[] {
  return partsOf(formula).flatMap((part) => (part.kind === 'name' && part.value === undefined ? [part.text] : []));
}

import { Refusal } from '../../base/refusal';
import { type BinaryOperator, isComparison, isShift, PRECEDENCE } from '../formula/tree';
import { type Bounds, holds } from '../integers';
import { hasC99 } from '../literals';
import type { IntegerType, Place } from '../sequence';

export interface CType extends IntegerType {
  readonly name: string;
  readonly suffix: string;
}

/** A C expression. */
export interface Written {
  readonly text: string;
  readonly precedence: number;
  /** After promotion. Absent for a double. */
  readonly type?: IntegerType;
  /** A literal changes its type by a suffix; a name may be an enumerator; a test is a `bool` in C++. */
  readonly role?: 'literal' | 'name' | 'test';
}

export const [CONDITIONAL, UNARY, PRIMARY] = [0, 11, 12];

export function isPrimary(text: string): boolean {
  return /^[\w:.$]+$|^[\w:]*\([^()]*\)$/.test(text);
}

export function parenthesized({ text, precedence }: Written, weakest: number): string {
  return precedence < weakest ? `(${text})` : text;
}

/** Has the parentheses that C needs, and those that `-Wparentheses` and readers want. */
export function joined(left: Written, operator: BinaryOperator, right: Written): Written {
  const precedence = PRECEDENCE[operator];
  const isBitwise = isShift(operator) || operator === '&' || operator === '|' || operator === '^';
  const weakest = isBitwise
    ? UNARY
    : isComparison(operator)
      ? PRECEDENCE['+']
      : operator === '||'
        ? PRECEDENCE['==']
        : precedence + 1;
  const chains = left.precedence === precedence && !isComparison(operator) && !isShift(operator);
  return {
    text: `${chains ? left.text : parenthesized(left, weakest)} ${operator} ${parenthesized(right, weakest)}`,
    precedence,
  };
}

export function cast(operand: Written, name: string, { dialect }: Place): Written {
  if (dialect.language === 'c++') return { text: `static_cast<${name}>(${operand.text})`, precedence: PRIMARY };
  return { text: `(${name})${parenthesized(operand, UNARY)}`, precedence: UNARY };
}

export function isSameType(a: IntegerType | undefined, b: IntegerType): boolean {
  return a?.bits === b.bits && a.signed === b.signed;
}

/** The usual arithmetic conversions. */
export function commonType(a: IntegerType, b: IntegerType): IntegerType {
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.signed ? b : a;
}

/** The types that arithmetic can be done in on this target, narrowest first. */
export function arithmeticTypes({ dialect, target }: Place): CType[] {
  const hasLongLong = hasC99(dialect) || (dialect.gnu && target.long.size < 8);
  const ranks = [{ name: 'int', suffix: '', size: target.int.size }];
  if (target.long.size > target.int.size && (target.long.size < 8 || !hasLongLong)) {
    ranks.push({ name: 'long', suffix: 'L', size: target.long.size });
  }
  if (hasLongLong) ranks.push({ name: 'long long', suffix: 'LL', size: target.longLong.size });
  return ranks.flatMap(({ name, suffix, size }) => [
    { name, suffix, bits: size * 8, signed: true },
    {
      name: name === 'int' ? 'unsigned' : `unsigned ${name}`,
      suffix: suffix ? `U${suffix}` : 'u',
      bits: size * 8,
      signed: false,
    },
  ]);
}

export function narrowestType(types: readonly CType[], bounds: Bounds, accepts: (type: CType) => boolean = () => true): CType {
  const type = types.find((each) => holds(each, bounds) && accepts(each));
  if (!type) throw new Refusal('Computing these values needs a wider integer than this standard has. Write them as a literal.');
  return type;
}

// Whether an operator takes its operands, without undefined behaviour and without the usual warnings.
import { boundsOf } from '../../sequences/integers';
import { quote } from '../../sequences/tokens';
import { isBool, isSameType, sizeOf, type IntegerType, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { refuse } from '../style';
import { cannotCheck, type Checker } from './checker';
import { hasSize } from './expressions';
import { bare, hasDependentType, isGnuNull, isNullPointer, isNumeric, isScoped, numberOf, whyUnknown, type Term } from './term';

const COMPARISON = /^([<>]=?|[=!]=)$/;
const BITWISE = /^([&|^]|<<|>>)$/;
const EXACTLY: Readonly<Record<string, ((a: bigint, b: bigint) => bigint) | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const typeOf = ({ operand }: Term): Type => operand.type;
const isNumber = (term: Term): boolean => isNumeric(typeOf(term)) && !isScoped(typeOf(term)) && !isGnuNull(term);
const isInteger = (term: Term): boolean => isNumber(term) && typeOf(term).kind !== 'float';
const operatorOf = ({ expression }: Term): string => (expression.kind === 'binary' ? expression.operator : '');

/** For a unary, binary or conditional operator whose operands are valid. */
export function requireOperands(checker: Checker, term: Term): void {
  const { expression, parts, text } = term;
  const operator = 'operator' in expression ? expression.operator : '?';
  if (/^(\+\+|--|,)$/.test(operator)) refuse(`${quote(text)} has a side effect or a comma, which a value may not have.`);
  if (parts.some(hasDependentType)) return;
  const isOnClass = operator !== '?' && parts.some((part) => typeOf(part).kind === 'record' || isScoped(typeOf(part)));
  // Only an overload gives a class or an enum, and the evaluator has then chosen and run it.
  const isOverloaded = isOnClass && (typeOf(term).kind === 'record' || typeOf(term).kind === 'enum');
  if (isOverloaded) return whyUnknown(term) ? cannotCheck(text, whyUnknown(term)) : undefined;
  const isValid =
    expression.kind === 'conditional'
      ? suitsConditional(parts)
      : expression.kind === 'unary'
        ? suitsUnary(operator, term)
        : suitsBinary(checker, operator, term);
  if (!isValid) refuse(`In ${quote(text)}, \`${operator}\` does not suit its operands.`);
}

/** Compilers warn of a condition that is computed like a number, or that is an address and so always true. */
export function isCondition(term: Term): boolean {
  const inner = bare(term);
  const isVariable = whyUnknown(inner) !== undefined && inner.value.kind === 'object';
  if (typeOf(inner).kind === 'pointer') return isVariable;
  const isArithmetic = /^(\*|<<)$/.test(operatorOf(inner)) || inner.expression.kind === 'conditional';
  return isInteger(inner) && !isArithmetic && !(typeOf(inner).kind === 'enum' && !isVariable);
}

function suitsUnary(operator: string, term: Term): boolean {
  const [operand] = term.parts;
  const { value } = operand;
  const type = typeOf(operand);
  switch (operator) {
    case '!':
      return isCondition(operand);
    case '~':
      return isInteger(operand) && !isTruthValue(operand);
    case '&':
      return value.kind === 'function' || (value.kind === 'object' && !value.isRvalue && !value.bitField);
    case '*':
      requireInBounds(term, operand, 0n);
      return type.kind === 'pointer';
    default:
      if (operator === '-' && typeof numberOf(operand) === 'bigint') requireNoOverflow(term, -numberOf(operand)! as bigint);
      return isNumber(operand);
  }
}

function isTruthValue(term: Term): boolean {
  const { expression } = bare(term);
  return isBool(typeOf(term)) || ('operator' in expression && /^(!|&&|\|\||[<>]=?|[=!]=)$/.test(expression.operator));
}

function suitsBinary(checker: Checker, operator: string, term: Term): boolean {
  const { parts, text } = term;
  const [left, right] = parts;
  if (parts.some((part) => lacksParentheses(operator, part))) refuse(`${quote(text)} needs parentheses to be read as meant.`);
  if (operator === '&&' || operator === '||') return isCondition(left) && isCondition(right) && isTest(right);
  if (typeOf(left).kind === 'pointer' && /^[-+]$/.test(operator) && isInteger(right)) {
    const distance = numberOf(right) as bigint | undefined;
    requireInBounds(term, left, distance !== undefined && operator === '-' ? -distance : distance, true);
    return bare(left).expression.kind !== 'string';
  }
  if (COMPARISON.test(operator)) return areComparable(left, right);
  const takesFloats = /^[-+*/]$/.test(operator);
  if (!parts.every(takesFloats ? isNumber : isInteger)) return false;
  requireDefined(operator, term);
  return !(checker.isCpp && checker.unit.configuration.writtenDialect.year >= 2020 && mixesEnums(left, right));
}

/** Compilers take `a && 4` for a mistyped `a & 4`. */
function isTest(term: Term): boolean {
  return numberOf(term) === undefined || isTruthValue(term);
}

function lacksParentheses(operator: string, part: Term): boolean {
  const inner = operatorOf(part);
  const isNegation = part.expression.kind === 'unary' && part.expression.operator === '!';
  if (COMPARISON.test(operator)) return COMPARISON.test(inner) || isNegation;
  if (operator === '||') return inner === '&&';
  return BITWISE.test(operator) && (isNegation || (inner !== operator && /^([-+&^]|[<>]=?|[=!]=)$/.test(inner)));
}

/** Such as an enumerator with one of another enum, or with a float. */
function mixesEnums(left: Term, right: Term): boolean {
  const [a, b] = [typeOf(left), typeOf(right)];
  const kinds = [a.kind, b.kind];
  return kinds.includes('enum') && !kinds.includes('integer') && !isSameType(a, b, true);
}

function areComparable(left: Term, right: Term): boolean {
  if (isScoped(typeOf(left))) return isSameType(typeOf(left), typeOf(right), true);
  const terms = [left, right];
  const isDecidedByType =
    terms.some(isTruthValue) ||
    isPastLimits(left, right) ||
    isPastLimits(right, left) ||
    (left.text === right.text && whyUnknown(left) !== undefined);
  return terms.every(isNumber) && !mixesEnums(left, right) && !mixesSigns(terms) && !isDecidedByType;
}

function isPastLimits(constant: Term, variable: Term): boolean {
  const [value, type] = [numberOf(constant), typeOf(variable)];
  return (
    value !== undefined && numberOf(variable) === undefined && type.kind === 'integer' && (value < type.min || value > type.max)
  );
}

function mixesSigns(terms: readonly Term[]): boolean {
  const isUnsigned = ({ operand: { type } }: Term): boolean => type.kind === 'integer' && !type.isSigned && type.rank >= 3;
  const mayBeNegative = (term: Term): boolean => isInteger(term) && !isUnsigned(term) && (numberOf(term) ?? -1) < 0;
  return terms.some(isUnsigned) && terms.some(mayBeNegative);
}

function suitsConditional([condition, whenTrue, whenFalse]: readonly Term[]): boolean {
  if (!whenFalse || !isCondition(condition) || (isGnuNull(whenTrue) && isGnuNull(whenFalse))) return false;
  const branches = [whenTrue, whenFalse];
  const kinds = branches.map((each) => (typeOf(each).kind === 'enum' ? 'enum' : (typeOf(each) as IntegerType).name));
  if (branches.every(isNumber) && kinds.includes('enum') && kinds.some((kind) => kind !== 'enum' && kind !== 'int')) return false;
  if (branches.every(isNumber)) return !mixesEnums(whenTrue, whenFalse) && !mixesSigns(branches);
  const isPointerOrNull = branches.some(isNullPointer) && branches.some((each) => typeOf(each).kind === 'pointer');
  return isPointerOrNull || (typeOf(whenTrue).kind !== 'void' && isSameType(typeOf(whenTrue), typeOf(whenFalse), true));
}

function requireDefined(operator: string, term: Term): void {
  const [a, b] = term.parts.map(numberOf);
  const type = typeOf(term);
  if (/^[/%]$/.test(operator) && Number(b) === 0) refuse(`${quote(term.text)} divides by zero.`);
  if (operator === '<<' && a !== undefined && a < 0) refuse(`${quote(term.text)} shifts a negative number.`);
  if ((operator === '<<' || operator === '>>') && typeof b === 'bigint' && type.kind === 'integer') {
    const losesBits =
      operator === '<<' && typeof a === 'bigint' && type.isSigned && b < type.bits && (a << b) >> BigInt(type.bits);
    if (b < 0n || b >= type.bits || losesBits) refuse(`${quote(term.text)} shifts past what \`${type.name}\` holds.`);
  } else if (typeof a === 'bigint' && typeof b === 'bigint') requireNoOverflow(term, EXACTLY[operator]?.(a, b) ?? 0n);
}

function requireNoOverflow(term: Term, exact: bigint): void {
  const type = typeOf(term);
  if (type.kind !== 'integer' || !type.isSigned) return;
  const { low, high } = boundsOf({ bits: type.bits, signed: true });
  if (exact < low || exact > high) refuse(`${quote(term.text)} overflows \`${type.name}\`.`);
}

/** For the element at a distance from where a pointer leads. */
export function requireInBounds(term: Term, pointer: Term, distance: bigint | undefined, mayBeEnd = false): void {
  const { type } = pointer.operand;
  if (type.kind !== 'pointer' || !hasSize(type.target)) refuse(`${quote(pointer.text)} does not lead to an object with a size.`);
  if (numberOf(pointer) === 0n) refuse(`${quote(pointer.text)} is a null pointer.`);
  const array = pointer.value.type;
  const length = array.kind === 'array' ? known(() => sizeOf(array) / sizeOf(array.element)) : undefined;
  if (length === undefined || distance === undefined) return;
  if (distance < 0n || distance >= length + Number(mayBeEnd)) refuse(`${quote(term.text)} is outside ${quote(pointer.text)}.`);
}

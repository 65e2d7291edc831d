// The built-in operators on scalars.
import type { Span } from '../../preprocess/tokenStream';
import { sizeOf, type IntegerType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { MOVED } from '../memory/access';
import { integer, unknownValue, type FloatValue, type IntegerValue, type Scalar } from '../value';
import { commonType, convertScalar, isTrue, promoted, wrap } from './conversions';
import { compareFloats, floatArithmetic, negated } from './floats';

const COMPARISONS: Readonly<Record<string, ((order: number) => boolean) | undefined>> = {
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
};
const ON_AN_ADDRESS = new Unknown('It computes with an address, which the linker decides.', 'runtime');

export function truthType({ tokens, types }: Machine): IntegerType {
  return tokens.isCpp ? types.bool : types.int;
}

export function truth(machine: Machine, holds: boolean): IntegerValue {
  return integer(truthType(machine), holds ? 1n : 0n);
}

export function applyUnary(machine: Machine, operator: string, operand: Scalar, at: Span): Scalar {
  if (operator === '!') {
    return operand.kind === 'unknown' ? unknownValue(operand.why.derived, truthType(machine)) : truth(machine, !isTrue(operand));
  }
  if (operator === '+' && operand.type.kind === 'pointer') return operand;
  const type = promoted(machine, operand.type);
  const value = convertScalar(machine, operand, type);
  if (value.kind === 'unknown' || value.kind === 'address') {
    return unknownValue(value.kind === 'unknown' ? value.why.derived : ON_AN_ADDRESS, type);
  }
  if (operator === '+') return value;
  if (value.kind === 'float' && operator === '-') return negated(value);
  if (value.kind === 'float' || (operator !== '-' && operator !== '~')) throw notUnderstood(operator, type);
  return fitted(machine, operator === '-' ? -value.value : ~value.value, type as IntegerType, at);
}

export function applyBinary(machine: Machine, operator: string, left: Scalar, right: Scalar, at: Span): Scalar {
  if (left.type.kind === 'pointer' || right.type.kind === 'pointer') return onPointers(machine, operator, left, right);
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? promoted(machine, left.type) : commonType(machine, left.type, right.type);
  const compare = COMPARISONS[operator];
  const a = convertScalar(machine, left, type);
  const b = isShift ? right : convertScalar(machine, right, type);
  if (a.kind === 'integer' && b.kind === 'integer') {
    return compare
      ? truth(machine, compare(a.value < b.value ? -1 : a.value > b.value ? 1 : 0))
      : onIntegers(machine, operator, a.value, b.value, type as IntegerType, at);
  }
  if (a.kind === 'float' && b.kind === 'float') {
    return compare ? truth(machine, compare(compareFloats(a, b))) : onFloats(operator, a, b);
  }
  const result = compare ? truthType(machine) : type;
  if (a.kind === 'unknown') return unknownValue(a.why.derived, result);
  return b.kind === 'unknown' ? unknownValue(b.why.derived, result) : onAddresses(machine, operator, a, b, 1, result);
}

function notUnderstood(operator: string, type: Type): Unknown {
  return new Unknown(`${quoted(operator)} on ${quoted(spellType(type))} is not understood.`);
}

function onFloats(operator: string, a: FloatValue, b: FloatValue): FloatValue {
  if (!'+-*/'.includes(operator)) throw notUnderstood(operator, a.type);
  return floatArithmetic(operator, a, b);
}

/** Compilers wrap a constant that overflows. */
function fitted(machine: Machine, exact: bigint, type: IntegerType, { start, end }: Span): IntegerValue {
  const value = wrap(exact, type);
  if (value !== exact && type.isSigned) machine.now.overflow ??= { start, end, type, exact };
  return integer(type, value);
}

function onIntegers(machine: Machine, operator: string, a: bigint, b: bigint, type: IntegerType, at: Span): Scalar {
  switch (operator) {
    case '+':
      return fitted(machine, a + b, type, at);
    case '-':
      return fitted(machine, a - b, type, at);
    case '*':
      return fitted(machine, a * b, type, at);
    case '/':
    case '%':
      return b === 0n
        ? unknownValue(new Unknown('It divides by zero.'), type)
        : fitted(machine, operator === '/' ? a / b : a % b, type, at);
    case '&':
      return integer(type, a & b);
    case '|':
      return integer(type, a | b);
    case '^':
      return integer(type, a ^ b);
    case '<<':
    case '>>':
      if (b >= 0n && b < type.bits) return operator === '<<' ? fitted(machine, a << b, type, at) : integer(type, a >> b);
      if (b > 0n && b < 256n && operator === '<<') machine.now.overflow ??= { start: at.start, end: at.end, type, exact: a << b };
      return unknownValue(
        new Unknown(`It shifts a ${type.bits}-bit ${quoted(type.name)} by ${b} bits, and compilers differ in what that gives.`),
        type,
      );
    default:
      throw notUnderstood(operator, type);
  }
}

function onPointers(machine: Machine, operator: string, left: Scalar, right: Scalar): Scalar {
  if (left.type.kind !== 'pointer' && operator === '+') return onPointers(machine, operator, right, left);
  const compare = COMPARISONS[operator];
  if (!compare && ((operator !== '+' && operator !== '-') || left.type.kind !== 'pointer')) {
    throw notUnderstood(operator, left.type);
  }
  const isDifference = !compare && right.type.kind === 'pointer';
  const type = compare ? truthType(machine) : isDifference ? machine.types.ptrdiff : left.type;
  for (const each of [left, right]) if (each.kind === 'unknown') return unknownValue(each.why.derived, type);

  if (compare && right.type.kind === 'pointer' && left.type.kind === 'pointer') right = convertScalar(machine, right, left.type);
  const stride = compare || left.type.kind !== 'pointer' ? 1 : sizeOf(left.type.target);
  if (left.kind !== 'integer' || right.kind !== 'integer') return onAddresses(machine, operator, left, right, stride, type);
  if (compare) return truth(machine, compare(Number(left.value - right.value)));
  if (isDifference) return integer(type, (left.value - right.value) / BigInt(stride || 1));
  return integer(
    type,
    BigInt.asUintN(machine.target.pointer.size * 8, left.value + BigInt(operator === '+' ? stride : -stride) * right.value),
  );
}

function onAddresses(machine: Machine, operator: string, a: Scalar, b: Scalar, stride: number, type: Type): Scalar {
  const compare = COMPARISONS[operator];
  if (a.kind === 'address' && b.kind === 'address') {
    // A variable has one store while its initializer runs, and another afterwards.
    const isSameObject = a.store === b.store || (a.store.variable !== undefined && a.store.variable === b.store.variable);
    if (isSameObject && compare) return truth(machine, compare(a.offset - b.offset));
    if (isSameObject && operator === '-' && stride > 0) {
      return convertScalar(machine, integer(machine.types.bool, BigInt(Math.trunc((a.offset - b.offset) / stride))), type);
    }
    // Equal literals may or may not share their storage.
    const mayCoincide = (a.store.isString && b.store.isString) || a.store.unreadable === MOVED || b.store.unreadable === MOVED;
    if ((operator === '==' || operator === '!=') && !mayCoincide) {
      return truth(machine, operator === '!=');
    }
  }
  const [address, other] = a.kind === 'address' ? [a, b] : [b, a];
  if (address.kind === 'address' && other.kind === 'integer') {
    if ((operator === '==' || operator === '!=') && other.value === 0n) return truth(machine, operator === '!=');
    const step = Number(BigInt.asIntN(machine.target.pointer.size * 8, other.value)) * stride;
    if (operator === '+' || (operator === '-' && address === a)) {
      return { ...address, type, offset: address.offset + (operator === '+' ? step : -step) };
    }
  }
  return unknownValue(ON_AN_ADDRESS, type);
}

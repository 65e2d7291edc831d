import type { FloatFormat } from '../../targets/target';
import type { FloatType } from '../../types/type';
import { Unknown } from '../../types/unknown';
import {
  bitLength,
  combine,
  exactly,
  FORMATS,
  lowestExponent,
  nearestNumber,
  rationalOf,
  roundTo,
  scaled,
  type Rational,
} from './rational';
import type { FloatValue } from '../value';

const EXACT_IN_DOUBLE = 1n << 53n;
const scratch = new DataView(new ArrayBuffer(8));

const LAST_DIGITS = new Unknown('Compilers differ in the last bits of `long double` arithmetic on this target.');

export function isWide({ format }: FloatType): boolean {
  return FORMATS[format].precision > 53;
}

export function floatFromNumber(type: FloatType, value: number, isNegated = false): FloatValue {
  if (Number.isNaN(value)) return { kind: 'float', type, value, isNegated };
  if (type.format === 'binary64' || value === 0 || !Number.isFinite(value)) return { kind: 'float', type, value };
  return type.format === 'binary32'
    ? { kind: 'float', type, value: Math.fround(value) }
    : floatFromRational(type, rationalOf(value));
}

export function floatFromRational(type: FloatType, value: Rational): FloatValue {
  const rounded = isWide(type) ? roundTo(value, type.format) : undefined;
  if (!rounded?.magnitude) return { kind: 'float', type, value: nearestNumber(value, isWide(type) ? 'binary64' : type.format) };
  const exact = exactly(rounded);
  return { kind: 'float', type, value: nearestNumber(exact), exact };
}

export function convertFloat(value: FloatValue, type: FloatType): FloatValue {
  if (value.type.format === type.format) return { ...value, type };
  return value.exact ? floatFromRational(type, value.exact) : floatFromNumber(type, value.value, value.isNegated);
}

export function floatFromInteger(type: FloatType, value: bigint): FloatValue {
  if (value < 0n) return negated(floatFromInteger(type, -value));
  return value <= EXACT_IN_DOUBLE
    ? floatFromNumber(type, Number(value))
    : floatFromRational(type, { numerator: value, denominator: 1n });
}

export function negated({ type, value, exact, isNegated }: FloatValue): FloatValue {
  if (Number.isNaN(value)) return floatFromNumber(type, value, !isNegated);
  return { kind: 'float', type, value: -value, exact: exact && { ...exact, numerator: -exact.numerator }, isNegated: !isNegated };
}

/** Keeps a number that lies outside the range of double from passing for zero or infinity. */
function standIn({ value, exact }: FloatValue): number {
  return exact ? (exact.numerator < 0n ? -1 : 1) : value;
}

function fitsDouble({ value, exact }: FloatValue): boolean {
  return !exact || (Number.isFinite(value) && combine('-', exact, rationalOf(value)).numerator === 0n);
}

/** Both have the same type. Computing a `float` in double and rounding again gives the same as rounding once. */
export function floatArithmetic(operator: string, left: FloatValue, right: FloatValue): FloatValue {
  const { type } = left;
  if (type.format === 'double-double' && !Number.isNaN(left.value + right.value)) {
    const isZero = (value: FloatValue): boolean => value.value === 0;
    if (operator === '-' && compareFloats(left, right) === 0) throw LAST_DIGITS.derived;
    // These are clang's steps, which decide the sign of a lower half that is zero.
    if (operator === '-') return negated(floatArithmetic('+', negated(left), right));
    if (operator === '*' && isZero(left) !== isZero(right) && (left.isNegated || right.isNegated)) throw LAST_DIGITS.derived;
  }
  if (left.exact && right.exact) {
    const result = floatFromRational(type, combine(operator, left.exact, right.exact));
    if (type.format !== 'double-double' || [left, right, result].every(fitsDouble)) return result;
    throw LAST_DIGITS.derived;
  }
  const isSum = operator === '+' || operator === '-';
  if (isSum && left.exact && right.value === 0) return left;
  if (isSum && right.exact && left.value === 0) return operator === '+' ? right : negated(right);
  const [a, b] = [standIn(left), standIn(right)];
  const result = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
  return floatFromNumber(type, result, Number.isNaN(a) ? left.isNegated : Number.isNaN(b) && right.isNegated);
}

/** Negative, zero or positive; NaN where they are unordered. */
export function compareFloats(left: FloatValue, right: FloatValue): number {
  if (left.exact && right.exact) return Math.sign(Number(combine('-', left.exact, right.exact).numerator));
  const [a, b] = [standIn(left), standIn(right)];
  return a === b ? 0 : a - b;
}

/** The bits of a value, as an integer. A double-double has its larger half in the upper bits. */
export function bitsOfFloat(value: FloatValue, format: FloatFormat = value.type.format): bigint {
  if (format === 'double-double') {
    const rest =
      value.exact && Number.isFinite(value.value) ? nearestNumber(combine('-', value.exact, rationalOf(value.value))) : 0;
    const low = rest === 0 && value.isNegated ? -0 : rest;
    return (
      (bitsOfFloat({ ...value, exact: undefined }, 'binary64') << 64n) |
      bitsOfFloat({ kind: 'float', type: value.type, value: low }, 'binary64')
    );
  }
  const isNan = Number.isNaN(value.value);
  if (!isNan && (format === 'binary64' || format === 'binary32')) {
    if (format === 'binary32') scratch.setFloat32(0, value.value);
    else scratch.setFloat64(0, value.value);
    return format === 'binary32' ? BigInt(scratch.getUint32(0)) : scratch.getBigUint64(0);
  }
  const { precision, exponentBits } = FORMATS[format];
  const rounded =
    value.exact || Number.isFinite(value.value) ? roundTo(value.exact ?? rationalOf(value.value), format) : undefined;
  const magnitude = rounded?.magnitude ?? (isNan ? 3n : 2n) << BigInt(precision - 2);
  const biased = !rounded
    ? 2 ** exponentBits - 1
    : bitLength(magnitude) < precision
      ? 0
      : rounded.exponent - lowestExponent(format) + 1;
  const isNegative = isNan ? value.isNegated : value.value < 0 || Object.is(value.value, -0);
  const stored = storedBits(format);
  return (BigInt((isNegative ? 2 ** exponentBits : 0) + biased) << BigInt(stored)) | BigInt.asUintN(stored, magnitude);
}

/** Only x87 stores the leading 1. */
function storedBits(format: FloatFormat): number {
  return FORMATS[format].precision - (format === 'x87' ? 0 : 1);
}

export function floatOfBits(type: FloatType, bits: bigint, format: FloatFormat = type.format): FloatValue {
  if (format === 'double-double') {
    const [high, low] = [bits >> 64n, BigInt.asUintN(64, bits)].map((half) => floatOfBits(type, half, 'binary64'));
    if (high.exact && low.exact) return floatFromRational(type, combine('+', high.exact, low.exact));
    return Number.isNaN(high.value) ? high : { ...high, isNegated: Object.is(low.value, -0) };
  }
  if (format === 'binary64' || format === 'binary32') {
    scratch.setBigUint64(0, format === 'binary32' ? bits << 32n : bits);
    return floatFromNumber(type, format === 'binary32' ? scratch.getFloat32(0) : scratch.getFloat64(0), scratch.getInt8(0) < 0);
  }
  const { precision, exponentBits } = FORMATS[format];
  const head = Number(BigInt.asUintN(exponentBits + 1, bits >> BigInt(storedBits(format))));
  const [sign, biased] = [head >> exponentBits ? -1 : 1, head % 2 ** exponentBits];
  const fraction = BigInt.asUintN(precision - 1, bits);
  if (biased === 2 ** exponentBits - 1) return floatFromNumber(type, fraction === 0n ? sign * Infinity : NaN, sign < 0);
  const magnitude = biased === 0 ? fraction : fraction | (1n << BigInt(precision - 1));
  if (magnitude === 0n) return floatFromNumber(type, sign * 0);
  return floatFromRational(type, scaled(BigInt(sign) * magnitude, Math.max(biased - 1, 0) + lowestExponent(format)));
}

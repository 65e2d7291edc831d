// Exact fractions, for rounding once and for floating types wider than JavaScript's.
import type { FloatFormat } from '../../targets/target';

/** The denominator is positive. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** `magnitude × 2^exponent`, with the magnitude using the format's full precision unless it is subnormal. */
export interface Rounded {
  readonly isNegative: boolean;
  readonly magnitude: bigint;
  readonly exponent: number;
}

export const FORMATS: Readonly<Record<FloatFormat, { precision: number; exponentBits: number }>> = {
  'binary16': { precision: 11, exponentBits: 5 },
  'binary32': { precision: 24, exponentBits: 8 },
  'binary64': { precision: 53, exponentBits: 11 },
  'x87': { precision: 64, exponentBits: 15 },
  'binary128': { precision: 113, exponentBits: 15 },
  'double-double': { precision: 106, exponentBits: 11 },
};

export function scaled(numerator: bigint, twos: number, denominator = 1n): Rational {
  return twos >= 0
    ? { numerator: numerator << BigInt(twos), denominator }
    : { numerator, denominator: denominator << BigInt(-twos) };
}

/** The number must be finite. */
export function rationalOf(value: number): Rational {
  let twos = 0;
  for (; !Number.isInteger(value); twos -= 16) value *= 0x10000;
  return scaled(BigInt(value), twos);
}

export function combine(operator: string, a: Rational, b: Rational): Rational {
  const denominator = a.denominator * b.denominator;
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  if (operator === '*') return { numerator: a.numerator * b.numerator, denominator };
  if (operator === '/') return right < 0n ? { numerator: -left, denominator: -right } : { numerator: left, denominator: right };
  return { numerator: operator === '+' ? left + right : left - right, denominator };
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

/** The exponent of the last bit of a format's smallest number. */
export function lowestExponent(format: FloatFormat): number {
  const { precision, exponentBits } = FORMATS[format === 'double-double' ? 'binary64' : format];
  return 3 - 2 ** (exponentBits - 1) - precision;
}

/** To nearest, ties to even. Undefined where the result is infinite. */
export function roundTo({ numerator, denominator }: Rational, format: FloatFormat): Rounded | undefined {
  const { precision, exponentBits } = FORMATS[format];
  const isNegative = numerator < 0n;
  const absolute = isNegative ? -numerator : numerator;
  const divide = (exponent: number): bigint => {
    const shifted = scaled(absolute, -exponent, denominator);
    const quotient = shifted.numerator / shifted.denominator;
    const twiceRest = 2n * (shifted.numerator % shifted.denominator);
    return twiceRest > shifted.denominator || (twiceRest === shifted.denominator && quotient % 2n === 1n)
      ? quotient + 1n
      : quotient;
  };
  let exponent = Math.max(bitLength(absolute) - bitLength(denominator) - precision, lowestExponent(format));
  let magnitude = divide(exponent);
  while (bitLength(magnitude) > precision) magnitude = divide(++exponent);
  return bitLength(magnitude) + exponent > 2 ** (exponentBits - 1) ? undefined : { isNegative, magnitude, exponent };
}

export function exactly({ isNegative, magnitude, exponent }: Rounded): Rational {
  return scaled(isNegative ? -magnitude : magnitude, exponent);
}

/** The nearest number of a format no wider than double. */
export function nearestNumber(value: Rational, format: FloatFormat = 'binary64'): number {
  const rounded = roundTo(value, format);
  const magnitude = rounded ? Number(rounded.magnitude) * 2 ** rounded.exponent : Infinity;
  return value.numerator < 0n ? -magnitude : magnitude;
}

// Floats with the fewest digits that read back as the same value of their own type.
import { compareFloats, floatFromRational } from '../../evaluate/numbers/floats';
import { rationalOf, type Rational } from '../../evaluate/numbers/rational';
import type { FloatValue } from '../../evaluate/value';

/** `digits × 10^exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Enough for a 113-bit significand. */
const MOST_DIGITS = 36;

export function floatText(float: FloatValue): string {
  const { value, exact, type } = float;
  if (!exact && Number.isNaN(value)) return 'NaN';
  if (!exact && !Number.isFinite(value)) return value < 0 ? '-inf' : 'inf';
  if (!exact && (value === 0 || type.format === 'binary64')) return Object.is(value, -0) ? '-0.0' : String(value);

  const { numerator, denominator } = exact ?? rationalOf(value);
  const sign = numerator < 0n ? -1n : 1n;
  const magnitude = (sign * numerator).toString().length - denominator.toString().length;
  for (let exponent = magnitude + 1; ; exponent--) {
    const scaled = timesTenTo({ numerator: sign * numerator, denominator }, -exponent);
    const digits = (2n * scaled.numerator + scaled.denominator) / (2n * scaled.denominator);
    const readBack = floatFromRational(type, timesTenTo({ numerator: sign * digits, denominator: 1n }, exponent));
    const isSame = digits !== 0n && Boolean(readBack.exact) === Boolean(exact) && compareFloats(readBack, float) === 0;
    if (isSame || exponent < magnitude - MOST_DIGITS) return (sign < 0n ? '-' : '') + decimalText({ digits, exponent });
  }
}

function timesTenTo({ numerator, denominator }: Rational, power: number): Rational {
  const factor = 10n ** BigInt(Math.abs(power));
  return power >= 0 ? { numerator: numerator * factor, denominator } : { numerator, denominator: denominator * factor };
}

/** In the forms that JavaScript gives a double. */
function decimalText({ digits, exponent }: Decimal): string {
  const point = digits.toString().length + exponent;
  const text = digits.toString().replace(/0+$/, '');
  if (point > 21 || point < -5) {
    return `${text[0]}${text.length > 1 ? '.' : ''}${text.slice(1)}e${point > 0 ? '+' : ''}${point - 1}`;
  }
  if (point <= 0) return `0.${'0'.repeat(-point)}${text}`;
  return text.length <= point ? text.padEnd(point, '0') : `${text.slice(0, point)}.${text.slice(point)}`;
}

import { bitLength } from '../evaluate/numbers/rational';
import { Refusal } from '../base/refusal';
import type { Scalar } from './formula/tree';
import { type Bounds, boundsOf, hull, only } from './integers';
import type { Element, IntegerElement } from './sequence';

/** Gives what the element stores for a value, or throws a Refusal whose message is a clause. */
export type Fit = (value: Scalar) => Scalar;

export function fitTo(element: Element, allowsNonFinite: boolean): Fit {
  const finite = (value: Scalar): Scalar => {
    if (typeof value === 'bigint' || allowsNonFinite || Number.isFinite(value)) return value;
    throw new Refusal(`the value is ${Number.isNaN(value) ? 'not a number' : 'infinite'}`);
  };
  if (element.kind === 'pointer') throw new Refusal(`\`${element.spelling}\` is a pointer, which cannot hold numbers.`);
  if (element.kind === 'integer') return fitInteger(element, finite);
  if (element.kind !== 'float') return finite;
  return (value) => {
    const exact = Number(finite(value));
    const stored = element.bits === 32 ? Math.fround(exact) : exact;
    if (Number.isFinite(exact) && !Number.isFinite(stored)) throw new Refusal(`${value} does not fit \`${element.spelling}\``);
    return stored;
  };
}

function fitInteger(element: IntegerElement, finite: Fit): Fit {
  const { spelling, width, signed } = element;
  const { low, high } = width ? common(valuesOf(element), boundsOf({ bits: width, signed })) : valuesOf(element);
  const room = width ? `a field of ${width} bits` : `\`${spelling}\``;
  return (value) => {
    if (typeof value === 'number' && !Number.isInteger(finite(value))) {
      throw new Refusal(`${value} is not a whole number, as \`${spelling}\` needs; round() or floor() makes it one`);
    }
    if (value < low || value > high) throw new Refusal(`${value} does not fit ${room} (${low} to ${high})`);
    return BigInt(value);
  };
}

function common(a: Bounds, b: Bounds): Bounds {
  return { low: a.low > b.low ? a.low : b.low, high: a.high < b.high ? a.high : b.high };
}

/** An enum holds what fits the bits that its enumerators need. */
export function valuesOf(element: IntegerElement): Bounds {
  if (element.isBool) return { low: 0n, high: 1n };
  if (!element.enumerators?.length) return boundsOf(element);
  const { low, high } = element.enumerators.reduce((bounds, { value }) => hull(bounds, only(value)), only(0n));
  return low < 0n
    ? boundsOf({ bits: bitLength(high | ~low) + 1, signed: true })
    : boundsOf({ bits: bitLength(high), signed: false });
}

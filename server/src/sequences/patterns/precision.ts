import { shortestFloat } from '../literals';
import type { Numbers } from './pattern';

/** The relative error of a float that was computed and stored in the element's type. */
export function storageError({ element }: Numbers): number {
  return element.bits <= 32 ? 2 ** -21 : 2 ** -46;
}

/** The size of the last digit that the table was written with: 1 for integers, 0.001 for floats with three decimals. */
export function lastDigit(numbers: Numbers, sample: readonly number[]): number {
  if (numbers.element.kind === 'integer') return Math.max(1, typicalLargest(sample) * 2 ** -46);
  let [digits, lowestPlace] = [1, 0];
  for (const value of sample) {
    const [mantissa, exponent] = Math.abs(numbers.element.bits <= 32 ? shortestFloat(value) : value)
      .toExponential()
      .split('e');
    const length = mantissa.replace('.', '').length;
    digits = Math.max(digits, length);
    lowestPlace = Math.min(lowestPlace, Number(exponent) - length + 1);
  }
  const largest = typicalLargest(sample);
  return Math.max(10 ** lowestPlace, 10 ** (Math.floor(Math.log10(largest)) + 1 - digits), largest * storageError(numbers));
}

/** The two largest may be typos. */
function typicalLargest(sample: readonly number[]): number {
  return sample.map(Math.abs).sort((a, b) => b - a)[2] ?? 0;
}

import { exactLog2, magnitude } from '../integers';
import { anchors, type Model, plus, times } from './model';
import type { Numbers } from './pattern';

const DEGREE_NAMES = ['Constant', 'Arithmetic', 'Quadratic', 'Cubic', 'Quartic'];

export function* constants(numbers: Numbers): Generator<Model> {
  const value = numbers.at(0);
  yield { kind: 'constant', title: `Constant ${value}`, specs: [String(value)], fewestEntries: 2, expected: () => value };
}

function run(numbers: Numbers, start: number, length: number): bigint[] {
  return Array.from({ length }, (_, at) => numbers.at(start + at) as bigint);
}

export function* polynomials(numbers: Numbers): Generator<Model> {
  for (let degree = 1; degree < DEGREE_NAMES.length; degree++) {
    for (const start of anchors(numbers.count, degree + 1)) {
      const { coefficients, divisor } = interpolate(run(numbers, start, degree + 1), BigInt(start));
      if (coefficients[degree] !== 0n) {
        yield degree === 1 ? arithmetic(coefficients, numbers.count) : polynomial(coefficients, divisor);
      }
    }
  }
}

/** Newton's forward differences, multiplied out. The coefficients are by rising power, over a common divisor. */
function interpolate(values: readonly bigint[], start: bigint): { coefficients: bigint[]; divisor: bigint } {
  let [coefficients, basis, differences, divisor] = [[values[0]], [1n], values, 1n];
  for (let order = 1n; differences.length > 1; order++) {
    const [previous, lower, sum] = [differences, basis, coefficients];
    differences = previous.slice(1).map((value, at) => value - previous[at]);
    basis = [0n, ...lower].map((shifted, power) => shifted - (start + order - 1n) * (lower[power] ?? 0n));
    coefficients = basis.map((term, power) => (sum[power] ?? 0n) * order + term * differences[0]);
    divisor *= order;
  }
  const common = coefficients.reduce(greatestCommonDivisor, divisor);
  return { coefficients: coefficients.map((each) => each / common), divisor: divisor / common };
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? magnitude(a) : greatestCommonDivisor(b, a % b);
}

function arithmetic([first, step]: readonly bigint[], count: number): Model {
  const expected = (index: number): bigint => first + step * BigInt(index);
  const countsByOne = magnitude(step) === 1n;
  return {
    kind: 'arithmetic',
    title: `Arithmetic, from ${first} in steps of ${step}`,
    specs: [countsByOne ? `${first}..${expected(count - 1)}` : `${first}, ${expected(1)}, ..., ${expected(count - 1)}`],
    fewestEntries: 4,
    countsByOne,
    expected,
  };
}

function polynomial(coefficients: readonly bigint[], divisor: bigint): Model {
  const terms = coefficients.map((factor, power) => {
    if (factor === 0n) return '';
    const size = power === 0 ? magnitude(factor) : times(magnitude(factor), Array(power).fill('i').join(' * '));
    return `${factor < 0n ? ' - ' : ' + '}${size}`;
  });
  const sum = terms.reverse().join('').replace(/^ \+ /, '').replace(/^ - /, '-');
  const formula = divisor === 1n ? sum : `(${sum}) / ${divisor}`;
  return {
    kind: 'polynomial',
    title: `${DEGREE_NAMES[coefficients.length - 1]}, ${formula}`,
    specs: [formula],
    fewestEntries: 2 * coefficients.length,
    expected: (index) => coefficients.reduceRight((total, factor) => total * BigInt(index) + factor) / divisor,
  };
}

/** `scale * ratio ** i + offset`, rising or falling. The offset is for masks such as `(1 << i) - 1`. */
export function* geometrics(numbers: Numbers): Generator<Model> {
  const { count } = numbers;
  if (count > numbers.element.bits + 1) return;
  for (const start of anchors(count, 3)) {
    const values = run(numbers, start, 3);
    const falls = magnitude(values[2] - values[1]) < magnitude(values[1] - values[0]);
    const [a, b, c] = falls ? values.toReversed() : values;
    const ratio = a === b ? 0n : (c - b) / (b - a);
    if (magnitude(ratio) < 2n) continue;
    const exponentAt = (index: number): bigint => BigInt(falls ? count - 1 - index : index);
    const power = ratio ** exponentAt(falls ? start + 2 : start);
    const scale = (b - a) / (power * (ratio - 1n));
    const offset = a - scale * power;
    if (scale === 0n) continue;
    const expected = (index: number): bigint => scale * ratio ** exponentAt(index) + offset;
    const shift = exactLog2(ratio);
    const shifted = shift && plus(`(${scale} << ${times(shift, falls ? '(n - 1 - i)' : 'i')})`, offset);
    yield {
      kind: 'geometric',
      title: plus(
        `Geometric, from ${expected(0) - offset} with ratio ${falls ? '1/' : ''}${ratio}${offset === 0n ? '' : ', each'}`,
        offset,
      ),
      specs: offset === 0n ? [`${[0, 1, 2].map(expected).join(', ')}, ..., ${expected(count - 1)}`] : shifted ? [shifted] : [],
      fewestEntries: offset === 0n ? 4 : 6,
      expected,
    };
  }
}

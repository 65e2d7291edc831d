import { roundAway } from '../../evaluate/numbers/mathLibrary';
import type { Scalar } from '../formula/tree';
import { sampleIndices } from '../shape';
import { type Model, MOST_TYPOS, plus, times } from './model';
import type { Numbers } from './pattern';
import { lastDigit, storageError } from './precision';
import { type Point, type Shape, shapesFor } from './shapes';

interface Fit {
  readonly scale: number;
  readonly offset: number;
}

const ROUNDINGS = { round: roundAway, floor: Math.floor, trunc: Math.trunc };
/** In last digits: how far rounding takes an entry from a fitted curve, and how far it must be to be a typo. */
const [ROUNDING_ERROR, CLEAR_ERROR] = [1.25, 4];
/** In last digits: the rise that a table needs before its curve can be told from others. */
const [RISE_FOR_EXACT, RISE_FOR_FITTED] = [12, 100];

/** Curves of real numbers, which a table holds rounded. */
export function* curves(numbers: Numbers): Generator<Model> {
  if (numbers.count < 4) return;
  const points = sampleIndices(numbers.count, 24).map((index) => ({ index, value: Number(numbers.at(index)) }));
  const values = points.map(({ value }) => value).sort((a, b) => a - b);
  if (!values.every(Number.isFinite)) return;
  const digit = lastDigit(numbers, values);
  const spared = numbers.count < 12 ? 0 : MOST_TYPOS;
  const rise = (values[values.length - 1 - spared] - values[spared]) / digit;
  const isFloat = numbers.element.kind === 'float';
  if (isFloat ? !(rise > 0) : rise < RISE_FOR_EXACT) return;
  for (const shape of shapesFor(points, numbers.count)) {
    const fit = robustFit(shape, points, ROUNDING_ERROR * digit, spared);
    if (!fit) continue;
    yield* isFloat ? exactFloats(shape, fit, numbers) : exactIntegers(shape, fit);
    if (rise >= RISE_FOR_FITTED) yield fitted(shape, fit, digit, numbers);
  }
}

/** Least squares, leaving out up to `spared` points that do not come within the tolerance. */
function robustFit(shape: Shape, points: readonly Point[], tolerance: number, spared: number): Fit | undefined {
  const [xs, ys] = [points.map(({ index }) => shape.at(index)), points.map(({ value }) => value)];
  // In plain loops, since it runs for each shape on every table.
  for (let dropped = 0, count = xs.length; dropped <= spared; dropped++, count--) {
    let [sumX, sumY, covariance, variance, worst, worstAt] = [0, 0, 0, 0, 0, 0];
    for (let at = 0; shape.hasOffset && at < count; at++) {
      sumX += xs[at];
      sumY += ys[at];
    }
    const [meanX, meanY] = [sumX / count, sumY / count];
    for (let at = 0; at < count; at++) {
      covariance += (xs[at] - meanX) * (ys[at] - meanY);
      variance += (xs[at] - meanX) ** 2;
    }
    const scale = covariance / count / (variance / count);
    const offset = meanY - scale * meanX;
    for (let at = 0; at < count; at++) {
      const error = Math.abs(scale * xs[at] + offset - ys[at]);
      if (Number.isNaN(error)) return undefined;
      if (error > worst) [worst, worstAt] = [error, at];
    }
    if (worst <= tolerance) return { scale, offset };
    xs.splice(worstAt, 1);
    ys.splice(worstAt, 1);
  }
  return undefined;
}

function describe(shape: Shape, { scale, offset }: Fit, rounding?: string): Pick<Model, 'kind' | 'title' | 'specs'> {
  const curve = plus(times(scale, shape.text), offset);
  const shorthand = !rounding || rounding === 'round' ? shape.shorthand?.(scale, offset) : undefined;
  return {
    kind: shape.kind,
    title: shape.title(scale, offset) + (rounding && shape.kind === 'arithmetic' ? ', rounded' : ''),
    specs: [...(shorthand ? [shorthand] : []), rounding ? `${rounding}(${curve})` : curve],
  };
}

/** People choose round parameters. Rounding down, or towards zero, has moved the fitted ones by about a half. */
function* exactIntegers(shape: Shape, fit: Fit): Generator<Model> {
  const around = (value: number): number[] => [0, 1, -1, 2, -2].map((halves) => (Math.round(2 * value) + halves) / 2 + 0);
  const scales = new Set([...around(fit.scale), Number(fit.scale.toPrecision(3))]);
  const fits = [...scales].flatMap((scale) => (shape.hasOffset ? around(fit.offset) : [0]).map((offset) => ({ scale, offset })));
  const fractions = ({ scale, offset }: Fit): number => [scale, offset].filter((each) => !Number.isInteger(each)).length;
  for (const each of fits.sort((a, b) => fractions(a) - fractions(b))) {
    for (const [name, round] of Object.entries(ROUNDINGS)) yield rounded(shape, each, name, round);
  }
}

function rounded(shape: Shape, { scale, offset }: Fit, name: string, round: (value: number) => number): Model {
  const real = (index: number): number => scale * shape.at(index) + offset;
  // The table may have been computed in floats.
  const slack = 0.25 + Math.abs(scale) * 2 ** -22;
  return {
    ...describe(shape, { scale, offset }, name),
    fewestEntries: Number.isInteger(scale) && !shape.isUnusual ? 16 : 32,
    expected: (index) => BigInt(round(real(index))),
    judge(index, actual) {
      const [value, exact] = [Number(actual), real(index)];
      if (value === round(exact)) return 'same';
      return value >= round(exact - slack) && value <= round(exact + slack) ? 'near' : 'off';
    },
  };
}

function* exactFloats(shape: Shape, fit: Fit, numbers: Numbers): Generator<Model> {
  const scale = Number(fit.scale.toPrecision(5));
  const offset = Math.abs(fit.offset) < Math.abs(scale) * 1e-4 ? 0 : Number(fit.offset.toPrecision(5));
  const real = (index: number): number => scale * shape.at(index) + offset;
  const floor = shape.hasOffset ? Math.abs(scale) + Math.abs(offset) : 0;
  yield {
    ...describe(shape, { scale, offset }),
    fewestEntries: shape.kind === 'arithmetic' || shape.kind === 'geometric' ? 4 : 8,
    expected: (index) => asElement(real(index), numbers),
    judge(index, actual) {
      const error =
        Math.abs(Number(actual) - real(index)) / (storageError(numbers) * (Math.abs(real(index)) + floor) || Number.MIN_VALUE);
      return error <= 1 ? 'same' : error <= 64 ? 'near' : 'off';
    },
  };
}

function fitted(shape: Shape, { scale, offset }: Fit, digit: number, numbers: Numbers): Model {
  const real = (index: number): number => scale * shape.at(index) + offset;
  const shown = (value: number): number => (Math.abs(value) < digit ? 0 : Number(value.toPrecision(4)));
  return {
    kind: shape.kind,
    title: `${shape.title(Number(scale.toPrecision(4)), shown(offset))}, approximately`,
    specs: [],
    isApproximate: true,
    fewestEntries: shape.kind === 'power' ? 32 : 16,
    expected: (index) => asElement(real(index), numbers, digit),
    judge(index, actual) {
      const error = Math.abs(Number(actual) - real(index)) / digit;
      return error <= ROUNDING_ERROR ? 'same' : error <= CLEAR_ERROR ? 'near' : 'off';
    },
  };
}

/** With `digit`, a float keeps only as many decimals as its neighbours have. */
export function asElement(value: number, { element }: Numbers, digit?: number): Scalar {
  if (element.kind === 'integer') return BigInt(roundAway(value));
  const decimals = digit === undefined ? Infinity : Math.max(0, Math.ceil(-Math.log10(digit) - 1e-9));
  const written = decimals <= 100 ? Number(value.toFixed(decimals)) : value;
  return element.bits <= 32 ? Math.fround(written) : written;
}

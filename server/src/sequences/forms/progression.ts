import { Refusal } from '../../base/refusal';
import { evaluate } from '../formula/evaluate';
import { loop, template } from '../formula/functions';
import { binary, convert, type Formula, number, type Scalar, simplified, symbolsOf } from '../formula/tree';
import { exactLog2, magnitude } from '../integers';

/** The rule behind the first terms of a range. */
export interface Progression {
  term(position: Formula): Formula;
  /** Where a value stands, if it is a term. Symbols stand for `trial`. */
  positionOf(value: Scalar, trial: bigint): number | undefined;
  /** For one of integers that adds the same each time. */
  readonly step?: bigint;
}

/** Symbols are tried with these. They have many divisors, so that `0, 4, ..., length` works out. */
export const TRIALS = [5040n, 10080n];
const TOLERANCE = 1e-9;

const isClose = (a: number, b: number, scale: number): boolean => Math.abs(a - b) <= TOLERANCE * Math.abs(scale);

/** One example counts by one towards `end`, two give a step, and three can give a ratio. */
export function inferProgression(examples: readonly Formula[], end: Formula | undefined, prefersFloats: boolean): Progression {
  const [start] = examples;
  const hasFloats = [...examples, end].some((each) => each?.domain === 'float');
  const direction = end && evaluate(end, TRIALS[0]) < evaluate(start, TRIALS[0]) ? -1 : 1;
  const candidates = [hasFloats ? floatSteps(examples, direction) : integerSteps(examples, direction)];
  if (examples.length > 2 && examples.every((each) => symbolsOf(each).length === 0)) {
    const [first, second] = examples.map((each) => evaluate(each));
    const ofIntegers = hasFloats || prefersFloats ? undefined : integerRatio(start, first as bigint, second as bigint);
    candidates.push(ofIntegers ?? floatRatio(Number(first), Number(second)));
  }
  const follows = (progression: Progression | undefined): boolean =>
    TRIALS.every((trial) =>
      examples.every((each, position) => progression?.positionOf(evaluate(each, trial), trial) === position),
    );
  const found = candidates.find(follows);
  if (!found) throw new Refusal('The first values have no common step or ratio. Give a formula, such as i * i, or cycle(…).');
  return found;
}

function linear(start: Formula, step: Scalar, position: Formula): Formula {
  const distance = simplified(position, '*', number(step < 0 ? -step : step));
  if (step < 0) return simplified(start, '-', distance);
  return start.kind === 'number' && start.radix !== 'character'
    ? simplified(distance, '+', start)
    : simplified(start, '+', distance);
}

function integerSteps([start, second]: readonly Formula[], direction: number): Progression | undefined {
  const first = (trial: bigint): bigint => evaluate(start, trial) as bigint;
  const step = second ? (evaluate(second, TRIALS[0]) as bigint) - first(TRIALS[0]) : BigInt(direction);
  if (step === 0n) return undefined;
  return {
    step,
    term: (position) => linear(convert(start, 'exact'), step, position),
    positionOf(value, trial) {
      if (typeof value !== 'bigint') return undefined;
      const distance = value - first(trial);
      return distance % step === 0n && distance / step >= 0n ? Number(distance / step) : undefined;
    },
  };
}

function floatSteps(examples: readonly Formula[], direction: number): Progression | undefined {
  if (examples.some((each) => symbolsOf(each).length > 0)) return undefined;
  const [first, second = first + direction] = examples.map((each) => Number(evaluate(each)));
  const step = second - first;
  if (step === 0 || !Number.isFinite(step)) return undefined;
  // Counting in tenths gives 0.3 where adding 0.1 three times does not.
  const isWholeAt = (scale: number): boolean =>
    [first, second].every((x) => Math.abs(x * scale) < 1e15 && Math.round(x * scale) / scale === x);
  const scale = isWholeAt(1024) ? undefined : Array.from({ length: 12 }, (_, digits) => 10 ** (digits + 1)).find(isWholeAt);
  return {
    term(position) {
      if (!scale) return linear(number(first), step, position);
      const [from, to] = [first, second].map((x) => BigInt(Math.round(x * scale)));
      return binary(linear(number(from), to - from, position), '/', number(scale));
    },
    positionOf(value) {
      const position = Math.round((Number(value) - first) / step) + 0;
      return position >= 0 && isClose(first + position * step, Number(value), step * Math.max(position, 1))
        ? position
        : undefined;
    },
  };
}

function integerRatio(start: Formula, first: bigint, second: bigint): Progression | undefined {
  const grows = magnitude(second) > magnitude(first);
  const [small, large] = grows ? [first, second] : [second, first];
  if (small === 0n || large % small !== 0n || magnitude(large) === magnitude(small)) return undefined;
  const ratio = large / small;
  const shift = exactLog2(ratio);
  return {
    term(position) {
      if (shift !== undefined && first > 0n) {
        return binary(start, grows ? '<<' : '>>', simplified(position, '*', number(BigInt(shift))));
      }
      return grows ? simplified(start, '*', power(ratio, position)) : binary(start, '/', power(ratio, position));
    },
    positionOf(value) {
      if (typeof value !== 'bigint') return undefined;
      const [low, high] = grows ? [first, value] : [value, first];
      const position = Array.from({ length: 65 }, (_, exponent) => low * ratio ** BigInt(exponent)).indexOf(high);
      return position < 0 ? undefined : position;
    },
  };
}

function power(ratio: bigint, exponent: Formula): Formula {
  return loop({
    name: 'raise',
    variables: { power: number(1n), step: number(0n), ratio: number(ratio), exponent },
    condition: 'step < exponent',
    nextResult: 'power * ratio',
    nextCounter: 'step + 1',
  });
}

function floatRatio(first: number, second: number): Progression | undefined {
  const ratio = Number((second / first).toPrecision(15));
  if (!Number.isFinite(ratio) || ratio === 0 || Math.abs(ratio) === 1) return undefined;
  const inverse = Number((first / second).toPrecision(15));
  return {
    term(position) {
      const divides = Number.isInteger(inverse);
      const factor = template('pow(base, position)', { base: number(divides ? inverse : ratio), position });
      return divides ? binary(number(first), '/', factor) : simplified(number(first), '*', factor);
    },
    positionOf(value) {
      const position = Math.round(Math.log(Math.abs(Number(value) / first)) / Math.log(Math.abs(ratio))) + 0;
      return position >= 0 && isClose(first * ratio ** position, Number(value), Number(value)) ? position : undefined;
    },
  };
}

import type { Scalar } from '../formula/tree';
import { boundsOf, exactLog2, magnitude } from '../integers';
import { type Comparison, type Model, MOST_TYPOS } from './model';
import { outliers } from './outliers';
import type { Numbers, Typo } from './pattern';
import { bestModel, MOST_COMPARED, patternOf } from './recognize';
import { isOneWay, offCourse, suitsAxis, type Axis } from './slopes';

/** Entries that must follow the pattern for each one that is blamed. */
const WITNESSES = 11;
/** Powers pin each other down sooner: the eight bits of a byte are enough. */
const WITNESSES_OF_POWERS = 7;
/** A shorter table does not pin its curve down well enough to blame a last digit. */
const FEWEST_FOR_SLIGHT = 32;

/** Empty unless the entries are almost surely mistakes. */
export function findTypos(numbers: Numbers, axis?: Axis): Typo[] {
  if (numbers.count < WITNESSES_OF_POWERS || numbers.count > MOST_COMPARED) return [];
  const best = numbers.count > WITNESSES_OF_POWERS ? bestModel(numbers, MOST_TYPOS) : undefined;
  const witnesses =
    best?.model.kind === 'geometric' && (numbers.element.kind === 'integer' || !best.model.isApproximate)
      ? WITNESSES_OF_POWERS
      : WITNESSES;
  const typos = best && numbers.count > witnesses ? offPattern(numbers, best, witnesses) : offCurve(numbers, axis);
  return typos.filter(({ index }) => !axis || !suitsAxis(numbers, index, axis));
}

function offCurve(numbers: Numbers, axis?: Axis): Typo[] {
  const spikes = outliers(numbers);
  const found = spikes.length > 0 ? spikes : offCourse(numbers, axis);
  return found.filter((typo) => !isSentinel(typo.actual, numbers) && !wouldBreakOrder(typo, numbers));
}

/** A sorted list of codes may make a jump, which no curve follows. */
function wouldBreakOrder({ index, actual, expected }: Typo, numbers: Numbers): boolean {
  const liesBetween = (value: Scalar): boolean => isOneWay([numbers.at(index - 1), value, numbers.at(index + 1)].map(Number));
  return liesBetween(actual) && !liesBetween(expected);
}

function offPattern(numbers: Numbers, best: Comparison, witnesses: number): Typo[] {
  const { model, off } = best;
  if (model.kind === 'constant' || numbers.count - off.length < off.length * witnesses) return [];
  // Any numbers that are followed by zeros look like a decay.
  if (model.kind === 'geometric' && Number(model.expected(witnesses)) === 0) return [];
  const blamed = off.filter((index) => !isDeliberate(index, best, numbers));
  const pattern = blamed.length > 0 ? patternOf(best, numbers) : undefined;
  return blamed.map((index) => ({
    index,
    actual: numbers.at(index),
    expected: model.expected(index),
    isExact: !model.isApproximate,
    mayBeChosen:
      model.kind === 'geometric'
        ? isRoundedOtherwise(numbers.at(index), model.expected(index))
        : model.kind === 'arithmetic' && isNearRoundedLine(index, best, numbers),
    pattern,
  }));
}

/** Positions and sizes that only happen to be spaced about evenly fit a line with a fractional step. */
function isNearRoundedLine(index: number, { model }: Comparison, numbers: Numbers): boolean {
  const last = numbers.count - 1;
  const step = (Number(model.expected(last)) - Number(model.expected(0))) / last;
  const error = Number(numbers.at(index)) - Number(model.expected(index));
  return numbers.element.kind === 'integer' && !Number.isInteger(step) && Math.abs(error) < Math.abs(step);
}

function isDeliberate(index: number, { model, off }: Comparison, numbers: Numbers): boolean {
  const [actual, expected] = [numbers.at(index), model.expected(index)];
  if (!fits(expected, numbers)) return true;
  // Nobody adjusts an entry of these.
  if (model.kind === 'crc' || model.kind === 'bit-reversal') return false;
  const last = numbers.count - 1;
  const isAtEnd = index === 0 || index === last;
  if (model.kind === 'popcount') return isAtEnd;
  if (model.judge && numbers.count < FEWEST_FOR_SLIGHT && isSlight(actual, expected)) return true;
  if ((index === 1 && off.includes(0)) || (index === last - 1 && off.includes(last))) return true;
  if (isAtEnd) {
    const looksChosen = isSentinel(actual, numbers) || isRound(actual) || repeatsNeighbour(index, numbers);
    return model.kind === 'arithmetic' || looksChosen || isSlight(actual, expected);
  }
  if (model.kind === 'sine') {
    return isClipped(actual, expected) || (isSlight(actual, expected) && isMirrored(index, off, numbers));
  }
  return isSentinel(actual, numbers) || isRemapped(actual, model, numbers);
}

function fits(value: Scalar, { element }: Numbers): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  const { low, high } = boundsOf({ bits: element.bits, signed: element.signed ?? false });
  return value >= low && value <= high;
}

/** What marks a hole in a table: 0, -1, or an end of the type. */
function isSentinel(value: Scalar, numbers: Numbers): boolean {
  if (typeof value === 'number') return value === 0 || value === -1 || !(Math.abs(value) < 1e30);
  return value === 0n || value === -1n || !fits(value + 1n, numbers) || !fits(value - 1n, numbers);
}

/** Such as 1, 255, 256, 999 or 5000. */
function isRound(value: Scalar): boolean {
  if (typeof value === 'number') return Number(value.toPrecision(2)) === value;
  return [magnitude(value), magnitude(value) + 1n].some(
    (each) => exactLog2(each) !== undefined || /^\d\d?00+$|^\d0$/.test(String(each)),
  );
}

function isRoundedOtherwise(actual: Scalar, expected: Scalar): boolean {
  return isSlight(actual, expected) && !isRound(expected);
}

function isSlight(actual: Scalar, expected: Scalar): boolean {
  return Math.abs(Number(actual) - Number(expected)) <= (typeof actual === 'bigint' ? 1 : Math.abs(Number(expected)) * 1e-3);
}

/** A peak of 256 stored as 255, or of -32768 as -32767. */
function isClipped(actual: Scalar, expected: Scalar): boolean {
  return isSlight(actual, expected) && isRound(expected);
}

function isMirrored(index: number, off: readonly number[], numbers: Numbers): boolean {
  return off.some((other) => other !== index && Math.abs(Number(numbers.at(other))) === Math.abs(Number(numbers.at(index))));
}

function repeatsNeighbour(index: number, numbers: Numbers): boolean {
  return numbers.at(index) === numbers.at(index === 0 ? 1 : index - 1);
}

/** A translation table maps most codes to themselves, and a few to other codes. */
function isRemapped(actual: Scalar, model: Model, { count }: Numbers): boolean {
  const ends = [model.expected(0), model.expected(count - 1)];
  return (
    model.countsByOne === true && (ends[0] === 0n || (ends.some((end) => end <= actual) && ends.some((end) => end >= actual)))
  );
}

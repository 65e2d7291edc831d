import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { type Fit, fitTo } from '../fit';
import { type Bounds } from '../integers';
import type { SequenceContext } from '../sequence';
import { atElement, countOf, indicesOf, sampleIndices } from '../shape';
import { compile, type Environment, evaluate } from './evaluate';
import { lengthOf } from './scope';
import { type Formula, isLogical, partsOf, type Scalar, symbolsOf } from './tree';

/** The integers that each part of a formula yields over the array. A part that never runs has no entry. */
export type Measurements = ReadonlyMap<Formula, Bounds>;

/** What symbols stand for when a formula that has them is checked or previewed. */
export const TRIAL = 4n;
const SAMPLE = 256;

/** A formula laid over an array. */
export class Table {
  readonly symbols: readonly string[];
  private readonly lengths: readonly Formula[];
  private readonly fit: Fit;

  /** With `monotoneOver`, the values only rise or only fall over that many elements, and then repeat. */
  constructor(
    readonly formula: Formula,
    private readonly context: SequenceContext,
    private readonly monotoneOver?: number,
  ) {
    this.lengths = context.dimensions.map((dimension) => lengthOf(dimension, context));
    this.symbols = [...new Set([formula, ...this.lengths].flatMap(symbolsOf))];
    const namesNonFinite = partsOf(formula).some(
      (part) => part.kind === 'name' && typeof part.value === 'number' && !isFinite(part.value),
    );
    this.fit = fitTo(context.element, namesNonFinite);
  }

  /** The elements, where every symbol stands for `trial`. */
  instance(
    trial = TRIAL,
    overrides: Partial<Environment> = {},
    formula = this.formula,
  ): { count: number; at(index: number): Scalar } {
    const lengths = this.lengths.map((length) => Math.max(0, Number(evaluate(length, trial))));
    const indices = lengths.map(() => 0n);
    const run = compile(formula, { indices, symbol: () => trial, ...overrides });
    const fit = formula === this.formula ? this.fit : (value: Scalar) => value;
    const at = (index: number): Scalar => {
      if (lengths.length === 1) indices[0] = BigInt(index);
      else indicesOf(index, lengths).forEach((each, dimension) => (indices[dimension] = BigInt(each)));
      try {
        return fit(run());
      } catch (error) {
        throw atElement(error, indicesOf(index, lengths));
      }
    };
    return { count: lengths.reduce((a, b) => a * b), at };
  }

  /** Throws for the first element that has no value or does not fit. */
  check(isSampleEnough: boolean): void {
    const { count, at } = this.instance();
    if (this.monotoneOver === undefined && count > LIMITS.formulaElements) {
      throw new Refusal(`A formula can fill at most ${LIMITS.formulaElements} elements.`);
    }
    if (this.monotoneOver === undefined && !isSampleEnough) {
      for (let index = 0; index < count; index++) at(index);
      return;
    }
    const period = Math.min(count, this.monotoneOver ?? count);
    let sound = -1;
    for (const index of sampleIndices(period, SAMPLE)) {
      if (!succeeds(() => at(index))) at(lastThat((each) => succeeds(() => at(each)), sound, index) + 1);
      sound = index;
    }
  }

  measure(): Measurements {
    const measurements = new Map<Formula, { low: bigint; high: bigint }>();
    const observe = (part: Formula, value: bigint): void => {
      const bounds = measurements.get(part);
      if (!bounds) measurements.set(part, { low: value, high: value });
      else if (value < bounds.low) bounds.low = value;
      else if (value > bounds.high) bounds.high = value;
    };
    for (const formula of [this.formula, ...guardedLoops(this.formula)]) {
      if (this.symbols.length > 0) this.runTrials(formula, observe);
      else this.runAll(formula, observe);
    }
    return measurements;
  }

  private runAll(formula: Formula, observe: Environment['observe']): void {
    const { count, at } = this.instance(TRIAL, { observe }, formula);
    if (this.monotoneOver === undefined) for (let index = 0; index < count; index++) at(index);
    else if (count > 0) [0, Math.min(count, this.monotoneOver) - 1, count - 1].forEach(at);
  }

  /** Code must suit every instantiation, so it is measured on the largest one whose values fit the element. */
  private runTrials(formula: Formula, observe: Environment['observe']): void {
    const mostElements = 2 ** (Math.min(this.context.target.int.size * 8, 32) - 1) - 1;
    const fits = (trial: number): boolean =>
      succeeds(() => {
        const { count, at } = this.instance(BigInt(trial));
        if (count > mostElements) throw new Refusal();
        sampleIndices(count, 16).forEach(at);
      });
    const largest = BigInt(lastThat(fits, Number(TRIAL), Math.min(mostElements, 1 << 24)));
    const inLengths = this.lengths.flatMap(symbolsOf);
    const negative = (text: string): bigint => (inLengths.includes(text) ? TRIAL : -largest);
    const instances = [this.instance(TRIAL, { observe }, formula), this.instance(largest, { observe }, formula)];
    sampleIndices(instances[0].count, SAMPLE).forEach(instances[0].at);
    if (countOf(this.context.dimensions) !== undefined || this.symbols.length > inLengths.length) {
      instances.push(this.instance(TRIAL, { observe, symbol: negative }, formula));
    }
    for (const { count, at } of instances.slice(1)) for (const index of sampleIndices(count, SAMPLE)) succeeds(() => at(index));
  }
}

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Bisects between a number for which `holds` is true and one for which it is taken to be false. */
function lastThat(holds: (value: number) => boolean, good: number, bad: number): number {
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** In code these run before the expression, and so also for the elements whose branch does not use them. */
function guardedLoops(formula: Formula): Formula[] {
  const branches = partsOf(formula).filter(
    (part) => part.kind === 'conditional' || (part.kind === 'binary' && isLogical(part.operator)),
  );
  const guarded = branches.flatMap(({ operands }) => operands.slice(1)).flatMap((branch) => partsOf(branch));
  return [...new Set(guarded.filter(({ kind }) => kind === 'loop'))];
}

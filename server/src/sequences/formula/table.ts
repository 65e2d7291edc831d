import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { type Fit, fitTo } from '../fit';
import { type Bounds } from '../integers';
import type { SequenceContext } from '../sequence';
import { atElement, countOf, indicesOf, sampleIndices } from '../shape';
import { compile, type Environment, evaluate } from './evaluate';
import { lengthOf } from './scope';
import { positionIn } from './subscripts';
import { type Formula, isLogical, partsOf, type Scalar, symbolsOf } from './tree';

export interface Measurements {
  /** The integers that each part of a formula yields over the array. A part that never runs has no entry. */
  readonly bounds: ReadonlyMap<Formula, Bounds>;
  /** The named parts that have a value only where their branch is taken, such as `at(i - 1)`. */
  readonly partial: ReadonlySet<Formula>;
}

interface Instance {
  readonly count: number;
  at(index: number): Scalar;
}

/** What symbols stand for when a formula that has them is checked or previewed. */
export const TRIAL = 4n;
const SAMPLE = 256;
/** Symbols are tried up to this, where each element needs those before it. */
const LARGEST_IN_ORDER = 1 << 16;

/** A formula laid over an array. */
export class Table {
  readonly symbols: readonly string[];
  private readonly lengths: readonly Formula[];
  private readonly fit: Fit;
  private readonly readsEarlier: boolean;
  private usual?: Instance;
  private measurements?: Measurements;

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
    this.readsEarlier = partsOf(formula).some(({ kind }) => kind === 'earlier');
    this.fit = fitTo(context.element, namesNonFinite);
  }

  /** The elements, where every symbol stands for `trial`. */
  instance(trial = TRIAL, overrides: Partial<Environment> = {}, formula = this.formula): Instance {
    const isPlain = formula === this.formula && !overrides.observe;
    if (isPlain && trial === TRIAL && !overrides.symbol) return (this.usual ??= this.create(trial, overrides, formula, true));
    return this.create(trial, overrides, formula, isPlain);
  }

  private create(trial: bigint, overrides: Partial<Environment>, formula: Formula, isPlain: boolean): Instance {
    const lengths = this.lengths.map((length) => Math.max(0, Number(evaluate(length, trial))));
    const indices = lengths.map(() => 0n);
    const history: Scalar[] = [];
    const symbol = overrides.symbol ?? (() => trial);
    const stored = isPlain || !this.readsEarlier ? (index: number) => history[index] : this.instance(trial, { symbol }).at;
    let current = 0;
    const earlier = (wanted: readonly Scalar[]): Scalar => {
      const position = positionIn({ lengths }, wanted);
      if (position < 0 || position >= current) throw new Refusal(`at(${wanted.join(', ')}) is not an earlier element`);
      return stored(position);
    };
    const run = compile(formula, { indices, symbol, earlier, observe: overrides.observe });
    const fit = formula === this.formula ? this.fit : (value: Scalar) => value;
    const at = (index: number): Scalar => {
      current = index;
      if (lengths.length === 1) indices[0] = BigInt(index);
      else indicesOf(index, lengths).forEach((each, dimension) => (indices[dimension] = BigInt(each)));
      try {
        return fit(run());
      } catch (error) {
        throw atElement(error, indicesOf(index, lengths));
      }
    };
    const inOrder = (index: number): Scalar => {
      while (history.length <= index) history.push(at(history.length));
      return history[index];
    };
    return { count: lengths.reduce((a, b) => a * b), at: isPlain && this.readsEarlier ? inOrder : at };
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
    if (this.measurements) return this.measurements;
    const measurements = new Map<Formula, { low: bigint; high: bigint }>();
    const observe = (part: Formula, value: bigint): void => {
      const bounds = measurements.get(part);
      if (!bounds) measurements.set(part, { low: value, high: value });
      else if (value < bounds.low) bounds.low = value;
      else if (value > bounds.high) bounds.high = value;
    };
    const run = (formula: Formula): void =>
      this.symbols.length > 0 ? this.runTrials(formula, observe) : this.runAll(formula, observe);
    const guarded = guardedParts(this.formula);
    [this.formula, ...guarded.filter(({ kind }) => kind === 'loop')].forEach(run);
    const partial = new Set(guarded.filter((part) => part.kind === 'part' && !succeeds(() => run(part))));
    return (this.measurements = { bounds: measurements, partial });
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
    const inOrder = Math.floor(LARGEST_IN_ORDER ** (1 / this.lengths.length));
    const most = Math.min(mostElements, this.readsEarlier ? inOrder : 1 << 24);
    const largest = BigInt(fits(most) ? most : lastThat(fits, Number(TRIAL), most));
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

/** In code, the loops and named parts among these run before the expression, and so also for the elements whose branch does not use them. */
function guardedParts(formula: Formula): Formula[] {
  const branches = partsOf(formula).filter(
    (part) => part.kind === 'conditional' || (part.kind === 'binary' && isLogical(part.operator)),
  );
  const guarded = branches.flatMap(({ operands }) => operands.slice(1)).flatMap((branch) => partsOf(branch));
  return [...new Set(guarded)];
}

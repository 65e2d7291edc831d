import { Refusal } from '../../base/refusal';
import { type BinaryOperator, commonDomain, type Formula, type FormulaOf, isComparison, isShift, type Scalar } from './tree';

export interface Environment {
  /** Read at each run. */
  readonly indices: readonly bigint[];
  /** A trial value for a name that has none. */
  symbol(text: string): bigint;
  /** The element that `at(…)` reads. */
  earlier?(indices: readonly Scalar[]): Scalar;
  /** Told each integer that a part yields, before it wraps around. */
  observe?(part: Formula, value: bigint): void;
}

type Run<Result = Scalar> = () => Result;

const [LOWEST, HIGHEST] = [-(1n << 63n), (1n << 64n) - 1n];

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Refusal('the formula divides by zero');
  return value;
}

function shiftCount(value: bigint): bigint {
  if (value < 0n || value > 63n) throw new Refusal(`the formula shifts by ${value}, outside 0 to 63`);
  return value;
}

const ON_INTEGERS: Partial<Record<BinaryOperator, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '<<': (a, b) => a << shiftCount(b),
  '>>': (a, b) => a >> shiftCount(b),
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
};

const ON_FLOATS: Partial<Record<BinaryOperator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const COMPARISONS: Partial<Record<BinaryOperator, (a: Scalar, b: Scalar) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const isTrue = (value: Scalar): boolean => value !== 0n && value !== 0;

/** A run throws a Refusal whose message is a clause, to which the caller adds the index. */
export function compile(formula: Formula, environment: Environment): Run {
  const compiler = new Compiler(environment);
  const run = compiler.compile(formula);
  return () => (compiler.runs++, run());
}

/** For a formula without indices. Every symbol stands for `trial`. */
export function evaluate(formula: Formula, trial = 0n): Scalar {
  try {
    return compile(formula, { indices: [], symbol: () => trial })();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`There is no value, since ${error.message}.`) : error;
  }
}

/** Turns a formula into closures once, since it then runs for every element. */
class Compiler {
  /** A named part keeps its value while this stays the same. */
  runs = 0;
  private readonly parts = new Map<Formula, Run>();
  private readonly cells = new Map<Formula, { value: Scalar }>();

  constructor(private readonly environment: Environment) {}

  compile(formula: Formula): Run {
    const run = this.operation(formula);
    if (formula.domain === 'float') return run;
    const { observe } = this.environment;
    const observed = !observe
      ? (run as Run<bigint>)
      : (): bigint => {
          const value = run() as bigint;
          observe(formula, value);
          return value;
        };
    if (formula.operands.length === 0) return observed;
    if (formula.domain === 'unsigned') return () => BigInt.asUintN(64, observed());
    return () => {
      const value = observed();
      if (value < LOWEST || value > HIGHEST) throw new Refusal('the formula overflows 64 bits');
      return value;
    };
  }

  private operation(formula: Formula): Run {
    if (formula.kind === 'part') return this.parts.get(formula) ?? this.part(formula);
    const operands = formula.operands.map((operand) => this.compile(operand));
    const [first, second, third] = operands;
    switch (formula.kind) {
      case 'number':
        return () => formula.value;
      case 'name': {
        const value = formula.value ?? this.environment.symbol(formula.text);
        return () => value;
      }
      case 'index':
        return () => this.environment.indices[formula.dimension];
      case 'variable': {
        const cell = this.cells.get(formula)!;
        return () => cell.value;
      }
      case 'unary':
        if (formula.operator === '!') return () => (isTrue(first()) ? 0n : 1n);
        return formula.operator === '-' ? () => -first() : () => ~first();
      case 'binary':
        return binary(formula, first, second);
      case 'conditional':
        return () => (isTrue(first()) ? second() : third());
      case 'conversion':
        return formula.domain === 'float' ? () => Number(first()) : () => truncate(first());
      case 'math':
        return second ? () => formula.compute(first() as number, second() as number) : () => formula.compute(first() as number);
      case 'earlier':
        if (!this.environment.earlier) throw new Refusal('at() needs a formula of the index');
        return () => this.environment.earlier!(operands.map((operand) => operand()));
      case 'call':
      case 'subscript':
        return () => formula.compute(operands.map((operand) => operand()));
      case 'loop':
        return this.loop(formula, operands);
    }
  }

  private part(part: Formula): Run {
    const run = this.compile(part.operands[0]);
    let [value, validFor]: [Scalar, number] = [0n, -1];
    const once = (): Scalar => {
      if (validFor !== this.runs) [value, validFor] = [run(), this.runs];
      return value;
    };
    this.parts.set(part, once);
    return once;
  }

  private loop(loop: FormulaOf<'loop'>, operands: readonly Run[]): Run {
    const cells = loop.variables.map(() => ({ value: 0n as Scalar }));
    loop.variables.forEach((variable, at) => this.cells.set(variable, cells[at]));
    const [condition, nextResult, nextCounter] = [loop.condition, loop.nextResult, loop.nextCounter].map((part) =>
      this.compile(part),
    );
    const [result, counter] = cells;
    return () => {
      const initial = operands.map((operand) => operand() as bigint);
      const quick = loop.shortcut?.(initial);
      if (quick !== undefined && !this.environment.observe) return quick;
      initial.forEach((value, at) => (cells[at].value = value));
      while (isTrue(condition())) {
        result.value = nextResult();
        counter.value = nextCounter();
      }
      return result.value;
    };
  }
}

function truncate(value: Scalar): bigint {
  if (typeof value === 'bigint') return value;
  if (!(value >= LOWEST && value <= HIGHEST)) throw new Refusal(`the formula turns ${value} into an integer`);
  return BigInt(Math.trunc(value));
}

function binary({ operator, operands }: FormulaOf<'binary'>, left: Run, right: Run): Run {
  if (operator === '&&') return () => (isTrue(left()) && isTrue(right()) ? 1n : 0n);
  if (operator === '||') return () => (isTrue(left()) || isTrue(right()) ? 1n : 0n);
  const domain = isShift(operator) ? 'exact' : commonDomain(...operands);
  const [a, b] = [left, right].map((run, at): Run => {
    if (domain === 'exact' || domain === operands[at].domain) return run;
    return domain === 'float' ? () => Number(run()) : () => BigInt.asUintN(64, run() as bigint);
  });
  if (isComparison(operator)) {
    const compare = COMPARISONS[operator]!;
    return () => (compare(a(), b()) ? 1n : 0n);
  }
  const apply = (domain === 'float' ? ON_FLOATS : ON_INTEGERS)[operator] as (a: Scalar, b: Scalar) => Scalar;
  return () => apply(a(), b());
}

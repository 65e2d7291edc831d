import { LIMITS } from '../base/limits';
import type { SyntaxTree } from '../syntax/parse';
import type { Tokens } from '../syntax/tokens';
import type { Expression, TypeId } from '../syntax/tree';
import type { Target } from '../targets/target';
import { BuiltinTypes } from '../types/builtins';
import type { ValueArgument, Variable } from '../types/entities';
import { Scope, type Context, type OutOfLine } from '../types/scope';
import { declareUnit } from '../types/settled';
import { integerOf, type Type } from '../types/type';
import { asUnknown, attempt, known, quoted, Unknown } from '../types/unknown';
import { convertScalar } from './numbers/conversions';
import { evaluate } from './expressions/expressions';
import { LiteralCache } from './numbers/literals';
import { decay, toScalar } from './memory/access';
import { declaredTypeOf } from './expressions/queries';
import { convertArgument, valueArgument } from './templates/templateValues';
import type { Overflow } from './initialize/trace';
import { unknownValue, type IntegerValue, type ObjectValue, type UnknownValue, type Value } from './value';

/** What a result rests on, besides the source. */
export interface Provenance {
  /** Code that is no constant expression was run. */
  isRuntime: boolean;
  readonly assumes: Set<string>;
}

/** The state of one question. A variable that it needs is a question of its own, so that its value never depends on who asked. */
export class Evaluation implements Provenance {
  steps = 0;
  /** Only types matter, as in `sizeof`: nothing is read, written or called. */
  isUnevaluated = false;
  /** Statements are being run, so work that fails half-way may have changed something, and cannot be passed over. */
  isRunning = false;
  isRuntime = false;
  readonly assumes = new Set<string>();
  bindings?: ReadonlyMap<Variable, ObjectValue>;
  /** The first since it was last cleared. */
  overflow?: Overflow;
}

export class Machine implements Context {
  readonly types: BuiltinTypes;
  readonly global: Scope = new Scope(this, 'namespace');
  readonly outOfLine = new Map<string, OutOfLine[]>();
  readonly literals = new LiteralCache(this);
  now = new Evaluation();
  callDepth = 0;
  private questionDepth = 0;

  constructor(
    readonly tokens: Tokens,
    readonly target: Target,
    tree: SyntaxTree,
  ) {
    this.types = new BuiltinTypes(target, tokens.isCpp);
    declareUnit(tree, this.global);
  }

  step(count = 1): void {
    if ((this.now.steps += count) <= LIMITS.evaluationSteps) return;
    throw new Unknown(
      `Working it out takes more than the limit of ${LIMITS.evaluationSteps.toLocaleString('en-US')} steps.`,
      'limit',
    );
  }

  /** Runs work as a question of its own. Throws Unknown. */
  isolated<T>(work: (evaluation: Evaluation) => T): T {
    if (this.questionDepth >= LIMITS.templateDepth) {
      throw new Unknown(`Its constants and templates nest deeper than the limit of ${LIMITS.templateDepth}.`, 'limit');
    }
    const { now } = this;
    this.questionDepth++;
    try {
      return work((this.now = new Evaluation()));
    } finally {
      this.now = now;
      this.questionDepth--;
    }
  }

  /** An expression with the right type and category, whose value means nothing. Throws Unknown. */
  unevaluated(expression: Expression, scope: Scope): Value {
    const { now } = this;
    const { isUnevaluated, overflow } = now;
    now.isUnevaluated = true;
    try {
      return evaluate(this, expression, scope);
    } finally {
      now.isUnevaluated = isUnevaluated;
      now.overflow = overflow;
    }
  }

  /** Where evaluation fails, an unknown value of the expression's type. */
  tolerantly(expression: Expression, scope: Scope): Value {
    try {
      return evaluate(this, expression, scope);
    } catch (thrown) {
      const why = asUnknown(thrown).derived;
      return unknownValue(why, why.cause === 'limit' ? undefined : known(() => this.unevaluated(expression, scope).type));
    }
  }

  ask(expression: Expression, scope: Scope): Value {
    return this.answer(() => this.tolerantly(expression, scope));
  }

  askValue(expression: Expression, scope: Scope): Value {
    return this.answer(() => decay(this, this.tolerantly(expression, scope)));
  }

  constant(expression: Expression, scope: Scope, type?: Type): IntegerValue | UnknownValue {
    const { bindings, steps } = this.now;
    const isNested = this.questionDepth > 0;
    return this.answer(() => {
      this.now.bindings = bindings;
      if (isNested) this.now.steps = steps;
      const value = toScalar(this, evaluate(this, expression, scope));
      if (value.kind === 'unknown') return value;
      if (value.kind === 'integer' && (value.type.kind === 'enum' || integerOf(value.type))) {
        return type ? (convertScalar(this, value, type) as IntegerValue) : value;
      }
      throw new Unknown(`${quoted(this.tokens.source(expression))} is not an integer constant.`);
    });
  }

  valueArgument(expression: Expression, scope: Scope): ValueArgument {
    return this.isolated(() => valueArgument(this, expression, scope));
  }

  convertArgument(argument: ValueArgument, parameter: TypeId, scope: Scope): ValueArgument {
    return this.isolated(() => convertArgument(this, argument, parameter, scope));
  }

  declaredTypeOf(expression: Expression, scope: Scope): Type {
    return declaredTypeOf(this, expression, scope);
  }

  private answer<T extends Value>(work: () => T): T | UnknownValue {
    const result = attempt(() => this.isolated(work));
    return result instanceof Unknown ? unknownValue(result.derived) : result;
  }
}

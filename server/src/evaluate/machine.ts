import { LIMITS } from '../base/limits';
import type { SyntaxTree } from '../syntax/parse';
import type { Tokens } from '../syntax/tokens';
import type { Expression, TypeId } from '../syntax/tree';
import type { Target } from '../targets/target';
import { BuiltinTypes } from '../types/builtins';
import type { ValueArgument } from '../types/entities';
import { Scope, type Context, type OutOfLine } from '../types/scope';
import { declareUnit } from '../types/settled';
import { integerOf, type Type } from '../types/type';
import { asUnknown, attempt, known, quoted, Unknown } from '../types/unknown';
import { linked, optimized } from './code/finish';
import { convert } from './code/operations';
import { Evaluation } from './evaluation';
import { evaluate } from './expressions/expressions';
import { decay, toScalar } from './expressions/objects';
import { declaredTypeOf } from './expressions/queries';
import { placeAt } from './memory/access';
import { LiteralCache } from './numbers/literals';
import type { Globals } from './outside/globals';
import type { Outside } from './outside/outside';
import { runToEnd, type LongWork, type Results } from './run/longWork';
import { Jumps } from './statements/jumps';
import { convertArgument, valueArgument } from './templates/templateValues';
import { checkConstant } from './templates/validity';
import { unknownValue, type Answer, type IntegerValue, type ObjectValue, type UnknownValue, type Value } from './value';

const NOT_CONSTANT_AFTER_ALL = new Unknown(
  'It asks whether it is evaluated as a constant, and then does what no constant may do.',
  'runtime',
);

/** Shared by all machines, since one question may run the code of several files. */
let current: Evaluation | undefined;
let questionDepth = 0;

/** Answers questions about one translation unit. Each is lowered to code, with its constants folded, and what is left is run. */
export class Machine implements Context {
  readonly types: BuiltinTypes;
  readonly global: Scope = new Scope(this, 'namespace');
  readonly outOfLine = new Map<string, OutOfLine[]>();
  readonly literals = new LiteralCache(this);
  isSubstituting = false;
  private readonly idle = new Evaluation();

  /** @param longWork With it, a question that takes long throws Paused. */
  constructor(
    readonly tokens: Tokens,
    readonly target: Target,
    tree: SyntaxTree,
    private readonly longWork?: LongWork,
  ) {
    this.types = new BuiltinTypes(target, tokens.isCpp);
    declareUnit(tree, this.global);
  }

  get now(): Evaluation {
    return current ?? this.idle;
  }

  step(count = 1): void {
    const { now } = this;
    if ((now.steps += count) <= now.stepLimit) return;
    throw new Unknown(`Working it out takes more than the limit of ${now.stepLimit.toLocaleString('en-US')} steps.`, 'limit');
  }

  /** Makes an evaluation the current one for some work. Throws Unknown. */
  within<T>(evaluation: Evaluation, work: () => T): T {
    if (questionDepth >= LIMITS.templateDepth) {
      throw new Unknown(`Its constants and templates nest deeper than the limit of ${LIMITS.templateDepth}.`, 'limit');
    }
    const outer = current;
    questionDepth++;
    current = evaluation;
    try {
      return work();
    } finally {
      current = outer;
      questionDepth--;
    }
  }

  substituting<T>(work: () => T, isSubstituting = true): T {
    const before = this.isSubstituting;
    this.isSubstituting = isSubstituting;
    try {
      return work();
    } finally {
      this.isSubstituting = before;
    }
  }

  /** Lowers some work as a question of its own, and runs its code. Throws Unknown. */
  isolated<T>(work: (evaluation: Evaluation) => T): T {
    return this.question(work).lowered;
  }

  /** The same, for work that gives a value. Throws Unknown. */
  valueFrom(work: (evaluation: Evaluation) => Value): Answer {
    const { lowered: value, results } = this.question(work);
    const placed = (object: ObjectValue): ObjectValue => {
      const { register } = object.store;
      const place = register === undefined ? object : placeAt(results!.read(register, this.types.nullptr), object.offset);
      return { ...object, store: place.store, offset: place.offset, isPrvalue: false, snapshot: undefined };
    };
    if (value.kind === 'computed') return results!.read(value.register, value.type);
    if (value.kind === 'function') return { ...value, self: value.self && placed(value.self), pointer: undefined };
    return value.kind === 'object' ? placed(value) : value;
  }

  /** Runs code as part of a whole program, and returns what it leaves. Throws Unknown. */
  inProgram(
    outside: Outside,
    lower: (evaluation: Evaluation) => void,
  ): { globals?: Globals; assumes: ReadonlySet<string>; steps: number } {
    const { lowered: assumes, results } = this.question((evaluation) => {
      Object.assign(evaluation, { outside, isRunning: true, startsAtRuntime: true, jumps: Jumps.withoutReturn(evaluation.code) });
      lower(evaluation);
      return evaluation.assumes;
    });
    return { globals: results?.globals, assumes, steps: results?.steps ?? 0 };
  }

  /** An expression with the right type and category, whose value means nothing. Throws Unknown. */
  unevaluated(expression: Expression, scope: Scope): Value {
    return this.onlyTypes(scope, () => evaluate(this, expression, scope));
  }

  /** Lowers some work for its types and its errors, and drops its code. */
  onlyTypes<T>(scope: Scope | undefined, work: () => T): T {
    const { now } = this;
    const { isUnevaluated, overflow, where } = now;
    now.isUnevaluated = true;
    now.where = scope;
    try {
      return now.code.aside(work).result;
    } finally {
      Object.assign(now, { isUnevaluated, overflow, where });
    }
  }

  /** Where lowering fails, an unknown value of the expression's type. */
  tolerantly(expression: Expression, scope: Scope): Value {
    try {
      return this.now.code.wholly(() => evaluate(this, expression, scope));
    } catch (thrown) {
      return this.failed(asUnknown(thrown), expression, scope);
    }
  }

  ask(expression: Expression, scope: Scope): Answer {
    return this.answer(expression, scope, (value) => value);
  }

  askValue(expression: Expression, scope: Scope): Answer {
    return this.answer(expression, scope, (value) => decay(this, value));
  }

  constant(expression: Expression, scope: Scope, type?: Type): IntegerValue | UnknownValue {
    const result = attempt(() => {
      let question!: Evaluation;
      const value = this.valueFrom((evaluation) => {
        question = evaluation;
        evaluation.where = scope;
        const given = toScalar(this, evaluate(this, expression, scope));
        return type && integerOf(given.type) ? convert(this, given, type) : given;
      });
      if (value.kind === 'unknown') return value;
      checkConstant(this, question);
      if (value.kind === 'integer' && (value.type.kind === 'enum' || integerOf(value.type))) return value;
      throw new Unknown(`${quoted(this.tokens.source(expression))} is not an integer constant.`);
    });
    return result instanceof Unknown ? unknownValue(result.derived) : result;
  }

  valueArgument(expression: Expression, scope: Scope): ValueArgument {
    return valueArgument(this, expression, scope);
  }

  convertArgument(argument: ValueArgument, parameter: TypeId, scope: Scope): ValueArgument {
    return convertArgument(this, argument, parameter, scope);
  }

  declaredTypeOf(expression: Expression, scope: Scope): Type {
    return this.within(new Evaluation(), () => declaredTypeOf(this, expression, scope));
  }

  private question<T>(work: (evaluation: Evaluation) => T): { lowered: T; results?: Results } {
    const evaluation = new Evaluation();
    const { code } = evaluation;
    const lowered = this.within(evaluation, () => work(evaluation));
    let results: Results | undefined;
    if (code.instructions.length > 0 && !evaluation.isUnevaluated) {
      const routine = evaluation.isRunning ? optimized(code) : linked(code);
      results = this.substituting(
        () => this.longWork?.run(this, evaluation, routine) ?? runToEnd(this, evaluation, routine),
        false,
      );
    }
    evaluation.isActive = false;
    if (evaluation.claimedConstant && evaluation.isRuntime) throw NOT_CONSTANT_AFTER_ALL;
    return { lowered, results };
  }

  private answer(expression: Expression, scope: Scope, use: (value: Value) => Value): Answer {
    const result = attempt(() => this.valueFrom(() => use(evaluate(this, expression, scope))));
    return result instanceof Unknown ? this.within(new Evaluation(), () => this.failed(result, expression, scope)) : result;
  }

  private failed(why: Unknown, expression: Expression, scope: Scope): UnknownValue {
    return unknownValue(why.derived, why.cause === 'limit' ? undefined : known(() => this.unevaluated(expression, scope).type));
  }
}

// Following a variable's contents through the statements of one function.
import { Memory } from '../../evaluate/memory/memory';
import { typeOfVariable } from '../../evaluate/variables';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression } from '../../syntax/tree';
import { childExpressions, childStatements, contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { resolveSpecifiers } from '../../types/resolve';
import { innermost, isScalar, withoutReference, type Type } from '../../types/type';
import { attempt, known, Unknown } from '../../types/unknown';
import { fillsIn, type Fill } from '../fills';
import { applyFill } from '../fills/apply';
import type { ArrayModel } from '../model';
import type { Visit } from '../outline';
import type { Unit } from '../unit';
import { usesOf, type Use } from '../uses';
import { accessToElements, type Access } from './access';
import { runOn, variablesIn } from './run';

const JUMPS = new Set(['goto', 'asm', '__asm__', 'setjmp', '_setjmp'].map(fixed));
const WRITES = new Set(
  ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=', '++', '--', '>>', '(', '{', '<<', 'new', 'delete'].map(
    fixed,
  ),
);
const EFFECTS = new Set(['assignment', 'call', 'postfix']);
const SEQUENCES = new Set(['binary', 'conditional', 'call']);
const REPEATING = new Set(['for', 'for-range', 'while', 'do', 'switch', 'try']);

export const NOT_FOLLOWED = new Unknown('It keeps what it held before, which is only known at run time.', 'runtime');

/** The statement that a fill makes up alone. */
export function fillOfStatement(unit: Unit, { statement }: Visit): Fill | undefined {
  const [fill] =
    statement.kind === 'expression' || statement.kind === 'for' || statement.kind === 'for-range' ? fillsIn(unit, statement) : [];
  return fill?.start === statement.start && fill.end >= statement.end - 1 ? fill : undefined;
}

/** The visits of the statements directly inside another. */
export function childVisits(unit: Unit, parent: Visit): Visit[] {
  const children = new Set<Span>(childStatements(parent.statement));
  return [...unit.outline.steps((span) => children.has(span), parent)];
}

/** The body of the innermost function or lambda. */
export function bodyAround(inner: Visit | undefined): Visit | undefined {
  const block = inner?.function?.declarator.body?.block;
  let visit = inner;
  while (visit && visit.statement !== block) visit = visit.parent;
  return visit;
}

export type Change = Use & { readonly access: Access };

/** What a variable is known to hold, as statements are taken one after another. */
export abstract class Follower {
  /** Undefined while nothing is known. */
  memory: Memory | undefined;
  protected readonly variable: Variable;
  protected readonly changes: readonly Change[];
  /** Whether code that does not name the variable may write to it. */
  protected isShared: boolean;
  protected readonly isReference: boolean;
  private readonly token: number;

  /** @param creation The token at which a local gets its first values. */
  constructor(
    protected readonly unit: Unit,
    followed: Pick<ArrayModel, 'variable' | 'token'>,
    private readonly body: Visit,
    protected readonly creation = followed.token,
  ) {
    ({ variable: this.variable, token: this.token } = followed);
    this.changes = usesOf(unit, followed)
      .filter((use) => contains(body.statement, use.token))
      .map((use) => ({ ...use, access: accessToElements(unit, use) }))
      .filter(({ access }) => access !== 'read' && access !== 'measure' && access !== 'lend')
      // A lambda may be called at any later time.
      .map((use) => (use.visit.function === body.function ? use : { ...use, access: 'escape' }));
    this.isReference = known(() => typeOfVariable(unit.machine, this.variable))?.kind === 'reference';
    this.isShared = this.variable.role !== 'local' || this.isReference;
  }

  /** Takes every statement that runs before the one that holds a token. */
  advanceTo(token: number, parent = this.body): void {
    const { statement } = parent;
    if (parent === this.body && this.changes.length > 0 && this.unit.tokens.find(statement, JUMPS) >= 0) return;
    const isDeclaredInside = contains(statement, this.token);
    if (REPEATING.has(statement.kind) && !isDeclaredInside) this.skip(statement);
    const runsInOrder = statement.kind === 'block' && !statement.statements.parsed.some(({ kind }) => kind === 'case');
    for (const child of childVisits(this.unit, parent)) {
      if (contains(child.statement, token)) return this.advanceTo(token, child);
      if (child.statement.start > token) return;
      // The branch that is not taken, or a case that may be jumped over.
      if (runsInOrder) this.take(child);
      else this.skipStatement(child);
    }
    this.skipOperandsBefore(token);
    const isDone = (use: Use): boolean => !contains(use.path.findLast((each) => EFFECTS.has(each.kind)) ?? use.path[0], token);
    if (this.changes.some((use) => use.token >= statement.start && use.token < token && isDone(use))) this.memory = undefined;
  }

  take(visit: Visit): void {
    const { unit } = this;
    const { statement } = visit;
    if (statement.kind === 'block') {
      const children = childVisits(unit, visit);
      for (const child of children) this.take(child);
      // Destructors run at the end.
      if (this.isShared && children.some((child) => child.statement.kind === 'simple' && this.involvesObjects(child))) {
        this.memory = undefined;
      }
      return;
    }
    if (this.variable.role === 'local' && contains(statement, this.creation)) this.begin(visit);
    else if (!this.run(visit)) this.skipStatement(visit);
  }

  /** Whether a statement writes to elements by name, and lets no address out. */
  onlyWrites({ statement }: Visit): boolean {
    const changes = this.changes.filter((use) => contains(statement, use.token));
    return (
      changes.length > 0 && changes.every((use) => use.access !== 'escape' && this.isThisObject(use.path[use.path.length - 1]))
    );
  }

  /** Takes the statement that gives a local its first values. */
  protected abstract begin(visit: Visit): void;

  /** False for a statement that it cannot follow. */
  protected abstract run(visit: Visit): boolean;

  protected forget(changes: readonly Change[]): void {
    if (changes.length > 0) this.memory = undefined;
  }

  /** Code that is not run: what is known survives only if it cannot write to the array. */
  protected skip(span: Span): void {
    const changes = this.changes.filter((use) => contains(span, use.token));
    this.isShared ||= changes.some((use) => use.access === 'escape');
    this.forget(changes);
    if (this.isShared && this.unit.tokens.find(span, WRITES) >= 0) this.memory = undefined;
  }

  private skipStatement(visit: Visit): void {
    this.skip(visit.statement);
    if (this.memory && this.isShared && this.involvesObjects(visit)) this.memory = undefined;
  }

  /** What the statement that holds a token works out before it gets there, as in `f() && a[0]`. */
  private skipOperandsBefore(token: number): void {
    const { visit, path = [] } = this.unit.outline.expressionsAt(token) ?? {};
    const earlier =
      visit?.statement.kind === 'simple' ? visit.statement.declarators.flatMap(({ initializer }) => initializer ?? []) : [];
    const operands = path
      .filter(({ kind }) => SEQUENCES.has(kind))
      .flatMap((each) => childExpressions(this.unit.tokens, each, () => true));
    const isEvaluated = (span: Span): boolean => span.end <= token && this.unit.tokens.find(span, WRITES) >= 0;
    if (this.isShared && [...earlier, ...operands].some(isEvaluated)) this.memory = undefined;
  }

  /** Constructors, destructors and overloaded operators run code without a call to show for it. */
  private involvesObjects({ statement, scope }: Visit): boolean {
    const { unit } = this;
    const isObject = (type: Type | undefined): boolean => !type || !isScalar(innermost(withoutReference(type)));
    if (!unit.tokens.isCpp) return false;
    if (statement.kind === 'simple' && isObject(known(() => resolveSpecifiers(statement.specifiers, scope)))) return true;
    const others = variablesIn(unit, statement, scope).filter((variable) => variable !== this.variable);
    return others.some((variable) => isObject(known(() => typeOfVariable(unit.machine, variable))));
  }

  /** A member array is followed only in the object that the function belongs to. */
  protected isThisObject(named: Expression): boolean {
    return named.kind !== 'member' || named.object.kind === 'this' || this.variable.role !== 'field';
  }
}

export class ArrayFollower extends Follower {
  /** The last statement that changed what is known. */
  lastWrite: Span | undefined;

  constructor(
    unit: Unit,
    private readonly array: ArrayModel,
    private readonly size: number,
    body: Visit,
  ) {
    super(unit, array, body, array.storage === 'heap' ? array.initializer?.start : undefined);
  }

  protected override begin({ statement }: Visit): void {
    if (this.isReference || (statement.kind !== 'simple' && statement.kind !== 'expression')) return;
    // In `p = a = new int[3]`, the block gets a second name.
    this.isShared ||= statement.kind === 'expression' && this.unit.tokens.text(statement.start) !== this.array.name;
    this.memory = this.array.contents?.memory.slice(0, this.size);
    const created = this.array.initializer?.end ?? this.creation + 1;
    this.skip({ start: created, end: statement.end });
  }

  protected override run(visit: Visit): boolean {
    const { unit, array } = this;
    const { statement } = visit;
    const fill = fillOfStatement(unit, visit);
    const isOurs = fill?.target.array === array && this.isThisObject(fill.target.named);
    if (!isOurs && !this.onlyWrites(visit)) return false;
    const coversAll = isOurs && fill.target.offset === 0 && (fill.length ?? 0) >= (fill.target.size ?? Infinity);
    const memory = this.memory ?? (coversAll ? unknownMemory(this.size) : undefined);
    const outcome = memory && attempt(() => (isOurs ? applyFill(unit, fill, memory) : runOn(unit, array, memory, visit)));
    [this.memory, this.lastWrite] = [outcome instanceof Unknown ? undefined : memory, statement];
    const value = isOurs && fill.call && fill.kind !== 'memcpy' && !fill.kind.startsWith('generate') ? fill.value : undefined;
    if (value && unit.valueOf(value, visit.scope).kind === 'unknown') this.skip(value);
    return true;
  }
}

export function unknownMemory(size: number): Memory {
  const memory = new Memory(size);
  memory.markUnknown(0, size, NOT_FOLLOWED);
  return memory;
}

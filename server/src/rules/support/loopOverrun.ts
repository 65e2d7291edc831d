// Counted loops whose counter leaves an array or a row that they write to.
import { restsOnGuess } from '../../arrays/certainty';
import { counterOf } from '../../arrays/fills/loops';
import { Places } from '../../arrays/fills/places';
import { accessToObject, parentOf } from '../../arrays/flow/access';
import { calleeOf, integerValueOf, variableNamed } from '../../arrays/flow/expressions';
import { keepsItsBlock, mentionsOf, tokensSpelled } from '../../arrays/flow/stability';
import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import type { Use } from '../../arrays/uses';
import { fixed } from '../../preprocess/spellings';
import type { Expression, StatementOf } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { sizeOf } from '../../types/type';
import { quoted } from '../../types/unknown';
import { enclosing, isWritten, usageOf, type Usage } from './usage';

const EXITS = new Set(['break', 'continue', 'return', 'goto', 'throw', 'exit'].map(fixed));
const RUNS_ITS_BODY = new Set(['block', 'for']);

export interface LoopOverrun {
  /** The array or row. */
  readonly object: Expression;
  readonly counter: string;
  /** Each is a number, or the name of the variable that gives it. */
  readonly length: number | string;
  readonly highest: number | string;
}

export function loopOverrunAt(unit: Unit, token: number): LoopOverrun | undefined {
  const visit = unit.outline.at(token);
  const loop = visit?.statement;
  if (!visit || loop?.kind !== 'for' || loop.start !== token || unit.tokens.find(loop.body, EXITS) >= 0) return undefined;
  const counter = counterOf(new Places(unit, visit.scope), loop);
  const highest = counter?.count ? Number(counter.first) + counter.count - 1 : firstOfCountdown(unit, visit, loop);
  const test = loop.condition?.kind === 'expression' ? loop.condition.code.parsed : undefined;
  if (test?.kind !== 'binary') return undefined;
  const inclusive = counter && test.operator === '<=' ? variableNamed(test.right, visit.scope) : undefined;
  if ((highest === undefined && !inclusive) || isUnderConstantTest(unit, visit)) return undefined;
  const uses = [...tokensSpelled(unit, unit.stream.ids[test.left.start], [loop.body])].flatMap((each) => {
    const found = unit.outline.expressionsAt(each);
    return found ? [{ token: each, ...found }] : [];
  });
  if (uses.some((use) => accessToObject(unit, use, use.path.length - 1) !== 'read' && !isPassed(use))) return undefined;
  for (const use of uses.filter((each) => runsEveryRound(each, visit))) {
    const written = writtenThrough(unit, use);
    if (!written) continue;
    const { object, length, array } = written;
    const found = { object, counter: unit.tokens.text(use.token) };
    if (highest !== undefined && length > 1 && highest >= length) return { ...found, length, highest };
    if (inclusive && object.kind === 'name' && isLengthOf(unit, inclusive, array, loop.end)) {
      return { ...found, length: quoted(inclusive.name), highest: quoted(inclusive.name) };
    }
  }
  return undefined;
}

/** Whether a local array was made with this variable as its length, and both stay as they are up to a token. */
function isLengthOf(unit: Unit, variable: Variable, array: ArrayModel, end: number): boolean {
  const [{ text, bound }] = array.dimensions;
  const isLocal = array.variable.role === 'local' && (variable.role === 'local' || variable.role === 'parameter');
  if (!isLocal || !bound || text !== variable.name || variable.at > bound.start || bound.end > end) return false;
  const later = [...mentionsOf(unit, variable, (token) => token >= bound.end && token < end)];
  return (
    later.every((use) => accessToObject(unit, use, use.path.length - 1) === 'read') &&
    (array.storage !== 'heap' || keepsItsBlock(unit, array))
  );
}

/** The `n` of `for (i = n; i >= 0; i--)`. */
function firstOfCountdown(unit: Unit, { scope }: Visit, { init, condition, step }: StatementOf<'for'>): number | undefined {
  const [, name] = (condition && /^(\w+) >=? 0\b/.exec(unit.tokens.spelled(condition))) ?? [];
  const assignment = init?.kind === 'expression' ? init.code.parsed : undefined;
  const first =
    init?.kind === 'simple'
      ? init.declarators[0].initializer?.value.parsed
      : assignment?.kind === 'assignment' && assignment.right;
  const isCounter =
    first && step && unit.tokens.text(first.start - 2) === name && /^(-- ?\w+|\w+ ?--)$/.test(unit.tokens.spelled(step));
  const value = isCounter && condition && condition.end - condition.start <= 4 ? integerValueOf(unit, first, scope) : undefined;
  return value ? Number(value) : undefined;
}

/** The loop may be dead code in this configuration. */
function isUnderConstantTest(unit: Unit, visit: Visit): boolean {
  return enclosing(visit).some(({ statement, scope }) => {
    const test = statement.kind === 'if' || statement.kind === 'switch' ? statement.condition : undefined;
    return test?.kind === 'expression' && integerValueOf(unit, test.code.parsed, scope) !== undefined;
  });
}

/** No function takes a loop's counter in order to change it. */
function isPassed(use: Use): boolean {
  return parentOf(use)?.kind === 'call';
}

function runsEveryRound({ visit, path }: Use, loop: Visit): boolean {
  const isOptional = path.some(
    (each) => each.kind === 'conditional' || (each.kind === 'binary' && /^(&&|\|\|)$/.test(each.operator)),
  );
  const between = enclosing(visit).filter(({ statement }) => statement.start > loop.statement.start);
  return !isOptional && visit.function === loop.function && between.every(({ statement }) => RUNS_ITS_BODY.has(statement.kind));
}

/** The array or row that a use of the counter subscripts, where an element of it is written. */
function writtenThrough(unit: Unit, use: Use): { object: Expression; array: ArrayModel; length: number } | undefined {
  const subscript = parentOf(use);
  if (subscript?.kind !== 'index' || !contains(subscript.index, use.token) || use.path.at(-1)?.kind !== 'name') return undefined;
  const { object } = subscript;
  const places = new Places(unit, use.visit.scope);
  const [whole, first] = [places.object(object), places.pointer(object)];
  const named = first?.array && !first.isAliased ? unit.outline.expressionsAt(first.named.end - 1) : undefined;
  if (
    !first?.array ||
    !named ||
    restsOnGuess(unit, first.array) ||
    !isStoredTo(usageOf(unit, { token: first.named.end - 1, ...named }))
  ) {
    return undefined;
  }
  const extent = whole ? places.extentOf(whole) : object === first.named ? first.size : undefined;
  // `grid[0][i]` goes over all the rows on purpose, and a last member of one element is allocated longer.
  const isFlat = object.kind === 'index' && whole?.offset === 0 && integerValueOf(unit, object.index, use.visit.scope) === 0n;
  const length = extent ? extent / sizeOf(first.type) : 0;
  return isFlat || first.array.variable.scope.record?.keyword === 'union' ? undefined : { object, array: first.array, length };
}

/** Also `cin >> a[i]` and `scanf("%d", &a[i])`. */
function isStoredTo(usage: Usage): boolean {
  const parent = parentOf(usage, usage.depth);
  const isScanned =
    parent?.kind === 'unary' && usage.path.some((each) => each.kind === 'call' && calleeOf(each)?.name.endsWith('scanf'));
  return (
    isWritten(usage) || (usage.access === 'escape' && (isScanned || (parent?.kind === 'binary' && parent.operator === '>>')))
  );
}

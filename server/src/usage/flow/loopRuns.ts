// Going through a loop round by round, for as long as known data decides whether it goes on.
import { LIMITS } from '../../base/limits';
import type { Expression } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Access, Comparison } from '../facts';
import { exitsOf, namesDirectly } from './loopExits';
import { takeRound, testCondition, type Loop } from './loops';
import { State } from './state';
import { amended, Doubt, isNumber, isPoint, isSameTable, united } from './value';
import type { Test, Walk } from './walk';

/** A loop over a very long table shows a fault in its first rounds, or in none that could be run. */
const STEPS_IN_LONG_TABLE = 1500;

export interface Run {
  /** Every path has left the loop, and the state is that after it. Otherwise the state is as it was. */
  readonly isComplete: boolean;
  readonly overrun?: Access;
  /** Subscripts that something other than the loop could take outside, which the run does not settle. */
  readonly unsettled?: ReadonlySet<Expression>;
}

export function runLoop(walk: Walk, loop: Loop): Run {
  const { statement } = loop;
  const { tokens } = walk.unit;
  if (statement.kind === 'for-range') return { isComplete: false };
  if (!beginsDecided(walk, loop)) return { isComplete: false };
  const [entry, firstAccess] = [walk.fork(), walk.accesses.length];
  const exits = [...(statement.condition ? [statement.condition] : []), ...exitsOf(tokens, statement)];
  const head = { start: statement.start, end: statement.kind === 'do' ? statement.start + 1 : statement.body.start };
  let left = State.dead();
  let marks: Comparison[] = [];
  const unsettled = new Set<Expression>();
  let lastPosition: string | undefined;
  for (let round = 0; round < LIMITS.analysedRounds && walk.hasStepsToSpare; round++) {
    beginRound(walk, loop, entry);
    const position = positionOf(walk);
    // The next round would show nothing new, nor would any after it.
    if (position === lastPosition) break;
    lastPosition = position;
    const firstTest = walk.tests.length;
    left = left.join(takeRound(walk, loop).left);
    const allOutside = walk.accesses.slice(firstAccess).filter(isOutside);
    // In the loop's own condition, `isLimit` judges the tests that come first.
    const outside = allOutside.find(
      ({ index, node }) => index.doubt === Doubt.None || (statement.condition && contains(statement.condition, node.start)),
    );
    const tests = walk.tests.slice(firstTest).filter(({ node }) => exits.some((exit) => contains(exit, node.start)));
    const isLimitedOtherwise = tests.some(
      (test) => !test.isDecided && (!outside || round > 0) && isLimit(walk, loop, test, outside),
    );
    if (outside && !isLimitedOtherwise) {
      walk.accesses.splice(firstAccess, Infinity, outside);
      const endMark = marks.find(({ cell }) => isSameTable(cell.table, outside.table));
      walk.state = State.dead();
      return { isComplete: true, overrun: { ...outside, walk: { loop: head, endMark } } };
    }
    for (const { index, table, node } of walk.accesses.splice(firstAccess)) {
      if (index.most?.kind === 'guard' && index.high >= table.length.low) unsettled.add(node);
    }
    if (allOutside.length > 0) break;
    if (walk.state.isDead && !isLimitedOtherwise) {
      walk.state = left;
      return { isComplete: true, unsettled };
    }
    const decisive = tests.filter(
      ({ isDecided, operands }) => isDecided && operands.some(({ sources, keys }) => united(sources, keys).includes(loop.source)),
    );
    // The mark is there, and it takes a key that is not known to stop at it.
    const isAtMark = decisive.some(
      ({ comparison, operands: [a, b] }) => comparison && isNumber(a) && isNumber(b) && a.low === b.low && a.low !== 0,
    );
    if (isLimitedOtherwise || decisive.length === 0 || (isAtMark && tests.some(({ isDecided }) => !isDecided))) break;
    marks = decisive.flatMap(({ comparison }) =>
      comparison &&
      isNumber(comparison.other) &&
      !comparison.other.cell &&
      comparison.other.sources.length === 0 &&
      !isArgument(walk, comparison)
        ? comparison
        : [],
    );
  }
  walk.state = entry;
  return { isComplete: false };
}

/** All the numbers and pointers that are known exactly. */
function positionOf({ state }: Walk): string {
  let position = '';
  for (const [{ id }, value] of state.values) if (isPoint(value)) position += `${id}=${value.low} `;
  return position;
}

/** Most loops have a limit that is not known, which their first test already shows. */
function beginsDecided(walk: Walk, loop: Loop): boolean {
  const tests = walk.aside('run', walk.fork(), () => testCondition(walk, loop) && walk.tests).result;
  return !tests.some((test) => !test.isDecided && isLimit(walk, loop, test));
}

/** A search that failed in one round is no reason to doubt the next. */
function beginRound(walk: Walk, { changes, source }: Loop, entry: State): void {
  for (const [place, value] of walk.state.values) {
    if (!changes.has(place.name) || !isPoint(value)) continue;
    const sources = value.sources.includes(source) ? value.sources : [...value.sources, source];
    walk.state.values.set(place, amended(value, { sources, doubt: Doubt.None }));
  }
  walk.state.isConditional = entry.isConditional;
}

function isOutside({ index, table, mode, isConditional }: Access): boolean {
  const isSure = isPoint(index) && isPoint(table.length) && !table.mayBeLonger;
  return isSure && mode !== 'address' && ((index.low < 0 && !isConditional) || index.low >= table.length.low);
}

/** Whether a test that is not decided may be the loop's real limit. One that looks for an entry may fail every time. */
function isLimit({ unit: { tokens } }: Walk, { statement, changes }: Loop, { node, operands }: Test, outside?: Access): boolean {
  if (outside && node.end >= outside.node.start) return false;
  const readsText = operands.some(
    ({ cell, type }) => type?.kind === 'integer' && type.size === 1 && !cell?.via && (cell !== undefined || type.name === 'char'),
  );
  const condition = statement.kind === 'for-range' ? undefined : statement.condition;
  const isInCondition = condition !== undefined && contains(condition, node.start);
  const isWholeCondition = node.start === condition?.start && node.end === condition.end;
  // A text ends in a NUL, and a list that is walked to a zero in one.
  if ((readsText || isWholeCondition) && operands.some((operand) => isNumber(operand) && operand.low === 0)) return true;
  const skipsOneKind = readsText && isInCondition && node.kind === 'binary' && node.operator !== '!=' && operands.some(isNumber);
  if (skipsOneKind) return true;
  const isSearch = operands.some(({ cell }) => cell !== undefined);
  if (isSearch) return false;
  const isStepped = (name: number): boolean =>
    changes.get(name)?.some(({ kind }) => kind === 'step' || kind === 'update') === true;
  if (node.kind !== 'call' && namesDirectly(tokens, node, isStepped)) return true;
  // A flag for an error need never be set.
  const isFlag = node.kind === 'name' || (node.kind === 'binary' && /^[=!]=$/.test(node.operator) && operands.some(isNumber));
  return isInCondition && !isFlag;
}

/** What a helper is asked to look for is no end mark. */
function isArgument({ frame }: Walk, { other }: Comparison): boolean {
  return frame.call !== undefined && other.symbol !== undefined && !contains(frame.body.statement, other.most?.at.start ?? -1);
}

/** Runs a loop whose subscripts are not proved to stay inside, and lets the outcome overrule the summary. */
export function settleByRunning(walk: Walk, loop: Loop, entry: State, firstAccess: number): void {
  const isOpen = ({ index, table }: Access): boolean =>
    index.sources.includes(loop.source) && isPoint(table.length) && (index.low < 0 || index.high >= table.length.low);
  const open = walk.accesses.slice(firstAccess).filter(isOpen);
  const hasKnownStart = [...entry.values].some(([place, value]) => isPoint(value) && loop.changes.has(place.name));
  const isPointerWalk = [...entry.values].some(
    ([place, value]) => value.table?.data && isPoint(value) && loop.changes.has(place.name),
  );
  if ((open.length === 0 && !isPointerWalk) || !hasKnownStart || loop.statement.kind === 'for-range') return;
  const isFarFromEnd = !isPointerWalk && open.every(({ table }) => table.length.low > 16 * LIMITS.analysedRounds);
  const run = (): Run => walk.aside('run', entry, () => runLoop(walk, loop)).result;
  const { isComplete, overrun, unsettled } = walk.sparing(isFarFromEnd ? STEPS_IN_LONG_TABLE : Infinity, run);
  const witnessed = open.find(({ index, table }) => index.most && index.high >= table.length.low && !(index.doubt & Doubt.High));
  const isNearMiss = witnessed !== undefined && witnessed.index.high === witnessed.table.length.low;
  if (overrun && (!witnessed || (overrun.walk?.endMark && !isNearMiss))) walk.accesses.push(overrun);
  else if (overrun || !isComplete) return;
  walk.accesses = walk.accesses.map((access) =>
    open.includes(access) && !unsettled?.has(access.node)
      ? { ...access, index: amended(access.index, { least: undefined, most: undefined }) }
      : access,
  );
}

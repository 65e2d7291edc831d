// Whether a guard or a loop is the bound that its author wrote for a subscript.
import { integerValueOf, withoutCasts } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import type { Span } from '../../preprocess/tokenStream';
import { contains } from '../../syntax/walk';
import { isCharacter } from '../../types/type';
import { isFarOff } from '../evidence';
import type { Access, Comparison } from '../facts';
import { changesIn, type Change } from '../flow/changes';
import { isNumber, isSameTable, type Witness } from '../flow/value';
import { isInLaterBranch } from '../limits';
import { enclosing } from '../mentions';
import { bodyAround } from '../uses';

const COUNTS = /count|num|size|len|s$/i;
const LOOPS = /^(for|while|do)$/;

/** The guard would be right with a limit that is one less, also where the guarded value chooses a run of elements. */
export function admitsOneValueTooMany({ index, table, node }: Access, { base }: Witness): boolean {
  const excess = index.high - table.length.low;
  const isScaled = node.kind === 'index' && node.index.kind === 'binary' && base !== index.symbol?.base;
  return excess === 0 || (isScaled && table.length.low % (excess + 1) === 0 && 4 * excess < table.length.low);
}

/**
 * A test of the index itself, with no other branch between it and the subscript. One that is far too wide, or has work on
 * both sides, parts two kinds of value, unless its limit is the length of something.
 */
export function isRangeCheck({ tokens }: Unit, access: Access, witness: Witness): boolean {
  const { at, limit, base } = witness;
  if (!limit || access.call || base !== access.index.symbol?.base || isInLaterBranch(access, witness)) return false;
  // A test for a kind of character says nothing of how many of them the input uses.
  if (limit.kind === 'character') return false;
  const around = [access.visit, ...enclosing(access.visit)].find(
    ({ statement }) => statement.kind !== 'block' && contains(statement, at.start),
  )?.statement;
  const isLength = /\b(sizeof|size)\b/.test(tokens.spelled(limit)) || (!around && COUNTS.test(tokens.source(limit)));
  return isLength || (!isFarOff(access) && (around?.kind !== 'if' || !around.otherwise));
}

/** The bound is right for `t[i]`, and `t[i + 1]` is safe where `i` is aligned, which few programs spell out. */
export function goesOnFromValidIndex(unit: Unit, { node, index, table, visit }: Access, all: readonly Access[]): boolean {
  const sum = node.kind === 'index' ? withoutCasts(node.index) : undefined;
  const isEarlier = (other: Access): boolean =>
    other.node.end <= node.start && other.index.most === index.most && other.index.high < table.length.low;
  if (sum?.kind === 'postfix') return all.some((other) => isSameTable(other.table, table) && isEarlier(other));
  const added = sum?.kind === 'binary' && sum.operator === '+' ? Number(integerValueOf(unit, sum.right, visit.scope)) : 0;
  return added > 0 && [1, 2].includes(table.length.low - (index.high - added));
}

/** A branch that reads `t[i + 1]` may be taken only where there is one, as in `t[i] == ESCAPE && t[i + 1] == '['` on known data. */
export function mayLookAheadSafely(access: Access, witness: Witness, comparisons: readonly Comparison[]): boolean {
  const { table, index, node, isConditional } = access;
  const isMarkBefore = ({ cell, operator, other, node: test }: Comparison): boolean =>
    isSameTable(cell.table, table) &&
    cell.index.high < index.high &&
    operator === '==' &&
    isNumber(other) &&
    test.end < node.start;
  const isSum = node.kind === 'index' && withoutCasts(node.index).kind === 'binary';
  return (
    isSum && isConditional && (isInLaterBranch(access, witness) || (table.data !== undefined && comparisons.some(isMarkBefore)))
  );
}

/**
 * A helper serves other calls too, and may test a length that it is given. So it must always get to its subscript with
 * the caller's count, or have a bound of its own that admits one too many.
 */
export function isSureInHelper({ index, table, isConditional, visit, node }: Access, { at, kind }: Witness): boolean {
  const isCounted = kind === 'loop' || kind === 'constant' || kind === 'exit';
  const hasOwnBound = kind !== 'constant' && contains(bodyAround(visit)!.statement, at.start);
  const stopsAtTextsEnd = isCharacter(table.element) && node.end <= at.start && contains(visit.statement, at.start);
  if (stopsAtTextsEnd) return false;
  return (isCounted && !isConditional) || (hasOwnBound && index.high === table.length.low);
}

/** Whether what a loop's condition bounds is a counter, which takes every step on its way there. */
export function countsUpTo(unit: Unit, { at, limit }: Witness): boolean {
  if (at.kind !== 'binary') return true;
  const changes = changesInLoop(unit, limit === at.right ? at.left : at.right, at.start, 0);
  const isSetInBody = changes.some(({ kind, token }) => (kind === 'assign' || kind === 'update') && token > at.end);
  return changes.some(isStep) && !isSetInBody;
}

/** Whether a subscript names a variable that a loop around it adds to or subtracts from. */
export function movesWithLoop(unit: Unit, { node }: Access): boolean {
  return changesInLoop(unit, node, node.start, -1).some(isStep);
}

/**
 * What a loop around a token does to the variables that some code names.
 * @param level 0 for the innermost loop, and -1 for the outermost.
 */
function changesInLoop({ tokens, stream, outline }: Unit, { start, end }: Span, token: number, level: 0 | -1): Change[] {
  const visit = outline.at(token);
  const loop = visit && [visit, ...enclosing(visit)].filter(({ statement }) => LOOPS.test(statement.kind)).at(level)?.statement;
  const changes = changesIn(tokens, loop ? [loop] : []);
  return [...stream.ids.subarray(start, end)].flatMap((name) => changes.get(name) ?? []);
}

function isStep({ kind }: Change): boolean {
  return kind === 'step';
}

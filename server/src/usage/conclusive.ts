// The overruns in which the code contradicts itself, and which earn a warning. Any other takes data that the program may
// never meet. On real code most of those are no mistakes, so a shape that is not named here is a hint.
import { integerValueOf, withoutCasts } from '../arrays/flow/expressions';
import { tokensSpelled } from '../arrays/occurrences';
import type { Unit } from '../arrays/unit';
import type { Span } from '../preprocess/tokenStream';
import { contains } from '../syntax/walk';
import type { Variable } from '../types/entities';
import { followsSearch, isFarOff } from './evidence';
import type { Access, Comparison, FunctionUses, Table } from './facts';
import { changesIn, type Change } from './flow/changes';
import { isByte, isNumber, isPoint, isSameSymbol, isSameTable, type Witness } from './flow/value';
import { isInLaterBranch } from './limits';
import { enclosing } from './mentions';
import { bodyAround, isPrivate } from './uses';

/** In tokens, of a list that classifies characters. */
const FEWEST_LISTED = 48;
const COUNTS = /count|num|size|len|s$/i;
const LOOPS = /^(for|while|do)$/;
/** Up to this, a field is as wide as its values need, and the last one is often not used. */
const SMALL_FIELD = 7;
const ASCII_CODES = 128;
const BYTE_VALUES = 256;
/** Counters for every byte are often given a little room to spare. */
const SPARE_COUNTERS = 6;

export function provesOverrun(unit: Unit, access: Access, witness: Witness, uses: FunctionUses): boolean {
  const { index, table } = access;
  const isOneTooMany = index.high === table.length.low;
  if (goesThroughMember(access) && (!isOneTooMany || witness.kind === 'constant')) return false;
  if (access.call && !isSureInHelper(access, witness)) return false;
  switch (witness.kind) {
    case 'constant':
      return true;
    case 'loop':
      return countsUpTo(unit, witness) && !mayLookAheadSafely(access, witness, uses.comparisons);
    case 'exit':
      return isOneTooMany && !followsSearch(access, uses.comparisons);
    case 'clamp':
      return !isFarOff(access) && !goesOnFromValidIndex(unit, access, uses.accesses);
    case 'guard': {
      const isMeantAsBound = admitsOneValueTooMany(access, witness) || isRangeCheck(unit, access, witness);
      return isMeantAsBound && !goesOnFromValidIndex(unit, access, uses.accesses);
    }
    case 'mask':
      return (
        (isRemainder(witness) || letsCallersBitsPass(unit, access, witness)) && !goesOnFromValidIndex(unit, access, uses.accesses)
      );
    case 'byte':
      return isOneTooMany && !mayNeverBeFullByte(unit, access, witness) && !servesShorterTable(access, uses.accesses);
    case 'text':
      return !access.call && (isOneTooMany || (table.length.low <= ASCII_CODES && isListed(table)));
  }
}

export function provesUnderrun(unit: Unit, access: Access, witness: Witness): boolean {
  const { index, table, call } = access;
  if (isByte(witness)) {
    // A negative `char` is a mistake where the table is for every byte, and the text is not the program's own.
    const isForEveryByte = Math.abs(table.length.low - BYTE_VALUES) <= SPARE_COUNTERS;
    const isWholeByte = index.low === -ASCII_CODES;
    return !isWholeByte || isListed(table) || (isForEveryByte && isCallersText(unit, access, witness));
  }
  if (call || goesThroughMember(access)) return false;
  // A test for the sign alone tells an error or a mark from a value, which may well never be zero.
  const isCheckedAtBothEnds = index.most?.kind === 'guard' && index.high < table.length.low;
  if (witness.kind === 'guard') return isPoint(index) || isCheckedAtBothEnds;
  const isTestedAfterwards = witness.kind === 'loop' && witness.at.start > access.node.start && witness.limitValue === 0;
  return isPoint(index) || (!isTestedAfterwards && changesInLoop(unit, access.node, access.node.start, -1).some(isStep));
}

/** For a loop that was run off its table. Where the data is not known, only its own head is sure to be run that far. */
export function provesWalk(access: Access): boolean {
  const { table, call, isConditional, node, walk } = access;
  const isOwnHead = !call && (!isConditional || contains(walk!.loop, node.start));
  return !goesThroughMember(access) && (table.data !== undefined || isOwnHead);
}

/** All the calls of a private function are in this file, and its author knows what they pass. */
export function mayBeKeptSmallByCallers(unit: Unit, { visit, node }: Access): boolean {
  const site = bodyAround(visit)?.function;
  const name = site?.declarator.name?.last.token;
  if (!site || name === undefined || !isPrivate(site)) return false;
  const isCalled = [...tokensSpelled(unit, unit.stream.ids[name], unit.stream.mainSpans)].some((token) => token !== name);
  return isCalled && variablesIn(unit, node).some(({ role }) => role === 'parameter');
}

/** Whether what a loop's condition bounds is a counter, which takes every step on its way there. */
function countsUpTo(unit: Unit, { at, limit }: Witness): boolean {
  if (at.kind !== 'binary') return true;
  const changes = changesInLoop(unit, limit === at.right ? at.left : at.right, at.start, 0);
  const isSetInBody = changes.some(({ kind, token }) => kind === 'assign' && token > at.end);
  return changes.some(isStep) && !isSetInBody;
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

/**
 * A helper serves other calls too, and may test a length that it is given. So it must always get to its subscript with
 * the caller's count, or have a bound of its own that admits one too many.
 */
function isSureInHelper({ index, table, isConditional, visit }: Access, { at, kind }: Witness): boolean {
  const isCounted = kind === 'loop' || kind === 'constant' || kind === 'exit';
  const hasOwnBound = kind !== 'constant' && contains(bodyAround(visit)!.statement, at.start);
  return (isCounted && !isConditional) || (hasOwnBound && index.high === table.length.low);
}

function isListed({ array, definition }: Table): boolean {
  const { start = 0, end = 0 } = (definition?.array ?? array)?.initializer ?? {};
  return end - start > FEWEST_LISTED;
}

/** A pointer that starts/** A pointer that starts in an array inside a struct is often meant to go on into what follows. */
function goesThroughMember({ table, node }: Access): boolean {
  return table.variable?.role === 'field' && !contains(node, table.named.start);
}

/** The guard would be right with a limit that is one less, also where the guarded value chooses a run of elements. */
function admitsOneValueTooMany({ index, table, node }: Access, { base }: Witness): boolean {
  const excess = index.high - table.length.low;
  const isScaled = node.kind === 'index' && node.index.kind === 'binary' && base !== index.symbol?.base;
  return excess === 0 || (isScaled && table.length.low % (excess + 1) === 0 && 4 * excess < table.length.low);
}

/**
 * A test of the index itself, with no other branch between it and the subscript. One that is far too wide, or has work on
 * both sides, parts two kinds of value, unless its limit is the length of something.
 */
function isRangeCheck({ tokens }: Unit, access: Access, witness: Witness): boolean {
  const { at, limit, base } = witness;
  if (!limit || access.call || base !== access.index.symbol?.base || isInLaterBranch(access, witness)) return false;
  const around = [access.visit, ...enclosing(access.visit)].find(
    ({ statement }) => statement.kind !== 'block' && contains(statement, at.start),
  )?.statement;
  const isLength = /\b(sizeof|size)\b/.test(tokens.spelled(limit)) || (!around && COUNTS.test(tokens.source(limit)));
  return isLength || (!isFarOff(access) && (around?.kind !== 'if' || !around.otherwise));
}

/** Nothing is packed by a remainder: it is there to keep a number in range. */
function isRemainder({ at }: Witness): boolean {
  return at.kind === 'binary' && at.operator === '%';
}

/**
 * A field that the caller gives can hold whatever a file or a sender puts there. A field of the program's own holds what the
 * program put there: in a member or a local, or as one part of the index.
 */
function letsCallersBitsPass(unit: Unit, access: Access, { at, limitValue = 0 }: Witness): boolean {
  const { index, table } = access;
  if (at.kind !== 'binary' || namesLastingVariable(unit, at.left) || mayBeKeptSmallByCallers(unit, access)) return false;
  const isOnePart = at.operator === '&' && (index.high - index.low > limitValue || index.low > 0);
  const isFromCaller = variablesIn(unit, at.left).some(({ role }) => role === 'parameter');
  const isFromBuffer = isFromCaller && withoutCasts(at.left).kind === 'index';
  const isOneTooMany = index.high === table.length.low && (isFromCaller || index.high > SMALL_FIELD);
  return !isOnePart && (isOneTooMany || isFromBuffer);
}

/** Firmware keeps every small number in a byte, and a count of its own leaves the last value free to mean "none". */
function mayNeverBeFullByte(unit: Unit, access: Access, { at }: Witness): boolean {
  const { table, index, call } = access;
  const bound = table.array?.dimensions[0].text ?? '';
  const isOwnCount = index.low === 0 && /^[a-z_][\w:]*$/i.test(bound) && !/(CHAR|INT8|BYTE)_MAX/.test(bound);
  const isOwnCounter = at.kind === 'name' && !table.data && namesLastingVariable(unit, at);
  return isOwnCount || isOwnCounter || call !== undefined || mayBeKeptSmallByCallers(unit, access);
}

/** Then its callers keep it small. */
function servesShorterTable({ index, table }: Access, all: readonly Access[]): boolean {
  const isSame = (other: Access): boolean => isSameSymbol(other.index.symbol, index.symbol) && other.index.high === index.high;
  return all.some((other) => isSame(other) && other.table.length.high < table.length.low);
}

/** The bound is right for `t[i]`, and `t[i + 1]` is safe where `i` is aligned, which few programs spell out. */
function goesOnFromValidIndex(unit: Unit, { node, index, table, visit }: Access, all: readonly Access[]): boolean {
  const sum = node.kind === 'index' ? withoutCasts(node.index) : undefined;
  const isEarlier = (other: Access): boolean =>
    other.node.end <= node.start && other.index.most === index.most && other.index.high < table.length.low;
  if (sum?.kind === 'postfix') return all.some((other) => isSameTable(other.table, table) && isEarlier(other));
  const added = sum?.kind === 'binary' && sum.operator === '+' ? Number(integerValueOf(unit, sum.right, visit.scope)) : 0;
  return added > 0 && [1, 2].includes(table.length.low - (index.high - added));
}

/** A branch that reads `t[i + 1]` may be taken only where there is one, as in `t[i] == ESCAPE && t[i + 1] == '['` on known data. */
function mayLookAheadSafely(access: Access, witness: Witness, comparisons: readonly Comparison[]): boolean {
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

/** A whole program knows its input, and a grid of `char` often holds small numbers. */
function isCallersText(unit: Unit, { visit, call }: Access, { at }: Witness): boolean {
  const owner = bodyAround(call ? unit.outline.at(call.start) : visit)?.function;
  const isFromGrid = at.kind === 'index' && at.object.kind === 'index';
  const isGlobal = variablesIn(unit, at).some(({ role }) => role === 'global');
  return owner?.declarator.name?.last.text !== 'main' && !isGlobal && !isFromGrid;
}

/** A member, or a variable that outlives the call. */
function namesLastingVariable(unit: Unit, span: Span): boolean {
  const isLasting = ({ role }: Variable): boolean => role !== 'local' && role !== 'parameter';
  return /\.|->/.test(unit.tokens.spelled(span)) || variablesIn(unit, span).some(isLasting);
}

function variablesIn({ tokens, outline }: Unit, { start, end }: Span): Variable[] {
  const scope = outline.at(start)?.scope;
  const names = Array.from({ length: end - start }, (_, step) => start + step).filter((token) => tokens.isIdentifier(token));
  return names.flatMap((token) => scope?.find(tokens.text(token), token).filter((each) => each.kind === 'variable') ?? []);
}

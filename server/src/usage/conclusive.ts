// The overruns in which the code contradicts itself, and which earn a warning. Any other takes data that the program may
// never meet. On real code most of those are no mistakes, so a shape that is not named here is a hint.
import { integerValueOf, withoutCasts } from '../arrays/flow/expressions';
import type { Unit } from '../arrays/unit';
import type { Span } from '../preprocess/tokenStream';
import { contains } from '../syntax/walk';
import type { Variable } from '../types/entities';
import { followsSearch, isFarOff } from './evidence';
import type { Access, Comparison, FunctionUses } from './facts';
import { isByte, isNumber, isSameSymbol, isSameTable, type Witness } from './flow/value';
import { isInLaterBranch } from './limits';
import { enclosing } from './mentions';
import { bodyAround } from './uses';

/** In tokens, of a list that classifies characters. */
const FEWEST_LISTED = 48;
const COUNTS = /count|num|size|len|s$/i;
const ASCII_CODES = 128;
const BYTE_VALUES = 256;
/** Counters for every byte are often given a little room to spare. */
const SPARE_COUNTERS = 6;

export function provesOverrun(unit: Unit, access: Access, witness: Witness, uses: FunctionUses): boolean {
  const { index, table } = access;
  const isOneTooMany = index.high === table.length.low;
  if (goesThroughMember(access) && (!isOneTooMany || witness.kind === 'constant')) return false;
  switch (witness.kind) {
    case 'constant':
      return true;
    case 'loop':
      return !looksAheadOfMark(access, uses.comparisons);
    case 'exit':
      return isOneTooMany && !followsSearch(access, uses.comparisons);
    case 'clamp':
      return !isFarOff(access) && !goesOnFromValidIndex(unit, access, uses.accesses);
    case 'guard': {
      const isMeantAsBound = admitsOneValueTooMany(access, witness) || isRangeCheck(unit, access, witness);
      return isMeantAsBound && !goesOnFromValidIndex(unit, access, uses.accesses);
    }
    case 'mask': {
      const isMeantAsBound =
        isRemainder(witness) || ((isOneTooMany || unpacksInput(unit, witness)) && !unpacksOwnField(unit, access, witness));
      return isMeantAsBound && !goesOnFromValidIndex(unit, access, uses.accesses);
    }
    case 'byte':
      return isOneTooMany && !holdsHandles(unit, access, witness) && !servesShorterTable(access, uses.accesses);
    case 'text':
      return isOneTooMany || table.length.low <= ASCII_CODES;
  }
}

/** A negative `char` is a mistake where the table is for every byte, and the text is not the program's own. */
export function provesUnderrun(unit: Unit, access: Access, witness: Witness): boolean {
  const { index, table } = access;
  if (!isByte(witness) || index.low !== -ASCII_CODES) return !goesThroughMember(access);
  const { start = 0, end = 0 } = table.array?.initializer ?? {};
  const isForEveryByte = Math.abs(table.length.low - BYTE_VALUES) <= SPARE_COUNTERS;
  return end - start > FEWEST_LISTED || (isForEveryByte && isCallersText(unit, access, witness));
}

/** A pointer that starts in an array inside a struct is often meant to go on into what follows. */
export function goesThroughMember({ table, node }: Access): boolean {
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

/** A field in a byte of a buffer can hold whatever a file or a sender puts there. */
function unpacksInput(unit: Unit, { at }: Witness): boolean {
  const operand = at.kind === 'binary' ? withoutCasts(at.left) : undefined;
  const isParameter = ({ role }: Variable): boolean => role === 'parameter';
  return operand?.kind === 'index' && variablesIn(unit, operand.object).some(isParameter);
}

/** A field of the program's own holds what the program put there: in a member, or as one part of the index. */
function unpacksOwnField(unit: Unit, { index }: Access, { at, limitValue = 0 }: Witness): boolean {
  if (at.kind !== 'binary') return false;
  const isOnePart = at.operator === '&' && index.high - index.low > limitValue;
  return isOnePart || namesLastingVariable(unit, at.left);
}

/** Firmware keeps every small number in a byte, and a count of its own leaves the last value free to mean "none". */
function holdsHandles(unit: Unit, { table, index }: Access, { at }: Witness): boolean {
  const bound = table.array?.dimensions[0].text ?? '';
  const isOwnCount = index.low === 0 && /^[a-z_][\w:]*$/i.test(bound) && !/(CHAR|INT8|BYTE)_MAX/.test(bound);
  const isOwnCounter = at.kind === 'name' && !table.data && namesLastingVariable(unit, at);
  return isOwnCount || isOwnCounter;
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

/** In `t[i] == ESCAPE && t[i + 1] == '['`, the author knows that the table's last entry is not the mark. */
function looksAheadOfMark({ table, index, node, isConditional }: Access, comparisons: readonly Comparison[]): boolean {
  const isMarkBefore = ({ cell, operator, other, node: test }: Comparison): boolean =>
    isSameTable(cell.table, table) &&
    cell.index.high < index.high &&
    operator === '==' &&
    isNumber(other) &&
    test.end < node.start;
  return isConditional && table.data !== undefined && comparisons.some(isMarkBefore);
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

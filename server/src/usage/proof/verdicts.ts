// The overruns in which the code contradicts itself, and which earn a warning. Any other takes data that the program may
// never meet. On real code most of those are no mistakes, so a shape that is not named here is a hint.
import type { Unit } from '../../arrays/unit';
import { contains } from '../../syntax/walk';
import { isCharacter } from '../../types/type';
import { followsSearch, isFarOff } from '../evidence';
import type { Access, FunctionUses, Table } from '../facts';
import { isByte, isPoint, type Witness } from '../flow/value';
import {
  admitsOneValueTooMany,
  countsUpTo,
  goesOnFromValidIndex,
  isRangeCheck,
  isSureInHelper,
  mayLookAheadSafely,
  movesWithLoop,
} from './bounds';
import { isCallersText, letsCallersBitsPass, mayNeverBeFullByte, servesShorterTable } from './origins';

/** In tokens, of a list that classifies characters. */
const FEWEST_LISTED = 48;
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
      // A number that is far off is a start for a search, or a base that something is taken from.
      return !isFarOff(access) || (access.mode !== 'address' && contains(access.node, witness.at.start));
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
  // A vector that may be too short for the code is its caller's affair.
  if (call || goesThroughMember(access) || (!isPoint(table.length) && witness.kind === 'loop')) return false;
  // A test for the sign alone tells an error or a mark from a value, which may well never be zero.
  const isCheckedAtBothEnds = index.most?.kind === 'guard' && index.high < table.length.low;
  if (witness.kind === 'guard') return isPoint(index) || isCheckedAtBothEnds;
  const isTestedAfterwards = witness.kind === 'loop' && witness.at.start > access.node.start && witness.limitValue === 0;
  return isPoint(index) || (!isTestedAfterwards && movesWithLoop(unit, access));
}

/** For a loop that was run off its table. Where the data is not known, only its own head is sure to be run that far, and a text has its end. */
export function provesWalk(access: Access): boolean {
  const { table, call, isConditional, node, walk } = access;
  const endsByItself = isCharacter(table.element) && contains(walk!.loop, node.start);
  const isOwnHead = !call && !endsByItself && (!isConditional || contains(walk!.loop, node.start));
  return !goesThroughMember(access) && (table.data !== undefined || isOwnHead);
}

/** A pointer that starts in an array inside a struct is often meant to go on into what follows. */
function goesThroughMember({ table, node }: Access): boolean {
  return table.variable?.role === 'field' && !contains(node, table.named.start);
}

/** Nothing is packed by a remainder: it is there to keep a number in range. */
function isRemainder({ at }: Witness): boolean {
  return at.kind === 'binary' && at.operator === '%';
}

function isListed({ array, definition }: Table): boolean {
  const { start = 0, end = 0 } = (definition?.array ?? array)?.initializer ?? {};
  return end - start > FEWEST_LISTED;
}

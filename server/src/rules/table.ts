import { containerBraces } from './checks/containerBraces';
import { descriptorLength } from './checks/descriptorLength';
import { duplicateDesignator } from './checks/duplicateDesignator';
import { duplicateKey } from './checks/duplicateKey';
import { ellipsis } from './checks/ellipsis';
import { enumOrder } from './checks/enumOrder';
import { externMismatch } from './checks/externMismatch';
import { fillSize } from './checks/fillSize';
import { indexRange } from './checks/indexRange';
import { memsetObject } from './checks/memsetObject';
import { memsetSwapped } from './checks/memsetSwapped';
import { memsetValue } from './checks/memsetValue';
import { misplacedComma } from './checks/misplacedComma';
import { missingComma } from './checks/missingComma';
import { missingSentinel } from './checks/missingSentinel';
import { nonportableRange } from './checks/nonportableRange';
import { octalLiteral } from './checks/octalLiteral';
import { partialFill } from './checks/partialFill';
import { progmemRead } from './checks/progmemRead';
import { shortTable } from './checks/shortTable';
import { sizeofPointer } from './checks/sizeofPointer';
import { stackSize } from './checks/stackSize';
import { staleTable } from './checks/staleTable';
import { tableTypo } from './checks/tableTypo';
import { uninitializedRead } from './checks/uninitializedRead';
import { unsortedTable } from './checks/unsortedTable';
import { unterminatedString } from './checks/unterminatedString';
import { valueOverflow } from './checks/valueOverflow';
import type { Check, Severity } from './rule';

interface Rule<Code> {
  readonly code: Code;
  /** Unless the project or the user sets another. */
  readonly severity: Severity;
  readonly check: Check;
  readonly summary: string;
}

function rule<Code extends string>(code: Code, severity: Severity, check: Check, summary: string): Rule<Code> {
  return { code, severity, check, summary };
}

/** The comment that heads each rule's file is its entry in docs/rules.md, and its example runs as a test. */
export const RULES = [
  rule('ellipsis', 'error', ellipsis, '`{1, 2, ..., n}` in an initializer, which no compiler accepts'),
  rule('partial-fill', 'warning', partialFill, '`= {-1}` sets only the first element, where all were meant'),
  rule(
    'short-table',
    'warning',
    shortTable,
    'A nearly full list misses elements, or a table is shorter than the enum that indexes it',
  ),
  rule('memset-value', 'warning', memsetValue, 'After `memset`, elements hold something other than the value given'),
  rule('memset-swapped', 'warning', memsetSwapped, 'The value and the size of `memset` are exchanged'),
  rule('memset-object', 'warning', memsetObject, '`memset` overwrites elements that are not trivially copyable'),
  rule('fill-size', 'warning', fillSize, 'A count of elements where bytes are due or the reverse, or a fill past the end'),
  rule('sizeof-pointer', 'warning', sizeofPointer, "`sizeof` of a pointer or an array parameter is used as the array's size"),
  rule('missing-comma', 'warning', missingComma, 'Two strings or numbers of a table run together'),
  rule('duplicate-designator', 'warning', duplicateDesignator, 'An element is set twice'),
  rule('value-overflow', 'warning', valueOverflow, "A value is changed by the element type, or by the target's `int`"),
  rule('unterminated-string', 'warning', unterminatedString, 'An array that is used as a string has no room for the NUL'),
  rule('table-typo', 'warning', tableTypo, 'One or two entries are off the pattern that all the others follow'),
  rule('stale-table', 'warning', staleTable, 'A table no longer matches its recipe comment'),
  rule('uninitialized-read', 'warning', uninitializedRead, 'An array is read before anything can have written it'),
  rule(
    'container-braces',
    'warning',
    containerBraces,
    "Braces or a comma expression stand where a constructor's arguments were meant",
  ),
  rule('nonportable-range', 'warning', nonportableRange, 'A GNU range designator in C++ or strict ISO C'),
  rule('index-range', 'warning', indexRange, "The code's own guard, loop bound, mask or byte type lets an index pass an end"),
  rule('missing-sentinel', 'warning', missingSentinel, 'A table is walked to an end mark that it lacks'),
  rule('unsorted-table', 'warning', unsortedTable, 'A table for a binary search is out of order'),
  rule('duplicate-key', 'warning', duplicateKey, 'A key stands twice in a map or a look-up table'),
  rule('enum-order', 'warning', enumOrder, 'Rows that spell their enumerators are out of step with them'),
  rule('extern-mismatch', 'warning', externMismatch, 'An `extern` declaration differs from the definition in another file'),
  rule('octal-literal', 'warning', octalLiteral, 'Zero padding makes a number octal'),
  rule('misplaced-comma', 'warning', misplacedComma, 'A comma operator stands for a row, or a comma for a decimal point'),
  rule('progmem-read', 'warning', progmemRead, 'A table in flash is read like RAM on AVR'),
  rule('stack-size', 'warning', stackSize, 'Local arrays take more than the stack has'),
  rule('descriptor-length', 'warning', descriptorLength, 'A length in a USB descriptor disagrees with its contents'),
];

export type RuleCode = (typeof RULES)[number]['code'];

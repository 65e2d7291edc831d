import { containerBraces } from './checks/containerBraces';
import { duplicateDesignator } from './checks/duplicateDesignator';
import { ellipsis } from './checks/ellipsis';
import { fillSize } from './checks/fillSize';
import { memsetObject } from './checks/memsetObject';
import { memsetSwapped } from './checks/memsetSwapped';
import { memsetValue } from './checks/memsetValue';
import { missingComma } from './checks/missingComma';
import { nonportableRange } from './checks/nonportableRange';
import { partialFill } from './checks/partialFill';
import { shortTable } from './checks/shortTable';
import { sizeofPointer } from './checks/sizeofPointer';
import { staleTable } from './checks/staleTable';
import { tableTypo } from './checks/tableTypo';
import { uninitializedRead } from './checks/uninitializedRead';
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
  rule('missing-comma', 'warning', missingComma, 'Two strings of a table run together'),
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
];

export type RuleCode = (typeof RULES)[number]['code'];

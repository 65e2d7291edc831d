// A list with one value sets the first element, and the rest become zero. That is what `{0}` means, but rarely what `{-1}` means.
// It is a warning where the code compares elements with that value, or reads a sentinel's elements before it sets them. A seed
// such as `{1}` is a hint, and so are the end mark of an empty list and a list inside a struct. A leading command byte is left alone.
//
// ```c
// int owner[4] = {-1};
// ```
//
// ```c
// int owner[4] = {-1, -1, -1, -1};
// ```
import { bracedListOf } from '../../arrays/declarations';
import { wordsOf } from '../../arrays/enums';
import { parentOf } from '../../arrays/flow/access';
import { integerValueOf } from '../../arrays/flow/expressions';
import { fillOfStatement } from '../../arrays/flow/follow';
import { memberInitializers } from '../../arrays/heap/origins';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { FloatValue, IntegerValue, Value } from '../../evaluate/value';
import type { Span } from '../../preprocess/tokenStream';
import { ListScanner } from '../../syntax/listScanner';
import type { Expression } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { innermost, integerOf, isBool, isCharacter, isScalar, sizeOf, type Type } from '../../types/type';
import { quoted } from '../../types/unknown';
import { COMPARISONS } from '../../usage/flow/conditions';
import { constantIndexOf, isRead, isTestedForZero, isWritten, usagesOf, type Usage } from '../../usage/mentions';
import type { Check, Report } from '../rule';
import { writingFixes } from '../support/fixes';
import { pathTo, storedBy } from '../support/initialized';
import { code } from '../support/words';

type NumberValue = IntegerValue | FloatValue;

const SENTINEL_WORD =
  /^(no|not|none|nil|null|invalid|bad|empty|unused|unset|unknown|undefined|unassigned|uninitialized|free|inf|infinity|nan|max|min|default|off|high)$/i;

const SHORT_TEXT = 8;

/** A list that sets the first element alone. */
interface Lone {
  readonly name: string;
  /** The value's tokens. */
  readonly at: Span;
  readonly value: Value | undefined;
  readonly element: Type;
  /** Undefined where it is decided at run time or by a template. */
  readonly count?: number;
  readonly array?: ArrayModel;
  /** What every element should be, in the values language; undefined where the list is not the array's own. */
  readonly spec?: string;
}

export const partialFill: Check = {
  *array(unit, array) {
    const { name, element, count, kind, site, variable } = array;
    if (kind === 'vector' || kind === 'valarray' || kind === 'bitset' || (kind === 'c-array' && !array.dimensions[0].bound)) {
      return;
    }
    const own = bracedListOf(array);
    for (const { value: list, scope } of [
      ...(own ? [{ value: own, scope: site.scope }] : []),
      ...memberInitializers(unit, variable),
    ]) {
      const at = loneValueIn(unit, list);
      const spec = at && list === own ? (isScalar(element) ? unit.tokens.source(at) : `{${unit.tokens.source(at)}}`) : undefined;
      const report = at && reportFor(unit, { name, at, value: unit.valueOf(at, scope), element, count, array, spec });
      if (report) yield report;
    }
  },
  *initializer(unit, initialized) {
    const { trace, array } = initialized;
    const arrays = array ? [] : trace.lists.filter((list) => list.type.kind === 'array');
    // A short list in one row of a table is a ragged table, not a fill.
    for (const list of arrays.filter(
      (each) => each.reached === 1 && !each.isDesignated && !arrays.some((outer) => contains(outer, each.start - 1)),
    )) {
      const [at, size, element] = [trace.atOffset(list.offset), sizeOf(list.type), innermost(list.type)];
      if (!at || at.start !== list.start + 1) continue;
      const name = pathTo(initialized, list.offset, size);
      const report = reportFor(unit, {
        name,
        at,
        value: storedBy(unit, initialized, at),
        element,
        count: size / sizeOf(element),
      });
      // Among a struct's fields, `{-1}` often says that the list is empty or not used.
      if (report) yield { ...report, isHint: true };
    }
  },
};

/** The `x` of `{x}` or `{{x}}`. */
function loneValueIn(unit: Unit, list: Expression): Expression | undefined {
  const scanner = list.kind === 'list' ? new ListScanner(unit.tokens, list) : undefined;
  if (!scanner?.hasElement || scanner.end < scanner.limit - 1 || scanner.designators.length > 0) return undefined;
  return scanner.isList ? loneValueIn(unit, scanner.parse()) : scanner.parse();
}

function reportFor(unit: Unit, lone: Lone): Report | undefined {
  const { name, at, value, element, count, array, spec } = lone;
  if ((value?.kind !== 'integer' && value?.kind !== 'float') || Number(value.value) === 0 || (count ?? 2) < 2) return undefined;
  const usages = array ? usagesOf(unit, array) : [];
  const isCompared = usages.some((usage) => comparesWith(unit, usage, value));
  if ((!isScalar(element) && value.value !== -1n) || (!isCompared && isPrefix(unit, usages, element))) return undefined;
  // A short text of one chosen byte and its NULs.
  const isText =
    isCharacter(element) &&
    (count ?? Infinity) <= SHORT_TEXT &&
    usages.length > 0 &&
    usages.every(({ access, index }) => !index && (access === 'lend' || access === 'escape'));
  if (isText && !unit.tokens.source(at).startsWith("' ")) return undefined;
  const overwrite = usages.length > 0 ? fillOfStatement(unit, usages[0].visit)?.target : undefined;
  if (overwrite && overwrite.array === array && overwrite.offset === 0) return undefined;
  const isSeed = usages.some((usage) => isRecurrence(usage, usages)) && (value.value > 0 || !isCompared);
  const isMeant =
    isSentinel(unit, lone, value) || (value.value !== 1n && isCompared) || isReadAsUniform(unit, array, usages, value);
  const others = count === undefined ? 'others are' : count === 2 ? 'other is' : `other ${count - 1} are`;
  return {
    at,
    message: `Only the first element of ${quoted(name)} gets ${code(unit, at)}; the ${others} zero.`,
    isHint: isSeed || !isMeant || !(isCompared || reliesOnStartingValues(unit, lone, usages)),
    fixes: () => (array && spec ? writingFixes(unit, array, spec) : []),
  };
}

function isSentinel({ tokens }: Unit, { at, element, array, count }: Lone, { value }: NumberValue): boolean {
  const text = tokens.source(at);
  const integer = integerOf(element);
  if (isBool(element) || element.kind === 'pointer' || wordsOf(text).some((word) => SENTINEL_WORD.test(word))) return true;
  const isNamedByte = integer?.size === 1 && /^[a-z_]/i.test(text) && value > 0;
  if (isNamedByte || text.startsWith("'")) {
    return (
      (text === "' '" && array !== undefined && (count ?? Infinity) > 4) ||
      (text.startsWith("'") && (array?.dimensions.length ?? 1) > 1)
    );
  }
  return !(value > 0) || value === Infinity || value === integer?.max || isHuge(value);
}

/** What contest code writes for infinity: 1e9, 1e9 + 7, 999999, 0x3f3f3f3f, 1 << 30. */
function isHuge(value: number | bigint): boolean {
  return (
    value >= 99_999 &&
    (/^([12]0+\d?|9+|\de\+\d+)$/.test(String(value)) || /^((3f|7f)+|[37]?f+|[1248]0{7,})$/.test(value.toString(16)))
  );
}

/** `a[i] == value`, for an index that is not constant. */
function comparesWith(unit: Unit, usage: Usage, { value }: NumberValue): boolean {
  const parent = parentOf(usage, usage.depth);
  if (!usage.index || constantIndexOf(unit, usage) === 0 || parent?.kind !== 'binary' || !/^[=!]=$/.test(parent.operator)) {
    return false;
  }
  const other = unit.valueOf(contains(parent.left, usage.token) ? parent.right : parent.left, usage.visit.scope);
  return (other.kind === 'integer' || other.kind === 'float') && Number(other.value) === Number(value);
}

/** Whether the code goes on to set what follows the first element: `frame[1] = …`, `memcpy(frame + 1, …)`. */
function isPrefix(unit: Unit, usages: readonly Usage[], element: Type): boolean {
  const [first] = usages;
  const parent = first && parentOf(first);
  const step =
    parent?.kind === 'binary' && parent.operator === '+' ? integerValueOf(unit, parent.right, first.visit.scope) : undefined;
  const offset = first && (constantIndexOf(unit, first) ?? Number(step));
  const isShifted = first?.index?.kind === 'binary' && first.index.operator === '+';
  return (
    first !== undefined &&
    first.access !== 'read' &&
    (sizeOf(element) === 1 ? offset > 0 || isShifted : offset === 1 && first.access === 'escape')
  );
}

/**
 * Whether elements are read or tested before they can all have been set. Of an array that is only handed on nothing is known,
 * and its one value may be an end mark or a first channel, so only the values that nobody uses for those count.
 */
function reliesOnStartingValues(unit: Unit, { at }: Lone, usages: readonly Usage[]): boolean {
  const testsFirstAlone = (usage: Usage): boolean => constantIndexOf(unit, usage) === 0 && isOperandOfComparison(usage);
  if (unit.stream.isFromMacro(at.start - 1) || usages.some(testsFirstAlone)) return false;
  const isOnlyHandedOn = usages.every(({ index, access }) => !index && access !== 'read');
  if (isOnlyHandedOn) return usages.length === 0 || /^(true|- ?1|' ')$/i.test(unit.tokens.source(at));
  const isTested = (usage: Usage): boolean =>
    constantIndexOf(unit, usage) === undefined && (isOperandOfComparison(usage) || isTestedForZero(unit, usage));
  const [first] = usages;
  // Functions run in any order, so the order of their text tells only where one holds all the uses.
  const isInOneFunction = usages.every(({ visit }) => visit.function === first.visit.function);
  const isReadFirst = isInOneFunction && isRead(first) && constantIndexOf(unit, first) !== 0;
  return isReadFirst || usages.some(isTested);
}

function isOperandOfComparison(usage: Usage): boolean {
  const parent = parentOf(usage, usage.depth);
  return parent?.kind === 'binary' && COMPARISONS.has(parent.operator);
}

/** `a[i] = … a[i - 1] …`, or code that appends to what is there. */
function isRecurrence(usage: Usage, all: readonly Usage[]): boolean {
  if (!isWritten(usage)) return false;
  const readsEarlier = all.some(
    (other) => other.visit.statement === usage.visit.statement && other.access === 'read' && other.index?.kind === 'binary',
  );
  return readsEarlier || ((usage.index?.kind === 'unary' || usage.index?.kind === 'postfix') && usage.index.operator === '++');
}

/** Elements are read at any index before any is written, and no other code sees the array: each must start with the value. */
function isReadAsUniform(unit: Unit, array: ArrayModel | undefined, usages: readonly Usage[], { value }: NumberValue): boolean {
  const [first] = usages;
  if (!array || sizeOf(array.element) === 1 || Math.abs(Number(value)) <= 2 || !first?.index || first.access === 'write') {
    return false;
  }
  // A table that nothing writes may have only one entry so far, and a stack of states begins with one.
  const isLookUpTable = !usages.some(isWritten) && (array.isConst || !/^\d/.test(array.dimensions[0].text));
  return (
    !isLookUpTable &&
    array.element.kind !== 'enum' &&
    constantIndexOf(unit, first) === undefined &&
    usages.every((usage) => usage.index && usage.access !== 'escape')
  );
}

// The elements of a local array, of `new T[n]` and of `malloc` hold garbage until they are written. This reports the first read
// that no write can come before. Once the array's address has gone elsewhere, nothing is reported.
//
// ```c
// int count_digit(const char *text, int digit) {
//     int counts[10];
//     while (*text) counts[*text++ - '0']++;
//     return counts[digit];
// }
// ```
//
// ```c
// int count_digit(const char *text, int digit) {
//     int counts[10] = {0};
//     while (*text) counts[*text++ - '0']++;
//     return counts[digit];
// }
// ```
import { isGuessed } from '../../arrays/certainty';
import { Places } from '../../arrays/fills/places';
import { contentsAt } from '../../arrays/flow';
import { parentOf } from '../../arrays/flow/access';
import { calleeOf } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import { tokensSpelled } from '../../arrays/occurrences';
import type { Unit } from '../../arrays/unit';
import { usedAt } from '../../arrays/uses';
import { fixed } from '../../preprocess/spellings';
import { lineOf } from '../../present/places';
import { isSource } from '../../project/fileKinds';
import { signatureOf } from '../../syntax/declarators';
import { contains } from '../../syntax/walk';
import { outOfLineDefinitions } from '../../types/outOfLine';
import { isTriviallyConstructible } from '../../types/traits';
import { isScalar } from '../../types/type';
import { quoted } from '../../types/unknown';
import { enclosing, isRead, isSameCode, isWritten, partOf, usagesOf, type Usage } from '../../usage/mentions';
import type { Check } from '../rule';
import { editable, writingFixes } from '../support/fixes';
import { PRINTS, stringReaderOf } from '../support/stringUses';
import { code } from '../support/words';

const JUMPS = new Set(['goto', 'asm', '__asm__', '__asm', 'setjmp'].map(fixed));
const EXITS = new Set(['continue', 'return', 'break'].map(fixed));
/** Following the writes up to each read costs the square of this. */
const FOLLOWED_USES = 24;
/** In tokens, of a condition that is only the pointer. A longer statement with nothing around the name did not parse. */
const LONGEST_TEST = 5;
const LOOPS = new Set(['for', 'for-range', 'while', 'do']);

export const uninitializedRead: Check = {
  array(unit, array) {
    const { role } = array.variable;
    if ((role !== 'local' && (role !== 'field' || array.kind !== 'new')) || !startsUninitialized(array)) return undefined;
    const owner = unit.outline.at(array.token)?.parent?.statement;
    if (owner?.kind === 'for-range' && contains(owner.variable, array.token)) return undefined;
    const usages = elementUsagesOf(unit, array);
    const read = role === 'local' ? firstLocalRead(unit, array, usages) : firstMemberRead(unit, array, usages);
    if (
      !read ||
      isNamedInInactiveCode(unit, array) ||
      usages.some((usage) => usage.token <= read.token && mayBeGivenToMacro(usage))
    ) {
      return undefined;
    }
    // A class that never stores anything has a count of zero, too.
    const isUnfinished = role === 'field' && !usages.some(isWritten);
    const origin = lineOf(unit, array.initializer?.start ?? array.token);
    const subject = editable(unit, partOf(read)) ? code(unit, partOf(read)) : 'An element';
    return {
      at: partOf(read),
      message: `${subject} is read before anything is written to it: line ${origin} leaves ${quoted(array.name)} uninitialized.`,
      // A macro that sets one bit has to read the others, and may be used on each in turn.
      isHint: isUnfinished || (read.access === 'update' && unit.stream.isFromMacro(partOf(read).end - 1)),
      fixes: () => writingFixes(unit, array, '0').slice(0, 1),
    };
  },
};

function startsUninitialized({ kind, storage, initializer, element }: ArrayModel): boolean {
  const isBare =
    kind === 'new'
      ? initializer?.kind === 'new' && !initializer.initializer
      : kind === 'malloc'
        ? initializer?.kind === 'call' && initializer.items.length === 1
        : (kind === 'c-array' || kind === 'std-array') && storage === 'automatic' && !initializer;
  return isBare && !element.isVolatile && element.kind !== 'opaque' && isTriviallyConstructible(element);
}

/** A string function reads the elements, and `a[i] = a[i] + 1` is an update. */
function elementUsagesOf(unit: Unit, array: ArrayModel): Usage[] {
  const usages = usagesOf(unit, array).filter((usage) => !touchesOnlyPointer(unit, array, usage));
  return usages.map((usage, position) => {
    if (array.element.kind === 'integer' && stringReaderOf(unit, usage)) return { ...usage, access: 'read' };
    const sources =
      usage.access === 'write' ? usages.slice(position + 1, position + 4).filter(({ token }) => token < timeOf(usage)) : [];
    const isUpdate = sources.some(
      (read) =>
        isRead(read) && isSameCode(unit, partOf(read), partOf(usage)) && alwaysRuns(unit, read, usage.visit.statement.start),
    );
    return isUpdate ? { ...usage, access: 'update' } : usage;
  });
}

/** A name from a header that was not read may be a macro that assigns to its argument. */
function mayBeGivenToMacro(usage: Usage): boolean {
  const call = parentOf(usage, usage.depth);
  const name = call?.kind === 'call' && call.callee.kind === 'name' ? call.callee.name.last.text : undefined;
  return name !== undefined && !PRINTS.test(name) && usage.visit.scope.find(name, usage.token).length === 0;
}

/** The allocation itself, a test for null, `delete[]` or `free`. */
function touchesOnlyPointer(unit: Unit, { storage }: ArrayModel, usage: Usage): boolean {
  const parent = parentOf(usage);
  if (storage !== 'heap') return false;
  const { kind, start, end } = usage.visit.statement;
  if (!parent) return (kind === 'expression' && end - start <= LONGEST_TEST) || /^[({]$/.test(unit.tokens.text(usage.token + 1));
  if (parent.kind === 'assignment') {
    return (
      parent.operator === '=' && contains(parent.left, usage.token) && /new|alloc|0|null/i.test(unit.tokens.spelled(parent.right))
    );
  }
  if (parent.kind === 'call') return calleeOf(parent)?.name === 'free';
  return 'operator' in parent && /^(!|[=!]=|&&|\|\||delete.*)$/.test(parent.operator);
}

/** A write takes effect after the value that it stores is worked out, and the step of a `for` after its body. */
function timeOf(usage: Usage): number {
  const { statement } = usage.visit;
  if (statement.kind === 'for' && statement.step && contains(statement.step, usage.token)) return statement.end;
  return usage.access === 'write' ? (parentOf(usage, usage.depth)?.end ?? usage.token) : usage.token;
}

function firstLocalRead(unit: Unit, array: ArrayModel, usages: readonly Usage[]): Usage | undefined {
  const owner = unit.outline.at(array.token)?.function;
  const body = owner?.declarator.body?.block;
  if (
    !body ||
    unit.tokens.find(body, JUMPS) >= 0 ||
    isGuessed(unit, body) ||
    usages.some((usage) => usage.visit.function !== owner)
  ) {
    return undefined;
  }
  const [first] = usages.toSorted((a, b) => timeOf(a) - timeOf(b));
  if (!first || !isRead(first)) {
    return usages.length <= FOLLOWED_USES ? usages.find((usage) => readsUnwrittenElement(unit, array, usage)) : undefined;
  }
  // In a loop, an earlier round may have written what a later one reads.
  const loop = enclosing(first.visit).findLast(
    ({ statement }) =>
      LOOPS.has(statement.kind) &&
      !contains(statement, array.token) &&
      usages.some((usage) => !isRead(usage) && contains(statement, usage.token)),
  );
  return !loop || alwaysRuns(unit, first, loop.statement.start) ? first : undefined;
}

/** A constant subscript that the writes before it, followed one by one, have left out. */
function readsUnwrittenElement(unit: Unit, array: ArrayModel, usage: Usage): boolean {
  const place = isRead(usage) && isScalar(array.element) ? new Places(unit, usage.visit.scope).object(partOf(usage)) : undefined;
  if (place?.offset === undefined || place.type.kind === 'array' || place.offset < 0 || place.offset >= (place.size ?? 0)) {
    return false;
  }
  const before = contentsAt(unit, array, usage.token);
  return before?.isCurrent === true && before.contents.stateOfBytes(place.offset, 1) === 'uninitialized';
}

/** Whether a use runs whenever the loop body or block that begins at a token does. */
function alwaysRuns(unit: Unit, { path, visit, token }: Usage, from: number): boolean {
  const isOptional = path.some(
    (each) =>
      (each.kind === 'conditional' && !contains(each.condition, token)) ||
      (each.kind === 'binary' && /^(&&|\|\|)$/.test(each.operator) && contains(each.right, token)),
  );
  const isNested = enclosing(visit).some(
    ({ statement }) =>
      statement.start > from && statement.kind !== 'block' && !(statement.kind === 'if' && contains(statement.condition, token)),
  );
  return (
    !isOptional &&
    !isNested &&
    visit.statement.kind !== 'for' &&
    unit.tokens.find({ start: from, end: visit.statement.start }, EXITS) < 0
  );
}

/** Methods run in any order, so every write must come after a read of the same element in its own function. */
function firstMemberRead(unit: Unit, array: ArrayModel, usages: readonly Usage[]): Usage | undefined {
  if (!isWhollyVisible(unit, array) || usages.some(({ access }) => access === 'escape' || access === 'lend')) return undefined;
  const readBefore = (write: Usage): Usage | undefined =>
    usages.find((read) => {
      const block = write.visit.parent?.statement;
      const isSameElement = isSameCode(unit, partOf(read), partOf(write));
      return (
        isRead(read) &&
        isSameElement &&
        block?.kind === 'block' &&
        contains(block, read.token) &&
        read.token < timeOf(write) &&
        alwaysRuns(unit, read, block.start)
      );
    });
  const earlier = usages.filter(({ access }) => access === 'write').map(readBefore);
  return earlier.includes(undefined) ? undefined : (earlier[0] ?? usages.find(isRead));
}

/** Whether all the code that can name a member is in this file. */
function isWhollyVisible(unit: Unit, { variable, token }: ArrayModel): boolean {
  const { record } = variable.scope;
  const mentions = [...tokensSpelled(unit, unit.stream.ids[token], unit.stream.mainSpans)];
  const isUnresolved = (mention: number): boolean => /^(\.|->)$/.test(unit.tokens.text(mention - 1)) && !usedAt(unit, mention);
  if (!record?.syntax || mentions.some(isUnresolved)) return false;
  if (unit.isInMain(token) && isSource(unit.path)) return true;
  const isPrivate =
    record.fields().some((field) => field.variable === variable && !field.isPublic) &&
    !/\b(friend|protected)\b/.test(unit.tokens.spelled(record.syntax));
  const methods = (record.syntax.members ?? []).flatMap((member) =>
    member.kind === 'simple' ? member.declarators.filter(signatureOf) : [],
  );
  return (
    isPrivate &&
    methods.every(({ body, definedAs, name }) =>
      body
        ? unit.isInMain(body.block.start) || !unit.tokens.spelled(body.block).includes(variable.name)
        : definedAs !== undefined || outOfLineDefinitions(name?.last.text ?? '', variable.scope).length > 0,
    )
  );
}

function isNamedInInactiveCode({ stream, text }: Unit, { name, token }: ArrayModel): boolean {
  const declared = stream.siteOf(token).start;
  return stream.inactiveRegions.some(({ start, end }) => end > declared && text.slice(start, end).split(/\W+/).includes(name));
}

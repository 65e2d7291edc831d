// `memset`, `bzero` and `memcpy` count bytes. `wmemset`, `std::fill_n` and iterators count elements. This reports one given
// for the other, and any fill, copy or counted loop that runs past the end of an array or a row. A fill of a part that is measured
// properly is left alone, and one that seems meant to cover several members of a struct is a hint.
//
// ```c
// #include <string.h>
// int counts[64];
// void reset(void) { memset(counts, 0, 64); }
// ```
//
// ```c
// #include <string.h>
// int counts[64];
// void reset(void) { memset(counts, 0, sizeof counts); }
// ```
import { restsOnGuess, restsOnGuessedLayout } from '../../arrays/certainty';
import type { Fill } from '../../arrays/fills';
import { Places, type Place } from '../../arrays/fills/places';
import { asSizeof, calleeOf, factorsOf, integerValueOf, withoutCasts } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import { asOperand } from '../../generate/text/layout';
import { counted } from '../../present/layoutText';
import type { Expression } from '../../syntax/tree';
import { isScalar, sizeOf } from '../../types/type';
import { admitsItsLimit } from '../../usage/limits';
import { isSameCode, loopLimitOf, subscriptsOf } from '../../usage/mentions';
import { fillingLoopOf, overrunsIn } from '../../usage/overruns';
import type { Check, Fix, Report } from '../rule';
import { boundFixes } from '../support/boundFixes';
import { editable, replacement } from '../support/fixes';
import { hasSizeof, isSwapped } from '../support/sizes';
import { code, declarationOf, subscriptText, tableName, typeName } from '../support/words';

export const fillSize: Check = {
  fill(unit, fill) {
    if (fill.target.element.kind === 'void' || isSwapped(unit, fill)) return undefined;
    const source = fill.kind === 'memcpy' && fill.value ? new Places(unit, fill.visit.scope).pointer(fill.value) : undefined;
    const overrun = pastTheEnd(unit, fill, fill.target, 'writes') ?? (source && pastTheEnd(unit, fill, source, 'reads'));
    if (!overrun && fill.last) return bytesToEnd(unit, fill, fill.last);
    if (overrun || !fill.size || sizeOf(fill.target.element) === 1) return overrun;
    return countsBytes(fill) ? elementsForBytes(unit, fill, fill.size, source) : bytesForElements(unit, fill, fill.size);
  },
  *function(unit, body) {
    for (const overrun of overrunsIn(unit, body)) {
      const loop = fillingLoopOf(unit, overrun);
      if (!loop) continue;
      const { access, index, witness } = overrun;
      const [counter, name] = [subscriptText(unit, access), tableName(unit, access.table)];
      const limit = witness!.limit && admitsItsLimit(witness!) ? code(unit, witness!.limit) : undefined;
      const length = index === undefined ? limit : access.table.length.low;
      yield {
        at: loop,
        message:
          index! < 0
            ? `This writes before the start: ${counter} can be ${index}.`
            : `This writes past the end: ${counter} reaches ${length === undefined ? `the length of ${name}` : `${index ?? length}, but ${name} has ${length} elements`}.`,
        isHint: !overrun.isConclusive,
        related: declarationOf(access.table),
        fixes: () => boundFixes(unit, overrun),
      };
    }
  },
};

function countsBytes({ kind }: Fill): boolean {
  return kind === 'memset' || kind === 'bzero' || kind === 'memcpy';
}

function pastTheEnd(unit: Unit, fill: Fill, place: Place, verb: string): Report | undefined {
  const { array, offset, size, element, named } = place;
  if (!array || offset === undefined || size === undefined || !fill.length || offset + fill.length <= size) return undefined;
  if (restsOnGuess(unit, array) || (array.storage === 'member' && mayBeSpilledOnPurpose(unit, fill, place))) return undefined;
  if (array.elementBits === 1 || (countsBytes(fill) && restsOnGuessedLayout(unit, array))) return undefined;
  const [stride, noun] = countsBytes(fill) ? [1, 'byte'] : [sizeOf(element), 'element'];
  const room = offset === 0 ? `has ${size / stride}` : `has ${Math.max(0, size - offset) / stride} from there on`;
  const isInBytes = !countsBytes(fill) && stride > 1 && fill.length === size * stride;
  return {
    at: fill.size ?? fill.last ?? { start: fill.token, end: unit.tokens.after(fill.token + 1) },
    message: `This ${verb} ${counted(fill.length / stride, noun)}, but ${code(unit, named)} ${room}.${isInBytes ? ' The count is in elements, not bytes.' : ''}`,
    isHint: countsBytes(fill) && array.storage === 'member' && mayCoverNeighbours(unit, fill, place, verb),
    fixes: () => [verb === 'writes' && fill.kind !== 'memcpy' ? wholeArrayFix(unit, fill) : undefined],
  };
}

/** Neighbouring members are often read or written in one go, and so are the next structs of an array. */
function mayCoverNeighbours(unit: Unit, fill: Fill, place: Place, verb: string): boolean {
  const { named, isAliased, offset = 0, size = 0 } = place;
  const isInArrayOfStructs = isAliased || unit.tokens.spelled(named).includes('[');
  const reachesNextStruct = isInArrayOfStructs && offset + (fill.length ?? 0) > 2 * size;
  const readsSeveral = verb === 'reads' && (fill.length ?? 0) >= 2 * size;
  return reachesNextStruct || readsSeveral || (offset === 0 && endsWithMember(fill, place));
}

function endsWithMember({ length = 0 }: Fill, { array }: Place): boolean {
  const layout = array?.variable.scope.record?.layout();
  const start = layout?.fields.find(({ variable }) => variable === array?.variable)?.offset;
  const end = (start ?? NaN) + length;
  return (
    layout !== undefined && (end === layout.size || layout.fields.some((field) => field.offset + sizeOf(field.type) === end))
  );
}

/** A struct's last member may be allocated longer than it is declared, and a first member may stand for the whole struct. */
function mayBeSpilledOnPurpose(unit: Unit, fill: Fill, { array, named, isAliased, size = 0 }: Place): boolean {
  const record = array?.variable.scope.record;
  const isLast = record?.fields().at(-1)?.variable === array?.variable;
  const isTail =
    isLast &&
    ((array?.count ?? 0) <= 1 ||
      (named.kind === 'member' && named.isArrow && named.object.kind !== 'this' && fill.kind === 'memcpy'));
  const isSpan =
    fill.size !== undefined &&
    hasSizeof(unit, fill.size) &&
    withoutCasts(fill.size).kind === 'binary' &&
    factorsOf(fill.size).length === 1;
  const isWholeRecord =
    countsBytes(fill) && record?.layout().fields[0]?.variable === array?.variable && record?.layout().size === fill.length;
  const isMeasuredByOffsets = fill.size !== undefined && unit.tokens.spelled(fill.size).includes('offsetof');
  const coversLaterMembers = isMeasuredByOffsets || (isAliased && (fill.length ?? 0) > 8 * size);
  return isTail || coversLaterMembers || isSpan || isWholeRecord || record?.keyword === 'union';
}

function elementsForBytes(unit: Unit, fill: Fill, size: Expression, source: Place | undefined): Report | undefined {
  const { target, length, name } = fill;
  const stride = sizeOf(target.element);
  // Bytes copied into wider elements, and a whole source, are measured rightly.
  if (
    fill.kind === 'memcpy' &&
    (!source || sizeOf(source.element) !== stride || (length !== undefined && length === source.size))
  ) {
    return undefined;
  }
  const isSeenAsBytes = target.isAliased === true && sizeOf(target.type) === 1;
  if (isSeenAsBytes) return undefined;
  const isCount = isElementCount(unit, fill, size, target) || (source !== undefined && isElementCount(unit, fill, size, source));
  if (!isCount && !hasWrongElementSize(unit, fill, size)) return undefined;
  const total = target.size === undefined ? '' : ` of ${target.size / stride}`;
  const effect =
    length === undefined ? `only 1/${stride} of the elements` : `only ${Math.floor(length / stride)}${total} elements`;
  const reason = isCount
    ? `${code(unit, size)} counts elements, but \`${name}\` takes bytes`
    : `Each ${typeName(target.element)} has ${stride} bytes`;
  const scaled = `${asOperand(unit.tokens.source(size))} * sizeof(${typeName(target.element).slice(1, -1)})`;
  const coversAll = !isCount || (length !== undefined && length * stride === target.size);
  return {
    at: size,
    message: `${reason}, so this sets ${effect}.`,
    fixes: () => [
      (coversAll ? wholeArrayFix(unit, fill) : undefined) ??
        (isCount && /^[\w :*()]+$/.test(scaled)
          ? replacement(unit, `Change the size to ${scaled}`, [[size, scaled]])
          : undefined),
    ],
  };
}

function isElementCount(
  unit: Unit,
  fill: Fill,
  size: Expression,
  { array, element, named, size: bytes, offset }: Place,
): boolean {
  const [expression, stride] = [withoutCasts(size), sizeOf(element)];
  const isQuotient =
    expression.kind === 'binary' && expression.operator === '/' && asSizeof(expression.left) && asSizeof(expression.right);
  if (hasSizeof(unit, size) && !isQuotient) return false;
  const factors = factorsOf(size).map((factor) => unit.tokens.source(withoutCasts(factor)));
  const lengths = array?.dimensions.flatMap(({ text }) => text.split('*').map((factor) => factor.trim()));
  if (offset === 0 && factors.toSorted().join() === lengths?.sort().join()) return true;
  if (factors.length > 1 && factors.includes(String(stride))) return false;
  if (
    expression.kind === 'name' &&
    isNamedAsElements(expression.name.last.text) &&
    fill.target.type === element &&
    isScalar(element)
  ) {
    return true;
  }
  const callee = expression.kind === 'call' ? calleeOf(expression) : undefined;
  if (callee?.name === 'size' && callee.object) return isSameCode(unit, callee.object, named);
  if (array && bytes !== undefined && offset !== undefined && fill.length !== undefined) {
    const isTorn =
      fill.kind !== 'memcpy' &&
      isScalar(element) &&
      element.kind !== 'pointer' &&
      fill.length % stride !== 0 &&
      fill.length > stride &&
      fill.length < bytes - offset - stride &&
      fill.target.type === element;
    // A bare number of bytes may equal the elements that are left by chance.
    const isRest = fill.length * stride === bytes - offset && (offset === 0 || !/^\d+$/.test(unit.tokens.source(size)));
    if (isRest || isTorn) return true;
  }
  const isRow =
    fill.call !== undefined && withoutCasts(fill.call.items[0]).kind === 'index' && (array?.dimensions.length ?? 0) > 1;
  if (isRow && fill.length !== undefined && fill.length === array?.dimensions.at(-1)?.length) return true;
  const isCastToBytes = fill.call?.items[0].kind === 'cast';
  return fill.target.type.kind !== 'array' && !isCastToBytes && isLoopLimit(unit, fill, named, expression);
}

/** `num_elements` and `sampleCount`, but not `sample_size`. */
function isNamedAsElements(name: string): boolean {
  return /(^n|num|count)/i.test(name) && /elem|items|entries|sample|memb/i.test(name) && !/byte|size|len/i.test(name);
}

/** Whether the function goes over the elements up to `n`, for a size of `n` or `n + 1`. */
function isLoopLimit(unit: Unit, { visit }: Fill, named: Expression, size: Expression): boolean {
  const count = size.kind === 'binary' && size.operator === '+' && size.right.kind === 'number' ? size.left : size;
  const limits = [...subscriptsOf(unit, named, visit)].flatMap((subscript) =>
    ['<', '<='].map((operator) => loopLimitOf(unit, subscript, operator)),
  );
  return count.kind !== 'number' && limits.some((limit) => limit && isSameCode(unit, limit, count));
}

/** `n * sizeof(short)` or `n * 2` for `n` wider elements, or the size of one element for a whole array of numbers. */
function hasWrongElementSize(unit: Unit, fill: Fill, size: Expression): boolean {
  const { target, length, kind, call, visit } = fill;
  const { array, element, named, offset } = target;
  const bytes = target.size === undefined ? undefined : target.size - (offset ?? 0);
  const [factors, stride] = [factorsOf(size), sizeOf(element)];
  const valueOf = (factor: Expression): number => Number(integerValueOf(unit, factor, visit.scope));
  const isWidth = (factor: Expression): boolean =>
    asSizeof(factor) !== undefined || (factors.length > 1 && [2, 4, 8].includes(valueOf(factor)));
  const isRest =
    offset !== undefined && length !== undefined && bytes !== undefined && factors.length > 1 && hasSizeof(unit, size);
  if (!call || (offset !== 0 && !isRest) || (length !== undefined && bytes !== undefined && length >= bytes)) return false;
  if (factors.length === 1) {
    const isOneElement = isWidth(size) && kind !== 'memcpy' && length === stride && bytes !== undefined && isScalar(element);
    return isOneElement && array?.kind === 'c-array' && isSameCode(unit, call.items[0], named);
  }
  // A factor that is the right width shows that the others count something else.
  if (
    factors.some(
      (factor) =>
        isWidth(factor) && valueOf(factor) === stride && (asSizeof(factor) || (factors.length === 2 && bytes === undefined)),
    )
  ) {
    return false;
  }
  return factors.some((width) => {
    if (
      !isWidth(width) ||
      valueOf(width) >= stride ||
      (target.type !== element && target.type.kind !== 'array' && !asSizeof(width))
    ) {
      return false;
    }
    if (length !== undefined && bytes !== undefined) {
      return length / valueOf(width) === bytes / stride && (kind !== 'memcpy' || !asSizeof(width) || isScalar(element));
    }
    const [count, ...more] = factors.filter((factor) => factor !== width).map(withoutCasts);
    const isItsLength = array?.dimensions.length === 1 && array.dimensions[0].text === unit.tokens.source(count);
    return more.length === 0 && valueOf(width) > 1 && isScalar(element) && (isItsLength || isLoopLimit(unit, fill, named, count));
  });
}

function bytesForElements(unit: Unit, fill: Fill, size: Expression): Report | undefined {
  const stride = BigInt(sizeOf(fill.target.element));
  const factors = factorsOf(size);
  const measure = factors.find((factor) => asSizeof(factor) && integerValueOf(unit, factor, fill.visit.scope) === stride);
  const count = factors.find((factor) => factor !== measure);
  if (!measure || !count || factors.length !== 2 || !editable(unit, count)) return undefined;
  return {
    at: size,
    message: `${code(unit, size)} counts bytes, but \`${fill.name}\` takes elements, so this writes ${stride} times too many.`,
    fixes: () => [replacement(unit, `Change the count to ${unit.tokens.source(count)}`, [[size, unit.tokens.source(count)]])],
  };
}

/** `std::fill(a, a + sizeof a, x)`, where the length is decided at run time. */
function bytesToEnd(unit: Unit, { target: { named, type, array }, name }: Fill, last: Expression): Report | undefined {
  const size =
    last.kind === 'binary' && last.operator === '+' && isSameCode(unit, last.left, named) ? asSizeof(last.right) : undefined;
  if (
    array?.kind !== 'c-array' ||
    !size?.operands[0] ||
    !isSameCode(unit, size.operands[0].asExpression, named) ||
    sizeOf(type) === 1
  ) {
    return undefined;
  }
  return {
    at: last,
    message: `${code(unit, size)} counts bytes, but \`${name}\` goes by elements, so this writes ${sizeOf(type)} times too many.`,
  };
}

function wholeArrayFix(unit: Unit, fill: Fill): Fix | undefined {
  const {
    target: { array, named, offset, size, type, isAliased },
    call,
  } = fill;
  const argument = fill.size ?? fill.last;
  if (
    !array ||
    !call ||
    !argument ||
    offset !== 0 ||
    size === undefined ||
    !editable(unit, named) ||
    !editable(unit, call.items[0])
  ) {
    return undefined;
  }
  const isMeasurable = !isAliased && (array.kind === 'c-array' || array.kind === 'std-array');
  const [name, first] = [named, call.items[0]].map((each) => unit.tokens.source(each));
  if (countsBytes(fill)) {
    return isMeasurable ? replacement(unit, `Change the size to sizeof ${name}`, [[argument, `sizeof ${name}`]]) : undefined;
  }
  const count =
    isMeasurable && array.kind === 'c-array'
      ? `sizeof ${name} / sizeof(${typeName(type).slice(1, -1)})`
      : String(size / sizeOf(type));
  const text = fill.last ? `${first} + ${count}` : count;
  return replacement(unit, `Stop at the end of ${name}`, [[argument, text]]);
}

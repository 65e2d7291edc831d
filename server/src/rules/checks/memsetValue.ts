// `memset` sets bytes, not elements. An element wider than a byte gets the low byte of the value in each of its bytes.
// Nothing is reported where that is the value given (0, or -1 on integers), for the "infinity" bytes such as 0x3f and 0x7f,
// or for poison bytes such as 0xA5 and 0xCC. It is a hint where the result serves as well: as a flag, as a bound that others
// are only ordered against, or as a NaN that the code tests for.
//
// ```cpp
// #include <algorithm>
// #include <cstring>
// #include <iterator>
// int chain[100];
// void reset() { memset(chain, 1, sizeof chain); }
// ```
//
// ```cpp
// #include <algorithm>
// #include <cstring>
// #include <iterator>
// int chain[100];
// void reset() { std::fill(std::begin(chain), std::end(chain), 1); }
// ```
import { wordsOf } from '../../arrays/enums';
import type { Fill } from '../../arrays/fills';
import { calleeOf, withoutCasts } from '../../arrays/flow/expressions';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { readScalar } from '../../evaluate/memory/encoding';
import { ByteState, cellOf, Memory } from '../../evaluate/memory/memory';
import type { FloatValue, IntegerValue, Scalar } from '../../evaluate/value';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { integerOf, isBool, sizeOf } from '../../types/type';
import { isRead, isTestedForZero, usagesOf } from '../../usage/mentions';
import type { Check, Report } from '../rule';
import { refillFixes } from '../support/fixes';
import { isSwapped } from '../support/sizes';
import { code, numberText, typeName } from '../support/words';

const INFINITY_BYTES = [0x1f, 0x3f, 0x7f, 0x80, 0x81, 0xc0, 0xc1, 0xcf, 0xff];
const POISON_BYTES = [0x55, 0x5a, 0xa5, 0xaa, 0xab, 0xba, 0xbb, 0xcc, 0xcd, 0xdb, 0xdd, 0xde, 0xee, 0xef, 0xfd, 0xfe];
const LARGE = 16;
const BYTE_WORD = /^(byte|pattern|poison|c|ch|char|mask|junk|fill)$/i;
/** Tests that tell a NaN from a number, as one for -1 would not. */
const TEST_FOR_NAN = /isnan|\b(\w+) ?[=!]= ?\1\b|> ?-[\d.]|>= ?0\b/;

type Verdict = Pick<Report, 'message' | 'isHint'> | undefined;

export const memsetValue: Check = {
  fill(unit, fill) {
    const {
      value,
      target: { element, array, type },
      length,
    } = fill;
    const isNumeric = element.kind === 'integer' || element.kind === 'float' || element.kind === 'enum';
    if (fill.kind !== 'memset' || !value || !isNumeric || (length ?? Infinity) < sizeOf(element) || isSwapped(unit, fill)) {
      return undefined;
    }
    // A pointer that is cast to bytes is meant as bytes.
    if (!array && type.kind === 'integer' && type.size < sizeOf(element)) return undefined;
    const verdict = judge(unit, fill, value);
    return (
      verdict && {
        ...verdict,
        at: value,
        fixes: () => (sizeOf(element) > 1 ? refillFixes(unit, fill, unit.tokens.source(value)) : []),
      }
    );
  },
};

function judge(unit: Unit, fill: Fill, written: Expression): Verdict {
  const given = unit.valueOf(written, fill.visit.scope);
  if (given.kind === 'integer' || given.kind === 'float') return judgeConstant(unit, fill, written, given);
  const value = withoutParentheses(written);
  if (value.kind === 'conditional') {
    return (value.whenTrue && judge(unit, fill, value.whenTrue)) ?? judge(unit, fill, value.whenFalse);
  }
  const { element } = fill.target;
  if (given.kind !== 'unknown' || given.why.cause !== 'runtime' || sizeOf(element) === 1 || isMeantAsByte(unit, value, given)) {
    return undefined;
  }
  return {
    message: `\`memset\` repeats the low byte of ${code(unit, value)} in every byte, so no ${typeName(element)} gets that value.`,
    // What the function works out itself may have been made a byte, or a word of equal bytes, for this.
    isHint: element.kind !== 'float' && !isFromCaller(unit, fill, value),
  };
}

function isFromCaller({ tokens, outline }: Unit, { visit }: Fill, value: Expression): boolean {
  const parameters = visit.function ? outline.parametersOf(visit.function) : [];
  return value.kind === 'member' || parameters.some(({ name }) => name === tokens.spelled(value));
}

function isMeantAsByte(unit: Unit, value: Expression, { type }: Scalar): boolean {
  if (type.kind === 'float') return false;
  const isMask = (value.kind === 'binary' && value.operator === '&') || (value.kind === 'unary' && value.operator === '-');
  const isNamedSo =
    wordsOf(unit.tokens.source(value)).every((word) => BYTE_WORD.test(word)) ||
    /byte|pattern|poison/i.test(unit.tokens.source(value));
  return !integerOf(type) || (sizeOf(type) === 1 && !isBool(type)) || isMask || isNamedSo;
}

function judgeConstant(
  unit: Unit,
  { target: { element, array } }: Fill,
  written: Expression,
  given: IntegerValue | FloatValue,
): Verdict {
  const number = Number(given.value);
  const intent = given.kind === 'integer' ? given.value : Math.abs(number) < 2 ** 31 ? BigInt(Math.trunc(number)) : undefined;
  if (intent === undefined) return { message: `\`memset\` takes a byte, so no element becomes ${numberText(given)}.` };
  const [byte, size] = [Number(BigInt.asUintN(8, intent)), sizeOf(element)];
  const result = readScalar(new Memory(size, cellOf(ByteState.Written, byte)), 0, element, unit.configuration.target);
  if (result.kind !== 'integer' && result.kind !== 'float') return undefined;
  const isByte = given.kind === 'integer' && number >= -128 && number <= 255;
  const width = sizeOf(given.type);
  const isAllOnes = result.kind === 'integer' && BigInt.asIntN(8 * width, intent) === -1n && (number < 0 || width >= size);
  if (result.value === given.value || number === 0 || isAllOnes || (size === 1 && (isByte || isBool(element)))) return undefined;
  const isHex = /0x/i.test(unit.tokens.spelled(written));
  const isCharacter = withoutCasts(written).kind === 'character';
  if (isByte && !isCharacter && isIdiom(byte, number, result, isHex || withoutCasts(written).kind === 'name')) return undefined;
  // The file spells out the value that results, so its author knows it.
  if (
    isByte &&
    isHex &&
    result.kind === 'integer' &&
    size > 1 &&
    new RegExp(`0x${result.value.toString(16)}(?![\\da-f])`, 'i').test(unit.text)
  ) {
    return undefined;
  }
  // The same byte throughout, as in 0x3f3f3f3f, shows that the author knows what `memset` does.
  const isRepeated = !isByte && result.kind === 'integer' && /^(..)\1{3,}$/.test(intent.toString(16));
  const staysTrue = number === 1 && (/bool/i.test(element.alias ?? '') || (array !== undefined && holdsFlags(unit, array)));
  // Contest code marks an entry as not yet computed with a NaN, on purpose.
  const isMarkedNaN = Number.isNaN(Number(result.value)) && TEST_FOR_NAN.test(unit.text);
  const isLargeByte = isByte && isHex && byte >= 0x10;
  const growsFurther = !isCharacter && Number(result.value) / number > 1 && (isHex || Math.abs(number) >= LARGE);
  const mayBeInfinity = result.kind === 'integer' && (isLargeByte || (growsFurther && servesAsInfinity(unit, array)));
  const isHint = isRepeated || staysTrue || isMarkedNaN || mayBeInfinity;
  return {
    message: `Every element becomes ${numberText(result)}, not ${numberText(given)}: \`memset\` sets each byte to 0x${byte.toString(16).padStart(2, '0')}.`,
    isHint,
  };
}

/** Its elements are bounds that others are ordered against, and none is tested for one value. */
function servesAsInfinity(unit: Unit, array: ArrayModel | undefined): boolean {
  const operations = (array ? usagesOf(unit, array) : []).flatMap(({ path, depth }) =>
    path
      .slice(0, depth)
      .map((each) => (each.kind === 'binary' ? each.operator : each.kind === 'call' ? calleeOf(each)?.name : '')),
  );
  return (
    operations.some((each) => /^([<>]=?|min|max)$/i.test(each ?? '')) && !operations.some((each) => /^[=!]=$/.test(each ?? ''))
  );
}

function holdsFlags(unit: Unit, array: ArrayModel): boolean {
  const reads = usagesOf(unit, array).filter(isRead);
  return reads.length > 0 && reads.every((usage) => isTestedForZero(unit, usage));
}

function isIdiom(byte: number, number: number, result: IntegerValue | FloatValue, mayBePoison: boolean): boolean {
  if (number > 0 && mayBePoison && POISON_BYTES.includes(byte)) return true;
  return result.kind === 'integer'
    ? INFINITY_BYTES.includes(byte) && number !== 31
    : number === 0xff || (Math.abs(result.value) > 1e9 && (mayBePoison || byte === 0x7f));
}

// Counting, moving and gathering bits: the compilers' built-ins, and the intrinsics of x86 and Microsoft.
import { sizeOf } from '../../types/type';
import { Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { pointee, write } from '../memory/access';
import { convertScalar, wrap } from '../numbers/conversions';
import { integer, unknownValue, type Scalar } from '../value';
import type { Procedure, ScalarFunction } from './index';

/** Undefined where the result is. */
type OnBits = (bits: number, ...values: bigint[]) => bigint | number | undefined;

const WORD = 0xffffffffn;

function ones(value: bigint): number {
  let count = 0;
  for (; value !== 0n; value >>= 32n) for (let word = Number(value & WORD) | 0; word !== 0; word &= word - 1) count++;
  return count;
}

function highestBit(value: bigint): number {
  return value > WORD ? 32 + highestBit(value >> 32n) : 31 - Math.clz32(Number(value));
}

const leadingZeros: OnBits = (bits, value) => bits - 1 - highestBit(value);
const trailingZeros = (bits: number, value: bigint): number => (value === 0n ? bits : highestBit(value & -value));
const unlessZero =
  (count: OnBits): OnBits =>
  (bits, value, fallback?: bigint) =>
    value === 0n ? fallback : count(bits, value);
const rotateLeft: OnBits = (bits, value, by) => (value << (by % BigInt(bits))) | (value >> (BigInt(bits) - (by % BigInt(bits))));
const rotateRight: OnBits = (bits, value, by) => rotateLeft(bits, value, BigInt(bits) - (by % BigInt(bits)));

/** Reverses the order of the groups of `width` bits. */
function reversing(width: bigint): OnBits {
  return (bits, value) => {
    let result = 0n;
    for (let done = 0n; done < bits; done += width) result = (result << width) | ((value >> done) & ((1n << width) - 1n));
    return result;
  };
}

/** Between the low bits of one number and the bits of another that a mask picks. It works on words, since tables call it often. */
function throughMask(deposits: boolean): OnBits {
  const inWord = (value: number, mask: number): number => {
    let result = 0;
    for (let bit = 1; mask !== 0; bit <<= 1, mask &= mask - 1) {
      if (value & (deposits ? bit : mask & -mask)) result |= deposits ? mask & -mask : bit;
    }
    return result >>> 0;
  };
  return (_, value, mask) => {
    const lowCount = BigInt(ones(mask & WORD));
    const [from, to] = deposits ? [lowCount, 32n] : [32n, lowCount];
    const low = inWord(Number(value & WORD), Number(mask & WORD) | 0);
    return BigInt(low) | (BigInt(inWord(Number((value >> from) & WORD), Number(mask >> 32n) | 0)) << to);
  };
}

/** @param width Of its operands: bits, the name of a type, or undefined for that of the first. */
function onUnsigned(width: number | string | undefined, count: number, gives: 'int' | 'same', compute: OnBits): ScalarFunction {
  return (machine, ...given) => {
    const { types } = machine;
    if (given.length < count) throw new Unknown('A built-in function is given too few arguments.', 'invalid');
    const bits = typeof width === 'string' ? types.integer(width).bits : (width ?? 8 * sizeOf(given[0].type));
    const type =
      typeof width === 'string' ? types.integer(width) : types.integers.find((each) => each.bits === bits && !each.isSigned)!;
    const resultType = gives === 'int' ? types.int : type;
    const values = given.map((each) => convertScalar(machine, each, type));
    const result = values.every((each) => each.kind === 'integer')
      ? compute(bits, ...values.map(({ value }) => value))
      : undefined;
    if (result !== undefined) return integer(resultType, wrap(BigInt(result), resultType));
    const why = values.find((each) => each.kind === 'unknown')?.why.derived;
    return unknownValue(why ?? new Unknown('Counting the zeros of 0 or of an address has no defined result.'), resultType);
  };
}

const COUNTS: Record<string, OnBits> = {
  popcount: (_, value) => ones(value),
  parity: (_, value) => ones(value) % 2,
  clz: unlessZero(leadingZeros),
  ctz: unlessZero(trailingZeros),
  ffs: (bits, value) => (value === 0n ? 0 : trailingZeros(bits, value) + 1),
};
const SUFFIXES = { '': 'unsigned int', 'l': 'unsigned long', 'll': 'unsigned long long', 'g': undefined };

/** `#` stands for the width. Then come the widths, how many operands it takes, and what it gives. */
const BY_WIDTH: readonly (readonly [
  names: string,
  widths: readonly number[],
  count: number,
  gives: 'int' | 'same',
  compute: OnBits,
])[] = [
  ['__builtin_bswap#', [16, 32, 64], 1, 'same', reversing(8n)],
  ['__builtin_bitreverse#', [8, 16, 32, 64], 1, 'same', reversing(1n)],
  ['__builtin_rotateleft#', [8, 16, 32, 64], 2, 'same', rotateLeft],
  ['__builtin_rotateright#', [8, 16, 32, 64], 2, 'same', rotateRight],
  ['_pdep_u#', [32, 64], 2, 'same', throughMask(true)],
  ['_pext_u#', [32, 64], 2, 'same', throughMask(false)],
  ['_tzcnt_u#', [32, 64], 1, 'same', trailingZeros],
  ['_lzcnt_u#', [32, 64], 1, 'same', leadingZeros],
  ['_blsr_u#', [32, 64], 1, 'same', (_, value) => value & (value - 1n)],
  ['_blsi_u#', [32, 64], 1, 'same', (_, value) => value & -value],
  ['_blsmsk_u#', [32, 64], 1, 'same', (_, value) => value ^ (value - 1n)],
  ['_andn_u#', [32, 64], 2, 'same', (_, a, b) => ~a & b],
  ['_bzhi_u#', [32, 64], 2, 'same', (_, value, index) => BigInt.asUintN(Number(index & 0xffn), value)],
  [
    '_bextr_u#',
    [32, 64],
    3,
    'same',
    (_, value, start, length) => BigInt.asUintN(Number(length & 0xffn), value >> (start & 0xffn)),
  ],
  ['_popcnt# _mm_popcnt_u#', [32, 64], 1, 'int', COUNTS.popcount],
  ['__popcnt#', [16, 64], 1, 'same', COUNTS.popcount],
  ['__popcnt', [32], 1, 'same', COUNTS.popcount],
  ['_byteswap_ushort', [16], 1, 'same', reversing(8n)],
  ['_byteswap_ulong', [32], 1, 'same', reversing(8n)],
  ['_byteswap_uint#', [64], 1, 'same', reversing(8n)],
  ['_rotl', [32], 2, 'same', rotateLeft],
  ['_rotr', [32], 2, 'same', rotateRight],
  ['_rotl#', [8, 16, 64], 2, 'same', rotateLeft],
  ['_rotr#', [8, 16, 64], 2, 'same', rotateRight],
];

/** As in the "C" locale. */
function changingCase(first: bigint): ScalarFunction {
  return ({ types }, letter) => {
    if (letter.kind !== 'integer') {
      return unknownValue(letter.kind === 'unknown' ? letter.why : new Unknown('It is no character.'), types.int);
    }
    return integer(types.int, letter.value >= first && letter.value < first + 26n ? letter.value ^ 32n : letter.value);
  };
}

export const BIT_FUNCTIONS: readonly (readonly [string, ScalarFunction])[] = [
  ['tolower', changingCase(65n)],
  ['toupper', changingCase(97n)],
  ...Object.entries(COUNTS).flatMap(([name, count]) =>
    Object.entries(SUFFIXES).map(([suffix, type]) => [`__builtin_${name}${suffix}`, onUnsigned(type, 1, 'int', count)] as const),
  ),
  ...BY_WIDTH.flatMap(([names, widths, ...rest]) =>
    names
      .split(' ')
      .flatMap((name) => widths.map((bits) => [name.replace('#', String(bits)), onUnsigned(bits, ...rest)] as const)),
  ),
];

const EXACT: Record<string, (a: bigint, b: bigint) => bigint> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
};

export const OVERFLOW_PROCEDURES = Object.entries(EXACT).map(([name, combine]): readonly [string, Procedure] => {
  const run = (machine: Machine, a: Scalar, b: Scalar, pointer: Scalar): Scalar => {
    const result = pointee(pointer);
    if (a.kind !== 'integer' || b.kind !== 'integer' || result.kind !== 'object' || result.type.kind !== 'integer') {
      throw [a, b].find((each) => each.kind === 'unknown')?.why.derived ?? new Unknown('Only integers are checked for overflow.');
    }
    const exact = combine(a.value, b.value);
    write(machine, result, integer(result.type, wrap(exact, result.type)));
    return integer(machine.types.bool, BigInt(wrap(exact, result.type) !== exact));
  };
  return [`__builtin_${name}_overflow`, { returns: ({ types }) => types.bool, run, writes: 2 }];
});

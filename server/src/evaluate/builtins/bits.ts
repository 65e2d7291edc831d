import type { IntegerType } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { convertScalar } from '../numbers/conversions';
import type { Machine } from '../machine';
import { bitLength } from '../numbers/rational';
import { integer, unknownValue } from '../value';
import type { ScalarFunction } from './index';

const digitsOf = (value: bigint, bits: number): string[] => [...value.toString(2).padStart(bits, '0')];
const ones = (value: bigint): number => value.toString(2).replaceAll('0', '').length;
const trailingZeros = (value: bigint): number => bitLength(value & -value) - 1;

/** Undefined where the result is. */
const COUNTS: Record<string, (value: bigint, bits: number) => number | undefined> = {
  popcount: ones,
  parity: (value) => ones(value) % 2,
  clz: (value, bits) => (value === 0n ? undefined : bits - bitLength(value)),
  ctz: (value) => (value === 0n ? undefined : trailingZeros(value)),
  ffs: (value) => (value === 0n ? 0 : trailingZeros(value) + 1),
};
const REORDERINGS: Record<string, (digits: string[]) => string[]> = {
  bswap: (digits) => digits.map((_, index) => digits[digits.length - 8 - (index & ~7) + (index & 7)]),
  bitreverse: (digits) => digits.reverse(),
};

function onUnsigned(
  typeOf: (machine: Machine) => IntegerType,
  isCount: boolean,
  compute: (value: bigint, bits: number) => bigint | number | undefined,
): ScalarFunction {
  return (machine, given) => {
    const type = typeOf(machine);
    const value = convertScalar(machine, given, type);
    const result = value.kind === 'integer' ? compute(value.value, type.bits) : undefined;
    const resultType = isCount ? machine.types.int : type;
    if (result !== undefined) return integer(resultType, BigInt(result));
    return unknownValue(
      value.kind === 'unknown'
        ? value.why.derived
        : new Unknown('Counting the zeros of 0 or of an address has no defined result.'),
      resultType,
    );
  };
}

export const BIT_FUNCTIONS: readonly (readonly [string, ScalarFunction])[] = [
  ...Object.entries(COUNTS).flatMap(([name, count]) =>
    Object.entries({ '': 'int', 'l': 'long', 'll': 'long long' }).map(
      ([suffix, type]) =>
        [`__builtin_${name}${suffix}`, onUnsigned(({ types }) => types.integer(`unsigned ${type}`), true, count)] as const,
    ),
  ),
  ...Object.entries(REORDERINGS).flatMap(([name, reorder]) =>
    [8, 16, 32, 64].map((bits) => {
      const typeOf = ({ types }: Machine): IntegerType => types.integers.find((each) => each.bits === bits && !each.isSigned)!;
      return [
        `__builtin_${name}${bits}`,
        onUnsigned(typeOf, false, (value) => BigInt(`0b${reorder(digitsOf(value, bits)).join('')}`)),
      ] as const;
    }),
  ),
];

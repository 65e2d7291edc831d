import { bitLength } from '../evaluate/numbers/rational';
import type { IntegerType } from './sequence';

/** Both ends are included. */
export interface Bounds {
  readonly low: bigint;
  readonly high: bigint;
}

export const UINT64: IntegerType = { bits: 64, signed: false };

export function boundsOf({ bits, signed }: IntegerType): Bounds {
  const values = 1n << BigInt(bits);
  return signed ? { low: -values / 2n, high: values / 2n - 1n } : { low: 0n, high: values - 1n };
}

export function holds(type: IntegerType, { low, high }: Bounds): boolean {
  const bounds = boundsOf(type);
  return bounds.low <= low && high <= bounds.high;
}

export function only(value: bigint): Bounds {
  return { low: value, high: value };
}

export function hull(...all: readonly Bounds[]): Bounds {
  return all.reduce((a, b) => ({ low: a.low < b.low ? a.low : b.low, high: a.high > b.high ? a.high : b.high }));
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The exponent of a power of two; undefined for any other number. */
export function exactLog2(value: bigint): number | undefined {
  return value > 0n && (value & (value - 1n)) === 0n ? bitLength(value) - 1 : undefined;
}

/** The value must not be negative. */
export function popcount(value: bigint): number {
  let count = 0;
  for (let rest = value; rest > 0n; rest >>= 32n) {
    for (let word = Number(rest & 0xffffffffn); word !== 0; word &= word - 1) count++;
  }
  return count;
}

/** The lowest `bits` bits in the opposite order. */
export function reverseBits(value: bigint, bits: number): bigint {
  if (bits > 32) return (reverseBits(value, 32) << BigInt(bits - 32)) | reverseBits(value >> 32n, bits - 32);
  const word = Number(value & 0xffffffffn);
  let reversed = 0;
  for (let bit = 0; bit < bits; bit++) reversed = (reversed << 1) | ((word >>> bit) & 1);
  return BigInt(reversed >>> 0);
}

export function hex(value: bigint, bits = 0): string {
  return `0x${value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0')}`;
}

// Tables that many programs copy, each derived from its definition.
import { lazy } from '../../types/unknown';

export interface Reference {
  /** As in "The other entries are …". */
  readonly title: string;
  readonly values: () => readonly bigint[];
  /** Its own length, for a table that is copied whole. Of any other, a program takes as much as it needs. */
  readonly length?: number;
  /** Entries that must agree before another is blamed. */
  readonly witnesses: number;
  /** Whether programs leave entries out on purpose. */
  readonly mayBeThinned?: boolean;
}

function series(count: number, next: (earlier: bigint[], index: number) => bigint): () => bigint[] {
  return lazy(() => {
    const values: bigint[] = [];
    while (values.length < count) values.push(next(values, values.length));
    return values;
  });
}

const primes = series(1300, (earlier) => {
  const hasFactor = (number: number): boolean => {
    for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return true;
    return false;
  };
  let candidate = Number(earlier.at(-1) ?? 1) + 1;
  while (hasFactor(candidate)) candidate++;
  return BigInt(candidate);
});

/** The first bits after the point of a root of each prime, as FIPS 180-4 defines the constants of SHA-2. */
function rootFractions(count: number, degree: bigint, bits: bigint): () => bigint[] {
  return series(count, (_, index) => {
    const scaled = primes()[index] << (degree * bits);
    let root = 1n << (bits + 4n);
    for (let next; (next = ((degree - 1n) * root + scaled / root ** (degree - 1n)) / degree) < root;) root = next;
    return BigInt.asUintN(Number(bits), root);
  });
}

/** In the field of AES. */
function product(a: number, b: number): number {
  return b === 0 ? 0 : (b & 1 ? a : 0) ^ product(((a << 1) ^ (a & 0x80 ? 0x11b : 0)) & 0xff, b >> 1);
}

/** FIPS 197: the inverse in the field, then an affine map. */
const substitution = lazy(() => {
  const powers = [1];
  while (powers.length < 255) powers.push(product(powers[powers.length - 1], 3));
  return Array.from({ length: 256 }, (_, byte) => {
    const inverse = byte === 0 ? 0 : powers[(255 - powers.indexOf(byte)) % 255];
    const mixed = [1, 2, 3, 4].reduce((all, shift) => all ^ (inverse << shift), inverse);
    return BigInt(((mixed ^ (mixed >> 8)) & 0xff) ^ 0x63);
  });
});

/** FIPS 202: bit 2^j - 1 of each comes from a shift register. */
const keccakRounds = lazy(() => {
  let register = 1;
  const nextBit = (): bigint => {
    const bit = register & 1;
    register = ((register << 1) ^ (register & 0x80 ? 0x171 : 0)) & 0xff;
    return BigInt(bit);
  };
  return Array.from({ length: 24 }, () => [0, 1, 2, 3, 4, 5, 6].reduce((all, j) => all | (nextBit() << BigInt(2 ** j - 1)), 0n));
});

function monthLength(year: number, month: number): bigint {
  return BigInt(new Date(Date.UTC(year, month + 1, 0)).getUTCDate());
}

function calendar(year: number, kind: string): Reference[] {
  const before = series(13, (earlier, month) => (month === 0 ? 0n : earlier[month - 1] + monthLength(year, month - 1)));
  const sums = (title: string, values: () => bigint[]): Reference => ({ title: `${title} of ${kind}`, values, witnesses: 10 });
  return [
    { title: 'the lengths of the months', values: series(12, (_, month) => monthLength(year, month)), length: 12, witnesses: 10 },
    sums('the days before each month', before),
    sums('the first day of each month', () => before().map((days) => days + 1n)),
  ];
}

function whole(title: string, length: number, values: () => readonly bigint[]): Reference {
  return { title, length, values, witnesses: length - 2 };
}

export const REFERENCES: readonly Reference[] = [
  ...calendar(2001, 'a common year'),
  ...calendar(2000, 'a leap year'),
  { title: 'the powers of ten', values: series(309, (_, index) => 10n ** BigInt(index)), witnesses: 5 },
  { title: 'the powers of five', values: series(64, (_, index) => 5n ** BigInt(index)), witnesses: 6 },
  { title: 'the powers of two', values: series(65, (_, index) => 1n << BigInt(index)), witnesses: 7, mayBeThinned: true },
  { title: 'the primes', values: primes, witnesses: 9 },
  { title: 'the factorials', values: series(35, (earlier, index) => (earlier.at(-1) ?? 1n) * BigInt(index || 1)), witnesses: 7 },
  {
    title: 'the Fibonacci numbers',
    values: series(94, (earlier, index) => (index < 2 ? BigInt(index) : earlier[index - 1] + earlier[index - 2])),
    witnesses: 10,
  },
  whole('the S-box of AES', 256, substitution),
  whole(
    'the inverse S-box of AES',
    256,
    series(256, (_, byte) => BigInt(substitution().indexOf(BigInt(byte)))),
  ),
  ...[2, 3, 9, 11, 13, 14].map((factor) =>
    whole(
      `the products with ${factor} in the field of AES`,
      256,
      series(256, (_, byte) => BigInt(product(byte, factor))),
    ),
  ),
  {
    title: 'the round constants of AES',
    values: series(30, (earlier) => BigInt(earlier.length ? product(Number(earlier.at(-1)), 2) : 1)),
    witnesses: 9,
  },
  whole('the round constants of SHA-256', 64, rootFractions(64, 3n, 32n)),
  whole('the round constants of SHA-512', 80, rootFractions(80, 3n, 64n)),
  whole('the initial state of SHA-256', 8, rootFractions(8, 2n, 32n)),
  whole('the initial state of SHA-512', 8, rootFractions(8, 2n, 64n)),
  whole('the round constants of SHA-3', 24, keccakRounds),
  whole(
    'the constants of MD5',
    64,
    series(64, (_, index) => BigInt(Math.floor(Math.abs(Math.sin(index + 1)) * 2 ** 32))),
  ),
];

import { bitLength } from '../../evaluate/numbers/rational';
import { exactLog2, hex, popcount, reverseBits } from '../integers';
import { type Crc, nameOfCrc } from '../presets/crcCatalogue';
import type { Model } from './model';
import type { Numbers } from './pattern';

/** The CRCs that code for 8-bit processors keeps as two tables of bytes. */
const SPLIT_CRCS: readonly Crc[] = [0x8005n, 0x1021n].flatMap((polynomial) =>
  [true, false].map((reflected) => ({ width: 16, polynomial, reflected })),
);
const MOST_SLICES = 16;

export function* bitCounts({ count, element }: Numbers): Generator<Model> {
  yield {
    kind: 'popcount',
    title: 'Number of bits set in the index',
    specs: ['popcount(i)'],
    fewestEntries: 8,
    expected: (index) => BigInt(popcount(BigInt(index))),
  };
  const bits = exactLog2(BigInt(count));
  if (!bits) return;
  for (const width of new Set([bits, Math.max(bits, element.bits)])) {
    yield {
      kind: 'bit-reversal',
      title: `Index with its ${width} bits reversed`,
      specs: [`bitreverse(i, ${width})`],
      fewestEntries: 8,
      expected: (index) => stored(reverseBits(BigInt(index), width), element),
    };
  }
}

function stored(bits: bigint, element: Numbers['element']): bigint {
  return element.signed ? BigInt.asIntN(element.bits, bits) : bits;
}

function swapBytes(value: bigint, bits: number): bigint {
  let swapped = 0n;
  for (let shift = 0n; shift < bits; shift += 8n) swapped = (swapped << 8n) | ((value >> shift) & 0xffn);
  return swapped;
}

/** The remainder of an input of `bits` bits, followed by `zeros` zero bits. */
function remainder({ width, polynomial, reflected }: Crc, input: number, bits: number, zeros = 0): bigint {
  const message = reflected ? reverseBits(BigInt(input), bits) : BigInt(input);
  const divisor = (1n << BigInt(width)) | polynomial;
  let rest = message << BigInt(width + zeros);
  for (let excess = bitLength(rest) - width - 1; excess >= 0; excess = bitLength(rest) - width - 1) {
    rest ^= divisor << BigInt(excess);
  }
  return reflected ? reverseBits(rest, width) : rest;
}

export function* crcs(numbers: Numbers): Generator<Model> {
  const { count, element } = numbers;
  const isSliced = count > 256 && count % 256 === 0 && count <= 256 * MOST_SLICES;
  const bits = isSliced ? 8 : exactLog2(BigInt(count));
  if (!bits || bits < 4 || bits > 16) return;
  const basis = linearBasis(numbers, bits);
  if (!basis) return;
  const model = (crc: Crc, detail: string, arrange: (value: bigint) => bigint): Model => {
    const parameters = `${crc.width}, ${hex(crc.polynomial, crc.width)}, ${crc.reflected ? 'reflected' : 'normal'}`;
    const polynomial = hex(crc.reflected ? reverseBits(crc.polynomial, crc.width) : crc.polynomial, crc.width);
    const layout = isSliced ? `, sliced by ${count / 256}` : bits === 4 ? ', by nibbles' : '';
    return {
      kind: 'crc',
      title: `CRC-${crc.width}, ${crc.reflected ? 'reflected, ' : ''}polynomial ${polynomial}${layout}${detail}`,
      specs: isSliced || detail ? [] : [`crc(${nameOfCrc(crc) ?? parameters})`],
      fewestEntries: 16,
      expected: (index) => stored(arrange(remainder(crc, index % (1 << bits), bits, 8 * (index >> bits))), element),
    };
  };
  for (const crc of crcsWith(basis, element.bits)) yield model(crc, '', (value) => value);
  if (element.bits > 8) {
    const swap = (value: bigint): bigint => swapBytes(value, element.bits);
    for (const crc of crcsWith(basis.map(swap), element.bits)) yield model(crc, ', bytes swapped', swap);
  } else {
    for (const crc of SPLIT_CRCS) {
      yield* [model(crc, ', high bytes', (value) => value >> 8n), model(crc, ', low bytes', (value) => value & 0xffn)];
    }
  }
}

/** A CRC is linear: `t[a ^ b] == t[a] ^ t[b]`. So each single-bit entry can be voted on by pairs of others. */
function linearBasis(numbers: Numbers, bits: number): bigint[] | undefined {
  const basis: bigint[] = [];
  for (let bit = 0; bit < bits; bit++) {
    const votes = [0, 1, 2, 3, 4].map((voter) => {
      const index = ((voter >> bit) << (bit + 1)) | (voter & ((1 << bit) - 1));
      return BigInt.asUintN(numbers.element.bits, (numbers.at(index) as bigint) ^ (numbers.at(index | (1 << bit)) as bigint));
    });
    const winner = votes.find((vote) => votes.filter((other) => other === vote).length >= 3);
    if (winner === undefined) return undefined;
    basis.push(winner);
  }
  return basis;
}

/** The polynomial stands at index 1, or reflected at the middle index. */
function crcsWith(basis: readonly bigint[], elementBits: number): Crc[] {
  const used = bitLength(basis.reduce((all, value) => all | value));
  const widths = new Set([used, Math.ceil(used / 8) * 8, elementBits]);
  const top = basis.at(-1)!;
  const candidates = [
    { width: bitLength(top), polynomial: reverseBits(top, bitLength(top)), reflected: true },
    ...[...widths].map((width) => ({ width, polynomial: basis[0], reflected: false })),
  ];
  // Where no bit has been shifted out, the table does not show the width, and it may be a plain multiplication.
  const onlyShifts = basis.every((value, bit) => value === basis[0] << BigInt(bit));
  const multiplies = onlyShifts && basis.reduce((a, b) => a ^ b) === basis.reduce((a, b) => a + b);
  const isShown = (crc: Crc): boolean =>
    !onlyShifts || (!multiplies && crc.width === elementBits) || nameOfCrc(crc) !== undefined;
  return candidates.filter((crc) => crc.width >= 3 && crc.width <= 64 && popcount(crc.polynomial) > 1 && isShown(crc));
}

// 64-bit masks as boards of 8 × 8, with bit 0 at the bottom left, as a1 is in chess.
import type { Tiles } from '../hoverRecord';
import { spread } from '../values/series';
import { indexText, type Table } from '../values/table';

const SIDE = 8;
const SAMPLE = 64;
/** Half the bits of a hash are set, give or take four. */
const LEAST_IMBALANCE = 10;
/** A magic multiplier is as sparse as a mask, and only its name tells them apart. */
const OF_HASHING = /magic|hash|seed/i;

const countOf = (bits: readonly number[]): number => bits.reduce((sum, bit) => sum + bit, 0);

export function boardsOf({ declared, contents, dimensions, notationAt }: Table): Tiles | undefined {
  const { element, elementBits, count } = contents;
  const mayBeMasks = element.kind === 'integer' && !element.isSigned && elementBits === 64 && notationAt(0).radix !== 'decimal';
  if (!mayBeMasks || OF_HASHING.test(declared?.array.name ?? '')) return undefined;
  const maskAt = (index: number): bigint | undefined => {
    const value = contents.valueAt(index);
    return value?.kind === 'integer' ? value.value : undefined;
  };
  const masks = spread(count, SAMPLE).map(maskAt);
  if (!masks.every((mask) => mask !== undefined) || !areMasks(masks.filter((mask) => mask !== 0n))) return undefined;
  return {
    kind: 'boards',
    width: SIDE,
    height: SIDE,
    count,
    tileAt: (index) => ({ label: indexText(dimensions, index), pixels: squaresOf(maskAt(index) ?? 0n) }),
  };
}

/** From the top left. */
function squaresOf(mask: bigint): number[] {
  return Array.from({ length: SIDE * SIDE }, (_, at) => Number((mask >> BigInt(at ^ 56)) & 1n));
}

/** Neither hashes, whose bits are half set, nor amounts, which grow and leave the high bits empty. */
function areMasks(masks: readonly bigint[]): boolean {
  const boards = masks.map(squaresOf);
  const counts = boards.map(countOf);
  const imbalance = countOf(counts.map((each) => Math.abs(each - 32))) / counts.length;
  const inUpperHalf = countOf(boards.map((squares) => countOf(squares.slice(0, 32))));
  const grows = masks.every((mask, at) => at === 0 || mask >= masks[at - 1]) && new Set(counts).size > 1;
  const usesTopRow = masks.some((mask) => mask >> 48n !== 0n);
  return imbalance >= LEAST_IMBALANCE && 4 * inUpperHalf >= countOf(counts) && usesTopRow && !grows;
}

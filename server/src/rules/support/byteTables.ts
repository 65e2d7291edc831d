// A table for every byte whose list stops early, so that the bytes after it read as zero.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Access } from '../../usage/facts';
import { Doubt } from '../../usage/flow/value';
import { isWritten, usagesOf } from '../../usage/mentions';
import { accessesTo } from '../../usage/uses';

export interface UnwrittenBytes {
  /** The subscript that reaches them. */
  readonly access: Access;
  /** What the list gives to the bytes that it rejects. */
  readonly filler: number;
}

/** Set where the list rejects most bytes with one value and uses zero for one that it accepts. */
export function unwrittenBytesOf(unit: Unit, array: ArrayModel, given: number): UnwrittenBytes | undefined {
  const { contents, count = 0, dimensions } = array;
  if (!contents || dimensions.length > 1 || count < 128 || count > 257 || given < 48 || given >= Math.min(count, 256)) {
    return undefined;
  }
  const tally = new Map<number | undefined, number>();
  for (let index = 0; index < given; index++) tally.set(contents.numberAt(index), (tally.get(contents.numberAt(index)) ?? 0) + 1);
  const [[filler, times]] = [...tally].sort((a, b) => b[1] - a[1]);
  const zeros = tally.get(0) ?? 0;
  if (!filler || times < given / 4 || zeros < 1 || zeros > 4 || usagesOf(unit, array).some(isWritten)) return undefined;
  const reachesThem = ({ index, mode }: Access): boolean =>
    mode === 'read' && index.high >= given && index.most !== undefined && !(index.doubt & Doubt.High);
  const access = accessesTo(unit, array).find(reachesThem);
  return access && { access, filler };
}

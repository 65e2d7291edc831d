// Whether what some code left in a variable is a table, rather than a counter or a work buffer in some state.
import { ByteState, type Memory } from '../evaluate/memory/memory';

export interface Tally {
  /** Of the elements that were looked at. */
  readonly count: number;
  /** Known, and not what they were. */
  readonly changed: number;
  /** Known, and written by the code. */
  readonly set: number;
  readonly unknown: number;
  /** Whether all that are known are the same. */
  readonly isUniform: boolean;
}

const LOOKED_AT = 4096;
const BYTES_LOOKED_AT = 256;

/** Of a long table it looks at the start, and at evenly spread elements. */
export function tally(before: Memory, after: Memory, stride: number): Tally {
  const length = Math.floor(after.size / stride);
  const count = Math.min(length, LOOKED_AT);
  const indexAt = (step: number): number =>
    length === count || step < count / 4 ? step : Math.floor((step / count) * length) - (step % 7);
  const result = { count, changed: 0, set: 0, unknown: 0 };
  const values = new Set<string>();
  for (let step = 0; step < count; step++) {
    const start = indexAt(step) * stride;
    let [value, isChanged, isSet, isUnknown] = ['', false, false, false];
    for (let at = start; at < start + Math.min(stride, BYTES_LOOKED_AT); at++) {
      const [old, cell] = [before.cellAt(at), after.cellAt(at)];
      const note = cell >> 8 === ByteState.Address ? after.noteAt(at) : undefined;
      isUnknown ||= cell >> 8 === ByteState.Unknown;
      isChanged ||=
        cell >> 8 !== ByteState.Unknown && ((cell & 0xff) !== (old & 0xff) || (cell >> 8 === ByteState.Address && cell !== old));
      isSet ||= cell >> 8 === ByteState.Written && old >> 8 !== ByteState.Written;
      value += note && 'store' in note ? `${note.store.label} ${note.offset}` : ` ${cell & 0xff}`;
    }
    if (isUnknown) result.unknown++;
    else values.add(value);
    if (isChanged) result.changed++;
    if (!isUnknown && (isChanged || isSet)) result.set++;
  }
  return { ...result, isUniform: values.size <= 1 };
}

export interface Circumstances {
  /** The program surely runs the code, and only once. */
  readonly isSure: boolean;
  readonly hasOtherWriters: boolean;
  /** It is given something anew with each call. */
  readonly takesInput: boolean;
  readonly hadValues: boolean;
}

export function isTable({ count, changed, set, unknown, isUniform }: Tally, given: Circumstances): boolean {
  const isMostlySet = 2 * set > count;
  if (changed === 0 || (unknown > 0 && given.takesInput)) return false;
  // One value throughout, or a few, is where a buffer begins.
  if (unknown > 0 || given.hasOtherWriters) return isMostlySet && !isUniform;
  return given.isSure || (given.hadValues ? isMostlySet : changed > 1);
}

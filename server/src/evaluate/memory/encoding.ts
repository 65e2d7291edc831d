// Scalars to bytes and back.
import type { Target } from '../../targets/target';
import { bytesOfBits, type BitField } from '../../types/layout';
import { integerOf, sizeOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { bitsOfFloat, floatOfBits } from '../numbers/floats';
import { ByteState, cellOf, type Memory } from './memory';
import { integer, unknownValue, type Scalar } from '../value';

export const UNINITIALIZED = new Unknown('It is read before it is initialized.', 'runtime');
export const PART_OF_ADDRESS = new Unknown('It is part of an address, which the linker fills in.', 'runtime');
const WRITTEN = cellOf(ByteState.Written);

/** The bytes that hold a value: fewer than its size for an x87 `long double`. */
export function valueSize(type: Type, bitField?: BitField): number {
  if (bitField) return bytesOfBits(bitField);
  return type.kind === 'float' && type.format === 'x87' ? 10 : sizeOf(type);
}

function shiftOf({ bitOffset, width }: BitField, size: number, target: Target): bigint {
  return BigInt(target.littleEndian ? bitOffset : size * 8 - bitOffset - width);
}

/** Even on a little-endian target, the larger half of a double-double comes first. */
function inMemoryOrder(bits: bigint, type: Type, target: Target): bigint {
  return type.kind === 'float' && type.format === 'double-double' && target.littleEndian
    ? (bits >> 64n) | (BigInt.asUintN(64, bits) << 64n)
    : bits;
}

export function readScalar(memory: Memory, offset: number, type: Type, target: Target, bitField?: BitField): Scalar {
  const size = valueSize(type, bitField);
  let [bits, word] = [0n, 0];
  for (let step = 0; step < size; step++) {
    const at = offset + (target.littleEndian ? size - 1 - step : step);
    const cell = memory.cellAt(at);
    if (cell >> 8 !== ByteState.Written && cell >> 8 !== ByteState.Implicit) return unreadable(memory, at, offset, type, target);
    word = (word << 8) | (cell & 0xff);
    if ((size - step) % 4 !== 1) continue;
    bits = size <= 4 ? BigInt(word >>> 0) : (bits << 32n) | BigInt(word >>> 0);
    word = 0;
  }
  if (type.kind === 'float') return floatOfBits(type, inMemoryOrder(bits, type, target));
  const isSigned = integerOf(type)?.isSigned;
  if (bitField) {
    return integer(type, (isSigned ? BigInt.asIntN : BigInt.asUintN)(bitField.width, bits >> shiftOf(bitField, size, target)));
  }
  return integer(type, isSigned ? BigInt.asIntN(size * 8, bits) : bits);
}

function unreadable(memory: Memory, at: number, offset: number, type: Type, target: Target): Scalar {
  const state = memory.cellAt(at) >> 8;
  if (state === ByteState.Unknown) return unknownValue(memory.reasonAt(at), type);
  if (state !== ByteState.Address) return unknownValue(UNINITIALIZED, type);
  const note = memory.noteAt(offset);
  const isWhole =
    note &&
    !(note instanceof Unknown) &&
    type.kind !== 'float' &&
    sizeOf(type) === target.pointer.size &&
    Array.from({ length: target.pointer.size }).every((_, step) => memory.cellAt(offset + step) >> 8 === ByteState.Address);
  return isWhole ? { ...note, type } : unknownValue(PART_OF_ADDRESS, type);
}

/** The scalar's own type decides how many bytes are written. */
export function writeScalar(memory: Memory, offset: number, scalar: Scalar, target: Target, bitField?: BitField): void {
  const size = valueSize(scalar.type, bitField);
  if (scalar.kind === 'unknown') return memory.markUnknown(offset, size, scalar.why.derived);
  if (scalar.kind === 'address') {
    if (bitField) return memory.markUnknown(offset, size, PART_OF_ADDRESS);
    memory.fillWith(offset, size, cellOf(ByteState.Address));
    return memory.setNote(offset, scalar);
  }
  let bits = scalar.kind === 'float' ? inMemoryOrder(bitsOfFloat(scalar), scalar.type, target) : scalar.value;
  if (bitField) return writeBits(memory, offset, bits, target, bitField);
  for (let step = 0, word = 0; step < size; step++, word >>>= 8) {
    if (step % 4 === 0) word = Number(BigInt.asUintN(32, step === 0 ? bits : (bits >>= 32n)));
    memory.setCell(offset + (target.littleEndian ? step : size - 1 - step), WRITTEN | (word & 0xff));
  }
}

/** A byte that it shares with an unknown neighbour stays unknown. */
function writeBits(memory: Memory, offset: number, value: bigint, target: Target, bitField: BitField): void {
  const size = bytesOfBits(bitField);
  const shift = shiftOf(bitField, size, target);
  let mask = BigInt.asUintN(bitField.width, -1n) << shift;
  let bits = (value << shift) & mask;
  for (let step = 0; step < size; step++, mask >>= 8n, bits >>= 8n) {
    const at = offset + (target.littleEndian ? step : size - 1 - step);
    const [cell, ours] = [memory.cellAt(at), Number(mask & 0xffn)];
    if (ours === 0xff || cell >> 8 < ByteState.Address) {
      memory.setCell(at, WRITTEN | (cell & 0xff & ~ours) | Number(bits & 0xffn));
    }
  }
}

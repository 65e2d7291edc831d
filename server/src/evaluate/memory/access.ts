// Reading and writing objects whose place is known, at once. Each function throws Unknown.
import { unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { integer, objectAt, unknownValue, type FunctionValue, type ObjectValue, type Scalar } from '../value';
import { readScalar, valueSize, writeScalar } from './encoding';
import type { Memory } from './memory';
import { unreadableStore, type Store } from './store';

export type Place = Pick<ObjectValue, 'store' | 'offset'>;

export const IN_PROGRESS = new Unknown('It is defined in terms of itself.');
export const MOVED = new Unknown('It keeps the address of an object that a function returned, which is not followed.');
const OUT_OF_BOUNDS = new Unknown('It reaches outside an array.');
/** What integer-valued pointers point into, so that the classic `offsetof` macro works. */
const ADDRESS_SPACE = unreadableStore(new Unknown('It is read from a fixed address at run time.', 'runtime'));

/** Works out the contents of a constant, and notes what they rest on. */
export function resolve({ now }: Machine, store: Store): void {
  store.pending?.();
  if (!store.provenance || store.lastReader === now) return;
  store.lastReader = now;
  now.isRuntime ||= store.provenance.isRuntime;
  for (const each of store.provenance.assumes) now.assumes.add(each);
}

/** The bytes behind an object, of which `size` from its offset must exist. */
export function memoryOf(machine: Machine, { store, offset }: Place, size: number): Memory {
  resolve(machine, store);
  if (!store.memory) throw store.unreadable ?? IN_PROGRESS;
  if (offset < 0 || offset + size > store.memory.size) throw OUT_OF_BOUNDS;
  return store.memory;
}

export function writableMemoryOf(machine: Machine, place: Place, size: number): Memory {
  const { isWritable, label, unreadable } = place.store;
  if (isWritable) return memoryOf(machine, place, size);
  throw label
    ? new Unknown(`The code changes ${quoted(label)}, which happens only at run time.`, 'runtime')
    : (unreadable ?? OUT_OF_BOUNDS);
}

/** A narrow bit-field is read as an `int`. */
export function typeRead({ types }: Machine, { type, bitField }: ObjectValue): Type {
  const isSmallField = bitField && type.kind === 'integer' && bitField.width < types.int.bits && type.rank > 0;
  return isSmallField ? types.int : unqualified(type);
}

export function read(machine: Machine, object: ObjectValue): Scalar {
  const { store, bitField } = object;
  const type = typeRead(machine, object);
  resolve(machine, store);
  if (store.unreadable?.cause === 'limit') throw store.unreadable;
  if (store.unreadable) return unknownValue(store.unreadable, type);
  const memory = memoryOf(machine, object, valueSize(object.type, bitField));
  const value = readScalar(memory, object.offset, object.type, machine.target, bitField);
  return value.type === type ? value : ({ ...value, type } as Scalar);
}

/** The value must have the object's type. */
export function write(machine: Machine, object: ObjectValue, value: Scalar): void {
  const memory = writableMemoryOf(machine, object, valueSize(object.type, object.bitField));
  writeScalar(memory, object.offset, value, machine.target, object.bitField);
}

export function copy(machine: Machine, to: Place, from: Place, size: number): void {
  const memory = writableMemoryOf(machine, to, size);
  resolve(machine, from.store);
  machine.step(Math.min(size, 1 << 24) >> 1);
  if (from.store.unreadable) memory.markUnknown(to.offset, size, from.store.unreadable);
  else memory.copy(to.offset, memoryOf(machine, from, size), from.offset, size);
}

/**
 * Makes a whole temporary the object at another place, as if it had been built there. Its pointers into itself move along.
 * @param hasIdentity Whether a pointer to it that was kept elsewhere would still be valid. Using one then ends the run.
 */
export function relocate(machine: Machine, to: Place, from: Store, size: number, hasIdentity: boolean): void {
  const [target, source] = [writableMemoryOf(machine, to, size), from.memory];
  source?.mapAddresses((address) =>
    address.store === from ? { ...address, store: to.store, offset: to.offset + address.offset } : address,
  );
  if (source && from.isWritable && source.size === size && target.size === size) target.exchange(source);
  else copy(machine, to, { store: from, offset: 0 }, size);
  if (hasIdentity && from.isWritable) Object.assign(from, { memory: undefined, writer: undefined, unreadable: MOVED });
}

export function addressAt(type: Type & { size: number }, { store, offset }: Place): Scalar {
  if (store === ADDRESS_SPACE) return integer(type, BigInt.asUintN(type.size * 8, BigInt(offset)));
  // An object that was reached through an unknown pointer or index has no known place.
  return store.unreadable && !store.label ? unknownValue(store.unreadable, type) : { kind: 'address', type, store, offset };
}

export function targetOf(pointer: Type): Type {
  if (pointer.kind === 'pointer' || pointer.kind === 'reference') return pointer.target;
  throw pointer.kind === 'unknown'
    ? pointer.why.derived
    : new Unknown(`${quoted(spellType(pointer))} is not a pointer.`, 'invalid');
}

export function placeAt(pointer: Scalar, distance = 0): Place {
  if (pointer.kind === 'address') return { store: pointer.store, offset: pointer.offset + distance };
  const offset = pointer.kind === 'integer' ? Number(BigInt.asIntN(64, pointer.value)) + distance : NaN;
  if (Number.isSafeInteger(offset)) return { store: ADDRESS_SPACE, offset };
  return { store: unreadableStore(pointer.kind === 'unknown' ? pointer.why.derived : ADDRESS_SPACE.unreadable!), offset: 0 };
}

export function pointee(pointer: Scalar): ObjectValue | FunctionValue {
  const type = targetOf(pointer.type);
  const { store, offset } = placeAt(pointer);
  return store.function ?? objectAt(store, offset, type);
}

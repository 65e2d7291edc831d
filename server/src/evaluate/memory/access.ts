// Reading, writing and addressing objects. Each function throws Unknown.
import type { PlacedField } from '../../types/layout';
import { offsetOfBase } from '../../types/members';
import {
  integerOf,
  isScalar,
  qualified,
  sizeOf,
  unqualified,
  type ArrayType,
  type RecordType,
  type Type,
} from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { convertScalar, mismatch } from '../numbers/conversions';
import { readScalar, UNINITIALIZED, valueSize, writeScalar } from './encoding';
import type { Machine } from '../machine';
import { Memory } from './memory';
import { applyConversionFunction } from '../calls/overloadedOperators';
import { integer, objectAt, Store, unknownValue, type FunctionValue, type ObjectValue, type Scalar, type Value } from '../value';

export const NOT_EVALUATED = new Unknown('It is not evaluated.', 'runtime');
const OUT_OF_BOUNDS = new Unknown('It reaches outside an array.');
/** What integer-valued pointers point into, so that the classic `offsetof` macro works. */
const ADDRESS_SPACE = unreadableStore(new Unknown('It is read from a fixed address at run time.', 'runtime'));

export function unreadableStore(why: Unknown, label = ''): Store {
  const store = new Store(label);
  store.unreadable = why;
  return store;
}

/** Uninitialized and writable. */
export function newObject(type: Type, label = '', isRvalue = false): ObjectValue {
  const store = new Store(label);
  store.isWritable = true;
  store.isTemporary = isRvalue;
  if (isScalar(type)) store.scalar = unknownValue(UNINITIALIZED, type);
  else store.memory = new Memory(sizeOf(type));
  return objectAt(store, 0, type, isRvalue);
}

/** An object or value of a type, where only the type matters or is known. */
export function placeholderOf(type: Type, why = NOT_EVALUATED): Value {
  if (type.kind === 'void') return { kind: 'void', type };
  if (type.kind === 'reference') return objectAt(unreadableStore(why), 0, type.target, type.isRvalue);
  if (type.kind !== 'record' && type.kind !== 'array') return unknownValue(why, type);
  const store = unreadableStore(why);
  store.isTemporary = true;
  return objectAt(store, 0, type, true);
}

function resolve(machine: Machine, store: Store): void {
  const { pending } = store;
  if (pending) {
    store.pending = undefined;
    pending();
  }
  if (!store.provenance) return;
  machine.now.isRuntime ||= store.provenance.isRuntime;
  for (const each of store.provenance.assumes) machine.now.assumes.add(each);
}

/** The bytes behind an object, of which `size` from its offset must exist. */
export function memoryOf(machine: Machine, { store, offset }: Pick<ObjectValue, 'store' | 'offset'>, size: number): Memory {
  resolve(machine, store);
  if (store.scalar) {
    store.memory = new Memory(sizeOf(store.scalar.type));
    if (store.scalar.kind !== 'unknown' || store.scalar.why !== UNINITIALIZED) {
      writeScalar(store.memory, 0, store.scalar, machine.target);
    }
    store.scalar = undefined;
  }
  if (!store.memory) throw store.unreadable ?? new Unknown('It is defined in terms of itself.');
  if (offset < 0 || offset + size > store.memory.size) throw OUT_OF_BOUNDS;
  return store.memory;
}

export function writableMemoryOf(machine: Machine, object: Pick<ObjectValue, 'store' | 'offset'>, size: number): Memory {
  const { isWritable, label, unreadable } = object.store;
  if (isWritable) return memoryOf(machine, object, size);
  throw label
    ? new Unknown(`The code changes ${quoted(label)}, which happens only at run time.`, 'runtime')
    : (unreadable ?? OUT_OF_BOUNDS);
}

function isHeldWhole({ store: { scalar }, offset, type, bitField }: ObjectValue): boolean {
  if (!scalar || offset !== 0 || bitField) return false;
  const held = scalar.type;
  return (
    held === type ||
    (held.kind === type.kind &&
      (held.kind === 'integer' || held.kind === 'float' ? held.name === (type as typeof held).name : held.kind !== 'enum'))
  );
}

export function load(machine: Machine, object: ObjectValue): Scalar {
  const { store, bitField } = object;
  const isSmallField =
    bitField && object.type.kind === 'integer' && bitField.width < machine.types.int.bits && object.type.rank > 0;
  const type = isSmallField ? machine.types.int : unqualified(object.type);
  if (machine.now.isUnevaluated) return unknownValue(NOT_EVALUATED, type);
  resolve(machine, store);
  if (store.unreadable?.cause === 'limit') throw store.unreadable;
  if (store.unreadable) return unknownValue(store.unreadable, type);
  const value = isHeldWhole(object)
    ? store.scalar!
    : readScalar(
        memoryOf(machine, object, valueSize(object.type, bitField)),
        object.offset,
        object.type,
        machine.target,
        bitField,
      );
  return value.type === type ? value : ({ ...value, type } as Scalar);
}

/** Converts the value to the object's type, and returns what was stored. */
export function assign(machine: Machine, object: ObjectValue, value: Scalar): Scalar {
  const { store, bitField } = object;
  let stored =
    object.type.kind === 'reference'
      ? ({ ...value, type: object.type } as Scalar)
      : convertScalar(machine, value, unqualified(object.type));
  if (bitField && stored.kind === 'integer') {
    stored = integer(
      stored.type,
      (integerOf(stored.type)?.isSigned ? BigInt.asIntN : BigInt.asUintN)(bitField.width, stored.value),
    );
  }
  if (machine.now.isUnevaluated) return stored;
  if (store.isWritable && isHeldWhole(object)) store.scalar = stored;
  else {
    writeScalar(
      writableMemoryOf(machine, object, valueSize(object.type, bitField)),
      object.offset,
      stored,
      machine.target,
      bitField,
    );
  }
  return stored;
}

export function copyBytes(machine: Machine, to: ObjectValue, from: ObjectValue, size = sizeOf(to.type)): void {
  if (machine.now.isUnevaluated) return;
  const memory = writableMemoryOf(machine, to, size);
  resolve(machine, from.store);
  machine.step(Math.min(size, 1 << 20) >> 8);
  if (from.store.unreadable) memory.markUnknown(to.offset, size, from.store.unreadable);
  else memory.copy(to.offset, memoryOf(machine, from, size), from.offset, size);
}

/** What an operand becomes where a value is wanted: a scalar is read, and an array or function turns into a pointer. */
export function decay(machine: Machine, value: Value): Value {
  if (value.kind === 'function') return addressOf(machine, value);
  if (value.kind !== 'object') return value;
  const { type } = value;
  if (type.kind === 'array') return type.isVector ? value : addressOf(machine, { ...value, type: type.element });
  if (type.kind === 'function') return addressOf(machine, value);
  if (type.kind === 'unknown') return unknownValue(type.why.derived, type);
  return isScalar(type) ? load(machine, value) : value;
}

/** @param wanted Chooses among a class's conversion functions. */
export function toScalar(machine: Machine, value: Value, wanted?: Type): Scalar {
  if (value.kind === 'integer' || value.kind === 'float') return value;
  const decayed = decay(machine, value);
  if (decayed.kind !== 'object' && decayed.kind !== 'function' && decayed.kind !== 'void') return decayed;
  const converted = decayed.kind === 'object' && applyConversionFunction(machine, decayed, wanted);
  if (!converted) {
    throw wanted
      ? mismatch(value.type, wanted)
      : new Unknown(`A value of type ${quoted(spellType(value.type))} is not understood here.`);
  }
  return toScalar(machine, converted);
}

const functionStores = new WeakMap<object, Store>();

export function addressOf(machine: Machine, value: ObjectValue | FunctionValue): Scalar {
  const type = machine.types.pointerTo(value.type);
  if (value.kind === 'object') {
    const { store, offset } = value;
    if (store === ADDRESS_SPACE) return integer(type, BigInt.asUintN(type.size * 8, BigInt(offset)));
    // An object that was reached through an unknown pointer or index has no known place.
    return store.unreadable && !store.label ? unknownValue(store.unreadable, type) : { kind: 'address', type, store, offset };
  }
  const isPlain = !value.templateArguments;
  const store = (isPlain && functionStores.get(value.overloads[0])) || unreadableStore(NOT_EVALUATED, value.name);
  store.function ??= value;
  if (isPlain) functionStores.set(value.overloads[0], store);
  return { kind: 'address', type, store, offset: 0 };
}

export function dereference(pointer: Scalar): Value {
  const { type } = pointer;
  if (type.kind !== 'pointer' && type.kind !== 'reference') {
    throw type.kind === 'unknown' ? type.why.derived : new Unknown(`${quoted(spellType(type))} is not a pointer.`, 'invalid');
  }
  if (pointer.kind === 'address') return pointer.store.function ?? objectAt(pointer.store, pointer.offset, type.target);
  const offset = pointer.kind === 'integer' ? Number(BigInt.asIntN(64, pointer.value)) : NaN;
  if (Number.isSafeInteger(offset)) return objectAt(ADDRESS_SPACE, offset, type.target);
  return objectAt(unreadableStore(pointer.kind === 'unknown' ? pointer.why.derived : ADDRESS_SPACE.unreadable!), 0, type.target);
}

/** The field itself, even where it is a reference. */
export function fieldOf(object: ObjectValue, field: PlacedField): ObjectValue {
  const isMutable = object.type.isConst && field.site?.declaration.specifiers.words.includes('mutable');
  return objectAt(
    object.store,
    object.offset + field.offset,
    isMutable ? field.type : qualified(field.type, object.type),
    object.isRvalue,
    field.bitField,
  );
}

export function elementOf(object: ObjectValue, index: number): ObjectValue {
  const { element } = object.type as ArrayType;
  return objectAt(object.store, object.offset + index * sizeOf(element), element, object.isRvalue);
}

/** Undefined where the object is neither of that class nor derived from it. */
export function asBase(object: ObjectValue, base: RecordType): ObjectValue | undefined {
  const offset = object.type.kind === 'record' ? offsetOfBase(object.type.definition, base.definition) : undefined;
  if (offset === undefined) return undefined;
  return (object.type as RecordType).definition === base.definition
    ? object
    : objectAt(object.store, object.offset + offset, qualified(base, object.type), object.isRvalue);
}

/** What a reference refers to; any other object itself. */
export function throughReference(machine: Machine, object: ObjectValue): Value {
  return object.type.kind === 'reference' ? dereference(load(machine, object)) : object;
}

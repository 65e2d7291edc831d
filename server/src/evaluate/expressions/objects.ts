// Lowering the making, reading, writing and addressing of objects. Each function throws Unknown.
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
import { applyConversionFunction } from '../calls/conversionFunctions';
import { addressOfFunction, namesSeveral } from '../calls/functionPointers';
import { formOf } from '../code/builder';
import { NO_REGISTER, Op, type Details } from '../code/instruction';
import { binary, compute, convert, NOT_EVALUATED } from '../code/operations';
import { refuseDestructor } from '../initialize/destructors';
import type { Machine } from '../machine';
import { addressAt, placeAt, pointee, read, targetOf, typeRead, writableMemoryOf, write, type Place } from '../memory/access';
import { valueSize } from '../memory/encoding';
import { ByteState, cellOf, type Memory } from '../memory/memory';
import { Store, unreadableStore } from '../memory/store';
import { mismatch } from '../numbers/conversions';
import {
  integer,
  isKnown,
  objectAt,
  unknownValue,
  type Computed,
  type FunctionValue,
  type ObjectValue,
  type Scalar,
  type Term,
  type Value,
} from '../value';

export const NOWHERE = { start: 0, end: 0 };

/** The object that a register will point at. */
export function objectInRegister(register: number, type: Type, label = ''): ObjectValue {
  const store = new Store(label);
  store.register = register;
  return objectAt(store, 0, type);
}

/** A local variable, uninitialized unless another state is given. Its size may be set later, through its slot. */
export function newSlot(
  { now: { code } }: Machine,
  type: Type,
  label: string,
  size: number,
  state = ByteState.Uninitialized,
): ObjectValue {
  const register = code.newRegister({ kind: 'slot', label, size });
  code.emit(Op.Begin, NO_REGISTER, [register], { detail: cellOf(state) });
  return objectInRegister(register, type, label);
}

export function newObject(machine: Machine, type: Type, label = ''): ObjectValue {
  if (!machine.now.isUnevaluated) refuseDestructor(type);
  return newSlot(machine, type, label, sizeOf(type));
}

export function newTemporary(machine: Machine, type: Type): ObjectValue {
  return { ...newObject(machine, type), isRvalue: true, isPrvalue: true };
}

/** An object or value of a type, where only the type matters or is known. */
export function placeholderOf(type: Type, why = NOT_EVALUATED): Value {
  if (type.kind === 'void') return { kind: 'void', type };
  if (type.kind === 'reference') {
    return objectAt(unreadableStore(why), 0, type.target, type.isRvalue && type.target.kind !== 'function');
  }
  if (type.kind !== 'record' && type.kind !== 'array' && type.kind !== 'opaque') return unknownValue(why, unqualified(type));
  return { ...objectAt(unreadableStore(why), 0, type, true), isPrvalue: true };
}

/** Whether it is being initialized outside any function, with no code waiting that could touch it. Then it is used at once. */
export function isSettled({ now }: Machine, { store, offset }: Place): boolean {
  return !now.isRunning && !now.isUnevaluated && store.isWritable && offset >= store.busyUntil;
}

/** A register with an address, to which the object's offset is still to be added. */
export function baseOf(machine: Machine, { store, offset }: Place, size: number): Computed {
  const type = machine.types.pointerTo(machine.types.char);
  if (store.register !== undefined) return { kind: 'computed', type, register: store.register };
  store.busyUntil = Math.max(store.busyUntil, offset + size);
  return { kind: 'computed', type, register: machine.now.code.newRegister(addressAt(type, { store, offset: 0 })) };
}

/** An address for code that uses no more than `size` bytes from there. */
export function addressFor(machine: Machine, place: Place, size: number): Computed {
  const [base, { offset }] = [baseOf(machine, place, size), place];
  if (offset === 0) return base;
  const add = (address: Scalar): Scalar => addressAt(machine.types.pointerTo(machine.types.char), placeAt(address, offset));
  return compute(machine, 'offset', [base], add, Op.Offset, { offset });
}

/** Does something to the bytes of an object: at once if it is settled, or else when the code gets there. */
export function changeBytes(
  machine: Machine,
  place: Place,
  size: number,
  name: string,
  change: (memory: Memory, offset: number) => void,
  quick?: { op: Op } & Details,
): void {
  const apply = (at: Place): void => change(writableMemoryOf(machine, at, size), at.offset);
  if (isSettled(machine, place)) return apply(place);
  const { offset } = place;
  const run = (base: Scalar): void => apply(placeAt(base, offset));
  machine.now.code.operate(undefined, name, [baseOf(machine, place, size)], run, quick?.op, { ...quick, offset, size });
}

function accessTo({ offset, type, bitField }: ObjectValue): { op: Op; name: string; details: Details } {
  const details = { offset, size: valueSize(type, bitField), detail: formOf(type) };
  const name = `${sizeOf(type)} ${bitField?.bitOffset} ${bitField?.width}`;
  return { op: bitField ? Op.General : Op.Load, name, details };
}

/** Whether reading it now gives what the code would read. A function's code also serves runs that read less, or write more. */
function isFixed(machine: Machine, object: ObjectValue): boolean {
  const { store } = object;
  if (store.register !== undefined) return false;
  if (store.isWritable) return isSettled(machine, object);
  if (!machine.now.isRunning) return true;
  store.pending?.();
  return store.memory !== undefined && !store.provenance;
}

export function load(machine: Machine, object: ObjectValue): Term {
  if (machine.now.isUnevaluated) return unknownValue(NOT_EVALUATED, typeRead(machine, object));
  if (object.snapshot) return object.snapshot;
  if (isFixed(machine, object)) return read(machine, object);
  const { code } = machine.now;
  const { op, name, details } = accessTo(object);
  const result = code.newResult(typeRead(machine, object));
  const run = (base: Scalar): Scalar => read(machine, { ...object, ...placeAt(base, object.offset) });
  code.operate(result, `load ${name}`, [baseOf(machine, object, details.size!)], run, op, details);
  return result;
}

/** Reads a scalar variable now, in case the operands after it change it and its value turns out to be wanted. */
export function withSnapshot(machine: Machine, value: Value): Value {
  const isChangeable = value.kind === 'object' && machine.now.isRunning && isScalar(value.type) && !value.store.pending;
  return isChangeable && !value.snapshot ? { ...value, snapshot: load(machine, value) } : value;
}

/** Converts the value to the object's type, and returns what was stored. */
export function assign(machine: Machine, object: ObjectValue, value: Term): Term {
  const { type, bitField } = object;
  let stored = type.kind === 'reference' ? ({ ...value, type } as Term) : convert(machine, value, unqualified(type));
  if (bitField && stored.kind === 'integer') {
    const cut = integerOf(stored.type)?.isSigned ? BigInt.asIntN : BigInt.asUintN;
    stored = integer(stored.type, cut(bitField.width, stored.value));
  }
  if (machine.now.isUnevaluated) return stored;
  if (isKnown(stored) && isSettled(machine, object)) write(machine, object, stored);
  else {
    const { op, name, details } = accessTo(object);
    const run = (base: Scalar, given: Scalar): void => write(machine, { ...object, ...placeAt(base, object.offset) }, given);
    const terms = [baseOf(machine, object, details.size!), stored];
    machine.now.code.operate(undefined, `store ${name}`, terms, run, op === Op.Load ? Op.Store : op, details);
  }
  return stored;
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

/** @param wanted Chooses among a class's conversion functions, and among the functions of one name. */
export function toScalar(machine: Machine, value: Value, wanted?: Type): Term {
  if (value.kind === 'integer' || value.kind === 'float' || value.kind === 'computed') return value;
  const decayed = decay(machine, value);
  if (
    decayed.kind === 'address' &&
    decayed.store.function &&
    namesSeveral(decayed.store.function) &&
    wanted?.kind === 'pointer'
  ) {
    return addressOfFunction(machine, decayed.store.function, wanted.target);
  }
  if (decayed.kind !== 'object' && decayed.kind !== 'function' && decayed.kind !== 'void') return decayed;
  const converted = decayed.kind === 'object' && applyConversionFunction(machine, decayed, wanted);
  if (converted) return toScalar(machine, converted, wanted);
  throw wanted
    ? mismatch(value.type, wanted)
    : new Unknown(`A value of type ${quoted(spellType(value.type))} is not understood here.`);
}

export function addressOf(machine: Machine, value: ObjectValue | FunctionValue): Term {
  if (value.kind === 'function') return addressOfFunction(machine, value);
  const type = machine.types.pointerTo(value.type);
  if (value.store.register === undefined) return addressAt(type, value);
  return machine.now.isUnevaluated ? unknownValue(NOT_EVALUATED, type) : { ...addressFor(machine, value, 0), type };
}

export function dereference(pointer: Term): ObjectValue | FunctionValue {
  return isKnown(pointer) ? pointee(pointer) : objectInRegister(pointer.register, targetOf(pointer.type));
}

/** The field itself, even where it is a reference. */
export function fieldOf(object: ObjectValue, field: PlacedField): ObjectValue {
  const isMutable = object.type.isConst && field.site?.declaration.specifiers.words.includes('mutable');
  const type = isMutable ? field.type : qualified(field.type, object.type);
  return objectAt(object.store, object.offset + field.offset, type, object.isRvalue, field.bitField);
}

export function elementOf(object: ObjectValue, index: number): ObjectValue {
  const { element } = object.type as ArrayType;
  return objectAt(object.store, object.offset + index * sizeOf(element), element, object.isRvalue);
}

export function elementAt(machine: Machine, object: ObjectValue, index: Term): ObjectValue {
  if (index.kind === 'integer') return elementOf(object, Number(index.value));
  const type = machine.types.pointerTo((object.type as ArrayType).element);
  const first = { ...addressFor(machine, object, sizeOf(object.type)), type };
  return { ...(dereference(binary(machine, '+', first, index, NOWHERE)) as ObjectValue), isRvalue: object.isRvalue };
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

/** As a name or a reference gives it. */
export function asLvalue({ store, offset, bitField, type: own }: ObjectValue, type = own): ObjectValue {
  return objectAt(store, offset, type, false, bitField);
}

/** What a reference holds. */
export function addressOfReferent(machine: Machine, referent: Value): Term {
  return referent.kind === 'object' || referent.kind === 'function' ? addressOf(machine, referent) : toScalar(machine, referent);
}

// What an object holds where the program gives it no value. Each function throws Unknown.
import type { PlacedField } from '../../types/layout';
import type { RecordDefinition } from '../../types/records';
import { isAggregate, isTriviallyConstructible, isUserProvided, takesNoArguments } from '../../types/traits';
import { arrayOf, innermost, sizeOf, unqualified, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { newLabel } from '../code/builder';
import { NO_REGISTER, Op } from '../code/instruction';
import { repeat } from '../code/operations';
import { setSelf } from '../expressions/names';
import { addressFor, asLvalue, assign, changeBytes, elementAt, fieldOf } from '../expressions/objects';
import type { Machine } from '../machine';
import { placeAt, writableMemoryOf } from '../memory/access';
import { Held } from '../memory/held';
import { ByteState, cellOf, type Memory } from '../memory/memory';
import { asMemberOf, checkOmission } from '../templates/validity';
import { integer, objectAt, type IntegerValue, type ObjectValue, type Scalar } from '../value';
import { constructRecord, initializeParts } from './constructors';
import { soleScalarOf } from './copies';
import { containFailure, initializeObject } from './initialize';

/** Past this size an element keeps its states, rather than being read byte by byte. */
const LARGEST_SCANNED = 1 << 16;
const needsWork = new WeakMap<RecordDefinition, boolean>();

export function zeroInitialize(machine: Machine, object: ObjectValue): void {
  const { type, bitField, store } = object;
  const size = sizeOf(type);
  const slot = machine.now.code.registers[store.register ?? NO_REGISTER];
  const scalar = bitField ? type : slot?.kind === 'slot' && slot.size === size ? soleScalarOf(type) : undefined;
  if (scalar && scalar.kind !== 'reference') {
    return void assign(machine, asLvalue(object, scalar), integer(machine.types.int, 0n));
  }
  // An empty base shares its byte with another part.
  if (type.kind === 'record' && type.definition.layout().isEmpty && store.memory?.size !== size) return;
  const element = innermost(type);
  const cell = cellOf(ByteState.Implicit, element.kind === 'opaque' ? element.zeroByte : 0);
  changeBytes(machine, object, size, 'zero', (memory, offset) => memory.fillWith(offset, size, cell), {
    op: Op.Fill,
    detail: cell,
  });
  if (element.kind !== 'record' || !machine.tokens.isCpp || size === 0 || !holdsMemberPointer(element)) return;
  // A null pointer to a field is all ones.
  const { bases, fields, size: stride } = element.definition.layout();
  for (const part of element.definition.keyword === 'union' ? fields.slice(0, 1) : [...bases, ...fields]) {
    if (holdsMemberPointer(part.type)) zeroInitialize(machine, objectAt(store, object.offset + part.offset, part.type));
  }
  changeBytes(machine, object, size, `repeat ${stride}`, (memory, offset) => memory.repeatFirst(offset, stride, size));
}

function holdsMemberPointer(type: Type): boolean {
  const element = innermost(type);
  if (element.kind !== 'record') return element.kind === 'opaque' && element.zeroByte !== undefined;
  return [...element.definition.bases(), ...element.definition.fields().map((field) => field.type)].some(holdsMemberPointer);
}

/** Whether a constructor or a default member initializer has anything to do. */
export function hasDefaults(type: Type): boolean {
  const element = innermost(type);
  if (element.kind !== 'record') return false;
  if (!needsWork.has(element.definition)) needsWork.set(element.definition, !isTriviallyConstructible(element));
  return needsWork.get(element.definition)!;
}

/** A constructor that does nothing may still be private or deleted, which a template can ask about. */
export function needsConstruction({ isSubstituting, now }: Machine, type: Type): boolean {
  return hasDefaults(type) || (isSubstituting && now.isUnevaluated && innermost(type).kind === 'record');
}

export function defaultInitialize(machine: Machine, object: ObjectValue): void {
  if (needsConstruction(machine, object.type)) eachElement(machine, object, (element) => constructRecord(machine, element, []));
}

/** As `T()` does. */
export function valueInitialize(machine: Machine, object: ObjectValue): void {
  const element = innermost(object.type);
  const hasOwnConstructor =
    element.kind === 'record' &&
    element.definition.constructors().some((each) => isUserProvided(each) && takesNoArguments(each.site));
  if (!hasOwnConstructor) zeroInitialize(machine, object);
  defaultInitialize(machine, object);
}

/** An element or member that a list leaves out. It has been cleared already. */
export function initializeOmitted(machine: Machine, object: ObjectValue): void {
  if (!needsConstruction(machine, object.type)) return checkOmission(machine, object.type);
  eachElement(machine, object, (element) =>
    isAggregate(element.type) ? initializeParts(machine, element, initializeOmitted) : constructRecord(machine, element, []),
  );
}

/** False where the field has no default member initializer. */
export function applyMemberInitializer(machine: Machine, self: ObjectValue, field: PlacedField): boolean {
  const initializer = field.site?.declarator.initializer;
  if (!initializer) return false;
  const scope = field.site.scope.child('function');
  setSelf(machine, scope, asLvalue(self, unqualified(self.type)));
  const part = fieldOf(self, field);
  const initialize = (): void =>
    initializeObject(machine, asLvalue(part, unqualified(part.type)), initializer.value.parsed, scope);
  asMemberOf(machine, self.type, initialize);
  return true;
}

/** A constructor that changes nothing outside its object makes every element like the first, unless that owns memory. */
function eachElement(machine: Machine, object: ObjectValue, initialize: (element: ObjectValue) => void): void {
  const { code, isRunning } = machine.now;
  const type = unqualified(innermost(object.type));
  const [stride, size] = [sizeOf(type), sizeOf(object.type)];
  if (object.type.kind !== 'array') {
    containFailure(machine, object, () => initialize(asLvalue(object, type)));
    if (!isRunning && object.store.memory && object.store.memory.size !== size) countAsImplicit(machine, object);
    return;
  }
  const finish = (address: Scalar, index: Scalar): Scalar => {
    const place = placeAt(address);
    const rest = size - Number((index as IntegerValue).value) * stride;
    const memory = writableMemoryOf(machine, place, rest);
    const isAlike = !markAsImplicit(memory, place.offset, stride) && !machine.now.standIns && !machine.now.outside;
    if (isAlike) memory.repeatFirst(place.offset, stride, rest);
    return integer(machine.types.bool, BigInt(isAlike));
  };
  const [isFinished, end] = [code.newResult(machine.types.bool), newLabel()];
  const count = stride === 0 ? 0 : size / stride;
  containFailure(machine, object, () => {
    repeat(machine, integer(machine.types.size, BigInt(count)), (index) => {
      const element = elementAt(machine, asLvalue(object, arrayOf(type, count)), index);
      initialize(element);
      code.operate(isFinished, `finish ${stride} ${size}`, [addressFor(machine, element, stride), index], finish);
      code.jumpWhen(isFinished, true, end);
    });
    code.place(end);
  });
}

/** For a part that the source does not mention. */
export function countAsImplicit(machine: Machine, object: ObjectValue): void {
  const size = sizeOf(object.type);
  changeBytes(machine, object, size, 'implicit', (memory, offset) => markAsImplicit(memory, offset, size));
}

/** Returns whether the bytes may hold the address of something writable. */
function markAsImplicit(memory: Memory, offset: number, size: number): boolean {
  if (size > LARGEST_SCANNED) return true;
  let pointsAtWritable = false;
  for (let at = offset; at < offset + size; at++) {
    const cell = memory.cellAt(at);
    if (cell >> 8 === ByteState.Written) memory.setCell(at, cellOf(ByteState.Implicit, cell & 0xff));
    const note = memory.noteAt(at);
    const address = note instanceof Held ? note.block : note instanceof Unknown ? undefined : note;
    pointsAtWritable ||= address?.store.isWritable === true;
  }
  return pointsAtWritable;
}

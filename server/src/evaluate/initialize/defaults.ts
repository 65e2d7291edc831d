// What an object holds where the program gives it no value. Each function throws Unknown.
import type { PlacedField } from '../../types/layout';
import type { RecordDefinition } from '../../types/records';
import { isAggregate, isTriviallyConstructible, isUserProvided, takesNoArguments } from '../../types/traits';
import { innermost, sizeOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { constructRecord, initializeParts } from './constructors';
import { containFailure, initializeObject } from './initialize';
import type { Machine } from '../machine';
import { ByteState, cellOf, type Memory } from '../memory/memory';
import type { Frame } from '../expressions/names';
import { assign, fieldOf, writableMemoryOf } from '../memory/access';
import { integer, objectAt, type ObjectValue } from '../value';

/** Past this size an element is taken to hold no pointers and keeps its states, rather than being read byte by byte. */
const LARGEST_SCANNED = 1 << 16;
const needsWork = new WeakMap<RecordDefinition, boolean>();

export function zeroInitialize(machine: Machine, object: ObjectValue): void {
  if (object.bitField || (object.store.scalar && object.type.kind !== 'reference')) {
    return void assign(machine, object, integer(machine.types.int, 0n));
  }
  const size = sizeOf(object.type);
  const element = innermost(object.type);
  const memory = writableMemoryOf(machine, object, size);
  memory.fillWith(object.offset, size, cellOf(ByteState.Implicit, element.kind === 'opaque' ? element.zeroByte : 0));
  if (element.kind !== 'record' || !machine.tokens.isCpp || size === 0 || !holdsMemberPointer(element)) return;
  // A null pointer to a field is all ones.
  const { bases, fields, size: stride } = element.definition.layout();
  for (const part of element.definition.keyword === 'union' ? fields.slice(0, 1) : [...bases, ...fields]) {
    if (holdsMemberPointer(part.type)) zeroInitialize(machine, objectAt(object.store, object.offset + part.offset, part.type));
  }
  memory.fill(object.offset + stride, size - stride, memory.slice(object.offset, stride));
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

export function defaultInitialize(machine: Machine, object: ObjectValue): void {
  if (hasDefaults(object.type)) eachElement(machine, object, (element) => constructRecord(machine, element, []));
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
  if (!hasDefaults(object.type)) return;
  eachElement(machine, object, (element) =>
    isAggregate(element.type) ? initializeParts(machine, element, initializeOmitted) : constructRecord(machine, element, []),
  );
}

/** False where the field has no default member initializer. */
export function applyMemberInitializer(machine: Machine, self: ObjectValue, field: PlacedField): boolean {
  const initializer = field.site?.declarator.initializer;
  if (!initializer) return false;
  const scope = field.site.scope.child('function');
  scope.frame = { self } satisfies Frame;
  initializeObject(machine, fieldOf(self, field), initializer.value.parsed, scope);
  return true;
}

/** A constructor can change nothing outside its object, so every element comes out like the first, unless it points at something of its own. */
function eachElement(machine: Machine, object: ObjectValue, initialize: (element: ObjectValue) => void): void {
  const type = innermost(object.type);
  const [stride, size] = [sizeOf(type), sizeOf(object.type)];
  const memory = writableMemoryOf(machine, object, size);
  for (let done = 0; done < size; done += stride) {
    machine.step();
    const element = objectAt(object.store, object.offset + done, type);
    containFailure(machine, element, () => initialize(element));
    if (object.type.kind !== 'array' && object.offset === 0 && size === memory.size) return;
    const ownsMemory = markAsImplicit(memory, element.offset, stride);
    if (!machine.now.bindings && (!ownsMemory || (!machine.now.isRunning && size > LARGEST_SCANNED))) {
      return memory.fill(element.offset + stride, size - done - stride, memory.slice(element.offset, stride));
    }
  }
}

/** Returns whether the bytes hold the address of something writable. */
export function markAsImplicit(memory: Memory, offset: number, size: number): boolean {
  let pointsAtWritable = false;
  for (let at = offset; at < offset + size && size <= LARGEST_SCANNED; at++) {
    const cell = memory.cellAt(at);
    if (cell >> 8 === ByteState.Written) memory.setCell(at, cellOf(ByteState.Implicit, cell & 0xff));
    const note = memory.noteAt(at);
    pointsAtWritable ||= note !== undefined && !(note instanceof Unknown) && note.store.isWritable;
  }
  return pointsAtWritable;
}

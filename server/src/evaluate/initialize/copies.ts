// The copy constructor and assignment that a class gets without declaring them. Each function throws Unknown.
import type { Scope } from '../../types/scope';
import { isTriviallyCopyable } from '../../types/traits';
import { lengthOf, type Type } from '../../types/type';
import { mismatch } from '../numbers/conversions';
import { initializeWith, temporaryFrom } from './initialize';
import type { Machine } from '../machine';
import { asBase, copyBytes, elementOf, fieldOf, newObject } from '../memory/access';
import { callOperator } from '../calls/overloadedOperators';
import { objectAt, type Argument, type ObjectValue } from '../value';

export function partsOf(object: ObjectValue): ObjectValue[] {
  const { type } = object;
  if (type.kind === 'array') return Array.from({ length: lengthOf(type) }, (_, index) => elementOf(object, index));
  const { bases, fields } = (type as Extract<Type, { kind: 'record' }>).definition.layout();
  return [
    ...bases.map((base) => objectAt(object.store, object.offset + base.offset, base.type, object.isRvalue)),
    ...fields.map((field) => fieldOf(object, field)),
  ];
}

/** The parts that cannot be copied as bytes. */
function specialParts(object: ObjectValue): ObjectValue[] {
  return isTriviallyCopyable(object.type)
    ? []
    : partsOf(object)
        .filter((part) => !isTriviallyCopyable(part.type))
        .flatMap(asRecords);
}

function asRecords(part: ObjectValue): ObjectValue[] {
  return part.type.kind === 'array' ? specialParts(part) : [part];
}

export function copyConstruct(machine: Machine, object: ObjectValue, source: ObjectValue): void {
  copyBytes(machine, object, source);
  const sources = specialParts(source);
  specialParts(object).forEach((part, index) => initializeWith(machine, part, { ...sources[index], isRvalue: false }));
}

export function assignRecord(machine: Machine, object: ObjectValue, argument: Argument, scope: Scope): void {
  const { type } = object;
  if (type.kind === 'unknown' || (type.kind === 'array' && !type.isVector)) throw mismatch(type, type);
  if (machine.now.isUnevaluated) return;
  const source =
    (argument.kind === 'object' && type.kind === 'record' && asBase(argument, type)) || temporaryFrom(machine, type, argument);
  if (type.kind !== 'record') return copyBytes(machine, object, source);

  const [parts, sources] = [specialParts(object), specialParts(source)];
  const before = parts.map((part) => temporaryCopy(machine, part));
  copyBytes(machine, object, source, type.definition.layout().dataSize);
  parts.forEach((part, index) => {
    copyBytes(machine, part, before[index]);
    if (!callOperator(machine, '=', [part, sources[index]], { start: Infinity, end: Infinity }, scope)) {
      assignRecord(machine, part, sources[index], scope);
    }
  });
}

function temporaryCopy(machine: Machine, part: ObjectValue): ObjectValue {
  const copy = newObject(part.type);
  copyBytes(machine, copy, part);
  return copy;
}

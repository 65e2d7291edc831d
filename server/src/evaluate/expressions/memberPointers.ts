// Pointers to members, by the Itanium ABI: a field's offset, or a function's address and what to add to `this`.
// Each function throws Unknown.
import type { Name } from '../../syntax/tree';
import { hasWord } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import { findField, offsetOfBase } from '../../types/members';
import type { Scope } from '../../types/scope';
import { isVirtual } from '../../types/traits';
import { qualified, type MemberPointerType, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { mismatch } from '../numbers/conversions';
import { zeroInitialize } from '../initialize/defaults';
import type { Machine } from '../machine';
import { functionValue } from './names';
import { addressOf, asBase, assign, copyBytes, dereference, load, newObject, placeholderOf } from '../memory/access';
import { functionsAmong } from '../calls/overloadedOperators';
import { integer, objectAt, unknownValue, type ObjectValue, type Scalar, type Value } from '../value';

const VTABLE_SLOT = new Unknown('The place of a virtual function in its vtable is not worked out.');

export function isMemberPointer(type: Type): type is MemberPointerType {
  return type.kind === 'opaque' && type.member !== undefined;
}

function wordOf({ types }: Machine, { store, offset }: ObjectValue, index: number): ObjectValue {
  return objectAt(store, offset + index * types.ptrdiff.size, types.ptrdiff);
}

function numberIn(word: Scalar): number {
  if (word.kind !== 'integer') {
    throw word.kind === 'unknown' ? word.why.derived : new Unknown('A pointer to a member is not understood.');
  }
  return Number(word.value);
}

/** Where a function's address may be odd, the lowest bit of the adjustment marks a virtual function instead. */
function adjustmentScale({ target }: Machine): number {
  return ['arm', 'aarch64', 'wasm32'].includes(target.platform.architecture) ? 2 : 1;
}

/** `&C::member`; undefined where the name is no member of an object. */
export function pointerToMember(machine: Machine, name: Name, scope: Scope): Value | undefined {
  const found = name.qualifiers.length > 0 ? lookUp(name, scope) : [];
  const [entity] = found;
  const methods = functionsAmong(found).filter(({ owner, site }) => owner && !hasWord(site, 'static'));
  const owner =
    entity?.kind === 'variable' && entity.role === 'field'
      ? entity.scope.enclosing((each) => Boolean(each.record?.name))?.record
      : methods[0]?.owner;
  if (!owner) return undefined;
  if (methods.length > 0 && (methods.length < found.length || methods.some((each) => each.owner !== owner))) {
    throw new Unknown('It is not clear which member function is meant.');
  }
  const member = methods.length > 0 ? functionValue(methods, name, scope) : findField(owner, entity.name)!;
  const type = machine.types.pointerToMember(owner.type, member.type);
  if (type.kind === 'unknown') throw type.why;
  if (machine.now.isUnevaluated) return placeholderOf(type);

  const { ptrdiff } = machine.types;
  const slot = unknownValue(VTABLE_SLOT, ptrdiff);
  const words =
    'offset' in member
      ? [integer(ptrdiff, BigInt(member.offset))]
      : methods.some(isVirtual)
        ? [slot, adjustmentScale(machine) === 1 ? integer(ptrdiff, 0n) : slot]
        : [addressOf(machine, member), integer(ptrdiff, 0n)];
  const pointer = newObject(type, '', true);
  words.forEach((word, index) => assign(machine, { ...wordOf(machine, pointer, index), type: word.type }, word));
  return pointer;
}

/** From a null pointer, or from a pointer to a member of the same class, a base or a derived class. */
export function initializeMemberPointer(machine: Machine, object: ObjectValue, type: MemberPointerType, value: Value): void {
  if (value.kind === 'integer' && value.value === 0n) return zeroInitialize(machine, object);
  if (value.kind !== 'object' || !isMemberPointer(value.type) || value.type.size !== type.size) throw mismatch(value.type, type);
  const [from, to] = [value.type.member.owner, type.member.owner];
  if (from.kind !== 'record' || to.kind !== 'record') throw mismatch(from, to);
  copyBytes(machine, object, value);
  const distance = offsetOfBase(to.definition, from.definition) ?? -(offsetOfBase(from.definition, to.definition) ?? 0);
  if (distance === 0) return;
  const isFunction = type.member.type.kind === 'function';
  const word = wordOf(machine, object, Number(isFunction));
  const before = numberIn(load(machine, word));
  const step = distance * (isFunction ? adjustmentScale(machine) : 1);
  if (isFunction || before !== -1) assign(machine, word, integer(word.type, BigInt(before + step)));
}

/** `object.*pointer`. */
export function accessThrough(machine: Machine, object: Value, pointer: Value): Value {
  const member = isMemberPointer(pointer.type) ? pointer.type.member : undefined;
  const self = object.kind === 'object' && member?.owner.kind === 'record' ? asBase(object, member.owner) : undefined;
  if (member && self && machine.now.isUnevaluated) return { ...self, type: qualified(member.type, self.type) };
  if (!member || !self || pointer.kind !== 'object') {
    throw pointer.kind === 'unknown' ? pointer.why.derived : mismatch(object.type, pointer.type);
  }
  if (member.type.kind !== 'function') {
    const distance = numberIn(load(machine, wordOf(machine, pointer, 0)));
    return objectAt(self.store, self.offset + distance, qualified(member.type, self.type), self.isRvalue);
  }
  const method = dereference(load(machine, { ...wordOf(machine, pointer, 0), type: machine.types.pointerTo(member.type) }));
  if (method.kind !== 'function' || method.overloads.length > 1) {
    throw new Unknown('It is not clear which member function is meant.');
  }
  const offset = self.offset + numberIn(load(machine, wordOf(machine, pointer, 1))) / adjustmentScale(machine);
  return { ...method, self: objectAt(self.store, offset, qualified(method.overloads[0].owner!.type, self.type)) };
}

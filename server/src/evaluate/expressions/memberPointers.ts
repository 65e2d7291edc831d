// Pointers to members, by the Itanium ABI: a field's offset, or a function's address and what to add to `this`.
// Each function throws Unknown.
import type { Name } from '../../syntax/tree';
import { checkAccess } from '../../types/access';
import { hasWord } from '../../types/entities';
import { lookUp, scopeNamed } from '../../types/lookup';
import { findField, offsetOfBase } from '../../types/members';
import { isAnonymousMember } from '../../types/records';
import type { Scope } from '../../types/scope';
import { isVirtual } from '../../types/traits';
import { qualified, sizeOf, unknownIn, type MemberPointerType, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { namesSeveral, narrowed } from '../calls/functionPointers';
import { functionsAmong } from '../calls/overloadedOperators';
import { isNullConstant } from '../calls/ranking';
import { binary, compute } from '../code/operations';
import { copyBytes } from '../initialize/copies';
import { zeroInitialize } from '../initialize/defaults';
import type { Machine } from '../machine';
import { mismatch } from '../numbers/conversions';
import { checkBase, rejectIf } from '../templates/validity';
import { integer, objectAt, unknownValue, type ObjectValue, type Scalar, type Term, type Value } from '../value';
import { functionValue } from './names';
import {
  addressFor,
  addressOf,
  asBase,
  asLvalue,
  assign,
  dereference,
  load,
  newTemporary,
  NOWHERE,
  placeholderOf,
} from './objects';

const VTABLE_SLOT = new Unknown('The place of a virtual function in its vtable is not worked out.');

export function isMemberPointer(type: Type): type is MemberPointerType {
  return type.kind === 'opaque' && type.member !== undefined;
}

function wordOf({ types }: Machine, { store, offset }: ObjectValue, index: number): ObjectValue {
  return objectAt(store, offset + index * types.ptrdiff.size, types.ptrdiff);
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
      ? entity.scope.enclosing((each) => each.record !== undefined && !isAnonymousMember(each.record))?.record
      : methods[0]?.owner;
  if (!owner) return undefined;
  if (methods.length > 0 && (methods.length < found.length || methods.some((each) => each.owner !== owner))) {
    throw new Unknown('It is not clear which member function is meant.');
  }
  const member = methods.length > 0 ? narrowed(machine, functionValue(methods, name, scope)) : findField(owner, entity.name)!;
  if ('overloads' in member && namesSeveral(member) && machine.now.isUnevaluated) {
    throw new Unknown('It is not clear which member function is meant.');
  }
  rejectIf(
    machine,
    'A bit-field or a reference has no pointer to it.',
    () => 'offset' in member && (member.bitField !== undefined || member.type.kind === 'reference'),
  );
  for (const each of 'overloads' in member ? member.overloads : []) {
    checkAccess(each, scopeNamed(name, scope, -1).record ?? owner, scope);
  }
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
  const pointer = newTemporary(machine, type);
  words.forEach((word, index) => assign(machine, { ...wordOf(machine, pointer, index), type: word.type }, word));
  return pointer;
}

/** From a null pointer, or from a pointer to a member of the same class, a base or a derived class. */
export function initializeMemberPointer(machine: Machine, object: ObjectValue, type: MemberPointerType, value: Value): void {
  if (isNullConstant(value) || (value.kind === 'integer' && value.value === 0n)) return zeroInitialize(machine, object);
  if (value.kind !== 'object' || !isMemberPointer(value.type) || value.type.size !== type.size) throw mismatch(value.type, type);
  const [from, to] = [value.type.member.owner, type.member.owner];
  if (from.kind !== 'record' || to.kind !== 'record') throw mismatch(from, to);
  copyBytes(machine, object, value);
  const distance = offsetOfBase(to.definition, from.definition) ?? -(offsetOfBase(from.definition, to.definition) ?? 0);
  if (distance === 0) return;
  const isFunction = type.member.type.kind === 'function';
  const word = wordOf(machine, object, Number(isFunction));
  const step = BigInt(distance * (isFunction ? adjustmentScale(machine) : 1));
  const moved = (before: Scalar): Scalar =>
    before.kind === 'integer' && (isFunction || before.value !== -1n) ? integer(word.type, before.value + step) : before;
  assign(machine, word, compute(machine, `move member ${step} ${isFunction}`, [load(machine, word)], moved));
}

/** `object.*pointer`. */
export function accessThrough(machine: Machine, object: Value, pointer: Value): Value {
  const member = isMemberPointer(pointer.type) ? pointer.type.member : undefined;
  const self = object.kind === 'object' && member?.owner.kind === 'record' ? asBase(object, member.owner) : undefined;
  if (!member || !self || pointer.kind !== 'object') {
    const why =
      unknownIn(object.type) ??
      unknownIn(pointer.type) ??
      (member && self && pointer.kind === 'unknown' ? pointer.why : undefined);
    throw why?.derived ?? new Unknown('It is no pointer to a member of that object.', 'invalid');
  }
  checkBase(machine, object.type, member.owner);
  const moved = (distance: Term, type: Type): ObjectValue => {
    const address = binary(machine, '+', addressFor(machine, self, sizeOf(self.type)), distance, NOWHERE);
    return { ...asLvalue(dereference(address) as ObjectValue, type), isRvalue: self.isRvalue };
  };
  const first = wordOf(machine, pointer, 0);
  if (member.type.kind !== 'function') return moved(load(machine, first), qualified(member.type, self.type));
  const ending = member.type.ending ?? '';
  const isOtherCategory = ending.includes('&&')
    ? !self.isRvalue
    : ending.includes('&') && self.isRvalue === true && !ending.includes('const');
  rejectIf(
    machine,
    'The object does not suit the member function.',
    () => isOtherCategory || (self.type.isConst === true && !ending.includes('const')),
  );
  const scale = integer(machine.types.int, BigInt(adjustmentScale(machine)));
  return {
    kind: 'function',
    type: member.type,
    name: '',
    overloads: [],
    pointer: load(machine, asLvalue(first, machine.types.pointerTo(member.type))),
    self: moved(binary(machine, '/', load(machine, wordOf(machine, pointer, 1)), scale, NOWHERE), self.type),
  };
}

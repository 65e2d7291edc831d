// Template arguments that are no integers: floats, addresses, references and objects of a class. Each function throws Unknown.
import type { Expression, TypeId } from '../../syntax/tree';
import type { ValueArgument } from '../../types/entities';
import { decayed, resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { identityOf, keyOfType } from '../../types/templates';
import { isScalar, qualified, sizeOf, unqualified } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { bareTemplate, deduceAuto, deduceClass } from './deducedTypes';
import { evaluate } from '../expressions/expressions';
import { bindReference, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { ByteState } from '../memory/memory';
import { memoryOf, toScalar } from '../memory/access';
import type { ObjectValue, Value } from '../value';

export function valueArgument(machine: Machine, expression: Expression, scope: Scope): ValueArgument {
  return argumentFor(machine, evaluate(machine, expression, scope), machine.tokens.spelled(expression));
}

/** As the parameter holds it. */
export function convertArgument(
  machine: Machine,
  { value: held, spelling }: ValueArgument,
  parameter: TypeId,
  scope: Scope,
): ValueArgument {
  const value = held as Value;
  const template = bareTemplate(parameter, scope);
  const type = template
    ? deduceClass(machine, template, [value])
    : parameter.specifiers.type?.kind === 'auto'
      ? deduceAuto(machine, parameter, scope, value)
      : decayed(resolveType(parameter, scope), scope);
  if (type.kind === 'reference') return argumentFor(machine, bindReference(machine, type, value), spelling);
  const copy = temporaryFrom(machine, unqualified(type), value);
  if (isScalar(type)) return argumentFor(machine, toScalar(machine, copy), spelling);
  return argumentFor(machine, { ...copy, type: qualified(type, { isConst: true }), isRvalue: false }, spelling);
}

function argumentFor(machine: Machine, value: Value, spelling: string): ValueArgument {
  return { kind: 'value', type: value.type, value, spelling, key: `${keyOfType(value.type)}=${keyOfValue(machine, value)}` };
}

function keyOfValue(machine: Machine, value: Value): string {
  switch (value.kind) {
    case 'integer':
      return String(value.value);
    case 'float':
      if (value.exact) return `${value.exact.numerator}/${value.exact.denominator}`;
      return Object.is(value.value, -0) ? '-0' : String(value.value);
    case 'function':
      return `#${identityOf(value.templateArguments ? value : value.overloads[0])}`;
    case 'object':
    case 'address':
      return value.kind === 'object' && value.store.isTemporary
        ? keyOfBytes(machine, value)
        : `#${identityOf(value.store)}+${value.offset}`;
    default:
      throw value.kind === 'unknown' ? value.why.derived : new Unknown('A template argument has no value.', 'invalid');
  }
}

function keyOfBytes(machine: Machine, object: ObjectValue): string {
  const size = sizeOf(object.type);
  const memory = memoryOf(machine, object, size);
  machine.step(size);
  return Array.from({ length: size }, (_, index) => {
    const [cell, note] = [memory.cellAt(object.offset + index), memory.noteAt(object.offset + index)];
    if (cell >> 8 === ByteState.Unknown) throw memory.reasonAt(object.offset + index);
    return note && !(note instanceof Unknown) ? keyOfValue(machine, note) : cell & 0xff;
  }).join(' ');
}

// Template arguments that are no integers: floats, addresses, references and objects of a class. Each function throws Unknown.
import type { Expression, TypeId } from '../../syntax/tree';
import type { ValueArgument } from '../../types/entities';
import { decayed, resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { identityOf, keyOfType } from '../../types/templates';
import { isScalar, qualified, sizeOf, unknownIn, unqualified } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { pass } from '../calls/invoke';
import { evaluate } from '../expressions/expressions';
import { asLvalue } from '../expressions/objects';
import { bindReference, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { memoryOf } from '../memory/access';
import { ByteState } from '../memory/memory';
import type { Answer, ObjectValue, Value } from '../value';
import { bareTemplate, deduceAuto, deduceClass } from './deducedTypes';

const LARGEST_ARGUMENT = 1 << 20;

export function valueArgument(machine: Machine, expression: Expression, scope: Scope): ValueArgument {
  return argumentFor(
    machine,
    machine.valueFrom(() => evaluate(machine, expression, scope)),
    machine.tokens.spelled(expression),
  );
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
  const converted = machine.valueFrom(() => {
    const type = template
      ? deduceClass(machine, template, [value])
      : parameter.specifiers.type?.kind === 'auto'
        ? deduceAuto(machine, parameter, scope, value)
        : decayed(resolveType(parameter, scope), scope);
    const why = unknownIn(type);
    if (why) throw why.derived;
    if (type.kind === 'reference') return bindReference(machine, type, value);
    if (isScalar(type)) return pass(machine, type, value);
    return asLvalue(temporaryFrom(machine, unqualified(type), value), qualified(type, { isConst: true }));
  });
  return argumentFor(machine, converted, spelling);
}

function argumentFor(machine: Machine, value: Answer, spelling: string): ValueArgument {
  return { kind: 'value', type: value.type, value, spelling, key: `${keyOfType(value.type)}=${keyOfValue(machine, value)}` };
}

function keyOfValue(machine: Machine, value: Answer): string {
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
  if (size > LARGEST_ARGUMENT) throw new Unknown('A template argument is larger than the limit of 1 MiB.', 'limit');
  return Array.from({ length: size }, (_, index) => {
    const [cell, note] = [memory.cellAt(object.offset + index), memory.noteAt(object.offset + index)];
    if (cell >> 8 === ByteState.Unknown) throw memory.reasonAt(object.offset + index);
    return note && !(note instanceof Unknown) ? keyOfValue(machine, note) : cell & 0xff;
  }).join(' ');
}

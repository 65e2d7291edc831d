// Expressions that name a type to make a value of it: casts, `T{…}`, compound literals and `new`. Each function throws Unknown.
import type { ExpressionOf } from '../../syntax/tree';
import { offsetOfBase } from '../../types/members';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isSameType, isScalar, unqualified, type ReferenceType, type Type } from '../../types/type';
import { known, Unknown } from '../../types/unknown';
import { convertScalar } from '../numbers/conversions';
import { bareTemplate, deduceClass } from '../templates/deducedTypes';
import { evaluate, notUnderstood } from './expressions';
import {
  argumentOf,
  bindReference,
  initializeObject,
  initializeOpenArray,
  itemsOf,
  temporaryFrom,
} from '../initialize/initialize';
import type { Machine } from '../machine';
import { addressOf, newObject, NOT_EVALUATED, placeholderOf, toScalar } from '../memory/access';
import { applyConversionFunction } from '../calls/overloadedOperators';
import { categoryType } from './queries';
import { isConstructible } from '../templates/typeTraits';
import { NO_VALUE, objectAt, unknownValue, type Argument, type Value } from '../value';

export function evaluateCast(machine: Machine, expression: ExpressionOf<'cast'>, scope: Scope): Value {
  if (expression.style === 'dynamic_cast') throw notUnderstood(machine, expression);
  const type = resolveType(expression.type, scope);
  if (type.kind === 'unknown') throw type.why.derived;
  return cast(machine, evaluate(machine, expression.operand, scope), type, expression.style === 'reinterpret_cast');
}

export function cast(machine: Machine, value: Value, type: Type, reinterprets = false): Value {
  if (type.kind === 'void') return NO_VALUE;
  if (type.kind === 'reference') return castToReference(machine, value, type, reinterprets);
  if (!isScalar(type)) {
    return temporaryFrom(
      machine,
      type,
      type.kind === 'record' && machine.tokens.isCpp ? { kind: 'list', items: [value] } : value,
    );
  }
  const scalar = toScalar(
    machine,
    (value.kind === 'object' && applyConversionFunction(machine, value, type, true)) || value,
    type,
  );
  return convertScalar(
    machine,
    reinterprets && scalar.kind === 'address' ? { ...scalar, type: machine.types.nullptr } : scalar,
    unqualified(type),
  );
}

function castToReference(machine: Machine, value: Value, type: ReferenceType, reinterprets: boolean): Value {
  const { target, isRvalue } = type;
  if (value.kind === 'object') {
    const [from, to] = [value.type, target].map((each) =>
      each.kind === 'record' && !reinterprets ? each.definition : undefined,
    );
    const downwards = from && to && from !== to ? offsetOfBase(to, from) : undefined;
    const isSame = isSameType(value.type, target, true) || reinterprets || (!target.isConst && !isRvalue && !from);
    if (isSame || downwards !== undefined) {
      return objectAt(value.store, value.offset - (downwards ?? 0), target, isRvalue, value.bitField);
    }
  }
  const bound = bindReference(machine, type, value);
  return bound.kind === 'object' ? { ...bound, isRvalue } : bound;
}

/** `T(a, b)` or `T{a, b}`. */
export function construct(machine: Machine, type: Type, argument: Argument): Value {
  if (type.kind === 'unknown') throw type.why.derived;
  if (type.kind === 'void') return NO_VALUE;
  if (argument.kind === 'list' && argument.items?.length === 1 && argument.items[0].kind !== 'list' && type.kind !== 'record') {
    return cast(machine, argument.items[0], type);
  }
  if (machine.now.isUnevaluated && type.kind === 'record' && argument.kind === 'list' && argument.items) {
    refuseArguments(machine, type, argument.items);
  }
  const object = temporaryFrom(machine, type, argument);
  return isScalar(type) ? toScalar(machine, object) : object;
}

/** A template may ask whether a construction is valid, where nothing is constructed. */
function refuseArguments(machine: Machine, type: Type, items: readonly Argument[]): void {
  const given = items.flatMap((item) =>
    item.kind === 'list' || item.kind === 'function' || item.kind === 'integer' ? [] : [categoryType(machine, item)],
  );
  if (given.length < items.length || known(() => isConstructible(machine, type, ...given)) !== false) return;
  throw new Unknown('No constructor takes these arguments.', 'invalid');
}

export function evaluateConstruction(machine: Machine, expression: ExpressionOf<'construct'>, scope: Scope): Value {
  const { initializer } = expression;
  const type = resolveType(expression.type, scope);
  const label = machine.tokens.isCpp ? '' : '(compound literal)';
  if (type.kind === 'array' && type.length === undefined) {
    return initializeOpenArray(machine, type, initializer, scope, { label });
  }
  const argument = argumentOf(machine, initializer, scope);
  const template = type.kind === 'unknown' ? bareTemplate(expression.type, scope) : undefined;
  if (template && argument.kind === 'list') {
    return construct(machine, deduceClass(machine, template, itemsOf(machine, argument)), argument);
  }
  if (machine.tokens.isCpp) return construct(machine, type, argument);

  const object = newObject(type, label);
  if (!machine.now.isUnevaluated) initializeObject(machine, object, initializer, scope);
  return object;
}

export function evaluateNew(machine: Machine, expression: ExpressionOf<'new'>, scope: Scope): Value {
  const { initializer } = expression;
  const type = resolveType(expression.type, scope);
  const pointer = machine.types.pointerTo(type.kind === 'array' ? type.element : type);
  if (machine.now.isUnevaluated) return placeholderOf(pointer);
  if (expression.isPlacement) throw new Unknown('Placement `new` is not understood.');
  if (!machine.now.isRunning) machine.now.isRuntime = true;
  const isOpen = type.kind === 'array' && type.length === undefined && initializer;
  const object = isOpen ? initializeOpenArray(machine, type, initializer, scope, { label: '(heap)' }) : newObject(type, '(heap)');
  if (!isOpen) initializeObject(machine, object, initializer, scope);
  const address = addressOf(machine, object);
  return address.kind === 'address' ? { ...address, type: pointer } : unknownValue(NOT_EVALUATED, pointer);
}

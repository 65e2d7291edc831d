// Expressions that name a type to make a value of it: casts, `T{…}`, compound literals and `new`. Each function throws Unknown.
import type { CastStyle, ExpressionOf } from '../../syntax/tree';
import { offsetOfBase } from '../../types/members';
import { resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { isAbstract } from '../../types/traits';
import { arrayOf, isSameType, isScalar, sizeOf, unqualified, type ReferenceType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { allocate } from '../builtins/memory';
import { applyConversionFunction } from '../calls/conversionFunctions';
import { binary, convert, repeat } from '../code/operations';
import { copyBytes } from '../initialize/copies';
import { defaultInitialize, hasDefaults, valueInitialize } from '../initialize/defaults';
import {
  argumentOf,
  asWritten,
  bindReference,
  initializeObject,
  initializeOpenArray,
  itemsOf,
  temporaryFrom,
} from '../initialize/initialize';
import type { Machine } from '../machine';
import { Memory } from '../memory/memory';
import { bareTemplate, deduceClass } from '../templates/deducedTypes';
import { rejectIf } from '../templates/validity';
import { checkCast } from '../templates/validOperators';
import { integer, NO_VALUE, objectAt, objectOver, type Argument, type ObjectValue, type Term, type Value } from '../value';
import { evaluate, notUnderstood } from './expressions';
import { asLvalue, dereference, newObject, objectInRegister, placeholderOf, toScalar } from './objects';

export function evaluateCast(machine: Machine, expression: ExpressionOf<'cast'>, scope: Scope): Value {
  if (expression.style === 'dynamic_cast') throw notUnderstood(machine, expression);
  const type = resolveType(expression.type, scope);
  if (type.kind === 'unknown') throw type.why.derived;
  const operand = asWritten(machine, evaluate(machine, expression.operand, scope), expression.operand);
  return cast(machine, operand, type, expression.style);
}

export function cast(machine: Machine, value: Value, type: Type, style: CastStyle = 'c'): Value {
  if (type.kind === 'void') return NO_VALUE;
  checkCast(machine, value, type, style);
  const reinterprets = style === 'reinterpret_cast';
  if (type.kind === 'reference') return castToReference(machine, value, type, reinterprets);
  if (!isScalar(type)) {
    const isConstructed = type.kind === 'record' && machine.tokens.isCpp;
    return temporaryFrom(machine, type, isConstructed ? { kind: 'list', items: [value] } : value);
  }
  const scalar = toScalar(
    machine,
    (value.kind === 'object' && applyConversionFunction(machine, value, type, true)) || value,
    type,
  );
  // As a pointer to void, it is not moved to a base.
  const source = reinterprets && scalar.type.kind === 'pointer' ? ({ ...scalar, type: machine.types.nullptr } as Term) : scalar;
  return convert(machine, source, unqualified(type));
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
  rejectIf(machine, 'No such object can be made.', () => cannotBeMade(machine, type, argument));
  if (type.kind === 'void') return NO_VALUE;
  if (argument.kind === 'list' && argument.items?.length === 1 && argument.items[0].kind !== 'list' && type.kind !== 'record') {
    return cast(machine, argument.items[0], type);
  }
  const object = temporaryFrom(machine, type, argument);
  return isScalar(type) ? toScalar(machine, object) : object;
}

function cannotBeMade(machine: Machine, type: Type, argument: Argument): boolean {
  if (argument.kind !== 'list') return false;
  const isOdd = type.kind === 'array' ? argument.items !== undefined : type.kind === 'reference' && !argument.items;
  if (isOdd) throw new Unknown(`Compilers differ in how an expression makes ${quoted(spellType(type))}.`);
  if (type.kind === 'reference') return argument.items!.length !== 1;
  if (type.kind === 'void') return itemsOf(machine, argument).length > (argument.items ? 1 : 0);
  return type.kind === 'function' || (type.kind === 'record' && isAbstract(type.definition));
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

  if (machine.now.isUnevaluated) return placeholderOf(machine.types.referenceTo(type));
  const { now } = machine;
  const object = now.isRunning ? newObject(machine, type, label) : objectOver(new Memory(sizeOf(type)), type, label, now);
  initializeObject(machine, object, initializer, scope);
  return object;
}

export function evaluateNew(machine: Machine, expression: ExpressionOf<'new'>, scope: Scope): Value {
  const { initializer, placement, type: written } = expression;
  const { now, types } = machine;
  const outermost = written.declarator.derivations.at(-1);
  const isArray = outermost?.kind === 'array';
  const derivations = written.declarator.derivations.slice(0, isArray ? -1 : undefined);
  const element = resolveType({ ...written, declarator: { ...written.declarator, derivations } }, scope);
  const pointer = types.pointerTo(element);
  if (now.isUnevaluated && machine.isSubstituting) throw notUnderstood(machine, expression);
  if (now.isUnevaluated) return placeholderOf(pointer);
  if (!now.isRunning) now.isRuntime = true;
  if (isArray && !outermost.length) {
    if (!initializer) throw notUnderstood(machine, expression);
    const list = initializeOpenArray(machine, arrayOf(element, undefined), initializer, scope, { label: '' });
    const block = allocate(machine, integer(types.size, BigInt(sizeOf(list.type))), pointer);
    copyBytes(machine, objectInRegister(block.register, list.type), list);
    return block;
  }

  const count = isArray
    ? convert(machine, toScalar(machine, evaluate(machine, outermost.length!.parsed, scope)), types.size)
    : undefined;
  const size = integer(types.size, BigInt(sizeOf(element)));
  const given = placement && toScalar(machine, evaluate(machine, placement.parsed, scope));
  if (given && given.type.kind !== 'pointer') throw new Unknown('Placement `new` is understood only with an address.');
  const address = given
    ? ({ ...given, type: pointer } as Term)
    : allocate(machine, count ? binary(machine, '*', count, size, expression) : size, pointer);
  const first = dereference(address) as ObjectValue;
  if (!count || count.kind === 'integer') {
    initializeObject(machine, count ? asLvalue(first, arrayOf(element, Number(count.value))) : first, initializer, scope);
    return address;
  }
  // Past its brackets, the initializer has values for a length that is not known yet.
  if (initializer && initializer.end - initializer.start > 2) throw notUnderstood(machine, expression);
  if (initializer || hasDefaults(element)) {
    repeat(machine, count, (index) => {
      const object = dereference(binary(machine, '+', address, index, expression)) as ObjectValue;
      if (initializer) valueInitialize(machine, object);
      else defaultInitialize(machine, object);
    });
  }
  return address;
}

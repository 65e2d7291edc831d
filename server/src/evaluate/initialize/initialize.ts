// Giving an object its first value. Each function throws Unknown.
import { ListScanner } from '../../syntax/listScanner';
import { NONE } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { bytesOfBits } from '../../types/layout';
import { expansionScopes } from '../../types/packs';
import type { Scope } from '../../types/scope';
import { isAggregate } from '../../types/traits';
import { isSameType, isScalar, lengthOf, sizeOf, type ArrayType, type ReferenceType, type Type } from '../../types/type';
import { asUnknown, Unknown } from '../../types/unknown';
import { constructRecord, convertToRecord } from './constructors';
import { mismatch } from '../numbers/conversions';
import { defaultInitialize, valueInitialize, zeroInitialize } from './defaults';
import { evaluate } from '../expressions/expressions';
import { ListInitializer } from './lists';
import type { Machine } from '../machine';
import { initializeMemberPointer, isMemberPointer } from '../expressions/memberPointers';
import { ByteState, cellOf, Memory } from '../memory/memory';
import { addressOf, asBase, assign, copyBytes, newObject, placeholderOf, toScalar, writableMemoryOf } from '../memory/access';
import { applyConversionFunction } from '../calls/overloadedOperators';
import type { Trace } from './trace';
import { objectOver, type Argument, type ListArgument, type ObjectValue, type Value } from '../value';

export interface InitializeOptions {
  readonly trace?: Trace;
  /** `zero` is for static storage, which is cleared before anything else. */
  readonly form?: 'default' | 'zero';
}

export function argumentOf(machine: Machine, expression: Expression, scope: Scope): Argument {
  if (expression.kind === 'list') return { kind: 'list', list: expression, scope };
  return expression.kind === 'arguments'
    ? { kind: 'list', items: argumentsOf(machine, expression.items, scope) }
    : evaluate(machine, expression, scope);
}

/** With packs expanded. */
export function argumentsOf(machine: Machine, expressions: readonly Expression[], scope: Scope): Argument[] {
  const items: Argument[] = [];
  for (const expression of expressions) {
    if (expression.kind !== 'expansion') items.push(callArgument(machine, expression, scope));
    else {
      for (const each of expansionScopes(expression.operand, scope)) items.push(callArgument(machine, expression.operand, each));
    }
  }
  return items;
}

function callArgument(machine: Machine, expression: Expression, scope: Scope): Argument {
  const argument = argumentOf(machine, expression, scope);
  if (argument.kind !== 'integer' || argument.value !== 0n || machine.tokens.dialect.year < 2011) return argument;
  const { kind } = withoutParentheses(expression);
  return { ...argument, isComputed: kind !== 'number' && kind !== 'nullptr' };
}

/** A list's elements as the arguments of a constructor. They are evaluated once, however often they are asked for. */
export function itemsOf(machine: Machine, argument: ListArgument): readonly Argument[] {
  if (argument.items) return argument.items;
  if (argument.evaluated) return argument.evaluated;
  const expressions: Expression[] = [];
  for (const scanner = new ListScanner(machine.tokens, argument.list); scanner.hasElement; scanner.next()) {
    if (scanner.designators.length > 0) throw new Unknown('A designator stands in a list for a class with constructors.');
    expressions.push(scanner.parse());
  }
  const items = argumentsOf(machine, expressions, argument.scope);
  if (!machine.now.isUnevaluated) argument.evaluated = items;
  return items;
}

export function initializeObject(
  machine: Machine,
  object: ObjectValue,
  initializer: Expression | undefined,
  scope: Scope,
  options: InitializeOptions = {},
): void {
  if (options.form === 'zero') zeroInitialize(machine, object);
  if (!initializer) return defaultInitialize(machine, object);
  const argument = argumentOf(machine, initializer, scope);
  initializeWith(machine, object, argument, options.trace);
  if (argument.kind === 'object' && argument.store.isString && object.type.kind === 'array') {
    traceString(options.trace, initializer, object);
  }
}

function traceString(trace: Trace | undefined, { start, end }: Expression, { offset, type }: ObjectValue): void {
  trace?.entries.push({ start, end, offset, size: sizeOf(type), type, designators: NONE });
}

/** An array declared with `[]`. The result's type has the length. */
export function initializeOpenArray(
  machine: Machine,
  type: ArrayType,
  initializer: Expression,
  scope: Scope,
  { trace, label }: { trace?: Trace; label: string },
): ObjectValue {
  const { now } = machine;
  const { isUnevaluated } = now;
  // Even in `sizeof`, the list must be read to be counted.
  now.isUnevaluated = false;
  try {
    const argument = argumentOf(machine, initializer, scope);
    if (argument.kind !== 'list') {
      if (argument.type.kind !== 'array') throw mismatch(argument.type, type);
      const object = newObject({ ...type, length: lengthOf(argument.type) }, label);
      initializeWith(machine, object, argument);
      traceString(trace, initializer, object);
      return object;
    }
    const memory = new Memory(Number.MAX_SAFE_INTEGER, cellOf(ByteState.Implicit));
    const object = objectOver(memory, type, label);
    const complete = { ...type, length: new ListInitializer(machine, object, trace).run(argument) };
    memory.truncate(sizeOf(complete));
    if (trace?.lists[0]?.type === type) trace.lists[0] = { ...trace.lists[0], type: complete };
    return { ...object, type: complete };
  } finally {
    now.isUnevaluated = isUnevaluated;
  }
}

export function isStringFor(argument: Argument, type: Type): boolean {
  return (
    argument.kind === 'object' &&
    argument.store.isString &&
    argument.type.kind === 'array' &&
    type.kind === 'array' &&
    type.element.kind === 'integer' &&
    type.element.size === sizeOf(argument.type.element) &&
    type.element.rank > 0
  );
}

export function initializeWith(machine: Machine, object: ObjectValue, argument: Argument, trace?: Trace): void {
  const { type } = object;
  if (type.kind === 'reference') {
    const referent = bindReference(machine, type, argument);
    assign(
      machine,
      object,
      referent.kind === 'object' || referent.kind === 'function' ? addressOf(machine, referent) : toScalar(machine, referent),
    );
  } else if (argument.kind === 'list') initializeFromList(machine, object, argument, trace);
  else if (isScalar(type)) assign(machine, object, toScalar(machine, argument, type));
  else if (argument.kind === 'unknown' && (!machine.now.isRunning || isSameType(argument.type, type, true))) {
    markUnknown(machine, object, argument.why);
  } else if (type.kind === 'record') convertToRecord(machine, object, argument);
  else if (isMemberPointer(type)) initializeMemberPointer(machine, object, type, argument);
  else if (argument.kind === 'object' && isStringFor(argument, type)) copyString(machine, object, argument);
  else if (argument.kind === 'object' && isSameType(argument.type, type, true)) copyBytes(machine, object, argument);
  else throw mismatch(argument.type, type);
}

export function markUnknown(machine: Machine, object: ObjectValue, why: Unknown): void {
  const size = object.bitField ? bytesOfBits(object.bitField) : sizeOf(object.type);
  writableMemoryOf(machine, object, size).markUnknown(object.offset, size, why.derived);
}

/** Where nothing else can have changed, a failure leaves this one object unknown and the rest as it is. */
export function containFailure(machine: Machine, object: ObjectValue, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    const why = asUnknown(thrown);
    if (machine.now.isRunning || why.cause === 'limit') throw why;
    markUnknown(machine, object, why);
  }
}

function copyString(machine: Machine, object: ObjectValue, text: ObjectValue): void {
  if (text.store.unreadable) throw text.store.unreadable;
  zeroInitialize(machine, object);
  copyBytes(machine, object, text, Math.min(sizeOf(object.type), sizeOf(text.type)));
}

function initializeFromList(machine: Machine, object: ObjectValue, argument: ListArgument, trace?: Trace): void {
  const { type } = object;
  if (type.kind === 'unknown') throw type.why.derived;
  if (isAggregate(type) && (!argument.items || (type.kind === 'array' && argument.items.length > 0))) {
    zeroInitialize(machine, object);
    new ListInitializer(machine, object, trace).run(argument);
    return;
  }
  const items = itemsOf(machine, argument);
  if (isScalar(type) && items[0]?.kind === 'list') {
    throw new Unknown('Its braces are nested deeper than its type, past the limit of one pair for a scalar.', 'invalid');
  }
  if (items.length === 0) valueInitialize(machine, object);
  else if (type.kind === 'record') constructRecord(machine, object, items, argument.items ? undefined : argument);
  else if (type.kind === 'opaque' && items.length > 1) throw mismatch(type, type);
  else initializeWith(machine, object, items[0]);
}

export function temporaryFrom(machine: Machine, type: Type, argument: Argument): ObjectValue {
  if (machine.now.isUnevaluated) {
    return placeholderOf(isScalar(type) ? machine.types.referenceTo(type, true) : type) as ObjectValue;
  }
  if (argument.kind === 'object' && argument.isRvalue && argument.store.isTemporary && isSameType(argument.type, type)) {
    return argument;
  }
  const object = newObject(type, '', true);
  initializeWith(machine, object, argument);
  return object;
}

/** What a reference of this type refers to once it is initialized with the argument. */
export function bindReference(machine: Machine, { target }: ReferenceType, argument: Argument): Value {
  const items = argument.kind === 'list' && (argument.items || isScalar(target)) ? itemsOf(machine, argument) : undefined;
  const source = items?.length === 1 ? items[0] : argument;
  if (source.kind === 'function' && target.kind === 'function') return source;
  if (source.kind === 'object' && !source.bitField) {
    const isOpenArray = target.kind === 'array' && target.length === undefined && source.type.kind === 'array';
    if (isOpenArray || isSameType(source.type, target, true)) {
      return { ...source, type: isOpenArray ? source.type : target, isRvalue: false };
    }
    const part = target.kind === 'record' ? asBase(source, target) : undefined;
    if (part) return { ...part, type: target, isRvalue: false };
    const converted = target.kind !== 'record' || !target.isConst ? applyConversionFunction(machine, source, target) : undefined;
    if (converted) return bindReference(machine, machine.types.referenceTo(target), converted);
  }
  return { ...temporaryFrom(machine, target, source), isRvalue: false };
}

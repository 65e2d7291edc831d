// Giving an object its first value. Each function throws Unknown.
import { ListScanner } from '../../syntax/listScanner';
import { NONE } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { bytesOfBits } from '../../types/layout';
import { expansionScopes } from '../../types/packs';
import type { Scope } from '../../types/scope';
import { isAbstract, isAggregate, takesNoArguments } from '../../types/traits';
import {
  isSameType,
  isScalar,
  lengthOf,
  sizeOf,
  unqualified,
  type ArrayType,
  type ReferenceType,
  type Type,
} from '../../types/type';
import { asUnknown, Unknown } from '../../types/unknown';
import { applyConversionFunction } from '../calls/conversionFunctions';
import { addressOfFunction } from '../calls/functionPointers';
import { newLabel } from '../code/builder';
import type { Slot } from '../code/instruction';
import { evaluate } from '../expressions/expressions';
import { initializeMemberPointer, isMemberPointer } from '../expressions/memberPointers';
import {
  addressOfReferent,
  asBase,
  asLvalue,
  assign,
  baseOf,
  changeBytes,
  dereference,
  newSlot,
  newTemporary,
  placeholderOf,
  toScalar,
  withSnapshot,
} from '../expressions/objects';
import type { Machine } from '../machine';
import { ByteState, cellOf, Memory } from '../memory/memory';
import { mismatch } from '../numbers/conversions';
import { checkDestructible, checkInitializers, rejectIf } from '../templates/validity';
import { objectOver, type Argument, type ListArgument, type ObjectValue, type Value } from '../value';
import { chooseListConstructor, constructRecord, convertToRecord } from './constructors';
import { copyBytes } from './copies';
import { defaultInitialize, valueInitialize, zeroInitialize } from './defaults';
import { ListInitializer } from './lists';
import type { Trace } from './trace';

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
  const add = (expression: Expression, inner: Scope): void => {
    const previous = items.at(-1);
    if (previous && previous.kind !== 'list') items[items.length - 1] = withSnapshot(machine, previous);
    items.push(callArgument(machine, expression, inner));
  };
  for (const expression of expressions) {
    if (expression.kind !== 'expansion') add(expression, scope);
    else for (const each of expansionScopes(expression.operand, scope)) add(expression.operand, each);
  }
  return items;
}

function callArgument(machine: Machine, expression: Expression, scope: Scope): Argument {
  const argument = argumentOf(machine, expression, scope);
  return argument.kind === 'list' ? argument : asWritten(machine, argument, expression);
}

/** Notes of a zero whether it is a literal, which alone is also a null pointer. */
export function asWritten({ tokens }: Machine, value: Value, expression: Expression): Value {
  if (value.kind !== 'integer' || value.value !== 0n || tokens.dialect.year < 2011) return value;
  const { kind } = withoutParentheses(expression);
  return { ...value, isComputed: kind !== 'number' && kind !== 'nullptr' };
}

/** A list's elements as the arguments of a constructor. They are lowered once, however often they are asked for. */
export function itemsOf(machine: Machine, argument: ListArgument): readonly Argument[] {
  if (argument.items) return argument.items;
  if (argument.evaluated) return argument.evaluated;
  const expressions: Expression[] = [];
  for (const scanner = new ListScanner(machine.tokens, argument.list); scanner.hasElement; scanner.next()) {
    if (scanner.designators.length > 0) throw new Unknown('A designator stands in a list for a class with constructors.');
    expressions.push(scanner.parse());
  }
  return (argument.evaluated = machine.now.code.wholly(() => argumentsOf(machine, expressions, argument.scope)));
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
    const object = now.isRunning
      ? newSlot(machine, type, label, 0, ByteState.Implicit)
      : objectOver(new Memory(Number.MAX_SAFE_INTEGER, cellOf(ByteState.Implicit)), type, label, now);
    if (argument.kind !== 'list' && argument.type.kind !== 'array') throw mismatch(argument.type, type);
    const length =
      argument.kind === 'list' ? new ListInitializer(machine, object, trace).run(argument) : lengthOf(argument.type as ArrayType);
    const complete = { ...object, type: { ...type, length } };
    const { memory, register } = object.store;
    if (memory) memory.truncate(sizeOf(complete.type));
    else (now.code.registers[register!] as Slot).size = sizeOf(complete.type);
    if (argument.kind !== 'list') {
      initializeWith(machine, complete, argument);
      traceString(trace, initializer, complete);
    } else if (trace?.lists[0]?.type === type) trace.lists[0] = { ...trace.lists[0], type: complete.type };
    return complete;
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
  if (type.kind === 'reference') assign(machine, object, addressOfReferent(machine, bindReference(machine, type, argument)));
  else if (argument.kind === 'list') initializeFromList(machine, object, argument, trace);
  else if (isScalar(type)) assign(machine, object, toScalar(machine, argument, type));
  else if (argument.kind === 'unknown' && (containsFailures(machine) || isSameType(argument.type, type, true))) {
    markUnknown(machine, object, argument.why);
  } else if (type.kind === 'record') convertToRecord(machine, object, argument);
  else if (isMemberPointer(type)) initializeMemberPointer(machine, object, type, argument);
  else if (argument.kind === 'object' && isStringFor(argument, type)) copyString(machine, object, argument);
  else if (argument.kind === 'object' && isSameType(argument.type, type, true)) copyBytes(machine, object, argument);
  else throw mismatch(argument.type, type);
}

function bytesOf({ bitField, type }: ObjectValue): number {
  return bitField ? bytesOfBits(bitField) : sizeOf(type);
}

export function markUnknown(machine: Machine, object: ObjectValue, why: Unknown): void {
  const size = bytesOf(object);
  changeBytes(machine, object, size, `unknown ${why.reason}`, (memory, offset) => memory.markUnknown(offset, size, why.derived));
}

/** Whether a part that fails can be passed over: outside functions, nothing else can have changed. */
export function containsFailures({ now }: Machine): boolean {
  return !now.isRunning && !now.isUnevaluated;
}

/**
 * Where failures are contained, one in this work or in the code for it leaves this one object unknown.
 * @param from The first instruction that is for this object.
 */
export function containFailure(
  machine: Machine,
  object: ObjectValue,
  work: () => void,
  from = machine.now.code.instructions.length,
): void {
  if (!containsFailures(machine)) return work();
  const { code } = machine.now;
  try {
    code.wholly(work);
  } catch (thrown) {
    const why = asUnknown(thrown);
    if (why.cause === 'limit') throw why;
    markUnknown(machine, object, why);
  }
  const { instructions } = code;
  if (instructions.length === from) return;
  const size = bytesOf(object);
  const recovery = { base: baseOf(machine, object, size).register, offset: object.offset, size, resume: newLabel() };
  for (let index = from; index < instructions.length; index++) instructions[index].recovery ??= recovery;
  code.place(recovery.resume);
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
  const braced = argument.items ? undefined : argument;
  if (type.kind !== 'record') checkInitializers(machine, items, type, braced !== undefined);
  const takesEmptyList =
    items.length === 0 &&
    braced &&
    type.kind === 'record' &&
    !type.definition.constructors().some(({ site }) => takesNoArguments(site)) &&
    chooseListConstructor(machine, type.definition, braced);
  if (items.length === 0 && !takesEmptyList) valueInitialize(machine, object);
  else if (type.kind === 'record') constructRecord(machine, object, items, braced);
  else if (type.kind === 'opaque' && items.length > 1) throw mismatch(type, type);
  else initializeWith(machine, object, items[0]);
}

/** A prvalue of the same type is that temporary itself. */
export function temporaryFrom(machine: Machine, type: Type, argument: Argument): ObjectValue {
  const isItself = argument.kind === 'object' && argument.isPrvalue && isSameType(argument.type, type, true);
  if (isItself) return { ...argument, type };
  if (machine.now.isUnevaluated && !machine.isSubstituting) {
    return placeholderOf(isScalar(type) ? machine.types.referenceTo(type, true) : type) as ObjectValue;
  }
  rejectIf(machine, 'No object has an abstract class.', () => type.kind === 'record' && isAbstract(type.definition));
  checkDestructible(machine, type);
  const object = newTemporary(machine, type);
  initializeWith(machine, asLvalue(object, unqualified(type)), argument);
  return object;
}

/** What a reference of this type refers to once it is initialized with the argument. */
export function bindReference(machine: Machine, { target }: ReferenceType, argument: Argument): Value {
  const items = argument.kind === 'list' && (argument.items || isScalar(target)) ? itemsOf(machine, argument) : undefined;
  const source = items?.length === 1 ? items[0] : argument;
  if (source.kind === 'function' && target.kind === 'function') return dereference(addressOfFunction(machine, source, target));
  if (source.kind === 'object' && !source.bitField) {
    const isOpenArray = target.kind === 'array' && target.length === undefined && source.type.kind === 'array';
    if (isOpenArray || isSameType(source.type, target, true)) return asLvalue(source, isOpenArray ? source.type : target);
    const part = target.kind === 'record' ? asBase(source, target) : undefined;
    if (part) return asLvalue(part, target);
    const converted = target.kind !== 'record' || !target.isConst ? applyConversionFunction(machine, source, target) : undefined;
    if (converted) return bindReference(machine, machine.types.referenceTo(target), converted);
  }
  return asLvalue(temporaryFrom(machine, target, source));
}

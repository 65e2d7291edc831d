// Calling a function that has been chosen. Each function throws Unknown.
import { hasWord } from '../../types/entities';
import { isScalar, sizeOf, unqualified, type FunctionType, type Type } from '../../types/type';
import { known, quoted, Unknown } from '../../types/unknown';
import { NO_REGISTER, Op } from '../code/instruction';
import { convert } from '../code/operations';
import {
  addressFor,
  addressOf,
  addressOfReferent,
  asBase,
  newTemporary,
  objectInRegister,
  placeholderOf,
  toScalar,
} from '../expressions/objects';
import { argumentOf, bindReference, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { checkArgument, checkCall, checkExtraArguments, noteThrowing } from '../templates/validity';
import { NO_VALUE, objectAt, type Argument, type ObjectValue, type Term, type Value } from '../value';
import type { Callee } from './candidates';
import { codeOf, FunctionCode } from './functionCode';
import { conversionRank } from './ranking';

export function invoke(machine: Machine, callee: Callee, items: readonly Argument[], object?: ObjectValue): Value {
  const { entity, parameters } = callee;
  const { now } = machine;
  checkCall(machine, callee, object);
  const code = codeOf(machine, callee);
  const returnType = code.returnType();
  if (now.isUnevaluated && !machine.isSubstituting) return placeholderOf(returnType);
  // Outside functions nothing else needs the type of the result, and most such calls are to functions elsewhere.
  if (!now.isUnevaluated && !now.isRunning) code.definition();

  const self = entity.owner && object && !hasWord(entity.site, 'static') ? asBase(object, entity.owner.type) : undefined;
  // In C, a declaration need not list the parameters.
  const taken = machine.tokens.isCpp ? parameters : (known(code.definition)?.parameters ?? parameters);
  if (!machine.tokens.isCpp && items.length < taken.length) {
    throw new Unknown(`${quoted(entity.name)} is given too few arguments.`);
  }
  checkExtraArguments(machine, items.slice(taken.length));
  const given = taken.map(({ type, syntax }, index) => ({
    type,
    argument: items[index] ?? argumentOf(machine, syntax.defaultValue!.parsed, callee.scope),
  }));
  return emitCall(machine, code, returnType, given, items.slice(taken.length), self);
}

export function invokeThrough(
  machine: Machine,
  pointer: Term,
  type: FunctionType,
  items: readonly Argument[],
  self?: ObjectValue,
): Value {
  const parameters = type.parameters();
  const takesMore = !machine.tokens.isCpp || type.ending?.includes('...');
  const isSuited = (parameter: Type, index: number): boolean =>
    index < items.length && (!machine.tokens.isCpp || conversionRank(machine, items[index], parameter) !== undefined);
  if (!parameters.every(isSuited) || (items.length > parameters.length && !takesMore)) {
    throw new Unknown('The arguments of a call do not suit the function.', 'invalid');
  }
  noteThrowing(machine, () => !type.isNoexcept?.());
  const given = parameters.map((parameter, index) => ({ type: parameter, argument: items[index] }));
  return emitCall(machine, pointer, type.returns, given, items.slice(parameters.length), self);
}

function emitCall(
  machine: Machine,
  target: FunctionCode | Term,
  returnType: Type,
  given: readonly { readonly type: Type; readonly argument: Argument }[],
  extra: readonly Argument[],
  self?: ObjectValue,
): Value {
  const { code, isUnevaluated } = machine.now;
  for (const { type, argument } of given) checkArgument(machine, argument, type);
  const passed = given.map(({ type, argument }) => pass(machine, type, argument));
  if (isUnevaluated) return placeholderOf(returnType);
  if (returnType.kind === 'unknown') throw returnType.why.derived;
  const temporary = isReturnedInMemory(returnType) ? newTemporary(machine, returnType) : undefined;
  const result = isScalar(returnType) ? code.newResult(unqualified(returnType)) : undefined;
  const addresses = [temporary, self].map((each) => (each ? addressFor(machine, each, sizeOf(each.type)).register : NO_REGISTER));
  // No function that runs here reads what goes to `...`, but one such as `scanf` may write through it.
  const pointers = extra.filter((each) => each.kind !== 'list' && /^(pointer|array)$/.test(each.type.kind));
  const terms = [...passed, ...pointers.map((each) => toScalar(machine, each as Value))];
  const inputs = [...addresses, ...terms.map((term) => code.registerOf(term))];
  if (target instanceof FunctionCode) code.emit(Op.Call, result?.register, inputs, { callee: target });
  else code.emit(Op.CallIndirect, result?.register, [...inputs, code.registerOf(target)]);
  if (!result || returnType.kind !== 'reference') return temporary ?? result ?? NO_VALUE;
  return objectAt(objectInRegister(result.register, returnType.target).store, 0, returnType.target, returnType.isRvalue);
}

export function isReturnedInMemory(type: Type): boolean {
  return type.kind !== 'void' && !isScalar(type);
}

/** A scalar goes by value, and anything else by its address. */
export function pass(machine: Machine, type: Type, argument: Argument): Term {
  if (type.kind === 'reference') return addressOfReferent(machine, bindReference(machine, type, argument));
  if (!isScalar(type)) return addressOf(machine, temporaryFrom(machine, type, argument));
  const value = argument.kind === 'list' ? temporaryFrom(machine, type, argument) : argument;
  return convert(machine, toScalar(machine, value, type), unqualified(type));
}

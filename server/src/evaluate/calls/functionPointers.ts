// The address of a function. Each function throws Unknown.
import { signatureOf } from '../../syntax/declarators';
import type { FunctionEntity } from '../../types/entities';
import { endingOf } from '../../types/resolve';
import { isConstMethod, isLambda } from '../../types/traits';
import { isSameType, unknownIn, unknownType, unqualified, type FunctionType, type Type } from '../../types/type';
import { known, Unknown } from '../../types/unknown';
import type { CallTarget, Routine } from '../code/instruction';
import { NOT_EVALUATED } from '../code/operations';
import { placeholderOf } from '../expressions/objects';
import type { Machine } from '../machine';
import { unreadableStore, type Store } from '../memory/store';
import type { FunctionValue, Term } from '../value';
import { fitCandidate, isNoexcept, parameterList, specialize, templateParametersOf, type Callee } from './candidates';
import { codeOf } from './functionCode';
import { isExplicitSpecialization, isSameFunction } from './overloads';

const SEVERAL = new Unknown('It names several functions.');
export const OVERLOADED: Type = { kind: 'function', returns: unknownType(SEVERAL), parameters: () => [] };
const stores = new WeakMap<Callee | FunctionEntity, Store>();

export function namesSeveral({ type }: FunctionValue): boolean {
  return type === OVERLOADED;
}

export function typeOfFunction(machine: Machine, callee: Callee): FunctionType {
  const { entity, parameters } = callee;
  const { words } = signatureOf(entity.site.declarator)!;
  const ending = endingOf(parameterList(entity.site).isVariadic, isLambda(entity) && isConstMethod(entity) ? ['const'] : words);
  return {
    kind: 'function',
    returns: codeOf(machine, callee).returnType(),
    parameters: () => parameters.map(({ type }) => unqualified(type)),
    ending,
    isNoexcept: () => isNoexcept(callee),
  };
}

/** The one that has the wanted type; without one, the only one that the name can mean. */
export function selectFunction(
  machine: Machine,
  { overloads, templateArguments }: FunctionValue,
  wanted?: Type,
): Callee | undefined {
  const parameters = wanted?.kind === 'function' && wanted !== OVERLOADED ? wanted.parameters() : undefined;
  const isWanted = (callee: Callee): boolean =>
    !parameters ||
    (callee.parameters.length === parameters.length &&
      callee.parameters.every(({ type }, index) => isSameType(type, parameters[index], true)));
  const items = parameters?.map((type) => placeholderOf(type)) ?? [];
  const fitted = overloads
    .filter((each) => !isExplicitSpecialization(each))
    .map((entity) => fitCandidate(machine, entity, templateArguments, items));
  // Of a template whose arguments are not all given, nothing tells which instance is meant.
  if (!parameters && !templateArguments && fitted.includes(undefined)) return undefined;
  const all = fitted.filter((each) => each !== undefined).filter(isWanted);
  const plain = all.filter(({ bindings }) => bindings.size === 0);
  const best = parameters && plain.length > 0 ? plain : all;
  return best.every((each) => each === best[0] || isSameFunction(each, best[0])) ? best[0] : undefined;
}

/** With the type of the one function that it means, where that can be told. */
export function narrowed(machine: Machine, value: FunctionValue, wanted?: Type): FunctionValue & { readonly callee?: Callee } {
  const isSettled = !namesSeveral(value) && !(value.type.kind === 'function' && unknownIn(value.type.returns));
  const callee = isSettled || value.pointer ? undefined : known(() => selectFunction(machine, value, wanted));
  const type = callee && known(() => typeOfFunction(machine, callee));
  if (!callee || !type) return value;
  const templateArguments =
    callee.bindings.size > 0 ? templateParametersOf(callee.entity.site).flatMap((each) => callee.bindings.get(each)!) : undefined;
  return { ...value, type, overloads: [callee.entity], templateArguments, callee };
}

export function addressOfFunction(machine: Machine, given: FunctionValue, wanted?: Type): Term {
  if (given.pointer) return given.pointer;
  const value = narrowed(machine, given, wanted);
  const [first] = value.overloads;
  const key = value.callee?.bindings.size ? value.callee : namesSeveral(value) ? undefined : first;
  let store = key && stores.get(key);
  if (!store) {
    store = unreadableStore(NOT_EVALUATED, value.name);
    store.function = { ...value, self: undefined };
    store.code = new LateTarget(() => {
      if (!key) throw SEVERAL;
      return codeOf(machine, value.callee ?? specialize(first, new Map()));
    });
    if (key) stores.set(key, store);
  }
  const type = value.type.kind === 'function' && isLambda(first) ? { ...value.type, ending: undefined } : value.type;
  return { kind: 'address', type: machine.types.pointerTo(type), store, offset: 0 };
}

/** A table may hold thousands of functions, of which none is called. */
class LateTarget implements CallTarget {
  readonly isSmall = false;
  routine: Routine | undefined = undefined;

  constructor(private readonly find: () => CallTarget) {}

  get callee(): Callee | undefined {
    return known(this.find)?.callee;
  }

  prepare(): Routine {
    return (this.routine ??= this.find().prepare());
  }
}

// A variable's type, its initial contents, and the object that its name stands for.
import type { Expression } from '../syntax/tree';
import { hasWord, type Site, type Variable } from '../types/entities';
import { definitionOf, isDefinition, sitesOf } from '../types/outOfLine';
import { decayed, typeAt } from '../types/resolve';
import { innermost, isConstType, isScalar, qualified, unknownType, type ArrayType, type Type } from '../types/type';
import { asUnknown, attempt, quoted, Unknown } from '../types/unknown';
import { deducedType, isDeduced } from './templates/deducedTypes';
import { argumentOf, bindReference, initializeObject, initializeOpenArray, initializeWith } from './initialize/initialize';
import type { Machine, Provenance } from './machine';
import { newObject, unreadableStore } from './memory/access';
import { Trace } from './initialize/trace';
import { objectAt, Store, type ObjectValue, type Value } from './value';

export interface InitialState extends Provenance {
  /** Unknown where nothing at all could be worked out. */
  readonly object: ObjectValue | Unknown;
  readonly trace: Trace;
}

const IN_PROGRESS = new Unknown('It is defined in terms of itself.');
const initialStates = new WeakMap<Variable, InitialState>();

export function initializerOf({ declarator }: Site): Expression | undefined {
  return declarator.initializer?.value.parsed;
}

/** `extern int table[];` inside a function means the file's own. */
function linked(variable: Variable): Variable {
  if (variable.role !== 'global' || variable.scope.kind !== 'block') return variable;
  return (
    variable.scope
      .enclosing((each) => each.kind === 'namespace')!
      .own(variable.name)
      .find((each) => each.kind === 'variable') ?? variable
  );
}

/** As written, before `auto` is deduced or `[]` completed. Of several declarations, the one that gives a length counts. */
function writtenType(variable: Variable): Type {
  const site = definitionOf(variable);
  let type = typeAt(site);
  for (const other of sitesOf(variable)) if (isOpenArray(type) && other !== site) type = typeAt(other);
  if (variable.role === 'parameter') return decayed(type, site.scope);
  return hasWord(site, 'constexpr') ? qualified(type, { isConst: true }) : type;
}

function isOpenArray(type: Type): boolean {
  return type.kind === 'array' && type.length === undefined;
}

/** Never throws. */
export function typeOfVariable(machine: Machine, variable: Variable): Type {
  if (variable.type) return variable.type;
  if (linked(variable) !== variable) return typeOfVariable(machine, linked(variable));
  const site = definitionOf(variable);
  variable.type = unknownType(IN_PROGRESS);
  const type = attempt(() => {
    if (site.declarator.bindings) throw new Unknown(`${quoted(variable.name)} is set only at run time.`, 'runtime');
    const written = (variable.type = writtenType(variable));
    const initializer = initializerOf(site);
    if (!initializer || (!isDeduced(site, written) && !isOpenArray(written))) return written;
    if (!isOpenArray(written)) return machine.isolated(() => typeFromInitializer(machine, site, written, initializer));
    const { object } = initialStateOf(machine, variable);
    return object instanceof Unknown ? { ...(written as ArrayType), length: object } : object.type;
  });
  return (variable.type = type instanceof Unknown ? unknownType(type.derived) : type);
}

function typeFromInitializer(machine: Machine, site: Site, written: Type, initializer: Expression): Type {
  machine.now.isUnevaluated = true;
  const type = attempt(() => deducedType(machine, site, written, argumentOf(machine, initializer, site.scope)));
  machine.now.isUnevaluated = false;
  return type instanceof Unknown ? deducedType(machine, site, written, argumentOf(machine, initializer, site.scope)) : type;
}

/** What the variable holds right after its declaration, or before `main` begins. Never throws. */
export function initialStateOf(machine: Machine, variable: Variable): InitialState {
  const cached = initialStates.get(variable);
  if (cached) return cached;
  const type = typeOfVariable(machine, variable);
  if (initialStates.has(variable)) return initialStates.get(variable)!;

  const state = {
    object: IN_PROGRESS as ObjectValue | Unknown,
    trace: new Trace(),
    isRuntime: false,
    assumes: new Set<string>(),
  };
  initialStates.set(variable, state);
  try {
    machine.isolated((evaluation) => {
      state.object = initialObject(machine, variable, type, state.trace);
      state.object.store.variable = variable;
      state.object.store.isWritable = false;
      Object.assign(state, { isRuntime: evaluation.isRuntime, assumes: evaluation.assumes });
    });
  } catch (thrown) {
    state.object = asUnknown(thrown).derived;
  }
  return state;
}

function initialObject(machine: Machine, variable: Variable, type: Type, trace: Trace): ObjectValue {
  const site = definitionOf(variable);
  const initializer = initializerOf(site);
  if (variable.role !== 'field' && !isDefinition(site, variable)) {
    throw new Unknown(`${quoted(variable.name)} is defined in another file.`, 'runtime');
  }
  if (initializer && isOpenArray(type)) {
    return initializeOpenArray(machine, type as ArrayType, initializer, site.scope, { trace, label: variable.name });
  }
  const object = newObject(type, variable.name);
  const isAutomatic = variable.role === 'local' || variable.role === 'field';
  initializeObject(machine, object, initializer, site.scope, { trace, form: isAutomatic ? 'default' : 'zero' });
  return object;
}

/** What the name stands for. A reference gives what it is bound to. Throws Unknown. */
export function valueOfVariable(machine: Machine, variable: Variable): Value {
  const bound = machine.now.bindings?.get(variable) ?? (variable.object as Value | undefined);
  if (bound) return bound;
  if (linked(variable) !== variable) return valueOfVariable(machine, linked(variable));
  const type = typeOfVariable(machine, variable);
  const value =
    type.kind === 'reference' ? referentOf(machine, variable, type) : objectAt(storeOf(machine, variable, type), 0, type);
  // While its own initializer is being read, its type may still be incomplete.
  if (!isOpenArray(type) && type.kind !== 'unknown') variable.object = value;
  return value;
}

function referentOf(machine: Machine, variable: Variable, type: Extract<Type, { kind: 'reference' }>): Value {
  const site = definitionOf(variable);
  const initializer = variable.role === 'parameter' || variable.role === 'field' ? undefined : initializerOf(site);
  const unbound = objectAt(Object.assign(unreadableStore(runtimeReason(variable), variable.name), { variable }), 0, type.target);
  variable.object = unbound;
  const referent =
    initializer &&
    attempt(() => machine.isolated(() => bindReference(machine, type, argumentOf(machine, initializer, site.scope))));
  variable.object = undefined;
  if (!referent || referent instanceof Unknown) {
    return referent ? objectAt(unreadableStore(referent.derived), 0, type.target) : unbound;
  }
  if (referent.kind !== 'object' || !referent.store.isTemporary) return referent;
  referent.store.isWritable = false;
  return isConstType(type.target) ? referent : unbound;
}

function runtimeReason({ name, role }: Variable): Unknown {
  return new Unknown(
    `${quoted(name)} is ${role === 'parameter' ? 'a parameter' : 'not a constant'}, so its value is known only at run time.`,
    'runtime',
  );
}

const stores = new WeakMap<Variable, Store>();

function storeOf(machine: Machine, variable: Variable, type: Type): Store {
  let store = stores.get(variable);
  if (store) return store;
  stores.set(variable, (store = new Store(variable.name)));
  store.variable = variable;
  const isConstant =
    isConstType(type) && !innermost(type).isVolatile && variable.role !== 'parameter' && variable.role !== 'field';
  if (!isConstant) store.unreadable = runtimeReason(variable);
  else {
    store.pending = () => {
      const state = initialStateOf(machine, variable);
      if (state.object instanceof Unknown) store.unreadable = state.object;
      else Object.assign(store, { memory: state.object.store.memory, scalar: state.object.store.scalar });
      if (state.isRuntime || state.assumes.size > 0) store.provenance = state;
    };
  }
  return store;
}

/** Runs the declaration of an automatic variable. Throws Unknown. */
export function beginLifetime(machine: Machine, variable: Variable): void {
  const [site] = variable.sites;
  const initializer = initializerOf(site);
  const written = writtenType(variable);
  if (initializer && isOpenArray(written)) {
    return bindVariable(
      variable,
      initializeOpenArray(machine, written as ArrayType, initializer, site.scope, { label: variable.name }),
    );
  }
  if (!initializer || (written.kind !== 'reference' && !isDeduced(site, written))) {
    const object = newObject(written, variable.name);
    bindVariable(variable, object);
    return initializeObject(machine, object, initializer, site.scope);
  }
  const argument = argumentOf(machine, initializer, site.scope);
  const type = isDeduced(site, written) ? deducedType(machine, site, written, argument) : written;
  if (type.kind === 'reference') return bindVariable(variable, bindReference(machine, type, argument), type);
  const object = newObject(type, variable.name);
  initializeWith(machine, object, argument);
  bindVariable(variable, object);
}

export function bindVariable(variable: Variable, value: Value, type = value.type): void {
  variable.type = type;
  variable.object = value;
  if (value.kind === 'object' && type.kind !== 'reference' && !isScalar(type)) value.store.variable ??= variable;
}

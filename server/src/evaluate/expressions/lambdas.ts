// A lambda is an object of its own class, whose fields are what it captures by value. What it captures by reference it finds in its scope.
import { NONE } from '../../syntax/names';
import type { ExpressionOf } from '../../syntax/tree';
import { variableAt } from '../../types/declare';
import type { FunctionEntity } from '../../types/entities';
import { RecordDefinition } from '../../types/records';
import { decayed, typeAt } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { unqualified } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { evaluate } from './expressions';
import { initializeWith } from '../initialize/initialize';
import type { Machine } from '../machine';
import { fieldOf, newObject, placeholderOf, throughReference } from '../memory/access';
import type { FunctionValue, ObjectValue, Value } from '../value';
import { bindVariable, valueOfVariable } from '../variables';

interface Captured {
  readonly name: string;
  readonly value: Value;
  readonly byReference: boolean;
  readonly decays?: boolean;
}

const bodies = new WeakMap<RecordDefinition, FunctionEntity>();
/** A lambda that captures no value has one class for each scope, so that `auto f = [] {…};` has the type that its value has. */
const classes = new WeakMap<Scope, Map<ExpressionOf<'lambda'>, RecordDefinition>>();

/** Throws Unknown. */
export function createClosure(machine: Machine, lambda: ExpressionOf<'lambda'>, scope: Scope): Value {
  const captures = capturedValues(machine, lambda, scope);
  const inScope = classes.get(scope) ?? new Map<ExpressionOf<'lambda'>, RecordDefinition>();
  classes.set(scope, inScope);
  const record = inScope.get(lambda) ?? defineClass(machine, lambda, scope, captures);
  inScope.set(lambda, record);
  if (machine.now.isUnevaluated) return placeholderOf(record.type);
  const closure = newObject(record.type, '', true);
  record.layout().fields.forEach((field, index) => initializeWith(machine, fieldOf(closure, field), captures[index].value));
  return closure;
}

function defineClass(
  machine: Machine,
  { start, end, declaration }: ExpressionOf<'lambda'>,
  scope: Scope,
  captures: readonly Captured[],
): RecordDefinition {
  const record = new RecordDefinition('struct', '', scope);
  const fields = captures.map(({ name, value, byReference, decays }) => {
    const type = byReference
      ? machine.types.referenceTo(value.type)
      : unqualified(decays ? decayed(value.type, scope) : value.type);
    return { name, type, isPublic: false };
  });
  record.define({ kind: 'record', keyword: 'struct', start, end, attributes: NONE, bases: NONE, members: NONE }, fields);
  bodies.set(record, {
    kind: 'function',
    name: 'lambda',
    at: start,
    site: { declaration, declarator: declaration.declarators[0], scope },
  });
  return record;
}

function capturedValues(machine: Machine, lambda: ExpressionOf<'lambda'>, scope: Scope): Captured[] {
  const { tokens } = machine;
  if (lambda.captures.some(({ name }) => name === '*this')) throw new Unknown('A lambda that copies `*this` is not understood.');
  const names = new Set(
    lambda.captures.flatMap(({ name, byReference, value }) => (name && !byReference && !value ? [name] : [])),
  );
  if (lambda.captures.some(({ name, byReference }) => !name && !byReference)) {
    for (let token = tokens.after(lambda.start); token < lambda.end; token++) {
      if (tokens.isIdentifier(token)) names.add(tokens.text(token));
    }
    for (const { name, byReference, value } of lambda.captures) if (name && (byReference || value)) names.delete(name);
  }
  const copied = [...names].flatMap((name): Captured[] => {
    const [entity] = scope.find(name, lambda.start);
    const isAutomatic = entity?.kind === 'variable' && (entity.role === 'local' || entity.role === 'parameter');
    const value = isAutomatic ? valueOfVariable(machine, entity) : undefined;
    // A constant cannot change, so it need not be copied.
    return value?.kind === 'object' && (value.store.isWritable || !value.type.isConst)
      ? [{ name, value, byReference: false }]
      : [];
  });
  const initialized = lambda.captures.flatMap(({ name, byReference, value }): Captured[] =>
    name && value ? [{ name, byReference, value: evaluate(machine, value.parsed, scope), decays: true }] : [],
  );
  return [...copied, ...initialized];
}

/** Undefined for an object that is no lambda. */
export function closureFunction(object: ObjectValue): FunctionValue | undefined {
  const entity = object.type.kind === 'record' ? bodies.get(object.type.definition) : undefined;
  return entity && { kind: 'function', type: typeAt(entity.site), name: '(lambda)', overloads: [entity], self: object };
}

/** The scope in which a lambda's body sees its captures; for any other function, the scope that was given. */
export function declareCaptures(machine: Machine, entity: FunctionEntity, closure: ObjectValue | undefined, outer: Scope): Scope {
  const record =
    closure?.type.kind === 'record' && bodies.get(closure.type.definition) === entity ? closure.type.definition : undefined;
  if (!record || record.fields().length === 0) return outer;
  const scope = outer.child('block');
  for (const field of record.layout().fields) {
    const variable = { ...variableAt({ ...entity.site, scope }, field.name, 'local'), at: -1 };
    const value = throughReference(machine, { ...fieldOf(closure!, field), isRvalue: false });
    if (value.kind !== 'object') throw new Unknown('A captured function is not understood.');
    bindVariable(variable, value, machine.types.referenceTo(value.type));
    scope.add(variable);
  }
  return scope;
}

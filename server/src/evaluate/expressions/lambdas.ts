// A lambda is an object of its own class, with a field for each thing that it captures. Each function throws Unknown.
import { signatureOf } from '../../syntax/declarators';
import { NONE } from '../../syntax/names';
import type { Code, ExpressionOf } from '../../syntax/tree';
import { variableAt } from '../../types/declare';
import { hasWord, type Entity, type FunctionEntity, type Variable } from '../../types/entities';
import { RecordDefinition } from '../../types/records';
import { decayed } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { sizeOf, unqualified, type RecordType, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { OVERLOADED } from '../calls/functionPointers';
import { copyConstruct } from '../initialize/copies';
import { initializeWith } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { FunctionValue, ObjectValue, Value } from '../value';
import { bindVariable, valueOfVariable } from '../variables';
import { evaluate } from './expressions';
import { currentSelf, selfOf, setSelf } from './names';
import { asLvalue, fieldOf, newTemporary, placeholderOf, throughReference } from './objects';

interface Captured {
  readonly name: string;
  readonly byReference: boolean;
  /** A variable from outside, a new one with its initializer, or neither for `*this`. */
  readonly variable?: Variable;
  readonly value?: Code;
}

interface Closure {
  readonly record: RecordDefinition;
  readonly captures: readonly Captured[];
  /** Its `operator()`. */
  readonly entity: FunctionEntity;
  readonly isPlainFunction: boolean;
}

const closures = new WeakMap<RecordDefinition, Closure>();
/** By their first token. A lambda has one class for each scope, however often it is lowered. */
const inScopes = new WeakMap<Scope, Map<number, Closure>>();

export function createClosure(machine: Machine, lambda: ExpressionOf<'lambda'>, scope: Scope): Value {
  const inScope = inScopes.get(scope) ?? new Map<number, Closure>();
  inScopes.set(scope, inScope);
  if (!inScope.has(lambda.start)) {
    inScope.set(
      lambda.start,
      machine.onlyTypes(scope, () => defineClosure(machine, lambda, scope)),
    );
  }
  const { record, captures } = inScope.get(lambda.start)!;
  if (machine.now.isUnevaluated) return placeholderOf(record.type);
  const closure = newTemporary(machine, record.type);
  record.layout().fields.forEach((field, index) => {
    const [part, value] = [asLvalue(fieldOf(closure, field)), valueOf(machine, captures[index], scope)];
    if (part.type.kind === 'array' && value.kind === 'object') copyConstruct(machine, part, value);
    else initializeWith(machine, part, value);
  });
  return closure;
}

function valueOf(machine: Machine, { variable, value }: Captured, scope: Scope): Value {
  return variable ? valueOfVariable(machine, variable) : value ? evaluate(machine, value.parsed, scope) : selfOf(machine, scope);
}

function defineClosure(machine: Machine, lambda: ExpressionOf<'lambda'>, scope: Scope): Closure {
  const { start, end, declaration } = lambda;
  const typed = capturesOf(machine, lambda, scope).flatMap((captured) => {
    const { type } = valueOf(machine, captured, scope);
    const own = captured.value && !captured.byReference ? unqualified(decayed(type, scope)) : type;
    const isHeld =
      !captured.variable || (captured.byReference ? type.kind !== 'unknown' : known(() => sizeOf(type)) !== undefined);
    return isHeld ? [{ captured, type: captured.byReference ? machine.types.referenceTo(own) : own }] : [];
  });
  const record = new RecordDefinition('struct', '', scope);
  const fields = typed.map(({ captured: { name }, type }) => ({ name, type, isPublic: false }));
  record.define({ kind: 'record', keyword: 'struct', start, end, attributes: NONE, bases: NONE, members: NONE }, fields);
  const site = { declaration, declarator: declaration.declarators[0], scope };
  const entity: FunctionEntity = { kind: 'function', name: 'operator()', at: start, site, owner: record };
  record.scope().add(entity);
  const closure = {
    record,
    entity,
    captures: typed.map(({ captured }) => captured),
    isPlainFunction: lambda.captures.length === 0,
  };
  closures.set(record, closure);
  return closure;
}

function capturesOf(machine: Machine, lambda: ExpressionOf<'lambda'>, scope: Scope): Captured[] {
  const fallback = lambda.captures.find(({ name }) => !name);
  const written = new Map(lambda.captures.map((capture) => [capture.name, capture]));
  const names = new Set([...written.keys(), ...(fallback ? namesUsedIn(machine, lambda) : NONE)]);
  const captured = [...names].flatMap((name): Captured[] => {
    if (!name) return [];
    const { byReference, value } = written.get(name) ?? fallback!;
    if (value) return [{ name, byReference, value }];
    const [entity] = scope.find(name, lambda.start);
    return (entity?.kind === 'pack' ? entity.items : [entity])
      .filter(isAutomatic)
      .map((variable) => ({ name, byReference, variable }));
  });
  const mayUseSelf =
    written.has('this') || written.has('*this') || (fallback && [...names].some((name) => name && needsSelf(name, scope)));
  return mayUseSelf && currentSelf(machine, scope)
    ? [...captured, { name: 'this', byReference: !written.has('*this') }]
    : captured;
}

/** A constant has its value without being captured. */
function isAutomatic(entity: Entity | undefined): entity is Variable {
  return (
    entity?.kind === 'variable' &&
    (entity.role === 'parameter' || (entity.role === 'local' && !hasWord(entity.sites[0], 'constexpr')))
  );
}

function needsSelf(name: string, scope: Scope): boolean {
  const isMember = (entity: Entity): boolean =>
    entity.kind === 'variable' ? entity.role === 'field' : entity.kind === 'function' && entity.owner !== undefined;
  return name === 'this' || scope.find(name, Infinity).some(isMember);
}

function namesUsedIn({ tokens }: Machine, { end, declaration }: ExpressionOf<'lambda'>): string[] {
  const [declarator] = declaration.declarators;
  const parameters = signatureOf(declarator)!.list.parsed.parameters.map((each) => each.declarator.name?.last.text);
  const names: string[] = [];
  for (let token = declarator.body!.block.start; token < end; token++) {
    const isName = (tokens.isIdentifier(token) || tokens.text(token) === 'this') && !/^(\.|->|::)$/.test(tokens.text(token - 1));
    if (isName && !parameters.includes(tokens.text(token))) names.push(tokens.text(token));
  }
  return names;
}

/** The function that a lambda without captures converts to; undefined for any other type. */
export function plainFunctionOf(type: Type): FunctionValue | undefined {
  const closure = type.kind === 'record' ? closures.get(type.definition) : undefined;
  return closure?.isPlainFunction
    ? { kind: 'function', type: OVERLOADED, name: '(lambda)', overloads: [closure.entity] }
    : undefined;
}

/** Binds what a lambda captured to the fields of its object, and returns the scope that its body sees them in. */
export function enterClosure(machine: Machine, closure: ObjectValue, outer: Scope): Scope {
  const { record, captures, entity } = closures.get((closure.type as RecordType).definition)!;
  const scope = outer.child('block');
  record.layout().fields.forEach((field, index) => {
    const { name, variable, value } = captures[index];
    const part = throughReference(machine, fieldOf(closure, field));
    if (variable) machine.now.bindings.set(variable, part);
    else if (!value) setSelf(machine, scope, part as ObjectValue);
    else {
      const declared = { ...variableAt({ ...entity.site, scope }, name, 'parameter'), at: -1 };
      bindVariable(machine, declared, part, field.type);
      scope.add(declared);
    }
  });
  return scope;
}

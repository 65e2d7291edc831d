// What a name or a member access stands for. Each function throws Unknown.
import type { ExpressionOf, Name, StatementOf } from '../../syntax/tree';
import type { Entity, FunctionEntity, Variable } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import { findField } from '../../types/members';
import { notDefined } from '../../types/missing';
import { typeAt } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { resolveArguments } from '../../types/templates';
import { unknownType, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { evaluate } from './expressions';
import type { Machine } from '../machine';
import { asBase, dereference, fieldOf, placeholderOf, throughReference, toScalar, unreadableStore } from '../memory/access';
import { callOperator } from '../calls/overloadedOperators';
import { objectAt, type FunctionValue, type ObjectValue, type Value } from '../value';
import { valueOfVariable } from '../variables';

/** The call that a function scope stands for. */
export interface Frame {
  readonly self?: ObjectValue;
  /** Turns the operand of `return` into the result. */
  readonly returns?: (scope: Scope, statement: StatementOf<'return'>) => void;
}

const SOME_OBJECT = new Unknown('It depends on the object, which is known only at run time.', 'runtime');
const OVERLOADED: Type = {
  kind: 'function',
  returns: unknownType(new Unknown('It names several functions.')),
  parameters: () => [],
};
const functionTypes = new WeakMap<FunctionEntity, Type>();

function currentSelf(scope: Scope): ObjectValue | undefined {
  return (scope.enclosing((each) => (each.frame as Frame | undefined)?.self !== undefined)?.frame as Frame | undefined)?.self;
}

/** `*this`. In a function that is being read rather than run, some object of the class. */
export function selfOf(scope: Scope): ObjectValue {
  const record = scope.enclosing((each) => each.record !== undefined)?.record;
  const self = currentSelf(scope) ?? (record && objectAt(unreadableStore(SOME_OBJECT), 0, record.type));
  if (!self) throw new Unknown('`this` stands outside a class.', 'invalid');
  return self;
}

export function evaluateName(machine: Machine, name: Name, scope: Scope): Value {
  const found = lookUp(name, scope);
  if (found.length === 0) throw notDefined(machine, name.last.text, name.start);
  return valueOfEntities(machine, found, name, scope);
}

export function valueOfEntities(
  machine: Machine,
  found: readonly Entity[],
  name: Name,
  scope: Scope,
  object?: ObjectValue,
): Value {
  // A variable or function hides a class of the same name.
  const entity = found.length === 1 ? found[0] : (found.findLast((each) => each.kind !== 'type') ?? found[0]);
  switch (entity.kind) {
    case 'variable': {
      const self = entity.role === 'field' && !machine.now.bindings?.has(entity) ? (object ?? currentSelf(scope)) : undefined;
      return (self && memberVariable(machine, self, entity)) ?? valueOfVariable(machine, entity);
    }
    case 'constant':
      return entity.value(name.start);
    case 'value':
      return entity.value as Value;
    case 'function':
      return functionValue(
        found.filter((each) => each.kind === 'function'),
        name,
        scope,
        object ?? (entity.owner && currentSelf(scope)),
      );
    case 'pack':
      throw entity.unknown?.derived ?? new Unknown(`The pack ${quoted(entity.name)} is not expanded.`);
    default:
      throw new Unknown(`${quoted(name.last.text)} is not a value.`);
  }
}

export function functionValue(overloads: readonly FunctionEntity[], name: Name, scope: Scope, self?: ObjectValue): FunctionValue {
  const [first] = overloads;
  const { text, templateArguments } = name.last;
  const isSingle = first && first.site.declaration.heads.length === 0 && (overloads.length === 1 || !scope.context.tokens.isCpp);
  if (isSingle && !functionTypes.has(first)) functionTypes.set(first, typeAt(first.site));
  const type = isSingle ? functionTypes.get(first)! : OVERLOADED;
  return {
    kind: 'function',
    type,
    name: text,
    overloads,
    templateArguments: templateArguments && resolveArguments(templateArguments, scope),
    self,
  };
}

function memberVariable(machine: Machine, self: ObjectValue, variable: Variable): Value | undefined {
  const owner = variable.scope.enclosing(
    (each) => each.record !== undefined && (each.record.name !== '' || asBase(self, each.record.type) !== undefined),
  )?.record;
  const object = owner && asBase(self, owner.type);
  const field = object && findField(owner, variable.name);
  return field && throughReference(machine, fieldOf(object, field));
}

/** The object whose member `a.b` or `a->b` names. */
export function accessedObject(
  machine: Machine,
  { object: operand, isArrow }: ExpressionOf<'member'>,
  scope: Scope,
): ObjectValue {
  let value = evaluate(machine, operand, scope);
  while (isArrow && value.type.kind === 'record') {
    machine.step();
    const next = callOperator(machine, '->', [value], operand, scope);
    if (!next) throw new Unknown(`${quoted(spellType(value.type))} has no \`->\` that is understood.`);
    value = next;
  }
  if (isArrow) value = dereference(toScalar(machine, value));
  if (value.kind === 'unknown' && value.type.kind === 'record') value = placeholderOf(value.type, value.why);
  if (value.kind === 'object' && value.type.kind === 'record') return value;
  if (value.type.kind === 'unknown') throw value.type.why.derived;
  throw new Unknown(`${quoted(spellType(value.type))} has no members.`, 'invalid');
}

export function evaluateMember(machine: Machine, expression: ExpressionOf<'member'>, scope: Scope): Value {
  const object = accessedObject(machine, expression, scope);
  const { name } = expression;
  const { definition } = object.type as Extract<Type, { kind: 'record' }>;
  const field = machine.tokens.isCpp ? undefined : findField(definition, name.last.text);
  if (field) return fieldOf(object, field);
  const found = name.qualifiers.length > 0 ? lookUp(name, scope) : definition.scope().member(name.last.text, Infinity);
  if (found.length > 0) return valueOfEntities(machine, found, name, scope, object);
  const what = `${quoted(name.last.text)} of ${definition.label}`;
  throw definition.listsAllMembers
    ? new Unknown(`There is no member ${what}.`, 'invalid')
    : new Unknown(`The member ${what} is not understood.`);
}

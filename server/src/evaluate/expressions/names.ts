// What a name or a member access stands for. Each function throws Unknown.
import type { ExpressionOf, Name } from '../../syntax/tree';
import { checkMember } from '../../types/access';
import type { Entity, FunctionEntity, Variable } from '../../types/entities';
import { lookUp, withArguments } from '../../types/lookup';
import { findField } from '../../types/members';
import { notDefined } from '../../types/missing';
import { typeAt } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { resolveArguments } from '../../types/templates';
import type { Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { templateParametersOf } from '../calls/candidates';
import { OVERLOADED } from '../calls/functionPointers';
import { callOperator } from '../calls/overloadedOperators';
import type { Evaluation } from '../evaluation';
import type { Machine } from '../machine';
import { unreadableStore } from '../memory/store';
import { objectAt, type FunctionValue, type ObjectValue, type Value } from '../value';
import { valueOfVariable } from '../variables';
import { evaluate } from './expressions';
import { asBase, dereference, fieldOf, placeholderOf, throughReference, toScalar } from './objects';

const SOME_OBJECT = new Unknown('It depends on the object, which is known only at run time.', 'runtime');
/** Makes an `operator->` that returns its own class meet the limit soon. */
const STEPS_OF_ARROW = 10_000;
const functionTypes = new WeakMap<FunctionEntity, Type>();

const selves = new WeakMap<Scope, { readonly self: ObjectValue; readonly owner: Evaluation }>();

/** Makes an object `*this` in a scope, for the code that is being lowered. */
export function setSelf({ now }: Machine, scope: Scope, self: ObjectValue): void {
  scope.selfType = self.type;
  selves.set(scope, { self, owner: now });
}

/** For any other code, such as a constant inside the function, it is only some object of that type. */
export function currentSelf({ now }: Machine, scope: Scope): ObjectValue | undefined {
  const holder = scope.enclosing((each) => each.selfType !== undefined || each.kind === 'class');
  if (!holder?.selfType) return undefined;
  const given = selves.get(holder);
  return given?.owner === now ? given.self : objectAt(unreadableStore(SOME_OBJECT), 0, holder.selfType);
}

/** `*this`. In a function that is being read rather than run, some object of the class. */
export function selfOf(machine: Machine, scope: Scope): ObjectValue {
  const record = scope.enclosing((each) => each.record !== undefined)?.record;
  const self = currentSelf(machine, scope) ?? (record && objectAt(unreadableStore(SOME_OBJECT), 0, record.type));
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
      const self =
        entity.role === 'field' && !machine.now.bindings.has(entity) ? (object ?? currentSelf(machine, scope)) : undefined;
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
        object ?? (entity.owner && currentSelf(machine, scope)),
      );
    case 'pack':
      throw entity.unknown?.derived ?? new Unknown(`The pack ${quoted(entity.name)} is not expanded.`);
    default:
      throw new Unknown(`${quoted(name.last.text)} is not a value.`, entity.kind === 'type' ? 'invalid' : 'unsupported');
  }
}

export function functionValue(overloads: readonly FunctionEntity[], name: Name, scope: Scope, self?: ObjectValue): FunctionValue {
  const [first] = overloads;
  const { text, templateArguments } = name.last;
  const isSingle =
    first && (!scope.context.tokens.isCpp || (overloads.length === 1 && templateParametersOf(first.site).length === 0));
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
  // The field of an anonymous struct or union belongs to the class around it.
  for (let scope: Scope | undefined = variable.scope; scope?.record; scope = scope.parent) {
    const object = asBase(self, scope.record.type);
    const field = object && findField(scope.record, variable.name);
    if (field) return throughReference(machine, fieldOf(object, field));
  }
  return undefined;
}

/** The object whose member `a.b` or `a->b` names. */
export function accessedObject(
  machine: Machine,
  { object: operand, isArrow }: ExpressionOf<'member'>,
  scope: Scope,
): ObjectValue {
  let value = evaluate(machine, operand, scope);
  while (isArrow && value.type.kind === 'record') {
    machine.step(STEPS_OF_ARROW);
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
  if (found.length > 0) {
    if (name.qualifiers.length === 0) checkMember(definition, name.last.text, found, scope);
    const instance = name.last.templateArguments && found[0].kind === 'template' ? withArguments(found, name.last, scope) : found;
    return valueOfEntities(machine, instance, name, scope, object);
  }
  const what = `${quoted(name.last.text)} of ${definition.label}`;
  throw definition.listsAllMembersFor(scope)
    ? new Unknown(`There is no member ${what}.`, 'invalid')
    : new Unknown(`The member ${what} is not understood.`);
}

// Questions about types: `sizeof`, `alignof`, `offsetof`, `decltype`, `_Generic` and the compiler's type traits. Each function throws Unknown.
import type { Expression, ExpressionOf, Operand } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { requestedAlignment } from '../../types/attributes';
import { lookUp } from '../../types/lookup';
import { findField } from '../../types/members';
import { definitionOf } from '../../types/outOfLine';
import { expansionScopes, findPack } from '../../types/packs';
import { attributesOf, decayed, resolveType, typeOfOperand } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { selfTypeOf } from '../../types/traits';
import { alignOf, innermost, lengthOf, sizeOf, unknownIn, unqualified, withoutReference, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { namesSeveral, narrowed } from '../calls/functionPointers';
import { NOT_EVALUATED } from '../code/operations';
import { copyBytes } from '../initialize/copies';
import { temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { unreadableStore } from '../memory/store';
import { truth } from '../numbers/arithmetic';
import { isCompatible, TRAITS } from '../templates/typeTraits';
import { mayThrow, rejectIf } from '../templates/validity';
import { integer, objectAt, type ObjectValue, type Value } from '../value';
import { isOpenArray, typeOfVariable } from '../variables';
import { evaluate, notUnderstood } from './expressions';
import { accessedObject } from './names';
import { decay, elementOf, fieldOf, newTemporary, placeholderOf, toScalar } from './objects';

function typeOf(machine: Machine, operand: Operand, scope: Scope): Type {
  return typeOfOperand(operand, scope) ?? machine.unevaluated(operand.asExpression, scope).type;
}

export function evaluateQuery(machine: Machine, query: ExpressionOf<'query'>, scope: Scope): Value {
  const { keyword, operands } = query;
  const [first, second] = operands;
  if (!first) throw notUnderstood(machine, query);
  const size = (value: number): Value => integer(machine.types.size, BigInt(value));
  if (keyword === 'sizeof...') {
    const pack = findPack(machine.tokens.text(first.start), first.start, scope);
    if (!pack || pack.unknown) throw pack?.unknown?.derived ?? notUnderstood(machine, query);
    return size(pack.items.length);
  }
  const trait = TRAITS[keyword];
  if (trait) {
    const types = operands.flatMap((operand) =>
      (operand.isExpansion ? expansionScopes(operand, scope) : [scope]).map((each) => typeOf(machine, operand, each)),
    );
    for (const why of types.map(unknownIn)) if (why) throw why.derived;
    if (types.length < trait.length - 1) throw notUnderstood(machine, query);
    return truth(machine, trait(machine, ...types));
  }
  if (keyword === 'noexcept') {
    return truth(machine, !mayThrow(machine, scope, () => evaluate(machine, first.asExpression, scope)));
  }
  const type = typeOf(machine, first, scope);
  const hasNoSize =
    type.kind === 'void' ||
    withoutReference(type).kind === 'function' ||
    (keyword === 'sizeof' && isOpenArray(withoutReference(type)));
  if (hasNoSize && machine.tokens.isCpp) throw new Unknown(`${quoted(spellType(type))} has no size.`, 'invalid');
  if (keyword === 'sizeof') return size(sizeOf(withoutReference(type)));
  if (keyword === 'alignof' || keyword === '__alignof__') return size(alignmentOf(machine, query, withoutReference(type), scope));
  if (keyword === '_Countof' && type.kind === 'array') return size(lengthOf(type));
  if (keyword === '__builtin_offsetof' && second) {
    return size(designated(machine, objectAt(unreadableStore(NOT_EVALUATED), 0, type), second.asExpression, scope).offset);
  }
  if (keyword === '__builtin_bit_cast' && second) return bitCast(machine, type, evaluate(machine, second.asExpression, scope));

  throw notUnderstood(machine, query);
}

function alignmentOf(
  machine: Machine,
  { keyword, operands: [operand] }: ExpressionOf<'query'>,
  type: Type,
  scope: Scope,
): number {
  const element = innermost(type);
  const natural =
    (keyword === '__alignof__' && 'preferredAlign' in element && !type.alignedTo && element.preferredAlign) || alignOf(type);
  if (typeOfOperand(operand, scope)) return natural;
  const subject = withoutParentheses(operand.asExpression);
  if (subject.kind === 'member') throw new Unknown('The alignment of a member is not understood.');
  const variable = subject.kind === 'name' ? lookUp(subject.name, scope).find((each) => each.kind === 'variable') : undefined;
  const site = variable && definitionOf(variable);
  return (site && requestedAlignment(attributesOf(site.declaration.specifiers, site.declarator), site.scope)) || natural;
}

/** The part of an object that `a.b[2]` names in `offsetof`. */
function designated(machine: Machine, whole: ObjectValue, path: Expression, scope: Scope): ObjectValue {
  const owner = path.kind === 'member' || path.kind === 'index' ? designated(machine, whole, path.object, scope) : whole;
  if (owner.type.kind === 'unknown') throw owner.type.why.derived;
  const field =
    (path.kind === 'name' || path.kind === 'member') &&
    owner.type.kind === 'record' &&
    findField(owner.type.definition, path.name.last.text);
  if (field) return fieldOf(owner, field);
  const index = path.kind === 'index' && owner.type.kind === 'array' ? machine.constant(path.index, scope) : undefined;
  if (index?.kind !== 'integer') throw index?.why.derived ?? notUnderstood(machine, path);
  return elementOf(owner, Number(index.value));
}

function bitCast(machine: Machine, type: Type, value: Value): Value {
  if (machine.now.isUnevaluated) return placeholderOf(type);
  const result = newTemporary(machine, type);
  copyBytes(machine, result, value.kind === 'object' ? value : temporaryFrom(machine, value.type, value));
  return type.kind === 'record' ? result : toScalar(machine, result);
}

/** The type with the reference that its value category stands for. */
export function categoryType({ types }: Machine, value: Value): Type {
  if (value.kind === 'function') return types.referenceTo(value.type);
  if (value.kind !== 'object' || value.isPrvalue) return value.type;
  return types.referenceTo(value.type, value.isRvalue);
}

export function declaredTypeOf(machine: Machine, expression: Expression, scope: Scope): Type {
  if (expression.kind === 'name') {
    const variable = lookUp(expression.name, scope).find((each) => each.kind === 'variable');
    if (variable) return typeOfVariable(machine, variable);
  }
  const given = machine.unevaluated(expression, scope);
  const value = given.kind === 'function' ? narrowed(machine, given) : given;
  const address = value.kind === 'address' ? value.store.function : value.kind === 'function' ? value : undefined;
  if (address && namesSeveral(address)) throw new Unknown('It is not clear which function is meant.');
  rejectIf(
    machine,
    'A member function is named but not called.',
    () => value.kind === 'function' && value.overloads.some(selfTypeOf),
  );
  if (expression.kind === 'name') return value.type;
  if (expression.kind !== 'member' || !machine.tokens.isCpp) return categoryType(machine, value);
  const { type } = machine.onlyTypes(scope, () => accessedObject(machine, expression, scope));
  return (type.kind === 'record' && findField(type.definition, expression.name.last.text)?.type) || value.type;
}

export function selectGeneric(machine: Machine, generic: ExpressionOf<'generic'>, scope: Scope): Expression {
  const value = machine.unevaluated(generic.subject.parsed, scope);
  const subject = value.kind === 'object' ? unqualified(decayed(value.type, scope)) : decay(machine, value).type;
  const choices = generic.choices.map((choice) => ({ ...choice, resolved: choice.type && resolveType(choice.type, scope) }));
  for (const type of [subject, ...choices.map((each) => each.resolved)]) {
    if (type && unknownIn(type)) throw unknownIn(type)!.derived;
  }
  const chosen =
    choices.find(({ resolved }) => resolved && !resolved.isConst && !resolved.isVolatile && isCompatible(subject, resolved)) ??
    choices.find((each) => !each.type);
  if (!chosen) throw notUnderstood(machine, generic);
  return chosen.value.parsed;
}

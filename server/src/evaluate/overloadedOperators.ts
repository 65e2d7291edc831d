// Operators and conversions that a class or enum defines. Each function throws Unknown.
import { parseInteger } from '../preprocess/literals';
import type { Span } from '../preprocess/tokenStream';
import type { Expression } from '../syntax/tree';
import type { Entity, FunctionEntity } from '../types/entities';
import type { RecordDefinition } from '../types/records';
import { friendKey, type Scope } from '../types/scope';
import { isBool, isSameType, isScalar, withoutReference, type Type } from '../types/type';
import { known, quoted, Unknown } from '../types/unknown';
import { applyUnary } from './arithmetic';
import { invoke } from './invoke';
import { closureFunction } from './lambdas';
import type { Machine } from './machine';
import { addressOf, toScalar } from './objects';
import { chooseOverload, type Callee } from './overloads';
import { stringObject } from './strings';
import { integer, type Argument, type ObjectValue, type Value } from './value';

const MEMBER_ONLY = new Set(['=', '[]', '()', '->']);

export function mayBeOverloaded({ tokens }: Machine, { type }: Value): boolean {
  return (type.kind === 'record' || type.kind === 'enum') && tokens.isCpp;
}

export function functionsAmong(entities: readonly Entity[]): FunctionEntity[] {
  return entities.filter((each) => each.kind === 'function');
}

/** Argument-dependent lookup: the friends of the arguments' classes, and the functions of their namespaces. */
export function associatedFunctions(name: string, items: readonly Argument[]): FunctionEntity[] {
  const found = new Set<FunctionEntity>();
  const seen = new Set<object>();
  const visit = (type: Type): void => {
    if (type.kind === 'pointer') return visit(type.target);
    if ((type.kind !== 'record' && type.kind !== 'enum') || seen.has(type.definition)) return;
    seen.add(type.definition);
    const scope = type.kind === 'enum' ? type.definition.scope : known(type.definition.scope);
    for (let each = scope; each; each = each.kind === 'namespace' ? undefined : each.parent) {
      for (const entity of functionsAmong(each.own(each.kind === 'namespace' ? name : friendKey(name)))) found.add(entity);
    }
    if (type.kind === 'enum') return;
    known(type.definition.bases)?.forEach(visit);
    for (const argument of type.definition.template?.arguments ?? []) if (argument.kind === 'type') visit(argument.type);
  };
  for (const item of items) if (item.kind !== 'list') visit(item.type);
  return [...found];
}

/** Undefined where no overload applies, so that the built-in operator does. */
export function callOperator(machine: Machine, operator: string, operands: readonly Argument[], at: Span, scope: Scope): Value | undefined {
  const name = `operator${operator}`;
  const [first, ...rest] = operands;
  const self = first.kind === 'object' && first.type.kind === 'record' ? first : undefined;
  const members = self ? functionsAmong((self.type as Extract<Type, { kind: 'record' }>).definition.scope().member(name, Infinity)) : [];
  const outside = scope.enclosing((each) => each.kind === 'namespace')!;
  const free = MEMBER_ONLY.has(operator) ? [] : [...new Set([...functionsAmong(outside.find(name, at.start)), ...associatedFunctions(name, operands)])];
  const callee = chooseOverload(machine, { overloads: [...members, ...free], self, isOperator: true }, operands);
  if (callee && callee.entity.site.declarator.definedAs === 'default' && operator === '=') return undefined;
  if (callee && (callee.entity.owner || !prefersBuiltIn(callee, operands))) return callee.entity.owner ? invoke(machine, callee, rest, self) : invoke(machine, callee, operands);
  const equal = operator === '!=' && self && machine.tokens.dialect.year >= 2020 ? callOperator(machine, '==', operands, at, scope) : undefined;
  return equal && applyUnary(machine, '!', toScalar(machine, equal), at);
}

/** Without an operand of class type, an overload must take one of the enums as it is, and the other operand as well as the built-in would. */
function prefersBuiltIn({ parameters }: Callee, operands: readonly Argument[]): boolean {
  if (operands.some((each) => each.kind === 'list' || each.type.kind === 'record')) return false;
  const types = parameters.map(({ type }) => withoutReference(type));
  return !operands.some((each, index) => each.kind !== 'list' && each.type.kind === 'enum' && isSameType(each.type, types[index], true))
    || types.some((type) => type.kind === 'record');
}

function conversionFunctions(record: RecordDefinition): FunctionEntity[] {
  return [...functionsAmong(record.scope().own('operator')), ...record.bases().flatMap((base) => conversionFunctions(base.definition))];
}

/** The class's `operator T` for the wanted type; without one, its only implicit conversion to a scalar. */
export function findConversionFunction(machine: Machine, object: Value, wanted?: Type): Callee | undefined {
  if (object.kind !== 'object' || object.type.kind !== 'record' || !machine.tokens.isCpp) return undefined;
  const all = conversionFunctions(object.type.definition);
  if (all.some(({ site }) => site.declaration.heads.length > 0)) throw new Unknown(`The conversion template of ${object.type.definition.label} is not understood.`);
  const callees = all.flatMap((entity) => chooseOverload(machine, { overloads: [entity], self: object }, []) ?? []);
  const gives = (callee: Callee): Type => withoutReference(callee.returnType);
  const exact = wanted && callees.find((each) => isSameType(gives(each), wanted, true));
  if (exact || (wanted && !isScalar(wanted))) return exact;
  const usable = callees.filter((each) => !isBool(gives(each)) || !each.entity.site.declaration.specifiers.words.includes('explicit'))
    .filter((each) => (isScalar(gives(each)) || gives(each).kind === 'array') && (!wanted || isBool(wanted) || (wanted.kind === 'pointer') === /^(pointer|array)$/.test(gives(each).kind)));
  if (usable.some((each) => !isSameType(gives(each), gives(usable[0]), true))) throw new Unknown(`It is not clear which conversion of ${object.type.definition.label} applies.`);
  return usable[0];
}

export function applyConversionFunction(machine: Machine, object: ObjectValue, wanted?: Type): Value | undefined {
  const lambda = closureFunction(object);
  if (lambda) return addressOf(machine, lambda);
  const callee = findConversionFunction(machine, object, wanted);
  return callee && invoke(machine, callee, [], object);
}

/** `"text"sv` or `4_kib`. Undefined for a literal without such a suffix. */
export function callLiteralOperator(machine: Machine, literal: Expression, scope: Scope): Value | undefined {
  const { tokens, types } = machine;
  if (!tokens.isCpp) return undefined;
  const text = tokens.text(literal.end - 1);
  const isString = literal.kind === 'string';
  if (isString ? text.endsWith('"') || !text.includes('"') : literal.kind !== 'number' || !text.includes('_')) return undefined;

  const suffix = isString ? text.slice(text.lastIndexOf('"') + 1) : text.slice(text.indexOf('_'));
  const object = isString ? stringObject(machine, literal) : undefined;
  const length = object?.type.kind === 'array' && typeof object.type.length === 'number' ? object.type.length : undefined;
  const number = parseInteger(text)?.value;
  const items = object ? length && [object, integer(types.size, BigInt(length - 1))] : number !== undefined && [integer(types.named('unsigned long long'), number)];
  const callee = items && chooseOverload(machine, { overloads: functionsAmong(scope.find(`operator""${suffix}`, literal.start)) }, items);
  if (!items || !callee) throw new Unknown(`The literal ${quoted(text)} is not understood.`);
  return invoke(machine, callee, items);
}

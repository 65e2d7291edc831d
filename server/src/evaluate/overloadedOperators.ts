// Operators and conversions that a class or enum defines. Each function throws Unknown.
import type { Span } from '../preprocess/tokenStream';
import { Deduction } from '../types/deduction';
import type { Entity, FunctionEntity } from '../types/entities';
import type { RecordDefinition } from '../types/records';
import { resolveType } from '../types/resolve';
import { friendKey, type Scope } from '../types/scope';
import { templateScope } from '../types/templateParameters';
import { isBool, isSameType, isScalar, unqualified, withoutReference, type Type } from '../types/type';
import { known, Unknown } from '../types/unknown';
import { applyUnary, truth } from './arithmetic';
import { resultSyntax, templateParametersOf } from './candidates';
import { areEqual } from './copies';
import { temporaryFrom } from './initialize';
import { invoke } from './invoke';
import { closureFunction } from './lambdas';
import type { Machine } from './machine';
import { addressOf, toScalar } from './objects';
import { chooseOverload, type Callee } from './overloads';
import type { Argument, ObjectValue, Value } from './value';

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
  const needsEnum = operands.every((each) => each.kind !== 'list' && each.type.kind !== 'record');
  const callee = chooseOverload(machine, { overloads: [...members, ...free], self, isOperator: true, needsEnum }, operands);
  if (callee && callee.entity.site.declarator.definedAs === 'default' && operator === '=') return undefined;
  if (callee?.entity.site.declarator.definedAs === 'default' && operator === '==') {
    const [a, b] = operands.map((each) => temporaryFrom(machine, withoutReference(callee.parameters[0].type), each));
    return truth(machine, machine.now.isUnevaluated || areEqual(machine, a, b, at, scope));
  }
  if (callee) return callee.entity.owner ? invoke(machine, callee, rest, self) : invoke(machine, callee, operands);
  const equal = operator === '!=' && self && machine.tokens.dialect.year >= 2020 ? callOperator(machine, '==', operands, at, scope) : undefined;
  return equal && applyUnary(machine, '!', toScalar(machine, equal), at);
}

function conversionFunctions(record: RecordDefinition): FunctionEntity[] {
  return [...functionsAmong(record.scope().own('operator')), ...record.bases().flatMap((base) => conversionFunctions(base.definition))];
}

/** The class's `operator T` for the wanted type; without one, its only implicit conversion to a scalar. */
export function findConversionFunction(machine: Machine, object: Value, wanted?: Type): Callee | undefined {
  if (object.kind !== 'object' || object.type.kind !== 'record' || !machine.tokens.isCpp) return undefined;
  const all = conversionFunctions(object.type.definition);
  const isTemplate = ({ site }: FunctionEntity): boolean => site.declaration.heads.length > 0;
  const callees = all.flatMap((entity) => (isTemplate(entity) ? [] : (chooseOverload(machine, { overloads: [entity], self: object }, []) ?? [])));
  const gives = (callee: Callee): Type => withoutReference(callee.returnType);
  const exact = wanted && callees.find((each) => isSameType(gives(each), wanted, true));
  const templates = all.filter(isTemplate);
  const deduced = !exact && wanted && templates.length > 0 ? conversionFromTemplate(machine, templates, object, wanted) : undefined;
  if (exact || deduced || (wanted && !isScalar(wanted))) return exact ?? deduced;
  const usable = callees.filter((each) => !isBool(gives(each)) || !each.entity.site.declaration.specifiers.words.includes('explicit'))
    .filter((each) => (isScalar(gives(each)) || gives(each).kind === 'array') && (!wanted || isBool(wanted) || (wanted.kind === 'pointer') === /^(pointer|array)$/.test(gives(each).kind)));
  if (usable.some((each) => !isSameType(gives(each), gives(usable[0]), true))) throw new Unknown(`It is not clear which conversion of ${object.type.definition.label} applies.`);
  return usable[0];
}

function conversionFromTemplate(machine: Machine, overloads: readonly FunctionEntity[], self: ObjectValue, wanted: Type): Callee | undefined {
  const found = overloads.flatMap((entity) => {
    const parameters = templateParametersOf(entity.site);
    const deduction = new Deduction(parameters);
    const pattern = withoutReference(resolveType(resultSyntax(entity.site)!, templateScope(parameters, entity.site.scope)));
    if (!deduction.matchType(unqualified(pattern), unqualified(wanted))) return [];
    const templateArguments = parameters.flatMap((parameter) => deduction.bindings.get(parameter) ?? []);
    return chooseOverload(machine, { overloads: [entity], templateArguments, self }, []) ?? [];
  });
  if (found.length > 1) throw new Unknown('It is not clear which conversion template applies.');
  return found[0];
}

export function applyConversionFunction(machine: Machine, object: ObjectValue, wanted?: Type): Value | undefined {
  const lambda = closureFunction(object);
  if (lambda) return addressOf(machine, lambda);
  const callee = findConversionFunction(machine, object, wanted);
  return callee && invoke(machine, callee, [], object);
}

// Operators and conversions that a class or enum defines. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import { Deduction } from '../../types/deduction';
import { hasWord, type Entity, type FunctionEntity } from '../../types/entities';
import type { RecordDefinition } from '../../types/records';
import { resolveType } from '../../types/resolve';
import { friendKey, type Scope } from '../../types/scope';
import { templateScope } from '../../types/templateParameters';
import { isBool, isSameType, isScalar, unqualified, withoutReference, type Type } from '../../types/type';
import { known, Unknown } from '../../types/unknown';
import { resultSyntax, templateParametersOf } from './candidates';
import { rewriteComparison } from '../expressions/comparisons';
import { invoke } from './invoke';
import { closureFunction } from '../expressions/lambdas';
import type { Machine } from '../machine';
import { addressOf } from '../memory/access';
import { chooseOverload, type Callee } from './overloads';
import type { Argument, ObjectValue, Value } from '../value';

const MEMBER_ONLY = new Set(['=', '[]', '()', '->']);

export function mayBeOverloaded({ tokens }: Machine, { type }: Value): boolean {
  return (type.kind === 'record' || type.kind === 'enum') && tokens.isCpp;
}

export function functionsAmong(entities: readonly Entity[]): FunctionEntity[] {
  return entities.filter((each) => each.kind === 'function');
}

/** A template also sees the functions that are declared after it. */
export function horizonOf(token: number, scope: Scope): number {
  return scope.enclosing(({ kind }) => kind === 'template') ? Infinity : token;
}

/** Argument-dependent lookup: the friends of the arguments' classes, and the functions that their namespaces declare before a token. */
export function associatedFunctions(name: string, items: readonly Argument[], before = Infinity): FunctionEntity[] {
  const found = new Set<FunctionEntity>();
  const seen = new Set<object>();
  const visit = (type: Type): void => {
    if (type.kind === 'pointer') return visit(type.target);
    if ((type.kind !== 'record' && type.kind !== 'enum') || seen.has(type.definition)) return;
    seen.add(type.definition);
    const scope = type.kind === 'enum' ? type.definition.scope : known(type.definition.scope);
    for (let each = scope; each; each = each.kind === 'namespace' && !each.isInline ? undefined : each.parent) {
      for (const entity of functionsAmong(
        each.kind === 'namespace' ? each.declaredInline(name, before) : each.own(friendKey(name)),
      )) {
        found.add(entity);
      }
    }
    if (type.kind === 'enum') return;
    known(type.definition.bases)?.forEach(visit);
    for (const argument of type.definition.template?.arguments ?? []) if (argument.kind === 'type') visit(argument.type);
  };
  for (const item of items) if (item.kind !== 'list') visit(item.type);
  return [...found];
}

export function operatorFunctions(operator: string, operands: readonly Argument[], at: Span, scope: Scope): FunctionEntity[] {
  const name = `operator${operator}`;
  const [first] = operands;
  const members =
    first.kind === 'object' && first.type.kind === 'record'
      ? functionsAmong(first.type.definition.scope().member(name, Infinity))
      : [];
  if (MEMBER_ONLY.has(operator)) return members;
  const outside = scope.enclosing((each) => each.kind === 'namespace')!;
  return [
    ...new Set([
      ...members,
      ...functionsAmong(outside.find(name, at.start)),
      ...associatedFunctions(name, operands, horizonOf(at.start, scope)),
    ]),
  ];
}

export function chooseOperator(
  machine: Machine,
  operator: string,
  operands: readonly Argument[],
  at: Span,
  scope: Scope,
): Callee | undefined {
  const self = operands[0].kind === 'object' && operands[0].type.kind === 'record' ? operands[0] : undefined;
  const needsEnum = operands.every((each) => each.kind !== 'list' && each.type.kind !== 'record');
  return chooseOverload(
    machine,
    { overloads: operatorFunctions(operator, operands, at, scope), self, isOperator: true, needsEnum },
    operands,
  );
}

/** Undefined where no overload applies, so that the built-in operator or the compiler's own assignment does. */
export function callOperator(
  machine: Machine,
  operator: string,
  operands: readonly Argument[],
  at: Span,
  scope: Scope,
): Value | undefined {
  const callee = chooseOperator(machine, operator, operands, at, scope);
  if (callee && callee.entity.site.declarator.definedAs !== 'default') {
    return callee.entity.owner
      ? invoke(machine, callee, operands.slice(1), operands[0] as ObjectValue)
      : invoke(machine, callee, operands);
  }
  const rewritten = rewriteComparison(machine, operator, operands, at, scope);
  if (!rewritten && !/^([=&]|<=>)$/.test(operator) && machine.now.isUnevaluated && lacksBuiltIn(operands)) {
    throw new Unknown(`No \`operator${operator}\` takes these operands.`, 'invalid');
  }
  return rewritten;
}

/** Whether some operand surely converts to nothing that a built-in operator takes, and no operator can be missing from the library model. */
function lacksBuiltIn(operands: readonly Argument[]): boolean {
  const records = operands.flatMap((each) => (each.kind !== 'list' && each.type.kind === 'record' ? [each.type.definition] : []));
  return (
    records.every((record) => record.name !== '' && record.listsAllMembers && !record.standardName) &&
    records.some((record) => conversionFunctions(record).length === 0)
  );
}

function conversionFunctions(record: RecordDefinition): FunctionEntity[] {
  return [
    ...functionsAmong(record.scope().own('operator')),
    ...record.bases().flatMap((base) => conversionFunctions(base.definition)),
  ];
}

/** The class's `operator T` for the wanted type; without one, its only implicit conversion to a scalar. */
export function findConversionFunction(machine: Machine, object: Value, wanted?: Type, isCast = false): Callee | undefined {
  if (object.kind !== 'object' || object.type.kind !== 'record' || !machine.tokens.isCpp) return undefined;
  const all = conversionFunctions(object.type.definition);
  const isTemplate = ({ site }: FunctionEntity): boolean => site.declaration.heads.length > 0;
  // A condition may use an explicit `operator bool`, and so may anything that has no other choice.
  const isHidden = ({ site }: FunctionEntity): boolean =>
    !isCast && !(wanted && isBool(wanted)) && hasWord(site, 'explicit') && all.some((each) => !hasWord(each.site, 'explicit'));
  const callees = all.flatMap((entity) =>
    isTemplate(entity) || isHidden(entity) ? [] : (chooseOverload(machine, { overloads: [entity], self: object }, []) ?? []),
  );
  const gives = (callee: Callee): Type => withoutReference(callee.returnType);
  const exact = wanted && callees.find((each) => isSameType(gives(each), wanted, true));
  const templates = all.filter(isTemplate);
  const deduced =
    !exact && wanted && templates.length > 0 ? conversionFromTemplate(machine, templates, object, wanted) : undefined;
  if (exact || deduced || (wanted && !isScalar(wanted))) return exact ?? deduced;
  const usable = callees
    .filter((each) => !isBool(gives(each)) || !each.entity.site.declaration.specifiers.words.includes('explicit'))
    .filter(
      (each) =>
        (isScalar(gives(each)) || gives(each).kind === 'array') &&
        (!wanted || isBool(wanted) || (wanted.kind === 'pointer') === /^(pointer|array)$/.test(gives(each).kind)),
    );
  if (usable.some((each) => !isSameType(gives(each), gives(usable[0]), true))) {
    throw new Unknown(`It is not clear which conversion of ${object.type.definition.label} applies.`);
  }
  return usable[0];
}

function conversionFromTemplate(
  machine: Machine,
  overloads: readonly FunctionEntity[],
  self: ObjectValue,
  wanted: Type,
): Callee | undefined {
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

export function applyConversionFunction(machine: Machine, object: ObjectValue, wanted?: Type, isCast = false): Value | undefined {
  const lambda = closureFunction(object);
  if (lambda) return addressOf(machine, lambda);
  const callee = findConversionFunction(machine, object, wanted, isCast);
  return callee && invoke(machine, callee, [], object);
}

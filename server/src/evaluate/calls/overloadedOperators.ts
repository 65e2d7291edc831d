// Operators that a class or enum defines. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import type { Entity, FunctionEntity } from '../../types/entities';
import { implicitCopiers } from '../../types/implicitMembers';
import { friendKey, type Scope } from '../../types/scope';
import { withoutReference, type Type } from '../../types/type';
import { known, Unknown } from '../../types/unknown';
import { rewriteComparison } from '../expressions/comparisons';
import { plainFunctionOf } from '../expressions/lambdas';
import { asLvalue } from '../expressions/objects';
import { copySource } from '../initialize/constructors';
import { copyAssign } from '../initialize/copies';
import type { Machine } from '../machine';
import { checkCall } from '../templates/validity';
import type { Argument, ObjectValue, Value } from '../value';
import type { Callee } from './candidates';
import { conversionFunctions, findConversionFunction } from './conversionFunctions';
import { invoke } from './invoke';
import { chooseOverload } from './overloads';
import { inheritanceDistance } from './ranking';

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

/** Whether lookup by this argument reaches the C++ library, of which only a part is modelled. */
export function involvesLibrary(item: Argument): boolean {
  const involves = (type: Type): boolean => {
    if (type.kind === 'pointer' || type.kind === 'reference') return involves(type.target);
    if (type.kind === 'array') return involves(type.element);
    if (type.kind !== 'record') {
      return type.kind === 'unknown' || (type.kind === 'enum' && type.definition.qualifiedName.startsWith('std::'));
    }
    const { qualifiedName, template, bases } = type.definition;
    const given = (template?.arguments ?? []).flatMap((each) => (each.kind === 'type' ? [each.type] : []));
    return (
      qualifiedName.startsWith('std::') ||
      [...given, ...(known(bases) ?? [])].some((each) => seen.has(each) === false && seen.add(each) && involves(each))
    );
  };
  const seen = new Set<Type>();
  return item.kind !== 'list' && involves(item.type);
}

export function operatorFunctions(operator: string, operands: readonly Argument[], at: Span, scope: Scope): FunctionEntity[] {
  const name = `operator${operator}`;
  const [first] = operands;
  const members =
    first.kind === 'object' && first.type.kind === 'record'
      ? functionsAmong(first.type.definition.scope().member(name, Infinity))
      : [];
  if (operator === '=' && first.kind === 'object' && first.type.kind === 'record') {
    // The class's own assignments, declared or not, hide those of its bases.
    const { definition } = first.type;
    return [...(definition.scope().own(name).length > 0 ? members : []), ...implicitCopiers(definition, 'assignment')];
  }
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
  const overloads = operatorFunctions(operator, operands, at, scope);
  const callee = chooseOverload(machine, { overloads, self, isOperator: true, needsEnum }, operands);
  return callee && !callee.entity.owner && !needsEnum && suitsBuiltInAsWell(machine, callee, operands) ? undefined : callee;
}

/** Where a function too must convert every class operand, the built-in operator is at least as good a match. */
function suitsBuiltInAsWell(machine: Machine, { parameters }: Callee, operands: readonly Argument[]): boolean {
  return operands.every((each, index) => {
    if (each.kind === 'list' || each.type.kind === 'enum') return false;
    if (each.type.kind !== 'record') return true;
    const isConverted = inheritanceDistance(each.type, withoutReference(parameters[index].type)) === undefined;
    return (
      isConverted && conversionFunctions(each.type.definition).length > 0 && findConversionFunction(machine, each) !== undefined
    );
  });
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
  if (callee && operator === '=') {
    const object = operands[0] as ObjectValue;
    checkCall(machine, callee);
    copyAssign(machine, object, copySource(machine, callee, operands[1]), scope);
    return asLvalue(object);
  }
  const rewritten = rewriteComparison(machine, operator, operands, at, scope);
  if (rewritten || operator === ',' || (operator === '&' && operands.length === 1)) return rewritten;
  const builtInOperands = operator === '()' || operator === '=' ? operands.slice(0, 1) : operands;
  const hasNoBuiltIn = lacksBuiltIn(
    builtInOperands,
    scope,
    operator === '=' && operands[0].kind === 'object' && operands[0].type.kind === 'record',
  );
  if (hasNoBuiltIn) throw new Unknown(`No \`operator${operator}\` takes these operands.`, 'invalid');
  return undefined;
}

/** Whether some operand surely converts to nothing that a built-in operator takes, and no operator can be missing from the library model. */
function lacksBuiltIn(operands: readonly Argument[], scope: Scope, needsMember: boolean): boolean {
  const records = operands.flatMap((each) => (each.kind !== 'list' && each.type.kind === 'record' ? [each.type.definition] : []));
  return (
    records.every((record) => record.listsAllMembersFor(scope) && (!record.standardName || scope.isInLibrary)) &&
    records.some((record) => needsMember || (conversionFunctions(record).length === 0 && !plainFunctionOf(record.type)))
  );
}

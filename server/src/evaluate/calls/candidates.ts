// One function, fitted to the arguments of a call: its template arguments deduced and its parameter types known.
import { conceptApplied } from '../../syntax/constraints';
import { declarationOf, signatureOf } from '../../syntax/declarators';
import { NONE } from '../../syntax/names';
import type { Code, Parameter, TemplateParameter, TypeId } from '../../syntax/tree';
import { meetsConstraints } from '../../types/constraints';
import { variableAt } from '../../types/declare';
import { Deduction } from '../../types/deduction';
import type { Entity, FunctionEntity, Site, TemplateArgument, Variable } from '../../types/entities';
import { classParameters } from '../../types/outOfLine';
import { expansionScopes } from '../../types/packs';
import { decayed, isPromised, resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { autoParameter, completeBindings, distribute, templateScope, type Bindings } from '../../types/templateParameters';
import { keyOf } from '../../types/templates';
import { isLambda, selfTypeOf } from '../../types/traits';
import { unknownIn, unqualified, VOID, withoutReference, type Type } from '../../types/type';
import { attempt, quoted, Unknown } from '../../types/unknown';
import { listElementOf } from '../initialize/constructors';
import { itemsOf } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { Argument } from '../value';
import { namesSeveral, narrowed } from './functionPointers';

export interface BoundParameter {
  readonly syntax: Parameter;
  readonly type: Type;
}

export interface Callee {
  readonly entity: FunctionEntity;
  readonly bindings: Bindings;
  /** With its template parameters bound. */
  readonly scope: Scope;
  /** With packs expanded. */
  readonly parameters: readonly BoundParameter[];
  /** Holds the placeholder for `auto` where it is deduced. */
  readonly returnType: Type;
}

export function parameterList({ declarator }: Site): { parameters: readonly Parameter[]; isVariadic: boolean } {
  return signatureOf(declarator)!.list.parsed;
}

/** Its own, then one for each `auto` parameter. */
export function templateParametersOf(site: Site): TemplateParameter[] {
  const { declaration, declarator } = site;
  const ofClasses = declarator.name ? classParameters(declaration, declarator.name) : NONE;
  const written = declaration.heads.flatMap((head) => head.parameters).slice(ofClasses.length);
  const invented = parameterList(site).parameters.flatMap(({ specifiers: { type }, declarator: { isPack } }) =>
    type?.kind === 'auto' ? [autoParameter(type, isPack)] : [],
  );
  return [...written, ...invented];
}

/** Its own, then one for each `Concept auto` parameter. */
export function constraintsOf(site: Site): Code[] {
  const invented = parameterList(site).parameters.flatMap(({ specifiers: { type }, declarator: { isPack } }) =>
    type?.kind === 'auto' && type.concept ? [conceptApplied(type.concept, type, isPack)] : [],
  );
  return [...site.declaration.constraints, ...invented];
}

/** The syntax of its result; undefined for a constructor. */
export function resultSyntax({
  declaration: { specifiers },
  declarator,
}: Site): Pick<TypeId, 'specifiers' | 'declarator'> | undefined {
  const written = signatureOf(declarator)!.returns ?? declarator.name?.last.type;
  return (
    written ??
    (specifiers.type && { specifiers, declarator: { ...declarator, derivations: declarator.derivations.slice(0, -1) } })
  );
}

export function bindParameters(site: Site, scope: Scope): BoundParameter[] {
  return parameterList(site).parameters.flatMap((syntax) => {
    const { type } = syntax.specifiers;
    const scopes = !syntax.declarator.isPack
      ? [scope]
      : type?.kind === 'auto'
        ? inventedExpansion(autoParameter(type), scope)
        : expansionScopes(syntax.specifiers, scope, true);
    return scopes.map((each) => ({ syntax, type: decayed(resolveType(syntax, each), scope) }));
  });
}

function inventedExpansion({ name = '' }: TemplateParameter, scope: Scope): Scope[] {
  const [pack] = scope.find(name, Infinity);
  return (pack?.kind === 'pack' ? pack.items : NONE).map((item) => {
    const inner = scope.child('expansion');
    inner.add(item, name);
    return inner;
  });
}

/** Declares the parameters in a function's scope, and returns their variables in order. */
export function declareParameters(site: Site, parameters: readonly BoundParameter[], scope: Scope): Variable[] {
  const variables = parameters.map(({ syntax, type }): Variable => {
    const { declarator } = syntax;
    const variable = variableAt(
      { declaration: declarationOf(syntax), declarator, scope },
      declarator.name?.last.text ?? '',
      'parameter',
    );
    variable.type = type;
    if (variable.name && !declarator.isPack) scope.add(variable);
    return variable;
  });
  for (const syntax of parameterList(site).parameters) {
    const name = syntax.declarator.isPack && syntax.declarator.name?.last.text;
    if (!name) continue;
    const items: Entity[] = variables.filter((_, index) => parameters[index].syntax === syntax);
    const open = parameters
      .map((each) => (each.syntax === syntax ? unknownIn(each.type) : undefined))
      .find((why) => why?.cause === 'dependent');
    scope.add({ kind: 'pack', name, at: -1, items, unknown: open });
  }
  return variables;
}

/** Undefined where the function cannot take these arguments. Throws Unknown where that cannot be told. */
export function fitCandidate(
  machine: Machine,
  entity: FunctionEntity,
  explicit: readonly TemplateArgument[] | undefined,
  items: readonly Argument[],
): Callee | undefined {
  const { site } = entity;
  const templateParameters = templateParametersOf(site);
  if (explicit && templateParameters.length === 0) return undefined;
  const fit = (): Callee | undefined => {
    const bindings = distribute(templateParameters, explicit ?? NONE);
    if (templateParameters.length > 0 && !deduce(machine, site, templateParameters, bindings, items)) return undefined;
    return specialize(entity, bindings);
  };
  const callee = attempt(fit);
  if (callee instanceof Unknown && callee.cause !== 'invalid') throw callee;
  return callee instanceof Unknown ? undefined : callee;
}

const instances = new WeakMap<FunctionEntity, Map<string, Callee>>();

/** Equal arguments give the same Callee. Throws an `invalid` Unknown where they make no function of the template. */
export function specialize(entity: FunctionEntity, bindings: Bindings): Callee {
  const { site } = entity;
  return site.scope.context.substituting(
    () => {
      const templateParameters = templateParametersOf(site);
      const scope = templateParameters.length > 0 ? completeBindings(templateParameters, site.scope, bindings) : site.scope;
      const key = templateParameters.map((parameter) => keyOf(bindings.get(parameter)!)).join(';');
      const made = instances.get(entity) ?? new Map<string, Callee>();
      instances.set(entity, made);
      if (!made.has(key)) made.set(key, substitute(entity, bindings, scope));
      return made.get(key)!;
    },
    site.declaration.heads.length + constraintsOf(site).length > 0 || templateParametersOf(site).length > 0,
  );
}

function substitute(entity: FunctionEntity, bindings: Bindings, scope: Scope): Callee {
  const { site } = entity;
  const parameters = bindParameters(site, scope);
  const constraints = constraintsOf(site);
  const seesParameters = signatureOf(site.declarator)!.returns !== undefined || constraints.length > 0;
  const inner = seesParameters ? scopeOfSignature({ entity, scope, parameters }) : scope;
  if (!meetsConstraints(constraints, inner)) throw new Unknown('Its constraints are not met.', 'invalid');
  const result = resultSyntax(site);
  const returnType = result ? resolveType(result, inner) : VOID;
  const doubts = [returnType, ...parameters.map(({ type }) => type)].map(unknownIn).filter((why) => why !== undefined);
  // A part of a template's signature that is not understood may be there to disable it.
  const failure =
    doubts.find((why) => why.cause === 'invalid') ??
    doubts.find((why) => bindings.size > 0 && !why.parameter && why.cause !== 'dependent');
  if (failure) throw failure;
  if (returnType.kind === 'array' || returnType.kind === 'function' || parameters.some(({ type }) => type.kind === 'void')) {
    throw new Unknown('No function has such a type.', 'invalid');
  }
  return { entity, bindings, scope, parameters, returnType };
}

/** Where what follows its parameters is read. */
export function scopeOfSignature({ entity, scope, parameters }: Pick<Callee, 'entity' | 'scope' | 'parameters'>): Scope {
  const inner = scope.child('function', entity.name);
  inner.selfType = isLambda(entity) ? undefined : selfTypeOf(entity);
  declareParameters(entity.site, parameters, inner);
  return inner;
}

/** Throws Unknown. */
export function isNoexcept(callee: Callee): boolean {
  const { entity } = callee;
  const { noexcept } = signatureOf(entity.site.declarator)!;
  if (noexcept === undefined && isFromModel(entity) && !/^(declval|move|forward|addressof|as_const)$/.test(entity.name)) {
    throw new Unknown(`Whether ${quoted(entity.site.scope.qualify(entity.name))} may throw is not known.`);
  }
  return noexcept === undefined ? isFromModel(entity) : isPromised(noexcept, scopeOfSignature(callee));
}

export function isFromModel({ site }: FunctionEntity): boolean {
  return site.scope.isInLibrary;
}

function deduce(
  machine: Machine,
  site: Site,
  all: readonly TemplateParameter[],
  bindings: Bindings,
  items: readonly Argument[],
): boolean {
  const open = all.filter((each) => !bindings.has(each));
  const deduction = new Deduction(open, bindings);
  const patterns = bindParameters(site, templateScope(all, site.scope, bindings));
  return patterns.every(({ syntax, type }, index) => {
    const names = syntax.declarator.isPack ? new Set(machine.tokens.spelled(syntax.specifiers).match(/\w+/g)) : undefined;
    const packs = open.filter(
      (each) => each.isPack && names && (names.has(each.name ?? '') || each.start === syntax.specifiers.type?.start),
    );
    if (packs.length > 0) {
      return deduction.matchPack(packs, items.slice(index), (each, item) => deduceFromArgument(machine, each, type, item));
    }
    return index >= items.length || deduceFromArgument(machine, deduction, type, items[index]);
  });
}

/** Throws Unknown. */
export function deduceFromArgument(machine: Machine, deduction: Deduction, pattern: Type, argument: Argument): boolean {
  const target = withoutReference(pattern);
  if (!dependsOnParameters(target)) return true;
  if (argument.kind === 'list') {
    const element = target.kind === 'array' ? target.element : listElementOf(target);
    const items = element ? itemsOf(machine, argument) : NONE;
    return (
      items.every((item) => deduceFromArgument(machine, deduction, element!, item)) &&
      (target.kind !== 'array' || !(target.length instanceof Unknown) || deduction.matchLength(target.length, items.length))
    );
  }
  if (argument.kind === 'function') argument = narrowed(machine, argument);
  // The functions of one name deduce nothing, unless only one of them would.
  if (argument.kind === 'function' && namesSeveral(argument)) throw new Unknown('It is not clear which function is passed.');
  if (argument.type.kind === 'unknown' && argument.type.why.cause !== 'dependent') throw argument.type.why.derived;
  if (pattern.kind !== 'reference') {
    return deduction.matchType(unqualified(pattern), unqualified(decayed(argument.type, machine.global)), true);
  }
  const isForwarding = pattern.isRvalue && target.kind === 'unknown' && !target.isConst;
  const isLvalue = argument.kind === 'function' || (argument.kind === 'object' && !argument.isRvalue);
  return deduction.matchType(target, isForwarding && isLvalue ? machine.types.referenceTo(argument.type) : argument.type, true);
}

function dependsOnParameters(type: Type): boolean {
  if (type.kind === 'pointer') return dependsOnParameters(type.target);
  if (type.kind === 'opaque' && type.member) {
    return dependsOnParameters(type.member.owner) || dependsOnParameters(type.member.type);
  }
  return type.kind === 'function'
    ? [type.returns, ...type.parameters()].some(dependsOnParameters)
    : unknownIn(type)?.cause === 'dependent';
}

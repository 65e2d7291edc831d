// One function, fitted to the arguments of a call: its template arguments deduced and its parameter types known.
import { conceptApplied } from '../../syntax/constraints';
import { signatureOf } from '../../syntax/declarators';
import { NONE } from '../../syntax/names';
import type { Code, Parameter, TemplateParameter, TypeId } from '../../syntax/tree';
import { meetsConstraints } from '../../types/constraints';
import { variableAt } from '../../types/declare';
import { Deduction } from '../../types/deduction';
import type { Entity, FunctionEntity, Site, TemplateArgument, Variable } from '../../types/entities';
import { classParameters } from '../../types/outOfLine';
import { expansionScopes } from '../../types/packs';
import { decayed, resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { autoParameter, completeBindings, distribute, templateScope, type Bindings } from '../../types/templateParameters';
import { unknownIn, unqualified, VOID, withoutReference, type Type } from '../../types/type';
import { attempt, Unknown } from '../../types/unknown';
import { listElementOf } from '../initialize/constructors';
import { itemsOf } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { Argument } from '../value';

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
    const { start, end, specifiers, declarator } = syntax;
    const declaration = {
      kind: 'simple',
      start,
      end,
      heads: NONE,
      constraints: NONE,
      specifiers,
      declarators: [declarator],
    } as const;
    const variable = variableAt({ declaration, declarator, scope }, declarator.name?.last.text ?? '', 'parameter');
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
  const callee = attempt(() => {
    const bindings = distribute(templateParameters, explicit ?? NONE);
    if (templateParameters.length > 0 && !deduce(machine, site, templateParameters, bindings, items)) return undefined;
    return specialize(entity, site, bindings);
  });
  if (callee instanceof Unknown && callee.cause !== 'invalid') throw callee;
  return callee instanceof Unknown ? undefined : callee;
}

/** Throws an `invalid` Unknown where the arguments make no function of the template. */
export function specialize(entity: FunctionEntity, site: Site, bindings: Bindings): Callee {
  const templateParameters = templateParametersOf(site);
  const scope = templateParameters.length > 0 ? completeBindings(templateParameters, site.scope, bindings) : site.scope;
  const parameters = bindParameters(site, scope);
  const result = resultSyntax(site);
  const hasTrailingResult = signatureOf(site.declarator)!.returns !== undefined;
  const seesParameters = hasTrailingResult || site.declaration.constraints.length > 0;
  const resultScope = seesParameters ? scope.child('function') : scope;
  if (seesParameters) declareParameters(site, parameters, resultScope);
  const returnType = result ? resolveType(result, resultScope) : VOID;
  const failure = [returnType, ...parameters.map(({ type }) => type)].map(unknownIn).find((why) => why?.cause === 'invalid');
  if (failure) throw failure;
  if (!meetsConstraints(constraintsOf(site), resultScope)) throw new Unknown('Its constraints are not met.', 'invalid');
  return { entity, bindings, scope, parameters, returnType };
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

// The names by which a linker matches variables and functions between files.
import type { Unit } from '../arrays/unit';
import type { Callee } from '../evaluate/calls/candidates';
import { hasWord, type Entity, type FunctionEntity, type Site, type Variable } from '../types/entities';
import { sitesOf } from '../types/outOfLine';
import { typeAt } from '../types/resolve';
import { CONSTRUCTOR, type Scope } from '../types/scope';
import { membersOfInstance } from '../types/patterns';
import { isConstMethod, isConstructor } from '../types/traits';
import { isConstType, type Type } from '../types/type';
import { known } from '../types/unknown';

/** A variable in one of the units that declare it. */
export interface Declared {
  readonly unit: Unit;
  readonly variable: Variable;
}

const isUnnamedNamespace = ({ kind, name, parent }: Scope): boolean =>
  kind === 'namespace' && name === '' && parent !== undefined;

/** A declaration in a block belongs to the namespace around it. */
function homeOf(scope: Scope): Scope {
  return scope.enclosing((each) => each.kind === 'namespace' || each.record !== undefined)!;
}

/** Undefined where no other file can name it. */
export function linkNameOf(variable: Variable): string | undefined {
  const { role, scope, name } = variable;
  if ((role !== 'global' && role !== 'static-member') || scope.enclosing(isUnnamedNamespace)) return undefined;
  const sites = sitesOf(variable);
  const says = (word: string): boolean => sites.some((site) => hasWord(site, word));
  const isConstant = (): boolean => says('constexpr') || isConstType(typeAt(sites[0]));
  const isInternal = says('static') || (scope.context.tokens.isCpp && !says('extern') && !says('inline') && isConstant());
  return role === 'global' && isInternal ? undefined : homeOf(scope).qualify(name);
}

export function qualifiedNameOf({ scope, declarator }: Site): string {
  return homeOf(scope).qualify(declarator.name?.last.text ?? '');
}

export function isLinkedFunction(site: Site): boolean {
  const home = homeOf(site.scope);
  const declarations = home
    .own(site.declarator.name?.last.text ?? '')
    .flatMap((each) => (each.kind === 'function' ? each.site : []));
  const isStatic = !home.record && [site, ...declarations].some((each) => hasWord(each, 'static'));
  return !isStatic && !site.scope.enclosing(isUnnamedNamespace);
}

/** What a qualified name means in a unit. */
export function entitiesNamed({ machine }: Unit, qualifiedName: string): readonly Entity[] {
  const parts = qualifiedName.split('::');
  const name = parts.pop()!;
  let scope: Scope | undefined = machine.global;
  for (const part of parts) {
    const entity: Entity | undefined = scope?.member(part, Infinity).find(({ kind }) => kind === 'namespace' || kind === 'type');
    scope = entity?.kind === 'namespace' ? entity.scope() : entity?.kind === 'type' ? membersOfInstance(entity) : undefined;
  }
  return scope?.member(scope.record?.name === name ? CONSTRUCTOR : name, Infinity) ?? [];
}

export function variableNamedIn(unit: Unit, linkName: string): Variable | undefined {
  const variables = (known(() => entitiesNamed(unit, linkName)) ?? []).filter((entity) => entity.kind === 'variable');
  return variables.find((variable) => linkNameOf(variable) === linkName);
}

export function functionNameOf(entity: FunctionEntity): string {
  return isConstructor(entity) ? entity.owner!.name : entity.name;
}

/** Equal for the declarations of one overload in different units. */
export function signatureKeyOf({ entity, parameters }: Callee): string {
  return parameters.map(({ type }) => portableKeyOf(type, false)).join() + (isConstMethod(entity) ? ' const' : '');
}

/** Equal for the same type in different units, whatever typedef it is written with. */
export function portableKeyOf(type: Type, withQualifiers = true): string {
  const qualifier = withQualifiers && type.isConst ? 'const ' : '';
  switch (type.kind) {
    case 'void':
    case 'function':
      return qualifier + type.kind;
    case 'pointer':
      return `${qualifier}*${portableKeyOf(type.target)}`;
    case 'reference':
      return `${type.isRvalue ? '&&' : '&'}${portableKeyOf(type.target)}`;
    case 'array':
      return `[${typeof type.length === 'number' ? type.length : ''}]${portableKeyOf(type.element, withQualifiers)}`;
    case 'record':
    case 'enum':
      return qualifier + type.definition.qualifiedName.replace(/<.*>/, '');
    default:
      return qualifier + type.name;
  }
}

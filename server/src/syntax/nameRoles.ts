import type { Name, NameScope } from './tree';

/** Bit flags, since the outermost scope merges the names of all namespaces and classes. */
export enum Role {
  Value = 1,
  Type = 2,
  TypeTemplate = 4,
  ValueTemplate = 8,
}

export function newNameScope(parent?: NameScope): NameScope {
  return { parent, roles: undefined, keptRoles: undefined, journal: undefined, heard: undefined };
}

function outermost(scope: NameScope): NameScope {
  return scope.parent ? outermost(scope.parent) : scope;
}

export function noteName(scope: NameScope, name: string, role: Role): void {
  scope.heard?.push({ name, role });
  const roles = scope.roles?.get(name) ?? scope.keptRoles?.get(name) ?? 0;
  if (roles & role) return;
  (scope.roles ??= new Map()).set(name, roles | role);
  scope.journal?.push({ name, role });
}

/** Types and templates can be named from outside their class or namespace, through a qualifier. */
export function noteMember(scope: NameScope, name: string, role: Role): void {
  noteName(scope, name, role);
  if (role !== Role.Value) noteName(outermost(scope), name, role);
}

/** 0 for a name that was never declared. */
export function rolesOf(scope: NameScope, name: string, isQualified: boolean): number {
  for (let each: NameScope | undefined = isQualified ? outermost(scope) : scope; each; each = each.parent) {
    const roles = each.roles?.get(name) ?? each.keptRoles?.get(name);
    if (roles) return roles;
  }
  return 0;
}

/** Undefined where the name was never declared, so that only its neighbours can tell. */
export function namesType(scope: NameScope, name: Name): boolean | undefined {
  const roles = rolesOf(scope, name.last.text, name.qualifiers.length > 0);
  if (roles === 0) return undefined;
  if (name.last.templateArguments) return (roles & Role.TypeTemplate) !== 0;
  return (roles & Role.Type) !== 0 || roles === Role.TypeTemplate;
}

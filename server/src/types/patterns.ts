// Reading a declaration as it is written: a template with placeholders for its parameters, a member's definition inside its class.
import type { Name, SimpleDeclaration } from '../syntax/tree';
import { defineTag } from './declare';
import type { TemplateArgument, TemplateEntity, TypeEntity, Variable } from './entities';
import { lookUp, scopeNamed, templateAmong } from './lookup';
import { classParameters, outOfLineDefinitions } from './outOfLine';
import type { Scope } from './scope';
import { placeholderArgument, placeholderIn, templateScope } from './templateParameters';
import { instantiate, parametersOf, primaryOf, resolveArguments } from './templates';
import { known, lazy } from './unknown';

export interface ReadingScope {
  readonly scope: Scope;
  readonly members?: () => Scope | undefined;
  readonly variable?: Variable;
}

/** The instance whose arguments are the template's own parameters. Throws Unknown. */
export function patternInstance(template: TemplateEntity): TypeEntity | Variable {
  return instantiate(
    template,
    parametersOf(primaryOf(template)).map((parameter) => placeholderArgument(parameter, template.scope)),
  );
}

export function membersOfInstance(instance: TypeEntity | Variable | undefined): Scope | undefined {
  const type = instance?.kind === 'type' ? known(instance.type) : undefined;
  return type?.kind === 'record' ? known(type.definition.scope) : undefined;
}

export function readingScopeOf(declaration: SimpleDeclaration, outer: Scope): ReadingScope {
  const {
    heads,
    declarators: [declarator],
    specifiers: { type },
  } = declaration;
  const scope =
    heads.length > 0
      ? templateScope(
          heads.flatMap((head) => head.parameters),
          outer,
        )
      : outer;
  if (type?.kind === 'record' && type.members) {
    const isNamedElsewhere = type.name && (heads.length > 0 || type.name.qualifiers.length > 0);
    const members = lazy(() =>
      membersOfInstance(
        isNamedElsewhere
          ? instanceNamed(type.name, scope)
          : { kind: 'type', name: '', at: -1, type: () => defineTag(type, outer) },
      ),
    );
    return { scope, members: () => known(members) };
  }
  const name = declarator?.name;
  if (!name || (heads.length === 0 && name.qualifiers.length === 0)) return { scope };
  if (name.qualifiers.length > 0) return known(() => insideOwner(declaration, name, scope)) ?? { scope };
  const instance = declarator.body ? undefined : known(() => instanceNamed(name, scope));
  return instance?.kind === 'variable' ? { scope: instance.scope, variable: instance } : { scope };
}

function instanceNamed(name: Name, scope: Scope): TypeEntity | Variable | undefined {
  const [entity] = lookUp(name, scope);
  return entity?.kind === 'template'
    ? patternInstance(entity)
    : entity?.kind === 'type' || entity?.kind === 'variable'
      ? entity
      : undefined;
}

function insideOwner(declaration: SimpleDeclaration, name: Name, scope: Scope): ReadingScope | undefined {
  const owner = classParameters(declaration, name).length > 0 ? patternOwner(name, scope) : scopeNamed(name, scope, -1);
  const definition = owner && outOfLineDefinitions(name.last.text, owner).find((each) => each.declaration === declaration);
  return definition && { scope: definition.scope, variable: owner.own(name.last.text).find((each) => each.kind === 'variable') };
}

/** In `template <int n> int C<n>::a[n]`, `C<n>` is the class as it is written, whatever it calls its parameter. */
function patternOwner({ qualifiers }: Name, scope: Scope): Scope | undefined {
  let current: Scope | undefined;
  for (const { text, token, templateArguments } of qualifiers) {
    const found = current ? current.member(text, Infinity) : scope.find(text, token);
    const template = templateAmong(found);
    const given: readonly TemplateArgument[] = templateArguments ? resolveArguments(templateArguments, scope) : [];
    const [entity] = found;
    if (template && templateArguments) {
      current = membersOfInstance(
        given.every((each) => placeholderIn(each)?.parameter) ? patternInstance(template) : instantiate(template, given),
      );
    } else {
      current = entity?.kind === 'namespace' ? entity.scope() : entity?.kind === 'type' ? membersOfInstance(entity) : undefined;
    }
    if (!current) return undefined;
  }
  return current;
}

/** Whether any template parameter that a scope sees is still a placeholder. */
export function isInTemplate(scope: Scope): boolean {
  return scope.enclosing((each) => each.hasPlaceholders) !== undefined;
}

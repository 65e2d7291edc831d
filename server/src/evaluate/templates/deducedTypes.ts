// Types that come from a value: `auto`, a class template without its arguments, and a function's deduced result.
import type { Expression, TypeId } from '../../syntax/tree';
import { Deduction } from '../../types/deduction';
import { hasWord, type FunctionEntity, type Site, type TemplateEntity } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import { patternInstance } from '../../types/patterns';
import { decayed, resolveType } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { autoParameter, templateScope } from '../../types/templateParameters';
import { instantiate, parametersOf, primaryOf } from '../../types/templates';
import { innermost, qualified, unqualified, VOID, type Type } from '../../types/type';
import { known, quoted, Unknown } from '../../types/unknown';
import { deduceFromArgument } from '../calls/candidates';
import { chooseOverload } from '../calls/overloads';
import { placeholderOf } from '../expressions/objects';
import { categoryType, declaredTypeOf } from '../expressions/queries';
import { itemsOf } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { Argument, Value } from '../value';
import { libraryInstance } from './library';

type Pattern = Pick<TypeId, 'specifiers' | 'declarator'>;

/** The class template that a type names without arguments. */
export function bareTemplate({ specifiers: { type } }: Pick<Pattern, 'specifiers'>, scope: Scope): TemplateEntity | undefined {
  const [entity] = type?.kind === 'named' ? (known(() => lookUp(type.name, scope)) ?? []) : [];
  return entity?.kind === 'template' && entity.of === 'class' ? entity : undefined;
}

export function isDeduced({ declaration, scope }: Site, written: Type): boolean {
  return (
    declaration.specifiers.type?.kind === 'auto' ||
    (innermost(written).kind === 'unknown' && bareTemplate(declaration, scope) !== undefined)
  );
}

/** Throws Unknown. */
export function deducedType(machine: Machine, site: Site, written: Type, argument: Argument): Type {
  const {
    declaration: { specifiers },
    declarator,
    scope,
  } = site;
  const template = bareTemplate({ specifiers }, scope);
  const items = argument.kind === 'list' ? itemsOf(machine, argument) : [argument];
  if (template) return qualified(deduceClass(machine, template, items), written);
  const pattern = { specifiers, declarator };
  const initializer = declarator.initializer && { expression: declarator.initializer.value.parsed, scope };
  const isInitializerList = argument.kind === 'list' && declarator.initializer?.form === 'equals';
  const source = isInitializerList ? listOf(machine, items, scope) : items.length === 1 ? items[0] : argument;
  return qualified(deduceAuto(machine, pattern, scope, source, initializer), { isConst: hasWord(site, 'constexpr') });
}

function listOf(machine: Machine, [first]: readonly Argument[], scope: Scope): Value {
  const element = first && first.kind !== 'list' ? unqualified(decayed(first.type, scope)) : undefined;
  const type = element && libraryInstance(machine, 'initializer_list', [{ kind: 'type', type: element }]);
  if (!type) throw new Unknown('The type that `auto` takes from a list is not understood.');
  return placeholderOf(type);
}

/**
 * Throws Unknown.
 * @param written What the argument came from, which `decltype(auto)` looks at.
 */
export function deduceAuto(
  machine: Machine,
  pattern: Pattern,
  scope: Scope,
  argument: Argument,
  written?: { expression: Expression; scope: Scope },
): Type {
  const specifier = pattern.specifiers.type;
  if (specifier?.kind !== 'auto' || argument.kind === 'list') throw new Unknown('Its type is deduced, and could not be.');
  if (argument.type.kind === 'unknown') throw argument.type.why.derived;
  if (specifier.isDecltype) {
    const isNamed = written?.expression.kind === 'name' || written?.expression.kind === 'member';
    return isNamed ? declaredTypeOf(machine, written.expression, written.scope) : categoryType(machine, argument);
  }
  const parameters = [autoParameter(specifier)];
  const deduction = new Deduction(parameters);
  const isMatch = deduceFromArgument(machine, deduction, resolveType(pattern, templateScope(parameters, scope)), argument);
  if (!isMatch || deduction.bindings.size === 0) throw new Unknown('Its type is deduced, and could not be.');
  return resolveType(pattern, templateScope(parameters, scope, deduction.bindings));
}

/** By its deduction guides, or else by its constructors. Throws Unknown. */
export function deduceClass(machine: Machine, template: TemplateEntity, items: readonly Argument[]): Type {
  const [only] = items;
  if (
    items.length === 1 &&
    only.kind !== 'list' &&
    only.type.kind === 'record' &&
    only.type.definition.template?.entity === template
  ) {
    return unqualified(only.type);
  }
  const guides = template.scope.own(template.name).filter((each) => each.kind === 'function');
  const guided = chooseOverload(machine, { overloads: guides }, items);
  if (guided) return guided.returnType;

  const primary = primaryOf(template);
  const parameters = parametersOf(primary);
  const pattern = patternInstance(template);
  const patternType = pattern.kind === 'type' ? pattern.type() : VOID;
  const constructors = patternType.kind === 'record' ? patternType.definition.constructors() : [];
  const asTemplates = constructors.map(({ site, ...rest }): FunctionEntity => ({
    ...rest,
    owner: undefined,
    site: { ...site, declaration: { ...site.declaration, heads: [...primary.heads, ...site.declaration.heads] } },
  }));
  const deduction = new Deduction(parameters);
  const fields = patternType.kind === 'record' && constructors.length === 0 ? patternType.definition.fields() : undefined;
  const suitsFields =
    fields && items.every((item, index) => fields[index] && deduceFromArgument(machine, deduction, fields[index].type, item));
  const chosen = suitsFields ? deduction : chooseOverload(machine, { overloads: asTemplates }, items);
  const instance =
    chosen &&
    instantiate(
      template,
      parameters.flatMap((parameter) => chosen.bindings.get(parameter) ?? []),
    );
  if (instance?.kind !== 'type') throw new Unknown(`The template arguments of ${quoted(template.name)} could not be deduced.`);
  return instance.type();
}

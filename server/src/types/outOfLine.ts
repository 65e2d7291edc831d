// Ties definitions such as `int C::table[] = …` and `template <int n> void C<n>::f() {…}` to what they define.
import type { Name, SimpleDeclaration, TemplateParameter } from '../syntax/tree';
import { Deduction } from './deduction';
import type { Site, Variable } from './entities';
import { scopeNamed } from './lookup';
import type { OutOfLine, Scope } from './scope';
import { templateScope } from './templateParameters';
import { resolveArguments } from './templates';
import { known } from './unknown';

/** The definitions of a name that belong to a class or namespace, each with the scope that its body sees. The most special comes first. */
export function outOfLineDefinitions(name: string, owner: Scope): OutOfLine[] {
  return (owner.context.outOfLine.get(name) ?? [])
    .flatMap((candidate) => {
      const scope = known(() => enter(candidate, owner));
      return scope ? [{ ...candidate, scope }] : [];
    })
    .sort((a, b) => classParameters(a.declaration, a.name).length - classParameters(b.declaration, b.name).length);
}

/** The parameters of the heads that belong to the enclosing classes rather than to the member itself. */
export function classParameters({ heads }: SimpleDeclaration, name: Name): TemplateParameter[] {
  return heads.slice(0, name.qualifiers.filter((part) => part.templateArguments).length).flatMap((head) => head.parameters);
}

function enter({ name, declaration, scope }: OutOfLine, owner: Scope): Scope | undefined {
  const parameters = classParameters(declaration, name);
  if (parameters.length === 0) return scopeNamed(name, scope, -1) === owner ? owner : undefined;

  const deduction = new Deduction(parameters);
  const patternScope = templateScope(parameters, scope);
  let current: Scope | undefined = owner;
  for (const { text, templateArguments } of name.qualifiers.toReversed()) {
    current = current?.enclosing((each) => each.kind !== 'template');
    if (current?.name !== text) return undefined;
    const template = current.record?.template;
    if (templateArguments) {
      const pattern = resolveArguments(templateArguments, patternScope);
      const ownPattern = current.record?.syntax?.name?.last.templateArguments;
      // A partial specialization has its own definitions, and those of the primary template do not apply to it.
      const isSameForm =
        !ownPattern ||
        ownPattern.every(
          (each, index) => each.end - each.start === templateArguments[index]?.end - templateArguments[index]?.start,
        );
      if (!template || !isSameForm || !deduction.matchArguments(pattern, template.arguments)) return undefined;
    }
    current = current.parent;
  }
  return templateScope(parameters, owner, deduction.bindings);
}

const allSites = new WeakMap<Variable, readonly Site[]>();

/** Every declaration of a variable, in order, with the one outside its class or namespace. */
export function sitesOf(variable: Variable): readonly Site[] {
  if (variable.role !== 'static-member' && variable.role !== 'global') return variable.sites;
  let sites = allSites.get(variable);
  if (!sites) {
    const [outside] = outOfLineDefinitions(variable.name, variable.scope);
    sites = outside?.declarator ? [...variable.sites, { ...outside, declarator: outside.declarator }] : variable.sites;
    allSites.set(variable, sites);
  }
  return sites;
}

/** Whether a declaration gives the variable its storage or its value, rather than announcing one that is elsewhere. */
export function isDefinition({ declaration, declarator }: Site, variable: Variable): boolean {
  const { words } = declaration.specifiers;
  if (declarator.initializer) return true;
  if (variable.role !== 'static-member') return !words.includes('extern');
  // Without an initializer, the explicit specialization of a member is only a declaration.
  if (declarator.name?.qualifiers.length) return declaration.heads.at(-1)?.parameters.length !== 0;
  return words.includes('inline') || words.includes('constexpr');
}

/** The declaration with the initializer; else one that defines it; else the first. */
export function definitionOf(variable: Variable): Site {
  const sites = sitesOf(variable);
  return sites.length === 1
    ? sites[0]
    : (sites.find((site) => site.declarator.initializer) ?? sites.findLast((site) => isDefinition(site, variable)) ?? sites[0]);
}

import type { Name, NamePart } from '../syntax/tree';
import { checkMember } from './access';
import type { Entity, TemplateEntity } from './entities';
import { notDefined } from './missing';
import { resolveType } from './resolve';
import type { Scope } from './scope';
import { instantiate, resolveArguments } from './templates';
import type { Type } from './type';
import { spellType } from './typeNames';
import { quoted, Unknown } from './unknown';

/**
 * What a name means; empty where an unqualified one is not declared. A class, alias or variable template with arguments
 * gives its instance. Throws Unknown.
 */
export function lookUp(name: Name, scope: Scope): readonly Entity[] {
  if (name.qualifiers.length === 0 && !name.isGlobal) {
    return withArguments(scope.find(name.last.text, name.start), name.last, scope);
  }
  return withArguments(memberOf(scopeNamed(name, scope, -1), name.last, scope), name.last, scope);
}

/** The namespace, class or enum that a name leads to; with `drop` of -1, that its qualifiers lead to. Throws Unknown. */
export function scopeNamed(name: Name, scope: Scope, drop: 0 | -1 = 0): Scope {
  let current = name.isGlobal ? scope.context.global : undefined;
  for (const part of drop ? name.qualifiers : [...name.qualifiers, name.last]) {
    if (part.type) {
      current = membersOf(resolveType(part.type, scope), scope);
      continue;
    }
    const found = withArguments(current ? memberOf(current, part, scope) : findScopeName(part, scope), part, scope);
    const entity = found.find(isScopeName);
    if (entity?.kind === 'namespace') current = entity.scope();
    else if (entity?.kind === 'type') current = membersOf(entity.type(), scope);
    else throw notDefined(scope.context, scope.context.tokens.spelled(name), name.start);
  }
  return current ?? scope;
}

function isScopeName({ kind }: Entity): boolean {
  return kind === 'type' || kind === 'namespace' || kind === 'template';
}

/** Before `::`, variables and functions hide nothing. */
function findScopeName(part: NamePart, scope: Scope | undefined): readonly Entity[] {
  for (; scope; scope = scope.parent) {
    const found = scope.member(part.text, part.token);
    if (found.some(isScopeName)) return found;
  }
  return [];
}

function membersOf(type: Type, from: Scope): Scope {
  if (type.kind === 'enum') return type.definition.scope;
  if (type.kind === 'unknown') throw type.why.derived;
  if (type.kind !== 'record') throw new Unknown(`${quoted(spellType(type))} has no members.`, 'invalid');
  const { definition } = type;
  // Another specialization may apply once the arguments are known, unless this is the template's own name inside it.
  const isOpen = definition.unknownArgument?.cause === 'dependent' && !from.enclosing((each) => each.record === definition);
  if (isOpen) throw definition.unknownArgument.derived;
  return definition.scope();
}

function memberOf(owner: Scope, { text, token }: NamePart, from: Scope): readonly Entity[] {
  let found = owner.member(text, owner.kind === 'namespace' ? token : Infinity);
  if (found.length === 0) found = owner.member(text, Infinity);
  // The C library's names are declared once, outside `std`.
  if (found.length === 0 && owner.name === 'std') found = owner.context.global.member(text, Infinity);
  if (found.length > 0 && owner.record) checkMember(owner.record, text, found, from);
  if (found.length > 0) return found;

  const name = owner.qualify(text);
  if (name.startsWith('std::') && !owner.record?.listsAllMembersFor(from)) {
    throw new Unknown(`${quoted(name)} is not among the library names that are understood.`);
  }
  throw owner.record?.listsAllMembersFor(from) || (owner.kind === 'enum' && from.context.isSubstituting)
    ? new Unknown(`${quoted(name)} does not exist.`, 'invalid')
    : notDefined(owner.context, name, token);
}

export function withArguments(found: readonly Entity[], { templateArguments }: NamePart, scope: Scope): readonly Entity[] {
  const template = templateArguments && templateAmong(found);
  if (template) return [instantiate(template, resolveArguments(templateArguments, scope))];
  const [entity] = found;
  const placeholder = templateArguments && entity?.kind === 'type' ? entity.type() : undefined;
  if (!templateArguments || placeholder?.kind !== 'unknown' || !placeholder.why.parameter) return found;
  const applied = { template: placeholder.why, arguments: resolveArguments(templateArguments, scope) };
  return [{ ...entity, kind: 'type', type: () => ({ ...placeholder, why: placeholder.why.derived, applied }) }];
}

/** Inside a class template, its own name is both the class and the template. */
export function templateAmong(found: readonly Entity[]): TemplateEntity | undefined {
  for (const entity of found) {
    if (entity.kind === 'template') return entity;
    const type = entity.kind === 'type' && entity.isTag ? entity.type() : undefined;
    if (type?.kind === 'record') return type.definition.template?.entity;
  }
  return undefined;
}

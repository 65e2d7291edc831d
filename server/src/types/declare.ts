// Enters names into scopes. Nothing is resolved here: types and values wait for their first use.
import { signatureOf } from '../syntax/declarators';
import { PlainFunction } from '../syntax/plainFunctions';
import type { Declaration, EnumSyntax, InitDeclarator, Name, RecordSyntax, SimpleDeclaration, Statement } from '../syntax/tree';
import { hasWord, type Entity, type FunctionEntity, type Site, type TemplateEntity, type Variable } from './entities';
import { EnumDefinition } from './enums';
import { lookUp, scopeNamed } from './lookup';
import { expansionScopes } from './packs';
import { RecordDefinition } from './records';
import { resolveTypedef } from './resolve';
import { CONSTRUCTOR, friendKey, tagKey, type Scope } from './scope';
import type { Type } from './type';
import { known, lazy } from './unknown';

export function declare(statement: Statement, scope: Scope): void {
  switch (statement.kind) {
    case 'simple':
      return declareSimple(statement, scope);
    case 'namespace':
    case 'linkage': {
      const inner = statement.kind === 'namespace' ? namespaceOf(statement, scope) : scope;
      return statement.members.forEach((member) => declare(member, inner));
    }
    case 'namespace-alias':
      return scope.add({
        kind: 'namespace',
        name: statement.alias,
        at: statement.end,
        scope: lazy(() => scopeNamed(statement.name, scope)),
      });
    case 'using-all': {
      const named = lazy(() => known(() => scopeNamed(statement.name, scope)));
      return void (scope.usings ??= []).push({ at: statement.end, scope: () => known(named) });
    }
    case 'using':
      return declareUsing(statement.name, statement.isExpansion, scope);
    case 'label':
    case 'case':
      return declare(statement.body, scope);
  }
}

/** Opens a namespace, or finds it again. */
export function namespaceOf({ name = '', isInline, start }: Extract<Declaration, { kind: 'namespace' }>, scope: Scope): Scope {
  const existing = scope.own(name).find((each) => each.kind === 'namespace');
  if (existing) return existing.scope();
  const inner = scope.child('namespace', name);
  inner.isInline = isInline;
  scope.add({ kind: 'namespace', name, at: start, scope: () => inner });
  if (isInline || name === '') (scope.usings ??= []).push({ at: start, scope: () => inner });
  return inner;
}

function declareUsing(name: Name, isExpansion: boolean, scope: Scope): void {
  const inheritsConstructors = scope.record && name.last.text === name.qualifiers.at(-1)?.text;
  const named = (inner: Scope): readonly Entity[] =>
    inheritsConstructors ? scopeNamed(name, inner, -1).member(CONSTRUCTOR, Infinity) : lookUp(name, inner);
  const entities = lazy(() =>
    scope.context.substituting(() => (isExpansion ? expansionScopes(name, scope) : [scope]).flatMap(named), false),
  );
  scope.add(
    { kind: 'using', name: name.last.text, at: name.end, entities: () => known(entities) ?? [] },
    inheritsConstructors ? CONSTRUCTOR : undefined,
  );
}

/** Has its declaration parsed only when the site is asked for. */
class SkimmedFunction implements FunctionEntity {
  readonly kind = 'function';
  readonly name: string;
  readonly at: number;
  readonly owner: RecordDefinition | undefined;
  private parsedSite: Site | undefined = undefined;

  constructor(
    private readonly declaration: PlainFunction,
    private readonly scope: Scope,
  ) {
    this.name = declaration.name;
    this.at = declaration.declaratorStart;
    this.owner = scope.record;
  }

  get site(): Site {
    const { declaration, scope } = this;
    return (this.parsedSite ??= { declaration, declarator: declaration.declarators[0], scope });
  }
}

function declareSimple(declaration: SimpleDeclaration, scope: Scope): void {
  if (declaration instanceof PlainFunction) return scope.add(new SkimmedFunction(declaration, scope));
  const { specifiers, declarators, heads } = declaration;
  if (specifiers.words.includes('friend')) {
    const [declarator] = declarators;
    if ((declarator?.body || declarator?.definedAs === 'default') && declarator.name) {
      const name = declarator.name.last.text;
      scope.add({ kind: 'function', name, at: -1, site: { declaration, declarator, scope } }, friendKey(name));
    }
    return;
  }
  const tag = declaredTag(declaration);
  if (tag?.kind === 'record' && tag.name?.qualifiers.length && !tag.name.last.templateArguments) {
    noteOutOfLine(tag.name, declaration, undefined, scope);
  } else if (tag?.name && heads.length > 0) declareTemplate('class', tag.name, declaration, scope);
  else if (tag) defineTag(tag, scope);
  for (const declarator of declarators) declareOne({ declaration, declarator, scope });
}

/** The struct or enum that a declaration defines or announces, rather than only uses. */
export function declaredTag({ specifiers: { type }, declarators }: SimpleDeclaration): RecordSyntax | EnumSyntax | undefined {
  return (type?.kind === 'record' || type?.kind === 'enum') && (hasBody(type) || declarators.length === 0) ? type : undefined;
}

export function hasBody(syntax: RecordSyntax | EnumSyntax): boolean {
  return syntax.kind === 'record' ? syntax.isFlat || syntax.members !== undefined : syntax.enumerators !== undefined;
}

function declareOne(site: Site): void {
  const { declaration, declarator, scope } = site;
  for (const name of declarator.bindings ?? []) scope.add(variableAt(site, name));
  if (!declarator.name) return;
  const {
    last: { text: name },
    qualifiers,
  } = declarator.name;
  const isTemplate = declaration.heads.length > 0;
  if (qualifiers.length > 0) noteOutOfLine(declarator.name, declaration, declarator, scope);
  else if (hasWord(site, 'typedef')) {
    if (isTemplate) declareTemplate('alias', declarator.name, declaration, scope);
    else scope.add({ kind: 'type', name, at: declaration.end - 1, type: lazy(() => resolveTypedef(site)), declaration });
  } else if (signatureOf(declarator)) {
    const isConstructor = name === scope.record?.name;
    scope.add({ kind: 'function', name, at: declarator.start, site, owner: scope.record }, isConstructor ? CONSTRUCTOR : name);
  } else if (isTemplate) declareTemplate('variable', declarator.name, declaration, scope);
  else {
    const earlier = scope.own(name).find((each) => each.kind === 'variable');
    const isRedeclaration = earlier && (scope.kind === 'namespace' || hasWord(site, 'extern'));
    if (isRedeclaration) earlier.sites.push(site);
    else scope.add(variableAt(site, name));
  }
}

export function variableAt(site: Site, name: string, role = roleOf(site)): Variable {
  return {
    kind: 'variable',
    name,
    at: site.declarator.end,
    role,
    scope: site.scope,
    sites: [site],
    type: undefined,
    object: undefined,
  };
}

function roleOf(site: Site): Variable['role'] {
  const { kind } = site.scope.enclosing((each) => each.kind !== 'template')!;
  if (kind === 'class') return hasWord(site, 'static') ? 'static-member' : 'field';
  if (kind === 'namespace' || hasWord(site, 'extern')) return 'global';
  return hasWord(site, 'static') || hasWord(site, 'thread_local') ? 'static-local' : 'local';
}

function noteOutOfLine(name: Name, declaration: SimpleDeclaration, declarator: InitDeclarator | undefined, scope: Scope): void {
  const { outOfLine } = scope.context;
  const sameName = outOfLine.get(name.last.text) ?? [];
  outOfLine.set(name.last.text, sameName);
  sameName.push({ name, declaration, declarator, scope });
}

function declareTemplate(of: TemplateEntity['of'], name: Name, declaration: SimpleDeclaration, scope: Scope): void {
  const { text, templateArguments } = name.last;
  const home = name.qualifiers.length > 0 ? known(() => scopeNamed(name, scope, -1)) : scope;
  let template = home?.member(text, Infinity).find((each) => each.kind === 'template');
  if (templateArguments) return void template?.specializations.push({ declaration, scope });
  if (template?.scope !== scope) {
    template = {
      kind: 'template',
      name: text,
      at: name.start,
      of,
      scope,
      declarations: [],
      specializations: [],
      instances: new Map(),
    };
    scope.add(template);
  }
  template.declarations.push(declaration);
}

/** The struct or enum that a specifier defines or first declares. A later definition completes an earlier declaration. */
export function defineTag(syntax: RecordSyntax | EnumSyntax, scope: Scope): Type {
  if (syntax.name) scope.enterWaiting?.(syntax.name.last.text);
  const cached = scope.definitions?.get(syntax);
  if (cached) return cached;
  const { isCpp } = scope.context.tokens;
  // In C, a struct is no scope for the tags and enumerators declared inside it.
  const home = isCpp ? scope : scope.enclosing((each) => each.kind !== 'class')!;
  if (home !== scope) return defineTag(syntax, home);

  const name = syntax.name?.last.text ?? '';
  const earlier = name
    ? scope
        .own(tagKey(name))
        .findLast((each) => each.kind === 'type')
        ?.type()
    : undefined;
  const isCompletion = earlier?.kind === syntax.kind && (!hasBody(syntax) || !earlier.definition.isDefinedHere);
  const type: Type = isCompletion
    ? earlier
    : syntax.kind === 'record'
      ? { kind: 'record', definition: new RecordDefinition(syntax.keyword, name, scope) }
      : { kind: 'enum', definition: new EnumDefinition(name, scope, syntax) };
  (scope.definitions ??= new Map()).set(syntax, type);
  if (name && !isCompletion) {
    const entity = { kind: 'type', name, at: syntax.start, type: () => type, isTag: true } as const;
    scope.add(entity, tagKey(name));
    if (isCpp) scope.add(entity);
  }
  if (type.kind === 'enum' && syntax.kind === 'enum' && syntax.enumerators) type.definition.define(syntax, type);
  if (type.kind === 'record' && syntax.kind === 'record' && hasBody(syntax)) {
    type.definition.define(syntax);
    if (!isCpp) for (const tag of nestedTags(syntax)) defineTag(tag, scope);
  }
  return type;
}

/** The structs and enums that the members of a struct define. */
export function nestedTags(syntax: RecordSyntax): (RecordSyntax | EnumSyntax)[] {
  return ((!syntax.isFlat && syntax.members) || []).flatMap((member) => {
    const type = member.kind === 'simple' ? member.specifiers.type : undefined;
    return (type?.kind === 'record' || type?.kind === 'enum') && hasBody(type) ? [type] : [];
  });
}

// The headers declare thousands of names, of which a question needs a few. So the declarations that edits leave alone wait
// in an index, which the versions of a file share, and enter a version's scopes when one of their names is looked up.
import { signatureOf } from '../syntax/declarators';
import { KnownDeclaration, type Precedent } from '../syntax/knownDeclarations';
import { NONE } from '../syntax/names';
import type { SyntaxTree } from '../syntax/parse';
import { PlainFunction } from '../syntax/plainFunctions';
import type { Declaration, EnumSyntax, RecordSyntax, SimpleDeclaration } from '../syntax/tree';
import { declare, declaredTag, namespaceOf, nestedTags } from './declare';
import { nameOfKey, type Scope } from './scope';

type Namespace = Extract<Declaration, { kind: 'namespace' }>;

/** Declarations that share names, directly or through others. They enter together, in source order. */
type Group = Declaration[];

/** A namespace, however often it is opened. */
class Level {
  readonly groups = new Map<string, Group>();
  /** The names of the class, alias and variable templates. */
  readonly templates = new Set<string>();
  readonly inner = new Map<string, Level | 'alias'>();
}

/** A declaration that cannot wait. */
interface Step {
  readonly declaration: Declaration;
  readonly level: Level;
  /** For the first declaration of a namespace. */
  readonly opens: Level | undefined;
}

/** The names that a declaration adds. Of those, the templates that it specializes, and the ones that it declares. */
interface Summary {
  readonly names: readonly string[];
  readonly specialized: readonly string[];
  readonly templates: readonly string[];
}

const summaries = new WeakMap<Precedent, Summary | undefined>();

class Index {
  readonly root = new Level();
  readonly steps: Step[] = [];

  constructor(
    declarations: readonly Declaration[],
    private readonly isCpp: boolean,
  ) {
    this.sortOut(declarations, this.root);
  }

  private sortOut(declarations: readonly Declaration[], level: Level): void {
    for (const declaration of declarations) {
      if (declaration.kind === 'linkage') this.sortOut(declaration.members, level);
      else if (declaration.kind === 'namespace') this.sortOutNamespace(declaration, level);
      else {
        const names = this.namesOf(declaration, level);
        if (names && names.length > 0) this.group(declaration, names, level);
        else this.steps.push({ declaration, level, opens: undefined });
        if (declaration.kind === 'namespace-alias' && !level.inner.has(declaration.alias)) {
          level.inner.set(declaration.alias, 'alias');
        }
      }
    }
  }

  private sortOutNamespace(declaration: Namespace, level: Level): void {
    const name = declaration.name ?? '';
    const earlier = level.inner.get(name);
    if (earlier === 'alias') return void this.steps.push({ declaration, level, opens: undefined });
    const inner = earlier ?? new Level();
    level.inner.set(name, inner);
    if (!earlier) this.steps.push({ declaration, level, opens: inner });
    this.sortOut(declaration.members, inner);
  }

  private group(declaration: Declaration, names: readonly string[], level: Level): void {
    let group: Group | undefined;
    for (let at = 0; at < names.length; at++) {
      const other = level.groups.get(names[at]);
      if (other && other !== group) group = group ? this.merged(group, other, level) : other;
    }
    if (group) group.push(declaration);
    else group = [declaration];
    for (let at = 0; at < names.length; at++) level.groups.set(names[at], group);
  }

  private merged(one: Group, other: Group, level: Level): Group {
    const [larger, smaller] = one.length < other.length ? [other, one] : [one, other];
    for (const declaration of smaller) {
      larger.push(declaration);
      for (const name of this.namesOf(declaration, level)!) level.groups.set(name, larger);
    }
    return larger;
  }

  /** What a declaration adds to its scope; undefined if it may change anything else. */
  private namesOf(declaration: Declaration, level: Level): readonly string[] | undefined {
    if (declaration instanceof PlainFunction) return [declaration.name];
    if (declaration.kind === 'using') return [declaration.name.last.text];
    if (declaration.kind !== 'simple') return undefined;
    const summary = declaration instanceof KnownDeclaration ? this.sharedSummaryOf(declaration) : this.summaryOf(declaration);
    // A specialization joins its template, which may be in another namespace.
    if (!summary?.specialized.every((name) => level.templates.has(name))) return undefined;
    for (const name of summary.templates) level.templates.add(name);
    return summary.names;
  }

  private sharedSummaryOf(declaration: KnownDeclaration): Summary | undefined {
    if (!summaries.has(declaration.precedent)) summaries.set(declaration.precedent, this.summaryOf(declaration));
    return summaries.get(declaration.precedent);
  }

  private summaryOf(declaration: SimpleDeclaration): Summary | undefined {
    if (declaration.specifiers.words.includes('friend')) return undefined;
    const tag = declaredTag(declaration);
    const [names, specialized]: string[][] = [[], []];
    for (const { name } of tag?.name ? [tag, ...declaration.declarators] : declaration.declarators) {
      if (!name || name.qualifiers.length > 0) return undefined;
      if (name.last.templateArguments) specialized.push(name.last.text);
      names.push(name.last.text);
    }
    const templates = declaration.heads.length > 0 && !declaration.declarators.some(signatureOf) ? [...names] : NONE;
    if (tag) this.addInnerNames(tag, names);
    return { names, specialized, templates };
  }

  /** Enumerators, and in C the tags inside a struct, belong to the scope around. */
  private addInnerNames(tag: RecordSyntax | EnumSyntax, names: string[]): void {
    if (tag.kind === 'enum') return tag.enumerators?.forEach(({ name }) => names.push(name));
    for (const nested of this.isCpp ? [] : nestedTags(tag)) {
      if (nested.name) names.push(nested.name.last.text);
      this.addInnerNames(nested, names);
    }
  }
}

const indexes = new WeakMap<readonly Declaration[], Index>();

export function declareUnit({ declarations, settled }: SyntaxTree, global: Scope): void {
  let index = indexes.get(settled);
  if (!index) indexes.set(settled, (index = new Index(settled, global.context.tokens.isCpp)));
  const scopes = new Map([[index.root, waitingIn(global, index.root)]]);
  for (const { declaration, level, opens } of index.steps) {
    const scope = scopes.get(level)!;
    if (opens) scopes.set(opens, waitingIn(namespaceOf(declaration as Namespace, scope), opens));
    else declare(declaration, scope);
  }
  for (let at = settled.length; at < declarations.length; at++) declare(declarations[at], global);
}

function waitingIn(scope: Scope, { groups }: Level): Scope {
  const entered = new Set<Group>();
  scope.enterWaiting = (key) => {
    const group = groups.get(nameOfKey(key));
    if (!group || entered.has(group)) return;
    entered.add(group);
    for (const declaration of group.sort((a, b) => a.start - b.start)) declare(declaration, scope);
  };
  return scope;
}

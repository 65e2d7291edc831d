// The declarations and statements of a unit, each with the scope that it sees. Bodies are parsed only when they are entered.
import { bindParameters, declareParameters, templateParametersOf } from '../evaluate/calls/candidates';
import type { Machine } from '../evaluate/machine';
import type { Span } from '../preprocess/tokenStream';
import { signatureOf } from '../syntax/declarators';
import { NONE } from '../syntax/names';
import type { Code, Declaration, Expression, InitDeclarator, SimpleDeclaration, Statement } from '../syntax/tree';
import { childStatements, contains, expressionPath, nestedBodies, ownCode } from '../syntax/walk';
import { declare, namespaceOf } from '../types/declare';
import type { Site, Variable } from '../types/entities';
import { readingScopeOf } from '../types/patterns';
import type { Scope } from '../types/scope';
import { templateScope } from '../types/templateParameters';
import { known } from '../types/unknown';

export interface Visit {
  readonly statement: Statement;
  /** For a loop or `if`, the scope that holds what its head declares; for a template, the one with its parameters. */
  readonly scope: Scope;
  readonly parent?: Visit;
  /** The enclosing function or lambda. */
  readonly function?: Site;
  /** The members of the class that the statement defines. */
  readonly members?: () => Scope | undefined;
  /** The variable that a variable template, or a definition outside its class, stands for. */
  readonly variable?: Variable;
}

export class Outline {
  private readonly root: Visit;
  private lastFound?: Visit;
  private readonly visits = new Map<Visit, Map<Statement, Visit>>();
  private readonly blocks = new Map<Visit, Scope>();
  private readonly functions = new WeakMap<Scope, Map<InitDeclarator, { site: Site; scope: Scope; parameters: Variable[] }>>();

  constructor(
    private readonly machine: Machine,
    members: readonly Declaration[],
  ) {
    this.root = { statement: { kind: 'linkage', start: 0, end: machine.tokens.stream.count, members }, scope: machine.global };
  }

  /** Every declaration and statement of the main file, in source order. What `wanted` turns down is not entered. */
  *steps(
    wanted: (span: Span) => boolean = () => true,
    from: Visit = this.root,
    spans = this.machine.tokens.stream.mainSpans,
  ): Generator<Visit> {
    const isInMain = ({ start, end }: Span): boolean =>
      from !== this.root || spans.some((span) => span.start < end && start < span.end);
    const pending = this.children(from, (span) => isInMain(span) && wanted(span)).reverse();
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      yield visit;
      const children = this.children(visit, (span) => isInMain(span) && wanted(span));
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
    }
  }

  visit(callback: (visit: Visit) => void, wanted?: (span: Span) => boolean): void {
    for (const visit of this.steps(wanted)) callback(visit);
  }

  /** The innermost declaration or statement that holds a token, in any file. */
  at(token: number, from: Visit = this.root): Visit | undefined {
    // Questions come close together, so the search begins near the last answer.
    let found = from === this.root ? this.lastFound : from;
    while (found && from === this.root && !contains(found.statement, token)) found = found.parent;
    for (let next: Visit | undefined = found ?? from; (next = this.children(next, (span) => contains(span, token), token)[0]);) {
      found = next;
    }
    if (from === this.root) this.lastFound = found;
    return found;
  }

  /** The expressions that hold a token, outermost first. */
  expressionsAt(token: number): { visit: Visit; path: Expression[] } | undefined {
    const holder = this.at(token);
    if (!holder) return undefined;
    const pathIn = (code: Code): Expression[] => expressionPath(this.machine.tokens, code.parsed, token);
    const code = ownCode(holder.statement).find((each) => contains(each, token));
    if (code) return { visit: holder, path: pathIn(code) };
    const constructor = holder.statement.kind === 'simple' ? holder.statement.declarators[0] : undefined;
    const initializer = constructor?.body?.memberInitializers.find(({ value }) => contains(value, token));
    if (!initializer) return undefined;
    const { site, scope } = this.enterFunction({
      declaration: holder.statement as SimpleDeclaration,
      declarator: constructor!,
      scope: holder.scope,
    });
    return { visit: { ...holder, scope, function: site }, path: pathIn(initializer.value) };
  }

  /** A statement that stands directly in another. */
  inside(parent: Visit, child: Statement): Visit {
    const { statement } = parent;
    const scope = statement.kind === 'block' ? this.scopeOfBlock(parent, statement.statements.parsed) : parent.scope;
    return this.visitOf(child, scope, parent, parent.function);
  }

  variableOf({ variable, scope }: Visit, declarator: InitDeclarator): Variable | undefined {
    const candidates = variable
      ? [variable]
      : scope.own(declarator.name?.last.text ?? '').filter((each) => each.kind === 'variable');
    return variable ?? candidates.find(({ sites }) => sites.some((site) => site.declarator === declarator));
  }

  parametersOf(site: Site): Variable[] {
    return this.enterFunction(site).parameters;
  }

  private enterFunction(given: Site): { site: Site; scope: Scope; parameters: Variable[] } {
    const inScope = this.functions.get(given.scope) ?? new Map();
    this.functions.set(given.scope, inScope);
    if (!inScope.has(given.declarator)) {
      const unbound = templateParametersOf(given).filter(({ name = '' }) => given.scope.own(name).length === 0);
      const outer = unbound.length > 0 ? templateScope(unbound, given.scope) : given.scope;
      const scope = outer.child('function', given.declarator.name?.last.text);
      const parameters = declareParameters(given, known(() => bindParameters(given, outer)) ?? NONE, scope);
      inScope.set(given.declarator, { site: given, scope, parameters });
    }
    return inScope.get(given.declarator);
  }

  /** @param token The one token that `wanted` asks for, if so: a file may have tens of thousands of declarations. */
  private children(parent: Visit, wanted: (span: Span) => boolean, token?: number): Visit[] {
    const { statement, scope } = parent;
    const within = (statements: readonly Statement[], inner: Scope | undefined, owner = parent.function): Visit[] =>
      inner
        ? (token === undefined ? statements : holding(statements, token))
            .filter(wanted)
            .map((each) => this.visitOf(each, inner, parent, owner))
        : [];
    if (statement.kind === 'namespace') return within(statement.members, namespaceOf(statement, scope));
    if (statement.kind === 'linkage') return within(statement.members, scope);
    if (statement.kind === 'block') {
      return within(statement.statements.parsed, this.scopeOfBlock(parent, statement.statements.parsed));
    }

    const children = within(childStatements(statement), scope);
    const enter = (site: Site): void => {
      const block = site.declarator.body?.block;
      if (!block || !wanted(block) || !signatureOf(site.declarator)) return;
      const entered = this.enterFunction(site);
      children.push(...within([block], entered.scope, entered.site));
    };
    if (statement.kind === 'simple') {
      const { type } = statement.specifiers;
      if (type?.kind === 'record' && type.members && wanted(type)) children.push(...within(type.members, parent.members?.()));
      for (const declarator of statement.declarators) enter({ declaration: statement, declarator, scope });
    }
    for (const code of ownCode(statement).filter(wanted)) {
      for (const body of nestedBodies(this.machine.tokens, code)) {
        if (body.kind === 'block') children.push(...within([body], scope));
        else enter({ declaration: body, declarator: body.declarators[0], scope });
      }
    }
    return children.sort((a, b) => a.statement.start - b.statement.start);
  }

  private scopeOfBlock(visit: Visit, statements: readonly Statement[]): Scope {
    let scope = this.blocks.get(visit);
    if (scope) return scope;
    this.blocks.set(visit, (scope = visit.scope.child('block')));
    for (const statement of statements) declare(statement, scope);
    return scope;
  }

  private visitOf(statement: Statement, outer: Scope, holder: Visit, owner?: Site): Visit {
    const siblings = this.visits.get(holder) ?? new Map<Statement, Visit>();
    this.visits.set(holder, siblings);
    let visit = siblings.get(statement);
    if (visit) return visit;
    const parent = holder === this.root ? undefined : holder;
    if (statement.kind === 'simple') visit = { statement, parent, function: owner, ...readingScopeOf(statement, outer) };
    else {
      const declared =
        statement.kind === 'block' || statement.kind === 'case' || statement.kind === 'label'
          ? NONE
          : childStatements(statement).filter((each) => each.kind === 'simple');
      const scope = declared.length > 0 ? outer.child('block') : outer;
      for (const each of declared) declare(each, scope);
      visit = { statement, scope, parent, function: owner };
    }
    siblings.set(statement, visit);
    return visit;
  }
}

/** Of statements in source order, those that hold a token. */
function holding(statements: readonly Statement[], token: number): readonly Statement[] {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].start <= token) low = middle + 1;
    else high = middle;
  }
  while (low > 0 && statements[low - 1].end > token) low--;
  return statements.slice(low, high);
}

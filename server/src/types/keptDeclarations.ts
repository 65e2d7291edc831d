// The declarations that edits leave alone, usually all the headers, enter the scopes of each new version of the file.
// Most are functions and typedefs, which wait in an index that the versions share until their name is asked for.
import type { SyntaxTree } from '../syntax/parse';
import type { Declaration, SimpleDeclaration } from '../syntax/tree';
import { declare, loneEntity, loneName, namespaceOf } from './declare';
import type { Scope } from './scope';

/** A namespace, however often it is opened. */
class Level {
  readonly waiting = new Map<string, SimpleDeclaration[]>();
  /** An alias has no level of its own. */
  readonly inner = new Map<string, Level | 'alias'>();
}

interface Step {
  readonly declaration: Declaration;
  readonly level: Level;
  /** For the first declaration of a namespace. */
  readonly opens: Level | undefined;
}

interface Plan {
  readonly root: Level;
  /** What cannot wait, in source order. */
  readonly steps: Step[];
}

const plans = new WeakMap<readonly Declaration[], Plan>();

export function declareUnit({ declarations, kept }: SyntaxTree, global: Scope): void {
  if (kept.length > 0) follow(planOf(kept), global);
  for (let index = kept.length; index < declarations.length; index++) declare(declarations[index], global);
}

function planOf(kept: readonly Declaration[]): Plan {
  let plan = plans.get(kept);
  if (!plan) {
    plans.set(kept, (plan = { root: new Level(), steps: [] }));
    sortOut(kept, plan.root, plan.steps);
  }
  return plan;
}

function sortOut(declarations: readonly Declaration[], level: Level, steps: Step[]): void {
  for (const declaration of declarations) {
    const name = declaration.kind === 'simple' ? loneName(declaration) : undefined;
    if (declaration.kind === 'simple' && name !== undefined) {
      if (!level.waiting.get(name)?.push(declaration)) level.waiting.set(name, [declaration]);
    } else if (declaration.kind === 'linkage') sortOut(declaration.members, level, steps);
    else if (declaration.kind === 'namespace') sortOutNamespace(declaration, level, steps);
    else {
      if (declaration.kind === 'namespace-alias' && !level.inner.has(declaration.alias)) level.inner.set(declaration.alias, 'alias');
      steps.push({ declaration, level, opens: undefined });
    }
  }
}

function sortOutNamespace(declaration: Extract<Declaration, { kind: 'namespace' }>, level: Level, steps: Step[]): void {
  const name = declaration.name ?? '';
  const earlier = level.inner.get(name);
  if (earlier === 'alias') return void steps.push({ declaration, level, opens: undefined });
  const inner = earlier ?? new Level();
  level.inner.set(name, inner);
  if (!earlier) steps.push({ declaration, level, opens: inner });
  sortOut(declaration.members, inner, steps);
}

function follow({ root, steps }: Plan, global: Scope): void {
  const scopes = new Map<Level, Scope>();
  const open = (level: Level, scope: Scope): void => {
    scopes.set(level, scope);
    scope.waiting = (key) => level.waiting.get(key)?.map((declaration) => loneEntity(declaration, scope));
  };
  open(root, global);
  for (const { declaration, level, opens } of steps) {
    const scope = scopes.get(level)!;
    if (opens && declaration.kind === 'namespace') open(opens, namespaceOf(declaration, scope));
    else declare(declaration, scope);
  }
}

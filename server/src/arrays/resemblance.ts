// Whether a variable whose type could not be worked out is written like a `std::array`, so that it is listed with the reason.
import { resultSyntax } from '../evaluate/calls/candidates';
import type { Expression, Name, Specifiers } from '../syntax/tree';
import { withoutParentheses } from '../syntax/walk';
import { declare } from '../types/declare';
import type { Entity, Site } from '../types/entities';
import { lookUp } from '../types/lookup';
import type { Scope } from '../types/scope';
import { known } from '../types/unknown';

const DEEPEST = 6;

export function looksLikeArray({ declaration, declarator, scope }: Site, depth = 0): boolean {
  if (declarator.derivations.some(({ kind }) => kind !== 'reference') || declarator.bindings) return false;
  if (declaration.specifiers.type?.kind !== 'auto') return namesArray(declaration.specifiers, scope, depth);
  return declarator.initializer !== undefined && givesArray(declarator.initializer.value.parsed, scope, depth);
}

function namesArray({ type }: Specifiers, scope: Scope, depth: number): boolean {
  return type?.kind === 'named' && meansArray(type.name, scope, depth);
}

/** A type, a variable, or a function by its result. */
function meansArray(name: Name, scope: Scope, depth: number): boolean {
  const plain = { ...name, last: { ...name.last, templateArguments: undefined } };
  const isOurs = (entity: Entity): boolean => {
    if (entity.kind === 'variable') return looksLikeArray(entity.sites[0], depth + 1);
    if (entity.kind === 'function') return returnsArray(entity.site, depth + 1);
    if (entity.kind === 'template' && entity.of === 'class') return entity.name === 'array' && entity.scope.isInLibrary;
    const declaration =
      entity.kind === 'template' ? entity.declarations[0] : entity.kind === 'type' ? entity.declaration : undefined;
    return declaration !== undefined && looksLikeArray({ declaration, declarator: declaration.declarators[0], scope }, depth + 1);
  };
  return depth < DEEPEST && known(() => lookUp(plain, scope).some(isOurs)) === true;
}

function givesArray(written: Expression, scope: Scope, depth: number): boolean {
  const expression = withoutParentheses(written);
  if (expression.kind === 'construct') return namesArray(expression.type.specifiers, scope, depth);
  const source = expression.kind === 'call' ? withoutParentheses(expression.callee) : expression;
  if (source.kind === 'name') return meansArray(source.name, scope, depth);
  const isCalledLambda = source.kind === 'lambda' && source !== expression;
  return (
    isCalledLambda &&
    returnsArray({ declaration: source.declaration, declarator: source.declaration.declarators[0], scope }, depth + 1)
  );
}

function returnsArray(site: Site, depth: number): boolean {
  const result = resultSyntax(site);
  if (result?.specifiers.type?.kind !== 'auto') return result !== undefined && namesArray(result.specifiers, site.scope, depth);
  const statements = site.declarator.body?.block.statements.parsed ?? [];
  const scope = site.scope.child('block');
  for (const statement of statements) declare(statement, scope);
  const last = statements.at(-1);
  return last?.kind === 'return' && last.code !== undefined && givesArray(last.code.parsed, scope, depth);
}

import type { Code, Expression } from '../syntax/tree';
import type { Scope } from './scope';

/** Throws Unknown. */
export function meetsConstraints(constraints: readonly Code[], scope: Scope): boolean {
  return scope.context.substituting(() => constraints.every((constraint) => isSatisfied(constraint.parsed, scope)));
}

/** An operand of `&&` or `||` that makes no sense for these arguments is merely false. */
function isSatisfied(constraint: Expression, scope: Scope): boolean {
  if (constraint.kind === 'parentheses') return isSatisfied(constraint.operand, scope);
  if (constraint.kind === 'binary') {
    const { operator, left, right } = constraint;
    if (operator === '&&') return isSatisfied(left, scope) && isSatisfied(right, scope);
    if (operator === '||') return isSatisfied(left, scope) || isSatisfied(right, scope);
  }
  const value = scope.context.constant(constraint, scope);
  if (value.kind === 'unknown' && value.why.cause !== 'invalid') throw value.why.derived;
  return value.kind === 'integer' && value.value !== 0n;
}

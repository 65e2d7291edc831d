// Small questions about one expression.
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import type { Scope } from '../../types/scope';
import { known } from '../../types/unknown';
import type { Unit } from '../unit';

export interface Callee {
  /** Without `__builtin_`. */
  readonly name: string;
  readonly token: number;
  readonly qualifiers: readonly string[];
  /** The `v` of `v.f()`. */
  readonly object?: Expression;
}

export function calleeOf(call: ExpressionOf<'call'>): Callee | undefined {
  const callee = withoutParentheses(call.callee);
  if (callee.kind !== 'name' && callee.kind !== 'member') return undefined;
  const { last, qualifiers } = callee.name;
  const object = callee.kind === 'member' ? callee.object : undefined;
  return {
    name: last.text.replace(/^__builtin_/, ''),
    token: last.token,
    qualifiers: qualifiers.map((part) => part.text),
    object,
  };
}

/** Also without `int(x)`, `size_t(x)` and `std::to_underlying(x)`. */
export function withoutCasts(expression: Expression): Expression {
  if (expression.kind === 'parentheses' || expression.kind === 'cast') return withoutCasts(expression.operand);
  const isConversion = expression.kind === 'call' && /^(size_t|u?int\d+_t|to_underlying)$/.test(calleeOf(expression)?.name ?? '');
  const isBuiltin = expression.kind === 'construct' && expression.type.specifiers.type?.kind === 'builtin';
  const items = isConversion
    ? expression.items
    : isBuiltin && expression.initializer.kind === 'arguments'
      ? expression.initializer.items
      : [];
  return items.length === 1 ? withoutCasts(items[0]) : expression;
}

export function variableNamed(expression: Expression, scope: Scope): Variable | undefined {
  const [entity] = (expression.kind === 'name' && known(() => lookUp(expression.name, scope))) || [];
  return entity?.kind === 'variable' ? entity : undefined;
}

export function integerValueOf(unit: Unit, expression: Expression, scope: Scope): bigint | undefined {
  const value = unit.valueOf(expression, scope);
  return value.kind === 'integer' ? value.value : undefined;
}

/** `a`, `b` and `c` of `a * (b * c)`. */
export function factorsOf(written: Expression): Expression[] {
  const expression = withoutCasts(written);
  return expression.kind === 'binary' && expression.operator === '*'
    ? [expression.left, expression.right].flatMap(factorsOf)
    : [written];
}

export function asSizeof(written: Expression): ExpressionOf<'query'> | undefined {
  const expression = withoutCasts(written);
  return expression.kind === 'query' && expression.keyword === 'sizeof' ? expression : undefined;
}

/** What an initializer passes: the items of `(a, b)`, or the one expression. */
export function argumentsOf(initializer: Expression): readonly Expression[] {
  return initializer.kind === 'arguments' ? initializer.items : [initializer];
}

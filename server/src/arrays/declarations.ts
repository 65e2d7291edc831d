import type { Span } from '../preprocess/tokenStream';
import type { ExpressionOf } from '../syntax/tree';
import type { ArrayModel } from './model';

export function nameOf({ token }: ArrayModel): Span {
  return { start: token, end: token + 1 };
}

/** The `{…}` of `= {…}`, `new T[n]{…}` or `= T{…}`. */
export function bracedListOf({ initializer }: ArrayModel): ExpressionOf<'list'> | undefined {
  const list = initializer?.kind === 'new' || initializer?.kind === 'construct' ? initializer.initializer : initializer;
  return list?.kind === 'list' ? list : undefined;
}

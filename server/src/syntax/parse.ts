import type { Span } from '../preprocess/tokenStream';
import { Cursor } from './cursor';
import { parseDeclarations } from './declarations';
import { newNameScope } from './nameRoles';
import { operandOf } from './names';
import type { Tokens } from './tokens';
import type { Declaration, NameScope, Operand } from './tree';

export interface SyntaxTree {
  readonly declarations: readonly Declaration[];
  readonly names: NameScope;
}

/** Reads the outline of a translation unit. Bodies, parameter lists, expressions and lists wait until they are needed. */
export function parseUnit(tokens: Tokens): SyntaxTree {
  const names = newNameScope();
  const cursor = new Cursor(tokens, { start: 0, end: tokens.stream.count }, names);
  return { declarations: parseDeclarations(cursor, { place: 'namespace' }), names };
}

/** A span of its own, such as one from `Tokens.scratch`. */
export function parseOperand(tokens: Tokens, span: Span, names: NameScope): Operand {
  return operandOf(new Cursor(tokens, span, names), span);
}

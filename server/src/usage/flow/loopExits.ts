// The conditions inside a loop's body under which it is left.
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Tokens } from '../../syntax/tokens';
import type { Statement } from '../../syntax/tree';
import { childStatements } from '../../syntax/walk';
import type { LoopStatement } from './loops';

const JUMPS = new Set(['break', 'return', 'goto', 'throw'].map(fixed));
const FAR_JUMPS = new Set(['return', 'goto', 'throw'].map(fixed));

export function exitsOf(tokens: Tokens, loop: LoopStatement): Span[] {
  return exitsIn(tokens, loop.body, JUMPS);
}

function exitsIn(tokens: Tokens, statement: Statement, jumps: ReadonlySet<number>): Span[] {
  const takesBreak = /^(for|for-range|while|do|switch)$/.test(statement.kind);
  const inner = takesBreak ? FAR_JUMPS : jumps;
  if (tokens.find(statement, inner) < 0) return [];
  const own = statement.kind === 'if' || statement.kind === 'switch' ? [statement.condition] : [];
  return [...own, ...childStatements(statement).flatMap((child) => exitsIn(tokens, child, inner))];
}

/** Whether some code uses a variable's own value, rather than what it subscripts or points to. */
export function namesDirectly(tokens: Tokens, { start, end }: Span, isWanted: (name: number) => boolean): boolean {
  for (let token = start; token < end; token = tokens.text(token) === '[' ? tokens.after(token) : token + 1) {
    if (!isWanted(tokens.stream.ids[token])) continue;
    const isDereferenced =
      /^(->|\[)$/.test(tokens.text(token + 1)) || (tokens.text(token - 1) === '*' && !tokens.isIdentifier(token - 2));
    if (!isDereferenced) return true;
  }
  return false;
}

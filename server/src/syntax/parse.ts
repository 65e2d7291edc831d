import type { Span } from '../preprocess/tokenStream';
import { Cursor } from './cursor';
import { parseDeclaration, withRecovery } from './declarations';
import type { KnownDeclarations } from './knownDeclarations';
import { newNameScope } from './nameRoles';
import { operandOf } from './names';
import type { Tokens } from './tokens';
import type { Declaration, NameScope, NotedName, Operand } from './tree';

export interface SyntaxTree {
  readonly declarations: readonly Declaration[];
  /** The first of them: the headers', or those that edits left alone. It is the same array until an edit reaches into it. */
  readonly settled: readonly Declaration[];
  readonly names: NameScope;
  readonly reusable: Reusable;
}

/**
 * Leading declarations that no edit has reached yet, usually all the headers. They go on reading the tokens that they were
 * parsed from, so only one earlier version is ever kept alive.
 */
interface Reusable {
  readonly declarations: readonly Declaration[];
  readonly journal: readonly NotedName[];
  /** The journal's length after each declaration. */
  readonly marks: readonly number[];
  /** What the journal amounts to after these declarations. Set once they have been reused. */
  readonly roles?: ReadonlyMap<string, number>;
}

/** Where a declaration ends is decided by at most this many tokens after it. */
const LOOKAHEAD = 3;

/**
 * Reads the outline of a translation unit. Bodies, parameter lists, expressions and lists wait until they are needed.
 * @param previous The tree of the stream that this one was updated from.
 */
export function parseUnit(tokens: Tokens, previous?: SyntaxTree, known?: KnownDeclarations): SyntaxTree {
  const kept = previous && untouchedPart(previous.reusable, tokens);
  const declarations = [...(kept?.declarations ?? [])];
  const names = newNameScope();
  names.keptRoles = kept?.roles;

  const journal = (names.journal = []);
  const marks: number[] = [];
  const cursor = new Cursor(tokens, { start: declarations.at(-1)?.end ?? 0, end: tokens.stream.count }, names);
  const mainStart = tokens.stream.mainSpans.at(-1)?.start ?? 0;
  const context = { place: 'namespace', parseSimple: known?.parserFor(JSON.stringify(tokens.dialect), mainStart) } as const;
  while (!cursor.isDone) {
    declarations.push(withRecovery(cursor, () => parseDeclaration(cursor, context)));
    marks.push(journal.length);
  }
  names.journal = names.heard = undefined;
  const settled = kept?.declarations ?? declarations.filter(({ end }) => end <= mainStart);
  return { declarations, settled, names, reusable: kept ?? { declarations, journal, marks } };
}

function untouchedPart(reusable: Reusable, tokens: Tokens): Reusable | undefined {
  const limit = tokens.unchangedEnd - LOOKAHEAD;
  // A broken declaration may have been given up because of something far ahead.
  const isBroken = ({ kind, start }: Declaration): boolean =>
    kind === 'invalid' && tokens.stream.siteOf(start).file === tokens.stream.main;
  const reached = reusable.declarations.findIndex((each) => each.end > limit || isBroken(each));
  if (reached < 0 && reusable.roles) return reusable;
  const declarations = reusable.declarations.slice(0, reached < 0 ? undefined : reached);
  if (declarations.length === 0) return undefined;
  const roles = new Map<string, number>();
  for (const { name, role } of reusable.journal.slice(0, reusable.marks[declarations.length - 1])) {
    roles.set(name, (roles.get(name) ?? 0) | role);
  }
  return { ...reusable, declarations, roles };
}

/** A span of its own, such as one from `Tokens.scratch`. */
export function parseOperand(tokens: Tokens, span: Span, names: NameScope): Operand {
  return operandOf(new Cursor(tokens, span, names), span);
}

// The files of a project include the same headers. Where an earlier unit has parsed the same tokens, it is already known
// where the declaration ends and which names it adds, and the rest can wait until a question needs it.
import type { Cursor } from './cursor';
import { parseSimpleDeclaration } from './declarations';
import { DeferredDeclaration } from './deferredDeclaration';
import { noteName } from './nameRoles';
import { NONE } from './names';
import type { NotedName, SimpleDeclaration } from './tree';

/** The same object for each unit that has the declaration, so that later stages can keep what they learn of it. */
export interface Precedent {
  readonly ids: Int32Array;
  readonly noted: readonly NotedName[];
}

const AT_NAMESPACE = { place: 'namespace' } as const;
/** Shorter declarations are parsed as quickly as they are looked up. */
const HASHED_TOKENS = 12;
const MOST_ALIKE = 16;
const MOST_TOKENS = 4_000_000;

export class KnownDeclaration extends DeferredDeclaration {
  constructor(
    readonly precedent: Precedent,
    cursor: Cursor,
  ) {
    super(cursor.at, cursor.at + precedent.ids.length, cursor);
  }

  /** With other names in scope it may not parse, and then it declares nothing. */
  protected parse(cursor: Cursor): SimpleDeclaration {
    const parsed = cursor.attempt(() => parseSimpleDeclaration(cursor, AT_NAMESPACE));
    if (parsed?.end === this.end) return parsed;
    const span = { start: this.start, end: this.end };
    return {
      kind: 'simple',
      ...span,
      heads: NONE,
      constraints: NONE,
      specifiers: { ...span, words: NONE, attributes: NONE },
      declarators: NONE,
    };
  }
}

/** For units that are read while no spelling is released. */
export class KnownDeclarations {
  private readonly byHash = new Map<number, (Precedent & { readonly dialect: string })[]>();
  private size = 0;

  /** A rule for the simple declarations of one unit's namespaces, before the token `end`. */
  parserFor(dialect: string, end: number): (cursor: Cursor) => SimpleDeclaration {
    return (cursor) =>
      cursor.at + HASHED_TOKENS < end ? this.parse(cursor, dialect) : parseSimpleDeclaration(cursor, AT_NAMESPACE);
  }

  clear(): void {
    this.byHash.clear();
    this.size = 0;
  }

  private parse(cursor: Cursor, dialect: string): SimpleDeclaration {
    const { at: start, names, tokens } = cursor;
    const { ids } = tokens.stream;
    let hash = 0;
    for (let at = start; at < start + HASHED_TOKENS; at++) hash = Math.imul(hash ^ ids[at], 0x01000193) >> 1;
    const alike = this.byHash.get(hash) ?? NONE;
    const precedent = alike.find((each) => each.dialect === dialect && isAt(each.ids, cursor));
    if (precedent) {
      const known = new KnownDeclaration(precedent, cursor);
      for (const { name, role } of precedent.noted) noteName(names, name, role);
      cursor.at = known.end;
      return known;
    }
    const noted = (names.heard = []);
    const declaration = parseSimpleDeclaration(cursor, AT_NAMESPACE);
    names.heard = undefined;
    // Anything else ends where it does because of what follows.
    const endsByItself =
      tokens.text(declaration.end - 1) === ';' || declaration.declarators[0]?.body?.block.end === declaration.end;
    if (endsByItself && declaration.end - start >= HASHED_TOKENS && alike.length < MOST_ALIKE && this.size < MOST_TOKENS) {
      this.size += declaration.end - start;
      this.byHash.set(hash, [...alike, { dialect, noted, ids: ids.slice(start, declaration.end) }]);
    }
    return declaration;
  }
}

function isAt(wanted: Int32Array, { at, end, tokens }: Cursor): boolean {
  const { ids } = tokens.stream;
  if (at + wanted.length > end) return false;
  for (let step = 0; step < wanted.length; step++) if (ids[at + step] !== wanted[step]) return false;
  return true;
}

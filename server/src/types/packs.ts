import type { Span } from '../preprocess/tokenStream';
import type { Tokens } from '../syntax/tokens';
import type { PackEntity } from './entities';
import type { Scope } from './scope';
import { Unknown } from './unknown';

/** The pack that a name means, even where an enclosing expansion has bound it to one item. */
export function findPack(name: string, token: number, scope: Scope): PackEntity | undefined {
  const owner = scope.enclosing((each) => each.kind !== 'expansion' && each.own(name).some(({ at }) => at <= token));
  const [entity] = owner?.own(name) ?? [];
  return entity?.kind === 'pack' ? entity : undefined;
}

/**
 * One scope for each repetition of a pattern, in which every pack in it means one item. Throws Unknown; with
 * `allowsPlaceholders`, a pack whose items are not known yet gives one scope for the item that stands for them all.
 */
export function expansionScopes(pattern: Span, scope: Scope, allowsPlaceholders = false): Scope[] {
  const { tokens } = scope.context;
  const packs = new Set<PackEntity>();
  for (const token of namesOutsideExpansions(tokens, pattern)) {
    const pack = findPack(tokens.text(token), token, scope);
    if (pack) packs.add(pack);
  }
  const [first] = packs;
  if (!first) throw new Unknown('`...` has no parameter pack to expand.');
  for (const pack of packs) {
    if (pack.unknown && !allowsPlaceholders) throw pack.unknown.derived;
    if (pack.items.length !== first.items.length) {
      throw new Unknown('Its parameter packs differ in length.', pack.unknown || first.unknown ? 'dependent' : 'invalid');
    }
  }
  return first.items.map((_, index) => {
    const inner = scope.child('expansion');
    for (const pack of packs) inner.add(pack.items[index], pack.name);
    return inner;
  });
}

/** Reads backwards, since a `...` stands after the pattern that it takes for itself. */
function namesOutsideExpansions(tokens: Tokens, { start, end }: Span): number[] {
  const names: number[] = [];
  for (let at = end - 1; at >= start; at--) {
    if (tokens.text(at) === '...' && tokens.text(at - 1) !== 'sizeof') at = startOfPattern(tokens, at, start);
    else if (tokens.isIdentifier(at) && (tokens.text(at - 3) !== 'sizeof' || tokens.text(at - 2) !== '...')) names.push(at);
  }
  return names;
}

function startOfPattern(tokens: Tokens, dots: number, limit: number): number {
  let [brackets, angles] = [0, 0];
  for (let at = dots - 1; at >= limit; at--) {
    const text = tokens.text(at);
    if (/^[)\]}]$/.test(text)) brackets++;
    else if (/^[([{]$/.test(text) && brackets-- === 0) return at;
    else if (brackets > 0) continue;
    else if (text === '>' || text === '>>') angles += text.length;
    else if ((text === '<' && angles-- === 0) || (text === ',' && angles === 0)) return at;
  }
  return limit;
}

// What a mistyped name may have been meant to be.
import { Refusal } from '../base/refusal';
import { quote } from './tokens';

/** Whoever knows which names there are adds the nearest to its message. */
export class UnknownName extends Refusal {
  constructor(
    readonly word: string,
    message = `${quote(word)} is not declared here.`,
  ) {
    super(message);
  }
}

/** A sentence to follow a refusal, or nothing. Of equally near candidates the first that `exists` counts. */
export function didYouMean(word: string, candidates: Iterable<string>, exists: (name: string) => boolean = () => true): string {
  const allowed = Math.min(2, Math.floor(word.length / 3));
  const near: { name: string; slips: number }[] = [];
  for (const name of candidates) {
    if (name === word || Math.abs(name.length - word.length) > allowed) continue;
    const slips = slipsBetween(word.toLowerCase(), name.toLowerCase());
    if (slips <= allowed) near.push({ name, slips });
  }
  const meant = near.sort((a, b) => a.slips - b.slips).find(({ name }) => exists(name));
  return meant ? ` Did you mean ${quote(meant.name)}?` : '';
}

/** Characters that are added, left out, replaced, or exchanged with their neighbour. */
function slipsBetween(a: string, b: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, y) => y)];
  for (let x = 1; x <= a.length; x++) {
    const row = [x];
    for (let y = 1; y <= b.length; y++) {
      const isExchange = x > 1 && y > 1 && a[x - 1] === b[y - 2] && a[x - 2] === b[y - 1];
      const replaced = previous[y - 1] + Number(a[x - 1] !== b[y - 1]);
      row[y] = Math.min(previous[y] + 1, row[y - 1] + 1, replaced, isExchange ? older[y - 2] + 1 : Infinity);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

import { basename, dirname } from '../base/paths';

const stem = (path: string): string => basename(path).replace(/\.[^.]*$/, '');

/** Lower for a closer folder: each step up from `from` outweighs any number of steps down. */
export function distance(from: string, to: string): number {
  const [a, b] = [dirname(from).split('/'), dirname(to).split('/')];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return (a.length - shared) * 100 + b.length - shared;
}

/** Files of the same name with another extension come first, then the closest. */
export function byNearness(path: string, candidates: readonly string[]): string[] {
  const name = stem(path);
  return candidates
    .map((candidate) => ({ candidate, rank: distance(path, candidate) + (stem(candidate) === name ? 0 : 1e6) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ candidate }) => candidate);
}

/** The folders that contain a file, innermost first. */
export function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path || parent === '' ? [] : [parent, ...ancestors(parent)];
}

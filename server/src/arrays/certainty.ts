import type { Span } from '../preprocess/tokenStream';
import { guessesBehind } from './assumptions';
import type { ArrayModel } from './model';
import type { Unit } from './unit';

/** Whether some of the tokens rest on a guess, or some are missing. Code that lies wholly inside a guessed branch is still what it is. */
export function isGuessed({ stream }: Unit, span: Span): boolean {
  return stream.doubts.some(({ start, end }) => start < span.end && end > span.start && (start > span.start || end < span.end));
}

/** A guess about the target is left to the rules whose findings depend on it: see `restsOnGuessedLayout`. */
export function restsOnGuess(unit: Unit, array: ArrayModel): boolean {
  const { values, branch, layout } = guessesBehind(unit, array);
  return (
    values.length > 0 ||
    isCut(unit, array.site.declaration) ||
    array.assumes.some((guess) => !branch.includes(guess) && !layout.includes(guess))
  );
}

export function restsOnGuessedLayout(unit: Unit, array: ArrayModel): boolean {
  return guessesBehind(unit, array).layout.length > 0;
}

function isCut({ stream }: Unit, span: Span): boolean {
  return stream.doubts.some(({ kind, start, end }) => kind === 'gap' && start < span.end && end > span.start);
}

import type { Span } from '../preprocess/tokenStream';
import type { ArrayModel } from './model';
import type { Unit } from './unit';

/** Whether some of the tokens rest on a guess, or some are missing. Code that lies wholly inside a guessed branch is still what it is. */
export function isGuessed({ stream }: Unit, span: Span): boolean {
  return stream.doubts.some(({ start, end }) => start < span.end && end > span.start && (start > span.start || end < span.end));
}

/** A guess about the whole configuration, such as borrowed flags, is left to the rules whose findings depend on the target. */
export function restsOnGuess(unit: Unit, { assumes, site }: ArrayModel): boolean {
  return isGuessed(unit, site.declaration) || assumes.some((guess) => !unit.configuration.assumes.includes(guess));
}

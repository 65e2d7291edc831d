import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import type { Place } from '../preprocess/tokenStream';

/** Where a token is written, or else the macro call that made it. */
export function placeOf({ stream }: Unit, token: number): Place {
  return stream.writtenAt(token) ?? stream.siteOf(token);
}

/** The array's name in the main file if it is declared there, though a header may define it. */
export function namePlace(unit: Unit, array: ArrayModel): Place {
  const tokens = [array.token, ...array.sites.map(({ declarator }) => declarator.name?.last.token ?? declarator.start)];
  const places = tokens.map((token) => placeOf(unit, token));
  return places.find(({ file }) => file.path === unit.path) ?? places[0];
}

/** Counted from 1. */
export function lineOf(unit: Unit, token: number): number {
  const { file, start } = placeOf(unit, token);
  return file.lines.positionAt(start).line + 1;
}

// A picture only where it tells something that the values do not.
import type { PatternKind } from '../../sequences/patterns/pattern';
import type { Picture } from '../hoverRecord';
import { isNumeric, type Analysis } from '../values/series';
import { boardsOf } from './boards';
import { glyphsOf } from './glyphs';
import { curveOf, heatMapOf } from './smooth';

/** Their values are bits, so their size says nothing. */
const OF_BITS: readonly PatternKind[] = ['crc', 'popcount', 'bit-reversal'];

export function pictureOf({ table, pattern, typos }: Analysis): Picture | undefined {
  const rule = pattern ?? typos[0]?.pattern;
  if (!isNumeric(table) || (rule && OF_BITS.includes(rule.kind))) return undefined;
  const marks = typos.map(({ index }) => index);
  const { declared, contents } = table;
  const glyphs = declared && !rule ? glyphsOf(declared.unit, declared.array, contents) : undefined;
  return glyphs ?? boardsOf(table) ?? heatMapOf(table) ?? curveOf(table, marks);
}

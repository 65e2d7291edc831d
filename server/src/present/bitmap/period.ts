// The length of a font's glyphs, from how its ink comes and goes.
import type { Words } from './words';

const [SHORTEST, LONGEST] = [5, 128];
const FEWEST_GLYPHS = 10;
const SAMPLED_WORDS = 8192;
/** The share of the ink's variance that the place within a glyph must explain. */
const LEAST_EXPLAINED = 0.02;

/** In words. Undefined where no length that divides the table stands out. */
export function periodOf(words: Words): number | undefined {
  const ink = Array.from({ length: Math.min(words.count, SAMPLED_WORDS) }, (_, index) => inkOf(words, index));
  const mean = ink.reduce((sum, each) => sum + each, 0) / ink.length;
  const spread = ink.reduce((sum, each) => sum + (each - mean) ** 2, 0);
  let best = { period: 0, explained: LEAST_EXPLAINED };
  for (let period = SHORTEST; period <= Math.min(LONGEST, words.count / FEWEST_GLYPHS); period++) {
    if (words.count % period !== 0) continue;
    const sums = new Float64Array(period);
    ink.forEach((each, index) => (sums[index % period] += each - mean));
    const byChance = period / ink.length;
    const explained = (sums.reduce((sum, each) => sum + each ** 2, 0) * byChance) / spread - byChance;
    // A multiple of the period explains as much, and no more.
    if (explained > 1.2 * best.explained) best = { period, explained };
  }
  return best.period || undefined;
}

function inkOf(words: Words, index: number): number {
  let ink = 0;
  for (let bit = 0; bit < words.bits; bit++) ink += ((words.byteAt(index, bit >> 3) ?? 0) >> (bit & 7)) & 1;
  return ink;
}

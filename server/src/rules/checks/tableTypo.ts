// When all entries of a table but one or two follow a progression, a CRC, a sine or another smooth curve, those are probably mistyped.
// Sentinels, saturated ends and data that looks like noise are left alone.
//
// ```c
// const int squares[] = {0, 1, 4, 9, 16, 25, 36, 94, 64, 81, 100, 121, 144, 169, 196, 225};
// ```
//
// ```c
// const int squares[] = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225};
// ```
import type { Contents } from '../../arrays/contents';
import { typosOf } from '../../sequences/arrayPatterns';
import { recipeOf } from '../../sequences/arrayRecipe';
import type { Typo } from '../../sequences/patterns/pattern';
import { quoted } from '../../types/unknown';
import type { Check } from '../rule';
import { replacement } from '../support/fixes';
import { pathTo } from '../support/initialized';

const ROWS = 64;
const MAPPED_PINS = 40;
/** An entry of a mapping that differs in more digits is another code, not a slip. */
const SLIPPED_DIGITS = 2;

export const tableTypo: Check = {
  *initializer(unit, initialized) {
    const { array, trace } = initialized;
    const contents = array?.contents;
    if (!array || !contents || trace.count !== contents.count || recipeOf(unit, array)) return;
    for (const typo of typosByRow(contents, array.dimensions.at(-1)?.length ?? contents.count)) {
      const entry = trace.atOffset(contents.offsetOf(typo.index));
      const written = entry && unit.tokens.source(entry);
      // A name or an expression was chosen, not mistyped.
      if (!entry || !written || !/^[-+]?\s*\.?\d[\w.']*([-+]\d+\w*)?$/.test(written)) continue;
      const expected = spelledLike(written, typo.expected);
      const isHint = mayBeMapping(contents, typo);
      if (isHint && [...written].filter((digit, at) => digit !== expected[at]).length > SLIPPED_DIGITS) continue;
      const pattern = typo.pattern
        ? `The other entries follow a pattern (${typo.pattern.title})`
        : 'The other entries lie on a smooth curve';
      yield {
        at: entry,
        message: `${quoted(pathTo(initialized, entry.offset, entry.size))} is ${written}. ${pattern}, which gives ${typo.isExact ? '' : 'about '}${expected}.`,
        isHint,
        fixes: () => [replacement(unit, `Change it to ${expected}`, [[entry, expected]])],
      };
    }
  },
};

/** A short list of consecutive numbers with one from elsewhere is what a map of pins or channels looks like. A repeated number is not. */
function mayBeMapping(contents: Contents, { pattern, actual, expected }: Typo): boolean {
  if (pattern?.kind !== 'arithmetic' || contents.count > MAPPED_PINS) return false;
  const numbers = Array.from({ length: contents.count }, (_, index) => contents.numberAt(index));
  return (
    [-1, 1].some((step) => numbers.includes(Number(expected) + step)) &&
    numbers.filter((each) => each === Number(actual)).length === 1
  );
}

function typosByRow(contents: Contents, width: number): Typo[] {
  const rows = contents.count / width;
  const whole = typosOf(contents);
  if (whole.length > 0 || rows === 1 || rows > ROWS) return whole;
  return Array.from({ length: rows }, (_, row) => typosOf(contents, { start: row * width, count: width }))
    .flat()
    .filter(({ pattern }) => pattern?.kind === 'crc');
}

/** A number with the radix, width, case and suffix of another. */
function spelledLike(model: string, value: bigint | number): string {
  const [, prefix, digits] = /^[-+]?\s*(0x|0b)([\da-f]+)/i.exec(model) ?? [];
  const suffix = (prefix ? /[ul]*$/i : /[ulf]*$/i).exec(model)?.[0] ?? '';
  if (typeof value === 'number') {
    const decimals = /\.(\d*)/.exec(model)?.[1].length ?? 0;
    const text = /e/i.test(model)
      ? value.toExponential(Math.min(decimals, 20))
      : value.toFixed(Math.min(Math.max(decimals, 1), 20));
    return text + suffix;
  }
  if (!prefix) return `${value}${suffix}`;
  const text = (value < 0n ? -value : value).toString(/x/i.test(prefix) ? 16 : 2).padStart(digits.length, '0');
  return `${value < 0n ? '-' : ''}${prefix}${/[A-F]/.test(digits) ? text.toUpperCase() : text}${suffix}`;
}

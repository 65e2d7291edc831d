// `[first ... last] = value` is an extension of GNU C. g++ and MSVC reject it, and so does strict ISO C with `-pedantic-errors`.
// In ISO C without such a flag it is a hint. Nothing is reported in GNU C, or after `__extension__`.
//
// ```cpp
// int owner[4] = {[0 ... 3] = -1};
// ```
//
// ```cpp
// int owner[4] = {-1, -1, -1, -1};
// ```
import { integerValueOf } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import type { Check, Fix } from '../rule';
import { replacement, writingFixes } from '../support/fixes';
import { listAround, type ListPlace } from '../support/lists';

const EXTENSION = new Set([fixed('__extension__')]);
/** Longer ranges are left to the generators, which lay out rows. */
const WRITTEN_OUT = 16;

export const nonportableRange: Check = {
  token: {
    ids: [fixed('...')],
    check(unit, token) {
      const { language, gnu, compiler } = unit.configuration.dialect;
      const found = language === 'c++' || !gnu || compiler === 'msvc' ? listAround(unit, token) : undefined;
      const designator = found?.designator;
      if (!found || !designator || !('last' in designator) || !designator.last) return undefined;
      const { start } = found.visit.statement;
      if (language === 'c' && unit.tokens.find({ start: Math.max(0, start - 1), end: token }, EXTENSION) >= 0) return undefined;
      const refuser =
        compiler === 'msvc' ? 'MSVC rejects it' : language === 'c++' ? 'g++ rejects it in C++' : 'ISO C does not have it';
      const bounds = [designator.first, designator.last];
      return {
        at: designator,
        message: `A range designator is an extension of GNU C: ${refuser}.`,
        isHint: language === 'c' && compiler !== 'msvc' && !isPedantic(unit),
        fixes: () => fixesFor(unit, found, bounds),
      };
    },
  },
};

function isPedantic({ configuration }: Unit): boolean {
  return configuration.provenance.sources.some(({ flags }) => flags.some((flag) => /^-W?pedantic/.test(flag)));
}

function fixesFor(unit: Unit, { scanner, array, visit }: ListPlace, bounds: Span[]): (Fix | undefined)[] {
  const [first, last] = bounds.map((bound) => Number(integerValueOf(unit, scanner.parse(bound), visit.scope)));
  const { designators, list } = scanner;
  const value = unit.tokens.source(scanner);
  const isAlone =
    designators.length === 1 && designators[0].start === list.start + 1 && scanner.end >= scanner.limit - 1 && first === 0;
  const isWhole = isAlone && array?.initializer?.start === list.start && array.dimensions.length === 1;
  if (isWhole && array.dimensions[0].length === last + 1 && array.dimensions[0].bound) {
    return writingFixes(unit, array, value, {}, true);
  }
  const count = last - first + 1;
  const isConstant = scanner.isList || unit.valueOf(scanner.parse(), visit.scope).kind !== 'unknown';
  if (!isConstant || !(count > 0 && count <= (isAlone ? WRITTEN_OUT ** 2 : WRITTEN_OUT)) || designators.length > 1) return [];
  if (!isAlone && (unit.tokens.isCpp || (array?.trace.overrides.length ?? 1) > 0)) return [];
  const items = Array.from({ length: count }, (_, step) => (isAlone ? value : `[${first + step}] = ${value}`));
  return [replacement(unit, 'Write out the range', [[{ start: designators[0].start, end: scanner.end }, items.join(', ')]])];
}

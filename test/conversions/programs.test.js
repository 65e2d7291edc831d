// Every conversion that is offered anywhere in a program must succeed, build without a warning, and leave its output as it was.
import { describe, expect, test } from 'vitest';
import { conversionEntries } from '../../scripts/conversionsManual.mjs';
import { applyEdits } from '../../server/src/base/text';
import { conversionsAt } from '../../server/src/generate/conversions';
import { HAS_COMPILERS, outputsOf } from '../generate/support';
import { C_PROGRAMS, CPP11_PROGRAMS, CPP_PROGRAMS } from './programs';
import { open } from './support';

const HEADERS = '#include <stdio.h>\n#include <string.h>\n';
const INCLUDE = /^#include.*\n/gm;
/** The names that the C programs declare at file scope. */
const C_NAMES = /(?<!%)\b(t|e|s|A|B|C|N|T_EMPTY|init|check)\b/g;

/** The title of each distinct result. */
function everyConversion(source, standard) {
  const unit = open(source, { standard });
  const offers = new Set([...source.matchAll(/\w+|\S/g)].flatMap(({ index }) => conversionsAt(unit, index)));
  return new Map([...offers].map((offer) => [applyEdits(source, offer.edits()), offer.title]));
}

/** One program that prints a line for each. */
function together(sources, isCpp) {
  const includes = new Set(sources.flatMap((source) => source.match(INCLUDE)));
  const bodies = sources.map((source) => source.replace(INCLUDE, '')).map((body, index) => (
    isCpp ? `namespace n${index} {\n${body}\n}` : body.replace(C_NAMES, `$1_${index}`)
  ));
  const calls = sources.map((_, index) => `${isCpp ? `n${index}::check` : `check_${index}`}(); puts("");`);
  return `${[...includes].join('')}${bodies.join('\n')}\nint main(void) {\n${calls.join('\n')}\n}\n`;
}

describe.each([['gnu17', C_PROGRAMS], ['c++17', CPP_PROGRAMS], ['c++11', CPP11_PROGRAMS]])('in %s', (standard, programs) => {
  const variants = [];

  test.each(programs)('%j is offered, and succeeds', (wanted, body) => {
    const results = everyConversion(HEADERS + body, standard);
    const original = variants.push({ source: HEADERS + body }) - 1;
    for (const source of results.keys()) variants.push({ source, original });
    for (const words of wanted) expect([...results.values()].join('\n')).toContain(words);
  }, 30_000);

  test.skipIf(!HAS_COMPILERS)('gcc and clang build every result, and it prints the same', async () => {
    for (const output of await outputsOf(together(variants.map(({ source }) => source), standard.includes('++')), standard)) {
      const lines = output.split('\n');
      variants.forEach(({ source, original }, index) => expect(lines[index], source).toBe(lines[original ?? index]));
    }
  }, 120_000);
});

test.skipIf(!HAS_COMPILERS)("each of the manual's results builds by itself without a warning", async () => {
  for (const { language, fixed } of conversionEntries()) {
    await expect(outputsOf(fixed, language === 'c' ? 'gnu17' : 'c++17', { onlyCheck: true })).resolves.toHaveLength(2);
  }
}, 120_000);

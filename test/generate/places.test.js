import { describe, expect, test } from 'vitest';
import { parseStandard } from '../../server/src/targets/dialect';
import { PLACES } from './places';
import { batch, HAS_COMPILERS, outputsOf, styleNames, written } from './support';
import { TRAPS } from './traps';

const SHOW = '#include <stdio.h>\n#define SHOW(count, element) { int k; for (k = 0; k < (int)(count); k++) printf("%ld ", (long)(element)); }\n';

const numbered = (text, id) => text.replaceAll('@', `_${id}`);

function sourceOf({ globals = '', body }, id) {
  return numbered(`${SHOW}${globals}\n\nvoid check@(void) {\n${body.replace(/^/gm, '    ')}\n}\n`, id);
}

// Each standard builds some hundreds of edits twice, so outside CI a few stand for all.
const STANDARDS = ['c89', 'gnu17', 'c++98', 'c++17', ...(process.env.CI ? ['c99', 'c++11', 'c++14', 'c++20'] : [])];

describe.each(STANDARDS)('in %s', (standard) => {
  const { language, year } = parseStandard(standard);
  const places = [...PLACES, ...TRAPS].filter(({ since }) => since[language === 'c' ? 'c' : 'cpp'] <= year);
  const programs = [];

  test.each(places)('$title', (place) => {
    const styles = styleNames(sourceOf(place, 0), numbered(place.values, 0), { standard, name: 't_0' });
    for (const style of styles.filter((each) => !place.only || place.only.includes(each))) {
      const id = programs.length;
      const source = written(sourceOf(place, id), numbered(place.values, id), style, { standard, name: `t_${id}` });
      programs.push({ title: `${place.title}, ${style}`, source, expected: place.expected });
    }
    expect(styles).toEqual(expect.arrayContaining(place.offers?.[standard]?.split(' ') ?? []));
  });

  test.skipIf(!HAS_COMPILERS)('every style that is offered builds without a warning and gives the values', async () => {
    for (const output of await outputsOf(batch(programs.map(({ source }) => source)), standard)) {
      const printed = output.split('\n');
      expect(programs.map(({ title }, index) => `${title}: ${printed[index].trim()}`)).toEqual(programs.map(({ title, expected }) => `${title}: ${expected.join(' ')}`));
    }
  }, 180_000);
});

// Random element types, shapes, places, values and styles, from a fixed seed. The compilers say what the code gives.
import { expect, test } from 'vitest';
import { batch, HAS_COMPILERS, outputsOf, randomFor, styleNames, written } from './support';

const ARRAYS = 40;

const TYPES = [
  { type: 'signed char', low: -128, high: 127 }, { type: 'unsigned char', low: 0, high: 255 }, { type: 'short', low: -32768, high: 32767 },
  { type: 'unsigned short', low: 0, high: 65535 }, { type: 'int', low: -(2 ** 31), high: 2 ** 31 - 1 }, { type: 'unsigned', low: 0, high: 2 ** 32 - 1 },
  { type: 'long', low: -(2 ** 31), high: 2 ** 31 - 1 }, { type: 'float', low: -(2 ** 20), high: 2 ** 20 }, { type: 'double', low: -(2 ** 30), high: 2 ** 30 },
];

/** A spec, and the value at a flat index as plain arithmetic has it. There are at most 60 elements. */
function randomValues({ between, pick }, { low, high }, lengths) {
  const count = lengths.reduce((product, length) => product * length);
  const [any, start, step] = [pick([low, high, 0, between(low, high)]), between(low, high - 2 * count), between(1, 2)];
  const items = [between(low, high), between(0, 9), between(low, high)];
  const row = count / lengths[0];
  return pick([
    [`${any}`, () => any],
    [`${start}..${start + count - 1}`, (at) => start + at],
    [`${start + count - 1}..${start}`, (at) => start + count - 1 - at],
    [`${start}, ${start + step}, ...`, (at) => start + step * at],
    [`cycle(${items.join(', ')})`, (at) => items[at % 3]],
    [`(i * i + ${step}) % 100`, (at) => (Math.floor(at / row) ** 2 + step) % 100],
    ['popcount(i)', (at) => Math.floor(at / row).toString(2).replaceAll('0', '').length],
    lengths.length > 1 ? ['i > j ? i - j : 7', (at) => (Math.floor(at / row) > at % row ? Math.floor(at / row) - (at % row) : 7)] : ['n - i', (at) => count - at],
  ]);
}

function randomArray(random, standard, id) {
  const element = random.pick(TYPES);
  const lengths = random.pick([[random.between(3, 60)], [random.between(3, 20)], [random.between(2, 6), random.between(2, 6)]]);
  const [name, count] = [`t_${id}`, lengths.reduce((product, length) => product * length)];
  const declaration = `${element.type} ${name}${lengths.map((length, level) => `[${level === 0 && id % 2 ? `N_${id}` : length}]`).join('')}`;
  const zeros = lengths.length > 1 ? '{{0}}' : '{0}';
  const [globals, locals, subject = name] = random.pick([
    [`static ${declaration};`, ''], [`const ${declaration} = ${zeros};`, ''], ['', `${declaration};`], ['', `static ${declaration};`],
    ...(standard.includes('++') ? [[`struct S_${id} {\n  static ${declaration};\n};`, '', `S_${id}::${name}`]] : []),
  ]);
  const shown = lengths.length > 1 ? `${subject}[k / ${lengths[1]}][k % ${lengths[1]}]` : random.pick([`${subject}[k]`, `*(${subject} + k)`]);
  const source = `#include <stdio.h>\n#define N_${id} ${lengths[0]}\n${globals}\nvoid check_${id}(void) {\n  int k;\n  ${locals}\n`
    + `  for (k = 0; k < ${count}; k++) printf("%.0f ", (double)${shown});\n}\n`;
  const [values, valueAt] = randomValues(random, element, lengths);
  const style = random.pick(styleNames(source, values, { standard, name }));
  const title = `${declaration} with ${values} as ${style}`;
  return { title, source: written(source, values, style, { standard, name }), expected: Array.from({ length: count }, (_, at) => valueAt(at)) };
}

test.skipIf(!HAS_COMPILERS).each(['c89', 'gnu11', 'c2x', 'c++98', 'c++11', 'c++17', 'c++2b'])('random arrays in %s hold what was asked for', async (standard) => {
  const random = randomFor(standard);
  const arrays = Array.from({ length: ARRAYS }, (_, id) => randomArray(random, standard, id));
  for (const output of await outputsOf(batch(arrays.map(({ source }) => source)), standard)) {
    const printed = output.split('\n');
    expect(arrays.map(({ title }, id) => `${title}: ${printed[id].trim()}`)).toEqual(arrays.map(({ title, expected }) => `${title}: ${expected.join(' ')}`));
  }
}, 120_000);

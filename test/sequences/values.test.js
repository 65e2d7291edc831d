import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../server/src/base/refusal';
import { suggestionsFor } from '../../server/src/sequences/catalogue';
import { findRecipe, recipeComment } from '../../server/src/sequences/recipe';
import { previewSequence, resolveSequence } from '../../server/src/sequences/resolve';
import { contextFor, ELEMENTS, times, valuesOf } from './support';

const resolve = (type, spec, ...rest) => resolveSequence(spec, contextFor(type, ...rest));
const literals = (...request) => {
  const { count, literalAt } = resolve(...request);
  return times(count, (index) => literalAt(index)).join(', ');
};
const codeOf = (type, spec, request, standard) =>
  resolve(type, spec, standard).code({ indices: ['i', 'j'], indexType: 'int', freshName: (name) => name, ...request });

test.each([
  ['int[2]', '-1', '-1, -1'],
  ['int[2]', 'NO_OWNER', 'NO_OWNER, NO_OWNER'],
  ['int[1]', '1e9 + 7', '1000000007'],
  ['int[1]', '{0}', '0'],
  ['int[1]', 'max', 'INT_MAX'],
  ['uint16_t[1]', '0xff', '0x00FF'],
  ['int64_t[1]', '-9223372036854775807 - 1', '(-9223372036854775807 - 1)'],
  ['float[1]', 'min', '-FLT_MAX'],
  ['double[1]', '-inf', '-std::numeric_limits<double>::infinity()'],
  ['bool[2]', 'cycle(true, 0)', 'true, false'],
  ['char[1]', "'\\xff'", "'\\xff'"],
  ['Pair[1]', '{"key", 0}', '{"key", 0}'],
  ['Pair[1]', 'std::pair<int, int>(1, 2)', 'std::pair<int, int>(1, 2)'],
  ['Pair[2]', '{i + 1, NO_OWNER}', '{1, NO_OWNER}, {2, NO_OWNER}'],
  ['Pair[]', '{1, 2}, {3, 4}', '{1, 2}, {3, 4}'],
  ['int[]', '{2, 3, 5}', '2, 3, 5'],
  ['int[]', '3..1', '3, 2, 1'],
  ['int[3]', '5..', '5, 6, 7'],
  ['int[3]', '1..n', '1, 2, 3'],
  ['char[]', "'a'..'c'", "'a', 'b', 'c'"],
  ['Color[]', 'RED..BLUE', 'RED, GREEN, BLUE'],
  ['int[]', '10, 8, ..., -4', '10, 8, 6, 4, 2, 0, -2, -4'],
  ['int[]', '{1, 2, ..., N - 1, N}', '1, 2, 3, 4, 5, 6, 7, 8'],
  ['int[3]', '5, 10, ...', '5, 10, 15'],
  ['int[]', '1, 2, 4, ..., 32', '1, 2, 4, 8, 16, 32'],
  ['int[]', '81, 27, 9, ..., 1', '81, 27, 9, 3, 1'],
  ['int[4]', '1, -2, 4, ...', '1, -2, 4, -8'],
  ['float[]', '0, 0.25, ..., 1', '0.0f, 0.25f, 0.5f, 0.75f, 1.0f'],
  ['double[]', '0, 0.1, ..., 0.4', '0.0, 0.1, 0.2, 0.3, 0.4'],
  ['double[]', '1, 0.1, 0.01, ..., 0.0001', '1.0, 0.1, 0.01, 0.001, 0.0001'],
  ['int[][2]', '1..4', '1, 2, 3, 4'],
  ['int[5]', 'cycle(1, 2, 3)', '1, 2, 3, 1, 2'],
  ['int[4]', 'cycle(-1..-3)', '-1, -2, -3, -1'],
  ['int[2][2]', 'i * 10 + j', '0, 1, 10, 11'],
  ['int[4]', 'round(1000 * sin(2 * pi * i / n))', '0, 1000, 0, -1000'],
  ['int[3]', 'round(i - 1.5)', '-2, -1, 1'],
  ['int[4]', 'bitreverse(i, 2) * 10 + popcount(i)', '0, 21, 11, 32'],
  ['int8_t[3]', '(int8_t)(i * 100)', '0, 100, -56'],
  ['int[3]', 'SQUARE(i + 1)', '1, 4, 9'],
  ['int[2][2]', 'i == j ? 0 : max', '0, 2147483647, 2147483647, 0'],
  ['uint8_t[4]', 'sine(127, 128)', '128, 255, 128, 1'],
  ['uint8_t[4]', 'gamma(2.2, 255)', '0, 23, 105, 255'],
  ['const char *[]', 'names(Color)', '"RED", "GREEN", "BLUE"'],
  ['const char *[]', 'names(Sparse)', 'nullptr, "ONE", nullptr, "THREE"'],
  ['int[4]', 'index_of("\\3\\1\\2\\1", -1)', '-1, 1, 2, 0'],
  ['uint8_t[]', 'file("logo.bin")', '0x89, 0x50, 0x00'],
  ['char[]', 'file("logo.bin")', "'\\x89', 0x50, 0x00"],
])('%s with %s', (type, spec, expected) => expect(literals(type, spec)).toBe(expected));

test.each([
  ['unsigned char[300]', 'i', 'At [256], 256 does not fit `unsigned char` (0 to 255).'],
  ['int16_t[1000000000]', '0..', 'At [32768], 32768 does not fit'],
  ['uint8_t[20][20]', 'i * j', 'At [14][19], 266'],
  ['uint8_t[4]', 'cycle(1, -1)', 'At [1], -1'],
  ['int[4]', 'i / 2.0', 'At [1], 0.5 is not a whole number'],
  ['int[4]', '6 / (2 - i)', 'At [2], the formula divides by zero.'],
  ['double[4]', 'log(i)', 'At [0], the value is infinite.'],
  ['float[50]', 'pow(10, i)', 'At [39]'],
  ['uint64_t[65]', '1 << i', 'At [64], the formula shifts by 64'],
  ['int[4]', '1..3', 'The range has 3 values for 4 elements: [3] would have none.'],
  ['int[4]', '1..5', '[4] is past the end'],
  ['int[]', '0, 3, ..., 10', 'do not lead to `10`'],
  ['int[4]', '1, 4, 9, ...', 'no common step or ratio'],
  ['int[]', 'i', 'The array has no length'],
  ['int[]', '7', 'The array has no length'],
  ['int[length]', '0..length', "not always the array's"],
  ['int[length]', '1..width', "not always the array's"],
  ['int[length]', '1..4', 'not fixed'],
  ['int[4]', 'NO_OWNR', '`NO_OWNR` is not declared here.'],
  ['int[4]', 'j', 'needs an array of 2 dimensions'],
  ['int[4]', 'nan', 'has no `nan`'],
  ['Color[8]', 'i', 'At [4]'],
  ['const char *[4]', '1..4', 'is a pointer'],
  ['const char *[2]', 'names(Color)', '`BLUE` is 2'],
  ['Pair[4]', '0}; int evil = {0', 'Unexpected `}`'],
  ['Pair[4]', '{0} // x', 'comment'],
  ['uint8_t[256]', 'crc(CRC-32)', 'At [1]'],
  ['uint32_t[100]', 'crc(CRC-32)', '256 entries'],
  ['uint32_t[256]', 'crc(32, 0xEDB88320, true)', 'write crc(32, 0x04C11DB7, reflected)'],
  ['uint8_t[]', 'file("absent")', 'cannot be read'],
  ['int[4]', `${'('.repeat(5000)}i${')'.repeat(5000)}`, 'nested too deeply'],
  ['int[4]', `${'-'.repeat(5000)}i`, 'nested too deeply'],
  ['int[4]', `${'i + '.repeat(5000)}i`, 'operations'],
  ['int[4]', `${'abs('.repeat(40)}i${')'.repeat(40)}`, 'operations'],
])('%s refuses case %#', (type, spec, reason) => expect(() => resolve(type, spec)).toThrow(reason));

describe('lengths', () => {
  test('an open array keeps the name that ends its range', () => {
    expect(resolve('int[]', '1..N').dimensions).toEqual([{ length: 8, text: 'N' }]);
    expect(resolve('int[]', '{1, 2, ..., length}').dimensions).toEqual([{ text: 'length' }]);
  });

  test.each([
    ['int[length]', '1..length', 'i + 1'],
    ['int[length]', 'length, length - 1, ..., 1', 'length - i'],
    ['int[length + 1]', '0..length', 'i'],
    ['int[length]', 'i * i + 10', 'i * i + 10'],
    ['int[length]', 'i * i % 7', 'static_cast<int>(static_cast<long long>(i) * i % 7)'],
  ])('%s with %s is code alone', (type, spec, expression) => {
    expect(resolve(type, spec)).toMatchObject({ isConcrete: false, count: undefined });
    expect(codeOf(type, spec).expression).toBe(expression);
  });
});

test('a sequence tells which fills can write it', () => {
  expect(resolve('int[4]', 'NO_OWNER').uniform).toEqual({ value: -1n, text: 'NO_OWNER' });
  expect(resolve('int[4]', '1..').iotaStart).toBe('1');
  expect(resolve('uint32_t[4]', '2147483646..').iotaStart).toBe('static_cast<uint32_t>(2147483646)');
  expect(['char[26]', 'int[100]'].map((type) => resolve(type, "'a'..").iotaStart)).toEqual(["'a'", '97']);
  expect(resolve('int[4]', '0, 2, ...')).toMatchObject({ iotaStart: undefined, recipe: undefined });
});

test('code tells where it is constant', () => {
  const since = (spec, request) => codeOf('int[4]', spec, request).constexprSince;
  expect(['i * i', 'popcount(i)', 'sine(9, 0)'].map((spec) => since(spec))).toEqual([2011, 2014, undefined]);
  expect(since('popcount(i)', { expressionOnly: true })).toBe(2011);
});

test('the code of a CRC is its algorithm', () => {
  expect(codeOf('uint32_t[256]', 'crc(CRC-32/ISO-HDLC)').statements).toEqual([
    'unsigned crc = static_cast<unsigned>(i);',
    'for (int bit = 0; bit < 8; bit++) {',
    '\tcrc = (crc & 1) != 0 ? (crc >> 1) ^ 0xEDB88320u : crc >> 1;',
    '}',
  ]);
});

test('every CRC of the catalogue gives its published check value', () => {
  const rows = readFileSync(new URL('crcChecks.txt', import.meta.url), 'utf8').split('\n').filter((line) => line.startsWith('CRC'));
  expect(rows).toHaveLength(112);
  for (const [name, ...fields] of rows.map((row) => row.split(' '))) {
    const [width, init, refin, refout, xorout, check] = fields.map((field) => (/^\d/.test(field) ? BigInt(field) : field === 'true'));
    const reflect = (value) => BigInt(`0b${[...value.toString(2).padStart(Number(width), '0')].reverse().join('')}`);
    const table = valuesOf('uint64_t[]', `crc(${name})`);
    let crc = refin ? reflect(init) : init;
    for (const byte of Array.from(Buffer.from('123456789'), BigInt)) {
      if (refin) crc = table[(crc ^ byte) & 255n] ^ (crc >> 8n);
      else crc = table[((crc << 8n) >> width) ^ byte] ^ BigInt.asUintN(Number(width), crc << 8n);
    }
    expect((refin === refout ? crc : reflect(crc)) ^ xorout, name).toBe(check);
  }
});

test('a CRC can be given by its parameters, by nibbles and in slices', () => {
  const modbus = valuesOf('uint16_t[]', 'crc(crc-16/modbus)');
  expect(valuesOf('uint16_t[]', 'crc(16, 0x8005, reflected)')).toEqual(modbus);
  expect(valuesOf('uint16_t[]', 'crc(width=16, poly=0x18005, init=0xffff, refin=true)')).toEqual(modbus);
  expect(valuesOf('uint32_t[16]', 'crc(crc32)')[1]).toBe(0x1db71064n);
  expect(valuesOf('uint32_t[4][256]', 'crc(crc32)')[257]).toBe(0x191b3141n);
});

test('random numbers are spread evenly and depend on the seed', () => {
  const dice = valuesOf('int[6000]', 'random(1, 1, 6)');
  for (let face = 1n; face <= 6n; face++) expect(Math.abs(dice.filter((each) => each === face).length - 1000)).toBeLessThan(120);
  expect(valuesOf('int[20]', 'random(2, 1, 6)')).not.toEqual(dice.slice(0, 20));
});

test('random numbers stay what recipes in existing files say', () => {
  expect(literals('int[6]', 'random(1, 0, 999)')).toBe('625, 931, 747, 676, 449, 264');
});

test('a preview shows both ends', () => {
  const preview = (type, spec) => previewSequence(spec, contextFor(type));
  expect(preview('int[1000000]', 'i + 1')).toBe('1, 2, 3, 4, 5, 6, …, 999999, 1000000 (1000000 values)');
  expect(preview('int[length]', '1..length')).toBe('1, 2, 3, 4 (for length = 4)');
  expect(preview('int[9]', 'max')).toBe('INT_MAX × 9');
  expect(() => preview('int16_t[1000000]', 'i')).toThrow('At [32768]');
});

test('suggestions suit the array', () => {
  const examples = (type) => suggestionsFor(contextFor(type)).map(({ example }) => example);
  expect(examples('uint8_t[256]')).toEqual(expect.arrayContaining(['max', '0..', 'crc(CRC-8/SMBUS)', 'sine(127, 128)', 'gamma(2.2, 255)']));
  expect(examples('const char *[4]')).toEqual(['nullptr', 'names(Enum)', 'csv("data.csv", 1)']);
});

describe('recipes', () => {
  const above = (text) => findRecipe(`${text}int t[4];`, text.length);

  test('are found among the comments above a declaration', () => {
    expect(above('int a;\n/* arraysmith: i * i */\r\n// Squares.\n/** More. */ ')).toEqual({ spec: 'i * i', start: 7, end: 30 });
    expect(above('// arraysmith: 1 << i\n').spec).toBe('1 << i');
    expect(above('/* arraysmith: i */\nint a[2];\n')).toBeUndefined();
    expect(above('int a[2]; /* arraysmith: i */\n')).toBeUndefined();
    expect(above('/* arraysmith-ignore table-typo */\n')).toBeUndefined();
  });

  test('stay one comment and read back the same', () => {
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'*/?\\"a \n') }), (spec) => {
      const comment = recipeComment(spec);
      expect(comment.slice(2, -2)).not.toMatch(/\*\/|\/\*|\?\?|\n/);
      expect(above(`${comment}\n`).spec).toBe(spec.trim().replace(/\n\s*/g, ' '));
    }), { seed: 1, numRuns: 2000 });
  });
});

test('any text gives a sequence or one plain line', () => {
  const word = fc.constantFrom(
    ...'i j n N length GAIN RED pi max nan 0 1 2 -3 64 0.5 1e308 0xFFFFFFFFFFFFFFFF \'a\' "s"'.split(' '),
    ...'.. ... , , + - * / % << & ? : ! ~ < == = (int) constructor'.split(' '),
  );
  const heads = ['', '', ...'cycle crc sine gamma random names index_of file pow round popcount bitreverse SQUARE'.split(' ')];
  const { words } = fc.letrec((tie) => ({
    words: fc.array(fc.oneof({ maxDepth: 3 }, { arbitrary: word, weight: 4 }, tie('group')), { maxLength: 5 }).map((all) => all.join(' ')),
    group: fc.oneof(
      fc.tuple(fc.constantFrom(...heads), tie('words')).map(([head, all]) => `${head}(${all})`),
      tie('words').map((all) => `{${all}}`),
    ),
  }));
  const argument = fc.constantFrom(...'0 1 2 -4 8 0.5 1e308 N length max nan inf 0xFFFFFFFFFFFFFFFF ... "ab" i'.split(' '));
  const call = fc.tuple(fc.constantFrom(...heads), fc.array(argument, { maxLength: 5 }))
    .map(([head, all]) => (head ? `${head}(${all})` : `${all}`));
  const type = fc.tuple(fc.constantFrom(...Object.keys(ELEMENTS)), fc.constantFrom('[4]', '[]', '[2][2]', '[length]', '[0]'))
    .map((both) => both.join(''));
  fc.assert(fc.property(fc.oneof(words, call, call, fc.string({ unit: 'binary' })), type, (spec, array) => {
    try {
      expect(previewSequence(spec, contextFor(array))).not.toMatch(/\n|undefined|NaN\b(?!\()|Infinity/);
      expect(codeOf(array, spec).expression).not.toMatch(/undefined|NaN\b(?!\()|Infinity/);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).toMatch(/^.+[.?]$/);
    }
  }), { seed: 1, numRuns: 10_000 });
});

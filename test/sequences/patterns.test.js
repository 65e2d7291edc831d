import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recognize } from '../../server/src/sequences/patterns/recognize';
import { findTypos } from '../../server/src/sequences/patterns/typos';
import { ELEMENTS, numbersOf, times, valuesOf } from './support';

const elementOf = (type) => type.split('[')[0];
const patternOf = (type, spec) => recognize(numbersOf(elementOf(type), valuesOf(type, spec)));

test.each([
  ['int[8]', '7', 'Constant 7'],
  ['int[8]', '1..8', 'Arithmetic, from 1 in steps of 1'],
  ['int[8]', '10, 8, ..., -4', 'Arithmetic, from 10 in steps of -2'],
  ['double[11]', '0, 0.1, ...', 'Arithmetic, from 0 in steps of 0.1'],
  ['int[11]', '1, 2, 4, ..., 1024', 'Geometric, from 1 with ratio 2'],
  ['int[5]', '81, 27, 9, ..., 1', 'Geometric, from 81 with ratio 1/3'],
  ['uint32_t[33]', '(1 << i) - 1', 'Geometric, from 1 with ratio 2, each - 1'],
  ['int[20]', 'i * i + 10', 'Quadratic, i * i + 10'],
  ['int[10]', '(i * i + i) / 2', 'Quadratic, (i * i + i) / 2'],
  ['uint32_t[256]', 'crc(CRC-32/ISO-HDLC)', 'CRC-32, reflected, polynomial 0xEDB88320'],
  ['uint16_t[16]', 'crc(CRC-16/XMODEM)', 'CRC-16, polynomial 0x1021, by nibbles'],
  ['uint8_t[256]', 'crc(CRC-7/MMC)', 'CRC-7, polynomial 0x09'],
  ['uint16_t[256]', 'crc(13, 0x0ABD, reflected)', 'CRC-13, reflected, polynomial 0x17AA'],
  ['uint8_t[256]', 'sine(127, 128)', 'Sine, amplitude 127, offset 128'],
  ['float[64]', 'sine(1, 0)', 'Sine, amplitude 1'],
  ['int16_t[65]', 'floor(32767 * sin(0.5 * pi * i / (n - 1)))', 'Sine, quarter wave, amplitude 32767'],
  ['int16_t[64]', 'trunc(1000 * cos(2 * pi * i / n))', 'Cosine, amplitude 1000'],
  ['uint8_t[256]', 'gamma(2.8, 255)', 'Power curve, gamma 2.8, up to 255'],
  ['uint16_t[64]', 'floor(1024 * sqrt(i + 32))', 'Square root, 1024 * sqrt(i + 32)'],
  ['uint8_t[256]', 'floor(16 * sqrt(i))', 'Square root, 16 * sqrt(i)'],
  ['uint16_t[256]', 'crc(16, 0x0187, reflected)', 'CRC-16, reflected, polynomial 0xE180'],
  ['uint8_t[256]', 'popcount(i)', 'Number of bits set in the index'],
  ['uint8_t[256]', 'bitreverse(i, 8)', 'Index with its 8 bits reversed'],
])('%s of %s is named, and its spec is found again', (type, spec, title) => expect(patternOf(type, spec)).toMatchObject({ title, spec }));

test('rearranged CRC tables are named, without a spec', () => {
  const modbus = valuesOf('uint16_t[256]', 'crc(MODBUS)');
  const title = 'CRC-16, reflected, polynomial 0xA001';
  expect(recognize(numbersOf('uint8_t', modbus.map((value) => value >> 8n)))).toEqual({ kind: 'crc', title: `${title}, high bytes` });
  expect(recognize(numbersOf('uint16_t', modbus.map((value) => (value >> 8n) | ((value & 255n) << 8n)))).title).toBe(`${title}, bytes swapped`);
  expect(patternOf('uint16_t[4][256]', 'crc(MODBUS)')).toEqual({ kind: 'crc', title: `${title}, sliced by 4` });
});

test('a huge table is only sampled', () => {
  let reads = 0;
  const huge = (at) => ({ count: 1_000_000, element: ELEMENTS.int, at: (index) => (reads++, BigInt(at(index))) });
  expect(recognize(huge((index) => 3 * index))).toMatchObject({ kind: 'arithmetic', sampled: true });
  expect(recognize(huge((index) => (index * index) % 1009))).toBeUndefined();
  expect(findTypos(huge((index) => index))).toEqual([]);
  expect(reads).toBeLessThan(5000);
});

test('a typo comes with the right value', () => {
  const roots = valuesOf('uint16_t[64]', 'floor(sqrt(i + 32) * 1024)').with(37, 0x1239n);
  expect(findTypos(numbersOf('uint16_t', roots))).toMatchObject([{ index: 37, actual: 0x1239n, expected: 0x2139n, isExact: true }]);
  const crc = valuesOf('uint32_t[256]', 'crc(crc32)');
  expect(findTypos(numbersOf('uint32_t', crc.with(1, 5n).with(128, 0n)))).toMatchObject([{ expected: crc[1] }, { expected: crc[128] }]);
});

test('a lone outlier is found without a formula', () => {
  const curve = times(64, (index) => Math.round(9000 * Math.atan(index / 20)));
  const [typo, ...others] = findTypos(numbersOf('int', curve.with(20, curve[20] + 90)));
  expect([typo.index, typo.isExact, others]).toEqual([20, false, []]);
  expect(Math.abs(Number(typo.expected) - curve[20])).toBeLessThanOrEqual(1);
});

const tens = times(32, (index) => 10 * index + 10);
test.each([
  ['a short table', 'int', [10, 20, 30, 45, 50, 60]],
  ['a sparse table', 'int', times(64, () => 0).with(9, 1)],
  ['a terminator', 'int', tens.with(31, 0)],
  ['a special first entry', 'int', tens.with(0, 3)],
  ['a hole', 'int', tens.with(12, -1)],
  ['a translation of codes', 'uint8_t', times(256, (index) => index).with(92, 47)],
  ['a saturated peak', 'int16_t', times(64, (index) => Math.min(32767, Math.round(32768 * Math.sin((Math.PI * index) / 32))))],
  ['a clipped peak in a wide type', 'int', times(64, (index) => Math.min(255, Math.round(128 + 128 * Math.sin((Math.PI * index) / 32))))],
  ['a reciprocal of zero', 'uint16_t', times(64, (index) => (index < 2 ? 65535 : Math.floor(65536 / index)))],
  ['a table in two parts', 'int', times(64, (index) => (index < 30 ? 10 * index : 1000 + 40 * index))],
  ['a high-pass filter', 'int', times(63, (index) => (index === 31 ? 20000 : 0) - Math.round(900 * Math.exp(-(((index - 31) / 15) ** 2))))],
  ['noise', 'uint8_t', valuesOf('uint8_t[256]', 'random(1, 0, 255)')],
])('%s is no typo', (_, type, values) => expect(findTypos(numbersOf(type, values))).toEqual([]));

test('one corrupted entry is found in 200 tables, and no intact one is flagged', () => {
  const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
  const length = fc.constantFrom(32, 64, 100, 256);
  const rounding = fc.constantFrom('round', 'floor', 'trunc');
  const kind = (parts, build) => fc.tuple(...parts).map((values) => build(...values));
  const table = fc.oneof(
    kind([length, integer(-500, 500), integer(1, 40)], (n, first, step) => [`int[${n}]`, `${first} + ${step} * i`]),
    kind([integer(16, 30), integer(1, 9), integer(2, 3)], (n, a, r) => [`int64_t[${n}]`, `${a}, ${a * r}, ${a * r * r}, ...`]),
    kind([length, integer(1, 5), integer(-9, 9), integer(0, 1)], (n, a, b, c) =>
      [`int[${n}]`, `${c} * i * i * i + ${a} * i * i + ${b} * i + 3`]),
    kind([fc.constantFrom(8, 16, 32), integer(1, 2 ** 30), fc.boolean()], (bits, seed, reflected) =>
      [`uint${bits}_t[256]`, `crc(${bits}, ${((seed * 4) % 2 ** bits) + 3}, ${reflected})`]),
    kind([length, rounding, integer(100, 30000), fc.constantFrom('sin', 'cos'), fc.constantFrom(0.5, 1, 2)], (n, round, size, wave, span) =>
      [`int[${n}]`, `${round}(${size} * ${wave}(${span} * pi * i / n))`]),
    kind([length, integer(15, 30), fc.constantFrom(255, 1023, 65535)], (n, tenths, top) => [`int[${n}]`, `gamma(${tenths / 10}, ${top})`]),
    kind([length, rounding, integer(0, 40)], (n, round, shift) => [`int[${n}]`, `${round}(256 * sqrt(i + ${shift}))`]),
    kind([length], (n) => [`float[${n}]`, 'sine(1, 0)']),
    kind([integer(5, 8), fc.boolean()], (bits, counts) => [`uint8_t[${2 ** bits}]`, counts ? 'popcount(i)' : `bitreverse(i, ${bits})`]),
  );
  const cases = fc.sample(fc.noBias(fc.tuple(table, integer(0, 1e6), integer(0, 7))), { seed: 1, numRuns: 200 });
  const missed = cases.filter(([[type, spec], position, bit]) => {
    const values = valuesOf(type, spec);
    expect(findTypos(numbersOf(elementOf(type), values)), spec).toEqual([]);
    expect(recognize(numbersOf(elementOf(type), values)), spec).toBeDefined();
    const index = position % values.length;
    const wrong = typeof values[index] === 'bigint' ? values[index] ^ (1n << BigInt(bit)) : Math.fround(values[index] + 0.3 ** bit);
    const found = findTypos(numbersOf(elementOf(type), values.with(index, wrong))).map((typo) => typo.index);
    expect([[], [index]], spec).toContainEqual(found);
    return found.length === 0;
  });
  expect(missed.length).toBeLessThanOrEqual(10);
});

// Values from pasted data, sheets, pictures and other tables.
import { describe, expect, test } from 'vitest';
import { findings } from '../../server/src/rules/check';
import { pngOf } from '../support/pictures';
import { scratchFolder } from '../support/product';
import { numbers } from '../support/unit';
import { batch, HAS_COMPILERS, open, outputsOf, styleNames, written } from './support';

const valuesOf = (source, values, files) => numbers(open(written(source, values, 'literal', { files }), { files })[1]);
const [INTS, FLOATS, BYTES] = ['int', 'double', 'unsigned char'].map((type) => `${type} t[] = {0};`);

describe('pasted data', () => {
  test.each([
    ['12\r\n-7\r\n300\r\n', [12, -7, 300]], ['12\t-7', [12, -7]], ['[1, 2, 3]', [1, 2, 3]], ['[ 12  -7\n  4]', [12, -7, 4]], ['1;2;3', [1, 2, 3]],
    ['array([[1, 2],\n [3, 4]])', [1, 2, 3, 4]], ['raw\n010\n020', [10, 20]], ['[np.int64(1), np.int64(-2)]', [1, -2]], ['5 -2', [3]], ['5 -\n2', [3]], ['1,\n-2', [1, -2]],
  ])('%j', (text, expected) => expect(valuesOf(INTS, text)).toEqual(expected));

  test.each([['1\n2\nn/a\n4', /Row 3: `n\/a` is not a number/], ['12%\n50%', /Row 1: `12%` is not a number/], ['[1 2 ... 9]', /not printed/]])('%j is refused', (text, why) =>
    expect(() => valuesOf(INTS, text)).toThrow(why));
});

describe('CSV files', () => {
  test.each([
    'name,volts\na,1.5\nb,-2\n', 'name;Volts\r\na;1,5\r\n\r\nb;-2', 'Probe 7\n\nname\tVolts (V)\na\t1.5\nb\t−2\n', 'sep=;\nname;volts\n"a;b";1,5\nb;-2\n;\n',
    '"name","volts"\n"a\nb","1,5"\n"b","-2"\n', 'name, volts\ra, 15e-1\rb, -2.0\r',
  ])('%j', (text) => expect(valuesOf(FLOATS, 'csv("d.csv", "volts")', { 'd.csv': text })).toEqual([1.5, -2]));

  test.each([
    ['raw,b\n1,2\n,3\n4,5', /Row 3, column `raw`: the cell is empty/], ['raw\n1\n#N/A', /Row 3.*not a number/], ['raw\n1\n300', /Row 3.*300 does not fit/],
    ['rav,b\n1,2', /Did you mean `rav`/], ['raw;b\n1.000;2', /Row 2.*decimal mark or a thousands separator/], ['a,raw\nx,1\ny,2\nTotal,3', /Row 4.*summary/],
    ['a,raw\n"x,1\ny,2', /Row 2.*quote/], ['a,raw\nx,1,5\ny,2\nz,3', /Row 2 has 3 cells/], ['', /empty/],
  ])('%j is refused', (text, why) => expect(() => valuesOf(BYTES, 'csv("d.csv", "raw")', { 'd.csv': text })).toThrow(why));

  test('UTF-16 is read, and a file outside the workspace is not', () => {
    const { run, path } = scratchFolder({ 'a.c': INTS, 'd.csv': Buffer.from('\ufeffa\traw\r\n1\t81\r\n2\t412\r\n', 'utf16le') });
    const generate = (name) => run(['generate', 'a.c', '--name', 't', '--values', `csv(${JSON.stringify(name)}, "raw")`]);
    expect(generate(path('d.csv')).stdout).toContain('{81, 412}');
    expect(generate(scratchFolder({ 'd.csv': 'raw\n1' }).path('d.csv'))).toMatchObject({ status: 2, stderr: expect.stringContaining('outside the workspace') });
  });

  test.skipIf(!HAS_COMPILERS)('text arrives in the program as it is in the file', async () => {
    const names = ['say "hi"', 'a\\b??/', '*/ 5 °C', 'tab\t1'];
    const files = { 'd.csv': `raw,name\n${names.map((name, at) => `${at},"${name.replaceAll('"', '""')}"`).join('\n')}` };
    const source = '#include <stdio.h>\nstruct row { const char *name; short raw; };\nconst struct row t[] = {{0, 0}};\n'
      + 'int main(void) { int k; for (k = 0; k < 4; k++) printf("%d %s|", t[k].raw, t[k].name); return 0; }\n';
    const expected = names.map((name, at) => `${at} ${name}|`).join('');
    expect(await outputsOf(written(source, 'csv("d.csv")', 'literal', { files, standard: 'c99' }), 'c99')).toEqual([expected, expected]);
  });
});

describe('pictures', () => {
  const bmp = Buffer.from(['424d3e00000000000000360000002800000002000000010000000100180000000000', '00'.repeat(20), '0000ffff00000000'].join(''), 'hex');
  const files = { 'a.png': pngOf('#.-..... #', '.#........'), 'c.png': pngOf('rgb'), 'c.bmp': bmp, 'grey.png': pngOf(...Array(8).fill('--------')) };

  test.each([
    [BYTES, '"a.png", mono', [0x80, 0x40, 0x40, 0]], [BYTES, '"a.png", xbm', [1, 2, 2, 0]], [BYTES, '"a.png", pages', [1, 2, 0, 0, 0, 0, 0, 0, 0, 1]],
    [BYTES, '"a.png", mono, invert', [0x7f, 0x80, 0xbf, 0xc0]], [BYTES, '"a.png", mono, threshold=100', [0xa0, 0x40, 0x40, 0]],
    [BYTES, '"a.png", mono, background=255', [0x80, 0xc0, 0x40, 0]], [INTS, '"c.png", rgb565', [0xf800, 0x07e0, 0x001f]], [BYTES, '"c.png", grey', [76, 150, 29]],
    [BYTES, '"c.png", rgb565, packed, swap', [0, 0xf8, 0xe0, 7, 0x1f, 0]], [INTS, '"c.bmp", rgb888', [0xff0000, 0x0000ff]],
  ])('%s from %s', (source, call, expected) => expect(valuesOf(source, `image(${call})`, files)).toEqual(expected));

  test('dithering lights the share of the pixels that the grey has', () => {
    const lit = valuesOf(BYTES, 'image("grey.png", mono, dither)', files).map((byte) => byte.toString(2)).join('').replaceAll('0', '').length;
    expect(Math.abs(lit - (64 * 100) / 255)).toBeLessThan(3);
  });

  const huge = Buffer.from(files['c.png']);
  huge.writeUInt32BE(5_000_000, 16);
  test.each([[huge, /more than the limit/], [files['c.png'].subarray(0, 50), /cut short/], [bmp.subarray(0, 56), /cut short/], ['GIF89a', /neither/]])(
    'a bad file is refused (%#)', (file, why) => expect(() => valuesOf(BYTES, 'image("x.png", mono)', { 'x.png': file })).toThrow(why));
});

describe('formulas and presets', () => {
  const OTHERS = 'const int base[3] = {2, 0, 1};\nconst char digits[] = "\\2\\1";\nenum { LIMIT = 3 };\n';

  test.each([
    ['x = i + 1; x * x', [1, 4, 9]], ['const double x = i; round(x / 2 * 4)', [0, 2, 4]], ['floor(TWO_PI * i)', [0, 6, 12]],
    ['base[n - 1 - i] * 2', [2, 0, 4]], ['index_of(base, -1)', [1, 2, 0]], ['index_of(digits, -1)', [-1, 1, 0]],
    ['linspace(-5, 6)', [-5, 1, 6]], ['window(hamming, 100)', [8, 100, 8]], ['lightness(1000)', [0, 184, 1000]], ['floor(M_PI * i)', [0, 3, 6]],
  ])('%s', (values, expected) => expect(valuesOf(`${OTHERS}int t[3];`, values)).toEqual(expected));

  test.each([
    ['prims()', /Did you mean `primes`/], ['LIMTI * i', /Did you mean `LIMIT`/], ['bsae[i]', /Did you mean `base`/], ['base[i + 1]', /At \[2\].*outside the table/],
    ['at(i)', /not an earlier element/], ['t[i]', /from itself/], ['x = 1; i', /never used/],
  ])('%s is refused', (values, why) => expect(() => valuesOf(`${OTHERS}int t[3];`, values)).toThrow(why));

  test.skipIf(!HAS_COMPILERS)('every style that is offered computes the same values', async () => {
    const cases = [['x = i + 1; square = x * x; square - x', '0 2 6 12 20 '], ['i < 2 ? 1 : at(i - 1) + at(i - 2)', '1 1 2 3 5 '], ['primes()', '2 3 5 7 11 ']];
    const sourceOf = (id, name) => `static long ${name}[5];\nvoid check_${id}(void) { for (long each : ${name}) printf("%ld ", each); }\n`;
    const tried = cases.flatMap(([values, expected]) => styleNames(sourceOf(0, 't'), values, { standard: 'c++17' }).map((style) => ({ values, expected, style })));
    const sources = tried.map(({ values, style }, id) => written(sourceOf(id, `t${id}`), values, style, { standard: 'c++17', name: `t${id}` }));
    expect(sources[tried.findIndex(({ style }) => style === 'lambda')]).toMatch(/const \w+ square = x \* x;/);
    const expected = tried.map((each) => `${each.expected}\n`).join('');
    expect(await outputsOf(`#include <stdio.h>\n${batch(sources)}`, 'c++17')).toEqual([expected, expected]);
  });
});

test.each([
  ['csv("d", 1)', INTS, '1\n2', '1\n3'], ['csv("d", 1)', INTS, '1\n2', '1\n2\n3'], ['csv("d", 1)', INTS, '1\n2', '1\nx'],
  ['csv("d")', 'struct { const char *a; int b; } t[] = {{0}};', 'a,b\nx,1', 'a,b\ny,1'], ['image("d", mono)', BYTES, pngOf('#.'), pngOf('##')],
  ['base[i]', '#include "d"\nint t[2];', 'const int base[] = {1, 2};', 'const int base[] = {1, 3};'],
])('a table from %s goes stale with its data (%#)', (values, source, before, after) => {
  const table = written(source, values, 'literal', { files: { d: before } });
  const found = (d) => [...findings(open(table, { files: { d } })[0])].filter((finding) => finding?.code === 'stale-table');
  expect(found(before)).toEqual([]);
  expect(found(after)).toMatchObject([{ severity: 'warning' }]);
});

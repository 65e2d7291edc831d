// New tables, choices of columns and formats, and edits from the inspector.
import { describe, expect, test } from 'vitest';
import { applyEdits, LineMap } from '../../server/src/base/text';
import { ANSWERS } from '../../server/src/service/requests';
import { Service } from '../../server/src/service/service';
import { DiskHost } from '../../server/src/system/diskHost';
import { pathOfUri, uriOfPath } from '../../server/src/system/nativePaths';
import { HAS_COMPILERS, outputsOf } from '../generate/support';
import { pngOf } from '../support/pictures';
import { scratchFolder } from '../support/product';

/** The cursor is at `‸`. Requests are about the file's last array, unless they give a `declarator`. */
function openFile(marked, { name = 'a.c', flags = '', files } = {}) {
  const folder = scratchFolder({ 'compile_flags.txt': flags, ...files });
  const [uri, text] = [uriOfPath(folder.path(name)), marked.replace('‸', '')];
  const service = new Service(new DiskHost(), { pathOfUri, uriOfPath }, () => {});
  service.open(uri, name.endsWith('.c') ? 'c' : 'cpp', 1, text);
  const lines = new LineMap(text);
  const position = lines.positionAt(Math.max(0, marked.indexOf('‸')));
  const last = service.snapshot(uri).unit.arrays().at(-1);
  const array = last && { uri, id: JSON.stringify([last.name, last.id]) };
  const ask = (request, params = {}) => ANSWERS[request](service, { ...('declarator' in params ? { uri, position } : { array }), ...params });
  const toEdit = ({ range, newText }) => ({ start: lines.offsetAt(range.start), end: lines.offsetAt(range.end), text: newText });
  return { folder, ask, edited: (request, params) => applyEdits(text, ask(request, params).edits.map(toEdit)) };
}

const files = { 'probe.csv': 'Name;Volts (V);int\na;1,5;300\nb;-2;7\n', 'codes.csv': 'code,n\n00M,1\n0E8,2\nLAX,3\n', 'grid.csv': '1,2,3\n4,5,-6\n', 'logo.png': pngOf('#........#', '.#........') };
const declared = (source, declarator, values, settings) => openFile(source, { files, ...settings }).edited('generate', { declarator, values });

describe('a new table', () => {
  test.each([
    ['t', '0..255', 'uint8_t t[]'], ['t', '1, 256', 'uint16_t t[]'], ['t', '-1, 128', 'int16_t t[]'], ['t', 'crc(CRC-32)', 'uint32_t t[]'], ['t[40]', '1 << i', 'uint64_t t[40]'],
    ['t', '0.1, 2', 'float t[]'], ['t[4]', 'sin(i)', 'double t[4]'], ['t[3]', 'linspace(0, 1)', 'float t[3]'], ['t', "'a'..'c'", 'char t[]'], ['t', '"a", "b"', 'char *const t[]'],
    ['long t[2]', 'i', 'long t[2]'], ['t', 'csv("grid.csv")', 'int8_t t[][3]'], ['t', 'csv("probe.csv", "Name")', 'char *const t[]'],
    ['t', 'csv("codes.csv", "code")', 'char *const t[]'], ['t', 'image("logo.png", rgb565)', 'uint16_t t[T_WIDTH * T_HEIGHT]'],
  ])('%s from %s is %s', (declarator, values, head) => expect(declared('', declarator, values)).toContain(`static const ${head} = {`));

  test.each([
    ['int a;\n‸\nint b;\n', 'int a;\n\n@\n\nint b;\n'], ['// b\nint ‸b;\n', '@\n\n// b\nint b;\n'], ['int a;\r\n‸', 'int a;\r\n\r\n@\r\n'],
    ['void f(void) {\n  f();\n‸\n}\n', 'void f(void) {\n  f();\n\n  @\n\n}\n'], ['struct s {\n‸\n  int a;\n};\n', '@\n\nstruct s {\n\n  int a;\n};\n'],
    ['void f(int a) {\n  if (a)\n    ‸f(0);\n}\n', 'void f(int a) {\n  @\n\n  if (a)\n    f(0);\n}\n'], ['/* a\n‸ b */\nint a;', '@\n\n/* a\n b */\nint a;'],
    ['void f(int a) {\n  switch (a) {\n  case 1:\n‸\n    f(0);\n  }\n}\n', 'void f(int a) {\n  @\n\n  switch (a) {\n  case 1:\n\n    f(0);\n  }\n}\n'],
    ['#define A \\\n‸ 1', '#define A \\\n 1\n\n@\n'], ['#ifndef H\n#define H\n‸\n#endif\n', '#ifndef H\n#define H\n\n@\n\n#endif\n'],
  ])('in %j', (source, expected) => expect(declared(source, 'int t', '1, 2')).toBe(expected.replace('@', 'static const int t[] = {1, 2};')));

  test.each([['int', /cannot be the name/], ['taken', /already declared/], ['a-b', /Give a name/], ['missing t', /cannot be declared/], ['t[0]', /cannot be declared/]])(
    '%s is refused', (declarator, why) => expect(() => declared('‸\nint taken;', declarator, '1, 2')).toThrow(why));

  test('goes to flash where constants would take RAM', () => {
    const text = declared('#include <stdio.h>\n\nint a;\n‸', 't', '1, 2', { flags: '--target=avr' });
    expect(text).toBe('#include <stdio.h>\n#include <avr/pgmspace.h>\n#include <stdint.h>\n\nint a;\n\nstatic const uint8_t t[] PROGMEM = {1, 2};\n');
  });

  test.skipIf(!HAS_COMPILERS).each([['c89', 'a.c'], ['c++11', 'a.cpp']])('of structs and of pixels builds in %s', async (standard, name) => {
    const settings = { name, flags: `-std=${standard}` };
    const main = 'int main(void) { return printf("%s %g %d %d %d", probe[1].name, probe[0].volts, probe[0].column_3, logo[1], LOGO_WIDTH) < 0; }\n';
    const first = declared('#include <stdio.h>\n\n‸', 'probe', 'csv("probe.csv", 1, 2, 3)', settings);
    const both = declared(`${first}‸`, 'logo', 'image("logo.png", mono)', settings);
    expect(await outputsOf(both + main, standard)).toEqual(['b 1.5 300 64 10', 'b 1.5 300 64 10']);
  });
});

describe('choices', () => {
  const fitting = (source, params) => openFile(source, { files }).ask('choices', params).filter(({ fits }) => fits).map(({ preview }) => preview.replace(/ \(\d values\)/, ''));

  test('a file offers the columns and the formats that fit', () => {
    expect(fitting('short t[2];', { file: 'probe.csv' })).toEqual(['300, 7']);
    expect(fitting('unsigned char t[4];', { file: 'logo.png' })).toEqual(['0x80, 0x40, 0x40, 0x00', '0x01, 0x02, 0x02, 0x00']);
  });

  test.each([['5\r\n-2\r\n', ['5, -2']], ['a\tb\n1\t2\n3\t4\n', ['1, 3', '2, 4']], ['[1 2]', ['1, 2']], ['0x01,\n0x02,\n', ['0x00000001, 0x00000002']]])(
    'the clipboard %j', (clipboard, expected) => expect(fitting('int t[2];', { clipboard })).toEqual(expected));
});

describe('a typed value', () => {
  const typed = (source, index, text, field = 0, settings) => openFile(source, settings).edited('setCell', { index, field, text });

  test.each([
    ['int t[] = {0x0a, /* b */ ‹0x01›};', 1, '255', '0xff'], ['int t[] = {‹0X00ABu›};', 0, '12', '0X000Cu'], ['int t[] = {0x10, ‹0›};', 1, '171', '0xAB'],
    ['int t[] = {‹0b0011›};', 0, '0x5', '0b0101'], ['int t[] = {‹0644›};', 0, '8', '0010'], ['int t[] = {‹-5›, 6};', 0, '0x10', '16'], ["char t[] = {‹'a'›};", 0, '98', "'b'"],
    ['float t[] = {‹1.5f›};', 0, '2', '2.0f'], ['signed char t[] = {‹0x01›};', 0, '0xFF', '(signed char)0xFF'], ['char t[] = {0x80, ‹0x01›};', 1, '0xFF', '0xFF'],
    ['enum e { A, B };\nenum e t[] = {‹A›};', 0, '1', 'B'], ['#define N 3\nint t[] = {‹1 + 1›};', 0, 'N', 'N'], ['const char *t[] = {‹"a"›};', 0, '"b c"', '"b c"'],
    ['int t[] = {‹(char)5›};', 0, '300', '300'], ['int t[9] = {[7] = ‹1›};', 7, '2', '2'], ['int t[9] = {[7] = 1‹›};', 2, '2', ', [2] = 2'], ['int t[4] = {0x01‹›};', 2, '3', ', 0x00, 0x03'], ['int t[2][2] = {‹0›};', 3, '3', '{0}, {0, 3}'],
  ])('%s', (source, index, text, expected) => expect(typed(source.replace(/[‹›]/g, ''), index, text)).toBe(source.replace(/‹.*›/, expected)));

  test('in a field', () => {
    const source = 'struct { unsigned a : 3, b : 4; char name[4]; } t[] = {{1, 2, "x"}};';
    expect(typed(source, 0, '7', 0)).toContain('{7, 2, "x"}');
    expect(typed(source, 0, '"abc"', 2)).toContain('{1, 2, "abc"}');
    expect(() => typed(source, 0, '8', 0)).toThrow(/3 bits/);
    expect(() => typed(source, 0, '"abcd"', 2)).toThrow(/NUL/);
  });

  test.each([
    ['#define ONE 1\nint t[] = {ONE};', '2', /macro `ONE`/], ['#define ROW(x) x, x\nint t[] = {ROW(1)};', '2', /macro `ROW`/], ['/* arraysmith: i */\nint t[2] = {0, 1};', '2', /recipe/],
    ['int t[4] = {[0 ... 3] = 1};', '2', /range/], ['char t[][3] = {"ab"};', '2', /part of/], ['unsigned char t[] = {1};', '256', /does not fit/],
    ['int t[] = {1};', '1, 2', /./], ['int t[] = {1};', '1 // a', /comment/], ['int v;\nint t[] = {1};', 'v', /no constant/],
  ])('%j refuses %s', (source, text, why) => expect(() => typed(source, 0, text)).toThrow(why));

  test('in a table of strings', () => {
    const source = '#include <string>\nstd::string t[] = {"a", "b"};';
    expect(typed(source, 1, '"c"', 0, { name: 'a.cpp' })).toBe(source.replace('"b"', '"c"'));
    expect(() => typed(source, 1, 'c', 0, { name: 'a.cpp' })).toThrow(/needs quotes/);
  });

  test('a factory is read-only', () => {
    const source = '#include <array>\nconstexpr auto t = [] { return std::array<int, 2>{1, 2}; }();';
    expect(openFile(source, { name: 'a.cpp' }).ask('describe').readOnly).toMatch(/factory/);
  });
});

describe('bitmaps', () => {
  const RING = ['................', '....########....', '..############..', '.####......####.', '.###........###.', '.###............', '.###............', '.###............',
    '.###............', '.###............', '.###........###.', '.####......####.', '..############..', '....########....', '................', '...............#'];
  const tableOf = (type, format, rows = RING) => openFile(`${type} t[] = {0};`, { files: { 'p.png': pngOf(...rows) } }).edited('generate', { values: `image("p.png", ${format})` });
  const listOf = (...args) => /= (\{[^]*)/.exec(tableOf(...args))[1];
  const bitmapOf = (source, settings) => openFile(source, settings).ask('describe').bitmap;

  test.each([
    ['#define LOGO_WIDTH 16\n#define LOGO_HEIGHT 16\nunsigned char logo[]', 'mono', '`LOGO_WIDTH` and `LOGO_HEIGHT`'],
    ['enum { SCREEN_W = 128, SCREEN_H = 64 };\nconst int logoWidth = 16, logoHeight = 16;\nunsigned char logo[]', 'pages', '`logoWidth` and `logoHeight`'],
    ["// 'logo', 16x16px\nunsigned char logo_bits[]", 'xbm', 'its comment'], ['unsigned char logo16x16[]', 'grey', 'its name'], ['unsigned char logo[16][2]', 'mono', 'its dimensions'],
  ])('%j is read as %s', (head, format, origin) => expect(bitmapOf(`${head} = ${listOf('unsigned char', format)}`)).toMatchObject({ format, width: 16, height: 16, origin }));

  test('a recipe tells the format, and five bytes are the columns of a glyph', () => {
    expect(bitmapOf(tableOf('unsigned char', 'pages_msb', ['#..']), { files: { 'p.png': pngOf('#..') } })).toMatchObject({ format: 'pages_msb', width: 3, height: 1 });
    expect(bitmapOf('char f[][5] = {{0x7E, 0x11, 0x11, 0x11, 0x7E}, {0x7F, 0x49, 0x49, 0x49, 0x36}};')).toMatchObject({ format: 'pages', width: 5, height: 8 });
  });

  test.each([
    ['unsigned char t[][2] = {{0, 0}, {0x00, ‹0x01›}};', { format: 'mono', width: 8, height: 2 }, [1, 0, 1], '0x81'],
    ['unsigned short t[] = {‹0x8001›};', { format: 'mono', packed: true, width: 16, height: 1 }, [0, 0, 0], '0x0001'],
    ['unsigned char t[] = {1, ‹2›};', { format: 'pages', width: 2, height: 8 }, [0, 1, 2], '6'],
    ['unsigned char t[] = {‹0x00, 0x01›};', { format: 'rgb565', packed: true, width: 1, height: 1 }, [0, 0, 0], '0xF8, 0x1F'],
    ['struct { unsigned char w, rows[1]; } t[] = {{5, {‹0b00000000›}}};', { format: 'xbm', width: 8, height: 2 }, [0, 1, 1], '0b00000010'],
  ])('painting %s', (source, bitmap, [picture, x, y], expected) =>
    expect(openFile(source.replace(/[‹›]/g, '')).edited('paint', { bitmap, picture, x, y, color: [255, 0, 255] })).toBe(source.replace(/‹.*›/, expected)));

  test.each([
    ['unsigned char', { format: 'mono', width: 13, height: 4 }], ['unsigned char', { format: 'pages', width: 6, height: 7 }], ['unsigned short', { format: 'rgb565', swap: true, width: 6, height: 4 }],
    ['unsigned short', { format: 'xbm', packed: true, width: 16, height: 8 }], ['unsigned char', { format: 'rgb888', packed: true, width: 4, height: 2 }],
  ])('a PNG of %s as %j reads back to the same bytes', (type, bitmap) => {
    const values = Array.from({ length: 24 }, (_, at) => Math.imul(at + 1, 2654435761) >>> (type.endsWith('char') ? 24 : 16));
    const file = openFile(`${type} t[24] = {${values}};`, { flags: '--target=powerpc' });
    const { png, format } = file.ask('exportPicture', { bitmap });
    file.folder.write('t.png', Buffer.from(png, 'base64'));
    expect(file.edited('generate', { values: `image("t.png", ${format})` }).match(/0x\w+/g).map(Number)).toEqual(values);
  });
});

// One array of each kind that the hover lays out differently, with the first and last values and the first bytes that it must show.
import fs from 'node:fs';

const example = (name) => fs.readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
const list = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join(', ');
const hex = (value) => `0x${value.toString(16).padStart(2, '0')}`;
const ring = (x, y) => Math.abs(Math.hypot(x - 15.5, y - 15.5) - 12) < 2 || (Math.abs(x - 15.5) < 2 && y > 8 && y < 23);
const iconByte = (at) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte * 2 + Number(ring((at % 4) * 8 + bit, at >> 2)), 0);

/** `at` is the text to point at. `picture` is the start of its description. */
export const KINDS = [
  { kind: 'partial', source: 'int slots[100] = {7, 8};', at: 'slots', first: '7', last: '[2..99]', bytes: '07 00 00 00' },
  { kind: 'crc', extension: 'cpp', source: example('crc.cpp'), at: 'crc_table', first: '0x77073096', last: '0x2D02EF8D', bytes: '96 30 07 77' },
  { kind: 'hash', source: `const unsigned long long keys[] = {\n${list(99, (i) => hex(BigInt.asUintN(64, BigInt(i + 1) ** 3n * 0x9e3779b97f4a7c15n)))}};`, at: 'keys', first: '0x9e3779b97f4a7c15', last: '[98]', bytes: '15 7c 4a 7f' },
  { kind: 'curve', source: `const short wave[] = {\n${list(256, (i) => Math.round(9000 * Math.sin((i * Math.PI) / 128)))}};`, at: 'wave', first: '221', last: '-221', bytes: 'dd 00', picture: 'Curve' },
  { kind: 'typo', source: example('sine.c'), at: 'sine[64]', first: '[0]', last: '[56]', bytes: '0x0000', picture: 'Curve', warning: 'suggest' },
  { kind: 'floats', source: `const double gain[] = {\n${list(100, (i) => Math.exp(-i / 30))}};`, at: 'gain', first: '0.967216', last: '0.036883', bytes: 'f0 3f', picture: 'Curve' },
  { kind: 'font', source: example('font.c'), at: 'digits[10]', first: '0x4C', last: '0x3C', bytes: '38 44 4c', picture: 'The values as pixels' },
  { kind: 'icon', source: `#define POWER_WIDTH 32\n#define POWER_HEIGHT 32\nconst unsigned char power[] = {\n${list(128, (at) => hex(iconByte(at)))}};`, at: 'power[', first: '[0]', last: '[120]', bytes: '0x0000', picture: 'The values as pixels' },
  { kind: 'grid', source: `const short torque[16][20] = {\n${list(320, (i) => 900 - (i % 20 - 12) ** 2 * 4 - ((i / 20 | 0) - 6) ** 2 * 5)}};`, at: 'torque', first: '144', last: '299', bytes: '90 00', picture: 'Heat map' },
  {
    kind: 'boards', at: 'knight[64]', first: '0x0000000000020400', last: '0x0020400000000000', bytes: '00 04 02 00', picture: 'The values as boards',
    source: `unsigned long long knight[64];
void init(void) {
  for (int from = 0; from < 64; from++)
    for (int to = 0; to < 64; to++) {
      int area = (from / 8 - to / 8) * (from % 8 - to % 8);
      if (area == 2 || area == -2) knight[from] |= 1ULL << to;
    }
}`,
  },
  { kind: 'struct', source: example('sensors.c'), at: 'sensors[4]', first: '"board"', last: '"damp"', bytes: '48 __ __', picture: 'Layout' },
  {
    kind: 'flags', at: 'commands', first: '"if (x) return"', last: '"quit"', bytes: '&& && &&', picture: 'Layout',
    source: `#define F_HIDDEN 1\n#define F_ADMIN 2\n#define F_SLOW 4
const struct { const char *name; int flags; short mode; const char *help; } commands[] = {
  {"if (x) return", F_ADMIN | F_SLOW, 0644, "do while that holds, and return for the default case"},
  ${list(20, (i) => `{"c${i}", F_HIDDEN, 015, "int or long"}`)},
  {"quit", 0, 0755, "break"},
};`,
  },
  {
    kind: 'names', at: 'words[', first: '[0 AUTO]', last: '[11 WHILE]', bytes: '&& && &&',
    source: `enum word { AUTO, BREAK, CASE, CHAR, DO, ELSE, FOR, IF, INT, LONG, VOID, WHILE };
const char *const words[WHILE + 1] = {"auto", "break", "case", "char", "do", "else", "for", "if", "int", "long", "void", "while"};`,
  },
  { kind: 'text', source: `const char usage[] =\n"Start: ${'while it holds, do this or else return. '.repeat(20)}End.";`, at: 'usage', first: '"Start: ', last: 'End.', bytes: '53 74 61' },
  { kind: 'ragged', source: 'int ragged[12][4] = {{71, 2}, {3}, {4, 5, 6}, [11] = {1, 2, 3, 99}};', at: 'ragged', first: '71', last: '99', bytes: '47 00 00 00' },
  { kind: 'bitset', extension: 'cpp', source: '#include <bitset>\nconstexpr std::bitset<40> mask(0x80F0F0A5C3);', at: 'mask', first: '[0]', last: '[32]', bytes: 'c3 a5 f0' },
  { kind: 'million', source: 'int million[1000000] = {41, [999999] = 42};', at: 'million', first: '41', last: '42', bytes: '29 00 00 00' },
  {
    kind: 'warnings', at: 'doubtful', first: '71', last: '99', bytes: '47 00 00 00', warning: 'SPEED', picture: 'Layout',
    source: `#include "board_config.h"\n#ifdef FAST\n#define EXTRA 5,\n#else\n#define EXTRA\n#endif
struct { int code, rate; } doubtful[] = {{71, SPEED}, {2, DEPTH}, {3, WIDTH}, {EXTRA}, ${list(20, (i) => `{${i}, 1}`)}, {99, 9}};`,
  },
];

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { recordAt } from './support.js';

const list = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join();
const hash = (i) => BigInt.asUintN(64, BigInt(i + 7) ** 5n * 0x9e3779b97f4a7c15n);
const hex = (value) => `0x${value.toString(16)}`;
const pictureOf = (source) => recordAt(source).body.picture;
const FONT = fs.readFileSync(new URL('../../examples/font.c', import.meta.url), 'utf8');
const DIGITS = FONT.match(/0x\w\w/g).join();
const U64 = 'unsigned long long';

test.each([
  ['a ramp', 'plot', `int ‸a[] = {${list(40, (i) => 3 * i)}};`],
  ['a measured curve', 'plot', `int ‸a[] = {${list(90, (i) => Math.round(900 * Math.tanh(i / 20 - 2)) + Number(hash(i) % 30n))}};`],
  ['factorials', 'plot', `${U64} ‸a[] = {${list(21, (i) => hex(Array.from({ length: i }).reduce((all, _, k) => all * BigInt(k + 2), 1n) >> 2n))}};`],
  ['a smooth grid', 'heat', `int ‸a[9][12] = {${list(108, (i) => (i % 12) * Math.floor(i / 12))}};`],
  ['single squares', 'boards', `${U64} ‸a[] = {${list(64, (i) => hex(1n << BigInt(i)))}};`],
  ['files', 'boards', `${U64} ‸a[] = {${list(8, (i) => hex(0x0101010101010101n << BigInt(i)))}};`],
  ['a font in rows', 'glyphs', FONT.replace('digits[', '‸digits[')],
  ['a font in one list', 'glyphs', `unsigned char ‸font[] = {${DIGITS}};`],
  ['compressed data with the name of a font', undefined, `unsigned char ‸font[] = {${list(1280, (i) => hex(hash(i) >> 56n))}};`],
  ['a few masks', undefined, 'unsigned char ‸a[] = {0x00, 0x80, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC, 0xFE};'],
  ['hash keys', undefined, `${U64} ‸a[] = {${list(64, (i) => hex(hash(i)))}};`],
  ['magic multipliers', undefined, `${U64} ‸magics[] = {${list(64, (i) => hex(hash(i) & hash(i + 99) & hash(i + 999)))}};`],
  ['a substitution box', undefined, `unsigned char ‸a[16][16] = {${list(256, (i) => hex(hash(i) >> 56n))}};`],
  ['bit counts', undefined, `unsigned char ‸a[] = {${list(256, (i) => i.toString(2).replaceAll('0', '').length)}};`],
  ['classes of characters', undefined, `char ‸a[] = {${list(128, (i) => [1, 2, 4, 2, 8, 2, 8, 0][i >> 4])}};`],
])('%s: %s', (_, kind, source) => expect(pictureOf(source)?.kind).toBe(kind));

test('a board has bit 0 at the bottom left, and bit 63 at the top right', () => {
  const { tileAt } = pictureOf(`${U64} ‸a[] = {${list(64, (i) => hex(1n << BigInt(i)))}};`);
  expect([0, 1, 8, 63].map((index) => tileAt(index).pixels.indexOf(1))).toEqual([56, 57, 48, 7]);
});

test('a heat map goes from the lowest value to the highest', () => {
  const { tileAt, width, height } = pictureOf(`int ‸a[4][6] = {${list(24, (i) => 50 - (i % 6) - Math.floor(i / 6))}};`);
  expect([width, height, tileAt(0).pixels[0], tileAt(0).pixels[1], tileAt(0).pixels[23]]).toEqual([6, 4, 1, 7 / 8, 0]);
});

test('a glyph is drawn as it is written', () => {
  const { tileAt, count } = pictureOf(`unsigned char ‸font[] = {${DIGITS}};`);
  const rows = tileAt(7).pixels.join('').match(/.{8}/g).map((row) => parseInt(row, 2));
  expect([count, rows]).toEqual([10, [0x7c, 0x04, 0x08, 0x10, 0x10, 0x10, 0x10, 0x00]]);
});

import { describe, expect, test } from 'vitest';
import { decodeSource, editedBytes } from '../../server/src/system/encoding';
import { pathOfUri, uriOfPath } from '../../server/src/system/nativePaths';

const hex = (digits) => () => Buffer.from(digits, 'hex');
const utf16 = (order) => (text) => (order === 'BE' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le'));

/** A name, a comment's text, the encoding that is reported, how the comment is saved, how ASCII is, and a byte-order mark. */
const SAVED = [
  ['UTF-8', 'größe 😀', undefined, Buffer.from],
  ['UTF-8 with a mark', 'größe 😀', undefined, Buffer.from, Buffer.from, 'efbbbf'],
  ['UTF-16LE', 'größe 😀', 'UTF-16LE', utf16('LE'), utf16('LE'), 'fffe'],
  ['UTF-16BE', 'größe 😀', 'UTF-16BE', utf16('BE'), utf16('BE'), 'feff'],
  ['UTF-16 without a mark', '数组', 'UTF-16LE', utf16('LE'), utf16('LE')],
  ['Windows-1252', 'größe €5 été', 'Windows-1252', hex('6772f6df6520803520e974e9')],
  ['Windows-1252 before a star', '25°', 'Windows-1252', hex('3235b0')],
  ['GBK', '数组大小', 'GBK', hex('cafdd7e9b4f3d0a1')],
  ['Shift-JIS that ends in the byte of a backslash', 'これは表', 'Shift-JIS', hex('82b182ea82cd955c')],
];

describe.each(SAVED.map(([name, ...rest]) => [name, rest]))('%s', (_, [comment, encoding, saveComment, save = Buffer.from, mark = '']) => {
  const saved = (code) => Buffer.concat([Buffer.from(mark, 'hex'), save('// '), saveComment(comment), save(`\r\n${code}\r\n/*`), saveComment(comment), save('*/')]);
  const text = `// ${comment}\r\nint a[2];\r\n/*${comment}*/`;

  test('is read', () => expect(decodeSource(saved('int a[2];'))).toEqual({ text, encoding }));

  test('is written back with no other byte changed', () => {
    const start = text.indexOf(';');
    expect(Buffer.from(editedBytes(saved('int a[2];'), [{ start, end: start, text: ' = {0}' }]))).toEqual(saved('int a[2] = {0};'));
  });
});

test('any bytes survive an edit that moves all the text', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const bytes = Buffer.from(Array.from({ length: 40 }, (_, at) => Math.imul(seed * 41 + at, 0x9e3779b1) ** 2 % 251));
    const { text } = decodeSource(bytes);
    expect(Buffer.from(editedBytes(bytes, [{ start: 0, end: text.length, text }]))).toEqual(bytes);
  }
});

test('a character that the encoding lacks is refused', () => {
  expect(() => editedBytes(Buffer.from('// \xe9 ', 'latin1'), [{ start: 0, end: 0, text: '😀' }])).toThrow(/Windows-1252.*Save it as UTF-8/);
});

test.each([
  ['file:///home/my%20files/gr%C3%B6%C3%9Fe%23.c', '/home/my files/größe#.c'],
  ['file:///C%3A/src/a.c', 'c:/src/a.c'],
  ['file:///c:/src/a.c', 'c:/src/a.c'],
  ['file://server/share/a.c', '//server/share/a.c'],
  ['file:/100%/a.c', '/100%/a.c'],
])('%s is the path %s', (uri, path) => {
  expect([pathOfUri(uri), pathOfUri(uriOfPath(path))]).toEqual([path, path]);
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jsonLines, scratchFolder } from '../support/product.js';

const bytesOf = (folder, file) => jsonLines(folder.run(`show --json --bytes ${file}`).stdout)[0].arrays.map(({ bytes }) => bytes);

test.for(['--values -1', '--values=-1'])('%s prints the edited file and leaves it alone', (values) => {
  const folder = scratchFolder({ 'a.c': '// top\nshort a[3];\n' });
  const { status, stdout } = folder.run(`generate a.c --name a ${values} --style literal`);
  expect([status, stdout]).toEqual([0, '// top\nshort a[3] = {-1, -1, -1};\n']);
  expect(folder.read('a.c')).toBe('// top\nshort a[3];\n');
});

test('--line chooses between arrays of one name, and a parameter is never meant', () => {
  const folder = scratchFolder({ 'a.c': 'void f(char t[2]);\nchar t[2];\n', 'b.c': 'char t[1];\nvoid g(void) { static char t[2]; }\n' });
  folder.run('generate a.c --name t --values 7 --write');
  expect(bytesOf(folder, 'a.c').at(-1)).toBe('0707');
  folder.run('generate b.c --name t --line 2 --values 1..2 --style literal --write');
  expect(bytesOf(folder, 'b.c')).toEqual(['00', '0102']);
});

test.for([
  ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('%s, CRLF and the file mode survive', ([, encode]) => {
  const folder = scratchFolder({ 'a.c': encode('// café\r\nint a[2];\r\n// fin') });
  fs.chmodSync(folder.path('a.c'), 0o640);
  const expected = encode('// café\r\nint a[2] = {1, 2};\r\n// fin');
  const command = 'generate a.c --name a --values 1..2 --style literal';
  expect(folder.run(command, 'buffer').stdout).toEqual(expected);
  expect(folder.run(`${command} --write`)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(folder.read('a.c', null)).toEqual(expected);
  expect(fs.statSync(folder.path('a.c')).mode & 0o777).toBe(0o640);
  expect(fs.readdirSync(folder.root)).toEqual(['a.c']);
});

test('file(...) reads inside the working folder, and nowhere else', () => {
  const outside = scratchFolder({ 'other.bin': Buffer.of(9, 9) });
  const folder = scratchFolder({ 'src/a.c': 'unsigned char a[2];\n', 'logo.bin': Buffer.of(1, 254) });
  const generate = (file) => folder.run(['generate', 'src/a.c', '--name', 'a', '--write', '--values', `file(${JSON.stringify(file)})`]);
  expect(generate(outside.path('other.bin')).status).toBe(2);
  expect(generate('../logo.bin').stderr).toBe('');
  expect(bytesOf(folder, 'src/a.c')).toEqual(['01fe']);
});

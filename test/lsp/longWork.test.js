import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { eventually, startEditor } from './editor.js';

const ENDLESS = `struct Pair { char tag; int value; };
constexpr int spin() { for (unsigned long long x = 1; ; x = x * x % 1000003 + 3) {} }
Pair stuck[3] = {{1, spin()}};
int slots[100] = {-1};
`;

test('an endless table says that it is still being worked on, and holds nothing else up', async () => {
  const editor = await startEditor();
  const file = editor.open('a.cpp', ENDLESS);
  const stuck = await file.hover('stuck');
  expect(stuck).toMatch(/still working/);
  expect(stuck).toMatch(/= 24 B/);
  expect(stuck).toMatch(/padding/);
  expect(await file.hover('slots')).toMatch(/-1|−1/);
  await eventually(() => expect(editor.codes(file.uri)).toEqual(['partial-fill']));
  file.replace('spin()}', '1234}');
  expect(await file.hover('stuck')).toMatch(/1234/);
});

test('a request that waits for long work can be cancelled', async () => {
  const editor = await startEditor();
  const file = editor.open('a.cpp', ENDLESS);
  const source = new CancellationTokenSource();
  const { array } = await file.array('stuck');
  const bytes = editor.request('arraysmith/bytes', { array, start: 0, count: 8 }, source.token);
  expect(await file.hover('slots')).toContain('slots');
  source.cancel();
  await expect(bytes).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test('a table that takes long gets its values, and its findings, in the end', async () => {
  const editor = await startEditor();
  const file = editor.open('a.cpp', 'constexpr int count() { int n = 0; for (int i = 0; i < 30000000; i++) n += i % 3 == 0; return n; }\nint t[count() / 1000000] = {-1};\n');
  await eventually(() => expect(editor.codes(file.uri)).toEqual(['partial-fill']));
  expect(await file.hover('t[')).toMatch(/= 40 B/);
});

import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { eventually, startEditor } from './editor.js';

const SLOTS = 'int slots[100] = {-1};\n';
const sizeOf = async (file) => (await file.array('a[')).size;

test('a header refreshes the files that read it: created, saved, edited and reverted', async () => {
  const editor = await startEditor();
  const file = editor.open('a.c', '#include "n.h"\nchar a[N] = {-1};');
  expect(await sizeOf(file)).toBeNull();
  editor.save('n.h', '#define N 2', 1);
  expect(await sizeOf(file)).toBe(2);
  editor.save('n.h', '#define N 1');
  await eventually(() => expect(editor.codes(file.uri)).toEqual([]));
  const header = editor.open('n.h');
  header.replace('1', '100');
  await eventually(() => expect(editor.codes(file.uri)).toEqual(['partial-fill']));
  header.close();
  expect(await sizeOf(file)).toBe(1);
  await eventually(() => expect(editor.heard('arraysmith/invalidated')).not.toEqual([]));
});

test('a table goes stale when its data file changes on disk, whatever that is called', async () => {
  const editor = await startEditor({ files: { 'probe.log': 'raw\n1\n2\n' } });
  const file = editor.open('a.c', '/* arraysmith: csv("probe.log", "raw") */\nint a[] = {1, 2};');
  await eventually(() => expect(editor.codes(file.uri)).toEqual([]));
  editor.save('probe.log', 'raw\n1\n3\n');
  await eventually(() => expect(editor.codes(file.uri)).toEqual(['stale-table']));
  await file.apply((await file.actions('2}'))[0]);
  expect(file.text).toContain('{1, 3}');
});

test('a client that watches no files sees the disk anew when it saves', async () => {
  const editor = await startEditor({ bare: true, files: { 'n.h': '#define N 2' } });
  const file = editor.open('a.c', '#include "n.h"\nchar a[N];');
  expect(await sizeOf(file)).toBe(2);
  editor.folder.write('n.h', '#define N 3');
  editor.notify('textDocument/didSave', { textDocument: { uri: file.uri } });
  expect(await sizeOf(file)).toBe(3);
});

test('a broken configuration file gets one message, and takes effect once it is mended', async () => {
  const editor = await startEditor({ files: { 'compile_commands.json': '[{"file": ' } });
  const files = ['a.c', 'b.c'].map((name) => editor.open(name, `${SLOTS}int a[2];`));
  await eventually(() => expect(files.map(({ uri }) => editor.codes(uri))).toEqual([['partial-fill'], ['partial-fill']]));
  expect(editor.heard('window/showMessage')).toMatchObject([{ message: expect.stringContaining('compile_commands.json') }]);
  editor.save('compile_commands.json', JSON.stringify([{ directory: editor.folder.root, file: 'a.c', command: 'avr-gcc -c a.c' }]));
  expect(await sizeOf(files[0])).toBe(4);
  expect(await editor.request('arraysmith/target', { uri: files[0].uri })).toMatchObject({ name: 'avr', origin: expect.stringContaining('compile_commands') });
});

test('settings win over the project file, and a change to either refreshes findings', async () => {
  const editor = await startEditor({ files: { '.arraysmith.json': '{}' } });
  const file = editor.open('a.c', SLOTS);
  await eventually(() => expect(editor.codes(file.uri)).toEqual(['partial-fill']));
  editor.save('.arraysmith.json', '{"rules": {"partial-fill": "off"}}');
  await eventually(() => expect(editor.codes(file.uri)).toEqual([]));
  editor.settings[''] = { rules: { 'partial-fill': 'error' }, flags: 'not a list' };
  editor.notify('workspace/didChangeConfiguration', { settings: null });
  await eventually(() => expect(editor.diagnostics(file.uri)).toMatchObject([{ severity: 1 }]));
  file.close();
  await eventually(() => expect(editor.codes(file.uri)).toEqual([]));
});

test('each folder has its own settings, a folder added later too', async () => {
  const settings = { board: { target: 'avr', flags: ['-DN=3'] }, desktop: { flags: ['-DN=5'] }, later: { flags: ['-DN=7'] } };
  const editor = await startEditor({ folders: ['board', 'desktop'], settings });
  const files = Object.keys(settings).map((folder) => editor.open(`${folder}/a.c`, 'int a[N];'));
  expect(await Promise.all(files.map(sizeOf))).toEqual([6, 20, null]);
  editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [{ uri: editor.uri('later') }], removed: [{ uri: editor.uri('board') }] } });
  expect(await Promise.all(files.map(sizeOf))).toEqual([null, 20, 28]);
});

test('an untitled buffer has its own language and the headers of the folder', async () => {
  const editor = await startEditor({ files: { 'n.h': '#define N 2' } });
  const text = `#include "n.h"\nchar a[N * sizeof('x')];\n${SLOTS}`;
  const [c, cpp] = [editor.open('untitled:Untitled-1', text, 'c'), editor.open('untitled:Untitled-2', text, 'cpp')];
  expect([await sizeOf(c), await sizeOf(cpp)]).toEqual([8, 2]);
  await eventually(() => expect(editor.codes(c.uri)).toEqual(['partial-fill']));
});

test('Windows paths are one file however the drive is spelled', async () => {
  const editor = await startEditor({ folders: [] });
  editor.open('file:///C:/My%20Project/inc/n.h', '#define N 6');
  const file = editor.open('file:///c%3A/My%20Project/a.c', '#include "inc\\n.h"\nchar a[N];', 'c');
  expect(await file.array('a[')).toMatchObject({ size: 6, location: { uri: file.uri } });
});

test('the workspace is checked with progress, and the findings of closed files stay until they are mended', async () => {
  const editor = await startEditor({ files: { 'a.c': SLOTS, 'sub/b.c': 'char fine[3];', 'build/c.c': SLOTS, '.gitignore': 'build' } });
  expect(await editor.request('arraysmith/checkWorkspace', {})).toEqual({ files: 2, findings: 1, failures: [] });
  expect(editor.heard('arraysmith/checkProgress')).toEqual([{ done: 1, total: 2 }, { done: 2, total: 2 }]);
  expect(editor.codes(editor.uri('a.c'))).toEqual(['partial-fill']);
  expect((await editor.request('arraysmith/memory', {})).map(({ title, total }) => [title, total])).toEqual([['Initialized RAM', 400], ['Zeroed RAM', 3]]);
  editor.save('a.c', 'int slots[100];');
  await eventually(() => expect(editor.codes(editor.uri('a.c'))).toEqual([]));
});

test('a long check gives way to a hover, and stops when it is cancelled', async () => {
  const total = 1500;
  const editor = await startEditor({ files: Object.fromEntries(Array.from({ length: total }, (_, i) => [`f${i}.c`, SLOTS])) });
  const file = editor.open('a.c', SLOTS);
  const cancellation = new CancellationTokenSource();
  const check = editor.request('arraysmith/checkWorkspace', {}, cancellation.token);
  await eventually(() => expect(editor.heard('arraysmith/checkProgress')).not.toEqual([]));
  expect(await file.hover('slots')).toContain('400');
  cancellation.cancel();
  await expect(check).rejects.toMatchObject({ code: -32800 });
  expect(editor.heard('arraysmith/checkProgress').length).toBeLessThan(total);
});

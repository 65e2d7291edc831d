import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { database } from '../project/support.js';
import { fakeCompiler } from '../support/product.js';
import { eventually, startEditor } from './editor.js';

const SLOTS = 'int slots[100] = {-1};\n';
const STEPS = '#ifndef STEP\n#define STEP 1\n#endif\nchar a[STEP];';
const [CREATED, DELETED] = [1, 3];
const sizeOf = async (file) => (await file.array('a[')).size;
const report = (editor, name, type) => editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri(name), type }] });

test('a header and a configuration outside the workspace are watched', async () => {
  const editor = await startEditor({ folders: ['app'], files: { 'compile_flags.txt': '-Isdk\n-DM=1', 'sdk/n.h': '#define N 2' } });
  const file = editor.open('app/a.c', '#include <n.h>\nchar a[N * M];');
  expect(await sizeOf(file)).toBe(2);
  const watched = () => editor.heard('client/registerCapability').flatMap(({ registrations }) => registrations[0].registerOptions.watchers ?? []).map(({ globPattern }) => globPattern.baseUri);
  await eventually(() => expect(watched()).toEqual(expect.arrayContaining([editor.uri(''), editor.uri('sdk')])));
  editor.save('sdk/n.h', '#define N 3');
  editor.save('compile_flags.txt', '-Isdk\n-DM=2');
  expect(await sizeOf(file)).toBe(6);
});

test('a folder that is renamed away and back is found again', async () => {
  const editor = await startEditor({ files: { 'lib.v2/inc/n.h': '#define N 2' } });
  const file = editor.open('a.c', '#include "n.h"\nchar a[N];');
  expect(await sizeOf(file)).toBe(2);
  fs.renameSync(editor.folder.path('lib.v2'), editor.folder.path('.away'));
  report(editor, 'lib.v2', DELETED);
  expect(await sizeOf(file)).toBeNull();
  fs.renameSync(editor.folder.path('.away'), editor.folder.path('lib.v2'));
  report(editor, 'lib.v2', CREATED);
  expect(await sizeOf(file)).toBe(2);
});

test('a Makefile, a file that it includes and a new database are followed', async () => {
  const editor = await startEditor();
  const file = editor.open('a.c', STEPS);
  const sizes = [await sizeOf(file)];
  const changes = [['Makefile', '-include my.cfg', CREATED], ['my.cfg', 'CFLAGS = -DSTEP=2', CREATED], ['my.cfg', 'CFLAGS = -DSTEP=3'],
    ['build/x/compile_commands.json', JSON.stringify(database('cc -DSTEP=4', 'a.c', editor.folder.root)), CREATED]];
  for (const change of changes) {
    editor.save(...change);
    sizes.push(await sizeOf(file));
  }
  expect(sizes).toEqual([1, 1, 2, 3, 4]);
});

test('findings leave with their folder, from the disk or from the workspace', async () => {
  const editor = await startEditor({ folders: ['one', 'two'], files: { 'one/sub/a.c': SLOTS, 'two/b.c': SLOTS } });
  await editor.request('arraysmith/checkWorkspace', {});
  const codes = () => ['one/sub/a.c', 'two/b.c'].map((name) => editor.codes(editor.uri(name)));
  fs.rmSync(editor.folder.path('one/sub'), { recursive: true });
  report(editor, 'one/sub', DELETED);
  await eventually(() => expect(codes()).toEqual([[], ['partial-fill']]));
  editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [{ uri: editor.uri('two') }] } });
  await eventually(() => expect(codes()).toEqual([[], []]));
});

test('typing what a later standard needs changes the standard, and a guess links to the settings', async () => {
  const editor = await startEditor({ settings: { '': { flags: ['-I ${workspaceFolder}/x'] } }, files: { 'x/n.h': '#define N 2', 'y/n.h': '' } });
  const file = editor.open('a.cpp', '#include <n.h>\nconstexpr int n() { return N; }\nchar a[n()];\n#ifdef ESP32\nint b[1];\n#else\nint b[2];\n#endif');
  file.replace('constexpr', 'consteval');
  expect([await sizeOf(file), (await editor.request('arraysmith/buildSettings', { uri: file.uri })).standard]).toEqual([2, 'gnu++20']);
  expect([await file.hover('a['), await file.hover('b[2')].map((text) => text.includes('command:arraysmith.showBuildSettings'))).toEqual([false, true]);
});

describe.skipIf(process.platform === 'win32')('a compiler', () => {
  async function editorWith(script, settings) {
    const editor = await startEditor({ settings });
    editor.folder.write('compile_commands.json', JSON.stringify(database('bin/my-gcc', 'a.c', editor.folder.root)));
    const runs = fakeCompiler(editor.folder, 'bin/my-gcc', script);
    return { editor, runs, file: editor.open('a.c', STEPS) };
  }

  test("is trusted by the user's settings, and not by a folder's", async () => {
    const { editor, runs, file } = await editorWith(undefined, { '': { trustedCompilers: ['**'] } });
    const { untrustedCompiler } = await editor.request('arraysmith/target', { uri: file.uri });
    expect([await sizeOf(file), runs(), untrustedCompiler]).toEqual([1, [], editor.folder.path('bin/my-gcc')]);
    editor.notify('workspace/didChangeConfiguration', { settings: { arraysmith: { trustedCompilers: [untrustedCompiler] } } });
    await eventually(async () => expect(await sizeOf(file)).toBe(5));
  });

  test('that is slow answers later', async () => {
    const { editor, file } = await editorWith('while [ ! -f go ]; do sleep 0.1; done; echo "#define STEP 5"');
    editor.notify('workspace/didChangeConfiguration', { settings: { arraysmith: { trustedCompilers: ['**/my-gcc'] } } });
    expect(await sizeOf(file)).toBe(1);
    editor.folder.write('bin/go', '');
    await eventually(async () => expect(await sizeOf(file)).toBe(5));
  });

  test('that hangs gets one message', async () => {
    const { editor, file } = await editorWith('sleep 60');
    editor.notify('workspace/didChangeConfiguration', { settings: { arraysmith: { trustedCompilers: ['**/my-gcc'] } } });
    await eventually(() => expect(editor.heard('window/showMessage')).toMatchObject([{ message: expect.stringContaining('my-gcc gave no answer') }]));
    expect(await sizeOf(file)).toBe(1);
  });
});

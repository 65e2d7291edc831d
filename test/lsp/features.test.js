import { once } from 'node:events';
import { expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

const SLOTS = 'int slots[100] = {-1};\n';
const titles = (actions) => actions.map(({ title }) => title);
const bytesOf = async (file, name, count) => file.editor.request('arraysmith/bytes', { array: (await file.array(name)).array, start: 0, count });

test('the hover answers on arrays only, and follows edits', async () => {
  const file = (await startEditor()).open('a.c', '/* 😀 */ int t[3] = {41, 42};\r\nint other;');
  expect(await file.hover('other')).toBeUndefined();
  expect(await file.ask('hover', { position: file.at('t[3]') })).toMatchObject({ range: { start: { line: 0, character: 13 }, end: { character: 14 } } });
  file.replace('42', '4200');
  expect(await file.hover('t[3]')).toMatch(/4200[^]*command:arraysmith\.inspect|command:arraysmith\.inspect[^]*4200/);
});

test('a client with no capabilities gets plain text, inline edits and no commands, and is asked nothing', async () => {
  const editor = await startEditor({ bare: true });
  const file = editor.open('a.c', `\uFEFF${SLOTS}int blank[4];`);
  expect(await file.hover('slots')).toMatch(/^int slots\[100\]/);
  const actions = [...await file.actions('slots'), ...await file.actions('blank')];
  expect(actions.filter(({ edit, command }) => command || !edit.changes)).toEqual([]);
  await file.apply(actions[0]);
  expect(await bytesOf(file, 'slots', 400)).toBe('ff'.repeat(400));
  expect([...editor.heard('workspace/configuration'), ...editor.heard('client/registerCapability')]).toEqual([]);
});

test('a finding is published with a link, and its fix is resolved for the version that it was offered for', async () => {
  const editor = await startEditor();
  const file = editor.open('a.c', SLOTS);
  await eventually(() => expect(editor.diagnostics(file.uri)).toMatchObject([
    { code: 'partial-fill', severity: 2, source: 'arraysmith', codeDescription: { href: expect.stringMatching(/docs\/rules\.md#partial-fill$/) } },
  ]));
  const actions = await file.actions('-1');
  expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'partial-fill' }] });
  expect(actions.some(({ edit }) => edit)).toBe(false);
  expect(titles(actions).slice(-2)).toEqual(['Suppress partial-fill here', 'Disable partial-fill in this file']);

  const resolved = await editor.request('codeAction/resolve', actions[0]);
  expect(resolved.edit.documentChanges[0].textDocument).toEqual({ uri: file.uri, version: 1 });
  await file.apply(resolved);
  await expect(editor.request('codeAction/resolve', actions[1])).rejects.toThrow(/has changed/);
  await eventually(() => expect(editor.codes(file.uri)).toEqual([]));
});

test('an edit of more than a mebibyte asks first', async () => {
  const editor = await startEditor();
  const file = editor.open('a.c', 'int a[200000] = {1, 2, ..., 200000};');
  const { edit } = await editor.request('codeAction/resolve', (await file.actions('...'))[0]);
  expect(edit.changeAnnotations[edit.documentChanges[0].edits[0].annotationId].needsConfirmation).toBe(true);
});

test('fix-all is listed only when asked for, and applies only what is safe', async () => {
  const file = (await startEditor()).open('a.c', `int a[3] = {1, 2, ..., 3};\n${SLOTS}int b[4] = {2, 4, ..., 8};\n`);
  expect((await file.actions('...')).map(({ kind }) => kind)).not.toContain('source.fixAll.arraysmith');
  const [fixAll, ...others] = await file.actions('int', ['source.fixAll']);
  expect(others).toEqual([]);
  await file.apply(fixAll);
  expect(file.text).toBe(`int a[3] = {1, 2, 3};\n${SLOTS}int b[4] = {2, 4, 6, 8};\n`);
  expect(await file.actions('int', ['source.fixAll'])).toEqual([]);
});

test('completion inside empty braces writes as many values as the array has', async () => {
  const file = (await startEditor()).open('a.c', 'unsigned char t[5] = {};\nvoid f(void) {}\n');
  expect(await file.ask('completion', { position: file.at(') {}', 3) })).toBeNull();
  const items = await file.ask('completion', { position: file.at('{}', 1) });
  expect(items.at(-1).command.command).toBe('arraysmith.generateValues');
  const { textEdit, additionalTextEdits } = await file.editor.request('completionItem/resolve', items.find(({ label }) => label === 'i * i'));
  file.edit([...additionalTextEdits, textEdit]);
  expect(file.text).toBe('/* arraysmith: i * i */\nunsigned char t[5] = {0, 1, 4, 9, 16};\nvoid f(void) {}\n');
});

test('inlay hints are off until they are turned on', async () => {
  const editor = await startEditor();
  const file = editor.open('a.c', 'int a[] = {1, 2, 3};');
  const hints = () => file.ask('inlayHint', { range: { start: file.at('int'), end: file.at(';') } });
  expect(await hints()).toEqual([]);
  editor.settings[''] = { inlayHints: true };
  editor.notify('workspace/didChangeConfiguration', { settings: null });
  expect(await hints()).toMatchObject([{ label: '3', position: file.at(']') }]);
});

test('the prompts get presets, a preview, styles and a versioned edit, or a reason', async () => {
  const editor = await startEditor();
  const file = editor.open('a.cpp', '// none here\nunsigned char t[4];');
  const { arrays: [{ array }] } = await editor.request('arraysmith/listArrays', { uri: file.uri, position: file.at('none') });
  const ask = (name, values) => editor.request(`arraysmith/${name}`, { array, values });
  expect((await ask('presets')).length).toBeGreaterThan(3);
  expect(await ask('preview', 'i * i')).toContain('0, 1, 4, 9');
  await expect(ask('preview', 'i * 100')).rejects.toMatchObject({ code: -32803, message: expect.stringContaining('300') });
  expect((await ask('styles', 'i * i')).map(({ style }) => style)).toContain('literal');
  const { version, edits } = await ask('generate', 'i * i');
  expect(version).toBe(1);
  file.edit(edits);
  expect(await editor.request('arraysmith/bytes', { array, start: 0, count: 4 })).toBe('00010409');
});

test('the inspector reaches an array of a header through its use', async () => {
  const editor = await startEditor({ files: { 't.h': '\nstatic const int t[3] = {5, 70000, 7};' } });
  const file = editor.open('a.c', '#include "t.h"\nint f(int i) { return t[i]; }');
  const { array } = await file.array('t[i]');
  const ask = (name, params) => editor.request(`arraysmith/${name}`, { array, ...params });
  expect(await ask('describe')).toMatchObject({ name: 't', dimensions: [3], location: { uri: editor.uri('t.h'), range: { start: { line: 1 } } } });
  expect(await ask('values', { start: 2, count: 9, radix: 'decimal' })).toEqual([[{ text: '7', state: 'written' }]]);
  expect(await ask('search', { query: '7', from: 0, backwards: false })).toBe(2);
  expect((await ask('locate', { index: 2 })).range.start).toEqual({ line: 1, character: 35 });
  expect((await ask('plot', { start: 0, count: 3, points: 9 })).values).toEqual([5, 70000, 7]);
  expect((await ask('compareTargets')).find(({ target }) => target === 'avr').layout.size).toBe(6);
  expect(await ask('export', { format: 'csv', radix: 'decimal' })).toContain('70000');
});

test('half-typed code and senseless requests leave the server and the other arrays working', async () => {
  const editor = await startEditor();
  const file = editor.open('a.cpp', 'int good[2] = {77, 78};\nint broken[ = {1, (;\ntemplate <class struct {');
  for (const text of ['broken', '(;', 'template', 'struct']) await Promise.all([file.hover(text), file.actions(text)]);
  expect(await editor.request('textDocument/hover', { textDocument: { uri: editor.uri('gone.c') }, position: { line: 9, character: 9 } })).toBeNull();
  await expect(editor.request('arraysmith/describe', {})).rejects.toMatchObject({ code: -32803 });
  expect(await file.hover('good')).toContain('78');
  await editor.request('shutdown');
  editor.notify('exit');
  expect(await once(editor.server, 'exit')).toEqual([0, null]);
});

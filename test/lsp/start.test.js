import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text as readAll } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { StreamMessageReader } from 'vscode-languageserver/node';
import { CLI, scratchFolder } from '../support/product.js';

function framed(message) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

test('hovers that come in one write with the first messages are right', async () => {
  const lines = ['enum { N = 2 + 1 };', 'int plain[2] = {40, 50};', 'int sums[N] = {N * 2, 7};', 'int again[N];'];
  const textDocument = { uri: pathToFileURL(scratchFolder().path('a.c')).href };
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
  onTestFinished(() => server.kill());
  const [hovers, logged] = [[], []];
  const answered = new Promise((resolve) => {
    new StreamMessageReader(server.stdout).listen(({ id, method, params, result }) => {
      if (method === 'window/logMessage') logged.push(params.message);
      if (id > 0 && !method) hovers[id - 1] = result?.contents.value ?? '';
      if (Object.keys(hovers).length === 3) resolve();
    });
  });
  server.stdin.write([
    { id: 0, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } },
    { method: 'initialized', params: {} },
    { method: 'textDocument/didOpen', params: { textDocument: { ...textDocument, languageId: 'c', version: 1, text: lines.join('\n') } } },
    ...[1, 2, 3].map((line) => ({ id: line, method: 'textDocument/hover', params: { textDocument, position: { line, character: 5 } } })),
  ].map(framed).join(''));
  await answered;
  server.stdin.end();
  expect(hovers).toEqual([expect.stringMatching(/40\W+50/), expect.stringMatching(/sums\[3\][^]*06 00 00 00 │ 07/), expect.stringContaining('again[3]')]);
  expect([logged, await readAll(server.stderr)]).toEqual([[], '']);
});

test("a request out of turn gets the protocol's error code, and a notification is dropped", async () => {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
  onTestFinished(() => server.kill());
  const waiting = new Map();
  new StreamMessageReader(server.stdout).listen(({ id, error, result }) => waiting.get(id)?.(error?.code ?? result));
  const notify = (method, params) => server.stdin.write(framed({ method, params }));
  const ask = (method, params) => new Promise((resolve) => {
    waiting.set(waiting.size + 1, resolve);
    server.stdin.write(framed({ id: waiting.size, method, params }));
  });
  const textDocument = { uri: 'untitled:a' };
  const open = () => notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'c', version: 1, text: 'int a[2];' } });
  const hover = () => ask('textDocument/hover', { textDocument, position: { line: 0, character: 4 } });
  const initialize = () => ask('initialize', { processId: null, rootUri: null, capabilities: {} });
  const [NOT_INITIALIZED, INVALID_REQUEST, NO_SUCH_METHOD] = [-32002, -32600, -32601];

  open();
  expect([await hover(), await ask('other'), await ask('shutdown')]).toEqual(Array(3).fill(NOT_INITIALIZED));
  expect(await initialize()).toHaveProperty('capabilities');
  expect([await hover(), await initialize(), await ask('other')]).toEqual([null, INVALID_REQUEST, NO_SUCH_METHOD]);
  open();
  expect(await hover()).toHaveProperty('contents');
  expect(await ask('shutdown')).toBeNull();
  expect([await hover(), await initialize(), await ask('shutdown')]).toEqual(Array(3).fill(INVALID_REQUEST));
  notify('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

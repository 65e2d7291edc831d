// Saves the bytecode of the functions that a short editing session runs, for the launcher to start from.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const EXAMPLES = path.resolve(import.meta.dirname, '../examples');

// Bytecode is only accepted under the V8 flags that it was saved with, and a new process has the default ones.
const SERVE_THEN_SAVE = `
  const { script } = require(process.argv[1]);
  process.on('exit', () => {
    require('node:v8').setFlagsFromString('--wasm-dynamic-tiering --wasm-tier-up');
    require('node:fs').writeFileSync(require('node:path').join(process.argv[1], '../program.cache'), script.createCachedData());
  });`;

async function editExamples(connection) {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(EXAMPLES).href, capabilities });
  connection.sendNotification('initialized', {});
  for (const name of fs.readdirSync(EXAMPLES).filter((each) => /\.c(pp)?$/.test(each))) {
    const [uri, text] = [pathToFileURL(path.join(EXAMPLES, name)).href, fs.readFileSync(path.join(EXAMPLES, name), 'utf8')];
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: path.extname(name).slice(1), version: 1, text },
    });
    for (const [line, content] of text.split('\n').entries()) {
      const position = { line, character: content.search(/\w+(\[| = )/) };
      if (position.character < 0) continue;
      await connection.sendRequest('textDocument/hover', { textDocument: { uri }, position });
      const contentChanges = [{ range: { start: position, end: position }, text: ' ' }];
      connection.sendNotification('textDocument/didChange', { textDocument: { uri, version: line + 2 }, contentChanges });
    }
  }
  await connection.sendRequest('shutdown');
  connection.sendNotification('exit');
}

export async function saveBytecode(launcher) {
  const server = spawn(process.execPath, ['--eval', SERVE_THEN_SAVE, launcher, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const [[status]] = await Promise.all([once(server, 'exit').finally(() => connection.dispose()), editExamples(connection)]);
  if (status !== 0) throw new Error(`The server that was built exited with ${status}.`);
}

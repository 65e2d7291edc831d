// Saves the bytecode of the functions that a short session runs, for the launcher to start from.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const EXAMPLES = path.resolve(import.meta.dirname, '../examples');

// The examples have no build settings and few headers, unlike most projects.
const PROJECT_SOURCE = `
#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#if defined(__has_builtin) && __has_builtin(__builtin_expect) && __has_attribute(unused) && __has_cpp_attribute(nodiscard)
#define LIKELY(x) __builtin_expect(!!(x), 1)
#endif
namespace tables {
constexpr std::array<unsigned char, 24> widths = {4, 4, 4, 4, 2, 2, 4, 4, 1, 1, 2, 1, 1, 1, 1, 2, 1, 1, 1, 1, 4, 4, 4, 4};
}
`;

// A part keeps the bytecode of the first run that loads it.
const RUN_THEN_SAVE = `
  const { scripts } = require(process.argv[1]);
  process.on('exit', () => {
    const fs = require('node:fs');
    for (const [file, script] of scripts) {
      if (!fs.existsSync(file + '.cache')) fs.writeFileSync(file + '.cache', script.createCachedData());
    }
  });`;

function writeProject(folder) {
  fs.cpSync(EXAMPLES, folder, { recursive: true });
  fs.mkdirSync(path.join(folder, 'project'));
  fs.writeFileSync(path.join(folder, 'project/tables.cpp'), PROJECT_SOURCE);
  const commands = [{ directory: '.', file: 'tables.cpp', command: 'clang++ -std=c++17 -I. -DNDEBUG -c tables.cpp' }];
  fs.writeFileSync(path.join(folder, 'project/compile_commands.json'), JSON.stringify(commands));
}

async function editFiles(connection, folder) {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  connection.sendNotification('initialized', {});
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => /\.c(pp)?$/.test(each))) {
    const [uri, text] = [pathToFileURL(path.join(folder, name)).href, fs.readFileSync(path.join(folder, name), 'utf8')];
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
    connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }
  await connection.sendRequest('shutdown');
  connection.sendNotification('exit');
}

export async function saveBytecode(launcher) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-'));
  const start = (args, stdio) => spawn(process.execPath, ['--eval', RUN_THEN_SAVE, launcher, ...args], { cwd: folder, stdio });
  try {
    writeProject(folder);
    const server = start(['lsp', '--stdio'], ['pipe', 'pipe', 'inherit']);
    const connection = createMessageConnection(server.stdout, server.stdin);
    connection.listen();
    const exit = once(server, 'exit').finally(() => connection.dispose());
    const [[status]] = await Promise.all([exit, editFiles(connection, folder)]);
    if (status !== 0) throw new Error(`The server that was built exited with ${status}.`);
    // 1 stands for findings.
    const [checkStatus] = await once(start(['check', 'slots.c'], 'ignore'), 'exit');
    if (checkStatus !== 0 && checkStatus !== 1) throw new Error(`The command line that was built exited with ${checkStatus}.`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

// dist/cli.js. The program comes in parts, so that a command loads only what it uses. The first run saves their bytecode for later ones.
import { closeSync, fstatSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import type * as Main from './main';

const args = process.argv.slice(2);
/** Bytecode suits one V8 alone, and holds only the functions that ran, which differ between the server and the commands. */
const SAVED = join(__dirname, 'program', 'bytecode', `${process.versions.v8}-${args[0] === 'lsp' ? 'server' : 'command'}`);

/** The parts that were compiled from their source, by name. */
const compiled = new Map<string, Script>();
const exportsByName = new Map<string, object>();
// Touching new memory costs more than reading a file, so one buffer serves all.
let buffer = Buffer.allocUnsafeSlow(1 << 21);

/** Valid until the next call. */
function read(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  const { size } = fstatSync(descriptor);
  if (size > buffer.length) buffer = Buffer.allocUnsafeSlow(size);
  let filled = 0;
  for (let count = 1; count > 0 && filled < size; filled += count) {
    count = readSync(descriptor, buffer, filled, size - filled, null);
  }
  closeSync(descriptor);
  return buffer.subarray(0, filled);
}

function savedBytecode(name: string): Buffer | undefined {
  try {
    return read(join(SAVED, name));
  } catch {
    return undefined;
  }
}

function saveBytecode(): void {
  try {
    for (const [name, script] of compiled) {
      const path = join(SAVED, name);
      mkdirSync(SAVED, { recursive: true });
      // Another process may be reading it.
      writeFileSync(`${path}.${process.pid}`, script.createCachedData());
      renameSync(`${path}.${process.pid}`, path);
    }
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}

/** The build makes each part one function, in ASCII. */
function run(name: string): object {
  const filename = join(__dirname, 'program', name);
  const source = read(filename).toString('latin1');
  const script = new Script(source, { filename, cachedData: savedBytecode(name) });
  if (script.cachedDataRejected !== false) compiled.set(name, script);
  const module = { exports: {} };
  script.runInThisContext()(load, module, module.exports, __dirname, __filename);
  // The exports are getters, and never change. A copy spares a call on each use.
  return { ...module.exports };
}

function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- one of Node's own modules
  if (!name.startsWith('./')) return require(name);
  if (!exportsByName.has(name)) exportsByName.set(name, run(name));
  return exportsByName.get(name);
}

if (isMainThread) process.on('exit', saveBytecode);
void (load('./main.js') as typeof Main).start(args, saveBytecode);

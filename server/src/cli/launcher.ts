// dist/cli.js. The program comes in parts, so that a command loads only what it uses, each with the bytecode that the build saved.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** By path. */
export const scripts = new Map<string, Script>();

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

/** The extension ships none, since VS Code has its own V8, which would ignore it. */
function bytecodeOf(path: string): Buffer | undefined {
  try {
    return read(`${path}.cache`);
  } catch {
    return undefined;
  }
}

/** The build makes each part one function, in ASCII. */
function run(name: string): object {
  const filename = join(__dirname, 'program', name);
  const source = read(filename).toString('latin1');
  const script = new Script(source, { filename, cachedData: bytecodeOf(filename) });
  scripts.set(filename, script);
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

load('./main.js');

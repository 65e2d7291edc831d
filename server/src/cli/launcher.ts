// dist/cli.js. Runs the bundled program with the bytecode that the build saved for it, which spares parsing it on each start.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, 'program.cache');
const [programBytes, cacheBytes] = [statSync(filename).size, statSync(cache, { throwIfNoEntry: false })?.size];

// Touching new memory costs more than reading the file, so one buffer serves both.
const buffer = Buffer.allocUnsafeSlow(Math.max(programBytes, cacheBytes ?? 0));

function read(path: string, size: number): Buffer {
  const descriptor = openSync(path, 'r');
  let filled = 0;
  for (let count = 1; count > 0 && filled < size; filled += count) count = readSync(descriptor, buffer, filled, size - filled, null);
  closeSync(descriptor);
  return buffer.subarray(0, filled);
}

// The build makes the program one function, in ASCII. V8 ignores bytecode from another version of itself.
const source = read(filename, programBytes).toString('latin1');
export const script = new Script(source, { filename, cachedData: cacheBytes ? read(cache, cacheBytes) : undefined });

script.runInThisContext()(require, __dirname, __filename);

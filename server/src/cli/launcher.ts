// dist/cli.js. Runs the bundled program with the bytecode that the build saved for it, which spares parsing it on each start.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, 'program.cache');

// The build makes the program one function, in ASCII. V8 ignores bytecode from another version of itself.
export const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

script.runInThisContext()(require, __dirname, __filename);

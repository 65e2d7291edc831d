// dist/cli.js. Runs the bundled program with the bytecode that the build saved for it, which spares parsing it on each start.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, 'program.cache');
// The build keeps the program to ASCII. V8 ignores bytecode from another version of itself.
const source = `(function (require, __dirname, __filename) {${readFileSync(filename, 'latin1')}\n})`;

export const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });

script.runInThisContext()(require, __dirname, __filename);

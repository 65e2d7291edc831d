// Real libraries, as vendored in npm packages, with a compile_commands.json and the bytes that clang emits for their arrays.
// They are downloaded into a cache outside the project on first use.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative } from 'node:path';
import { compiledArrays } from '../support/compiledArrays.js';
import { CLANG } from '../support/compilers.js';

const CACHE = join(homedir(), '.cache', 'arraysmith-corpus');
export const LIBRARIES = JSON.parse(readFileSync(new URL('corpus.json', import.meta.url), 'utf8'));

/** Returns `{ root, arrays }`. */
export function loadLibrary(name) {
  const library = LIBRARIES.find((each) => each.name === name);
  if (!library) throw new Error(`There is no library "${name}". Use ${LIBRARIES.map((each) => each.name).join(', ')}.`);
  const root = join(CACHE, name);
  if (!existsSync(join(root, 'truth.json'))) prepare(library, root);
  return { root, arrays: JSON.parse(readFileSync(join(root, 'truth.json'), 'utf8')) };
}

function prepare({ npm, sources, flags }, root) {
  if (!CLANG) throw new Error('This needs clang, or $CLANG.');
  mkdirSync(root, { recursive: true });
  const archive = execFileSync('npm', ['pack', '--silent', npm], { cwd: root, encoding: 'utf8' }).trim();
  execFileSync('tar', ['xzf', archive, '--strip-components=1'], { cwd: root });

  const commands = [];
  const byPlace = new Map();
  const ambiguous = new Set(); // Differs between translation units or template instances.
  for (const file of readdirSync(root, { recursive: true }).filter((path) => new RegExp(sources).test(path)).sort()) {
    const fileFlags = [file.endsWith('.c') ? '-std=gnu17' : '-std=gnu++17', ...flags];
    let arrays;
    try {
      arrays = compiledArrays(file, fileFlags, root);
    } catch {
      continue; // Written for another platform, or only meant to be included.
    }
    commands.push({ directory: root, file, arguments: [CLANG, ...fileFlags, '-c', file] });
    for (const array of arrays.filter((each) => each.file.startsWith(`${root}/`) && existsSync(each.file))) {
      const place = `${array.file}:${array.line}:${array.name}`;
      if (byPlace.has(place) && byPlace.get(place).bytes !== array.bytes) ambiguous.add(place);
      byPlace.set(place, { ...array, file: relative(root, array.file) });
    }
  }
  for (const place of ambiguous) byPlace.delete(place);
  writeFileSync(join(root, 'compile_commands.json'), JSON.stringify(commands, null, 1));
  writeFileSync(join(root, 'truth.json'), JSON.stringify([...byPlace.values()]));
}

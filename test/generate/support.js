import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { applyEdits } from '../../server/src/base/text';
import { generate, stylesFor } from '../../server/src/generate/generate';
import { CLANG, GCC, GXX } from '../support/compilers';
import { arrayNamed, openUnit } from '../support/unit';

export const HAS_COMPILERS = Boolean(CLANG && GCC && GXX);
const run = promisify(execFile);

export function open(source, { standard = 'gnu17', name = 't', file, flags = [], files } = {}) {
  const unit = openUnit(source, { name: file ?? (standard.includes('++') ? 'a.cpp' : 'a.c'), flags: [`-std=${standard}`, ...flags], files });
  return [unit, arrayNamed(unit, name)];
}

/** The text after the edit. `settings` also holds the options of `generate`. */
export function written(source, values, style, settings = {}) {
  return applyEdits(source, generate(...open(source, settings), values, style, settings).edits);
}

export function styleNames(source, values, settings = {}) {
  return stylesFor(...open(source, settings), values, settings).map(({ style }) => style);
}

/** Builds a program with gcc and with clang, with every warning an error, and gives what each build prints. `others` go beside it. */
export async function outputsOf(source, standard, { onlyCheck = false, others = {} } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'arraysmith-'));
  const isCpp = standard.includes('++');
  const file = join(folder, isCpp ? 'a.cpp' : 'a.c');
  const strict = [`-std=${standard}`, '-Wall', '-Wextra', '-Werror', ...(standard.startsWith('gnu') ? [] : ['-pedantic-errors'])];
  try {
    await writeFile(file, source);
    for (const [name, text] of Object.entries(others)) await writeFile(join(folder, name), text);
    const sources = [file, ...Object.keys(others).filter((name) => !name.endsWith('.h')).map((name) => join(folder, name))];
    const output = onlyCheck ? ['-fsyntax-only'] : ['-o', join(folder, 'a'), '-lm'];
    const outputs = [];
    for (const [compiler, ...mode] of isCpp ? [[GXX], [CLANG, '--driver-mode=g++']] : [[GCC], [CLANG]]) {
      await run(compiler, [...mode, ...strict, ...sources, ...output], { maxBuffer: 1 << 26 });
      outputs.push(onlyCheck ? '' : (await run(join(folder, 'a'))).stdout);
    }
    return outputs;
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** One program from many files that each define `void check_N(void)`, where N is the file's index. Each prints one line. */
export function batch(sources) {
  return `${sources.join('\n')}\nint main(void) {\n${sources.map((_, index) => `check_${index}(); puts("");`).join('\n')}\nreturn 0;\n}\n`;
}

/** The same choices on every run, unless `SEED` is set. */
export function randomFor(topic) {
  let state = [...topic].reduce((seed, letter) => Math.imul(seed, 31) + letter.charCodeAt(0), Number(process.env.SEED ?? 1));
  const between = (low, high) => low + Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * (high - low + 1));
  return { between, pick: (choices) => choices[between(0, choices.length - 1)] };
}

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import cSnippets from '../../snippets/c.json';
import cppSnippets from '../../snippets/cpp.json';
import sharedSnippets from '../../snippets/shared.json';
import { CLANG, GCC, GXX } from '../support/compilers.js';

const sixteen = (valueAt) => Array.from({ length: 16 }, (_, i) => valueAt(i));
const [zeros, minusOnes, ramp, squares] = [() => 0, () => -1, (i) => i + 1, (i) => i * i].map(sixteen);

/** What each snippet's defaults must give, and the oldest standard that its description allows. */
const EXPECTED = {
  'array-literal': { values: [1, 2, 3, 4] },
  'array-macro': { values: minusOnes },
  'array-loop': { values: minusOnes, local: true },
  'array-loop-2d': { values: sixteen((i) => i), local: true, element: 'table[n / 4][n % 4]' },
  'array-memset': { values: zeros, local: true },
  'array-first-use': { values: squares, element: 'table()[n]' },
  'array-gnu-range': { values: minusOnes, standard: 'gnu99' },
  'array-enum': { values: [10, 20], standard: 'c11' },
  'array-calloc': { values: zeros, local: true },
  'array-fill': { values: minusOnes, local: true, standard: 'c++11' },
  'array-iota': { values: ramp, local: true, standard: 'c++11' },
  'array-vector': { values: minusOnes },
  'array-valarray': { values: minusOnes },
  'array-new': { values: zeros, standard: 'c++11' },
  'array-lambda': { values: squares, standard: 'c++17' },
  'array-function': { values: squares, standard: 'c++17' },
  'array-pack': { values: ramp, standard: 'c++14' },
  'array-static-init': { values: ramp },
};

/** What inserting the snippet gives before anything is typed. A default may refer to earlier placeholders. */
function expandDefaults(body) {
  const defaults = new Map();
  const fillIn = (text) => text.replace(/\$(\d+)/g, (_, stop) => defaults.get(stop));
  return fillIn(body.join('\n').replace(/\$\{(\d+)(?::([^}]*)|\|([^,]*)[^}]*)\}/g, (_, stop, text, firstChoice) => {
    defaults.set(stop, fillIn(text ?? firstChoice));
    return defaults.get(stop);
  }));
}

/** Includes only the headers that the description asks for, so that it is tested too. */
function program({ prefix, description, body }) {
  const { values, local, element = 'table[n]' } = EXPECTED[prefix];
  const includes = ['<stdio.h>', ...(description.match(/<[\w.]+>/g) ?? [])].map((header) => `#include ${header}`);
  const code = expandDefaults(body);
  const print = `for (int n = 0; n < ${values.length}; ++n) printf("%d ", ${element});`;
  return [...includes, local ? '' : code, 'int main(void) {', local ? code : '', print, 'return 0;', '}', ''].join('\n');
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'snippets-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

describe.for([
  { name: 'gcc', command: GCC, language: 'c' },
  { name: 'clang', command: CLANG, language: 'c' },
  { name: 'g++', command: GXX, language: 'c++' },
  { name: 'clang++', command: CLANG, language: 'c++', flags: ['--driver-mode=g++'] },
])('with $name', ({ command, language, flags = [] }) => {
  const snippets = Object.values({ ...sharedSnippets, ...(language === 'c' ? cSnippets : cppSnippets) });

  test.skipIf(!command).for(snippets)('$prefix builds without warnings and holds its values', (snippet) => {
    const { values, standard = language === 'c' ? 'c99' : 'c++98' } = EXPECTED[snippet.prefix];
    const executable = path.join(folder, 'snippet');
    const strict = ['-Wall', '-Wextra', '-Werror', ...(standard.startsWith('gnu') ? [] : ['-pedantic'])];
    execFileSync(command, [...flags, `-std=${standard}`, ...strict, '-x', language, '-', '-o', executable], { input: program(snippet) });
    expect(execFileSync(executable, { encoding: 'utf8' }).trim().split(' ').map(Number)).toEqual(values);
  });
});

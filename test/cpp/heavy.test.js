// Tables that take many steps. They run in the built program, whose interpreter is many times faster than under vitest.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GXX } from '../support/compilers.js';
import { scratchFolder } from '../support/product.js';
import { bytesWhenRun } from '../support/runBytes.js';

function shown(source) {
  const { stdout } = scratchFolder({ 'a.cpp': source }).run('show --json --bytes --name table a.cpp -- -std=c++20');
  return JSON.parse(stdout).arrays[0];
}

test.skipIf(!GXX).each(['loops.cpp', 'sieve.cpp', 'sliders.cpp'])('%s fits the limits', (name) => {
  const source = readFileSync(new URL(`heavy/${name}`, import.meta.url), 'utf8');
  const { unknown, bytes } = shown(source);
  expect(unknown).toEqual([]);
  // Without `constexpr` the program computes the table when it starts, where no limit of the compiler's stops it.
  const running = source.replace('constexpr auto table', 'const auto table').replace(/constexpr (auto make)/, '$1');
  expect(bytes === bytesWhenRun(GXX, running, { flags: ['-std=c++20'], names: ['table'] }).table).toBe(true);
});

test('a loop that does nothing ends at the limit', () => {
  expect(shown('constexpr int f() { while (true); }\nint table[1] = {f()};').unknown).toEqual([expect.stringMatching(/limit of 1,000,000,000 steps/)]);
});

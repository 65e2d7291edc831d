// Tables that take many steps, checked against the compiled program.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GXX } from '../support/compilers.js';
import { bytesWhenRun } from '../support/runBytes.js';
import { arrayNamed, openUnit } from '../support/unit.js';

test.skipIf(!GXX).each(['sieve.cpp', 'sliders.cpp'])('%s fits the limits', { timeout: 120_000 }, (name) => {
  const source = readFileSync(new URL(`heavy/${name}`, import.meta.url), 'utf8');
  const options = { name, flags: ['-std=c++20'], names: ['table'] };
  const array = arrayNamed(openUnit(source, options), 'table');
  expect(array.unknown).toEqual([]);
  // Without `constexpr` the program computes the table when it starts, which no limit of the compiler's stops.
  const running = source.replace('constexpr auto table', 'const auto table').replace(/constexpr (auto make)/, '$1');
  expect(array.contents.hex() === bytesWhenRun(GXX, running, options).table).toBe(true);
});

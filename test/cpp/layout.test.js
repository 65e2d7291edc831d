import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compareWithClang } from '../support/clangBytes.js';
import { CLANG } from '../support/compilers.js';
import { numbers, openUnit } from '../support/unit.js';

const source = readFileSync(new URL('cases/layout.cpp', import.meta.url), 'utf8');

/** Read from clang's intermediate code, since an object file for Windows or macOS is no ELF. */
function factsFromClang(flags) {
  const code = execFileSync(CLANG, [...flags, '-w', '-xc++', '-S', '-emit-llvm', '-o', '-', '-'], { input: source, encoding: 'utf8' });
  const arrays = [...code.matchAll(/^@"?\??(\w+_facts)[^\n]*\] \[(.*)\]/gm)];
  return Object.fromEntries(arrays.map(([, name, values]) => [name, values.split(',').map((each) => Number(each.split(' ').at(-1)))]));
}

describe.skipIf(!CLANG)('classes', () => {
  it.each([
    'x86_64-linux-gnu', 'i386-linux-gnu', 'aarch64-apple-macos', 'x86_64-apple-macos', 'thumbv7em-none-eabi', 'avr', 'x86_64-windows-gnu',
    'wasm32', 'x86_64-windows-msvc', 'i386-windows-msvc',
  ])('are laid out as clang lays them out on %s', (target) => {
    const flags = ['-std=c++20', `--target=${target}`];
    const ours = openUnit(source, { name: 'a.cpp', flags }).arrays().filter(({ name }) => name.endsWith('_facts'));
    expect(Object.fromEntries(ours.map((array) => [array.name, numbers(array)]))).toEqual(factsFromClang(flags));
  });

  it.each(['i386-linux-gnu', 'thumbv7em-none-eabi', 'powerpc-linux-gnu'])('have the pointers to members that clang gives them on %s', (target) => {
    const { differences, compared } = compareWithClang(`
      struct First { long a; };
      struct Second { char b, c; void run(); };
      struct Both : First, Second { void own(); };
      char Both::*fields[3] = {&Second::c, nullptr};
      void (Both::*methods[3])() = {&Second::run, &Both::own};
      struct Dynamic { virtual void f(); int x = 1; };
      struct Twice : Dynamic { struct Other { virtual void g(); } other; };
      Twice objects[2];`, { name: 'a.cpp', flags: ['-std=c++20', `--target=${target}`] });
    expect({ differences, compared }).toEqual({ differences: [], compared: 3 });
  });
});

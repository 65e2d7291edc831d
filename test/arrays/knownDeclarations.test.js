import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Unit } from '../../server/src/arrays/unit';
import { Workspace } from '../../server/src/project/workspace';
import { KnownDeclaration, KnownDeclarations } from '../../server/src/syntax/knownDeclarations';
import { memoryHost } from '../support/memoryHost';

/** Opens each main file in turn, with and without what the earlier ones have parsed. */
function openInTurn(files, mains, flags) {
  const host = memoryHost(files);
  const workspace = new Workspace(host, { roots: ['/src'] });
  const knownDeclarations = new KnownDeclarations();
  return mains.map((path) => [{ knownDeclarations }, {}].map((options) => Unit.open(path, workspace.configurationFor(path, { flags }), host, options)));
}

const allIn = (declarations) => declarations.flatMap((each) => (each.kind === 'namespace' ? allIn(each.members) : each));
const bytesOf = (unit) => Object.fromEntries(unit.arrays().map(({ name, contents }) => [name, contents?.hex(0, 4096)]));

test.each([
  ['../cpp/cases/language.cpp', 'cpp', '-std=c++20'], ['../cpp/cases/modern.cpp', 'cpp', '-std=c++20'],
  ['../cpp/cases/tables.cpp', 'cpp', '-std=c++20'], ['../cases/layouts.c', 'c', '-std=gnu17'],
])('%s as a header gives the same values where an earlier unit has parsed it', (name, extension, standard) => {
  const header = readFileSync(new URL(name, import.meta.url), 'utf8');
  const main = `/src/a.${extension}`;
  const [[, alone]] = openInTurn({ [main]: header }, [main], [standard]);
  const tables = alone.arrays().filter(({ storage, variable, isInTemplate }) => storage === 'static' && variable.role === 'global' && !isInTemplate);
  const uses = tables.map(({ qualifiedName: table }, at) => `unsigned long size${at}[] = {sizeof ${table}}; __typeof__(${table}[0]) first${at}[] = {${table}[0]};`);
  const [, , [known, fresh]] = openInTurn({ '/src/a.h': header, [main]: `#include "a.h"\n${uses.join('\n')}` }, [main, main, main], [standard]);
  expect(allIn(known.tree.declarations).filter((each) => each instanceof KnownDeclaration).length).toBeGreaterThan(10);
  expect(Object.values(bytesOf(fresh)).filter(Boolean).length).toBeGreaterThan(10);
  expect(bytesOf(known)).toEqual(bytesOf(fresh));
});

test('a declaration adds its names also where the earlier unit knew them already', () => {
  const files = {
    '/src/box.h': 'template <int N> struct Box { static constexpr int size = N, twice = 2 * N; };',
    '/src/first.cpp': 'template <int N> struct Box;\n#include "box.h"\nint a[] = {1};',
    '/src/second.cpp': '#include "box.h"\nint a[] = {Box<3>::size, Box<4>{}.twice};',
  };
  const [, [known]] = openInTurn(files, ['/src/first.cpp', '/src/second.cpp'], []);
  expect(known.tree.declarations.at(-2)).toBeInstanceOf(KnownDeclaration);
  expect(known.tree.names.roles.has('Box')).toBe(true);
  expect(bytesOf(known)).toEqual({ a: '0300000008000000' });
});

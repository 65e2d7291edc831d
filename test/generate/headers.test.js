import { expect, test } from 'vitest';
import { HAS_COMPILERS, outputsOf, styleNames, written } from './support';

const HEADERS = [
  { text: 'static const int t@[3] = {0};', use: 't@' },
  { text: 'const int t@[3] = {0};', use: 't@' },
  { text: 'inline constexpr int t@[3] = {};', use: 't@' },
  { text: 'struct S@ { static const int N = 3; static int t@[N]; };', use: 'S@::t@' },
  { text: 'template <int N> struct S@ { static int t@[N]; };', use: 'S@<3>::t@' },
  { text: 'inline const int *get@() {\n    static const int t@[3] = {0};\n    return t@;\n}', use: 'get@()' },
  // The header declares it with a private length, and one source file defines it.
  {
    text: 'namespace n@ { class S { enum { N = 3 }; typedef int Cell; public: static const Cell t@[N]; }; }',
    definition: 'const int n@::S::t@[N] = {0};', use: 'n@::S::t@', offers: ['lambda', 'function', 'pack'],
  },
];

test.skipIf(!HAS_COMPILERS)('two source files that include a generated header link, and see the same values', async () => {
  const programs = [];
  for (const { text, definition, use, offers = ['lambda', 'pack'] } of HEADERS) {
    const editOf = (id) => {
      const [header, source] = [text, definition ?? ''].map((each) => `${each.replaceAll('@', `_${id}`)}\n`);
      const place = definition ? { files: { 'table.h': header } } : { file: 'table.hpp' };
      return { header, edited: definition ? `#include "table.h"\n${source}` : header, settings: { standard: 'c++17', name: `t_${id}`, ...place } };
    };
    const styles = styleNames(editOf(0).edited, '1..', editOf(0).settings);
    expect(styles).toEqual(expect.arrayContaining(offers));
    for (const style of styles) {
      const id = programs.length;
      const { header, edited, settings } = editOf(id);
      const result = written(edited, '1..', style, settings);
      programs.push({ header: definition ? header : result, source: definition ? result : '', use: use.replaceAll('@', `_${id}`) });
    }
  }
  const printer = (name) => `#include "table.h"\n#include <stdio.h>\nvoid ${name}() {\n${
    programs.map(({ use }) => `{ const int *p = ${use}; printf("%d%d%d ", p[0], p[1], p[2]); }`).join('\n')}\n}\n`;
  const others = { 'table.h': `#pragma once\n${programs.map(({ header }) => header).join('')}`, 'b.cpp': printer('second') };
  const main = `${printer('first')}${programs.map(({ source }) => source).join('')}void second();\nint main() { first(); second(); }\n`;
  const expected = '123 '.repeat(2 * programs.length);
  expect(await outputsOf(main, 'c++17', { others })).toEqual([expected, expected]);
}, 120_000);

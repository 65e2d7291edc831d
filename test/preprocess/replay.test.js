import { expect, test } from 'vitest';
import { preprocess } from '../../server/src/preprocess/preprocess';
import { Recordings } from '../../server/src/preprocess/replay/recording';
import { Workspace } from '../../server/src/project/workspace';
import { memoryHost } from '../support/memoryHost';

const HEADERS = {
  '/src/size.h': '#ifndef SIZE_H\n#define SIZE_H\n#ifndef N\n#define N 4\n#endif\n#define TWICE(x) x, x\n#endif\n',
  '/src/table.h': '#pragma once\n#include "size.h"\n#include <stdint.h>\nuint8_t t[N] = {TWICE(first)};\n#undef TWICE\n',
  '/src/again.h': 'int ENTRY = __COUNTER__ + __INCLUDE_LEVEL__;\n',
  '/src/counted.h': 'int c = __COUNTER__;\n',
  '/src/packed.h': '#pragma pack(push, 1)\nstruct p { char a; int b; };\n#pragma pack(pop)\n#pragma pack(2)\n',
  '/src/vendor.h': '#include "absent.h"\n#ifdef BIG\n#define N 64\n#endif\n#include "table.h"\n',
  '/src/saved.h': '#pragma push_macro("N")\n#undef N\nint N;\n#pragma pop_macro("N")\n',
  '/src/empty.h': '',
};
const LINES = [
  ...Object.keys(HEADERS).map((path) => `#include "${path.slice(5)}"`),
  '#include <string.h>', '#define N 9', '#undef N', '#define first 7', '#undef SIZE_H', '#define ENTRY e', '#pragma pack(4)', 'int own[N] = {TWICE(1)};',
];

function described(stream) {
  const place = (found) => found && [found.file.path, found.start, found.end];
  const tokens = Array.from({ length: stream.count }, (_, token) => [stream.ids[token], place(stream.siteOf(token)), place(stream.writtenAt(token)), stream.packAt(token)].join());
  const macros = ['N', 'TWICE', 'SIZE_H'].map((name) => place(stream.macroAt(name, stream.main.text.length)?.place));
  const { doubts, missingHeaders, includes, mainSpans, standardIncludes, dependencies } = stream;
  return { tokens, macros, doubts, missingHeaders, includes, mainSpans, standardIncludes, dependencies };
}

test('a unit that takes headers over from earlier ones is what it would be without them', () => {
  let seed = 7;
  const pick = () => LINES[(seed = (seed * 48271) % 2147483647) % LINES.length];
  const sources = Object.fromEntries(Array.from({ length: 150 }, (_, at) => [`/src/${at}.c`, `${Array.from({ length: 5 }, pick).join('\n')}\n`]));
  const host = memoryHost({ ...HEADERS, ...sources });
  const workspace = new Workspace(host, { roots: ['/src'] });
  const recordings = new Recordings();
  let replayed = 0;
  const find = recordings.find.bind(recordings);
  recordings.find = (...question) => {
    const found = find(...question);
    replayed += Number(found !== undefined);
    return found;
  };
  for (const path of [...Object.keys(sources), ...Object.keys(HEADERS)]) {
    const configuration = workspace.configurationFor(path, { flags: path.endsWith('7.c') ? ['-include', '/src/size.h'] : [] });
    expect(described(preprocess(path, configuration, host, { recordings })), path).toEqual(described(preprocess(path, configuration, host)));
  }
  expect(replayed).toBeGreaterThan(150);
});

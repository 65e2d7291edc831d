import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { lexOnly } from '../../server/src/preprocess/lexOnly';
import { CLANG, GCC } from '../support/compilers';
import { configurationOf, spellings, streamOf } from './support';

const CASES = path.join(import.meta.dirname, 'cases');
const USUAL = { '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#', '%:%:': '##' };
const USUAL_CPP = { ...USUAL, and: '&&', not: '!', bitor: '|', xor_eq: '^=' };
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-'))).replaceAll('\\', '/');
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Writes the files, and expects the compiler's tokens from the first of them. */
function expectAgreement(texts, flags, compiler = CLANG) {
  const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [`${folder}/${name}`, text]));
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  const [main] = Object.keys(files);
  const { dialect } = configurationOf(flags, undefined, compiler);
  const printed = execFileSync(compiler, ['-E', '-P', '-w', '-x', dialect.language, ...flags, main], { encoding: 'utf8' });
  const usual = new Map(Object.entries(dialect.language === 'c' ? USUAL : USUAL_CPP));
  const expected = Array.from(lexOnly(printed.replace(/^\s*#\s*pragma.*/gm, ''), { dialect }), ({ text }) => usual.get(text) ?? text);
  const stream = streamOf(files, { flags, compiler, path: main });
  const statements = (tokens) => tokens.join(' ').split(' ; ');
  expect(statements(spellings(stream))).toEqual(statements(expected));
  expect(stream.doubts).toEqual([]);
}

const caseText = (name) => fs.readFileSync(path.join(CASES, name), 'utf8');

describe.skipIf(!CLANG)('the tokens are those of clang -E', () => {
  test.each(['gnu89', 'c99', 'gnu17', 'c23', 'c++98', 'gnu++17', 'c++23'])('macros in %s', (standard) => {
    expectAgreement({ 'main.c': caseText('macros.txt') }, [`-std=${standard}`]);
  });

  test.each(['gnu17', 'c23', 'c++20'])('conditions in %s', (standard) => {
    expectAgreement({ 'main.c': caseText('conditions.txt') }, [`-std=${standard}`]);
  });

  test.each(['\n', '\r\n'])('splices and comments with line end %j', (lineEnd) => {
    expectAgreement({ 'main.c': caseText('lexing.txt').replaceAll('\n', lineEnd) }, ['-std=gnu17']);
  });

  test('trigraphs', () => {
    expectAgreement({ 'main.c': '??=define A(x) x??(1??) ??/\n ??!??! "??/n"\nA(b) ??< ??- ??>' }, ['-std=c11']);
  });

  test('C++ tokens', () => {
    const text = `#define S(x) #x\n#define M 1\nR"x(M\n#define M 2\n)")x" M u8'a' 1'000'000 "a"_M a<::b> a<=>b a->*b;
      a and not b bitor c xor_eq S(and) S(R"(\\")");\n#if 1 and not 0\nyes\n#endif\n`;
    expectAgreement({ 'main.c': text }, ['-std=c++20']);
  });

  test('includes', () => {
    expectAgreement({
      'main.c': caseText('includes.txt'),
      'list.def': 'X(a) X(b) __INCLUDE_LEVEL__ __LINE__',
      'once.h': '#pragma once\nonce;\n',
      'guard.h': '// guard\n#if !defined(GUARD)\n#define GUARD\nguard;\n#endif\n',
      'loose.h': '#ifndef LOOSE\n#define LOOSE\n#endif\nloose;\n',
      'else.h': '#ifndef ELSE\n#define ELSE\nfirst;\n#else\nsecond;\n#endif\n',
      'forced.h': '#define FORCED forced\n',
      'a/next.h': 'a;\n#if __has_include_next(<next.h>)\n#include_next <next.h>\n#endif\n',
      'b/next.h': 'b;\n#if __has_include_next(<next.h>)\nwrong;\n#endif\n#include "beside.h"\n',
      'b/beside.h': 'beside;\n',
      'q/quoted.h': 'quoted;\n',
    }, [`-I${folder}/a`, `-I${folder}/b`, '-iquote', `${folder}/q`, '-include', `${folder}/forced.h`]);
  });
});

describe.skipIf(!GCC)('the tokens are those of gcc -E', () => {
  test('macros', () => expectAgreement({ 'main.c': caseText('macros.txt') }, ['-std=gnu17'], GCC));
});

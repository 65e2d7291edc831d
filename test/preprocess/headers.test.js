import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtinHeader, fallbackHeader } from '../../server/src/preprocess/headers';
import { preprocess } from '../../server/src/preprocess/preprocess';
import { DiskHost } from '../../server/src/system/diskHost';
import { TARGET_CHOICES } from '../../server/src/targets/triples';
import { CLANG, GCC } from '../support/compilers';
import { compile } from '../targets/compilerFacts';
import { configurationOf, MAIN, streamOf, textOf } from './support';

const FREESTANDING = ['float', 'limits', 'stdbool', 'stddef', 'stdint'];
const HOSTED = 'ctype errno inttypes math signal stdio stdlib string strings sys/types time uchar unistd wchar'.split(' ');
/** Not constants, or ones that depend on what is installed. */
const INCOMPARABLE = /^(_|NULL|NAN|SIG_|errno|bool|FLT_ROUNDS|MB_LEN_MAX|PRI|SCN)/;
/** These name a struct of ours, which the compiler cannot take for its own. */
const OWN_TYPES = /struct|FILE|div_t|mbstate_t|[{}]/;

/** The compiler's complaints when our constants and declarations stand beside those of its own headers. */
function disagreements(compiler, names, flags) {
  const configuration = configurationOf(flags, undefined, compiler);
  const includes = names.map((name) => `#include <${name}.h>\n`).join('');
  const stream = streamOf(includes, { flags, compiler });
  const texts = names.map((name) => builtinHeader(`${name}.h`, configuration) ?? fallbackHeader(`${name}.h`, configuration)).join('\n');
  const constants = [...texts.matchAll(/^#define (\w+)( |\(value\))/gm)]
    .filter(([, name]) => !INCOMPARABLE.test(name) && stream.macroAt(name, includes.length))
    .map(([, name, rest]) => (rest === ' ' ? name : `${name}(1)`));
  const claims = constants.map((name) => {
    const ours = textOf(stream, stream.scratch(name, includes.length));
    return `_Static_assert(${name} == (${ours}) && _Generic(+${name}, __typeof__(+(${ours})): 1, default: 0), "${name}");`;
  });
  const declarations = textOf(stream).replace(/\{[^}]*\}/g, '{}').split(';').filter((declaration) => !OWN_TYPES.test(declaration));
  expect(Math.min(claims.length, declarations.length)).toBeGreaterThan(20);
  const undefine = declarations.flatMap((declaration) => declaration.match(/\w+(?= \()/) ?? []).map((name) => `#undef ${name}\n`).join('');
  const source = `${includes}${claims.join('\n')}\n${undefine}${declarations.join(';\n')}`;
  return [...stream.doubts, ...compile(compiler, [...flags, '-w', '-fsyntax-only', '-xc'], source).errors];
}

describe.skipIf(!CLANG)('the built-in headers agree with those of clang', () => {
  test.each(TARGET_CHOICES.map(({ name }) => name))('%s', (target) => {
    expect(disagreements(CLANG, FREESTANDING, [`--target=${target}`, '-ffreestanding', '-nostdlibinc', '-std=gnu2x'])).toEqual([]);
  });
});

describe.skipIf(!GCC || process.platform !== 'linux' || process.arch !== 'x64')('the built-in headers agree with GCC and its C library', () => {
  test('without the library', () => expect(disagreements(GCC, FREESTANDING, ['-ffreestanding'])).toEqual([]));
  test('with it', () => expect(disagreements(GCC, [...FREESTANDING, ...HOSTED], [])).toEqual([]));
});

test.skipIf(!GCC || !existsSync('/usr/include/gnu-versions.h')).each([['-std=c99'], ['-std=gnu17', '-D_GNU_SOURCE']])(
  'with %s, glibc\'s <math.h> declares what it does for GCC, but for reserved names and _FloatN',
  (...flags) => {
    const prototypes = (text) => text.replace(/\s+/g, '').split(';')
      .map((declaration) => /extern.*?\)/.exec(declaration)?.[0])
      .filter((prototype) => prototype && !/_Float|^[^(]*__/.test(prototype));
    const [host, source] = [new DiskHost(), '#include <math.h>\n'];
    host.setOverlay(MAIN, source);
    const ours = prototypes(textOf(preprocess(MAIN, configurationOf(flags, host, GCC), host)));
    expect(ours).toContain('externfloatsinf(float__x)');
    expect(ours).toEqual(prototypes(execFileSync(GCC, [...flags, '-E', '-P', '-xc', '-'], { input: source, encoding: 'utf8' })));
  },
);

test.each([
  [['-std=c11'], 'assert.h iso646.h stdalign.h stdarg.h stdatomic.h stdnoreturn.h immintrin.h'],
  [['-std=c++20'], 'bits/stdc++.h cstdint cassert cfenv array'],
  [['--target=avr', '-std=c++11'], 'Arduino.h'],
  [['--target=aarch64-linux'], 'arm_neon.h'],
])('with %j and no C library, %s are whole', (flags, names) => {
  const stream = streamOf(names.split(' ').map((name) => `#include <${name}>\n`).join(''), { flags });
  expect(stream.doubts).toEqual([]);
  expect(stream.count).toBeGreaterThan(100);
});

test('a user\'s macros do not reach the model of the C++ library', () => {
  const modelAfter = (macros) => textOf(streamOf(`${macros}#include <array>`, { flags: ['-std=c++17'] }));
  expect(modelAfter('#define size 1\n#define min(a, b) a\n')).toBe(modelAfter(''));
});

// Compilers judge the literals and the code: each must build without a warning and give the sequence's values.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Refusal } from '../../server/src/base/refusal';
import { resolveSequence } from '../../server/src/sequences/resolve';
import { CLANG, GCC } from '../support/compilers';
import { contextFor, DECLARATIONS, times } from './support';

const CASES = [
  ['int[8]', 'i * i + 10'], ['int[N]', '(i - n) / 2'], ['int[8]', '10, 8, ..., -4'], ['int[8]', '(i - UNSIGNED_TEN) / 3'],
  ['uint64_t[64]', '1 << i'], ['uint64_t[64]', '(1 << i) - 1'], ['uint32_t[32]', '1, 2, 4, ...'], ['int64_t[30]', '1, -3, 9, ...'],
  ['int64_t[63]', '-1 << i'], ['int64_t[2]', 'min'], ['int64_t[2]', '-9223372036854775807 - 1 + i'], ['int32_t[2]', '-0x80000000 + i'],
  ['uint32_t[9]', 'i * 2654435761 & 0xffffffff'], ['uint64_t[9]', 'i * 0x9E3779B97F4A7C15'], ['uint64_t[3]', '~0u - i'],
  ['int32_t[300]', 'i * i * i'], ['uint8_t[9]', '~i & 0xff'], ['int8_t[9]', '(int8_t)(i * 77)'], ['char[26]', "'a'..'z'"],
  ['bool[6]', 'i % 3 == 0'], ['int[6]', 'i < 0 || i >= 4 && !(i & 1)'], ['int[6]', 'abs(i - 3) + min(i, 2) + clamp(i, GREEN, BLUE)'],
  ['Color[3]', 'RED..BLUE'], ['Color[5]', 'cycle(BLUE, RED)'], ['uint8_t[7]', 'cycle(1, 2, 3)'], ['int16_t[2][5]', 'cycle(5, NO_OWNER, 9, 300)'],
  ['int[7]', 'cycle(-1..-3)'], ['int[3][N]', '1..'], ['int[3][4]', 'i == j ? 0 : max'], ['int[5]', 'SQUARE(i - 2)'],
  ['uint8_t[256]', 'popcount(i)'], ['uint8_t[256]', 'bitreverse(i, 8)'], ['int[16]', 'i > 2 ? popcount(bitreverse(i, 4) + 1) : 0'],
  ['uint32_t[256]', 'crc(CRC-32/ISO-HDLC)'], ['uint32_t[2][256]', 'crc(CRC-32/MPEG-2)'], ['uint16_t[16]', 'crc(CRC-16/XMODEM)'],
  ['uint8_t[256]', 'crc(CRC-7/MMC)'], ['uint64_t[16]', 'crc(CRC-64/ECMA-182)'], ['int8_t[128]', 'index_of("0123456789abcdef+", -1)'],
  ['int[20]', 'random(7, -5, 5)'], ['uint64_t[4]', 'random(7, min, max)'], ['float[8]', 'random(7, -1, 1)'],
  ['int16_t[N]', 'sine(1000, 0)'], ['uint8_t[64]', 'gamma(2.2, 255)'], ['int[9]', 'round((i - 4) * 0.5)'], ['int[9]', 'floor(sqrt(i)) % 2'],
  ['float[11]', '0, 0.1, ..., 1'], ['double[11]', '0, 0.1, ..., 1'], ['double[9]', 'i * GAIN'], ['double[N]', '(double)i / n'],
  ['float[2]', 'max'], ['float[3]', '16777217 + i'], ['double[2][2]', 'i == j ? 0 : inf'], ['int[8]', 'NO_OWNER'],
];

const leaf = fc.constantFrom(...'i i i 0 1 2 7 -3 255 40000 100000 0x80000000 5000000000 3u N UNSIGNED_TEN'.split(' '));
const operator = fc.constantFrom(...'+ - * + - * / % << >> & | ^ < >='.split(' '));
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    leaf,
    { weight: 6, arbitrary: fc.tuple(tie('formula'), operator, tie('formula')).map((parts) => `(${parts.join(' ')})`) },
    fc.tuple(fc.constantFrom('-', '~', 'abs', 'popcount', '(uint8_t)'), tie('formula')).map(([head, operand]) => `${head}(${operand})`),
    fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => `(i < 3 ? ${a} : ${b})`),
  ),
}));
const RANDOM = fc.sample(formula, { seed: 1, numRuns: 250 }).map((spec) => ['int64_t[6]', `${spec} + i`]);

const scratch = mkdtempSync(join(tmpdir(), 'sequences-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Undefined where the values or their code are refused. */
function written([type, spec], id, { standard, triple, ...request }) {
  const context = contextFor(type, standard, triple);
  try {
    const sequence = resolveSequence(spec, context);
    const code = sequence.code({ indices: ['i', 'j'], freshName: (name) => `${name}_${id}`, ...request });
    const parameters = code.usesIndex.map((_, at) => `${request.indexType} ${'ij'[at]}`).join(', ');
    const uses = request.expressionOnly ? '' : code.usesIndex.map((_, at) => `(void)${'ij'[at]};`).join(' ');
    const result = context.dialect.language === 'c++' && context.dialect.year >= 2011 ? `{${code.expression}}` : code.expression;
    const isConstant = context.dialect.language === 'c++' && code.constexprSince <= context.dialect.year;
    const { spelling } = context.element;
    const row = sequence.dimensions[1]?.length;
    const radixes = [undefined, 'hex', 'character', 'octal'];
    const literals = times(sequence.count, (at) => sequence.literalAt(at, radixes[at % 4]));
    const source = `${code.helpers.flat().join('\n')}
      static ${isConstant ? 'constexpr' : ''} ${spelling} f${id}(${parameters}) { ${code.statements.join('\n')} ${uses} return ${result}; }
      static ${isConstant ? 'constexpr' : 'const'} ${spelling} t${id}[] = {${literals}};`;
    const call = (index) => `f${id}(${row ? `${index} / ${row}, ${index} % ${row}` : index})`;
    return { sequence, source, call, id, spec, includes: [...sequence.includes, ...code.includes] };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function program(parts, body) {
  const includes = new Set(['stddef.h', 'stdint.h', 'stdbool.h', ...parts.flatMap((part) => part.includes)]);
  return [...[...includes].map((name) => `#include <${name}>`), DECLARATIONS, ...parts.map(({ source }) => source), body].join('\n');
}

function build(compiler, standard, source, ...flags) {
  const file = join(scratch, standard.includes('++') ? 'case.cpp' : 'case.c');
  writeFileSync(file, source);
  const strict = ['-Wall', '-Wextra', '-Werror', '-pedantic-errors', '-Wno-unused-parameter'];
  // A random formula can compare or mask to no purpose, which is the formula's doing and not the code's.
  const lenient = ['-Wno-tautological-compare', ...(compiler === CLANG ? ['-Wno-xor-used-as-pow', '-Wno-braced-scalar-init'] : [])];
  const { status, stderr } = spawnSync(compiler, [`-std=${standard}`, ...strict, ...lenient, file, ...flags], { encoding: 'utf8' });
  expect(status, stderr.slice(0, 3000)).toBe(0);
}

test.skipIf(!GCC || !CLANG).each([
  { compiler: GCC, standard: 'c89', indexType: 'int' },
  { compiler: CLANG, standard: 'c11', indexType: 'size_t' },
  { compiler: GCC, standard: 'c++11', indexType: 'size_t', expressionOnly: true },
  { compiler: CLANG, standard: 'c++20', indexType: 'int' },
])('$standard with $indexType indices prints the same values', ({ compiler, ...options }) => {
  const cases = CASES.filter(([type]) => !(type.startsWith('bool') && options.standard === 'c89'));
  const parts = [...cases, ...RANDOM].map((each, id) => written(each, id, options));
  expect(cases.filter((_, id) => !parts[id])).toEqual([]);
  const kept = parts.filter(Boolean);
  expect(kept.length).toBeGreaterThan(200);
  const loops = kept.map(({ sequence, call, id }) => {
    const first = sequence.valueAt(0);
    const print = typeof first === 'number' ? `printf("%.17g ", (double)t${id}[k])` : `printf("%lu ", (unsigned long)t${id}[k])`;
    return `for (k = 0; k < ${sequence.count}; k++) { if (${call('k')} == t${id}[k]) ${print}; else printf("differs "); } puts("");`;
  });
  const executable = join(scratch, 'case');
  const main = `#include <stdio.h>\nint main(void) { int k;\n${loops.join('\n')}\nreturn 0; }\n`;
  build(compiler, options.standard, program(kept, main), '-o', executable, '-lm');
  const lines = spawnSync(executable, { encoding: 'utf8' }).stdout.split('\n');
  kept.forEach(({ sequence, spec, source }, at) => {
    const values = times(sequence.count, sequence.valueAt);
    const printed = lines[at].trim().split(' ').map((text) => (typeof values[0] === 'number' ? Number(text.replace('inf', 'Infinity')) : text));
    const expected = values.map((value) => (typeof value === 'number' ? value : String(BigInt.asUintN(64, value))));
    expect(printed, `${spec}\n${source}`).toEqual(expected);
  });
});

test.skipIf(!CLANG)('code for a template suits short and long instantiations', () => {
  const specs = ['1..length', 'length..1', 'i * i % 7', '(i - n) / 2', 'popcount(i)', 'cycle(-1..-3)', 'n - 1'];
  const checks = specs.flatMap((spec, id) => ['int', 'size_t'].flatMap((indexType) => {
    const request = { indices: ['i'], indexType, freshName: (name) => name };
    const { statements, expression } = resolveSequence(spec, contextFor('int[length]')).code(request);
    const name = `${indexType}${id}`;
    const asserts = [3, 100_000].flatMap((length) => {
      const { valueAt } = resolveSequence(spec.replace('length', length), contextFor(`int[${length}]`));
      return [0, 1, length - 1].map((index) => `static_assert(${name}<${length}>(${index}) == ${valueAt(index)});`);
    });
    return [`template <int length> constexpr int ${name}(${indexType} i) { ${statements.join('')} return {${expression}}; }`, ...asserts];
  }));
  build(CLANG, 'c++17', program([], checks.join('\n')), '-fsyntax-only');
});

test.skipIf(!CLANG)('nothing overflows a 16-bit int', () => {
  const isPortable = ([type, spec]) => /^u?int\d/.test(type) && !/[A-Z]{4}|\bN\b/.test(spec.replace(/0x\w+|CRC-\S+/g, ''));
  const options = { standard: 'c++14', triple: 'avr', indexType: 'int' };
  const parts = [...CASES, ...RANDOM].filter(isPortable).map((each, id) => written(each, id, options)).filter(Boolean);
  expect(parts.length).toBeGreaterThan(100);
  const checks = parts.map(({ sequence, call, id }) => `
    constexpr bool same${id}() { for (int k = 0; k < ${sequence.count}; k++) if (${call('k')} != t${id}[k]) return false; return true; }
    static_assert(same${id}(), "");`);
  build(CLANG, 'c++14', program(parts, checks.join('')), '--target=avr', '-ffreestanding', '-nostdlibinc', '-fsyntax-only', '-Wno-avr-rtlib-linking-quirks');
});

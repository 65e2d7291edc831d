import { spawnSync } from 'node:child_process';
import { Workspace } from '../../server/src/project/workspace';
import { memoryHost } from '../support/memoryHost';

/** The configuration of a file that `compiler` builds with `flags`, on a machine without any C library. */
export function configurationOf(compiler, flags, file = 'a.c') {
  const database = JSON.stringify([{ directory: '/p', file, arguments: [compiler, ...flags, file] }]);
  return new Workspace(memoryHost({ '/p/compile_commands.json': database }), { roots: ['/p'] }).configurationFor(`/p/${file}`);
}

export function macrosIn(text) {
  return new Map([...text.matchAll(/^#define (\w+(?:\([^)]*\))?) ?(.*)$/gm)].map(([, name, body]) => [name, body.trim()]));
}

export function compile(compiler, flags, input) {
  const { status, stdout, stderr } = spawnSync(compiler, [...flags, '-'], { input, encoding: 'utf8', maxBuffer: 1 << 26 });
  return { stdout, errors: status === 0 ? [] : stderr.split('\n').filter((line) => line.includes('error')).concat(`exit ${status}`) };
}

const MANTISSAS = { 'binary32': 24, 'binary64': 53, 'x87': 64, 'binary128': 113, 'double-double': 106 };

/** C11 that compiles only where every field of `target` is true. */
export function targetAssertions(target) {
  const scalars = {
    'short': target.short, 'int': target.int, 'long': target.long, 'long long': target.longLong, 'void *': target.pointer,
    'float': target.float, 'double': target.double, 'long double': target.longDouble, '__builtin_va_list': target.vaList,
    ...(target.int128 && { __int128: target.int128 }),
  };
  const cap = (align) => Math.min(align, target.packStruct ?? align);
  const types = {
    'sizeof 0': target.sizeType, '(char *)0 - (char *)0': target.ptrdiffType, "L'a'": target.wcharType, '(__WINT_TYPE__)0': target.wintType,
    "u'a'": target.char16Type, "U'a'": target.char32Type,
  };
  const claims = [
    ...Object.entries(scalars).flatMap(([type, { size, align, preferredAlign = align }]) => [
      `sizeof(${type}) == ${size}`,
      `__builtin_offsetof(struct { char c; ${type} m; }, m) == ${cap(align)}`,
      ...(target.packStruct ? [] : [`__alignof__(${type}) == ${preferredAlign}`]),
    ]),
    ...Object.entries(types).map(([value, type]) => `_Generic(${value}, ${type}: 1, default: 0)`),
    ...Object.entries({ FLT: target.float, DBL: target.double, LDBL: target.longDouble })
      .map(([name, { format }]) => `__${name}_MANT_DIG__ == ${MANTISSAS[format]}`),
    `((char)-1 < 0) == ${+target.charIsSigned}`,
    `(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) == ${+target.littleEndian}`,
    `(sizeof(enum { SMALL }) == 1) == ${+target.shortEnums}`,
    `(sizeof(enum { LARGE = 1LL << 40 }) == 4) == ${+(target.abi === 'microsoft')}`,
    ...(target.packStruct ? [] : [
      `__alignof__(struct { char c __attribute__((aligned)); }) == ${target.biggestAlign}`,
      `(sizeof(struct { char a : 1; short b : 1; }) == 4) == ${+target.microsoftBitFields}`,
      `(sizeof(struct { char a : 5, b : 5, c : 5; }) == 2) == ${+target.packedBitFields}`,
      ...(target.microsoftBitFields ? [] : [`(_Alignof(struct { char c; int : 4; }) > 1) == ${+target.unnamedBitFieldsAlign}`]),
    ]),
  ];
  return claims.map((claim) => `_Static_assert(${claim}, ${JSON.stringify(claim)});`).join('\n');
}

/** Spellings of one type or number become the same text. */
function canonical(body) {
  const number = /^(0x[\da-f]+|\d+)([UL]*)$/i.exec(body);
  if (number) return `${BigInt(number[1])}${number[2]}`;
  if (/^((un)?signed|short|long|int|char| )+$/.test(body)) return body.split(' ').filter((word) => word !== 'int').sort().join(' ');
  return body.replaceAll(' ', '');
}

/** Macros that code tests to choose its data: where the compiler has one, so must we. */
const REQUIRED = new RegExp(
  '^(_WIN\\d+|_M_(X64|AMD64|IX86|ARM64)|_MSC_VER|_MSVC_LANG|_GNU_SOURCE|_?_(LP64|ILP32)(__)?|linux|unix|__cplusplus|__cpp_\\w+|__EXCEPTIONS|__GXX_RTTI' +
    '|__(STDC|STDC_VERSION|STDC_HOSTED|STRICT_ANSI|GNUC|GNUG|clang|OPTIMIZE|OPTIMIZE_SIZE|FAST_MATH|CHAR_UNSIGNED|WCHAR_UNSIGNED' +
    '|SIZEOF_(?!FLOAT\\d)\\w+|BYTE_ORDER|(BIG|LITTLE)_ENDIAN|ELF|APPLE|linux|unix|ANDROID|MINGW\\d+|x86_64|i386|arm|aarch64|thumb2?|AVR|AVR_AT\\w+' +
    '|MSP430|xtensa|wasm|powerpc|SS+E\\d?(_\\d)?|AVX2?|FMA|BMI2?|SOFTFP|ARM_ARCH_\\d\\w+)__' +
    '|__ARM_(ARCH|ARCH_PROFILE|NEON|FP|PCS_VFP|FEATURE_DSP)|__riscv(_xlen|_flen)?)$',
);

/** Lines that name each macro of ours that the compiler lacks or defines otherwise, and each required one that we lack. */
export function macroDifferences(ours, theirs, isExcused) {
  const names = new Set([...ours.keys(), ...[...theirs.keys()].filter((name) => REQUIRED.test(name))]);
  const plain = (name, body) => body && canonical(name.startsWith('__cpp_') ? body.replace(/L$/, '') : body);
  return [...names]
    .filter((name) => !isExcused(name) && plain(name, ours.get(name)) !== plain(name, theirs.get(name)))
    .map((name) => `${name}: ours ${ours.get(name)}, theirs ${theirs.get(name)}`);
}

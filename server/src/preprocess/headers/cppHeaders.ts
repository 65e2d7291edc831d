// The C++ library is modelled, never read: each of its headers leads to the model, and to the C headers that it brings along.
import { modelPartsOf } from './model';

const words = (text: string): string[] => text.trim().split(/\s+/);

const C_HEADERS = words(`
  assert ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdbool stddef stdint stdio stdlib
  string time uchar wchar wctype`);
/** The model does without these where there is no C library, and their absence should not be reported. */
const OPTIONAL = new Set(['fenv', 'locale', 'setjmp', 'wctype']);

const TEXT = 'stdio stdlib wchar errno ctype';
const GROUPS: readonly (readonly [headers: string, bringAlong: string])[] = [
  [
    `any array atomic barrier bit charconv compare concepts coroutine debugging deque exception execution expected flat_map flat_set
    forward_list functional generator hazard_pointer initializer_list inplace_vector iosfwd iterator latch limits list map mdspan memory
    memory_resource new numbers numeric optional queue ranges ratio rcu scoped_allocator semaphore set source_location span stack
    stdfloat stop_token string_view text_encoding tuple type_traits typeindex typeinfo unordered_map unordered_set utility variant
    vector version`,
    '',
  ],
  [
    `bitset codecvt filesystem format fstream iomanip ios iostream istream locale ostream print regex spanstream sstream stacktrace
    stdexcept streambuf string strstream syncstream system_error`,
    TEXT,
  ],
  ['algorithm', 'stdlib'],
  ['chrono condition_variable future mutex shared_mutex thread', 'time'],
  ['cmath ccomplex complex ctgmath linalg random valarray', 'math stdlib'],
  ['bits/stdc++.h', `${TEXT} assert float inttypes limits math stdarg string time`],
];

/** What each standard adds or raises, without the `__cpp_lib_` prefix. */
const FEATURES: Record<number, string> = {
  2014: 'exchange_function=201304 integer_sequence=201304 is_final=201402 make_unique=201304 transformation_trait_aliases=201304',
  2017: `any=201606 apply=201603 array_constexpr=201803 as_const=201510 bool_constant=201505 byte=201603 clamp=201603 filesystem=201703
    gcd_lcm=201606 invoke=201411 is_aggregate=201703 is_invocable=201703 launder=201606 logical_traits=201510
    nonmember_container_access=201411 optional=201606 string_view=201803 type_trait_variable_templates=201510 variant=202102
    void_t=201411`,
  2020: `array_constexpr=201811 bit_cast=201806 bitops=201907 char8_t=201907 concepts=202002 constexpr_algorithms=201806
    constexpr_numeric=201911 constexpr_string=201907 constexpr_string_view=201811 constexpr_vector=201907 endian=201907
    int_pow2=202002 integer_comparison_functions=202002 interpolate=201902 is_constant_evaluated=201811 math_constants=201907
    ranges=202110 remove_cvref=201711 source_location=201907 span=202002 ssize=201902 starts_ends_with=201711
    three_way_comparison=201907 to_array=201907 type_identity=201806`,
  2023: 'byteswap=202110 expected=202202 is_scoped_enum=202011 string_contains=202011 to_underlying=202102 unreachable=202202',
};

const COMMON = '__cpp_library.h';

function guarded(name: string, lines: readonly string[]): string {
  const guard = `__ARRAYSMITH_CPP_${name.replace(/\W/g, '_')}`;
  return [`#ifndef ${guard}`, `#define ${guard}`, ...lines, '#endif', ''].join('\n');
}

function commonHeader(year: number): string {
  const features = Object.entries(FEATURES)
    .filter(([since]) => Number(since) <= year)
    .flatMap(([, list]) => words(list));
  const latest = new Map(features.map((feature) => feature.split('=') as [string, string]));
  const definitions = [...latest].map(([name, value]) => `#define __cpp_lib_${name} ${value}L`);
  return guarded(COMMON, [
    '#include <stddef.h>',
    '#include <stdint.h>',
    ...definitions,
    `#define __MODEL_YEAR ${year}`,
    '#include <__model/base.h>',
  ]);
}

function include(header: string): string {
  const line = `#include <${header}.h>`;
  return OPTIONAL.has(header) ? `#if __has_include(<${header}.h>)\n${line}\n#endif` : line;
}

let broughtAlong: Map<string, string> | undefined;

export function cppHeader(name: string, year: number): string | undefined {
  if (name === COMMON) return commonHeader(year);
  // It may be included again, with another NDEBUG.
  if (name === 'cassert') return '#include <assert.h>\n';
  broughtAlong ??= new Map([
    ...C_HEADERS.map((header) => [`c${header}`, header] as const),
    ...GROUPS.flatMap(([headers, along]) => words(headers).map((header) => [header, along] as const)),
  ]);
  const along = broughtAlong.get(name);
  if (along === undefined) return undefined;
  const parts = name === `c${along}` ? [] : modelPartsOf(name, year).map((part) => `#include <__model/${part}>`);
  return guarded(name, [`#include <${COMMON}>`, ...words(along).filter(Boolean).map(include), ...parts]);
}

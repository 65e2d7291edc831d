// The answers to `__has_builtin` and its kin. They hold for recent compilers, and for the names that real code asks about.

import type { Configuration, Dialect } from '../../project/configuration';
import type { Expansion } from './substitution';
import { textOf, type Tokens } from './tokens';

type Test = (name: string, configuration: Configuration) => boolean | number;

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().replace(/\s+/g, '|')})$`);

const ATTRIBUTES = anyOf(`alias aligned alloc_align alloc_size always_inline artificial cleanup cold const constructor deprecated
  destructor error fallthrough flatten format format_arg gnu_inline hot leaf malloc may_alias mode no_instrument_function no_sanitize
  no_sanitize_address no_sanitize_thread no_stack_protector nocommon noinline nonnull nonstring noreturn nothrow packed pure retain
  returns_nonnull returns_twice section sentinel target tls_model transparent_union unavailable unused used vector_size visibility
  warn_unused_result warning weak weakref assume_aligned`);
const GCC_ATTRIBUTES = anyOf(
  'access copy designated_init externally_visible noclone noipa no_sanitize_undefined optimize symver',
);
const CLANG_ATTRIBUTES =
  anyOf(`annotate availability diagnose_if disable_tail_calls enable_if enum_extensibility ext_vector_type flag_enum
  internal_linkage lifetimebound minsize musttail nodebug noescape not_tail_called optnone overloadable preserve_most uninitialized
  guarded_by pt_guarded_by acquired_after acquired_before lockable scoped_lockable capability lock_returned locks_excluded
  no_thread_safety_analysis (?:exclusive|shared)_(?:locks_required|lock_function|trylock_function) unlock_function
  assert_(?:exclusive|shared)_lock (?:acquire|release|requires|assert|try_acquire)_(?:shared_)?capability`);
const CLANG_CPP_ATTRIBUTES = anyOf('require_constant_initialization trivial_abi reinitializes no_destroy');
const DECLSPECS = anyOf(`align allocate deprecated dllexport dllimport empty_bases noalias noinline noreturn nothrow novtable
  selectany thread`);

const CPP_ATTRIBUTE_DATES = new Map(
  Object.entries({
    noreturn: 200809,
    deprecated: 201309,
    fallthrough: 201603,
    maybe_unused: 201603,
    nodiscard: 201907,
    likely: 201803,
    unlikely: 201803,
    no_unique_address: 201803,
    assume: 202207,
  }),
);
const C_ATTRIBUTE_DATES = new Map(
  Object.entries({
    deprecated: 201904,
    fallthrough: 201910,
    maybe_unused: 202106,
    nodiscard: 202003,
    noreturn: 202202,
    _Noreturn: 202202,
  }),
);

const BUILTINS = anyOf(`__builtin_(?:(?:clz|ctz|popcount|parity|ffs|clrsb)l{0,2} bswap(?:16|32|64) (?:add|sub|mul)_overflow
  [su](?:add|sub|mul)l{0,2}_overflow expect expect_with_probability unreachable trap constant_p offsetof prefetch alloca assume_aligned
  (?:dynamic_)?object_size (?:frame|return)_address mem(?:cpy|move|set|cmp|chr) str(?:len|cmp|ncmp|chr|cpy) l{0,2}abs abort
  (?:huge_val|inf|nans?|fabs|copysign|sqrt|floor|ceil)[fl]? is(?:nan|inf|finite|normal) signbit va_(?:start|end|arg|copy)
  shufflevector convertvector FILE LINE FUNCTION) __atomic_\\w+ __sync_\\w+`);
const C_BUILTINS = anyOf('__builtin_(?:choose_expr types_compatible_p)');
const CPP_BUILTINS = anyOf(`__builtin_(?:addressof bit_cast is_constant_evaluated launder) __underlying_type
  __is_(?:same base_of class enum union empty final pod trivial trivially_\\w+ standard_layout constructible assignable aggregate)`);
const CLANG_BUILTINS = anyOf(`__builtin_(?:assume debugtrap unpredictable (?:bitreverse|rotateleft|rotateright)(?:8|16|32|64)
  (?:clz|ctz)[sg] popcountg (?:add|sub)c[bsl]?l? readcyclecounter bit_cast COLUMN) __c11_atomic_\\w+`);

const FEATURES = anyOf('attribute_(?:deprecated|unavailable)_with_message enumerator_attributes nullability tls');
const C11_FEATURES = anyOf('c_(?:alignas alignof atomic generic_selections static_assert thread_local)');
const CPP14_FEATURES =
  anyOf(`cxx_(?:aggregate_nsdmi binary_literals contextual_conversions decltype_auto generic_lambdas init_captures
  relaxed_constexpr return_type_deduction variable_templates)`);

/** `__name__` is another spelling of `name`. */
const plain = (name: string): string => name.replace(/\b__(\w+)__\b/g, '$1');

function hasAttribute(name: string, { language, compiler }: Dialect): boolean {
  if (ATTRIBUTES.test(name)) return true;
  if (compiler === 'gcc') return GCC_ATTRIBUTES.test(name);
  return CLANG_ATTRIBUTES.test(name) || (language === 'c++' && CLANG_CPP_ATTRIBUTES.test(name));
}

function standardAttribute(dates: ReadonlyMap<string, number>): Test {
  return (written, { dialect }) => {
    const [scope, name] = plain(written).split('::');
    if (name === undefined) return dates.get(scope) ?? false;
    if (scope === 'gnu') {
      return dialect.compiler === 'gcc' ? hasAttribute(name, dialect) : dialect.compiler === 'clang' && ATTRIBUTES.test(name);
    }
    const isOwn = !ATTRIBUTES.test(name) || /^(fallthrough|no_sanitize|noinline|always_inline)$/.test(name);
    return scope === 'clang' && dialect.compiler === 'clang' && isOwn && hasAttribute(name, dialect);
  };
}

function hasFeature(name: string, { language, year }: Dialect): boolean {
  if (FEATURES.test(name)) return true;
  if (language === 'c') return year >= 2011 && C11_FEATURES.test(name);
  if (name === 'cxx_exceptions' || name === 'cxx_rtti') return true;
  return name.startsWith('cxx_') && name !== 'cxx_runtime_arrays' && year >= (CPP14_FEATURES.test(name) ? 2014 : 2011);
}

const hasBuiltin: Test = (name, { dialect: { language, compiler } }) =>
  BUILTINS.test(name) ||
  (language === 'c' ? C_BUILTINS : CPP_BUILTINS).test(name) ||
  (compiler === 'clang' && CLANG_BUILTINS.test(name));

const GNU_TESTS: Readonly<Record<string, Test>> = {
  __has_attribute: (name, { dialect }) => hasAttribute(plain(name), dialect),
  __has_builtin: hasBuiltin,
};
const CLANG_TESTS: Readonly<Record<string, Test>> = {
  __has_feature: (name, { dialect }) => hasFeature(plain(name), dialect),
  __has_extension: (name, { dialect }) =>
    hasFeature(plain(name), { ...dialect, year: Math.max(dialect.year, 2011) }) || C11_FEATURES.test(name),
  __has_constexpr_builtin: (name, configuration) =>
    /clz|ctz|popcount|bswap|bitreverse|rotate|strlen|bit_cast/.test(name) && hasBuiltin(name, configuration),
  __has_declspec_attribute: (name, { target }) => target.abi === 'microsoft' && DECLSPECS.test(name),
  __has_warning: (name) => name.startsWith('"-W'),
  __building_module: () => false,
  __is_identifier: (name) =>
    !/^(_(Atomic|Bool|BitInt|Generic|Float16|Nonnull|Nullable|Static_assert)|__(int128|typeof__|restrict))$/.test(name),
};
const TESTS: Readonly<Record<string, Test | undefined>> = {
  ...GNU_TESTS,
  ...CLANG_TESTS,
  __has_cpp_attribute: standardAttribute(CPP_ATTRIBUTE_DATES),
  __has_c_attribute: standardAttribute(C_ATTRIBUTE_DATES),
};

/** The tests that a compiler has. */
export function featureTestNames({ language, compiler }: Dialect): string[] {
  return [
    ...(language === 'c++' || compiler === 'gcc' ? ['__has_cpp_attribute'] : []),
    ...(language === 'c' ? ['__has_c_attribute'] : []),
    ...(compiler === 'msvc' ? [] : Object.keys(GNU_TESTS)),
    ...(compiler === 'clang' ? Object.keys(CLANG_TESTS) : []),
  ];
}

/** Undefined if `test` is not one. */
export function featureTest(
  test: string,
  operand: Tokens,
  expansion: Expansion,
  configuration: Configuration,
): number | undefined {
  const answer = TESTS[test];
  if (!answer) return undefined;
  const tokens = test.endsWith('attribute') ? expansion.expandArgument(operand) : operand;
  return Number(answer(tokens.map(textOf).join(''), configuration));
}

import { fixed } from '../preprocess/spellings';
import type { Dialect } from '../project/configuration';

export type KeywordClass = 'type' | 'modifier' | 'tag' | 'computed' | 'attribute' | 'query' | 'other';

export interface Keyword {
  readonly class: KeywordClass;
  /** The standard spelling: `const` for `__const`. */
  readonly word: string;
}

type Group = Partial<Record<KeywordClass, string>>;

// `a=b` reads: a is another spelling of b.
const BOTH: Record<KeywordClass, string> = {
  type: `void char short int long float double signed unsigned _Bool=bool _Complex __complex__=_Complex __signed__=signed __signed=signed
    __int128 __int128_t=__int128 __uint128_t __int8=char __int16=short __int32=int __int64 _Float16 __fp16=_Float16 __bf16 __float128
    __builtin_va_list`,
  modifier: `const volatile static extern typedef register inline auto _Atomic __const=const __const__=const __volatile=volatile
    __volatile__=volatile __inline=inline __inline__=inline __forceinline=inline __restrict=restrict __restrict__=restrict
    _Thread_local=thread_local __thread=thread_local _Noreturn __extension__ __auto_type=auto __cdecl __stdcall __fastcall __vectorcall
    __unaligned _Nullable _Nonnull _Null_unspecified __flash __flash1 __flash2 __flash3 __flash4 __flash5 __memx`,
  tag: 'struct union enum',
  computed: '__typeof__=typeof __typeof=typeof __typeof_unqual__=typeof_unqual __underlying_type _BitInt',
  attribute: '__attribute__ __attribute=__attribute__ __declspec _Alignas=alignas __asm__=asm __asm=asm',
  query: `sizeof _Alignof=alignof __alignof__ __alignof=__alignof__ __builtin_offsetof __builtin_types_compatible_p __builtin_va_arg
    __builtin_bit_cast _Countof`,
  other:
    'if else for while do switch case default return break continue goto _Generic _Static_assert=static_assert __real__ __imag__',
};

const C23_AND_CPP: Group = {
  type: 'bool',
  modifier: 'constexpr thread_local',
  attribute: 'alignas',
  query: 'alignof',
  other: 'true false nullptr static_assert',
};

const CPP: Group = {
  type: 'wchar_t char16_t char32_t',
  modifier: 'virtual friend explicit mutable',
  tag: 'class',
  computed: 'decltype __decltype=decltype __decay __make_signed __make_unsigned',
  attribute: 'asm',
  query: `noexcept typeid __is_same __is_enum __is_class __is_union __is_base_of __is_integral __is_floating_point __is_signed
    __is_trivially_copyable __is_empty __is_convertible __is_void __is_array __is_pointer __is_function __is_member_pointer __is_final
    __is_polymorphic __is_aggregate __is_standard_layout __is_trivial __is_trivially_destructible __is_constructible
    __is_abstract __is_destructible __is_assignable __is_nothrow_convertible __is_nothrow_constructible __is_nothrow_assignable`,
  other: `namespace using template typename operator this new delete throw try catch public private protected static_cast
    reinterpret_cast const_cast dynamic_cast __null=nullptr`,
};

const CPP20: Group = { type: 'char8_t', modifier: 'consteval constinit', other: 'concept requires co_await co_yield co_return' };

function entriesOf(group: Group): [id: number, keyword: Keyword][] {
  return Object.entries(group).flatMap(([keywordClass, words]) =>
    words.split(/\s+/).map((entry): [number, Keyword] => {
      const parts = entry.split('=');
      return [fixed(parts[0]), { class: keywordClass as KeywordClass, word: parts[parts.length - 1] }];
    }),
  );
}

const hasC23 = ({ language, year }: Dialect): boolean => language !== 'c++' && year >= 2023;

// Read at once, while ids are still small.
const GROUPS: readonly (readonly [ReturnType<typeof entriesOf>, (dialect: Dialect) => boolean])[] = [
  [entriesOf(BOTH), () => true],
  [entriesOf(C23_AND_CPP), (dialect) => dialect.language === 'c++' || hasC23(dialect)],
  [entriesOf(CPP), ({ language }) => language === 'c++'],
  [entriesOf(CPP20), ({ language, year }) => language === 'c++' && year >= 2020],
  [entriesOf({ modifier: 'restrict' }), ({ language, year }) => language !== 'c++' && year >= 1999],
  [entriesOf({ computed: 'typeof typeof_unqual' }), hasC23],
  [entriesOf({ computed: 'typeof', attribute: 'asm' }), ({ gnu }) => gnu],
  [entriesOf({ type: '__int24 __uint24' }), ({ isAvr }) => isAvr === true],
];

/** By the id of their spelling. */
export type Keywords = readonly (Keyword | undefined)[];

const tables = new Map<string, Keywords>();

export function keywordsOf(dialect: Dialect): Keywords {
  const key = `${dialect.language} ${dialect.year} ${dialect.gnu} ${dialect.isAvr}`;
  let table = tables.get(key);
  if (!table) {
    const byId = new Map(GROUPS.flatMap(([entries, applies]) => (applies(dialect) ? entries : [])));
    tables.set(key, (table = Array.from({ length: Math.max(...byId.keys()) + 1 }, (_, id) => byId.get(id))));
  }
  return table;
}

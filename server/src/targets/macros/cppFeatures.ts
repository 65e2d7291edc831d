import type { Dialect } from '../dialect';
import { type Macros, macros } from './macroList';

/** What each standard adds or raises, without the `__cpp_` prefix. */
type ByYear = Record<number, string>;

const SHARED: ByYear = {
  1998: 'threadsafe_static_init=200806',
  2011: `alias_templates=200704 attributes=200809 constexpr=200704 decltype=200707 delegating_constructors=200604
    inheriting_constructors=201511 initializer_lists=200806 lambdas=200907 nsdmi=200809 range_based_for=200907
    raw_strings=200710 ref_qualifiers=200710 rvalue_references=200610 unicode_characters=200704 unicode_literals=200710
    user_defined_literals=200809 variadic_templates=200704`,
  2014: `aggregate_nsdmi=201304 constexpr=201304 decltype_auto=201304 digit_separators=201309 generic_lambdas=201304
    init_captures=201304 return_type_deduction=201304 sized_deallocation=201309 variable_templates=201304`,
  2017: `aggregate_bases=201603 aligned_new=201606 capture_star_this=201603 constexpr=201603 deduction_guides=201703
    enumerator_attributes=201411 fold_expressions=201603 guaranteed_copy_elision=201606 if_constexpr=201606
    inline_variables=201606 namespace_attributes=201411 nested_namespace_definitions=201411 noexcept_function_type=201510
    nontype_template_args=201411 nontype_template_parameter_auto=201606 range_based_for=201603 template_auto=201606
    variadic_using=201611`,
  2020: `aggregate_paren_init=201902 concepts=202002 conditional_explicit=201806 constexpr=202002 constexpr_dynamic_alloc=201907
    constinit=201907 designated_initializers=201707 generic_lambdas=201707 impl_coroutine=201902
    impl_three_way_comparison=201907 init_captures=201803 using_enum=201907`,
  2023: 'if_consteval=202106 size_t_suffix=202011',
};

const CLANG: ByYear = {
  1998: `deleted_function=202403 impl_destroying_delete=201806 named_character_escapes=202207 pack_indexing=202311
    placeholder_variables=202306 template_template_args=201611 trivial_relocatability=202502 variadic_friend=202403`,
  2011: 'constexpr_in_decltype=201711 static_assert=202306 static_call_operator=202207',
  2014: 'binary_literals=201304',
  2017: 'hex_float=201603 structured_bindings=202411',
  2020: 'char8_t=202207 consteval=202211 modules=1',
  2023: `auto_cast=202110 constexpr=202211 explicit_this_parameter=202110 implicit_move=202207 multidimensional_subscript=202211
    range_based_for=202211`,
  2026: 'constexpr=202406',
};

const GCC: ByYear = {
  1998: 'binary_literals=201304 hex_float=201603 runtime_arrays=198712',
  2011: 'rvalue_reference=200610 static_assert=200410',
  2017: 'static_assert=201411 structured_bindings=201606 template_template_args=201611 unicode_characters=201411',
  2020: `char8_t=201811 consteval=201811 constexpr_in_decltype=201711 deduction_guides=201907 impl_destroying_delete=201806
    nontype_template_args=201911 nontype_template_parameter_class=201806`,
  2023: 'constexpr=202110 multidimensional_subscript=202110',
};

export function cppFeatureMacros({ year, compiler }: Dialect): Macros {
  const lists = [SHARED, compiler === 'clang' ? CLANG : GCC]
    .flatMap((table) => Object.entries(table))
    .filter(([since]) => Number(since) <= year)
    .sort(([a], [b]) => Number(a) - Number(b));
  return macros(...lists.map(([, list]) => list.replace(/(\w+)=(\d+)/g, '__cpp_$1=$2L')));
}

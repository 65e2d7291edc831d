// Questions that a template can ask: which overload wins, and whether some code is valid. Each answer is one byte.
import fc from 'fast-check';

const PRELUDE = `
#include <initializer_list>
#include <type_traits>
#include <utility>
using std::declval;
enum Plain { plain }; enum Fixed : short { fixed }; enum class Scoped { scoped };
struct Empty {};
struct Base { int value; using type = int; int get() const; static int make() noexcept; };
struct Derived : Base { void set(int) &; };
struct Deeper : Derived {};
struct Left : Base {};
struct Twice : Derived, Left {};
struct Hidden : private Base { using Base::make; };
class Secret { int value; using type = int; int get() const; Secret(int); public: Secret(); };
struct Guarded { protected: int value; using type = int; Guarded(); };
struct Explicit { explicit Explicit(int) noexcept; explicit operator bool() const; };
struct FromInt { FromInt(int); FromInt(const char *, int = 0) noexcept; };
struct ToInt { operator int() const noexcept; };
struct ToPointer { operator Base *(); };
struct MoveOnly { MoveOnly(); MoveOnly(MoveOnly &&) noexcept; MoveOnly &operator=(MoveOnly &&); };
struct Pinned { Pinned() = default; Pinned(const Pinned &) = delete; Pinned &operator=(const Pinned &) = delete; };
struct Holder { MoveOnly part; };
struct Bound { int &value; };
struct Frozen { const int value; };
struct Immortal { ~Immortal() = delete; };
struct Abstract { virtual int get() const = 0; };
struct Callable { int operator()(int) const noexcept; void operator()(Base &) &&; int &operator[](long); };
struct Number { Number operator+(Number) const; bool operator==(const Number &) const; Number &operator++() noexcept; int operator*() const = delete; };
struct Greedy { template <class T> Greedy(T &&); };
struct Listed { Listed(std::initializer_list<int>); };
union Either { int value; float other; };
namespace far { struct Near {}; int hook(Near); }
`;

const VALUE_TYPES = `bool,char,unsigned char,short,int,unsigned,long,float,double,Plain,Fixed,Scoped,decltype(nullptr),int *,const int *,void *,
const char *,int **,const int *const *,Base *,const Base *,Derived *,Hidden *,Twice *,Empty,Base,Derived,Deeper,Explicit,FromInt,ToInt,ToPointer,
MoveOnly,Holder,Number,Listed,Callable,far::Near`.split(/,\n?/);
const ODD_TYPES = `void,Twice,Hidden,Secret,Guarded,Pinned,Bound,Frozen,Immortal,Abstract,Greedy,Either,int[3],const char[2],int(int),int(int) noexcept,
int (*)(int),int (*)(int) noexcept,int Base::*,int (Base::*)() const`.split(/,\n?/);
const FORMS = ['$', '$', '$', 'std::add_lvalue_reference_t<$>', 'std::add_lvalue_reference_t<std::add_const_t<$>>', 'std::add_rvalue_reference_t<$>', 'std::add_const_t<$>'];

const decorated = (types) => fc.tuple(fc.constantFrom(...types), fc.constantFrom(...FORMS)).map(([type, form]) => form.replace('$', type));
const anyType = decorated([...VALUE_TYPES, ...ODD_TYPES]);

/** `a` is a T and `b` a U. */
const CODE = `a + b;a - b;a * b;a % b;a << b;a & b;a == b;a < b;a && b;a = b;a += b;a[b];a(b);a();*a;&a;-a;+a;~a;!a;++a;a--;true ? a : b;a ? 1 : 2
a.value;a->value;a.get();a->get();a.set(1);a.make();T::make();T::value;&T::value;&T::get;typename T::type();sizeof(T);T();T{};T(b);T{b};T{b, b};T(b, 1)
static_cast<T>(b);(T)b;hook(a);take<T>(b);take<T>({b});take<T>({});take<T>(0);take<T>("text");a = {};a == 0;a == nullptr;a.*b;(a.*b)();T{1};T{1000};T{1.5}`.split(/[;\n]/);
const UNARY_TRAITS = `default_constructible copy_constructible move_constructible copy_assignable move_assignable destructible abstract
nothrow_default_constructible nothrow_move_constructible nothrow_copy_assignable trivially_copyable invocable`.split(/\s/);
const BINARY_TRAITS = 'convertible constructible assignable invocable nothrow_invocable nothrow_constructible nothrow_assignable same'.split(' ');

const probe = fc.tuple(fc.constantFrom(...CODE), fc.integer({ min: 0, max: 3 })).map(([written, style]) => (name) => {
  const code = written.replace(/\ba\b/g, 'declval<T>()').replace(/\bb\b/g, 'declval<U>()');
  const answer = `1 + noexcept(${code})`;
  return [
    `template <class T, class U, class = void> constexpr int ${name} = 0;
     template <class T, class U> constexpr int ${name}<T, U, std::void_t<decltype(${code})>> = ${answer};`,
    `template <class T, class U> constexpr auto ${name}_f(int) -> decltype(void(${code}), 0) { return 1; }
     template <class T, class U> constexpr int ${name}_f(...) { return 0; }
     template <class T, class U> constexpr int ${name} = ${name}_f<T, U>(0);`,
    `template <class T, class U> constexpr int ${name} = requires { ${code.replace(/^typename.*/, '($&)')}; };`,
    `template <class T, class U, class R = decltype(${code})> constexpr int ${name}_f(int) { return 1 + std::is_lvalue_reference_v<R> + 2 * std::is_same_v<R, int> + 4 * (std::is_reference_v<R> && std::is_const_v<std::remove_reference_t<R>>); }
     template <class T, class U> constexpr int ${name}_f(long) { return 0; }
     template <class T, class U> constexpr int ${name} = ${name}_f<T, U>(0);`,
  ][style];
});
const trait = fc
  .oneof(fc.constantFrom(...UNARY_TRAITS).map((each) => `${each}_v<T>`), fc.constantFrom(...BINARY_TRAITS).map((each) => `${each}_v<T, U>`))
  .map((asked) => (name) => `template <class T, class U> constexpr int ${name} = std::is_${asked};`);

const PATTERNS = `T,T &,const T &,T &&,T *,const T *,std::initializer_list<T>,std::type_identity_t<T>`.split(',');
const CONDITIONS = ['sizeof(T) == 4', 'std::is_integral_v<T>', 'std::is_class_v<T>', '!std::is_reference_v<T>', 'std::is_convertible_v<T, Base>'];
const HEADS = [
  () => 'template <class T>',
  (condition) => `template <class T, std::enable_if_t<(${condition})> * = nullptr>`,
  (condition) => `template <class T, std::enable_if_t<(${condition}), int> = 0>`,
  (condition) => `template <class T, class = typename std::enable_if<(${condition})>::type>`,
  (condition) => `template <class T, std::enable_if_t<(${condition}), int>...>`,
  (condition) => `template <class T> requires(${condition})`,
];
const overload = fc.oneof(
  { weight: 4, arbitrary: decorated(VALUE_TYPES).map((type) => ({ key: type.replace(/^std::add_const_t<(.*)>$/, '$1'), head: '', parameter: type })) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...PATTERNS), fc.constantFrom(...HEADS), fc.constantFrom(...CONDITIONS)).map(([parameter, head, condition]) => ({ key: parameter, head: head(condition), parameter })) },
  { weight: 1, arbitrary: fc.constant({ key: '...', head: '', parameter: '...' }) },
);
const overloadSet = fc
  .tuple(fc.uniqueArray(overload, { minLength: 3, maxLength: 8, selector: ({ key }) => key }), fc.constantFrom('$', '$', '$', '$', '{$}', '{$, $}'))
  .map(([overloads, argument]) => (name) => `
    ${overloads.filter(({ key }) => key !== '...' || argument === '$').map(({ head, parameter }, index) => `${head} std::integral_constant<int, ${index + 1}> ${name}_f(${parameter});`).join('\n')}
    template <class T, class U> constexpr auto ${name}_g(int) -> decltype(${name}_f(${argument.replaceAll('$', 'declval<T>()')})) { return {}; }
    template <class T, class U> constexpr int ${name}_g(long) { return 0; }
    template <class T, class U> constexpr int ${name} = ${name}_g<T, U>(0);`);

/** Gives `{ source, questions }`: the source's array `answers` has a byte for each question. */
function asked(question, type) {
  const withTypes = fc.tuple(question, fc.array(fc.tuple(type, type), { minLength: 12, maxLength: 12 }));
  return fc.array(withTypes, { minLength: 25, maxLength: 25 }).map((all) => {
    const questions = all.flatMap(([declare, pairs], index) => pairs.map(([a, b]) => ({ code: `q${index}<${a}, ${b}>`, declaration: declare(`q${index}`) })));
    const source = `${PRELUDE}template <class T> void take(T);\n${all.map(([declare], index) => declare(`q${index}`)).join('\n')}
extern const unsigned char answers[] = {\n${questions.map(({ code }) => code).join(',\n')}};\n`;
    return { source, questions };
  });
}

export const arbitraryProbes = asked(fc.oneof({ weight: 3, arbitrary: probe }, { weight: 1, arbitrary: trait }), anyType);
export const arbitraryOverloads = asked(overloadSet, decorated([...VALUE_TYPES, 'int[3]', 'const char[2]']));

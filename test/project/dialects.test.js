import { describe, expect, test } from 'vitest';
import { outcomeOf } from './support';

const unread = (name, code) => outcomeOf({ 'compile_flags.txt': '--target=arm-none-eabi', [name]: `#include "gone.h"\ntypedef char byte_t;\n${code}` });
const LOCAL = '{ static const char t[] = {1, 2}; }';

describe.each(['a.c', 'a.cpp'])('an unread macro hides no array in %s', (name) => {
  test.each([
    'ALIGNED(4) const char t[] = {1, 2};', 'ALIGNED(4)\nconst byte_t t[] = {1, 2};', 'static SECTION(".x") byte_t t[] = {1, 2};', 'static const char SECTION(".x") t[] = {1, 2};',
    'A_ATTR B_ATTR static const byte_t t[] = {1, 2};', 'A_ATTR B_ATTR(1) C_ATTR uint8_t t[] = {1, 2};', 'const uint8_t PROGMEM t[] = {1, 2};', 'uint8_t code t[] = {1, 2};',
    'const char t[] A_ATTR B_ATTR(2) = {1, 2};', 'const char t[]\n  PROGMEM = {1, 2};', 'PROGMEM\nconst byte_t t[] = {1, 2};', 'static const uint8_t __in_flash("x") t[] = {1, 2};',
    'char xdata t[2] _at_ 0x100 = {1, 2};', 'const char t[] @ ".serial" = {1, 2};', 'struct s { char a, b; };\nstruct s FAST_RAM t[] = {{1, 2}};', 'EXPORT(x)\nOTHER(y)\nchar t[] = {1, 2};',
    'BEGIN_DECLS\nchar t[] = {1, 2};\nEND_DECLS', 'void f(void) { ALIGNED(4) static const char t[] = {1, 2}; }', 'void f(void) { static DMA_ATTR byte_t t[] = {1, 2}; }',
    `void IRAM_ATTR f(void) ${LOCAL}`, `API RESULT CALL f(int a) ${LOCAL}`, `void f(void) A_ATTR B_ATTR(1) ${LOCAL}`, `void f(void)\n  REQUIRES(lock)\n${LOCAL}`,
    `ISR(TIMER0_vect) ${LOCAL}`, `void f(void) interrupt 1 ${LOCAL}`, `void __interrupt(high) f(void) ${LOCAL}`, `int __not_in_flash_func(f)(int a) ${LOCAL}`,
    `EXPORT(int) f(void) ${LOCAL}`, `SECTION(".fast") static void f(void) ${LOCAL}`, `static char *FAST f(void) ${LOCAL}`, `handle_t WINAPI f(IN handle_t h) ${LOCAL}`,
  ])('%j', (code) => expect(unread(name, code)).toBe('0102'));
});

test.each([
  `struct API S { void f() const NO_THROW override ${LOCAL} };`, `struct S { S() NO_THROW : a(1) ${LOCAL} int a; };`, `template <class T> INLINE T f(T) NO_THROW ${LOCAL}`,
  `struct S { void f(); };\nvoid IRAM_ATTR S::f() NO_THROW ${LOCAL}`, 'struct S { ALIGNED(4) static constexpr char t[] = {1, 2}; };', 'namespace n VISIBLE(default) { char t[] = {1, 2}; }',
  'NAMESPACE_BEGIN(n)\nchar t[] = {1, 2};\nNAMESPACE_END(n)', `TEST_CASE("a") ${LOCAL}`,
])('nor in C++: %j', (code) => expect(unread('a.cpp', code)).toBe('0102'));

test.each([
  ['__packed struct s { char c; short n; };', '010200?'], ['struct PACKED s { char c; short n; };', '010200?'], ['struct s { char c; short n; } TU_ATTR_PACKED;', '010200?'],
  ['struct s { char c; __packed short n; };', '010200?'], ['struct s { char c; short n PACKED; };', '010200?'], ['struct s { char c, n; } __ALIGNED(4);', '0102____?'],
  ['struct s { char c; short n; } WIRE_ATTR;', 'unknown'], ['struct WIRE s { char c; short n; };', 'unknown'], ['struct s { char c; short n; } ONE;', '01__0200'],
])('an unread macro that may change a layout is named: %j', (definition, expected) => {
  expect(unread('a.c', `${definition}\nstruct s t[1] = {{1, 2}};`)).toBe(expected);
});

test.each([
  ['uint32_t t[] = {1}', false], ['typedef uint16_t word;\nword t[] = {1}', false], ['float t[] = {1}', false], ['struct { uint16_t a; uint8_t b, c; } t[1]', false],
  ['struct __attribute__((packed)) { uint8_t a; uint32_t b; } t[1]', false], ['int n[2];\nuint8_t t[] = {sizeof n / sizeof n[0]}', false], ['enum { A, B };\nuint8_t t[] = {A, B}', false],
  ['int t[] = {1}', true], ['size_t t[1]', true], ['double t[1]', true], ['const char *t[] = {"a"}', true], ['enum e { A } t[1]', true], ['struct { uint8_t a; uint32_t b; } t[1]', true],
  ['struct s { long a; };\nuint8_t t[] = {sizeof(struct s)}', true], ['uint8_t t[sizeof(void *)]', true], ['uint32_t t[] = {~0u}', true], ['uint32_t t[] = {__INT_MAX__}', true],
  ['int16_t t[] = {(char)200}', true], ['struct { uint8_t a : 5, b : 5; } t[1]', true],
])('firmware laid out for this machine: %j rests on that: %s', (code, isGuessed) => {
  expect(outcomeOf({ 'prj.conf': '', 'a.c': `#include <stdint.h>\n#include <stddef.h>\n${code};` }).endsWith('?')).toBe(isGuessed);
});

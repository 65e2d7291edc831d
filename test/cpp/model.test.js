import { describe, expect, it } from 'vitest';
import { arrayNamed, numbers, openUnit } from '../support/unit.js';

const open = (source, ...flags) => openUnit(`#include <bits/stdc++.h>\n${source}`, { name: 'a.cpp', flags: ['-std=c++20', ...flags] });

describe('the library model', () => {
  it.each([
    ['c++98', 'x86_64-linux-gnu'], ['c++23', 'x86_64-linux-gnu'], ['c++20', 'aarch64-apple-macos'], ['c++17', 'x86_64-windows-msvc'],
  ])('is read without a fault as %s on %s', (standard, target) => {
    const { outline, stream, tokens } = open('', `-std=${standard}`, `--target=${target}`);
    const statements = [...outline.steps(() => true, undefined, [{ start: 0, end: stream.count }])].map(({ statement }) => statement);
    expect(statements.length).toBeGreaterThan(1000);
    expect(statements.filter(({ kind }) => kind === 'invalid').map((each) => tokens.spelled(each))).toEqual([]);
  });

  it.each([
    ['--target=x86_64-linux-gnu', [32, 40, 48, 16, 1], [2, 1], 0],
    ['-stdlib=libc++', [24, 24, 24, 16, 4], [1, 2], 8],
    ['--target=aarch64-apple-macos', [24, 24, 24, 16, 4], [1, 2], 8],
    ['--target=x86_64-windows-msvc', [32, 32, 16, 16, 4], [2, 1], 8],
  ])('follows the library of %s', (flag, sizes, tupleOrder, lengthOffset) => {
    const unit = open(`
      int sizes[] = {sizeof(std::string), sizeof(std::vector<bool>), sizeof(std::set<int>), sizeof(std::bitset<100>), sizeof(std::array<int, 0>)};
      std::tuple<char, char> tuples[] = {{1, 2}};
      std::string_view views[] = {"abc"};`, '--target=x86_64-linux-gnu', flag);
    expect(numbers(arrayNamed(unit, 'sizes'))).toEqual(sizes);
    expect(arrayNamed(unit, 'tuples').contents.hex()).toBe(tupleOrder.map((each) => `0${each}`).join(''));
    expect(arrayNamed(unit, 'views').contents.hex(lengthOffset, 8)).toBe('0300000000000000');
  });

  it('makes an index sequence of 65,536 items', () => {
    const values = numbers(arrayNamed(open(`
      template <std::size_t... I> constexpr std::array<int, sizeof...(I)> make(std::index_sequence<I...>) { return {{int(3 * I)...}}; }
      constexpr auto table = make(std::make_index_sequence<65536>{});`), 'table'));
    expect(values).toEqual(Array.from({ length: 65536 }, (_, index) => 3 * index));
  });

  it('knows the size of an array of strings, and none of its bytes', () => {
    const strings = arrayNamed(open('std::string strings[] = {"a", "b"};', '--target=x86_64-linux-gnu'), 'strings');
    expect(strings.contents.hex()).toBe('??'.repeat(64));
  });

  it.each([
    ['a name that it leaves out', 'int a[] = {int(std::lerp(1.0, 3.0, 0.5))};', /std::lerp/],
    ['such a name, unqualified', 'using namespace std; int a[] = {int(lerp(1.0, 3.0, 0.5))};', /library names/],
    ['a member that it leaves out', 'int a[] = {std::string_view("ab").compare("b")};', /compare/],
    ['a member that a template probes for', `
      template <class T> constexpr auto has(T t, int) -> decltype(t.max_size(), 1) { return 1; }
      template <class T> constexpr int has(T, long) { return 0; }
      int a[] = {has(std::string_view(), 0)};`, /max_size/],
    ['the order of equivalent elements after std::sort', `
      int a[] = {[] { int v[] = {11, 12}; std::sort(v, v + 2, [](int x, int y) { return x / 10 < y / 10; }); return v[0]; }()};`, /order_of_equivalent/],
    ['a virtual call', 'struct S { constexpr virtual int f() const { return 1; } }; int a[] = {S().f()};', /run time/],
  ])('says unknown for %s', (_, source, reason) => {
    const array = arrayNamed(open(source), 'a');
    expect(numbers(array)).toEqual([undefined]);
    expect(array.unknown.join()).toMatch(reason);
  });
});

// **Convert to std::array**
//
// On the name of a C array in C++11 or later, where every use is in sight. A use as a pointer gets `.data()`. It is not
// offered where a use needs a C array, nor for a member of a struct that is plain data.
//
// ```cpp
// void send(const int *values, unsigned bytes);
// static const int ‸primes[] = {2, 3, 5, 7};
// void report() { send(primes, sizeof primes); }
// ```
//
// ```cpp
// #include <array>
//
// void send(const int *values, unsigned bytes);
// static const std::array<int, 4> primes = {2, 3, 5, 7};
// void report() { send(primes.data(), sizeof primes); }
// ```
import { isCharacter, isScalar } from '../../types/type';
import { boundsOf } from '../element';
import { editableRange } from '../place/ranges';
import { elementSpelling, stdArrayOf } from '../place/spelling';
import { isCppSince, refuse } from '../style';
import { offer, type Conversion } from './conversion';
import { requireSameShape, requireSameValues } from './support/compare';
import { isInConstexpr, retyping } from './support/retype';
import type { Table } from './support/table';
import { isDesignated, type WrittenList } from './support/writtenList';

export const toStdArray: Conversion = ({ head: table }) => {
  if (table?.array.kind !== 'c-array' || !table.unit.tokens.isCpp) return undefined;
  const { unit, array, place, request } = table;
  const { dimensions, element, initializer } = array;
  const isTypeWritten = array.site.declarator.derivations.filter(({ kind }) => kind === 'array').length === dimensions.length;
  const spelling = elementSpelling(unit, array);
  // Text goes to overloads and operators that take an array, such as `>>`.
  if (!isTypeWritten || spelling.includes('{') || isCharacter(element)) return undefined;
  const { uses, write } = retyping(table, 'array', 2011);
  const pointers = uses.filter(({ kind }) => kind !== 'element' && kind !== 'whole');
  if (pointers.some(({ kind, token }) => kind !== 'pointer' || unit.stream.isFromMacro(token))) return undefined;
  const needsConstants = place.has('constexpr') || uses.some(isInConstexpr) || pointers.some(({ visit }) => !visit.function);
  if (needsConstants && !isCppSince(request, 2017)) return undefined;
  const ends = pointers.map(({ expression }) => editableRange(unit, expression, `A use of \`${array.name}\``).end);
  if (initializer && (initializer.kind !== 'list' || !isPositional(table))) return undefined;
  const mayElide = dimensions.length === 1 && isScalar(element) && isCppSince(request, 2014);
  const doubled = initializer && !mayElide ? rowsOf(table.list, dimensions.length) : [];

  return offer(
    unit,
    'Convert to std::array',
    (draft) => {
      write(draft, stdArrayOf(spelling, boundsOf(request)));
      for (const end of ends) draft.overwrite({ start: end, end }, '.data()');
      for (const {
        range: { start, end },
      } of doubled) {
        draft.overwrite({ start, end: start }, '{');
        draft.overwrite({ start: end, end }, '}');
      }
    },
    (edited) => (array.contents ? requireSameValues(table, edited) : requireSameShape(array, edited)),
  );
};

/** A std::array takes neither designators nor a string. In a template, where the list is not evaluated, its text tells. */
function isPositional(table: Table): boolean {
  const { lists, entries } = table.array.trace;
  if (lists.length === 0) return !isDesignated(table.list);
  const isText = entries.some(({ type }) => type.kind === 'array') && isScalar(table.array.element);
  return !isText && lists.every((list) => !list.excess && !(list.isDesignated && list.type.kind === 'array'));
}

/** The lists of every dimension that hold anything: each needs a second pair of braces. */
function rowsOf(list: WrittenList, rank: number): WrittenList[] {
  const inner = rank === 1 ? [] : list.items.flatMap((item) => rowsOf(item.list ?? refuse('A row has no braces.'), rank - 1));
  return list.items.length > 0 ? [list, ...inner] : [];
}

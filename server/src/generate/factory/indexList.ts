import { sizeType } from '../element';
import type { Request } from '../request';
import { isCppSince } from '../style';

/** A type that carries the indices 0 to n - 1 as a pack. */
export interface IndexList {
  readonly definition?: string;
  readonly includes: readonly string[];
  typeOf(pack: string): string;
  valueFor(length: string): string;
}

export function indexListFor(request: Request): IndexList {
  const {
    unit,
    array,
    place: { names },
  } = request;
  const size = sizeType(request);
  const argument = (length: string): string => (length.includes('>') ? `(${length})` : length);
  if (isCppSince(request, 2014) && unit.configuration.target.hasCppLibrary) {
    return {
      includes: [size.header, 'utility'],
      typeOf: (pack) => `std::index_sequence<${pack}...>`,
      valueFor: (length) => `std::make_index_sequence<${argument(length)}>{}`,
    };
  }
  const [list, maker] = [names.unique(`${array.name}_indices`), names.unique(`make_${array.name}_indices`)];
  const [pack, count] = [names.local('I'), names.local('Count')];
  // Doubling keeps the recursion far from the compilers' limit of 900 instantiations.
  const definition = `template <${size.name}... ${pack}>
struct ${list} {
\ttypedef ${list}<${pack}..., (sizeof...(${pack}) + ${pack})...> doubled;
\ttypedef ${list}<${pack}..., (sizeof...(${pack}) + ${pack})..., 2 * sizeof...(${pack})> doubled_plus_one;
};

template <${size.name} ${count}, bool = ${count} % 2 == 1>
struct ${maker} : ${maker}<${count} / 2>::doubled {};

template <${size.name} ${count}>
struct ${maker}<${count}, true> : ${maker}<${count} / 2>::doubled_plus_one {};

template <>
struct ${maker}<0, false> : ${list}<> {};`;
  return {
    definition,
    includes: [size.header],
    typeOf: (name) => `${list}<${name}...>`,
    valueFor: (length) => `${maker}<${argument(length)}>()`,
  };
}

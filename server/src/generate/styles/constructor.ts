// Style: constructor
//
// The value goes into the construction itself: `std::vector<T> v(n, x)` and `std::valarray<T> v(x, n)` for any value,
// and for zero `new T[n]()`, `{}` or, in C, `{0}`.
//
// Example: --name weights --values -1 -- -std=c++98
// ```cpp
// #include <vector>
// std::vector<int> weights(505);
// ```
// ->
// ```cpp
// #include <vector>
// std::vector<int> weights(505, -1);
// ```
import { isDefaultConstructible } from '../../types/traits';
import { known } from '../../types/unknown';
import { argumentsWriter } from '../declare/heap';
import { initializerWriter, ownType, pinLength } from '../declare/initializer';
import { boundsOf, cast, formulaOf, isZero } from '../element';
import { assignable } from '../fill/loops';
import { safeArgument } from '../fill/arguments';
import { elementSpelling } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse, type Plan, type Style } from '../style';
import { titleOf } from '../wording';

export const constructorStyle: Style = {
  name: 'constructor',
  family: 'fill',
  plan(request) {
    const { array, sequence } = request;
    if (!sequence.uniform) refuse('A constructor gives every element the same value.');
    if (array.kind === 'vector' || array.kind === 'valarray') return containerPlan(request);
    if (!isZero(request)) {
      refuse(`Only a std::vector or a std::valarray takes a value in its constructor; \`${array.name}\` can only be zeroed so.`);
    }
    if (array.element.kind === 'record' && !known(() => isDefaultConstructible(array.element))) {
      refuse(`The elements of \`${array.name}\` have no default constructor.`);
    }
    if (array.storage !== 'heap') return zeroPlan(request);
    const write = argumentsWriter(request);
    return { title: 'Zero every element with ()', cost: 'Run time; on the heap', write: (draft) => write(draft, '()') };
  },
};

function containerPlan(request: Request): Plan {
  const { unit, array, sequence } = request;
  const write = argumentsWriter(request);
  const [length] = boundsOf(request);
  const { statements, expression } = assignable(request, formulaOf(request));
  if (statements.length > 0) refuse('A braced value as an argument needs C++11 or later.');
  // A valarray also has a constructor from a pointer, which a plain 0 suits as well.
  const isAmbiguous = array.kind === 'valarray' && /^0\w*$/.test(expression) && elementSpelling(unit, array) !== 'int';
  const value = isAmbiguous ? cast(request, elementSpelling(unit, array), expression) : safeArgument(request, expression);
  return {
    title: titleOf(request, 'in the constructor'),
    cost: 'Run time; on the heap',
    write(draft) {
      draft.include(...sequence.includes);
      write(draft, array.kind === 'vector' ? `(${length}, ${value})` : `(${value}, ${length})`);
    },
  };
}

function zeroPlan(request: Request): Plan {
  const { unit, array } = request;
  const write = initializerWriter(request);
  const braces =
    array.kind === 'bitset' && !isCppSince(request, 2011) ? `${ownType(request)}()` : unit.tokens.isCpp ? '{}' : '{0}';
  return {
    title: `Zero every element with ${braces}`,
    cost: array.storage === 'static' ? 'Free: zeroed when the program is loaded' : 'Run time, each time the declaration runs',
    write(draft) {
      pinLength(draft, request);
      write(draft, braces);
    },
  };
}

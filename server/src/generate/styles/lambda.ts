// Style: lambda
//
// A constexpr lambda, called in place (C++17). In a class template, every instantiation gets a table of its own length.
//
// Example: --name array --values 1..length -- -std=c++17
// ```cpp
// template <int length>
// class C {
//     static int array[length];
// };
// ```
// ->
// ```cpp
// #include <array>
//
// template <int length>
// class C {
//     static inline std::array<int, length> array = [] {
//         std::array<int, length> values{};
//         for (int i = 0; i < length; ++i)
//             values[i] = i + 1;
//         return values;
//     }();
// };
// ```
import { needsConstants, requireLengthsWithoutCaptures } from '../check/needs';
import { formulaOf, requireAssignable } from '../element';
import { carrierFor } from '../factory/carrier';
import { factoryBody, requireCompileTime, requireConstexprAssignment, requireWithinLoopLimits } from '../factory/compileTime';
import { Hoist } from '../factory/hoist';
import { refuse, requireCpp, type Style } from '../style';
import { braced } from '../text/layout';
import { titleOf } from '../wording';

export const lambda: Style = {
  name: 'lambda',
  family: 'factory',
  plan(request) {
    requireCpp(request, 2017, 'A constexpr lambda');
    const {
      unit: { tokens },
      array: {
        site: {
          declaration: { start },
        },
      },
    } = request;
    if (tokens.text(start + 1).startsWith('"')) refuse('g++ takes the variables of a lambda after `extern "C"` for extern.');
    const hoist = new Hoist(request);
    const formula = formulaOf(request);
    requireAssignable(request);
    if (needsConstants(request) || request.place.isInConstexprFunction) requireConstexprAssignment(request);
    requireCompileTime(request, formula);
    requireLengthsWithoutCaptures(request);
    requireWithinLoopLimits(request, formula);
    const carrier = carrierFor(request, hoist, { stdArray: true, holder: true });
    return {
      title: titleOf(request, 'using a constexpr lambda'),
      cost: carrier.cost,
      form: carrier.form,
      write(draft) {
        const table = carrier.table();
        draft.include(...formula.includes);
        if (table.definition) hoist.add(draft, table.definition);
        carrier.write(draft, table, `[] ${braced(factoryBody(request, formula, table))}()`);
      },
    };
  },
};

// Style: function
//
// A named constexpr function (C++14), which is consteval from C++20 on. It stands before the class or function that
// holds the array, and takes what it cannot see from there as template arguments.
//
// Example: --name masks --values '1 << i' -- -std=c++20
// ```cpp
// #include <array>
//
// constexpr std::array<int, 16> masks{};
// int mask(int n) { return masks[n]; }
// ```
// ->
// ```cpp
// #include <array>
//
// static consteval std::array<int, 16> make_masks() {
//     std::array<int, 16> values{};
//     for (int i = 0; i < 16; ++i)
//         values[i] = 1 << i;
//     return values;
// }
//
// constexpr std::array<int, 16> masks = make_masks();
// int mask(int n) { return masks[n]; }
// ```
import { formulaOf, isLiteralType, requireAssignable } from '../element';
import { carrierFor } from '../factory/carrier';
import { factoryBody, requireCompileTime, requireConstexprAssignment, requireWithinLoopLimits } from '../factory/compileTime';
import { Hoist } from '../factory/hoist';
import { isCppSince, refuse, requireCpp, type Style } from '../style';
import { paragraphs } from '../text/layout';
import { titleOf } from '../wording';

export const functionStyle: Style = {
  name: 'function',
  family: 'factory',
  plan(request) {
    const { array, place } = request;
    requireCpp(request, 2014, 'A constexpr function with a loop');
    const hoist = new Hoist(request);
    const formula = formulaOf(request);
    requireAssignable(request);
    requireConstexprAssignment(request);
    requireCompileTime(request, formula);
    requireWithinLoopLimits(request, formula);
    if (!isLiteralType(array.element)) refuse(`The elements of \`${array.name}\` cannot be made in a constexpr function.`);
    const carrier = carrierFor(request, hoist, { stdArray: isCppSince(request, 2017), holder: true });
    hoist.requireCapturable(formula);
    const word = isCppSince(request, 2020) && array.element.kind !== 'unknown' ? 'consteval' : 'constexpr';
    return {
      title: titleOf(request, `using a ${word} function`),
      cost: carrier.cost,
      form: carrier.form,
      write(draft) {
        const table = carrier.table();
        const name = place.names.unique(`make_${place.helpers.stem}`);
        const body = factoryBody(request, formula, table);
        const template = hoist.templateFor(body);
        draft.include(...formula.includes);
        const head = `${template.head}${place.helpers.linkage}${word} ${table.type} ${name}()`;
        hoist.add(draft, paragraphs(table.definition, draft.layout.functionDefinition(head, body)));
        carrier.write(draft, table, `${name}${template.arguments}()`);
      },
    };
  },
};

// Style: pack
//
// A pack expansion over `std::index_sequence` (C++14), or over an index list of its own (C++11). Each element is
// constructed with its value, so none needs a default constructor.
//
// Example: --name ramp --values 1..8 -- -std=c++14
// ```cpp
// #include <array>
//
// std::array<int, 8> ramp{};
// ```
// ->
// ```cpp
// #include <array>
// #include <cstddef>
// #include <utility>
//
// static constexpr int ramp_at(int i) {
//     return i + 1;
// }
//
// template <std::size_t... I>
// static constexpr std::array<int, 8> make_ramp(std::index_sequence<I...>) {
//     return {{ramp_at(I)...}};
// }
//
// std::array<int, 8> ramp = make_ramp(std::make_index_sequence<8>{});
// ```
import type { Draft } from '../draft';
import { boundsOf, formulaOf, isLiteralType, requireNoEarlier, sizeType, type Formula } from '../element';
import { carrierFor, type Table } from '../factory/carrier';
import { requireCompileTime } from '../factory/compileTime';
import { Hoist } from '../factory/hoist';
import { indexListFor, type IndexList } from '../factory/indexList';
import { declare, elementSpelling, levelsOf, stdArrayOf } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse, requireCpp, type Style } from '../style';
import { lines, paragraphs } from '../text/layout';
import { titleOf } from '../wording';

/** Clang numbers the items of a pack in 15 bits. */
const MOST_ELEMENTS = 32_767;

interface Factories {
  readonly functions: readonly string[];
  readonly call: string;
}

export const pack: Style = {
  name: 'pack',
  family: 'factory',
  plan(request) {
    const { array, sequence } = request;
    requireCpp(request, 2011, 'A pack expansion');
    if ((sequence.count ?? 0) > MOST_ELEMENTS) {
      refuse(`A pack of more than ${MOST_ELEMENTS.toLocaleString('en-US')} items is past what compilers handle.`);
    }
    const hoist = new Hoist(request);
    const formula = formulaOf(request, { expressionOnly: !isCppSince(request, 2014) });
    requireNoEarlier(formula, 'a pack expansion');
    requireCompileTime(request, formula);
    const isFlat = formula.indices.length === 1;
    if (!isFlat && array.kind === 'std-array' && levelsOf(array).includes('c-array')) {
      refuse('No function can return a row that is a C array.');
    }
    const carrier = carrierFor(request, hoist, { stdArray: true, holder: isFlat });
    hoist.requireCapturable(formula);
    if (!hoist.sees(formula.helpers.flat().join(' '))) {
      refuse('The formula names something that its helper functions cannot see.');
    }
    return {
      title: titleOf(request, 'using a pack expansion'),
      cost: carrier.cost,
      form: carrier.form,
      write(draft) {
        const table = carrier.table();
        const list = indexListFor(request);
        const { functions, call } = factories(draft, request, hoist, formula, table, list);
        const helpers = formula.helpers.map((helper) => request.place.helpers.linkage + helper.join('\n'));
        draft.include(...formula.includes, ...list.includes);
        hoist.add(draft, paragraphs(table.definition, list.definition, ...helpers, ...functions));
        carrier.write(draft, table, call);
      },
    };
  },
};

/** One function for an element, and one for each dimension, which calls the function of the next for each of its indices. */
function factories(draft: Draft, request: Request, hoist: Hoist, formula: Formula, table: Table, list: IndexList): Factories {
  const {
    unit,
    array,
    place: {
      names,
      helpers: { linkage, stem },
    },
  } = request;
  const { indices, indexType, usesIndex, statements, expression } = formula;
  const [element, bounds, index] = [elementSpelling(unit, array), boundsOf(request), names.local('I')];
  const word = isLiteralType(array.element) ? 'constexpr' : 'inline';
  const functions: string[] = [];
  const define = (
    type: string,
    name: string,
    parameters: readonly string[],
    body: string,
    extra: readonly string[] = [],
  ): string => {
    const template = hoist.templateFor(`${type} ${body}`, extra);
    const head = `${template.head}${linkage}${word} ${declare(type, `${name}(${parameters.join(', ')})`)}`;
    functions.push(draft.layout.functionDefinition(head, body));
    return name + template.arguments;
  };
  const parameters = indices.map((name, level) => (usesIndex[level] ? `${indexType} ${name}` : indexType));
  let callee = define(element, names.unique(`${stem}_at`), parameters, lines(...statements, `return ${expression};`));
  let rest: string[] = [];
  for (let level = indices.length - 1; level >= 0; level--) {
    const outer = indices.slice(0, level);
    const name = names.unique(`make_${stem}${level > 0 ? `_row${level > 1 ? level : ''}` : ''}`);
    const body = `return {{${callee}(${[...outer, index, ...rest].join(', ')})...}};`;
    const type = level > 0 ? stdArrayOf(element, bounds.slice(level)) : table.type;
    const taken = [...outer.map((each) => `${indexType} ${each}`), list.typeOf(index)];
    callee = define(type, name, taken, body, [`${sizeType(request).name}... ${index}`]);
    rest = [list.valueFor(bounds[level])];
  }
  return { functions, call: `${callee}(${rest[0]})` };
}

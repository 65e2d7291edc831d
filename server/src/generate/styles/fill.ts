// Style: fill
//
// The library call that reads best in the file's standard: `.fill`, `std::ranges::fill`, `std::fill` or `std::fill_n`
// for one value, `std::iota` for counting up, and `std::generate` for the rest.
//
// Example: --name distance --values 1000 -- -std=c++17
// ```cpp
// int nearest() {
//     int distance[50];
//     return distance[0];
// }
// ```
// ->
// ```cpp
// #include <algorithm>
// #include <iterator>
//
// int nearest() {
//     int distance[50];
//     std::fill(std::begin(distance), std::end(distance), 1000);
//     return distance[0];
// }
// ```
import { FILLED_ARRAY } from '../../sequences/sequence';
import { alignOf, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { formulaOf, isCopyable, type Formula } from '../element';
import { safeArgument } from '../fill/arguments';
import { assignable, nested } from '../fill/loops';
import { fillTarget, type FillTarget } from '../fill/target';
import { requireNoClash } from '../place/clashes';
import { elementSpelling, levelsOf, subscripts, withoutKeyword } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse, requireCpp, requireCppLibrary, type Style } from '../style';
import { asOperand, braced, lines } from '../text/layout';
import { titleOf } from '../wording';

/** The innermost dimension, which one call fills. */
interface Row {
  readonly subject: string;
  readonly length: string;
  readonly kind: Request['array']['kind'] | 'pointer';
}

interface Call {
  readonly name: string;
  readonly statements: readonly string[];
  readonly includes: readonly string[];
}

export const fill: Style = {
  name: 'fill',
  family: 'fill',
  plan(request) {
    requireCpp(request, 1998, 'std::fill');
    requireCppLibrary(request, 'std::fill');
    const target = fillTarget(request);
    if (request.place.isInConstexprFunction) requireCpp(request, 2020, 'A library call in a constexpr function');
    if (request.array.element.isVolatile) refuse('The library does not fill volatile elements. Use the style `loop`.');
    if (!isCopyable(request.array.element)) refuse('The library copies the value, which these elements do not allow.');
    if (isPacked(request)) refuse(`\`${request.array.name}\` is a packed member, which no reference or pointer may lead to.`);
    if (isLocalType(request.array.element)) requireCpp(request, 2011, 'A library call on a local or unnamed type');
    const formula = formulaOf(request, target);
    const call = callFor(request, rowOf(request, target, formula), formula);
    requireNoClash(request.unit, call.includes);
    return {
      title: titleOf(request, `using ${call.name}`),
      cost: target.cost,
      write(draft) {
        const statement = nested(
          request,
          formula,
          formula.indices.length - 1,
          lines(...call.statements).replaceAll(FILLED_ARRAY, () => target.subject),
          call.statements.length > 1,
        );
        draft.include(
          ...call.includes,
          ...formula.includes.filter((header) => header !== 'cstddef' || statement.includes('size_t')),
        );
        target.write(draft, statement);
      },
    };
  },
};

function isPacked({ array: { variable, element, storage } }: Request): boolean {
  const owner = storage === 'member' ? variable.scope.record : undefined;
  return owner !== undefined && known(() => owner.layout().align < alignOf(element)) === true;
}

function isLocalType(type: Type): boolean {
  if (type.kind !== 'record' && type.kind !== 'enum') return false;
  const scope = type.kind === 'record' ? type.definition.outer : type.definition.scope;
  return (!type.definition.name && !type.alias) || scope.enclosing(({ kind }) => kind === 'function') !== undefined;
}

function rowOf({ array }: Request, { address: subject, isPointer, bounds }: FillTarget, { indices }: Formula): Row {
  const kind =
    isPointer && bounds.length === 1 ? 'pointer' : (levelsOf(array).at(-1) ?? (bounds.length > 1 ? 'c-array' : array.kind));
  const isVariable = kind === 'c-array' && array.dimensions.some(({ lacks }) => lacks === 'runtime');
  return {
    subject: subject + subscripts(indices.slice(0, -1)),
    length: bounds[bounds.length - 1],
    kind: isVariable ? 'pointer' : kind,
  };
}

function callFor(request: Request, row: Row, formula: Formula): Call {
  const { uniform, iotaStart } = request.sequence;
  if (uniform) return sameValue(request, row, formula);
  requireCpp(request, 2011, 'A library call for values that differ');
  if (row.kind === 'bitset') refuse('A std::bitset has no iterators. Use the style `loop`.');
  const { range, includes } = iteratorsOf(row);
  if (iotaStart === undefined || formula.indices.length > 1) return generated(request, row, formula);
  return {
    name: 'std::iota',
    statements: [`std::iota(${range}, ${safeArgument(request, iotaStart)});`],
    includes: ['numeric', ...includes],
  };
}

function iteratorsOf({ subject, length, kind }: Row): { range: string; includes: string[] } {
  if (kind === 'pointer') return { range: `${subject}, ${subject} + ${asOperand(length)}`, includes: [] };
  if (kind === 'std-array' || kind === 'vector') return { range: `${subject}.begin(), ${subject}.end()`, includes: [] };
  return { range: `std::begin(${subject}), std::end(${subject})`, includes: ['iterator'] };
}

function sameValue(request: Request, row: Row, formula: Formula): Call {
  const { statements, expression } = assignable(request, formula);
  const value = safeArgument(request, expression);
  const { subject, length, kind } = row;
  const call = (name: string, text: string, ...includes: string[]): Call => ({
    name,
    statements: [...statements, `${text};`],
    includes,
  });
  if (kind === 'bitset') {
    if (request.sequence.uniform?.value === undefined) refuse('The value is not known. Use the style `loop`.');
    return request.sequence.uniform.value ? call('.set', `${subject}.set()`) : call('.reset', `${subject}.reset()`);
  }
  if (kind === 'std-array') return call('.fill', `${subject}.fill(${value})`);
  if (kind === 'valarray') return call('an assignment', `${subject} = ${value}`);
  if (kind === 'pointer' || (kind === 'c-array' && !isCppSince(request, 2011))) {
    return call('std::fill_n', `std::fill_n(${subject}, ${length}, ${value})`, 'algorithm');
  }
  if (isCppSince(request, 2020) && request.array.elementBits !== 1) {
    return call('std::ranges::fill', `std::ranges::fill(${subject}, ${value})`, 'algorithm');
  }
  const { range, includes } = iteratorsOf(row);
  return call('std::fill', `std::fill(${range}, ${value})`, 'algorithm', ...includes);
}

function generated(request: Request, row: Row, formula: Formula): Call {
  const { unit, array, place } = request;
  const { statements, expression } = assignable(request, formula);
  const { range, includes } = iteratorsOf(row);
  const next = place.names.local('next');
  const counts = formula.usesIndex.at(-1);
  const body = lines(
    counts && `const ${formula.indexType} ${formula.indices.at(-1)} = ${next}++;`,
    ...statements,
    `return ${expression};`,
  );
  const returns = isCppSince(request, 2014) ? '' : `() -> ${withoutKeyword(elementSpelling(unit, array))}`;
  const call = `std::generate(${range}, [&]${returns} ${braced(body)});`;
  const counter = counts ? [`${formula.indexType} ${next} = 0;`] : [];
  return { name: 'std::generate', statements: [...counter, call], includes: ['algorithm', ...includes] };
}

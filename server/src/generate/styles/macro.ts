// Style: macro
//
// Repeat macros that double at each step, so that the value or the formula stands once. For any C or C++.
//
// Example: --name owner --values -1 -- -std=c89
// ```c
// int owner[10];
// ```
// ->
// ```c
// #define OWNER_X1 -1
// #define OWNER_X2 OWNER_X1, OWNER_X1
// #define OWNER_X4 OWNER_X2, OWNER_X2
// #define OWNER_X8 OWNER_X4, OWNER_X4
// int owner[10] = {OWNER_X8, OWNER_X2};
// #undef OWNER_X1
// #undef OWNER_X2
// #undef OWNER_X4
// #undef OWNER_X8
// ```
import { requireConstants, requireInitializerValues } from '../check/needs';
import { isDependent } from '../check/term';
import { initializerWriter } from '../declare/initializer';
import { asListItem, formulaOf, isCopyable, requireNoEarlier } from '../element';
import { enclosingClasses } from '../place/classes';
import { replaceNames } from '../place/names';
import type { Request } from '../request';
import { refuse, type Style } from '../style';
import { bracesFor, lengthsOf } from '../text/literalList';
import { compileTimeCost, titleOf } from '../wording';

/** Past this, compilers spend seconds and gigabytes on the expansion. */
const MOST_ELEMENTS = 1 << 18;

interface Item {
  readonly text: string;
  /** The macros' parameters, one for each dimension; none where every element is the same. */
  readonly indices: readonly string[];
  readonly includes: readonly string[];
}

export const macro: Style = {
  name: 'macro',
  family: 'literal',
  plan(request) {
    const {
      unit,
      array,
      place,
      sequence: { count = 0 },
    } = request;
    if (array.kind !== 'c-array' && array.kind !== 'std-array') {
      refuse(`Repeat macros are for a C array or a std::array, and \`${array.name}\` is neither.`);
    }
    lengthsOf(request);
    if (count === 0 || count > MOST_ELEMENTS) {
      refuse(`Repeat macros are for 1 to ${MOST_ELEMENTS.toLocaleString('en-US')} elements.`);
    }
    const item = itemOf(request);
    const write = initializerWriter(request);
    requireInitializerValues(request);
    return {
      title: titleOf(request, 'using repeat macros'),
      cost: `${compileTimeCost(request)}; the length is fixed in the macros`,
      write(draft) {
        const { definitions, list } = repeatMacros(request, item);
        const undefinitions = [...definitions.keys()].map((name) => `#undef ${name}`).join('\n');
        const { declaration: owner } = place.needsOuterDefinition
          ? enclosingClasses(unit.tree.declarations, array.token)[0]
          : array.site;
        draft.include(...item.includes);
        draft.insertDirectivesBefore(owner, [...definitions].map(([name, rest]) => `#define ${name}${rest}`).join('\n'));
        write(draft, list);
        draft.insertAfter(owner, undefinitions);
      },
    };
  },
};

function itemOf(request: Request): Item {
  const { uniform, includes } = request.sequence;
  if (uniform) return { text: asListItem(request)(uniform.text).replace(/\s*\n\s*/g, ' '), indices: [], includes };
  if (isDependent(request.array.element)) requireConstants(request, 'and could be narrowed between braces');
  const formula = formulaOf(request, { inlinesParts: true });
  requireNoEarlier(formula, 'a macro');
  if (formula.statements.length > 0 || formula.helpers.length > 0 || !formula.constexprSince) {
    refuse('These values are no simple constant expression, which a macro needs. Use the style `literal`.');
  }
  const expression = isCopyable(request.array.element) ? formula.expression : asListItem(request)(formula.expression);
  return { ...formula, text: replaceNames(expression, (name) => (formula.indices.includes(name) ? `(${name})` : undefined)) };
}

/** Each dimension has a series of its own, whose first macro is a whole row of the next. */
function repeatMacros(request: Request, { text, indices }: Item): { definitions: Map<string, string>; list: string } {
  const lengths = lengthsOf(request);
  const definitions = new Map<string, string>();
  const list = lengths.reduceRight((unit, length, level) => {
    const stem = `${request.array.name.toUpperCase()}_${lengths.length > 1 ? `D${level + 1}_` : ''}X`;
    const names = Array.from({ length: length.toString(2).length }, (_, power) => request.place.names.unique(stem + 2 ** power));
    const at = (index: string): string => (indices.length > 0 ? `(${[...indices.slice(0, level), index].join(', ')})` : '');
    const own = indices[level];
    names.forEach((name, power) => {
      const half = names[power - 1];
      definitions.set(
        name,
        `${at(own)} ${power === 0 ? unit : `${half}${at(own)}, ${half}${at(`(${own}) + ${2 ** (power - 1)}`)}`}`,
      );
    });
    const calls = names.flatMap((name, power) =>
      length & (2 ** power) ? [name + at(String(length - (length % 2 ** (power + 1))))] : [],
    );
    return bracesFor(request, level)(`{${calls.reverse().join(', ')}}`);
  }, text);
  return { definitions, list };
}

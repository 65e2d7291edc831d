// Style: literal
//
// Every value, in aligned rows that follow the file's indentation, radix and line ends. A C table whose length is the
// last enumerator of an enum is designated by enumerator. Values from a formula or preset keep their recipe in a comment.
//
// Example: --name squares --values 'i * i' -- -std=c99
// ```c
// const int squares[20] = {0};
// ```
// ->
// ```c
// /* arraysmith: i * i */
// const int squares[20] = {
//       0,   1,   4,   9,  16,  25,  36,  49,  64,  81,
//     100, 121, 144, 169, 196, 225, 256, 289, 324, 361,
// };
// ```
import { LIMITS } from '../../base/limits';
import { recipeComment } from '../../sequences/recipe';
import { needsConstants, requireConstants, requireInitializerValues } from '../check/needs';
import { argumentsWriter } from '../declare/heap';
import { initializerWriter, ownType, setRecipe, type InitializerWriter } from '../declare/initializer';
import type { Request } from '../request';
import { isCppSince, refuse, requireCpp, type Style } from '../style';
import { lengthsOf, literalList } from '../text/literalList';
import { compileTimeCost, titleOf } from '../wording';

const SHORTEST_ITEM = '0, '.length;

export const literal: Style = {
  name: 'literal',
  family: 'literal',
  plan(request) {
    const { array, sequence } = request;
    const count = lengthsOf(request).reduce((product, length) => product * length);
    if (!sequence.isConcrete) refuse('The values depend on something that is not known here, so they cannot be listed.');
    if (count === 0) refuse(`\`${array.name}\` has no elements.`);
    if (count * SHORTEST_ITEM > LIMITS.generatedCharacters) {
      refuse(`${count.toLocaleString('en-US')} values are too many to list.`);
    }
    if (array.kind === 'bitset') requireListableBits(request);
    const write = writerFor(request);
    requireInitializerValues(request, !sequence.items);
    return {
      title: titleOf(request, `as a list of ${count} ${count === 1 ? 'value' : 'values'}`),
      cost: compileTimeCost(request),
      write(draft) {
        draft.include(...sequence.includes);
        if (array.kind === 'bitset') draft.standIns.set('std::string', '');
        const values = array.kind === 'bitset' ? bitString(request, count) : literalList(request);
        write(draft, values, sequence.recipe && recipeComment(sequence.recipe));
      },
    };
  },
};

function writerFor(request: Request): InitializerWriter {
  const { array } = request;
  if (array.storage !== 'heap' && array.kind !== 'vector' && array.kind !== 'valarray') return initializerWriter(request);
  const write = argumentsWriter(request);
  requireCpp(request, 2011, `A list of values for \`${array.name}\``);
  return (draft, list, recipe) => {
    setRecipe(draft, array.site, recipe);
    write(draft, list);
  };
}

function requireListableBits(request: Request): void {
  requireConstants(request, 'so the bits cannot be listed');
  if (needsConstants(request) || request.place.isInConstexprFunction) {
    requireCpp(request, 2023, 'A constant bitset from a string');
  }
}

/** The last element comes first. */
function bitString(request: Request, count: number): string {
  const bits = Array.from({ length: count }, (_, index) => (request.sequence.valueAt(count - 1 - index) ? '1' : '0'));
  const text = `"${bits.join('')}"`;
  return `${ownType(request)}(${isCppSince(request, 2011) ? text : `std::string(${text})`})`;
}

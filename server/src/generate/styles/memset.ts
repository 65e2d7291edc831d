// Style: memset
//
// One call to `memset`, only where every byte of the value is the same.
//
// Example: --name seen --values -1 -- -std=c99
// ```c
// int first(void) {
//     int seen[64];
//     return seen[0];
// }
// ```
// ->
// ```c
// #include <string.h>
//
// int first(void) {
//     int seen[64];
//     memset(seen, -1, sizeof seen);
//     return seen[0];
// }
// ```
import { isTriviallyConstructible, isTriviallyCopyable } from '../../types/traits';
import { isBool, sizeOf } from '../../types/type';
import { known } from '../../types/unknown';
import { isCopyable, isZero } from '../element';
import { fillTarget } from '../fill/target';
import { requireNoClash } from '../place/clashes';
import type { Request } from '../request';
import { refuse, type Style } from '../style';
import { asOperand } from '../text/layout';
import { titleOf } from '../wording';

export const memset: Style = {
  name: 'memset',
  family: 'fill',
  plan(request) {
    const { unit, array } = request;
    const { address: subject, isPointer, bounds, cost, write } = fillTarget(request);
    if (!isPointer && array.kind !== 'c-array' && array.kind !== 'std-array') refuse(`memset is not for a std::${array.kind}.`);
    if (request.place.isInConstexprFunction) refuse('A constexpr function may not call memset.');
    if (array.element.isVolatile) refuse('memset may not write volatile elements.');
    if (
      !isCopyable(array.element) ||
      !known(() => isTriviallyCopyable(array.element) && isTriviallyConstructible(array.element))
    ) {
      refuse(`The elements of \`${array.name}\` may be more than plain bytes.`);
    }
    const byte = byteOf(request);
    const start = !isPointer && array.kind === 'std-array' ? `${subject}.data()` : subject;
    const size = isPointer ? `${asOperand(bounds[0])} * sizeof *${subject}` : `sizeof ${subject}`;
    const hasCHeader = unit.stream.includes.some(({ name }) => name === 'string.h');
    const isQualified = unit.tokens.isCpp && unit.configuration.target.hasCppLibrary && !hasCHeader;
    const header = isQualified ? 'cstring' : 'string.h';
    requireNoClash(unit, [header]);
    return {
      title: titleOf(request, 'using memset'),
      cost,
      write(draft) {
        draft.include(header);
        write(draft, `${isQualified ? 'std::' : ''}memset(${start}, ${byte}, ${size});`);
      },
    };
  },
};

function byteOf(request: Request): string {
  const {
    array: { element },
    sequence,
  } = request;
  const { value, text } = sequence.uniform ?? refuse('memset gives every element the same value.');
  if (isZero(request)) return '0';
  if (typeof value !== 'bigint') refuse(`memset repeats one byte, and so cannot write ${text}.`);
  const size = sizeOf(element);
  const bytes = BigInt.asUintN(size * 8, value)
    .toString(16)
    .toUpperCase()
    .padStart(size * 2, '0');
  if (bytes !== bytes.slice(0, 2).repeat(size)) {
    refuse(`memset repeats one byte, and the ${size} bytes of ${text} are not all the same.`);
  }
  const isPlainInteger = element.kind === 'integer' && !isBool(element) && sequence.includes.length === 0;
  return isPlainInteger && (size === 1 || text === '-1') ? text : `0x${bytes.slice(0, 2)}`;
}

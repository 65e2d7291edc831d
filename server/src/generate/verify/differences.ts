// Which elements of a table are not what its recipe gives.
import type { Contents } from '../../arrays/contents';
import { sampleIndices } from '../../sequences/shape';
import { known } from '../../types/unknown';
import { isSameElement } from '../conversions/support/compare';
import { asListItem } from '../element';
import type { Request } from '../request';
import { elementReader } from './outcome';

/** Each of these is parsed and evaluated by itself. */
const MOST_EVALUATED = 1024;

export function differingElements(request: Request, contents: Contents): number[] {
  const { unit, array, place, sequence } = request;
  const count = Math.min(contents.count, sequence.count ?? 0);
  const differing: number[] = [];
  const reworded: number[] = [];
  const asItem = asListItem(request);
  let written: ReadonlyMap<number, string> | undefined;
  for (let index = 0; index < count; index++) {
    const [wanted, held] = [sequence.valueAt(index), contents.valueAt(index)];
    if ((held?.kind === 'integer' || held?.kind === 'float') && (typeof wanted === 'bigint' || typeof wanted === 'number')) {
      if (held.value !== wanted && !Object.is(held.value, wanted)) differing.push(index);
      continue;
    }
    written ??= writtenElements(request, contents);
    if (written.get(contents.offsetOf(index)) !== withoutSpaces(asItem(sequence.literalAt(index)))) reworded.push(index);
  }
  // Other words may still give the same value, as `0x10` does for `16`.
  const elementOf = elementReader({ unit, offset: place.offset }, contents, array.site.scope);
  const differs = (index: number): boolean =>
    known(() => isSameElement(contents, elementOf(asItem(sequence.literalAt(index))), index, 0)) !== true;
  const isManyAndDiffer =
    reworded.length > 3 * MOST_EVALUATED && sampleIndices(reworded.length, MOST_EVALUATED).every((at) => differs(reworded[at]));
  return [...differing, ...(isManyAndDiffer ? reworded : reworded.filter(differs))].sort((a, b) => a - b);
}

/** By their offsets. */
function writtenElements(
  { unit: { tokens }, array: { trace, element } }: Request,
  { elementBits }: Contents,
): Map<number, string> {
  const lists = trace.lists.filter(
    ({ type }) => type.kind === 'record' && element.kind === 'record' && type.definition === element.definition,
  );
  const entries = trace.entries.filter(({ size }) => size === elementBits / 8);
  const textOf = ({ start, end }: { start: number; end: number }): string => {
    let text = '';
    for (let token = start; token < end; token++) {
      const word = tokens.text(token);
      // A formatter may have split a long string.
      text = text.endsWith('"') && word.startsWith('"') ? text.slice(0, -1) + word.slice(1) : text + word;
    }
    return text;
  };
  return new Map([...entries, ...lists].map((each) => [each.offset, textOf(each)]));
}

function withoutSpaces(code: string): string {
  return code.replace(/("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\s+/g, '$1');
}

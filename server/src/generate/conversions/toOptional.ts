// **Mark the empty slots with std::optional**
//
// On the name of a C++17 table of up to 64 integers with such a marker, where the list gives every slot and each use is one
// element. A plain read keeps its meaning through `value_or`. It is not offered where a slot may be given the marker at run time.
//
// ```cpp
// static int ‸owners[3] = {-1, 7, -1};
// bool isFree(int slot) { return owners[slot] == -1; }
// int ownerOf(int slot) { return owners[slot]; }
// ```
//
// ```cpp
// #include <optional>
//
// static std::optional<int> owners[3] = {std::nullopt, 7, std::nullopt};
// bool isFree(int slot) { return owners[slot] == std::nullopt; }
// int ownerOf(int slot) { return owners[slot].value_or(-1); }
// ```
import type { Contents } from '../../arrays/contents';
import { accessToElements } from '../../arrays/flow/access';
import { integerValueOf } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import type { TextEdit } from '../../base/text';
import { boundsOf } from '../element';
import { editableRange } from '../place/ranges';
import { elementSpelling, stdArrayOf } from '../place/spelling';
import { isCppSince, refuse } from '../style';
import { offer, type Conversion } from './conversion';
import { contentsIn, refuseChange } from './support/compare';
import { emptySlotsOf, rangeOfMarker, type ElementUse, type EmptySlots } from './support/emptySlots';
import { isInConstexpr, retyping } from './support/retype';
import type { Table } from './support/table';
import { isDesignated, isPlainNumber } from './support/writtenList';

const EMPTY = 'std::nullopt';
/** A longer table is a lookup table, which would double in size and be harder to read. */
const MOST_SLOTS = 64;

export const toOptional: Conversion = ({ unit, head: table }) => {
  if (!table || !isCppSince(unit.configuration, 2017) || table.array.dimensions.length > 1) return undefined;
  const { array, entries } = table;
  const isFull =
    entries.items.length === array.count && !isDesignated(entries) && entries.items.every((item) => isPlainNumber(unit, item));
  const slots = isFull && entries.items.length <= MOST_SLOTS ? emptySlotsOf(table) : undefined;
  if (!slots?.inList.length) return undefined;
  const { uses, write } = retyping(table, 'optional', 2017);
  const isTypeWritten = array.kind === 'std-array' || array.site.declarator.derivations.length === 1;
  if (!isTypeWritten || uses.length > slots.uses.length) return undefined;
  const changes = slots.uses.flatMap((use) => changeOf(table, slots, use));
  const before = table.certainContents;

  return offer(
    unit,
    'Mark the empty slots with std::optional',
    (draft) => {
      const type = `std::optional<${elementSpelling(unit, array)}>`;
      if (array.kind === 'c-array') write(draft, type, `[${array.dimensions[0].text}]`);
      else write(draft, stdArrayOf(type, boundsOf(table.request)));
      for (const marker of slots.inList) draft.overwrite(rangeOfMarker(unit, marker), EMPTY);
      for (const change of changes) draft.overwrite(change, change.text);
    },
    (edited) => {
      const after = contentsIn(edited, array);
      const empty = new Set(slots.inList);
      const size = before.elementBits / 8;
      const expected = entries.items.map((item, index) => (empty.has(item) ? undefined : before.hex(index * size, size)));
      const isKept = expected.every((bytes, index) => heldBy(edited, after, after.offsetOf(index), size) === bytes);
      if (after.count !== before.count || !isKept) refuseChange(array);
    },
  );
};

function changeOf(
  { unit, array: { element: type } }: Table,
  slots: EmptySlots,
  { use, element, parent, marker }: ElementUse,
): TextEdit[] {
  const access = accessToElements(unit, use);
  const { end } = editableRange(unit, element, 'A use');
  if (unit.stream.isFromMacro(element.end - 1)) refuse('A macro uses an element.');
  const emptied = marker && { ...rangeOfMarker(unit, marker), text: EMPTY };
  const unwrapped = { start: end, end, text: `.value_or(${slots.marker})` };
  if (access === 'read') return [emptied && parent?.kind === 'binary' ? emptied : unwrapped];
  const isStatement =
    access === 'write' && parent?.kind === 'assignment' && use.path[0] === parent && use.visit.statement.kind === 'expression';
  if (!isStatement || isInConstexpr(use) || unit.tokens.text(parent.end) !== ';') refuse('A use does not suit an optional.');
  if (emptied) return [emptied];
  const value = integerValueOf(unit, parent.right, use.visit.scope);
  return value !== undefined && value >= 0n && type.kind === 'integer' && value < type.max
    ? []
    : refuse('A slot may be given the marker.');
}

/** The bytes of an optional's value, which its flag follows. Undefined where it is empty. */
function heldBy({ machine }: Unit, optionals: Contents, offset: number, size: number): string | undefined {
  const flag = optionals.scalarAt(offset + size, machine.types.bool);
  return flag.kind === 'integer' && flag.value === 0n ? undefined : optionals.hex(offset, size);
}

// **Replace -1 with the constant OWNERS_EMPTY**
//
// On a table of integers in which -1, or all ones in a small unsigned type, marks empty slots: the code tests for it, or
// most slots hold it. The name replaces it in the list, and wherever an element is compared with it or set to it.
//
// ```c
// int ‸owners[4] = {-1, 7, -1, -1};
// int is_free(int slot) { return owners[slot] == -1; }
// ```
//
// ```c
// enum { OWNERS_EMPTY = -1 };
// int owners[4] = {OWNERS_EMPTY, 7, OWNERS_EMPTY, OWNERS_EMPTY};
// int is_free(int slot) { return owners[slot] == OWNERS_EMPTY; }
// ```
import { isCppSince } from '../style';
import { startOfLeadingComments } from '../text/comments';
import { keepingValues, type Conversion } from './conversion';
import { emptySlotsOf, rangeOfMarker } from './support/emptySlots';

/** A name that stands in a list more often than this has to be short. */
const OFTEN = 16;

export const nameSentinel: Conversion = ({ unit, head, values: table = head }) => {
  if (!table?.array.contents || table.array.variable.scope.record) return undefined;
  const { array, place } = table;
  const { declaration, declarator } = array.site;
  const slots =
    table.standsInBlock && declaration.heads.length === 0 && declarator.name?.qualifiers.length === 0
      ? emptySlotsOf(table)
      : undefined;
  if (!slots) return undefined;
  const seeing = slots.uses.filter(
    ({ use: { token, expression } }) => token > array.token && expression.start === token && unit.isInMain(token),
  );
  const markers = new Set([...slots.inList, ...seeing.flatMap(({ marker }) => marker ?? [])]);
  if (markers.size < 2) return undefined;
  const words = array.name
    .replace(/^k(?=[A-Z])/, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .toUpperCase();
  const name = place.names.unique(slots.inList.length > OFTEN ? 'EMPTY' : `${words}_EMPTY`);
  // An enumerator is an int like the literal, and is the only constant that C lets an initializer use.
  const definition = isCppSince(unit.configuration, 2011)
    ? `constexpr int ${name} = ${slots.marker};`
    : `enum { ${name} = ${slots.marker} };`;
  return keepingValues(table, `Replace ${slots.marker} with the constant ${name}`, (draft) => {
    const { layout } = draft;
    const { start } = unit.stream.siteOf(declaration.start);
    const hasComment = startOfLeadingComments(unit.text, layout, layout.lineStart(start)) < layout.lineStart(start);
    if (hasComment) draft.insertAbove(declaration, definition);
    else draft.insertBefore(declaration, definition);
    for (const marker of markers) draft.overwrite(rangeOfMarker(unit, marker), name);
  });
};

// **Give the 3 uninitialized members default initializers**
//
// On the name of a C++11 class that has an uninitialized array, or on that array. It is not offered where the class may have
// to stay plain data: in a union, beside C code, or in a file that copies raw bytes.
//
// ```cpp
// struct ‸Queue {
//     int items[64];
//     unsigned head, tail;
//     bool isOpen = true;
// };
// ```
//
// ```cpp
// struct Queue {
//     int items[64]{};
//     unsigned head{}, tail{};
//     bool isOpen = true;
// };
// ```
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { RecordSyntax } from '../../syntax/tree';
import type { Field } from '../../types/records';
import { isTriviallyConstructible } from '../../types/traits';
import { innermost, unknownIn } from '../../types/type';
import { known } from '../../types/unknown';
import { requireDefaultMemberInitializer } from '../declare/checks';
import { replaceInitializer } from '../declare/initializer';
import { constructorsOf, definedOutside } from '../place/classes';
import { editableRange } from '../place/ranges';
import { isCppSince } from '../style';
import { offer, type Conversion } from './conversion';
import { counterpartIn, refuseChange } from './support/compare';
import { hasCLinkage } from './support/retype';
import { Table } from './support/table';

const NEEDS_PLAIN_DATA =
  /\b(__cplusplus|is_trivial(_v)?|is_pod(_v)?|is_trivially_(default_)?constructible(_v)?|__shared__|__constant__)\b/;

export const initializeMembers: Conversion = ({ unit, options, head, statement }) => {
  if (!isCppSince(unit.configuration, 2011)) return undefined;
  const isOnBareMember = head?.place.role === 'field' && !head.array.initializer;
  const record = isOnBareMember ? head.array.variable.scope.record : statement?.members?.()?.record;
  if (!record?.syntax || hasCLinkage(statement) || NEEDS_PLAIN_DATA.test(unit.text)) return undefined;
  const fields = uninitialized(unit, record.syntax, record.fields());
  const arrays = fields
    .flatMap(({ variable }) => (variable && unit.arrayOf(variable)) ?? [])
    .filter(({ storage }) => storage === 'member');
  const sites = fields.flatMap(({ site, bitWidth }) => (site && !bitWidth ? site : []));
  // On the array itself, one member alone is what zeroing it does.
  if (arrays.length === 0 || sites.length < fields.length || (head && sites.length === 1)) return undefined;
  for (const array of arrays) requireDefaultMemberInitializer(new Table(unit, array, options).request);
  for (const { declarator } of sites) editableRange(unit, { start: declarator.start, end: declarator.end + 1 }, 'A member');
  if (sites.some(({ declarator }) => unit.stream.isFromMacro(declarator.end))) return undefined;

  const what =
    sites.length === 1
      ? `${fields[0].name} a default initializer`
      : `the ${sites.length} uninitialized members default initializers`;
  return offer(
    unit,
    `Give ${what}`,
    (draft) => {
      for (const site of sites) replaceInitializer(draft, site, '{}');
    },
    (edited) => arrays.forEach((array) => requireZeroed(array, edited)),
  );
};

/** Those that nothing gives a value: not their type, their declaration, or every constructor's list. */
function uninitialized(unit: Unit, record: RecordSyntax, fields: readonly Field[]): Field[] {
  const lists = [...constructorsOf(record), ...definedOutside(unit, record)].flatMap(({ declarator }) =>
    declarator.body && declarator.name?.last.text === record.name?.last.text ? [declarator.body.memberInitializers] : [],
  );
  return fields.filter(({ name, type, site, bitWidth }) => {
    const isListed = lists.length > 0 && lists.every((list) => list.some((each) => each.name.last.text === name));
    if (site?.declarator.initializer || isListed || type.kind === 'reference' || innermost(type).isConst || (bitWidth && !name)) {
      return false;
    }
    return known(() => isTriviallyConstructible(type)) ?? unknownIn(type)?.cause === 'dependent';
  });
}

function requireZeroed(array: ArrayModel, edited: Unit): void {
  const { initializer, contents } = counterpartIn(edited, array);
  if (!initializer || contents?.stateAt(0) === 'uninitialized') refuseChange(array);
}

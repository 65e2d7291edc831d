// The value that a class of the C++ library holds, read from the members of its model in preprocess/headers/model.
import type { Contents } from '../../arrays/contents';
import { Held } from '../../evaluate/memory/held';
import { charactersOf } from '../../evaluate/memory/heldText';
import type { Scalar } from '../../evaluate/value';
import type { PlacedField } from '../../types/layout';
import { sizeOf, type RecordType } from '../../types/type';
import { stringText } from './characters';
import { membersOf } from './fields';
import { stringBehind } from './scalarText';

/** Text as it stands, one part in place of the whole, or parts for a braced list. Undefined for a class that is not understood. */
type LibraryValue = string | PlacedField | PlacedField[] | undefined;

export function libraryValue(contents: Contents, type: RecordType, offset: number): LibraryValue {
  const members = membersOf(type, offset);
  const member = (name: string): PlacedField | undefined => members.find((each) => each.name === name);
  const scalar = (name: string): Scalar | undefined => {
    const field = member(name);
    return field && contents.scalarAt(field.offset, field.type);
  };
  switch (type.definition.standardName) {
    case 'basic_string_view':
      return viewText(scalar('text'), scalar('count'));
    case 'basic_string':
      return heldText(contents, type, offset);
    case 'optional': {
      const engaged = scalar('engaged');
      return engaged?.kind !== 'integer' ? undefined : engaged.value ? member('payload') : 'nullopt';
    }
    case 'atomic':
    case 'duration':
      return members[0];
    case 'complex':
      return members;
    case 'tuple':
      return tupleElements(type, offset).sort((a, b) => a.position - b.position);
    default:
      return undefined;
  }
}

function heldText({ memory, target }: Contents, { definition }: RecordType, offset: number): string | undefined {
  const [note, character] = [memory.noteAt(offset), definition.template?.arguments[0]];
  if (!(note instanceof Held) || character?.kind !== 'type') return undefined;
  const units = charactersOf(note, character.type, definition.outer.context.types, target);
  return units && stringText({ units, size: sizeOf(character.type) });
}

function viewText(text: Scalar | undefined, count: Scalar | undefined): string | undefined {
  if (count?.kind !== 'integer') return undefined;
  const string = text?.kind === 'address' ? stringBehind(text) : undefined;
  if (count.value === 0n) return '""';
  return string && count.value <= string.units.length
    ? stringText({ ...string, units: string.units.slice(0, Number(count.value)) })
    : undefined;
}

/** Libraries differ in the order in which they lay a tuple out. */
function tupleElements(type: RecordType, offset: number): (PlacedField & { position: number })[] {
  const { standardName, template } = type.definition;
  const position = standardName === '__element' ? template?.arguments[0] : undefined;
  if (position?.kind === 'integer') {
    return membersOf(type, offset)
      .slice(0, 1)
      .map((member) => ({ ...member, position: Number(position.value) }));
  }
  return type.definition
    .layout()
    .bases.flatMap((base) => (base.type.kind === 'record' ? tupleElements(base.type, offset + base.offset) : []));
}

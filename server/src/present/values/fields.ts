// The parts of a struct, and the way to a byte inside an object.
import { bytesOfBits, type PlacedField } from '../../types/layout';
import { isSameType, isScalar, sizeOf, type RecordType, type Type } from '../../types/type';

/** Past this many, a struct's further fields are left out. */
const MOST_FIELDS = 512;

/** The named members, with those of bases and anonymous members, in order of declaration. May throw Unknown. */
export function membersOf({ definition }: RecordType, base = 0): PlacedField[] {
  const { bases, fields } = definition.layout();
  const inherited = bases.flatMap(({ type, offset }) => (type.kind === 'record' ? membersOf(type, base + offset) : []));
  const own = fields.flatMap((field) => {
    if (field.name !== '') return [{ ...field, offset: base + field.offset }];
    return field.type.kind === 'record' ? membersOf(field.type, base + field.offset) : [];
  });
  return [...inherited, ...own];
}

/** Members by their path, such as `origin.x`. An array or a library class is one field. May throw Unknown. */
export function leavesOf(type: RecordType, base = 0): PlacedField[] {
  const leaves: PlacedField[] = [];
  for (const member of membersOf(type, base)) {
    if (leaves.length >= MOST_FIELDS) break;
    if (!hasFields(member.type)) leaves.push(member);
    else leaves.push(...leavesOf(member.type, member.offset).map((leaf) => ({ ...leaf, name: `${member.name}.${leaf.name}` })));
  }
  return leaves;
}

/** A library class's members are its own business, except for a pair's. */
export function hasFields(type: Type): type is RecordType {
  return type.kind === 'record' && (type.definition.standardName ?? 'pair') === 'pair';
}

/** The bytes that a field touches. */
export function bytesOf({ type, bitField }: Pick<PlacedField, 'type' | 'bitField'>): number {
  if (bitField) return bytesOfBits(bitField);
  return type.kind === 'array' && type.length === undefined ? 0 : sizeOf(type);
}

/** The C array that a `std::array` wraps; any other type as it is. */
export function unwrapped(type: Type): Type {
  return type.kind === 'record' && type.definition.standardName === 'array'
    ? (type.definition.layout().fields[0]?.type ?? type)
    : type;
}

/**
 * Such as `[2].origin.x`: the outermost part of the wanted type at an offset. Without a type, the outermost part there.
 * Undefined where there is none. May throw Unknown.
 */
export function pathTo(type: Type, offset: number, wanted?: Type, bitField?: PlacedField['bitField']): string | undefined {
  if (offset === 0 && (!wanted || wanted.kind === 'void' || isSameType(type, wanted, true))) return '';
  const inner = unwrapped(type);
  if (isScalar(inner) || offset < 0) return undefined;
  const prefixed = (step: string, rest: string | undefined): string | undefined => (rest === undefined ? undefined : step + rest);
  if (inner.kind === 'array') {
    const stride = sizeOf(inner.element);
    return stride === 0
      ? undefined
      : prefixed(`[${Math.floor(offset / stride)}]`, pathTo(inner.element, offset % stride, wanted, bitField));
  }
  for (const member of hasFields(inner) ? membersOf(inner) : []) {
    if (offset < member.offset || offset >= member.offset + (bytesOf(member) || Infinity)) continue;
    if (isScalar(member.type) && member.bitField?.bitOffset !== bitField?.bitOffset) continue;
    const path = prefixed(`.${member.name}`, pathTo(member.type, offset - member.offset, wanted, bitField));
    if (path !== undefined) return path;
  }
  return undefined;
}

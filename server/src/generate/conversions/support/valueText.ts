// Evaluated values as source text.
import type { Contents } from '../../../arrays/contents';
import { itemOf } from '../../../arrays/fills/places';
import type { AddressValue } from '../../../evaluate/value';
import { numberLiteral } from '../../../sequences/literals';
import type { Element, Radix } from '../../../sequences/sequence';
import type { BitField } from '../../../types/layout';
import { isAggregate } from '../../../types/traits';
import { isCharacter, isScalar, sizeOf, unqualified, type Type } from '../../../types/type';
import { spellType } from '../../../types/typeNames';
import { elementOf } from '../../place/elements';
import { isCppSince, refuse } from '../../style';
import type { Table } from './table';

/** A list longer than this swamps the file. */
export const MOST_LISTED = 4096;
/** More values than this in one element, such as a struct with a buffer, are not written on one line. */
const MOST_IN_ELEMENT = 256;
const WHOLE_STRING = /^(u8|[uUL])?"(?:[^"\\]|\\.)*"$/;

export class ValueText {
  private readonly elements = new Map<Type, Element>();

  /** @param written The file's own words for what lies at an offset, where it has any. */
  constructor(
    private readonly table: Table,
    private readonly contents: Contents,
    private readonly radix?: Radix,
    private readonly written: (offset: number, type: Type) => string | undefined = () => undefined,
  ) {}

  /** Every element, in memory order. */
  all(): string[] {
    const { count, element } = this.contents;
    return Array.from({ length: count }, (_, index) => this.at(this.contents.offsetOf(index), element));
  }

  /** An initializer for the part that has a type and lies at an offset. Refuses what has no literal. */
  at(offset: number, type: Type, bitField?: BitField): string {
    const written = bitField ? undefined : this.written(offset, type);
    if (written !== undefined) return written;
    if (isScalar(type)) return this.scalar(offset, type, bitField);
    if (type.kind === 'array') return this.items(offset, type, type.element);
    if (type.kind !== 'record' || type.definition.keyword === 'union' || !isAggregate(type)) {
      refuse(`\`${spellType(type)}\` has no literal.`);
    }
    const { fields, bases } = type.definition.layout();
    if (bases.length > 0 || fields.length === 0) refuse(`\`${spellType(type)}\` has no literal.`);
    const named = fields.filter((field) => field.name || !field.bitField);
    const item = type.definition.standardName === 'array' ? itemOf(type) : undefined;
    return `{${item ? this.items(offset, type, item) : named.map((field) => this.at(offset + field.offset, field.type, field.bitField)).join(', ')}}`;
  }

  private items(offset: number, type: Type, item: Type): string {
    const [size, length] = [sizeOf(item), sizeOf(type) / sizeOf(item)];
    if (!(length > 0 && length <= MOST_IN_ELEMENT)) refuse('An element is too large to be written out.');
    if (isCharacter(item) && size === 1 && /^0*$/.test(this.contents.hex(offset, length))) return '""';
    return `{${Array.from({ length }, (_, index) => this.at(offset + index * size, item)).join(', ')}}`;
  }

  private scalar(offset: number, type: Type, bitField?: BitField): string {
    const value = this.contents.scalarAt(offset, type, bitField);
    if (value.kind === 'unknown') refuse(value.why.reason);
    if (value.kind === 'address') return this.address(value);
    if (type.kind === 'pointer') return value.value === 0n ? this.nullPointer() : refuse('A pointer holds a plain number.');
    if (value.kind === 'float' && (!Number.isFinite(value.value) || value.exact)) {
      refuse('A value has no literal that gives exactly its bits.');
    }
    const element = this.elementFor(type);
    const isUnnamed =
      type.kind === 'enum' && !type.definition.name && type.definition.enumerators.every((each) => each.value() !== value.value);
    if (isUnnamed) refuse('A value of an enum without a name has no enumerator.');
    return numberLiteral(
      value.value,
      { ...this.table.unit.configuration, element },
      isCharacter(type) ? 'character' : this.radix,
    );
  }

  private elementFor(type: Type): Element {
    const element = this.elements.get(type) ?? elementOf(this.table.unit, this.table.place, type, spellType(unqualified(type)));
    this.elements.set(type, element);
    return element;
  }

  private address({ store, offset, type }: AddressValue): string {
    const isConstText =
      type.kind === 'pointer' && isCharacter(type.target) && (type.target.isConst || !this.table.unit.tokens.isCpp);
    return store.isString && offset === 0 && isConstText && WHOLE_STRING.test(store.label)
      ? store.label
      : refuse('An address has no literal.');
  }

  private nullPointer(): string {
    const { unit, place } = this.table;
    return isCppSince(unit.configuration, 2011) ? 'nullptr' : unit.stream.macroAt('NULL', place.offset) ? 'NULL' : '0';
  }
}

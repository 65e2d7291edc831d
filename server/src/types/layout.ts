// Where a struct's parts lie, by the System V and Itanium C++ ABIs or by Microsoft's.
import type { Attribute } from '../syntax/tree';
import type { Target } from '../targets/target';
import { hasAttribute, requestedAlignment } from './attributes';
import { notDefined } from './missing';
import type { Field, RecordDefinition } from './records';
import { attributesOf } from './resolve';
import { declaresVirtual, isPlainForLayout, isPolymorphic } from './traits';
import { alignOf, innermost, sizeOf, type RecordType, type Type } from './type';
import { Unknown } from './unknown';

export interface BitField {
  /** 0 to 7 bits into the byte at the field's offset, counted from the low end on little-endian targets and the high end on others. */
  readonly bitOffset: number;
  readonly width: number;
}

export interface PlacedField extends Field {
  readonly offset: number;
  readonly bitField?: BitField;
}

export interface Layout {
  readonly size: number;
  readonly align: number;
  /** In declaration order, without unnamed bit-fields. */
  readonly fields: readonly PlacedField[];
  readonly bases: readonly { readonly type: RecordType; readonly offset: number }[];
  /** At offset 0. A base's pointer is listed with the base. */
  readonly hasOwnVtablePointer: boolean;
  /** The bytes that it takes as a base. */
  readonly dataSize: number;
  readonly isEmpty: boolean;
  /** What `alignas` asks for, here or in a member: Microsoft's `#pragma pack` cannot lower it. */
  readonly requiredAlign: number;
}

/** The bytes that a bit-field touches. */
export function bytesOfBits({ bitOffset, width }: BitField): number {
  return Math.ceil((bitOffset + width) / 8);
}

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

export function layOut(record: RecordDefinition): Layout {
  return new LayoutBuilder(record).build();
}

class LayoutBuilder {
  private readonly target: Target;
  private readonly isMicrosoft: boolean;
  private readonly isUnion: boolean;
  private readonly attributes: readonly Attribute[];
  private readonly pack: number;
  private readonly fields: PlacedField[] = [];
  /** Empty classes already placed: two of one type may not share an address. */
  private readonly empties: { definition: RecordDefinition; offset: number }[] = [];
  private bits = 0;
  private extent = 0;
  private align = 1;
  private requiredAlign = 1;
  /** Microsoft's bit-fields share a unit only with those of the same size. */
  private unit?: { size: number; nextBit: number };
  private lastBase?: RecordType;

  /** @param vtableRoom Microsoft pads its vtable pointer to the alignment of the class, which a first pass finds. */
  constructor(
    private readonly record: RecordDefinition,
    private readonly vtableRoom = 0,
  ) {
    const {
      syntax,
      outer: { context },
    } = record.body();
    this.target = context.target;
    this.isMicrosoft = this.target.abi === 'microsoft';
    this.isUnion = syntax.keyword === 'union';
    this.attributes = syntax.attributes;
    this.pack = context.tokens.stream.packAt(syntax.start) ?? this.target.packStruct ?? Infinity;
    if (syntax.bases.some((base) => base.isVirtual)) {
      throw new Unknown(`${record.label} has a virtual base, whose layout is not understood.`);
    }
  }

  build(): Layout {
    const { record } = this;
    const scope = record.scope();
    this.refuseStrayMacros(this.attributes);
    if (hasAttribute(this.attributes, 'scalar_storage_order')) {
      throw new Unknown(`The byte order that ${record.label} asks for is not understood.`);
    }
    const primary = record.bases().find((base) => isPolymorphic(base.definition));
    const hasOwnVtablePointer = !primary && declaresVirtual(record);
    if (hasOwnVtablePointer) {
      this.allocate(this.vtableRoom || this.target.pointer.size, Math.min(this.target.pointer.align, this.pack));
    }
    const isFirst = (base: RecordType): number => Number(this.isMicrosoft ? isPolymorphic(base.definition) : base === primary);
    const offsets = new Map(
      record
        .bases()
        .toSorted((a, b) => isFirst(b) - isFirst(a))
        .map((base) => [base, this.placeBase(base)]),
    );
    for (const field of record.fields()) this.place(field);
    if (hasOwnVtablePointer && this.isMicrosoft && this.align > (this.vtableRoom || this.target.pointer.size)) {
      return new LayoutBuilder(record, this.align).build();
    }

    const requested = requestedAlignment(this.attributes, scope);
    const align = Math.max(this.align, requested);
    const used = Math.ceil(this.bits / 8);
    const { isCpp } = scope.context.tokens;
    const hasOnlyEmptyBases = record.fields().length === 0 && !hasOwnVtablePointer && record.bases().every(isEmptyClass);
    const isEmpty = hasOnlyEmptyBases || (used === 0 && this.fields.every(({ type }) => isEmptyClass(type)));
    const smallest = isCpp ? Number(isEmpty) : this.isMicrosoft && used === 0 ? 4 : 0;
    const size = roundUp(Math.max(used, this.extent, smallest), align);
    const dataSize = this.isMicrosoft
      ? roundUp(used, Math.min(this.align, this.pack))
      : isEmpty
        ? 0
        : isPlainForLayout(record.type)
          ? size
          : used;
    const bases = record.bases().map((type) => ({ type, offset: offsets.get(type)! }));
    return {
      size,
      align,
      fields: this.fields,
      bases,
      hasOwnVtablePointer,
      dataSize,
      isEmpty,
      requiredAlign: Math.max(this.requiredAlign, requested),
    };
  }

  /** An undefined macro here may well mean "packed". */
  private refuseStrayMacros(attributes: readonly Attribute[]): void {
    const stray = attributes.find((each) => each.name === 'unknown');
    const { context } = this.record.outer;
    if (stray) throw notDefined(context, context.tokens.text(stray.start), stray.start);
  }

  private allocate(size: number, align: number, type?: Type): number {
    let offset = this.isUnion ? 0 : roundUp(Math.ceil(this.bits / 8), align);
    while (type && !this.isUnion && !this.claimEmpties(type, offset)) offset += align;
    this.bits = Math.max(this.bits, (offset + size) * 8);
    this.align = Math.max(this.align, align);
    this.unit = undefined;
    return offset;
  }

  private claimEmpties(type: Type, offset: number): boolean {
    if (this.isMicrosoft || !this.record.outer.context.tokens.isCpp) return true;
    const wanted = emptiesIn(type, offset);
    if (
      wanted.some((ours) => this.empties.some((theirs) => ours.definition === theirs.definition && ours.offset === theirs.offset))
    ) {
      return false;
    }
    this.empties.push(...wanted);
    return true;
  }

  private placeBase(base: RecordType): number {
    const layout = base.definition.layout();
    this.requiredAlign = Math.max(this.requiredAlign, layout.requiredAlign);
    const align = Math.min(layout.align, this.pack);
    if (!this.isMicrosoft) return this.placeOverlapping(base, align);
    if (hasAttribute(this.attributes, 'empty_bases')) {
      throw new Unknown(`The place of the empty bases of ${this.record.label} is not understood.`);
    }
    if (this.lastBase && isEmptyAtEdge(this.lastBase, 'end') && isEmptyAtEdge(base, 'start')) this.bits += 8;
    this.lastBase = base;
    return this.allocate(layout.dataSize, Math.max(align, layout.requiredAlign));
  }

  /** A base, or a member marked `[[no_unique_address]]`. */
  private placeOverlapping(type: RecordType, align: number): number {
    const { isEmpty, size, dataSize } = type.definition.layout();
    const { bits } = this;
    const offset = isEmpty && this.claimEmpties(type, 0) ? 0 : this.allocate(dataSize, align, type);
    this.align = Math.max(this.align, align);
    if (isEmpty) this.bits = bits;
    this.extent = Math.max(this.extent, offset + (isEmpty ? size : dataSize));
    return offset;
  }

  private place(field: Field): void {
    const { type, site } = field;
    const attributes = site ? attributesOf(site.declaration.specifiers, site.declarator) : [];
    this.refuseStrayMacros(attributes);
    const requested = requestedAlignment(attributes, this.record.scope());
    const isPacked = hasAttribute(attributes, 'packed') || hasAttribute(this.attributes, 'packed');
    if (field.bitWidth) return this.placeBitField(field, isPacked, requested);

    const natural = isPacked ? 1 : alignOf(type);
    const element = innermost(type);
    const required = Math.max(
      requested,
      type.alignedTo ?? element.alignedTo ?? 1,
      element.kind === 'record' ? element.definition.layout().requiredAlign : 1,
    );
    this.requiredAlign = Math.max(this.requiredAlign, required);
    const align = this.isMicrosoft
      ? Math.max(Math.min(natural, this.pack), required)
      : Math.min(Math.max(natural, requested), this.pack);
    const overlaps = type.kind === 'record' && !this.isMicrosoft && hasAttribute(attributes, 'no_unique_address');
    const size = type.kind === 'array' && type.length === undefined ? 0 : sizeOf(type);
    this.fields.push({ ...field, offset: overlaps ? this.placeOverlapping(type, align) : this.allocate(size, align, type) });
  }

  private placeBitField(field: Field, isPacked: boolean, requested: number): void {
    const scope = this.record.scope();
    const given = scope.context.constant(field.bitWidth!.parsed, scope);
    if (given.kind === 'unknown') throw given.why.derived;
    const width = Number(given.value);
    if (width < 0 || width > sizeOf(field.type) * 8) {
      throw new Unknown(`A bit-field of ${this.record.label} is wider than its type.`);
    }
    const isMicrosoftStyle = this.target.microsoftBitFields || hasAttribute(this.attributes, 'ms_struct');
    if (isMicrosoftStyle && isPacked) {
      throw new Unknown(`Compilers differ in how they pack the bit-fields of ${this.record.label} by Microsoft's rules.`);
    }
    const start = isMicrosoftStyle
      ? this.microsoftBits(field, width, requested)
      : this.systemVBits(field, width, isPacked, requested);
    if (field.name) this.fields.push({ ...field, offset: Math.floor(start / 8), bitField: { bitOffset: start % 8, width } });
  }

  private systemVBits({ type, name }: Field, width: number, isPacked: boolean, requested: number): number {
    const natural = Math.max(alignOf(type), requested);
    const mayStraddle = isPacked || this.pack !== Infinity || this.target.packedBitFields;
    let start = this.isUnion ? 0 : this.bits;
    if (width === 0 || (!mayStraddle && (start % (natural * 8)) + width > sizeOf(type) * 8)) start = roundUp(start, natural * 8);
    else if (requested > 0 && requested <= this.pack) start = roundUp(start, requested * 8);
    this.bits = Math.max(this.bits, start + width);
    const align =
      width === 0 ? natural : isPacked && this.pack === Infinity ? Math.max(1, requested) : Math.min(natural, this.pack);
    if (name || this.target.unnamedBitFieldsAlign) this.align = Math.max(this.align, align);
    return start;
  }

  private microsoftBits({ type }: Field, width: number, requested: number): number {
    const { unit, align: alignBefore } = this;
    const size = sizeOf(type);
    if (width === 0 && !unit) return this.bits;
    if (width > 0 && unit?.size === size && unit.nextBit + width <= this.bits && !this.isUnion) {
      return (unit.nextBit += width) - width;
    }
    const start =
      8 * this.allocate(width > 0 || this.isUnion ? size : 0, Math.max(Math.min(alignOf(type), this.pack), requested));
    if (width > 0) this.unit = { size, nextBit: start + width };
    if (this.isUnion) this.align = alignBefore;
    return start;
  }
}

function isEmptyClass(type: Type): boolean {
  return type.kind === 'record' && type.definition.layout().isEmpty;
}

/** Microsoft puts a byte between a base that ends with an empty class and one that starts with an empty base. */
function isEmptyAtEdge({ definition }: RecordType, edge: 'start' | 'end'): boolean {
  const { dataSize, bases, fields } = definition.layout();
  const inOrder = bases.toSorted((a, b) => a.offset - b.offset).map(({ type }) => type);
  const part =
    edge === 'start'
      ? inOrder[0]
      : [...inOrder, ...fields.map(({ type }) => innermost(type))].findLast((type) => type.kind === 'record');
  return dataSize === 0 || (part !== undefined && isEmptyAtEdge(part, edge));
}

function emptiesIn(type: Type, offset: number): { definition: RecordDefinition; offset: number }[] {
  const element = innermost(type);
  if (element.kind !== 'record') return [];
  const { isEmpty, bases, fields } = element.definition.layout();
  const inner = [...bases, ...fields].flatMap((part) => (part.offset < 16 ? emptiesIn(part.type, offset + part.offset) : []));
  return isEmpty ? [{ definition: element.definition, offset }, ...inner] : inner;
}

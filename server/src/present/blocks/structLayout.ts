// Where a struct's fields and padding lie.
import type { Target } from '../../targets/target';
import type { PlacedField } from '../../types/layout';
import { paddingMask } from '../../types/padding';
import { sizeOf, type RecordType } from '../../types/type';
import { spellType } from '../../types/typeNames';
import type { Body } from '../hoverRecord';
import { alignColumns, clip, counted, endsOf, GAP, type Row } from '../layoutText';
import { bytesOf, hasFields, leavesOf } from '../values/fields';

const LAYOUT_ROWS = 14;

/** In bits from the start of the struct. Without a label it is padding. */
interface Extent {
  readonly start: number;
  readonly width: number;
  readonly label?: string;
  readonly field?: PlacedField;
}

/** May throw Unknown. */
export function layoutBody(type: RecordType, target: Target): Body {
  const extents = extentsOf(type, target);
  const rows = endsOf(extents.length, LAYOUT_ROWS, 3).map((at): Row => (at === undefined ? GAP : rowOf(extents[at])));
  let drawnTo = 0;
  const segments = extents.flatMap(({ start, width, label }) => {
    // Of a union's members, the bar has room for the first, and for what the others add to it.
    const from = Math.max(start, drawnTo);
    drawnTo = Math.max(drawnTo, start + width);
    return drawnTo > from ? [{ offset: from / 8, size: (drawnTo - from) / 8, label }] : [];
  });
  const lines = alignColumns(
    [[extents.some(({ field }) => field?.bitField) ? 'byte:bit' : 'offset', 'size', ''], ...rows],
    (column) => column < 2,
  );
  if (segments.length === 0) return {};
  return { picture: { kind: 'layout', size: sizeOf(type), segments }, details: [{ lines, isCode: true }] };
}

/** Whole bytes of one struct that belong to no field. May throw Unknown. */
export function paddingIn(type: RecordType, target: Target): number {
  const gaps = extentsOf(type, target).filter(({ label }) => label === undefined);
  return gaps.reduce((sum, { start, width }) => sum + Math.max(0, Math.floor((start + width) / 8) - Math.ceil(start / 8)), 0);
}

function rowOf({ start, width, label = 'padding', field }: Extent): Row {
  const isInBits = start % 8 !== 0 || width % 8 !== 0 || field?.bitField !== undefined;
  const declaration = field && clip(spellType(field.type, field.name), 56) + (field.bitField ? ` : ${width}` : '');
  const [offset, size] = isInBits
    ? [`${Math.floor(start / 8)}:${start % 8}`, counted(width, 'bit')]
    : [String(start / 8), `${width / 8} B`];
  return [offset, size, declaration ?? `// ${label}`];
}

function extentsOf(type: RecordType, target: Target): Extent[] {
  const fields = leavesOf(type).map((field): Extent => ({
    start: 8 * field.offset + (field.bitField?.bitOffset ?? 0),
    width: field.bitField?.width ?? 8 * bytesOf(field),
    label: field.name,
    field,
  }));
  const pointers = vtablePointers(type, 0).map((offset): Extent => ({
    start: 8 * offset,
    width: 8 * target.pointer.size,
    label: 'vtable pointer',
  }));
  const isPadding = paddingMask(type);
  const extents: Extent[] = [];
  let end = 0;
  const fillTo = (next: number): void => {
    const wholeByte = Math.ceil(end / 8);
    const isUnlisted = next >= 8 * wholeByte + 8 && !isPadding(wholeByte);
    const split = end % 8 !== 0 && next >= 8 * wholeByte + 8 ? 8 * wholeByte : end;
    if (split > end) extents.push({ start: end, width: split - end });
    if (next > split) extents.push({ start: split, width: next - split, label: isUnlisted ? 'other members' : undefined });
  };
  for (const extent of [...pointers, ...fields].sort((a, b) => a.start - b.start)) {
    fillTo(extent.start);
    extents.push(extent);
    end = Math.max(end, extent.start + extent.width);
  }
  fillTo(8 * sizeOf(type));
  return extents;
}

function vtablePointers({ definition }: RecordType, base: number): number[] {
  const { hasOwnVtablePointer, bases, fields } = definition.layout();
  const inner = [...bases, ...fields].flatMap(({ type, offset }) => (hasFields(type) ? vtablePointers(type, base + offset) : []));
  return hasOwnVtablePointer ? [base, ...inner] : inner;
}

import { bytesOfBits } from './layout';
import { innermost, sizeOf, type Type } from './type';

type Mask = (offset: number) => boolean;

const NO_PADDING: Mask = () => false;
const LARGEST_TABLE = 4096;
const X87_BYTES = 10;
const masks = new WeakMap<object, Mask>();

/** Tells whether a byte of an array of this type belongs to no value. Throws Unknown. */
export function paddingMask(type: Type): Mask {
  const element = innermost(type);
  if (element.kind === 'float' && element.format === 'x87') return (offset) => offset % element.size >= X87_BYTES;
  if (element.kind !== 'record') return NO_PADDING;
  const { definition } = element;
  let mask = masks.get(definition);
  if (mask) return mask;

  const { size, bases, fields, hasOwnVtablePointer } = definition.layout();
  const parts = [...bases, ...fields].map((part) => {
    const bitField = 'bitField' in part ? part.bitField : undefined;
    const isFlexible = part.type.kind === 'array' && part.type.length === undefined;
    const length = bitField ? bytesOfBits(bitField) : isFlexible ? 0 : sizeOf(part.type);
    return { start: part.offset, end: part.offset + length, mask: paddingMask(part.type) };
  });
  if (hasOwnVtablePointer) parts.push({ start: 0, end: definition.outer.context.target.pointer.size, mask: NO_PADDING });
  const within: Mask = (offset) =>
    !parts.some((part) => part.start <= offset && offset < part.end && !part.mask(offset - part.start));
  const table = size <= LARGEST_TABLE ? Array.from({ length: size }, (_, offset) => within(offset)) : undefined;
  mask = !table ? (offset) => within(offset % size) : table.includes(true) ? (offset) => table[offset % size] : NO_PADDING;
  masks.set(definition, mask);
  return mask;
}

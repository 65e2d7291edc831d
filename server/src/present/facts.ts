// Short phrases on an array's size, place and target.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import type { Target } from '../targets/target';
import { hasWord } from '../types/entities';
import { innermost, sizeOf } from '../types/type';
import { spellType } from '../types/typeNames';
import { known, quoted } from '../types/unknown';
import { clip, counted, oneLine, sizeText } from './layoutText';

const HEAD_WIDTH = 120;

export function headOf(array: ArrayModel, name = array.qualifiedName): string {
  const allocation = array.kind === 'new' || array.kind === 'malloc' ? `  // ${spellType(array.element, boundsText(array))}` : '';
  // A type knows no text for a length that is not a constant.
  const hasOpenBound = array.count === undefined && array.type.kind === 'array' && innermost(array.type) === array.element;
  return clip(
    (hasOpenBound ? spellType(array.element, name + boundsText(array)) : spellType(array.type, name)) + allocation,
    HEAD_WIDTH,
  );
}

export function factsOf(unit: Unit, array: ArrayModel): string[] {
  const { target } = unit.configuration;
  return [sizeFact(array), storageFact(array), targetFact(target)].filter((fact) => fact !== undefined);
}

export function targetFact({ name, littleEndian }: Target): string {
  return `${name}, ${littleEndian ? 'little' : 'big'}-endian`;
}

function boundsText({ dimensions }: ArrayModel): string {
  return dimensions.map(({ length, text }) => `[${length ?? oneLine(text, 32)}]`).join('');
}

/** `100 × 4 B = 400 B, aligned 4`. What is not known stands as it was written: `length × 4 B`. */
function sizeFact(array: ArrayModel): string | undefined {
  const { dimensions, element, elementBits, size, align, count } = array;
  if (array.kind === 'parameter') return undefined;
  const aligned = align === undefined || array.storage === 'heap' ? '' : `, aligned ${align}`;
  const lengths = dimensions
    .map(({ length, text }) => length ?? (text === '' ? '?' : quoted(/^\w+$/.test(text) ? text : `(${text})`)))
    .join(' × ');
  const bits = count === undefined ? `${lengths} bits` : counted(count, 'bit');
  if (elementBits === 1) return `${bits}${size === undefined ? '' : ` in ${sizeText(size)}`}${aligned}`;
  const elementSize = known(() => sizeOf(element));
  const product = `${lengths} × ${elementSize === undefined ? quoted(`sizeof(${spellType(element)})`) : `${elementSize} B`}`;
  if (size === undefined) return product + aligned;
  return `${product} ${(count ?? 0) * (elementSize ?? 0) === size ? '=' : 'in'} ${sizeText(size)}${aligned}`;
}

function storageFact(array: ArrayModel): string {
  const isReadOnly = array.isConst || hasWord(array.site, 'constexpr');
  switch (array.storage) {
    case 'static':
      return isReadOnly ? 'read-only data' : 'static storage';
    case 'thread':
      return 'one for each thread';
    case 'automatic':
      return 'on the stack';
    case 'heap':
      return 'on the heap';
    case 'member':
      return memberFact(array);
    case 'parameter':
      return 'parameter';
    case 'extern':
      return 'defined in another file';
  }
}

function memberFact({ variable }: ArrayModel): string {
  const { record } = variable.scope;
  const field = known(() => record?.layout().fields.find((each) => each.variable === variable));
  return `member${record?.name ? ` of ${quoted(record.name)}` : ''}${field ? ` at offset ${field.offset}` : ''}`;
}

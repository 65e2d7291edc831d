// The attributes that change a type or its layout.
import type { Attribute } from '../syntax/tree';
import { typeOfOperand } from './resolve';
import type { Scope } from './scope';
import { alignOf, qualified, sizeOf, unknownType, withoutReference, type Type } from './type';
import { asUnknown, quoted, Unknown } from './unknown';

const MODE_SIZES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };
const VECTORS = new Set(['vector_size', 'neon_vector_type', 'ext_vector_type']);

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  return attributes.some((each) => each.name === name);
}

/** Throws Unknown. */
export function attributeNumber({ operands: [operand] }: Attribute, scope: Scope): number {
  const value = operand && scope.context.constant(operand.asExpression, scope);
  if (value?.kind !== 'integer') throw value?.why.derived ?? new Unknown('An attribute lacks its number.');
  return Number(value.value);
}

/** The largest that `alignas`, `aligned` or `__declspec(align)` asks for; 0 where none does. Throws Unknown. */
export function requestedAlignment(attributes: readonly Attribute[], scope: Scope): number {
  let largest = 0;
  for (const attribute of attributes) {
    if (attribute.name !== 'alignas' && attribute.name !== 'aligned' && attribute.name !== 'align') continue;
    const [operand] = attribute.operands;
    const type = operand && typeOfOperand(operand, scope);
    largest = Math.max(
      largest,
      type ? alignOf(withoutReference(type)) : operand ? attributeNumber(attribute, scope) : scope.context.target.biggestAlign,
    );
  }
  return largest;
}

export function applyTypeAttributes(type: Type, attributes: readonly Attribute[], scope: Scope): Type {
  try {
    return attributes.reduce(
      (result, each) =>
        each.name === 'mode' ? inMode(result, each, scope) : VECTORS.has(each.name) ? vectorOf(result, each, scope) : result,
      type,
    );
  } catch (thrown) {
    return unknownType(asUnknown(thrown));
  }
}

function inMode(type: Type, { operands }: Attribute, { context }: Scope): Type {
  const mode = context.tokens.text(operands[0]?.start ?? -1).replace(/^__|__$/g, '');
  const isAvrWord = mode === 'word' && context.target.platform.architecture === 'avr';
  const size = isAvrWord ? 1 : mode === 'word' || mode === 'pointer' ? context.target.pointer.size : MODE_SIZES[mode];
  const sized =
    type.kind === 'integer' && context.types.integers.find((each) => each.size === size && each.isSigned === type.isSigned);
  if (!sized) throw new Unknown(`The machine mode ${quoted(mode)} is not understood.`);
  return qualified(sized, type);
}

function vectorOf(element: Type, attribute: Attribute, scope: Scope): Type {
  const size =
    attribute.name === 'vector_size' ? attributeNumber(attribute, scope) : attributeNumber(attribute, scope) * sizeOf(element);
  if (!Number.isInteger(Math.log2(size))) {
    throw new Unknown('The layout of a vector whose size is no power of two is not understood.');
  }
  const { architecture } = scope.context.target.platform;
  const alignedTo = Math.min(size, architecture === 'aarch64' ? 16 : architecture === 'arm' ? 8 : size);
  return { kind: 'array', element, length: size / sizeOf(element), isVector: true, alignedTo };
}

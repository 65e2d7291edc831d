// An array type as dimensions and an element.
import type { Span } from '../preprocess/tokenStream';
import type { Tokens } from '../syntax/tokens';
import type { Specifiers } from '../syntax/tree';
import type { TemplateArgument } from '../types/entities';
import { qualified, unknownType, type ArrayType, type Type } from '../types/type';
import { Unknown } from '../types/unknown';
import type { ArrayKind, Dimension } from './model';

export interface Shape {
  readonly kind: ArrayKind;
  readonly element: Type;
  readonly dimensions: readonly Dimension[];
}

export function dimensionOf(tokens: Tokens, length: ArrayType['length'], bound?: Span): Dimension {
  const text = bound ? tokens.source(bound) : length instanceof Unknown ? (length.parameter?.name ?? '') : '';
  if (typeof length === 'number') return { length, bound, text };
  return { bound, text, lacks: length?.cause === 'runtime' || length?.cause === 'dependent' ? length.cause : 'unknown' };
}

function lengthIn(argument: TemplateArgument | undefined): ArrayType['length'] {
  return argument?.kind === 'integer' ? Number(argument.value) : argument?.kind === 'unknown' ? argument.why : undefined;
}

/** Undefined for a type that is no array. @param written The specifiers that spell the type, where it is not behind a typedef. */
export function shapeOf(tokens: Tokens, type: Type, bool: Type, written?: Specifiers): Shape | undefined {
  if (type.kind === 'array') {
    if (type.isVector) return undefined;
    const inner = rowShapeOf(tokens, type.element, bool, written);
    return {
      kind: 'c-array',
      element: inner?.element ?? type.element,
      dimensions: [dimensionOf(tokens, type.length, type.bound), ...(inner?.dimensions ?? [])],
    };
  }
  const name = type.kind === 'record' && type.definition.template ? type.definition.standardName : undefined;
  if (type.kind !== 'record' || (name !== 'array' && name !== 'bitset')) return undefined;
  const [first, second] = type.definition.template!.arguments;
  const operands =
    written?.type?.kind === 'named' && written.type.name.last.text === name
      ? written.type.name.last.templateArguments
      : undefined;
  const spelled = (dimension: Dimension): Dimension =>
    dimension.text || dimension.length === undefined ? dimension : { ...dimension, text: String(dimension.length) };
  if (name === 'bitset') {
    return {
      kind: 'bitset',
      element: qualified(bool, type),
      dimensions: [spelled(dimensionOf(tokens, lengthIn(first), operands?.[0]))],
    };
  }

  const element = qualified(
    first.kind === 'type' ? first.type : unknownType(new Unknown('Its element type is not understood.')),
    type,
  );
  const inner = rowShapeOf(tokens, element, bool, operands?.[0]?.asType?.specifiers);
  return {
    kind: 'std-array',
    element: inner?.element ?? element,
    dimensions: [spelled(dimensionOf(tokens, lengthIn(second), operands?.[1])), ...(inner?.dimensions ?? [])],
  };
}

/** A bitset, or an empty `std::array`, takes more room than its elements, so it stays an element itself. */
function rowShapeOf(tokens: Tokens, type: Type, bool: Type, written?: Specifiers): Shape | undefined {
  const shape = shapeOf(tokens, type, bool, written);
  return shape?.kind === 'bitset' || (shape?.kind === 'std-array' && shape.dimensions[0].length === 0) ? undefined : shape;
}

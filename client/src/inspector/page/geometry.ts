// Where an array's elements and bytes are.
import type { ArrayDescription, Span } from '../../../../server/src/service/protocol';

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

export function elementCount(dimensions: readonly number[]): number {
  return dimensions.length === 0 ? 0 : dimensions.reduce((product, length) => product * length);
}

/** Such as `[2][5]`. */
export function subscripts(index: number, dimensions: readonly number[]): string {
  let text = '';
  let rest = index;
  for (const length of dimensions.toReversed()) {
    text = `[${rest % length}]${text}`;
    rest = Math.floor(rest / length);
  }
  return text;
}

/** Reads `37`, `0x25`, `[2][5]` or `2, 5`. Undefined unless it names an element. */
export function parseIndex(text: string, dimensions: readonly number[]): number | undefined {
  const parts = text
    .split(/[\s,[\]]+/)
    .filter(Boolean)
    .map(Number);
  const lengths = parts.length === 1 ? [elementCount(dimensions)] : dimensions;
  const valid =
    parts.length === lengths.length && parts.every((part, axis) => Number.isInteger(part) && part >= 0 && part < lengths[axis]);
  return valid ? parts.reduce((index, part, axis) => index * lengths[axis] + part, 0) : undefined;
}

export function bytesOfElement({ elementBits }: Pick<ArrayDescription, 'elementBits'>, index: number): Span {
  return { start: Math.floor(index * (elementBits / 8)), count: Math.ceil(elementBits / 8) };
}

export function elementAtByte({ elementBits }: Pick<ArrayDescription, 'elementBits'>, offset: number): number {
  return Math.floor(offset / (elementBits / 8));
}

export function hexOffset(offset: number, size: number): string {
  return `0x${offset.toString(16).padStart(Math.max(4, size.toString(16).length), '0')}`;
}

/** 0 to `count - 1`, moved up by `start`. */
export function sequence(start: number, count: number): number[] {
  return Array.from({ length: Math.max(count, 0) }, (_, step) => start + step);
}

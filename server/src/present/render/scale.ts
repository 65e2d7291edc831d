import type { Plot } from '../hoverRecord';

/** `heightOf` gives 0 for the lowest value and 1 for the highest. */
export function extentOf({ points }: Plot): { low: number; high: number; heightOf: (value: number) => number } {
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // Halved, so that the distance between the largest doubles stays finite.
  return { low, high, heightOf: (value) => (value / 2 - low / 2) / (high / 2 - low / 2) || 0 };
}

export function axisLabel(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  return Math.abs(value) >= 1e7 || Math.abs(value) < 1e-4 ? value.toExponential(2) : String(Number(value.toPrecision(4)));
}

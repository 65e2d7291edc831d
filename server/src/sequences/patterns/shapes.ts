import { median, plus } from './model';
import type { PatternKind } from './pattern';

export interface Point {
  readonly index: number;
  readonly value: number;
}

/** A curve that a table may follow, up to a scale and perhaps an offset. */
export interface Shape {
  readonly kind: PatternKind;
  readonly hasOffset: boolean;
  /** Set when a parameter is no round number, so that more entries must confirm it. */
  readonly isUnusual?: boolean;
  /** In the values language. */
  readonly text: string;
  at(index: number): number;
  title(scale: number, offset: number): string;
  /** A shorter way to say the same. */
  shorthand?(scale: number, offset: number): string;
}

/** Each is a title, and the angle that the whole table spans in multiples of pi. */
const SPANS = [
  ['', 2],
  [', half wave', 1],
  [', quarter wave', 0.5],
  [', one and a quarter waves', 2.5],
] as const;

const short = (value: number): number => Number(value.toPrecision(6));

/** The points are in the order of their indices. */
export function shapesFor(points: readonly Point[], count: number): Shape[] {
  const positive = points.map(({ index, value }) => ({ index, value: Math.abs(value) })).filter(({ value }) => value > 0);
  return [...lines(count), ...sines(count), ...powers(positive, count), ...exponentials(positive)];
}

function lines(count: number): Shape[] {
  const line = (text: string, divisor: number): Shape => ({
    kind: 'arithmetic',
    hasOffset: true,
    text,
    at: (index) => index / divisor,
    title: (scale, offset) => `Arithmetic, from ${short(offset)} in steps of ${short(scale / divisor)}`,
    shorthand: (scale, offset) => `${offset}, ${Number((offset + scale / divisor).toPrecision(12))}, ...`,
  });
  return [line('i', 1), line('i / (n - 1.0)', count - 1), line('i / (double)n', count)];
}

function sines(count: number): Shape[] {
  const samplings = [
    ['i / n', 0, count],
    ['i / (n - 1)', 0, count - 1],
    ['(i + 0.5) / n', 0.5, count],
  ] as const;
  return SPANS.flatMap(([span, turn]) =>
    samplings.flatMap(([position, shift, steps]) =>
      (['sin', 'cos'] as const).map((name): Shape => ({
        kind: 'sine',
        hasOffset: true,
        text: `${name}(${turn === 1 ? '' : `${turn} * `}pi * ${position})`,
        at: (index) => Math[name]((turn * Math.PI * (index + shift)) / steps),
        title: (scale, offset) =>
          `${name === 'sin' ? 'Sine' : 'Cosine'}${span}, amplitude ${short(scale)}${offset ? `, offset ${short(offset)}` : ''}`,
        shorthand:
          name === 'sin' && turn === 2 && position === 'i / n' ? (scale, offset) => `sine(${scale}, ${offset})` : undefined,
      })),
    ),
  );
}

/** The median of an estimate over pairs of points that lie far apart. */
function overPairs(points: readonly Point[], estimate: (a: Point, b: Point) => number): number {
  const half = points.length >> 1;
  return median(
    points
      .slice(0, half)
      .map((point, at) => estimate(point, points[at + half]))
      .filter(Number.isFinite),
  );
}

function powers(points: readonly Point[], count: number): Shape[] {
  // Rounding distorts the small values most.
  const large = points.filter(({ index }) => index >= count / 3);
  const measured = overPairs(large, (a, b) => Math.log(b.value / a.value) / Math.log(b.index / a.index));
  const near = (value: number): number[] => [
    Math.round(value * 10) / 10,
    Math.round(value * 20) / 20,
    Math.round(value * 100) / 100,
  ];
  const exponents = new Map(near(measured).map((exponent) => [exponent, String(exponent)]));
  if (measured < 1) {
    for (const inverse of near(1 / measured)) {
      if (!exponents.has(1 / inverse)) exponents.set(1 / inverse, `1 / ${inverse.toFixed(2)}`);
    }
  }
  const plausible = [...exponents].filter(([exponent]) => exponent > 0.1 && exponent < 10 && exponent !== 1);
  const fromZero = plausible.flatMap(([exponent, text]): Shape[] => [
    {
      ...power('i / (n - 1.0)', (index) => index / (count - 1), exponent, text),
      title: (scale) => `Power curve, gamma ${text}, up to ${short(scale)}`,
      shorthand: (scale) => `gamma(${text}, ${scale})`,
    },
    power('i', (index) => index, exponent, text),
    power('i / (double)n', (index) => index / count, exponent, text),
  ]);
  const shifted = [0.5, -0.5, -1].flatMap((exponent): Shape[] => {
    const shift = Math.round(
      overPairs(points, (a, b) => (b.index - a.index) / ((b.value / a.value) ** (1 / exponent) - 1) - a.index),
    );
    return shift > 0 ? [power(plus('i', shift), (index) => index + shift, exponent, String(exponent))] : [];
  });
  return [...fromZero, ...shifted];
}

function power(base: string, baseAt: (index: number) => number, exponent: number, exponentText: string): Shape {
  const text = exponent === 0.5 ? `sqrt(${base})` : `pow(${base}, ${exponentText})`;
  const name = exponent === 0.5 ? 'Square root' : exponent === -1 ? 'Reciprocal' : 'Power curve';
  return {
    kind: 'power',
    isUnusual: /\.\d[1-9]/.test(exponentText),
    hasOffset: false,
    text,
    at: (index) => (exponent === 0.5 ? Math.sqrt(baseAt(index)) : baseAt(index) ** exponent),
    title: (scale) => `${name}, ${short(scale)} * ${text}`,
  };
}

function exponentials(points: readonly Point[]): Shape[] {
  const measured = overPairs(points, (a, b) => (b.value / a.value) ** (1 / (b.index - a.index)));
  if (!(measured > 0) || measured === 1) return [];
  const exponential = (text: string, at: (index: number) => number): Shape => ({
    kind: 'geometric',
    hasOffset: false,
    text,
    at,
    title: (scale) => `Geometric, from ${short(scale)} with ratio ${short(at(1))}`,
  });
  // Tables of pitches double in a whole number of steps.
  const octave = Math.round(1 / Math.log2(measured));
  const ratios = new Set([Number(measured.toPrecision(4)), measured]);
  const byRatio = [...ratios].map((ratio) => exponential(`pow(${ratio}, i)`, (index) => ratio ** index));
  return Math.abs(octave) > 1 ? [exponential(`pow(2, i / ${octave}.0)`, (index) => 2 ** (index / octave)), ...byRatio] : byRatio;
}

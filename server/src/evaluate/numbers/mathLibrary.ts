// The functions of <math.h> that both the evaluator and the values language have, so that the two cannot disagree.

/** Halves go away from zero, as in C. */
export function roundAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export const MATH: Readonly<Record<string, (...values: number[]) => number>> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  hypot: Math.hypot,
  fabs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: roundAway,
  exp2: (x) => power(2, x),
  pow: power,
  fmod: (x, y) => x % y,
};

/** JavaScript's own operator can be a last digit off for whole numbers, which C libraries get exactly. */
function power(base: number, exponent: number): number {
  const result = base ** exponent;
  const isWhole =
    Number.isInteger(base) && Number.isInteger(exponent) && exponent >= 0 && exponent < 1024 && Number.isFinite(result);
  return isWhole ? Number(BigInt(base) ** BigInt(exponent)) : result;
}

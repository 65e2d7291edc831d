// Comparing slices runs at the speed of memcmp, many times that of a loop over characters.

const FIRST_STEP = 1 << 16;

/** The greatest length up to `most` over which two texts agree, given a test of the stretch between two lengths. */
function agreeingLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = FIRST_STEP; step > 0; step >>= 2) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

export function commonPrefix(a: string, b: string): number {
  return agreeingLength(Math.min(a.length, b.length), (from, to) => a.slice(from, to) === b.slice(from, to));
}

export function commonSuffix(a: string, b: string, most: number): number {
  return agreeingLength(most, (from, to) => a.slice(a.length - to, a.length - from) === b.slice(b.length - to, b.length - from));
}

// The phrases that the styles' titles and costs share.
import type { Request } from './request';

const LONGEST_SPEC = 40;

export function titleOf({ spec }: Request, how: string): string {
  const line = spec.trim().replace(/\s+/g, ' ');
  return `Fill with ${line.length > LONGEST_SPEC ? `${line.slice(0, LONGEST_SPEC - 1)}…` : line} ${how}`;
}

/** Of values that the compiler works out. */
export function compileTimeCost({ array }: Request): string {
  if (array.storage === 'automatic' || array.storage === 'heap') {
    return 'Compile time; copied into RAM each time the declaration runs';
  }
  if (array.storage === 'member') return 'Compile time; copied into each new object';
  return array.isConst ? 'Compile time; read-only' : 'Compile time; in RAM, copied from the program image';
}

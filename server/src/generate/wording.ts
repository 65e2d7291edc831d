// The phrases that the styles' titles and costs share.
import type { ArrayModel } from '../arrays/model';
import type { Request } from './request';
import type { Plan } from './style';

const LONGEST_SPEC = 40;

export function titleOf({ spec }: Request, how: string): string {
  const line = spec.trim().replace(/\s+/g, ' ');
  return `Fill with ${line.length > LONGEST_SPEC ? `${line.slice(0, LONGEST_SPEC - 1)}…` : line} ${how}`;
}

/** For plans that are listed together. If any changes the declaration, each says what becomes of it. */
export function titlesOf(array: ArrayModel, plans: readonly Pick<Plan, 'title' | 'form'>[]): string[] {
  const kind = array.kind === 'c-array' ? 'a C array' : 'a std::array';
  const outcomes = {
    'unchanged': `stays ${kind}`,
    'std-array': 'becomes a std::array',
    'reference': `becomes a reference to ${kind}`,
    'accessor': 'becomes a function',
  };
  const isAnyChanged = plans.some(({ form }) => form);
  return plans.map(({ title, form }) => (isAnyChanged ? `${title} (${outcomes[form ?? 'unchanged']})` : title));
}

/** Of values that the compiler works out. */
export function compileTimeCost({ array }: Request): string {
  if (array.storage === 'automatic' || array.storage === 'heap') {
    return 'Compile time; copied into RAM each time the declaration runs';
  }
  if (array.storage === 'member') return 'Compile time; copied into each new object';
  return array.isConst ? 'Compile time; read-only' : 'Compile time; in RAM, copied from the program image';
}

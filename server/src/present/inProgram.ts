// An array as the whole program has it. With long work, it may throw Paused.
import type { Contents } from '../arrays/contents';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { programOf } from '../program/program';
import { definitionOfArray, lifeOfArray, linkedContentsOf, type Life, type Located } from '../program/tables';
import { Unknown } from '../types/unknown';
import type { Link } from './hoverRecord';
import { placeOf } from './places';
import { linkTo } from './setUp';

export interface InProgram extends Located {
  /** Set where another file has the definition. */
  readonly definedIn?: Link;
  readonly initial: Contents | undefined;
  readonly isComputedAtRunTime: boolean;
  /** Of the initial contents. */
  readonly unknown: readonly string[];
  readonly assumes: readonly string[];
  readonly life: Life;
  readonly filled: Contents | undefined;
}

export function inProgram(asking: Unit, declared: ArrayModel): InProgram {
  const program = programOf(asking);
  const found = definitionOfArray(asking, declared);
  const located = found instanceof Unknown ? { unit: asking, array: declared } : found;
  const { unit, array } = located;
  const linked = linkedContentsOf(program, located);
  const isElsewhere =
    array.storage !== 'extern' &&
    array.sites.length + Number(unit !== asking) > 1 &&
    placeOf(unit, array.token).file.path !== asking.path;
  const life = lifeOfArray(program, located);
  const unknown = found instanceof Unknown ? [found] : linked?.memory.reasons();
  return {
    ...located,
    definedIn: isElsewhere ? linkTo(unit, array.token, 'Defined in') : undefined,
    initial: linked?.contents ?? array.contents,
    isComputedAtRunTime: linked !== undefined || array.isComputedAtRunTime,
    unknown: unknown ? [...new Set(unknown.map(({ reason }) => reason))] : array.unknown,
    assumes: [...new Set([...array.assumes, ...(linked?.assumes ?? []), ...(life.filled?.assumes ?? [])])],
    life,
    filled: life.filled && array.contents?.over(life.filled.memory),
  };
}

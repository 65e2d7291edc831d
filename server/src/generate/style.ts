import { Refusal } from '../base/refusal';
import type { Draft } from './draft';
import type { Request } from './request';

export type Family = 'literal' | 'fill' | 'factory';

/** What becomes of the array's declaration. Behind a reference or an accessor function, the array itself keeps its type. */
export type Form = 'unchanged' | 'std-array' | 'reference' | 'accessor';

/** What a style would do in one place. */
export interface Plan {
  readonly title: string;
  readonly cost: string;
  /** Absent where the declaration stays as it is. */
  readonly form?: Exclude<Form, 'unchanged'>;
  /** Nothing reads the array yet, so a compiler's warning about that would turn into another. Such a plan comes last. */
  readonly rewordsWarning?: boolean;
  write(draft: Draft): void;
}

export interface Style {
  readonly name: string;
  readonly family: Family;
  /** Cheap, and throws a Refusal where the style is not valid. */
  plan(request: Request): Plan;
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function orRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

/** False for C, whatever the year. */
export function isCppSince({ dialect }: Pick<Request, 'dialect'>, year: number): boolean {
  return dialect.language === 'c++' && dialect.year >= year;
}

export function requireCpp(request: Request, year: number, what: string): void {
  if (!isCppSince(request, year)) refuse(`${what} needs C++${year > 1998 ? `${year % 100} or later` : ''}.`);
}

export function requireCppLibrary({ unit }: Request, what: string): void {
  const { target } = unit.configuration;
  if (!target.hasCppLibrary) refuse(`${what} needs the C++ library, which ${target.name} does not have.`);
}

import type { TemplateParameter } from '../syntax/tree';

/**
 * `runtime`: decided only when the program runs. `dependent`: decided by a template's arguments.
 * `invalid`: a compiler would reject it too, so a template that leads here is no candidate.
 * `undefined`: a name is not declared. `limit`: one of LIMITS stopped the work. `unsupported`: anything else.
 */
export type Cause = 'runtime' | 'dependent' | 'invalid' | 'undefined' | 'limit' | 'unsupported';

/** Why something cannot be worked out. Carried by values and types, and thrown where nothing can carry it. Not an Error, to be cheap. */
export class Unknown {
  /**
   * @param reason A sentence, with code in backticks and the remedy where there is one.
   * @param parameter Set where this stands for exactly one template parameter, so that it can be deduced.
   */
  constructor(
    readonly reason: string,
    readonly cause: Cause = 'unsupported',
    readonly parameter?: TemplateParameter,
  ) {}

  /** The same reason, for something computed from this. */
  get derived(): Unknown {
    return this.parameter ? new Unknown(this.reason, this.cause) : this;
  }
}

export function asUnknown(thrown: unknown): Unknown {
  if (thrown instanceof Unknown) return thrown;
  if (thrown instanceof RangeError) {
    return new Unknown('Its calls, types or expressions nest deeper than the limit of the stack.', 'limit');
  }
  throw thrown;
}

export function attempt<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (thrown) {
    return asUnknown(thrown);
  }
}

/** Undefined where the work ends in Unknown. */
export function known<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof Unknown ? undefined : result;
}

const PENDING = new Unknown('It is defined in terms of itself.');

/** Computes once, on first use. An Unknown is thrown again on each use, and so is a cycle. Work that was broken off starts anew. */
export function lazy<T>(compute: () => T): () => T {
  let result: T | Unknown | undefined;
  let isDone = false;
  return () => {
    if (!isDone) {
      [isDone, result] = [true, PENDING];
      try {
        result = attempt(compute);
      } catch (thrown) {
        isDone = false;
        throw thrown;
      }
      // Both depend on who was asking, so the next question starts afresh.
      if (result instanceof Unknown && (result === PENDING || result.cause === 'limit')) isDone = false;
    }
    if (result instanceof Unknown) throw result;
    return result as T;
  };
}

/** Source text for a reason: one short line in backticks. */
export function quoted(code: string): string {
  const line = code.slice(0, 200).replace(/\s+/g, ' ').replaceAll('`', "'");
  return `\`${line.length > 60 ? `${line.slice(0, 59)}…` : line}\``;
}

import type { Dialect } from '../dialect';
import type { Switches } from '../switches';
import type { Target } from '../target';

/** Everything that predefined macros depend on. */
export interface Compilation {
  readonly target: Target;
  readonly dialect: Dialect;
  readonly version: readonly number[];
  readonly switches: Switches;
}

/** Bodies by name. A later entry replaces an earlier one. */
export type Macros = Record<string, string | number>;

/** Reads `A B=2`, as `-D` would. Takes the falsy result of a condition as none. */
export function macros(...lists: readonly (string | false | undefined)[]): Macros {
  const result: Macros = {};
  for (const entry of lists.filter(Boolean).join(' ').match(/\S+/g) ?? []) {
    const [name, body = '1'] = entry.split('=');
    result[name] = body;
  }
  return result;
}

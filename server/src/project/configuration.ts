import type { Dialect } from '../targets/dialect';
import type { Target } from '../targets/target';

export type { Dialect };

/** Everything that decides how one file is compiled. */
export interface Configuration {
  readonly dialect: Dialect;
  readonly target: Target;
  /** Directives read before the file: the predefined macros, then `-D` and `-U` in order. */
  readonly predefines: string;
  /** `-include`: absolute, or a name to search for. */
  readonly forcedIncludes: readonly string[];
  /** Searched after the includer's folder for `#include "…"` only. */
  readonly quoteDirectories: readonly string[];
  /** `-I` and `-isystem`; searched before the built-in headers. */
  readonly includeDirectories: readonly string[];
  /** The target's C library, searched after the built-in headers. Empty where the machine has none for the target. */
  readonly systemDirectories: readonly string[];
  /** `-ffreestanding`. */
  readonly freestanding: boolean;
  /** A last resort for a header that no directory has: a search of the workspace. */
  readonly findHeader?: (name: string, includer: string) => string | undefined;
  /** For a header: a source file that includes it, whose macros and declarations it sees. */
  readonly includer?: string;
  /** Sentences naming what was guessed rather than configured, such as the target. */
  readonly assumes: readonly string[];
  /** Where the flags came from, such as the path of `compile_commands.json`. */
  readonly origin?: string;
}

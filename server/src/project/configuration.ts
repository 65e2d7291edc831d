import type { Dialect } from '../targets/dialect';
import type { Target } from '../targets/target';
import type { Facts } from './facts';

export type { Dialect };

/** A guess that only some values rest on. */
export interface LayoutGuess {
  readonly reason: string;
  /** What the target may be instead. */
  readonly rivals?: readonly Target[];
  /** The tokens whose meaning is in doubt. Without these or rivals, every value rests on the guess. */
  readonly literals?: RegExp;
}

export interface MacroContext {
  /** Its name is of the kind that only a compiler defines. */
  readonly isCompilersOwn: boolean;
  /** A built-in header has stood in for an SDK's, which defines much more. */
  readonly lacksSdk: boolean;
}

/** Where the settings came from. */
export interface Provenance {
  /** The earlier wins. */
  readonly sources: readonly Facts[];
  readonly target?: Facts;
  readonly standard?: Facts;
  /** A file that needs a later standard than the settings give. */
  readonly standardNeededBy?: string;
  readonly compiler?: {
    readonly name: string;
    readonly source: Facts;
    readonly canBeAsked: boolean;
    readonly hasAnswered: boolean;
  };
}

/** Everything that decides how one file is compiled. */
export interface Configuration {
  readonly dialect: Dialect;
  /** For code that is written: the stated standard, also where the file is read by a later one. */
  readonly writtenDialect: Dialect;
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
  /** The workspace folder that holds the file, or else the file's own folder. Recipes read only inside it. */
  readonly root: string;
  /** Sentences naming what was guessed rather than configured, such as the target. An array names only those that it rests on. */
  readonly assumes: readonly string[];
  readonly layoutGuesses: readonly LayoutGuess[];
  /** Why each of these macros may be defined otherwise, or not at all. */
  readonly guessedMacros: ReadonlyMap<string, string>;
  /** Why the build may define a macro that nothing was seen to define, as the end of a sentence. */
  readonly mayDefine?: (name: string, context: MacroContext) => string | undefined;
  /** The first file that gave flags, such as `compile_commands.json`. */
  readonly origin?: string;
  readonly provenance: Provenance;
}

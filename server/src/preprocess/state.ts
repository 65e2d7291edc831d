import type { Macro } from './macros/table';
import type { LineMark, Mark } from './records';
import type { Source } from './source';
import type { Entanglements } from './unit';

/** A stack that is shared rather than copied. */
export interface Stack<T> {
  readonly top: T;
  readonly rest: Stack<T> | undefined;
}

/** An `#if` whose `#endif` is still to come. */
export interface Group extends Mark {
  readonly isTaken: boolean;
  /** Why another branch may be the one that a real build takes. */
  readonly guess: string | undefined;
  /** The same, for this group or one round it. */
  readonly anyGuess: string | undefined;
  /** The names that its conditions took as not defined. */
  readonly undefinedNames: readonly number[];
  readonly depth: number;
  readonly outer: Group | undefined;
}

/** A file being read. */
export interface Frame {
  readonly file: Source;
  /** What identifies the file, whatever path led to it. */
  readonly key: string;
  /** Where on the search path it was found, for `#include_next`; -1 if not on it. */
  readonly searchIndex: number;
  readonly isMain: boolean;
  /** The guess that the `#include` stands under. */
  readonly guess: string | undefined;
  position: number;
  lineMarks: LineMark[];
  group: Group | undefined;
  directiveCount: number;
  /** The name that the first directive tests, for as long as the file's directives look like an include guard. */
  guard: number | undefined;
  /** Whether tokens stand outside the first group. */
  hasLooseText: boolean;
}

export interface FileFacts {
  readonly isOnce?: boolean;
  readonly guard?: number;
}

/** What directives leave behind for later ones, besides macros. */
export class State {
  frames: Frame[] = [];
  /** The files entered so far, by key. */
  files = new Map<string, FileFacts>();
  pushedMacros = new Map<number, Stack<Macro | undefined> | undefined>();
  pack: number | undefined = undefined;
  pushedPacks: Stack<{ readonly label: string | undefined; readonly pack: number | undefined }> | undefined = undefined;
  counter = 0;
  reincludedCharacters = 0;
  hasIncludeCycle = false;
  /** The first header that could not be read, with what went wrong. */
  unreadHeader: string | undefined = undefined;
  entanglements: Entanglements = { readsAhead: false, reliesOnGuard: false, testsLine: false, popsMacroInText: false };

  copy(): State {
    return Object.assign(new State(), this, {
      frames: this.frames.map((frame) => ({ ...frame, lineMarks: [...frame.lineMarks] })),
      files: new Map(this.files),
      pushedMacros: new Map(this.pushedMacros),
      entanglements: { ...this.entanglements },
    });
  }
}

/** A place from which preprocessing can go on after an edit further down: the start of the main file, or the end of a directive. */
export interface Checkpoint {
  readonly offset: number;
  readonly count: number;
  readonly spent: number;
  /** Its last frame, which is the main file's, lacks the text. */
  readonly state: State;
}

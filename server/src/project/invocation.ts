/** How a project compiles a file, whichever kind of configuration says so. */
export interface Invocation {
  readonly compiler?: string;
  readonly flags: readonly string[];
  /** What relative paths start from. */
  readonly directory: string;
  /** The configuration file. */
  readonly origin?: string;
  /** The source file that the flags were written for, where they are not for the whole project. */
  readonly file?: string;
  /** Folders searched at any depth for a header that no flag leads to. */
  readonly searchRoots?: readonly string[];
  /** Names what was guessed about the target. It lapses when the user chooses one. */
  readonly targetGuess?: string;
}

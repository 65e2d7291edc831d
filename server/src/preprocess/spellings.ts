// Tokens are compared and stored as small integers, one for each distinct spelling. 0 is no token.

export enum TokenKind {
  None,
  /** Keywords too. */
  Identifier,
  Number,
  Character,
  String,
  Punctuator,
  Other,
}

export declare function intern(text: string): number;
/** Like `intern`, for module-level constants: the id survives the release of unused spellings. */
export declare function fixed(text: string): number;
export declare function spell(id: number): string;
export declare function kindOf(id: number): TokenKind;

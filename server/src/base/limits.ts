/** Each is above what real code needs. Past one, the array at fault is unknown and the rest of the file still works. */
export const LIMITS = {
  fileBytes: 64 << 20,
  includeDepth: 200,
  /** Tokens that one macro call in the source may produce, counting intermediate results. */
  macroTokens: 4_000_000,
  /** Tokens in a translation unit. */
  unitTokens: 40_000_000,
  /** Braces, parentheses, blocks or macro calls inside one another. */
  nesting: 256,
  /** Statements and calls run for one array. */
  evaluationSteps: 3_000_000,
  callDepth: 512,
  templateDepth: 256,
  /** Bytes of one array that are stored individually; runs of a repeated value are free. */
  storedBytes: 256 << 20,
  /** Bytes that `show --json --bytes` prints for one array. */
  printedBytes: 16 << 20,
  generatedCharacters: 32 << 20,
} as const;

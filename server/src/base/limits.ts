/** Each is above what real code needs. Past one, the array at fault is unknown and the rest of the file still works. */
export const LIMITS = {
  fileBytes: 64 << 20,
  includeDepth: 200,
  /** Tokens that one macro call in the source may produce, counting intermediate results. */
  macroTokens: 4_000_000,
  /** The same count over all the calls of a translation unit. Past it, each further call may produce `lateMacroTokens`. */
  unitMacroTokens: 20_000_000,
  lateMacroTokens: 1000,
  /** Characters read from files that the translation unit had already included. */
  reincludedCharacters: 24 << 20,
  /** Tokens in a translation unit. */
  unitTokens: 40_000_000,
  /** Braces, parentheses, blocks or macro calls inside one another. */
  nesting: 256,
  /** Instructions run for one array, each about one operator. */
  evaluationSteps: 1_000_000_000,
  /** The same for one statement of a function that is only being read, as for a hover further down. */
  followedSteps: 40_000_000,
  /** Bytes that the code for one array may touch, counting those that it has freed. */
  workingBytes: 160 << 20,
  /** Operators and statements that the analysis of uses goes through for one function. Past it, the function has no findings. */
  analysisSteps: 200_000,
  /** Rounds of one loop that it runs on known data. */
  analysedRounds: 4096,
  callDepth: 512,
  templateDepth: 256,
  /** Items of a `std::make_index_sequence`. */
  packItems: 1 << 18,
  /** Bytes of one array that are stored individually; runs of a repeated value are free. */
  storedBytes: 256 << 20,
  /** Bytes that `show --json --bytes` prints for one array. */
  printedBytes: 16 << 20,
  generatedCharacters: 32 << 20,
  /** An editor asks before it writes more than this. */
  unconfirmedCharacters: 1 << 20,
  /** Characters of a request in the values language, and operations of one formula in it. */
  specCharacters: 65_536,
  formulaOperations: 1000,
  /** Elements that a formula is computed for. One value or a range may fill any number. */
  formulaElements: 1 << 22,
  /** Characters of a CSV file or of pasted data, and pixels of a picture, that values are taken from. */
  dataCharacters: 16 << 20,
  picturePixels: 1 << 22,
  responseFileDepth: 8,
  /** Folder entries seen in one search of the workspace for headers. */
  workspaceEntries: 20_000,
  /** Files, and characters of them, read in one search for a file that includes a header. */
  includerFiles: 3_000,
  includerCharacters: 48 << 20,
  /** Folders that the index of names lists, and the memory that it takes. */
  indexedFolders: 20_000,
  indexBytes: 32 << 20,
  /** Other files, and tokens of them, that are read for the tables of one file. */
  otherFiles: 64,
  otherTokens: 6_000_000,
  /** Characters of files on disk that stay in memory. */
  cachedCharacters: 96 << 20,
} as const;

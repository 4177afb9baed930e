/** Each is well above what real programs use. Past one, the assembler refuses with a message that names it. */
export const LIMITS = {
  /** Characters in one source file. */
  sourceSize: 16_000_000,
  includeDepth: 64,
  macroDepth: 200,
  /** Blocks within blocks, as written in one file. */
  blockDepth: 100,
  /** Blocks, macro calls and includes that are open at once. */
  nesting: 600,
  /** Operators and brackets in one expression, which also bounds its depth. */
  expressionSize: 600,
  /** Repetitions of one loop. */
  loopCount: 1_000_000,
  /** Bytes in a string, and items in a list with those of its inner lists. */
  collectionSize: 262_144,
  listDepth: 64,
  /** Steps (statements, operators, bytes) in all passes together, beyond an allowance for the size of the source. */
  work: 30_000_000,
  diagnostics: 500,
} as const;

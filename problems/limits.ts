/** Bounds on input, far above real use. Past one, the input is refused at once rather than left to exhaust time or memory. */
export const limits = {
  /** Bytes in a problem, paper or suite file. */
  maxFileBytes: 4 * 2 ** 20,
  /** Brackets inside one another, in a JSON file or a formula. */
  maxNesting: 100,
  /** Characters in one formula. */
  maxFormulaLength: 20_000,
  /** Characters in all the formulas of a problem. */
  maxProblemLength: 200_000,
  /** Characters in a name. */
  maxNameLength: 64,
  /** Operations inside one another, with `define`s written out. A chain a + b + c + ... counts one a term. */
  maxDepth: 500,
  /** Numbers, names and operations in a whole problem, with `define`s written out. */
  maxNodes: 200_000,
  /** Terms of a sum or product, those of nested ones multiplied. */
  maxSumTerms: 100_000,
  /** Terms of a sum or product that holds an unknown, each of which is written out. */
  maxSummedUnknowns: 1000,
  /** The order of a derivative. */
  maxOrder: 20,
  /** The resolution N of any method. */
  maxN: 10_000_000,
  /** Significant digits in multiple precision. */
  maxDigits: 200,
  /** Cases in one run, and so values in one sweep. */
  maxCases: 200_000,
  /** Points at which a case records its values. */
  maxPoints: 10_000,
} as const;

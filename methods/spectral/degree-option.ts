/** The option N of a method that solves one dense system, whose cost grows like N^3. */
export const degreeOption = {
  type: "integer",
  minimum: 1,
  maximum: 2000,
  default: 8,
  description: "The degree of the polynomial",
} as const;

/** Enough to take a spectral method on a smooth problem to rounding level. */
export const degreeSweep: readonly number[] = [4, 6, 8, 10, 12, 14, 16, 20];

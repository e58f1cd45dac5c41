/** The option `tolerance` of an adaptive method, which takes the place of a resolution. */
export const toleranceOption = {
  type: "number",
  minimum: 1e-15,
  maximum: 0.1,
  default: 1e-12,
  description: "The error aimed at, relative to the size of the solution",
} as const;

export const toleranceSweep: readonly number[] = [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12];

/** The options that the methods of this family share. */
import type { Problem } from "../../problems/problem.ts";
import { degreeOption } from "../spectral/degree-option.ts";

/** Not far beyond this, the Gauss-Laguerre weights underflow in float64. */
export const matrixDegree = { ...degreeOption, maximum: 128 } as const;

export const matrixSweep: readonly number[] = [4, 8, 12, 16, 24, 32];

/** The exponent of a weight function. Rounding errors grow like a power of N that rises with it. */
export const exponentOption = { type: "number", exclusiveMinimum: -1, maximum: 10 } as const;

export const laguerreAlpha = { ...exponentOption, default: 0, description: "The weight is t^alpha exp(-t)" } as const;

export const laguerreBeta = {
  type: "number",
  exclusiveMinimum: 0,
  default: 1,
  description: "The polynomials and their weight are functions of beta t",
} as const;

/** On an interval. A fractional equation's solution mostly starts like a power of t, which sets an algebraic order. */
export function geometricAtWholeOrders({ traits }: Problem): "geometric" | undefined {
  return traits.features.has("fractional") || traits.features.has("non-smooth") ? undefined : "geometric";
}

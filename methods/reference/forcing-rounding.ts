import { float64 } from "../../numerics/float64.ts";
import { compile } from "../../problems/compile.ts";
import type { Problem } from "../../problems/problem.ts";
import { roundingBound } from "../../problems/symbolic/rounding-bound.ts";

/**
 * The rounding error, in units of epsilon, that the equations have even where the solution is zero. A solution at rest
 * cannot be held to less, however small it is: long before it switches on, 1 + tanh(t) is nothing but that error.
 */
export function forcingRounding({ equations, variable }: Problem): (t: number) => number {
  const atRest = float64.zeros(equations.terms.length);
  const bounds = equations.formulas.map(({ expression }) => compile(float64, roundingBound(expression), [variable]));
  return (t) => {
    let largest = 0;
    for (const at of bounds) {
      const bound = at(t, atRest);
      if (bound > largest && bound < Infinity) largest = bound;
    }
    return largest;
  };
}

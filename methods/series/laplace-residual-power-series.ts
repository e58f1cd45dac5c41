/**
 * The Laplace residual power series method for fractional multi-pantograph systems (Qazza and others 2023).
 *
 * u_r = sum_{n=0..N} h_rn t^(n alpha) / Gamma(1 + n alpha). The paper finds each h_rn as a limit of the transformed
 * residual, which comes to Taylor's recurrence in t^alpha. It has one Caputo order alpha <= 1; several orders are taken
 * if they are multiples of one. At whole orders this is `residual-power-series`.
 */
import { defineSolver } from "../../harness/solver.ts";
import { handles } from "../../problems/traits.ts";
import { lastPowerOption, taylorFeatures, taylorSolution } from "./taylor-recurrence.ts";

export default defineSolver({
  id: "laplace-residual-power-series",
  title: "Laplace residual power series",
  source: ["qazza-2023"],
  limits:
    "The error is O(t^((N + 1) alpha)), so a small alpha needs many terms: orders 0.4 and 0.5 make it 0.1. The " +
    "error grows with N wherever the domain reaches beyond the radius of convergence, as it often does for a " +
    "nonlinear equation. On a long domain or a stiff equation the terms grow for long before they fall, and " +
    "magnify rounding as they do.",
  options: { N: { ...lastPowerOption, description: "The last term is that in t^(N alpha)" } },
  sweep: { N: [4, 6, 10, 16, 24, 32] },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => handles(problem, [...taylorFeatures, "fractional"]),
  solve(problem, { N }) {
    const A = problem.arithmetic;
    const { alpha, ...solution } = taylorSolution(problem, N);
    const gamma = (n: number): typeof alpha => A.gamma(A.add(A.one, A.mul(A.from(n), alpha)));
    return {
      ...solution,
      figures: {
        // The h_rn, which the paper prints.
        "normalised-coefficient": (n, unknown) =>
          A.mul(solution.coefficients?.[unknown][Number(n)] ?? A.from(Number.NaN), gamma(Number(n))),
      },
    };
  },
});

/**
 * The iterative Laplace transform method for fractional Fokker-Planck equations (Yan 2013).
 *
 * For Dt^alpha u = F(u), the transform and its inverse come to the integral I^alpha. With S_n = u_0 + ... + u_n, the
 * components are u_(n+1) = I^alpha F(S_n) - I^alpha F(S_(n-1)), so the S_n are Picard's iterates. No product is cut
 * off: a quadratic F doubles the powers of t at each step, and an N that takes too many terms is declined.
 *
 * The error is O(t^((N + 1) alpha)).
 */
import { defineSolver } from "../../harness/solver.ts";
import { requireForm, takesForm } from "../../numerics/failures.ts";
import { evolutionFeatures, evolutionForm } from "./evolution/evolution-form.ts";
import { seriesSolution } from "./evolution/series-solution.ts";

const features = [...evolutionFeatures, "nonlinear"] as const;

export default defineSolver({
  id: "iterative-laplace",
  title: "Iterative Laplace transform",
  kind: "field",
  source: ["yan-2013"],
  limits:
    "The error grows with N where the series in t diverges, as it does for late times, for most nonlinear " +
    "equations, and for a diffusion whose data have a singularity anywhere in the complex plane.",
  options: { N: { type: "integer", minimum: 0, maximum: 40, default: 3, description: "The last component is u_N" } },
  sweep: { N: [1, 2, 3, 4, 5, 6] },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => takesForm(evolutionForm(problem, features)),
  solve(problem, { N }) {
    const A = problem.arithmetic;
    const form = requireForm(evolutionForm(problem, features));
    return seriesSolution(problem, N, (calculus) => {
      const { add, scale } = calculus.sums;
      const first = form.map((evolution) => calculus.initialPart(evolution));
      const components = [first];
      for (let n = 0, sum = first; n < N; n++) {
        const next = form.map(({ rate, rightSide }, i) =>
          add(first[i], calculus.integral(calculus.applied(rightSide, sum), rate.preciseOrder)),
        );
        components.push(next.map((each, i) => add(each, scale(sum[i], A.neg(A.one)))));
        sum = next;
      }
      return components;
    });
  },
});

/**
 * The fractional Adams predictor-corrector for D^alpha y = f, that is y = (initial Taylor polynomial) + I^alpha f.
 * The product rectangle rule predicts y_{n+1}, and the product trapezoidal rule corrects it once. Each equation has its
 * own alpha. Delayed values are interpolated linearly, with the predicted value where they fall in the current step.
 *
 * The order is min(2, 1 + alpha) if f is smooth along the solution, and at least the declared one if y itself is.
 */
import { defineSolver } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import { stepsOption } from "../steps-option.ts";
import { rightSides, supportsExplicitFractional } from "./explicit-fractional.ts";
import { convolve, fractionalSweep, MeshValues, MOST_FRACTIONAL_STEPS, powerDifference } from "./mesh-values.ts";

/** The weights of I^alpha f at t_{n+1}. `rectangle` and `trapezoid` multiply f_k by their entry n - k. */
interface ProductRules {
  readonly rectangle: Float64Array;
  readonly trapezoid: Float64Array;
  /** The trapezoidal rule's weights at its ends: of f_0 for each n, and of f_{n+1}. */
  readonly first: Float64Array;
  readonly last: number;
}

function productRules(alpha: number, h: number, count: number): ProductRules {
  const last = h ** alpha / float64.gamma(alpha + 2);
  const [rectangle, trapezoid, first] = [0, 1, 2].map(() => new Float64Array(count));
  for (let j = 0; j < count; j++) {
    const rise = powerDifference(j, alpha);
    rectangle[j] = last * (alpha + 1) * rise;
    trapezoid[j] = last * (powerDifference(j + 1, alpha + 1) - powerDifference(j, alpha + 1));
    first[j] = last * (alpha * (j + 1) ** alpha - j * rise);
  }
  return { rectangle, trapezoid, first, last };
}

export default defineSolver({
  id: "fractional-adams",
  title: "Fractional Adams predictor-corrector",
  source: "K. Diethelm, N. J. Ford and A. D. Freed, Nonlinear Dynamics 29 (2002)",
  limits:
    "A solution that starts like t^alpha leaves an error of O(h^alpha) within the first steps. Being explicit, " +
    "the scheme is unstable unless h^alpha |df/dy| is below about Gamma(alpha + 2).",
  options: { N: stepsOption(256, MOST_FRACTIONAL_STEPS) },
  sweep: { N: fractionalSweep },
  // For a smooth y, f starts like t^(ceil(alpha) - alpha).
  convergence: ({ traits }) =>
    Math.min(...traits.orders.map((alpha) => Math.min(1 + alpha, 2 - (alpha - Math.floor(alpha))))),
  supports: supportsExplicitFractional,
  solve(problem, { N }) {
    const past = new MeshValues(problem, N);
    const { f, evaluate } = rightSides(problem, past);
    const rules = problem.traits.orders.map((alpha) => productRules(alpha, past.mesh.h, N));
    for (let n = 0; n < N; n++) {
      evaluate(n);
      for (let i = 0; i < f.length; i++) {
        past.set(i, n + 1, past.initialPolynomial(i, n + 1) + convolve(rules[i].rectangle, f[i], n));
      }
      evaluate(n + 1);
      for (let i = 0; i < f.length; i++) {
        const { first, trapezoid, last } = rules[i];
        const integral = first[n] * f[i][0] + convolve(trapezoid, f[i], n, 1) + last * f[i][n + 1];
        past.set(i, n + 1, past.initialPolynomial(i, n + 1) + integral);
      }
    }
    return past.solution();
  },
});

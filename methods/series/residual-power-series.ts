/**
 * The residual power series method for multi-pantograph systems (Komashynska, Al-Smadi, Al-Habahbeh and Ateiwi 2016).
 *
 * u_i = sum_{m=0..N} c_im (t - a)^m, where each new coefficient makes one more derivative of the residual vanish at
 * the left end a. The result is the solution's Taylor polynomial.
 */
import { defineSolver } from "../../harness/solver.ts";
import { handles } from "../../problems/traits.ts";
import { lastPowerOption, taylorFeatures, taylorSolution } from "./taylor-recurrence.ts";

export default defineSolver({
  id: "residual-power-series",
  title: "Residual power series",
  source: ["komashynska-2016"],
  limits:
    "The error grows with N wherever the domain reaches beyond the solution's radius of convergence, and on a " +
    "long domain it falls only once N is large.",
  options: { N: { ...lastPowerOption, description: "The degree of the polynomial" } },
  sweep: { N: [4, 6, 8, 12, 16, 20] },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => handles(problem, taylorFeatures),
  solve: (problem, { N }) => taylorSolution(problem, N),
});

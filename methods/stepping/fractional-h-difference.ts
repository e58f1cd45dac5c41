/**
 * The Caputo h-difference system of Wyrwas, Mozyrska and Girejko (2013), read as an explicit scheme for D^nu u = f:
 * u_n = u_0 + h^nu sum_{k<n} c_{n-1-k} f_k, with c_0 = 1 and c_j = c_{j-1} (j - 1 + nu)/j. Each equation has its own nu,
 * and nu = 1 is Euler's method. The paper places u_n at (n + nu - 1) h; here it is reported at n h.
 *
 * The order is 1 at a fixed time. Beyond the paper, delayed values are interpolated linearly, and for nu above 1 the
 * Taylor polynomial of the initial values takes the place of u_0.
 */
import { defineSolver } from "../../harness/solver.ts";
import { stepsOption } from "../steps-option.ts";
import { rightSides, supportsExplicitFractional } from "./explicit-fractional.ts";
import { convolve, fractionalSweep, MeshValues, MOST_FRACTIONAL_STEPS } from "./mesh-values.ts";

function sumWeights(order: number, h: number, count: number): Float64Array {
  const weights = new Float64Array(count);
  weights[0] = h ** order;
  for (let j = 1; j < count; j++) weights[j] = (weights[j - 1] * (j - 1 + order)) / j;
  return weights;
}

export default defineSolver({
  id: "fractional-h-difference",
  title: "Fractional h-difference",
  source: ["wyrwas-2013"],
  limits:
    "It is explicit: on a stiff equation it blows up unless h^nu |df/du| is below about 2^nu. If the solution " +
    "starts like t^nu, the largest error falls only like h^nu.",
  options: { N: stepsOption(256, MOST_FRACTIONAL_STEPS) },
  sweep: { N: fractionalSweep },
  convergence: 1,
  supports: supportsExplicitFractional,
  solve(problem, { N }) {
    const past = new MeshValues(problem, N);
    const { f, evaluate } = rightSides(problem, past);
    const weights = problem.traits.orders.map((order) => sumWeights(order, past.mesh.h, N));
    for (let n = 0; n < N; n++) {
      evaluate(n);
      for (let i = 0; i < f.length; i++)
        past.set(i, n + 1, past.initialPolynomial(i, n + 1) + convolve(weights[i], f[i], n));
    }
    return past.solution();
  },
});

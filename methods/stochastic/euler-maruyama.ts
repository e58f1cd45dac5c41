/**
 * The Euler-Maruyama scheme for Ito equations with a constant lag (Baker and Buckwar 2000):
 * X_{n+1} = X_n + h f(X_n, X_{n-L}) + g(X_n, X_{n-L}) (W(t_{n+1}) - W(t_n)), where the lag is a whole number L of steps.
 *
 * No mesh suits a delay that varies. That is read from the scheme's continuous extension, as in theta-maruyama.
 */
import { defineSolver } from "../../harness/solver.ts";
import { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { samplePathFeatures } from "../../problems/stochastic/sample-path.ts";
import { handles } from "../../problems/traits.ts";
import { lagOffMesh } from "../stepping/mesh-fit.ts";
import { stepsOption } from "../steps-option.ts";
import { MOST_STOCHASTIC_STEPS, maruyama, stepsSweep, strongOrder } from "./maruyama.ts";

export default defineSolver({
  id: "euler-maruyama",
  title: "Euler-Maruyama",
  kind: "stochastic",
  source: ["baker-2000-lag"],
  limits:
    "The drift is explicit, so errors are huge until h is below 2/|df/dX|. Where the solution grows and " +
    "oscillates over a long domain, they stay as large as the solution until there are thousands of steps.",
  options: { N: stepsOption(64, MOST_STOCHASTIC_STEPS) },
  sweep: { N: stepsSweep },
  convergence: strongOrder,
  supports(problem, { N }) {
    const handled = handles(problem, samplePathFeatures);
    return handled === true ? (lagOffMesh(problem.terms, new UniformMesh(problem.domain, N)) ?? true) : handled;
  },
  solve: (problem, { N }, brownian) => maruyama(problem, { N, theta: 0 }, brownian),
});

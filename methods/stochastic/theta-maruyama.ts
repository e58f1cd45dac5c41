/**
 * The continuous theta-method for the stochastic pantograph equation (Baker and Buckwar 2000). On step n,
 * X(t) = X_n + (t - t_n) (theta f_{n+1} + (1 - theta) f_n) + g_n (W(t) - W(t_n)).
 *
 * A delayed value comes from this same formula, with the true W at its argument, so the delay need not fit the mesh.
 * Where it falls in the current step it is part of the implicit equation.
 */
import { defineSolver } from "../../harness/solver.ts";
import { samplePathFeatures } from "../../problems/stochastic/sample-path.ts";
import { handles } from "../../problems/traits.ts";
import { fixedMeshFeatures } from "../stepping/mesh-fit.ts";
import { stepsOption } from "../steps-option.ts";
import { MOST_STOCHASTIC_STEPS, maruyama, stepsSweep, strongOrder } from "./maruyama.ts";

export default defineSolver({
  id: "theta-maruyama",
  title: "Theta-Maruyama",
  kind: "stochastic",
  source: ["baker-2000-pantograph"],
  limits:
    "Implicitness does not help with a mode that grows at a rate a: the step has a pole at theta h a = 1. Over a " +
    "long domain such a problem needs thousands of steps, and until then its error is as large as the solution, " +
    "or far larger.",
  options: {
    N: stepsOption(64, MOST_STOCHASTIC_STEPS),
    theta: { type: "number", minimum: 0, maximum: 1, default: 1, description: "The implicit share of the drift" },
  },
  sweep: { N: stepsSweep },
  convergence: strongOrder,
  supports: (problem, { theta }) => handles(problem, theta === 0 ? samplePathFeatures : fixedMeshFeatures),
  solve: maruyama,
});

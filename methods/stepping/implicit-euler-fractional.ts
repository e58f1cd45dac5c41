/**
 * The implicit Euler scheme for Caputo equations of order up to 1 (Rihan 2013), better known as L1. The derivative at
 * t_n is that of the piecewise linear interpolant,
 * sum_{k=1..n} ((n-k+1)^(1-alpha) - (n-k)^(1-alpha)) (X_k - X_{k-1}) / (Gamma(2 - alpha) h^alpha),
 * and Newton's method finds X_n. At alpha = 1 it is the backward Euler method.
 *
 * The order is 2 - alpha for a smooth solution. For one that starts like t^alpha it is 1 at a fixed time, and alpha in
 * the maximum norm. Beyond the paper, an equation may have several derivatives, and delays, read from the interpolant.
 */
import { defineSolver } from "../../harness/solver.ts";
import { takesForm } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { explicitForm } from "../../problems/initial-value-form.ts";
import { type PointTerm, pointTerms } from "../../problems/terms.ts";
import { handles } from "../../problems/traits.ts";
import { stepsOption } from "../steps-option.ts";
import { affineSystem, solveStep } from "./implicit-step.ts";
import { fixedMeshFeatures } from "./mesh-fit.ts";
import { convolve, fractionalSweep, MeshValues, MOST_FRACTIONAL_STEPS, powerDifference } from "./mesh-values.ts";

/** A term at t_n is base + slope (X_n - X_{n-1}). It is asked for while X_n is still X_{n-1}. */
type Discretised = (n: number) => { readonly base: number; readonly slope: number };

function discretise(term: PointTerm, past: MeshValues, changes: Float64Array): Discretised {
  const { order } = term;
  if (order === 0) return (n) => ({ base: past.read(term, n), slope: Math.max(past.positionOf(term, n) - (n - 1), 0) });
  const slope = past.mesh.h ** -order / float64.gamma(2 - order);
  if (order === 1) return () => ({ base: 0, slope });
  const weights = changes.map((_, j) => powerDifference(j, 1 - order));
  return (n) => ({ base: slope * convolve(weights, changes, n, 1), slope });
}

export default defineSolver({
  id: "implicit-euler-fractional",
  title: "Fractional implicit Euler (L1)",
  source: ["rihan-2013"],
  limits:
    "If the solution starts like t^alpha, the largest error falls only like h^alpha, and in a stiff layer not " +
    "until h resolves it. Steps too long for a growing mode damp it, and may settle on an unstable equilibrium.",
  options: { N: stepsOption(256, MOST_FRACTIONAL_STEPS) },
  sweep: { N: fractionalSweep },
  convergence: ({ traits }) => 2 - traits.order,
  supports(problem) {
    const handled = handles(problem, [...fixedMeshFeatures, "fractional"]);
    if (handled !== true) return handled;
    if (pointTerms(problem.equations.terms).some(({ order, undelayed }) => order > 0 && !undelayed))
      return "does not handle a delayed derivative";
    return takesForm(explicitForm(problem));
  },
  solve(problem, { N }) {
    const { formulas } = problem.equations;
    const terms = pointTerms(problem.equations.terms);
    const past = new MeshValues(problem, N);
    const changes = past.values.map(() => new Float64Array(N + 1));
    const discretised = terms.map((term) => discretise(term, past, changes[term.unknown]));
    for (let n = 1; n <= N; n++) {
      const t = past.mesh.time(n);
      const before = past.values.map((values) => values[n - 1]);
      for (const [i, value] of before.entries()) past.set(i, n, value);
      const parts = discretised.map((term) => term(n));
      const system = affineSystem(formulas, t, {
        terms,
        bases: parts.map(({ base }) => base),
        slopes: parts.map(({ slope }) => slope),
      });
      for (const [i, change] of solveStep(system, before, problem.traits.linear).entries()) {
        changes[i][n] = change;
        past.set(i, n, before[i] + change);
      }
    }
    return past.solution();
  },
});

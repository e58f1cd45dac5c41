/**
 * The reference solver for boundary value, Fredholm and advanced-argument problems of whole order. The highest
 * derivative of each unknown is a Chebyshev series on each piece of an adaptive mesh, and the lower ones are its integrals.
 */
import { defineSolver } from "../../../harness/solver.ts";
import type { Problem } from "../../../problems/problem.ts";
import { handles } from "../../../problems/traits.ts";
import { collocationFeatures } from "../../spectral/collocation.ts";
import { canMarchImplicitly } from "../initial-value/applicability.ts";
import { hasIntegralForm, isCausal } from "../integral-form/channels.ts";
import { toleranceOption, toleranceSweep } from "../tolerance-option.ts";
import { requireUniqueStart } from "../uniqueness.ts";
import { closedHull, polynomialLimit } from "./continuation.ts";
import { solveOnWholeDomain } from "./whole-domain.ts";

const forMarching = ["history", "impulses", "integral"] as const;
const analyticFeatures = collocationFeatures.filter((feature) => feature !== "non-smooth");

/** Solving for all pieces at once would give one solution of y' = sqrt(y), y(0) = 0, where a march sees that there are many. */
function isForMarching(problem: Problem): boolean {
  const { features } = problem.traits;
  if (!isCausal(problem) || features.has("continuation")) return false;
  return canMarchImplicitly(problem) === true || forMarching.some((feature) => features.has(feature));
}

export default defineSolver({
  id: "chebyshev-collocation",
  title: "Adaptive Chebyshev collocation",
  referenceRank: 3,
  options: { tolerance: toleranceOption },
  sweep: { tolerance: toleranceSweep },
  supports(problem) {
    const { features } = problem.traits;
    if (features.has("fractional")) return "does not handle fractional derivatives";
    if (isForMarching(problem)) return "leaves initial value problems to the marching solvers";
    if (problem.impulses.some(({ at }) => at <= problem.domain[0])) return "does not handle an impulse at the left end";
    if (closedHull(problem)) return hasIntegralForm(problem);
    if (problem.halfLine && features.has("advanced"))
      return "does not handle an argument that runs ahead on the half line, where many solutions share the conditions";
    const analytic = handles(problem, analyticFeatures);
    return analytic === true ? hasIntegralForm(problem) : `${analytic}, where arguments leave the domain`;
  },
  solve(problem, { tolerance }) {
    requireUniqueStart(problem);
    const domain = closedHull(problem);
    return domain ? solveOnWholeDomain({ ...problem, domain }, tolerance) : polynomialLimit(problem, tolerance);
  },
});

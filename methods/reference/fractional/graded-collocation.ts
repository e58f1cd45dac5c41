/**
 * The reference solver for fractional and Volterra problems: piecewise polynomial collocation of the integral form, on a
 * mesh that is graded towards each singular point. It marches where the equations look only backwards from initial
 * values, and otherwise solves for all pieces at once.
 */
import { defineSolver } from "../../../harness/solver.ts";

import { solveOnWholeDomain } from "../boundary/whole-domain.ts";
import { hasIntegralForm, isCausal } from "../integral-form/channels.ts";
import { crossChecked } from "../integral-form/cross-check.ts";
import { Budget } from "../integral-form/trial.ts";
import { withIntegrandsChecked } from "../integrand-checks.ts";
import { toleranceOption, toleranceSweep } from "../tolerance-option.ts";
import { requireUniqueStart } from "../uniqueness.ts";
import { march } from "./march.ts";

export default defineSolver({
  id: "graded-collocation",
  title: "Graded collocation",
  referenceRank: 2,
  options: { tolerance: toleranceOption },
  sweep: { tolerance: toleranceSweep },
  supports(problem) {
    const { features } = problem.traits;
    if (features.has("continuation"))
      return "does not continue the solution outside its domain; a delayed argument needs a history";
    if (!features.has("fractional")) {
      if (!features.has("integral") && !features.has("algebraic")) return "is for fractional and Volterra equations";
      if (!isCausal(problem))
        return "does not handle boundary conditions or advanced arguments in equations of whole order";
    }
    if (features.has("impulses") && !isCausal(problem))
      return "does not handle impulses in a fractional boundary value problem";
    return hasIntegralForm(problem);
  },
  solve(problem, { tolerance }) {
    requireUniqueStart(problem);
    if (!isCausal(problem)) return solveOnWholeDomain(problem, tolerance);
    const budget = new Budget();
    const solution = crossChecked(tolerance, (resolution) => ({ trial: march(problem, resolution, budget) }));
    return withIntegrandsChecked(problem, solution);
  },
});

/**
 * The reference solver for initial value problems: Radau IIA collocation with adaptive steps, of high order and stiffly
 * accurate. Each solve is made at least twice, with different nodes and tolerances, to estimate the global error.
 */
import { defineSolver } from "../../../harness/solver.ts";
import { toleranceOption, toleranceSweep } from "../tolerance-option.ts";
import { canMarchImplicitly } from "./applicability.ts";
import { checkedMarch } from "./checked-march.ts";
import { radauScheme } from "./radau-step.ts";

/** About one stage a digit. A large system takes fewer, since Newton's matrix has unknowns * stages rows. */
function stagesFor(tolerance: number, unknowns: number): number {
  return Math.max(4, Math.min(Math.round(2 - Math.log10(tolerance)), unknowns > 12 ? 6 : 11));
}

export default defineSolver({
  id: "adaptive-collocation",
  title: "Adaptive Radau collocation",
  referenceRank: 1,
  options: { tolerance: toleranceOption },
  sweep: { tolerance: toleranceSweep },
  supports: canMarchImplicitly,
  solve: (problem, { tolerance }) =>
    checkedMarch(problem, tolerance, {
      coarse: 1,
      fine: 0.02,
      // Successive passes never share their nodes.
      scheme: (local, pass) => radauScheme(stagesFor(local, problem.unknowns.length) + (pass % 2 === 0 ? 0 : 1)),
    }),
});

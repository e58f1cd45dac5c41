/**
 * The implicit scheme of doi 10.1155/2013/828764, its equation (11). The rearrangements (13) to (16) are not equivalent
 * to it, and are not used. Only u_xx is implicit, so a large delta still limits the step, against the paper's Theorem 9.
 */
import { defineSolver } from "../../harness/solver.ts";
import { stepsOption } from "../steps-option.ts";
import { intervalsOption, MOST_STEPS, solveParabolic, supportsParabolic } from "./parabolic-scheme.ts";

export default defineSolver({
  id: "parabolic-implicit",
  title: "Implicit L1 difference scheme",
  kind: "field",
  source: ["atangana-2013-parabolic"],
  options: {
    N: stepsOption(80, MOST_STEPS),
    M: { ...intervalsOption, default: 200, description: "Intervals in space" },
  },
  sweep: { N: [10, 20, 40, 80, 160, 320] },
  convergence: 1,
  supports: supportsParabolic,
  solve: (problem, { N, M }) => solveParabolic(problem, { N, M, implicit: true }),
});

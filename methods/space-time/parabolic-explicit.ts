/**
 * The explicit scheme of doi 10.1155/2013/828764. Its equations (45) and (46) difference u_t across space, which is
 * inconsistent; this differences it in time. A step beyond the stability limit is reported as diverged.
 *
 * On a fixed grid every stable step has tau = O(h^2), so raising N alone gains little. Without M, therefore, the grid
 * is refined with the step, and the error falls like 1/N.
 */
import { defineSolver } from "../../harness/solver.ts";
import { stepsOption } from "../steps-option.ts";
import {
  finestStableGrid,
  intervalsOption,
  MOST_STEPS,
  solveParabolic,
  supportsParabolic,
} from "./parabolic-scheme.ts";

export default defineSolver({
  id: "parabolic-explicit",
  title: "Explicit L1 difference scheme",
  kind: "field",
  source: ["atangana-2013-parabolic"],
  options: {
    N: stepsOption(400, MOST_STEPS),
    M: { ...intervalsOption, description: "Intervals in space; if left out, about the most that are stable" },
  },
  sweep: { N: [50, 100, 200, 400, 800, 1600] },
  convergence: (_, { M }) => (M === undefined ? 1 : undefined),
  supports: supportsParabolic,
  solve: (problem, { N, M }) => solveParabolic(problem, { N, M: M ?? finestStableGrid(problem, N), implicit: false }),
});

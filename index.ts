/** The public API. Whatever is exported here stays, so add to it deliberately. */

import type { Results } from "./harness/results.ts";
import type { ChartRequest, TableRequest } from "./harness/sweep/exhibits.ts";
import type { ChartFormat, TableFormat } from "./reports/exhibits/exhibits.ts";

// The commands, as functions.

export { merge } from "./harness/cluster/merge.ts";
export { type CheckOptions, check } from "./harness/conformance/check.ts";
export { listMethods, listPapers, listProblems } from "./harness/list.ts";
export { type ReproduceOptions, type Reproduction, reproduce } from "./harness/literature/reproduce.ts";
export { type Comparison, compare } from "./harness/regression/compare.ts";
export type { Case, Results } from "./harness/results.ts";
export { readResults } from "./harness/results-file.ts";
export { type RunOptions, run } from "./harness/run.ts";
export { type SolveOptions, solve } from "./harness/solve.ts";
export { validate } from "./harness/validate.ts";
export { InputError } from "./problems/input-error.ts";

/** Writes the HTML report into the folder, and returns the path of its first page. */
export async function report(results: Results, folder: string): Promise<string> {
  // Loaded only now, since the worker of every plugin imports this file.
  const { writeReport } = await import("./reports/report.ts");
  return writeReport(results, folder);
}

/** A table for a paper, and the BibTeX entries of the keys that its LaTeX cites. */
export async function table(
  results: Results,
  format: TableFormat,
  request: TableRequest = {},
): Promise<{ text: string; bibliography: string }> {
  return (await import("./reports/exhibits/exhibits.ts")).tableText(results, format, request);
}

/** A figure for a paper. */
export async function chart(results: Results, format: ChartFormat, request: ChartRequest = {}): Promise<string> {
  return (await import("./reports/exhibits/exhibits.ts")).chartText(results, format, request);
}

// Writing a method.

export { commandSolver } from "./harness/plugins/command/command-solver.ts";
export {
  defineSolver,
  type EigenvalueSolution,
  type FieldSolution,
  type Solution,
  type Solver,
} from "./harness/solver.ts";
export type { Arithmetic } from "./numerics/arithmetic.ts";
export { Diverged, requireForm, Unsupported } from "./numerics/failures.ts";
export type { BrownianPath } from "./numerics/random/brownian-path.ts";
export { compile } from "./problems/compile.ts";
export type { EigenvalueProblem } from "./problems/eigenvalue/eigenvalue-problem.ts";
export { sturmLiouvilleForm } from "./problems/eigenvalue/sturm-liouville.ts";
export { edgeOf, type FieldProblem } from "./problems/field/field-problem.ts";
export { explicitForm, initialValues } from "./problems/initial-value-form.ts";
export type { Problem } from "./problems/problem.ts";
export type { StochasticProblem } from "./problems/stochastic/stochastic-problem.ts";
export type { Formula, PointTerm, Term } from "./problems/terms.ts";
export { type Feature, handles } from "./problems/traits.ts";

// Engines.

export { collocate, collocationFeatures } from "./methods/spectral/collocation.ts";
export {
  conditionConstraints,
  equationAt,
  linearConstraint,
  solveConstraints,
} from "./methods/spectral/weighted-residual.ts";

// Bases, nodes, quadrature, series and algebra, in any arithmetic.

export { solveLinear } from "./numerics/linear-system.ts";
export { newton } from "./numerics/newton.ts";
export { type Basis, polynomialBasis, recurrenceBasis } from "./numerics/polynomials/basis.ts";
export {
  chebyshevBasis,
  fibonacciBasis,
  hermiteBasis,
  jacobiBasis,
  laguerreBasis,
  monomialBasis,
} from "./numerics/polynomials/families.ts";
export { lagrangeBasis } from "./numerics/polynomials/lagrange.ts";
export { equispacedNodes, jacobiZeros, lobattoNodes, mapNodes } from "./numerics/polynomials/nodes.ts";
export { gaussJacobi, gaussLaguerre, gaussLegendre, onInterval } from "./numerics/quadrature/gauss.ts";
export { powerSeries } from "./numerics/series/power-series.ts";

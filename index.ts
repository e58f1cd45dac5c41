/** The public API. Whatever is exported here stays, so add to it deliberately. */

// The commands, as functions.
export { listMethods, listPapers, listProblems } from "./harness/list.ts";
export { type ReproduceOptions, type Reproduction, reproduce } from "./harness/literature/reproduce.ts";
export type { Case, Results } from "./harness/results.ts";
export { readResults } from "./harness/results-file.ts";
export { type RunOptions, run } from "./harness/run.ts";
export { type SolveOptions, solve } from "./harness/solve.ts";
// Writing a method.
export { type Convergence, defineSolver, type Solution, type Solver } from "./harness/solver.ts";
export { validate } from "./harness/validate.ts";
export type { Arithmetic } from "./numerics/arithmetic.ts";
export { Diverged, Unsupported } from "./numerics/failures.ts";
export type { BrownianPath } from "./numerics/random/brownian-path.ts";
export { InputError } from "./problems/input-error.ts";
export type { Problem } from "./problems/problem.ts";
export type { StochasticProblem } from "./problems/stochastic-problem.ts";
export { type Feature, handles } from "./problems/traits.ts";

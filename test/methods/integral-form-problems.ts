/** Manufactured problems for graded and Chebyshev collocation, and the check that both test files apply to them. */
import { expect } from "vitest";
import { float64 } from "../../numerics/float64.ts";
import { compile } from "../../problems/compile.ts";
import { instantiate } from "../../problems/instance.ts";
import { parseProblem } from "../../problems/parse-problem.ts";
import { pose } from "../direct.ts";

export const scalar = (equation, conditions, exact?, more = {}) => ({
  equations: [equation],
  conditions,
  ...(exact && { exact: { y: exact } }),
  ...more,
});

/** The error must be within 1e-10 of the solution's size, and within the solver's own estimate. */
export function expectSolved(solver, definition) {
  const problem = pose(definition);
  const { exact } = instantiate(parseProblem({ id: "test", domain: [0, 1], unknowns: ["y"], ...definition }));
  const truth = exact.map((tree) => compile(float64, tree, ["t"]));
  expect(solver.supports(problem)).toBe(true);
  const solution = solver.solve(problem, { tolerance: 1e-12 });
  const [a, b] = problem.domain;
  const points = [1e-4, ...Array.from({ length: 54 }, (_, k) => k / 53)].map((share) => a + share * (b - a));
  const size = Math.max(...points.flatMap((t) => truth.map((y) => Math.abs(y(t)))));
  const error = Math.max(...points.flatMap((t) => truth.map((y, i) => Math.abs(y(t) - solution.at(t)[i]))));
  expect(error).toBeLessThanOrEqual(1e-10 * size);
  // The closed form has rounding errors of its own.
  expect(error).toBeLessThanOrEqual(solution.errorEstimate + 1e-14 * size);
}

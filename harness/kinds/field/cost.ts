import type { Estimate } from "../../../numerics/estimate.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import type { FieldSolution } from "../../solver.ts";
import { FieldReader } from "./reader.ts";
import type { Rectangle } from "./rectangle.ts";

/** The problem's cost at a state and control, if it is finite. */
export function costAt<T>(
  problem: FieldProblem<T>,
  rectangle: Rectangle<T>,
  solution: FieldSolution<T>,
): Estimate<T> | undefined {
  const { arithmetic: A, cost, space, domain } = problem;
  if (!cost) return undefined;
  // Near the optimum a tracking term is the square of rounding errors, which no quadrature should try to resolve.
  const rounding = A.epsilon * new FieldReader(problem, solution).scale(rectangle);
  const reader = new FieldReader(problem, solution, (term) => (term.type === "integral" ? 0 : rounding));
  const [estimate] = reader.evaluate(cost, space[0], domain[0]);
  return Number.isFinite(A.toNumber(estimate.value) + estimate.noise) ? estimate : undefined;
}

/** Linear equations with constant coefficients, written as equations between coefficient vectors. */
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { largest } from "../../numerics/magnitudes.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Formula, PointTerm } from "../../problems/terms.ts";
import type { Feature } from "../../problems/traits.ts";
import { rowsPerEquation } from "../spectral/collocation.ts";
import {
  type Constraint,
  conditionConstraints,
  type Expansion,
  linearConstraint,
  solveConstraints,
} from "../spectral/weighted-residual.ts";
import { type Matrix, type OrthogonalSpace, solutionIn } from "./orthogonal-space.ts";

export const tauFeatures: readonly Feature[] = ["system", "higher-order", "fractional"];

/** sum of coefficient * term = forcing(t). */
interface LinearEquation<T> {
  readonly terms: readonly { readonly term: PointTerm<T>; readonly coefficient: T }[];
  /** The highest order among them. */
  readonly order: T;
  readonly forcing: (t: T) => T;
}

/** Equation i gives up rows to the conditions on unknown i, so it must be the one of that unknown's order. */
export function linearEquations<T>({ arithmetic: A, equations, domain, traits }: Problem<T>): LinearEquation<T>[] {
  const noSolution = A.zeros(equations.terms.length);
  return equations.formulas.map(({ at, partials }, i) => {
    const terms = partials.flatMap((partial) => {
      const term = equations.terms[partial.term];
      return term.type === "point" ? [{ term, coefficient: partial.at(domain[0], noSolution) }] : [];
    });
    const order = Math.max(...terms.map(({ term }) => term.order));
    const leading = terms.find(({ term }) => term.order === order && order === traits.orders[i]);
    if (!leading) throw new Unsupported(`needs equation ${i + 1} to be of the order of unknown ${i + 1}`);
    return { terms, order: leading.term.preciseOrder, forcing: (t) => A.neg(at(t, noSolution)) };
  });
}

/** An equation in coefficients: the sum over its terms of coefficient * (the unknown's vector) * matrix is the right side. */
export interface VectorEquation<T> {
  readonly terms: LinearEquation<T>["terms"];
  readonly matrixOf: (term: PointTerm<T>) => Matrix<T>;
  readonly rightSide: readonly T[];
}

/** Its first `count` components. */
export function components<T>(problem: Problem<T>, equation: VectorEquation<T>, count: number): Constraint<T>[] {
  const { arithmetic: A, unknowns } = problem;
  const { terms, matrixOf, rightSide } = equation;
  const size = rightSide.length;
  const rows = Array.from({ length: count }, () => A.zeros(unknowns.length * size));
  for (const { term, coefficient } of terms) {
    const matrix = matrixOf(term);
    rows.forEach((row, j) => {
      const column = matrix.map((entries) => entries[j]);
      A.addScaled(row, coefficient, column, 0, term.unknown * size);
    });
  }
  return rows.map((row, j) => linearConstraint(A, row, rightSide[j]));
}

/** The tau method: each equation's last components give way to the conditions. */
export function solveTau<T>(
  problem: Problem<T>,
  space: OrthogonalSpace<T>,
  equations: readonly VectorEquation<T>[],
): Expansion<T> {
  const { basis } = space;
  const counts = rowsPerEquation(problem, basis.size);
  const constraints = [
    ...equations.flatMap((equation, i) => components(problem, equation, counts[i])),
    ...conditionConstraints(problem, { basis }),
  ];
  return solutionIn(problem.arithmetic, space, solveConstraints(problem, basis, constraints).coefficients);
}

/**
 * `solveTau` for Laguerre polynomials. With alpha = 0 the matrix is singular if the equation has a mode exp(beta t), as
 * y' = y does. Rounding hides that from the elimination, and it shows as coefficients about 1 / epsilon times the data.
 */
export function solveTauOnHalfLine<T>(
  problem: Problem<T>,
  space: OrthogonalSpace<T>,
  equations: readonly VectorEquation<T>[],
): Expansion<T> {
  const { arithmetic: A, conditions, domain } = problem;
  const solution = solveTau(problem, space, equations);
  const noSolution = A.zeros(conditions.terms.length);
  const atZero = ({ at }: Pick<Formula<T>, "at">): T => at(domain[0], noSolution);
  const data = Math.max(
    ...equations.map(
      ({ terms, rightSide }) =>
        largest(A, rightSide) /
        largest(
          A,
          terms.map((term) => term.coefficient),
        ),
    ),
    ...conditions.formulas.map((formula) => largest(A, [atZero(formula)]) / largest(A, formula.partials.map(atZero))),
  );
  if (A.epsilon * largest(A, solution.coefficients.flat()) > 1e-6 * data) {
    throw new Diverged("the matrix is singular to working precision: the solution grows too fast for the weight");
  }
  return solution;
}

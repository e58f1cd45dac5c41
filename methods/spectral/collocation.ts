/** Collocation: the equations hold at nodes, and the conditions take the remaining rows. */
import { Unsupported } from "../../numerics/failures.ts";
import { factorize } from "../../numerics/linear-system.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { lobattoNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import { oncePerProblem } from "../../problems/once-per-problem.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Feature } from "../../problems/traits.ts";
import {
  type Constraint,
  conditionConstraints,
  type Expansion,
  equationAt,
  solveConstraints,
  type TrialSpace,
} from "./weighted-residual.ts";

interface Collocation<T> extends TrialSpace<T> {
  /** The nodes of an equation that has `count` rows left beside the conditions. Of a longer list, the first `count` are used. */
  readonly nodes: readonly T[] | ((count: number) => readonly T[]);
  /** Where Newton's method starts: on the line y(a) + y'(a) (t - a) as far as the conditions give it (the default), at zero, or at given coefficients. */
  readonly start?: "tangent" | "zero" | (() => readonly T[]);
}

/** All that `collocate` can honour in a polynomial basis. */
export const collocationFeatures: readonly Feature[] = [
  "system",
  "nonlinear",
  "variable-coefficients",
  "higher-order",
  "algebraic",
  "constant-delay",
  "proportional-delay",
  "affine-delay",
  "varying-delay",
  "advanced",
  "neutral",
  "continuation",
  "non-smooth",
  "boundary-conditions",
  "nonlinear-conditions",
];

export function collocate<T>(problem: Problem<T>, scheme: Collocation<T>): Expansion<T> {
  const { basis, nodes, start = "tangent" } = scheme;
  if (problem.traits.features.has("history") || problem.traits.features.has("impulses")) {
    throw new Unsupported("one expansion over the whole domain cannot honour a history or impulses");
  }
  const equations: Constraint<T>[] = [];
  for (const [equation, count] of rowsPerEquation(problem, basis.size).entries()) {
    const points = typeof nodes === "function" ? nodes(count) : nodes;
    if (points.length < count) throw new Error(`the method gives ${points.length} nodes where ${count} are needed`);
    for (let i = 0; i < count; i++) equations.push(equationAt(problem, scheme, equation, points[i]));
  }
  const constraints = equations.concat(conditionConstraints(problem, scheme));
  const named = { tangent: () => tangentLines(problem, basis), zero: undefined };
  return solveConstraints(problem, basis, constraints, typeof start === "string" ? named[start] : start);
}

/** Equation j gives up a row for each condition on unknown j; where conditions join unknowns, as many as its order. */
const rowsGivenUp = oncePerProblem(({ conditions, unknowns, traits }): readonly number[] => {
  const subjects = conditions.formulas.map(({ partials }) => {
    const named = partials
      .map(({ term }) => conditions.terms[term])
      .map((term) => (term.type === "point" ? term.unknown : 0));
    return [...new Set(named)];
  });
  const byOrder = traits.orders.map(Math.ceil);
  const areJoined = subjects.some((named) => named.length > 1) && byOrder.reduce((a, b) => a + b) === subjects.length;
  return areJoined ? byOrder : unknowns.map((_, i) => subjects.filter(([first]) => first === i).length);
});

export function rowsPerEquation<T>(problem: Problem<T>, size: number): number[] {
  const givenUp = rowsGivenUp(problem);
  const most = Math.max(...givenUp);
  if (most >= size)
    throw new Unsupported(`needs N of at least ${most}, or the conditions leave no row for the equation`);
  return givenUp.map((count) => size - count);
}

/** The coefficients of each unknown's tangent at the left end; zero if the conditions are no initial values. */
function tangentLines<T>(problem: Problem<T>, basis: Basis<T>): T[] {
  const { arithmetic: A, domain, unknowns } = problem;
  let initial: T[][];
  try {
    initial = initialValues(problem);
  } catch (error) {
    if (error instanceof Unsupported) return A.zeros(unknowns.length * basis.size);
    throw error;
  }
  const chebyshev = A.from(-0.5);
  const points = basis.size > 1 ? mapNodes(A, lobattoNodes(A, basis.size, chebyshev, chebyshev), domain) : [domain[0]];
  const { solve } = factorize(
    A,
    points.map((t) => basis.at(t, 0)),
  );
  return initial.flatMap(([value = A.zero, slope = A.zero]) =>
    solve(points.map((t) => A.add(value, A.mul(slope, A.sub(t, domain[0]))))),
  );
}

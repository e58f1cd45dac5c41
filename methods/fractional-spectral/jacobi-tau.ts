/**
 * The Jacobi operational-matrix tau method for linear Caputo equations with constant coefficients: in Legendre
 * polynomials (Ahmadian, Suleiman and Salahshour 2013), in Jacobi polynomials (Ahmadian et al. 2013), and in Legendre
 * polynomials of t^power (Ghaemi et al. 2013). The papers solve D^nu y + k y = f, nu <= 1, at each end of an r-cut.
 *
 * Derivatives and forcing are projected on the basis. The projected residual is orthogonal to the functions 0..N-m, and
 * the m conditions take the other rows. All three papers state the orthogonality with the basis's weight, but the
 * tables of the last two come from the plain integral over t: that is `test: "unweighted"`.
 */
import { defineSolver, type Solution } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Point } from "../../problems/definition.ts";
import type { Problem } from "../../problems/problem.ts";
import { handles } from "../../problems/traits.ts";
import { type JacobiShape, JacobiSpace, unitGaussJacobi } from "./jacobi-space.ts";
import { exponentOption, geometricAtWholeOrders, matrixDegree, matrixSweep } from "./options.ts";
import { image, type Matrix, projectByRule } from "./orthogonal-space.ts";
import { linearEquations, solveTau, tauFeatures } from "./tau.ts";

export default defineSolver({
  id: "jacobi-tau",
  title: "Jacobi operational-matrix tau",
  source: ["ahmadian-2013-legendre", "ahmadian-2013-pharmacokinetics", "ghaemi-2013"],
  limits:
    "A solution that starts like t^nu makes the largest error fall only like N^(-2 nu), unless the option power " +
    "is nu. If it is also stiff, that error stays of the size of the start value until N resolves the initial " +
    "layer.",
  options: {
    N: matrixDegree,
    alpha: { ...exponentOption, default: 0, description: "The weight's exponent at the right end" },
    beta: { ...exponentOption, default: 0, description: "The weight's exponent at the left end" },
    power: { type: "number", minimum: 0.1, maximum: 4, default: 1, description: "The basis is polynomial in t^power" },
    test: {
      enum: ["weighted", "unweighted"],
      default: "weighted",
      description: "The inner product of the tau conditions: the basis's own, or the plain integral over t",
    },
  },
  sweep: { N: matrixSweep },
  convergence: (problem, { power }) => (power === 1 ? geometricAtWholeOrders(problem) : undefined),
  multiplePrecision: true,
  supports: (problem, { power }) =>
    power !== 1 && problem.traits.order > 1
      ? "needs power = 1 for derivatives above the first"
      : handles(problem, [...tauFeatures, "boundary-conditions"]),
  solve: (problem, options) => jacobiTau(problem, options),
});

function jacobiTau<T>(problem: Problem<T>, options: JacobiShape & { N: number; test: string }): Solution<T> {
  const { arithmetic: A, domain } = problem;
  const { N, power, test } = options;
  const space = new JacobiSpace(problem, N, options);
  const gram = test === "unweighted" ? plainProducts(A, space, power) : undefined;
  const tested = (row: readonly T[]): readonly T[] => (gram ? image(A, row, gram) : row);
  const equations = linearEquations(problem);
  const forcings = equations.map(({ forcing }) => space.project(forcing));
  const solution = solveTau(
    problem,
    space,
    equations.map(({ terms }, i) => ({
      terms,
      matrixOf: (term) => space.derivativeMatrix(term.preciseOrder).map(tested),
      rightSide: tested(forcings[i]),
    })),
  );
  const entry = (row: readonly T[] | undefined, index: Point): T => row?.[Number(index)] ?? A.from(Number.NaN);
  return {
    ...solution,
    derivative: (t, order) => (order > 1 && power !== 1 ? undefined : solution.derivative?.(t, order)),
    figures: {
      "operational-matrix"(at, i) {
        const [row, column] = [at].flat();
        return entry(space.derivativeMatrix(equations[i].order)[row], column);
      },
      "forcing-coefficient": (j, i) => entry(forcings[i], j),
      // Of the linear system for one equation of order up to 1: the tested forcing, then the start value.
      "right-hand-side": (j, i) =>
        entry(problem.traits.order > 1 ? [] : tested(forcings[i]).with(N, solution.at(domain[0])[i]), j),
      "monomial-coefficient": (k, i) => taylorCoefficient(A, space, solution.coefficients[i], Number(k)),
    },
  };
}

/** The integrals of products of two basis functions over 0 < x < 1, where dx = s^(1/power - 1) ds / power. */
function plainProducts<T>(A: Arithmetic<T>, { polynomials, norms }: JacobiSpace<T>, power: number): Matrix<T> {
  const p = A.from(power);
  const rule = unitGaussJacobi(A, polynomials.size, A.zero, A.sub(A.div(A.one, p), A.one));
  return projectByRule(A, { polynomials, norms: norms.map(() => p) }, rule, (s) => polynomials.at(s, 0));
}

/** The coefficient of s^k. */
function taylorCoefficient<T>(A: Arithmetic<T>, space: JacobiSpace<T>, coefficients: readonly T[], k: number): T {
  return A.div(A.dot(space.polynomials.at(A.zero, k), coefficients), A.gamma(A.from(k + 1)));
}

/**
 * The Taylor matrix method (Sezer and Akyüz-Daşcıoğlu 2007; Gülsu and Sezer 2006; Sezer, Yalçınbaş and Şahin 2008)
 * for one linear equation sum P(t) y^(k)(a t + b) = f(t) with analytic P and f.
 *
 * y = sum_{n=0..N} y_n (t - c)^n. The residual's Taylor coefficients about c vanish for the powers 0..N-m, and the m
 * conditions take the last rows. The polynomial is evaluated wherever an argument points, so a history is declined.
 */
import { defineSolver, type Solution } from "../../harness/solver.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { monomialBasis } from "../../numerics/polynomials/families.ts";
import { powerSeries } from "../../numerics/series/power-series.ts";
import { horner } from "../../numerics/series/series-recurrences.ts";
import { compile } from "../../problems/compile.ts";
import type { Expression } from "../../problems/expression.ts";
import { oncePerProblem } from "../../problems/once-per-problem.ts";
import type { Problem } from "../../problems/problem.ts";
import { zero } from "../../problems/symbolic/build.ts";
import { replaceTerms } from "../../problems/symbolic/shape.ts";
import { handles } from "../../problems/traits.ts";
import { rowsPerEquation } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";
import { type Constraint, conditionConstraints, linearConstraint, solveConstraints } from "./weighted-residual.ts";

export default defineSolver({
  id: "taylor-matrix",
  title: "Taylor matrix",
  source: ["sezer-2007", "gulsu-2006", "sezer-2008"],
  limits:
    "The result is a Taylor polynomial, or near one: it needs a large N on a long domain, and diverges beyond the " +
    "radius of convergence. An argument q t with q > 1 magnifies rounding, or picks another of many solutions.",
  options: { N: degreeOption, center: { type: "number", description: "The point of expansion; 0 unless given" } },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) =>
    handles(problem, [
      "variable-coefficients",
      "higher-order",
      "algebraic",
      "constant-delay",
      "proportional-delay",
      "affine-delay",
      "advanced",
      "neutral",
      "continuation",
      "boundary-conditions",
    ]),
  solve: (problem, { N, center = 0 }) => taylorPolynomial(problem, N, center),
});

function taylorPolynomial<T>(problem: Problem<T>, N: number, center: number): Solution<T> {
  const A = problem.arithmetic;
  const c = A.from(center);
  const basis = monomialBasis(A, N, c);
  const constraints = vanishingPowers(problem, N, c).concat(conditionConstraints(problem, { basis }));
  const { derivative, coefficients } = solveConstraints(problem, basis, constraints);
  // Gülsu and Sezer solve for the derivatives at c, n! y_n, and print those.
  const [y] = coefficients;
  return {
    at: (t) => [horner(A, y, A.sub(t, c))],
    derivative,
    coefficients,
    figures: { "derivative-at-center": (n) => A.dot(basis.at(c, Number(n)), y) },
  };
}

const withoutSolution = oncePerProblem(({ equations }) => replaceTerms(equations.formulas[0].expression, () => zero));

/** Row i says that the coefficient of (t - c)^i in the residual is zero. */
function vanishingPowers<T>(problem: Problem<T>, N: number, c: T): Constraint<T>[] {
  const { arithmetic: A, equations, variable } = problem;
  const [rows] = rowsPerEquation(problem, N + 1);
  const series = powerSeries(A, rows);
  const t = series.variable(c);
  const expand = (expression: Expression): T[] => {
    try {
      return compile(series, expression, [variable])(t);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      throw new Unsupported(`the equation has no Taylor series at center = ${A.toNumber(c)}: ${error.message}`);
    }
  };

  const matrix: T[][] = [];
  while (matrix.length < rows) matrix.push(A.zeros(N + 1));
  for (const partial of equations.formulas[0].partials) {
    const term = equations.terms[partial.term];
    if (term.type !== "point" || !term.affine) throw new Unsupported("needs arguments of the form a t + b");
    // With s = t - c the argument is c + a s + d, and y_n contributes n!/(n-k)! P(s) (a s + d)^(n-k).
    const a = term.affine.slope;
    const d = A.sub(term.argument.at(c), c);
    const isShifted = A.compare(d, A.zero) !== 0;
    const product = expand(partial.expression).slice();
    for (let n = term.order; n <= N; n++) {
      let factor = A.one;
      for (let j = 0; j < term.order; j++) factor = A.mul(factor, A.from(n - j));
      // Without a shift d, each step only moves the product up one power.
      for (let i = rows - 1, lowest = isShifted ? 0 : n - term.order; i >= lowest; i--) {
        matrix[i][n] = A.add(matrix[i][n], A.mul(factor, product[i]));
        product[i] = A.add(A.mul(d, product[i]), i > 0 ? A.mul(a, product[i - 1]) : A.zero);
      }
    }
  }
  const negatedForcing = expand(withoutSolution(problem));
  return matrix.map((row, i) => linearConstraint(A, row, A.neg(negatedForcing[i])));
}

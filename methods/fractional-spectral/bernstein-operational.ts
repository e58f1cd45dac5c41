/**
 * Bernstein operational matrices (Baleanu, Alipour and Jafari 2013) for the Riccati equation D^nu y = f + b y + a y^2.
 *
 * With Pi the least-squares projection on polynomials of degree N, the unknown u stands for D^nu y and solves
 * u = Pi f + Pi((Pi b) z) + Pi((Pi a) Pi(z^2)), where z = Pi J^nu u is the answer. No row is given to a condition, so
 * the initial values hold only approximately. The paper starts from zero and leaves open what to subtract otherwise:
 * here it is the Taylor polynomial of the initial values.
 *
 * The answer does not depend on the basis. It is computed in Legendre polynomials, since the Bernstein Gram matrix costs
 * float64 ten digits by N = 16; `coefficients` are those of the Bernstein polynomials.
 */
import { defineSolver } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { requireForm, takesForm } from "../../numerics/failures.ts";
import { type NonlinearSystem, newton } from "../../numerics/newton.ts";
import { compile } from "../../problems/compile.ts";
import type { Expression } from "../../problems/expression.ts";
import { explicitForm, initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { differentiate } from "../../problems/symbolic/derivative.ts";
import { termsIn } from "../../problems/symbolic/shape.ts";
import { handles } from "../../problems/traits.ts";
import { JacobiSpace, unitGaussJacobi } from "./jacobi-space.ts";
import { geometricAtWholeOrders, matrixDegree, matrixSweep } from "./options.ts";
import { image, type Matrix, projectByRule, scaled, solutionIn } from "./orthogonal-space.ts";

export default defineSolver({
  id: "bernstein-operational",
  title: "Bernstein operational matrices",
  source: ["baleanu-2013-bernstein"],
  options: { N: { ...matrixDegree, default: 10 } },
  sweep: { N: matrixSweep },
  convergence: geometricAtWholeOrders,
  multiplePrecision: true,
  supports(problem) {
    const handled = handles(problem, ["nonlinear", "variable-coefficients", "higher-order", "fractional"]);
    const form = handled === true ? riccatiForm(problem) : handled;
    return takesForm(form);
  },
  solve(problem, { N }) {
    const { arithmetic: A, equations, variable } = problem;
    const form = requireForm(riccatiForm(problem));
    const space = new JacobiSpace(problem, N);
    const start = taylorPolynomial(problem);
    const [f, b, twiceA] = form.derivatives.map((expression) => {
      const at = compile(A, expression, [variable]);
      return space.project((t) => at(t, A.zeros(equations.terms.length).fill(start(t))));
    });
    const integration = space.integralMatrix(form.order);
    const u = newton(A, riccatiSystem(A, space, integration, [f, b, scaled(A, A.from(0.5), twiceA)]), f);
    const y = image(A, u, integration);
    A.addScaled(y, A.one, space.project(start));
    return { ...solutionIn(A, space, [y]), coefficients: [bernsteinCoefficients(A, y)] };
  },
});

/** The order, and the right side with its first two derivatives by y; or why the equation is not of that form. */
function riccatiForm<T>(problem: Problem<T>): { order: T; derivatives: Expression[] } | string {
  const explicit = explicitForm(problem);
  if (typeof explicit === "string") return explicit;
  const { terms } = problem.equations;
  const [{ rightSide, leading }] = explicit;
  const y = terms.findIndex((term) => term.type === "point" && term.order === 0);
  const slope = differentiate(rightSide.expression, y);
  const curvature = differentiate(slope, y);
  const highest = terms[leading];
  const isQuadratic = termsIn(rightSide.expression).every((term) => term === y) && termsIn(curvature).length === 0;
  return isQuadratic && highest.type === "point"
    ? { order: highest.preciseOrder, derivatives: [rightSide.expression, slope, curvature] }
    : "needs a Riccati equation D^nu y = f + b y + a y^2";
}

function taylorPolynomial<T>(problem: Problem<T>): (t: T) => T {
  const { arithmetic: A, domain } = problem;
  const [derivatives] = initialValues(problem);
  return (t) =>
    derivatives.reduceRight((sum, d, k) => A.add(d, A.div(A.mul(sum, A.sub(t, domain[0])), A.from(k + 1))), A.zero);
}

/** u - f - z (M_b + M_z M_a) with z = u P, where M_g is the matrix of the projected product with g. */
function riccatiSystem<T>(
  A: Arithmetic<T>,
  space: JacobiSpace<T>,
  integration: Matrix<T>,
  [f, b, a]: Matrix<T>,
): NonlinearSystem<T> {
  const rule = unitGaussJacobi(A, Math.ceil(1.5 * f.length), A.zero, A.zero);
  const productWith = (g: readonly T[]): Matrix<T> =>
    projectByRule(A, space, rule, (s) => {
      const values = space.polynomials.at(s, 0);
      return scaled(A, A.dot(g, values), values);
    });
  const [timesB, timesA] = [productWith(b), productWith(a)];
  return (u) => {
    const z = image(A, u, integration);
    const timesZA = productWith(z).map((row) => image(A, row, timesA));
    const residual = u.slice();
    for (const part of [f, image(A, z, timesB), image(A, z, timesZA)]) A.addScaled(residual, A.neg(A.one), part);
    const slope = timesB.map((row, i) => row.map((entry, j) => A.add(entry, A.add(timesZA[i][j], timesZA[i][j]))));
    const byUnknown = integration.map((row) => image(A, row, slope));
    return { residual, jacobian: u.map((_, j) => byUnknown.map((row, i) => A.sub(i === j ? A.one : A.zero, row[j]))) };
  };
}

/** P_k has the coefficients (-1)^(k-i) C(k, i) in the Bernstein polynomials of degree k; the sum is raised a degree a step. */
function bernsteinCoefficients<T>(A: Arithmetic<T>, legendre: readonly T[]): T[] {
  const { add, sub, mul, div, from, zero } = A;
  let sum = [legendre[0]];
  let signedBinomials = [A.one];
  for (let k = 1; k < legendre.length; k++) {
    const [lower, above] = [sum, signedBinomials];
    signedBinomials = [...above, zero].map((value, i) => sub(above[i - 1] ?? zero, value));
    sum = [...lower, zero].map((value, i) =>
      div(add(mul(from(i), lower[i - 1] ?? zero), mul(from(k - i), value)), from(k)),
    );
    A.addScaled(sum, legendre[k], signedBinomials);
  }
  return sum;
}
